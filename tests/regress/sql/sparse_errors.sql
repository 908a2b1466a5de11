-- Bad input gets its SQLSTATE and a message that names the cause.
\pset format unaligned
\pset tuples_only on

SELECT call || E'\n    ' || error_of('SELECT ' || call || ' FROM generate_series(1, 3) AS g')
FROM unnest(ARRAY[
    'war_sparse_sketch(g, 0)', 'war_sparse_sketch(g, 1, -5)', 'war_sparse_sketch(g, 1000001)',
    'war_sparse_sketch(g, NULL)', 'war_sparse_sketch(g, nullif(g, 3) * 0 + 5)',
    'war_sparse_sketch(g, NULL, 0)', 'war_sparse_sketch(g, g)', 'war_sparse_sketch(g, 1, 5, NULL)',
    $$war_sparse_sketch(g, 1, 5, CASE g WHEN 3 THEN compact() ELSE '{}' END)$$,
    $$war_sparse_sketch(g, 1, 5, CASE g WHEN 3 THEN '{"form": "auto"}'::jsonb ELSE '{}' END)$$,
    $$war_sparse_sketch(g, 1, 5, '[]')$$, $$war_sparse_sketch(g, 1, 5, '"compact"')$$,
    $$war_sparse_sketch(g, 1, 5, '{"from": "compact"}')$$,
    $$war_sparse_sketch(g, 1, 5, '{"form": "tiny"}')$$, $$war_sparse_sketch(g, 1, 5, '{"form": {"a": 1}}')$$,
    $$war_sparse_sketch(g, 1, 5, '{"scheme": "md5"}')$$,
    $$war_sparse_sketch(g, 'NaN'::numeric, 5)$$, $$war_sparse_sketch(g, '-Infinity'::numeric, 5)$$,
    'war_sparse_sketch(g, 1.5::float8, 5)', 'war_sparse_sketch(g / 2.0, 5)', $$war_sparse_sketch(g, '1', 5)$$,
    'war_sparse_sketch(g, 1e27, 5)', 'war_sparse_sketch(g, 1e1000, 5)',
    'war_sparse_sketch(g, 1 + 1e-40, 5)', 'war_sparse_sketch(g, CASE g WHEN 3 THEN 1e-30 ELSE 1 END, 5)',
    'war_sparse_sketch(g::bigint << 60, 1e11, 5)', $$war_sparse_sketch(g, 1, 5, '{"counts": 1}')$$,
    'war_add(war_sparse_empty(1), 1, 4e26) - war_add(war_sparse_empty(1), 1, 6e26)',
    'war_recover_agg(g, 1, 2)', 'war_recover(war_sparse_sketch(g, 2))',
    'war_recover(NULL::war_sparse)', 'war_is_zero(NULL::war_sparse)', 'war_distinct(NULL)',
    'war_is_recoverable(NULL::war_sparse)', 'war_union(NULL::war_sparse)',
    'war_add(NULL, 1, 1)', 'war_add(war_sparse_sketch(g, 1) FILTER (WHERE false), 1, 1)',
    'war_sparse_empty(NULL)', 'war_sparse_empty(0)'
]) AS call;

\pset tuples_only off
SELECT war_sparse_sketch(1::bigint << 60, 1e10 + 0.25, 5);

-- Even rows that weigh nothing cannot be counted for ever.
SELECT error_of($$
    WITH RECURSIVE doubled(s) AS (SELECT war_add(war_sparse_empty(1), 1, 0) UNION ALL SELECT s + s FROM doubled)
    SELECT count(*) FROM (SELECT FROM doubled LIMIT 70) AS t $$);
