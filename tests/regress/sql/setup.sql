CREATE EXTENSION pg_war;

-- What a statement raises, or "no error".
CREATE FUNCTION error_of(query text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE query;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ': ' || SQLERRM;
END $$;

-- A seeded random number in [0, bound), the same in every server version.
CREATE FUNCTION draw(seed bigint, i bigint, bound bigint) RETURNS bigint
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (hashint8extended(i, seed) & 9223372036854775807) % bound;

CREATE FUNCTION compact() RETURNS jsonb LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN '{"form": "compact"}'::jsonb;

-- The sketch's bytes with some replaced from offset `at`, under a fresh checksum.
CREATE FUNCTION patched(sketch bytea, at int, bytes bytea) RETURNS bytea LANGUAGE sql AS $$
    SELECT body || sha256(body)
    FROM overlay(substr(sketch, 1, length(sketch) - 32) PLACING bytes FROM at + 1) AS body
$$;

CREATE PROCEDURE favour_parallel_plans() LANGUAGE sql AS $$
    SET parallel_setup_cost = 0;
    SET parallel_tuple_cost = 0;
    SET min_parallel_table_scan_size = 0;
    SET max_parallel_workers_per_gather = 2;
$$;
