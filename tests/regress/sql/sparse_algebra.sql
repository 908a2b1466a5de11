-- Operators, the empty sketch, and inspection.
\pset format unaligned
\pset null NULL

CREATE TABLE parts AS
    SELECT (SELECT war_sparse_sketch(g, g, 20) FROM generate_series(1, 5000) AS g) AS big,
           (SELECT war_sparse_sketch(g, g, 5) FROM generate_series(3, 5001) AS g) AS other,
           (SELECT war_sparse_sketch(g, 1.5, 8) FROM generate_series(1, 3) AS g) AS small,
           (SELECT war_sparse_sketch(1, 1, 8) WHERE false) AS nothing;

SELECT (war_recover(big - other)).* FROM parts;
SELECT (war_recover(-(big + small - big))).* FROM parts;
SELECT war_describe(big - other) ->> 'capacity' AS smaller_wins,
       (big + other)::bytea = (other + big)::bytea AS commutes,
       ((big + small) + other)::bytea = (big + (small + other))::bytea AS associates,
       (big - small)::bytea = (big + -small)::bytea AS subtracts
FROM parts;

-- The empty sketch is the identity.
SELECT bool_and((s + nothing)::bytea = s::bytea AND (nothing + s)::bytea = s::bytea
                AND (s - nothing)::bytea = s::bytea AND (nothing - s)::bytea = (-s)::bytea)
FROM parts, unnest(ARRAY[big, small, nothing]) AS s;
SELECT war_is_zero(nothing), war_is_recoverable(nothing), war_distinct(nothing),
       (SELECT count(*) FROM war_recover(nothing)),
       (SELECT war_union(big) FROM parts WHERE false)::bytea = nothing::bytea AS union_of_none,
       (SELECT war_recover_agg(1, 1, 1) WHERE false)
FROM parts;

SELECT war_describe(s) FROM parts, unnest(ARRAY[big, small, nothing]) AS s;

-- The form depends on the number of rows alone.
SELECT n, (SELECT war_describe(war_sparse_sketch(1, 1)) ->> 'form' FROM generate_series(1, n))
FROM unnest('{4096,4097}'::int[]) AS n;
SELECT war_add(war_sparse_sketch(g, 3) FILTER (WHERE g < 4097), 4097, 1)::bytea
           = war_sparse_sketch(g, 3)::bytea AS adds_across_forms
FROM generate_series(1, 4097) AS g;
SELECT war_add(small, 1, NULL)::bytea = small::bytea AS null_weight_is_skipped FROM parts;

-- Distinct keys: exact when the entries are known, and otherwise bounded by k, rows and key range.
SELECT (war_distinct(s)).* FROM parts, unnest(ARRAY[big - other, small, big]) AS s;
SELECT (war_distinct(war_sparse_sketch(g % 1000, 10))).* FROM generate_series(1, 100000) AS g;
SELECT (war_distinct(war_sparse_sketch(g, 10))).* FROM generate_series(1, 100) AS g;
