-- Tracked tables.

CREATE TABLE war_tracking (
    relation regclass PRIMARY KEY,
    key name[] NOT NULL,
    zero war_rows NOT NULL,
    streams uuid[] NOT NULL,
    facts text[] NOT NULL,
    labels text[] NOT NULL,
    watched boolean NOT NULL DEFAULT false,
    problem text
);
COMMENT ON TABLE war_tracking IS 'the tracked tables';
COMMENT ON COLUMN war_tracking.problem IS 'why the sketch is out of date, if that has been noticed';

CREATE TYPE war_sealed;
CREATE FUNCTION war_sealed_in(cstring) RETURNS war_sealed
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
CREATE FUNCTION war_sealed_out(war_sealed) RETURNS cstring
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
CREATE TYPE war_sealed (INPUT = war_sealed_in, OUTPUT = war_sealed_out, INTERNALLENGTH = VARIABLE, STORAGE = external);
CREATE FUNCTION war_sealed_is_readable(war_sealed) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;

CREATE SEQUENCE war_tracking_log_id;
CREATE TABLE war_tracking_log (
    stream uuid,
    kind "char",
    id bigint,
    payload war_sealed NOT NULL,
    CONSTRAINT war_tracking_log_pkey PRIMARY KEY (stream, kind, id)
);
-- A dump's filter cannot name a function whose schema may change, but it can use a cast.
CREATE CAST (war_sealed AS boolean) WITH FUNCTION war_sealed_is_readable(war_sealed);

GRANT SELECT ON war_tracking, war_tracking_log, war_tracking_log_id TO PUBLIC;
SELECT pg_catalog.pg_extension_config_dump('war_tracking', '');
SELECT pg_catalog.pg_extension_config_dump('war_tracking_log', 'WHERE payload::pg_catalog.bool');
SELECT pg_catalog.pg_extension_config_dump('war_tracking_log_id', '');

CREATE FUNCTION war_tracking_write() RETURNS trigger AS 'MODULE_PATHNAME' LANGUAGE C;
CREATE FUNCTION war_tracking_restored() RETURNS trigger AS 'MODULE_PATHNAME' LANGUAGE C;
CREATE FUNCTION war_tracking_ignore_replicated() RETURNS trigger AS 'MODULE_PATHNAME' LANGUAGE C;
CREATE FUNCTION war_tracking_after_ddl() RETURNS event_trigger AS 'MODULE_PATHNAME' LANGUAGE C;
-- Otherwise anyone could write to another table's stream.
REVOKE ALL ON FUNCTION war_tracking_write, war_tracking_restored, war_tracking_after_ddl FROM PUBLIC;

