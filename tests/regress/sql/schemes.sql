-- Schemes and wide keys.
\pset format unaligned

CREATE FUNCTION under(options jsonb) RETURNS war_sparse LANGUAGE sql AS $$
    SELECT war_sparse_sketch(key, weight, 4, options || compact())
    FROM (VALUES (-3, 1.5), (70000, -2), (NULL, 4)) AS v(key, weight)
$$;

-- What each scheme rests on, and bytes that must never change.
SELECT war_describe(s) - '{form,kind,rows,scale,capacity,budget_used,format_version}'::text[], md5(s::bytea)
FROM (SELECT ARRAY[under('{}'), under('{"scheme": "gsw"}'), under('{"scheme": "sis"}'),
                   under('{"scheme": "sis", "counts": true}'),
                   war_sparse_sketch(md5('')::uuid, 4), war_sparse_sketch('naïve', 2, 4, compact()),
                   war_sparse_sketch('\x00ff'::bytea, 2, 4, compact())]) AS t(sketches), unnest(sketches) AS s;

-- The shorter sis digest wins a merge, in either form.
SELECT form, (war_sparse_sketch(g::text, 3) FILTER (WHERE g <= split)
              + war_sparse_sketch(g::text, 1, 3) FILTER (WHERE g > split))::bytea
                 = war_sparse_sketch(g::text, 3)::bytea AS same
FROM generate_series(1, 9000) AS g, (VALUES ('short', 10), ('both', 4500), ('long', 8990)) AS t(form, split)
GROUP BY form ORDER BY form;

-- Text of any type is one kind of key, and keys come back in the type that is asked for.
CREATE DOMAIN short_name AS varchar CHECK (length(VALUE) < 3);
SELECT war_is_zero(war_sparse_sketch('ab '::char(5), 1) - war_sparse_sketch('ab'::short_name, 1)),
       war_recover(war_add(war_add(war_sparse_sketch('b', 3), 'a', 2), NULL, 3), NULL::short_name);
SELECT pg_typeof(key), key FROM war_recover(war_add(war_sparse_empty(1), 7, 1), NULL::smallint);
SELECT count(*) FROM war_recover((SELECT war_sparse_sketch('x', 1) WHERE false), NULL::uuid);
SELECT (war_distinct(war_sparse_sketch(md5((g % 50)::text), 10))).* FROM generate_series(1, 5000) AS g;

-- Wide keys in sliding frames and parallel plans.
CREATE TABLE words AS SELECT g, repeat('w', g % 40) || g % 3000 AS word FROM generate_series(1, 20000) AS g;
ANALYZE words;
SELECT count(*), bool_and(s::bytea = (SELECT war_sparse_sketch(word, g, 3, options) FROM words
                                      WHERE g BETWEEN w.g - 2 AND w.g)::bytea) AS sliding
FROM (SELECT g, options, war_sparse_sketch(word, g, 3, options) OVER (PARTITION BY options ORDER BY g ROWS 2 PRECEDING) AS s
      FROM words, unnest(ARRAY['{}', compact()]) AS options WHERE g < 20) AS w;
SELECT md5(war_sparse_sketch(word, g, 30)::bytea) AS serial FROM words \gset

-- One notice for scattered keys, however many batches, groups or workers see them. None for dense keys
-- or under sis.
SET work_mem = '64kB';
SELECT count(s) FROM (SELECT war_sparse_sketch(hashint4(g), 1) AS s FROM words GROUP BY g % 2) AS t;
SELECT war_describe(war_sparse_sketch(g << 12, 1, 1, '{"scheme": "gsw", "form": "compact"}')) ->> 'scheme'
FROM words WHERE g < 80;
RESET work_mem;
SELECT war_is_zero(war_sparse_sketch(g * 100, 1)), war_is_zero(war_sparse_sketch(hashint4(g), 1, 1, '{"scheme": "sis"}'))
FROM words;
CALL favour_parallel_plans();
SET parallel_leader_participation = off;
EXPLAIN (COSTS OFF) SELECT war_sparse_sketch(word, g, 30) FROM words;
SELECT md5(war_sparse_sketch(word, g, 30)::bytea) = :'serial' AS parallel FROM words;
SELECT war_is_zero(war_sparse_sketch(hashint4(g), 1)) FROM words;

-- A spent budget names a scheme that has room, if there is one.
SELECT war_sparse_sketch(1::bigint << 62, 1e12, 1);
SELECT war_sparse_sketch(1::bigint << 62, 1e20, 1);
SELECT war_sparse_sketch(1, 1e25, 1, '{"scheme": "gsw"}');
SELECT war_sparse_sketch('x', 1, 1) + war_add(war_sparse_sketch('x', 1), 'x', 2e12);
SELECT war_sparse_sketch('x', 1e19, 1);

\pset tuples_only on
SELECT call || E'\n    ' || error_of('SELECT ' || call)
FROM unnest(ARRAY[
    $$under('{}') + under('{"scheme": "gsw"}')$$, $$under('{"scheme": "sis"}') - under('{}')$$,
    $$war_sparse_sketch('a', 1) + war_sparse_sketch('a'::bytea, 1)$$, $$war_add(under('{}'), 'a', 1)$$,
    $$war_sparse_sketch('a', 1, 1, '{"scheme": "rlwe"}')$$, $$war_sparse_sketch(now(), 1)$$,
    $$war_sparse_sketch(repeat('é', 513), 1)$$, $$war_sparse_sketch(repeat('a', 1000), 1000000)$$,
    $$war_recover(war_sparse_sketch('a', 1))$$, $$war_recover(under('{}'), NULL::uuid)$$,
    $$war_recover(under('{}'), NULL::smallint)$$, $$war_recover(war_sparse_sketch('abc', 1), NULL::short_name)$$,
    $$war_recover(patched(war_sparse_sketch('a', 1)::bytea, 70, '\xff')::war_sparse, NULL::text)$$,
    $$patched(war_sparse_sketch('a', 1)::bytea, 7, '\x02')::war_sparse$$
]) AS call;
