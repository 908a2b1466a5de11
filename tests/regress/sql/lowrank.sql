-- Matrices and tensors.
\pset format unaligned
\pset null NULL

CREATE FUNCTION matrix(seed int, rank int, n int, m int, unit numeric)
RETURNS TABLE (i int, j int, value numeric) LANGUAGE sql AS $$
    SELECT i, j, (draw(seed + c, i, 19) - 9) * (draw(-seed - c, j, 19) - 9) * unit
    FROM generate_series(1, n) AS i, generate_series(0, m) AS j, generate_series(1, rank) AS c
$$;

-- Each cell arrives as one row for each component, so repeated cells add.
SELECT rank, unit, war_rank(s), war_is_zero(s), war_is_recoverable(s),
       CASE WHEN rank <= 3 THEN ARRAY(SELECT (i, j, value) FROM war_recover(s)) = cells END AS recovered,
       CASE WHEN rank <= 3 THEN ARRAY(
           SELECT (l.index, r.index, sum(l.value * r.value))
           FROM war_factors(s) AS l JOIN war_factors(s) AS r USING (component)
           WHERE l.factor = 'left' AND r.factor = 'right'
           GROUP BY l.index, r.index HAVING sum(l.value * r.value) <> 0 ORDER BY l.index, r.index) = cells
       END AS multiplies_back
FROM generate_series(0, 4) AS rank, unnest('{1,0.25,1e18}'::numeric[]) AS unit,
     LATERAL (SELECT war_lowrank_sketch(i, j, value, 50, 60, 3) AS s FROM matrix(1, rank, 50, 60, unit)) AS a,
     LATERAL (SELECT ARRAY(SELECT (i, j, sum(value)) FROM matrix(1, rank, 50, 60, unit)
                           GROUP BY i, j HAVING sum(value) <> 0 ORDER BY i, j) AS cells) AS b;

-- The largest shapes, and thin ones.
SELECT war_rank(s), war_describe(s) - 'budget_used', ARRAY(SELECT war_recover(s))
FROM (VALUES (8192, 8192, 64), (200000, 2, 64), (1, 100000, 2)) AS shapes(n, m, r),
     LATERAL (SELECT war_lowrank_sketch(i, j, value, n, m, r) AS s
              FROM (VALUES (0, m, 5), (n, 0, -6), (n, m, 7), (NULL, NULL, NULL)) AS cells(i, j, value)) AS t;

-- Its determinant is the field's prime, so only exact arithmetic sees that the rank is 2.
SELECT r, war_rank(war_lowrank_sketch(i, j, value, 9, 9, r))
FROM (VALUES (0, 0, 177 * 2 ^ 55::numeric), (0, 1, -1), (1, 0, 1), (1, 1, 2 ^ 64::numeric)) AS t(i, j, value),
     generate_series(1, 2) AS r
GROUP BY r ORDER BY r;

-- A forgery along one diagonal has the measurements of the zero matrix.
SELECT rtrim(encode(substr(s::bytea, 78, 4 * 81 * 16), 'hex'), '0') = '' AS zero_syndrome,
       war_is_zero(s), war_rank(s)
FROM (SELECT war_lowrank_sketch(30 - j, j, CASE WHEN j < 4 THEN 1 ELSE -1 END, 40, 40, 2) AS s
      FROM generate_series(0, 7) AS j) AS t;

CREATE TABLE cube AS
    SELECT a, b, c, (a * b * c + (a - 9) * 2 * (c % 3))::bigint AS value
    FROM generate_series(0, 20) AS a, generate_series(1, 30) AS b, generate_series(1, 25) AS c;
CREATE VIEW sketches AS
    SELECT war_lowrank_sketch(a * 31 + b, c, value, 650, 25, 2) AS m,
           war_tensor_sketch(ARRAY[a, b, c], value, '{20,30,25}', 2) AS t
    FROM cube;
SET max_parallel_workers_per_gather = 0;
CREATE TABLE serial_sketches AS SELECT * FROM sketches;
SELECT war_describe(t) - 'budget_used', encode(sha256(m::bytea), 'hex'), encode(sha256(t::bytea), 'hex')
FROM serial_sketches;
SELECT ARRAY(SELECT (index, value::bigint) FROM war_recover(t))
           = ARRAY(SELECT (ARRAY[a, b, c], value) FROM cube WHERE value <> 0 ORDER BY a, b, c) AS recovered,
       war_is_zero(t - t), war_rank(-m + m + m), t::text::war_tensor::bytea = t::bytea AS text,
       m::bytea::war_lowrank::bytea = m::bytea AS cast
