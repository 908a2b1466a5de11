-- Row sketches.
\pset format unaligned
\pset null NULL

CREATE TABLE a AS
    SELECT g::bigint AS id, md5(g::text)::uuid AS uid, repeat('k', g % 5) || g AS word,
           date '2026-01-01' + g AS day, draw(1, g, 1000) * 0.01 AS price
    FROM generate_series(-2000, 4000) AS g;
ANALYZE a;

-- The result must be that of a FULL JOIN, for up to k keys, in both forms and for every kind of key.
CREATE FUNCTION diff_holds(key text, type text, options jsonb, size int, k int, edits int) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    sides text := format($q$
        WITH l AS (SELECT * FROM a WHERE id < %1$s - 2000 AND NOT (id + 2000 < %2$s AND id %% 3 = 0)),
             r AS (SELECT id, uid, word, day, price + (id + 2000 < %2$s)::int AS price
                   FROM a WHERE id < %1$s - 2000 AND NOT (id + 2000 < %2$s AND id %% 3 = -1)) $q$, size, edits);
    expected text;
    actual text;
BEGIN
    EXECUTE sides || format($q$
        SELECT ARRAY(SELECT (%s)::%s || ' ' || CASE WHEN l IS NULL THEN 'only_right' WHEN r IS NULL THEN 'only_left' ELSE 'changed' END
                     FROM l FULL JOIN r USING (id, uid, word, day) WHERE l IS DISTINCT FROM r ORDER BY 1) $q$, key, type)
    INTO expected;
    EXECUTE sides || format($q$
        SELECT ARRAY(SELECT key || ' ' || change FROM war_diff(
            (SELECT war_row_sketch(%1$s, l, %3$s, %4$L) FROM l), (SELECT war_row_sketch(%1$s, r, %3$s, %4$L) FROM r),
            NULL::%2$s) ORDER BY 1) $q$, key, type, k, options)
    INTO actual;
    RETURN CASE WHEN actual = expected AND cardinality(actual::text[]) = edits AND edits <= k THEN 'named' ELSE 'WRONG' END;
EXCEPTION WHEN SQLSTATE 'WR001' THEN
    RETURN CASE WHEN edits > k THEN 'refused' ELSE 'WRONGLY REFUSED' END;
END $$;

CREATE TYPE word_and_day AS (word text, day date);
SELECT key, options, diff_holds(key, type, options::jsonb, size, k, edits) AS outcome, count(*)
FROM (VALUES ('id', 'int', '{}'), ('id', 'int', '{"scheme": "gsw"}'), ('id', 'int', '{"scheme": "sis"}'),
             ('uid', 'uuid', '{}'), ('word', 'text', '{}'), ('day', 'date', '{}'),
             ('ROW(word, day)', 'word_and_day', '{}')) AS keys(key, type, options),
     unnest('{400,6000}'::int[]) AS size, unnest('{7}'::int[]) AS k, unnest(ARRAY[0, 1, k, k + 1, 300]) AS edits
GROUP BY 1, 2, 3 ORDER BY 1, 2, 3;

-- Repeated and NULL keys are sound under sis. The FHE hash refuses them where it can tell.
CREATE TABLE twice (side text, key int, value text);
INSERT INTO twice VALUES ('l', 1, 'x'), ('l', 1, 'x'), ('l', 1, 'x'), ('r', 1, 'x'), ('l', 2, 'x'), ('l', 2, 'y'),
    ('r', 2, 'y'), ('r', 2, 'x'), ('l', NULL, 'x'), ('r', NULL, 'y');
CREATE FUNCTION twice_diff(options jsonb, with_null bool) RETURNS text LANGUAGE sql AS $$
    SELECT ARRAY(SELECT war_diff(war_row_sketch(key, value, 5, options) FILTER (WHERE side = 'l'),
                                 war_row_sketch(key, value, 5, options) FILTER (WHERE side = 'r'))
                 FROM twice WHERE with_null OR key IS NOT NULL)::text
