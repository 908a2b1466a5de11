-- Sampled hash keys. They are public, so anyone may read them, and pg_dump saves them.

CREATE TABLE war_hash_keys (
    name text COLLATE pg_catalog."C" PRIMARY KEY,
    id bytea NOT NULL UNIQUE,
    scheme text NOT NULL,
    key_bits integer NOT NULL,
    manifest bytea NOT NULL
);
COMMENT ON TABLE war_hash_keys IS 'the sampled hash keys of this database';

CREATE TABLE war_hash_key_parts (
    id bytea,
    number integer,
    part bytea NOT NULL,
    PRIMARY KEY (id, number)
);
ALTER TABLE war_hash_key_parts ALTER part SET STORAGE EXTERNAL;

GRANT SELECT ON war_hash_keys, war_hash_key_parts TO PUBLIC;
SELECT pg_catalog.pg_extension_config_dump('war_hash_keys', '');
SELECT pg_catalog.pg_extension_config_dump('war_hash_key_parts', '');

CREATE FUNCTION war_hash_key_export(name text) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE PARALLEL SAFE COST 1000000;
COMMENT ON FUNCTION war_hash_key_export(text) IS 'a hash key, for war_hash_key_import';

-- Granting EXECUTE on these three is all that it takes to let a role manage keys.
CREATE FUNCTION war_hash_key_create(name text, options jsonb DEFAULT '{}') RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 1000000
    SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION war_hash_key_create(text, jsonb) IS
    'samples a hash key from the system''s random source, and returns its id';
CREATE FUNCTION war_hash_key_import(name text, key bytea) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 1000000
    SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION war_hash_key_import(text, bytea) IS 'stores an exported hash key, and returns its id';
CREATE FUNCTION war_hash_key_drop(name text) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 100000
    SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION war_hash_key_drop(text) IS 'removes a hash key';
REVOKE ALL ON FUNCTION war_hash_key_create, war_hash_key_import, war_hash_key_drop FROM PUBLIC;