FROM serial_sketches;

-- Merges at a larger rank, window frames and parallel plans give the same bytes.
SELECT war_union(p.m)::bytea = (SELECT m FROM serial_sketches)::bytea AS matrix,
       war_union(p.t)::bytea = (SELECT t FROM serial_sketches)::bytea AS tensor
FROM (SELECT war_lowrank_sketch(a * 31 + b, c, value, 650, 25, 2 + c % 3) AS m,
             war_tensor_sketch(ARRAY[a, b, c], value, '{20,30,25}', 2 + c % 3) AS t
      FROM cube GROUP BY c) AS p;
SELECT count(*), bool_and(m::bytea = (SELECT war_lowrank_sketch(g, g % 3, g, 9, 2, 2)
                                      FROM generate_series(greatest(1, w.g - 2), w.g) AS g)::bytea) AS sliding
FROM (SELECT g, war_lowrank_sketch(g, g % 3, g, 9, 2, 2) OVER (ORDER BY g ROWS 2 PRECEDING) AS m
      FROM generate_series(1, 9) AS g) AS w;
CALL favour_parallel_plans();
EXPLAIN (COSTS OFF) SELECT * FROM sketches;
SELECT p.m::bytea = s.m::bytea AS matrix, p.t::bytea = s.t::bytea AS tensor FROM sketches AS p, serial_sketches AS s;

-- The empty sketches.
SELECT war_rank(m), war_is_zero(t), (SELECT count(*) FROM war_recover(m)), (SELECT count(*) FROM war_factors(m)),
       (SELECT count(*) FROM war_recover(t)), (SELECT (s.t + e.t)::bytea = s.t::bytea FROM serial_sketches AS s)
FROM (SELECT war_lowrank_sketch(1, 1, 1, 1, 1, 1) AS m, war_tensor_sketch('{1,1}', 1, '{1,1}', 1) AS t WHERE false) AS e;

\pset tuples_only on
SELECT call || E'\n    ' || error_of('SELECT ' || call || ' FROM generate_series(1, 3) AS g')
FROM unnest(ARRAY[
    'war_lowrank_sketch(g, 1, 1, 2, 2, 1)', 'war_lowrank_sketch(1, -g, 1, 2, 2, 1)',
    'war_lowrank_sketch(NULL, 1, 1, 2, 2, 1)', 'war_lowrank_sketch(1.5, 1, 1, 2, 2, 1)',
    'war_lowrank_sketch(1, 1, 1, 0, 2, 1)', 'war_lowrank_sketch(1, 1, 1, 2, NULL, 1)',
    'war_lowrank_sketch(1, 1, 1, 2, 2, 0)', 'war_lowrank_sketch(1, 1, 1, 2, 2, 257)',
    'war_lowrank_sketch(1, 1, 1, g, 2, 1)', 'war_lowrank_sketch(1, 1, 1, 100000, 100000, 1)',
    'war_lowrank_sketch(1, 1, 1, 60000, 60000, 64)', 'war_lowrank_sketch(1, 1, 1, 10000000, 9, 5)',
    'war_lowrank_sketch(1, 1, 1, 9223372036854775807, 1, 1)',
    'war_lowrank_sketch(1, 1, 1, 2, 3, 1) + war_lowrank_sketch(1, 1, 1, 3, 2, 1)',
    'war_recover(war_lowrank_sketch(g, g, 1, 9, 9, 2))', 'war_factors(war_lowrank_sketch(g, g, 1, 9, 9, 2))',
    'war_rank(NULL)', 'war_lowrank_sketch(1, 1, 1, 2, 2, 1)::bytea::war_tensor',
    $$war_tensor_sketch('{1,1}', 1, '{2,2,2}', 1)$$, $$war_tensor_sketch(ARRAY[1, g, 1], 1, '{2,2,2}', 1)$$,
    $$war_tensor_sketch('{1,NULL}', 1, '{2,2}', 1)$$, $$war_tensor_sketch('{1}', 1, '{2}', 1)$$,
    $$war_tensor_sketch('{1,1}', 1, '{{2,2},{2,2}}', 1)$$, $$war_tensor_sketch('{1,1}', 1, '{2,2,2,2,2,2,2,2,2}', 1)$$,
    $$war_tensor_sketch('{1,1}', 1, ARRAY[2, g], 1)$$,
    $$war_tensor_sketch('{1,1,1,1,1}', 1, '{40,40,40,40,40}', 64)$$,
    $$war_recover(war_tensor_sketch(ARRAY[g, g, g], 1, '{9,9,9}', 2))$$
]) AS call;