$$;
SELECT twice_diff('{"scheme": "sis"}', true), twice_diff('{"scheme": "sis"}' || compact(), true);
SELECT error_of($$SELECT twice_diff('{}', false)$$), error_of('SELECT twice_diff(compact(), false)'),
       error_of($$SELECT twice_diff('{}', true)$$);

-- Keys that are equal are one key, and come back as values of their type.
CREATE FUNCTION key_diff(one anyelement, other anyelement) RETURNS text LANGUAGE sql AS $$
    SELECT ARRAY(SELECT war_diff(war_row_sketch(one, 1, 2), war_row_sketch(other, 2, 2), one))::text
$$;
SET TimeZone = 'Asia/Kolkata';
SET DateStyle = 'SQL, DMY';
SELECT key_diff(1.50, 1.5), key_diff('-0'::float8, '0'), key_diff(interval '1 day', '24 hours'),
       key_diff(timestamptz '2026-03-04 05:06+00', '2026-03-04 10:36'), key_diff(ARRAY[1, 2], '{1,2}'),
       key_diff(ROW('a,"b"\', NULL)::word_and_day, ROW('', '2026-03-04')::word_and_day);
SELECT war_key_literal(ROW(timestamptz '2026-03-04 05:06+00', NULL, 'a"b', 1.10, 'x '::char(3)));
RESET ALL;

-- Plans, frames and the empty sketch. These bytes must never change.
SET max_parallel_workers_per_gather = 0;
SELECT md5(war_row_sketch(id, a, 9)::bytea) AS by_id, md5(war_row_sketch(uid, a, 9)::bytea) AS by_uid FROM a \gset
\echo :by_id :by_uid
SELECT md5(war_row_sketch(id, a, 9 ORDER BY uid)::bytea) = :'by_id' AS shuffled FROM a;
SELECT md5(war_union(s)::bytea) = :'by_id' AS merged FROM (SELECT war_row_sketch(id, a, 9) AS s FROM a GROUP BY id % 4) AS t;
SELECT bool_and(s::bytea = (SELECT war_row_sketch(id, a, 9, compact()) FROM a WHERE id BETWEEN greatest(-4, w.id - 2) AND w.id)::bytea)
FROM (SELECT id, war_row_sketch(id, a, 9, compact()) OVER (ORDER BY id ROWS 2 PRECEDING) AS s FROM a WHERE abs(id) < 5) AS w;
SELECT war_diff(war_row_sketch(id, a, 9) FILTER (WHERE false), war_row_sketch(id, a, 9)) FROM a WHERE id = 3;
CALL favour_parallel_plans();
EXPLAIN (COSTS OFF) SELECT war_row_sketch(id, a, 9) FROM a;
SELECT md5(war_row_sketch(id, a, 9)::bytea) = :'by_id' AND md5(war_row_sketch(uid, a, 9)::bytea) = :'by_uid' AS parallel FROM a;

-- A sketch with one table's syndrome and another's digest: the syndrome says that nothing differs.
SELECT substr(l::bytea, 69, 16 * 38) = substr(r::bytea, 69, 16 * 38) AS same_syndrome, war_is_recoverable(l - r)
FROM (SELECT war_row_sketch(id, a, 9) AS l FROM a) AS l,
     LATERAL (SELECT patched(l::bytea, 69 + 16 * 38, substr(war_row_sketch(id, a, 9)::bytea, 70 + 16 * 38, 165888))::war_rows AS r
              FROM a WHERE id <> 5) AS r;

\pset tuples_only on
SELECT call || E'\n    ' || error_of('SELECT ' || call || ' FROM a')
FROM unnest(ARRAY[
    'war_diff(war_row_sketch(id, a, 9), NULL)', 'war_diff(war_row_sketch(id, a, 9), war_row_sketch(uid, a, 9))',
    'war_diff(war_row_sketch(day, a, 9), war_row_sketch(day, a, 9))', 'war_row_sketch(id << 40, a, 9)',
    'war_row_sketch(id << 51, a, 9)', $$war_row_sketch(repeat('x', 1025), a, 9)$$,
    $$war_row_sketch(uid, a, 9, '{"scheme": "rlwe"}')$$, 'war_row_sketch(id, a, 0)'
]) AS call;
