-- What each golden sketch is a sketch of. Files in this directory are never rewritten: a later
-- release must open them, and merge them with what it builds from these same rows.

-- A key with the layout of a sampled one, made of ASCII digits so that it need not be stored.
SELECT FROM (SELECT war_hash_key_import('golden', body || sha256(body)) FROM (
    SELECT 'PGWK\001\002\020'::bytea || string_agg(convert_to(repeat(md5(n::text), 3456), 'UTF8'), '' ORDER BY n)
    FROM generate_series(1, 64) AS n) AS t(body)) AS imported \gset

CREATE TABLE facts AS
    SELECT * FROM (VALUES (-3, 1, 2, 1.5), (700, 2, 0, -2), (9, 2, 2, 40)) AS t(id, i, j, weight);

CREATE TABLE golden (name text PRIMARY KEY, type regtype, sketch bytea, recover text);
INSERT INTO golden
SELECT concat_ws('-', kind, scheme, form), type::regtype, sketch, recover
FROM (VALUES ('rlwe', '{}'::jsonb), ('gsw', '{"scheme": "gsw"}'), ('sampled', '{"hash_key": "golden"}'),
             ('sis', '{"scheme": "sis"}'), ('counts', '{"scheme": "sis", "counts": true}')) AS schemes(scheme, hash),
     (VALUES ('explicit', '{}'::jsonb), ('compact', '{"form": "compact"}')) AS forms(form, shape),
     LATERAL (SELECT hash || shape) AS chosen(options), LATERAL (
    SELECT 'sparse', 'war_sparse', war_sparse_sketch(nullif(id, 9), weight, 4, options)::bytea, 'war_recover(s)' FROM facts
    UNION ALL
    SELECT 'rows', 'war_rows', war_row_sketch(id, facts, 4, options)::bytea, 'war_diff(s, s - s)' FROM facts HAVING scheme <> 'counts'
    UNION ALL
    SELECT 'lowrank', 'war_lowrank', war_lowrank_sketch(i, j, weight, 5, 6, 2, options)::bytea, 'war_recover(s)'
    FROM facts HAVING form = 'compact'
    UNION ALL
    SELECT 'tensor', 'war_tensor', war_tensor_sketch(ARRAY[i, j, i], weight, '{3,4,5}', 3, options)::bytea, 'war_recover(s)'
    FROM facts HAVING form = 'compact') AS kinds(kind, type, sketch, recover)
UNION ALL
SELECT concat_ws('-', kind, key, form), ('war_' || kind)::regtype, sketch, format(recover, key)
FROM (VALUES ('explicit', '{}'::jsonb), ('compact', '{"form": "compact"}')) AS forms(form, options), LATERAL (
    SELECT 'uuid', war_sparse_sketch(md5(id::text)::uuid, weight, 4, options), war_row_sketch(md5(id::text)::uuid, facts, 4, options) FROM facts
    UNION ALL
    SELECT 'text', war_sparse_sketch(repeat('é', i * 9) || id, weight, 4, options), war_row_sketch(nullif(id, 9)::text, facts, 4, options) FROM facts
    UNION ALL
    SELECT 'bytea', war_sparse_sketch(int4send(id), weight, 4, options), war_row_sketch(int4send(id), facts, 4, options) FROM facts
    UNION ALL
    SELECT 'numeric', NULL, war_row_sketch(weight, facts, 4, options) FROM facts) AS keys(key, sparse, rows),
    LATERAL (VALUES ('sparse', sparse::bytea, 'war_recover(s, NULL::%s)'), ('rows', rows::bytea, 'war_diff(s, s - s, NULL::%s)')) AS kinds(kind, sketch, recover)
WHERE sketch IS NOT NULL
UNION ALL
SELECT kind || '-empty', ('war_' || kind)::regtype, sketch, 'war_is_zero(s)'
FROM (SELECT war_sparse_sketch(1, 1), war_lowrank_sketch(1, 1, 1, 1, 1, 1), war_tensor_sketch('{1,1}', 1, '{1,1}', 1), war_row_sketch(1, 1, 1)
      WHERE false) AS none(a, b, c, d),
     LATERAL (VALUES ('sparse', a::bytea), ('lowrank', b::bytea), ('tensor', c::bytea), ('rows', d::bytea)) AS kinds(kind, sketch);

-- What `bytes` recovers to, and whether it cancels against the sketch built just now.
CREATE FUNCTION check_golden(wanted text, bytes bytea, OUT recovered text, OUT merges boolean) LANGUAGE plpgsql AS $$
DECLARE
    g golden := (SELECT t FROM golden AS t WHERE name = wanted);
BEGIN
    EXECUTE format('SELECT ARRAY(SELECT %s)::text, war_is_zero(s - $2::%s) FROM (SELECT $1::%2$s) AS t(s)', g.recover, g.type)
    INTO recovered, merges USING bytes, g.sketch;
END $$;
