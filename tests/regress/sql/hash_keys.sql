-- Sampled hash keys. Their ids are random, so messages show them masked.
\pset format unaligned

CREATE FUNCTION masked_error_of(query text) RETURNS text LANGUAGE sql
    RETURN regexp_replace(error_of(query), '[0-9a-f]{64}', '<id>', 'g');

SELECT length(war_hash_key_create('one', '{"key_bits": 24}')),
       war_hash_key_create('other', '{"key_bits": 24}') <> war_hash_key_create('tiny', '{"scheme": "gsw", "key_bits": 16}');
SELECT name, scheme, key_bits, count(*), sum(length(part)) FROM war_hash_keys JOIN war_hash_key_parts USING (id)
GROUP BY name ORDER BY name;

CREATE TABLE accounts AS SELECT g, CASE WHEN g % 9000 = 0 THEN 5 ELSE 0 END AS weight FROM generate_series(-9000, 20000) AS g;
ANALYZE accounts;
CREATE TABLE keyed AS
    SELECT name, war_sparse_sketch(g, weight, 10, jsonb_build_object('hash_key', name)) AS s
    FROM accounts, unnest('{one,other,tiny,builtin}'::text[]) AS name GROUP BY name;
SELECT name, d ->> 'hash_key' AS hash_key, d ->> 'scheme' AS scheme, d ->> 'assumption' AS assumption,
       ARRAY(SELECT war_recover(s))
FROM keyed, war_describe(s) AS d ORDER BY name;
SELECT war_rank(war_lowrank_sketch(g % 100, g / 100, 1, 99, 99, 2, '{"hash_key": "tiny"}')) FROM generate_series(0, 9999) AS g;

-- Each key gives the same rows another digest.
SELECT count(DISTINCT right(encode(substr(s::bytea, 1, length(s::bytea) - 32), 'hex'), 64)) AS digests FROM keyed;

-- The forgery, and a parallel plan.
SELECT war_is_recoverable(war_sparse_sketch(g, CASE WHEN g < 4096 THEN 1 ELSE -1 END, 9, '{"hash_key": "one"}'))
FROM generate_series(0, 8191) AS g;
CALL favour_parallel_plans();
SET parallel_leader_participation = off;
EXPLAIN (COSTS OFF) SELECT war_sparse_sketch(g, weight, 10, '{"hash_key": "one"}') FROM accounts;
SELECT war_sparse_sketch(g, weight, 10, '{"hash_key": "one"}')::bytea AS parallel FROM accounts \gset
SELECT s::bytea = :'parallel' AS same FROM keyed WHERE name = 'one';
RESET ALL;

-- A key that is dropped is missed at once, though it is still cached, and comes back under any name.
CREATE TABLE exported AS SELECT war_hash_key_export('one') AS key;
SELECT war_hash_key_drop('one');
SELECT masked_error_of($$SELECT war_recover(s) FROM keyed WHERE name = 'one'$$);
SELECT length(war_hash_key_import('it''s "back"', key)) FROM exported;
SELECT war_describe(s) ->> 'hash_key', war_is_recoverable(s) FROM keyed WHERE name = 'one';

\pset tuples_only on
SELECT call || E'\n    ' || masked_error_of('SELECT ' || call)
FROM unnest(ARRAY[
    $$war_union(s) FROM keyed WHERE name IN ('one', 'other')$$,
    $$war_sparse_sketch(1, 1, 1, '{"hash_key": "nothing"}')$$,
    $$war_sparse_sketch(8388607, 1, 1, '{"hash_key": "other"}')$$, $$war_sparse_sketch(8388608, 1, 1, '{"hash_key": "other"}')$$,
    $$war_sparse_sketch(g * 2, 1, 1, '{"hash_key": "tiny"}') FROM accounts$$,
    $$war_lowrank_sketch(1, 1, 1, 200, 200, 1, '{"hash_key": "tiny"}')$$,
    $$war_sparse_sketch(1, 1, 1, '{"hash_key": "tiny", "scheme": "rlwe"}')$$, $$war_sparse_sketch('a', 1, 1, '{"hash_key": "tiny"}')$$,
    $$war_hash_key_create('tiny')$$, $$war_hash_key_create('builtin')$$, $$war_hash_key_create(NULL)$$,
    $$war_hash_key_create('x', '{"scheme": "sis"}')$$, $$war_hash_key_create('x', '{"key_bits": 65}')$$,
    $$war_hash_key_create('x', '{"key_bits": 20.5}')$$, $$war_hash_key_create('x', '{"bits": 20}')$$,
    $$war_hash_key_import('x', key) FROM exported$$, $$war_hash_key_import('x', substr(key, 1, 9999)) FROM exported$$,
    $$war_hash_key_import('x', patched(key, 6, '\x40')) FROM exported$$,
    $$war_hash_key_import('x', patched(key, 7, '\xffffffff')) FROM exported$$,
    $$war_hash_key_export('nothing')$$, $$war_hash_key_drop('nothing')$$
]) AS call;

-- Damage to what is stored is seen before it is used. A new connection has nothing cached.
UPDATE war_hash_key_parts SET part = set_byte(part, 9, get_byte(part, 9) # 1) WHERE number = 0;
UPDATE war_hash_keys SET key_bits = 17 WHERE name = 'tiny';
\connect
SELECT masked_error_of(format('SELECT war_recover(s) FROM keyed WHERE name = %L', 'other')),
       masked_error_of($$SELECT war_hash_key_export('other')$$),
       masked_error_of($$SELECT war_sparse_empty(1, '{"hash_key": "tiny"}')$$);

-- Anyone may use a key, and only those who were granted it may make or drop one.
CREATE ROLE regress_war_user;
SET ROLE regress_war_user;
SELECT error_of($$SELECT war_hash_key_create('mine')$$), error_of($$SELECT war_hash_key_drop('tiny')$$),
       error_of($$SELECT war_hash_key_import('mine', '')$$), error_of('DELETE FROM war_hash_keys');
RESET ROLE;
GRANT EXECUTE ON FUNCTION war_hash_key_create TO regress_war_user;
SET ROLE regress_war_user;
SELECT length(war_hash_key_create('mine', '{"key_bits": 16}'));
SELECT war_recover(war_sparse_sketch(1, 2, 1, '{"hash_key": "mine", "form": "compact"}'));
RESET ROLE;
DROP OWNED BY regress_war_user;
DROP ROLE regress_war_user;
SELECT count(war_hash_key_drop(name)) FROM war_hash_keys;
SELECT count(*) FROM war_hash_key_parts;
