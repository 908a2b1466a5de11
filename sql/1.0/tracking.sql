-- Tracked tables. The SQL functions here have standard bodies, which are bound when they are created,
-- so neither the search path nor the extension's schema matters to them.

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

CREATE VIEW war_tracking_triggers AS
    SELECT tgrelid AS relation, tgname AS name, pg_catalog.encode(substr(tgargs, 1, 36), 'escape') AS stream,
           concat_ws(' ', tgtype, tgenabled, tgqual IS NULL, tgattr, pg_catalog.encode(tgargs, 'hex')) AS definition
    FROM pg_catalog.pg_trigger WHERE tgfoid = 'war_tracking_write()'::regprocedure;
GRANT SELECT ON war_tracking_triggers TO PUBLIC;

-- The table and all below it. Unlike pg_partition_tree, this takes no locks.
CREATE FUNCTION war_tracking_members(root oid) RETURNS SETOF oid LANGUAGE sql STABLE PARALLEL SAFE ROWS 10
BEGIN ATOMIC
    WITH RECURSIVE members(oid) AS (
        SELECT root UNION SELECT inhrelid FROM pg_inherits JOIN members ON inhparent = oid AND NOT inhdetachpending)
    SELECT oid FROM members;
END;

-- The table's row type, and every type inside it.
CREATE FUNCTION war_tracking_types(root oid) RETURNS SETOF oid LANGUAGE sql STABLE PARALLEL SAFE ROWS 10
BEGIN ATOMIC
    WITH RECURSIVE types(oid) AS (
        SELECT reltype FROM pg_class WHERE oid = root
        UNION
        SELECT part FROM types JOIN pg_type AS t USING (oid), LATERAL (
            VALUES (t.typelem), (t.typbasetype)
            UNION ALL SELECT rngsubtype FROM pg_range WHERE t.oid IN (rngtypid, rngmultitypid)
            UNION ALL SELECT atttypid FROM pg_attribute WHERE attrelid = t.typrelid AND attnum > 0) AS parts(part)
        WHERE part <> 0)
    SELECT oid FROM types;
END;

CREATE FUNCTION war_tracking_key(root oid) RETURNS name[] LANGUAGE sql STABLE PARALLEL SAFE
RETURN ARRAY(
    SELECT attname FROM pg_index CROSS JOIN generate_series(0, indnkeyatts - 1) AS n
    JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[n]
    WHERE indrelid = root AND indisprimary AND indisvalid ORDER BY n);

-- All that the sketch depends on, in words that survive a dump and restore.
CREATE FUNCTION war_tracking_facts(root oid, streams uuid[]) RETURNS text[] LANGUAGE sql STABLE PARALLEL SAFE
RETURN ARRAY(
    SELECT fact FROM (
        SELECT concat_ws(' ', 'column', CASE WHEN t.typrelid <> root THEN t.typname END, attname, c.typname, atttypmod)
        FROM war_tracking_types(root) AS used JOIN pg_type AS t ON t.oid = used
        JOIN pg_attribute ON attrelid = t.typrelid AND attnum > 0 JOIN pg_type AS c ON c.oid = atttypid
        UNION ALL
        SELECT 'key ' || array_to_string(war_tracking_key(root), ',')
        UNION ALL
        SELECT concat_ws(' ', 'storage', relkind, relpersistence) FROM war_tracking_members(root) AS member
        JOIN pg_class ON oid = member WHERE relkind <> 'p'
        UNION ALL
        SELECT 'trigger ' || definition FROM war_tracking_members(root) AS member
        JOIN war_tracking_triggers ON relation = member AND stream = ANY (streams::text[])) AS facts(fact)
    ORDER BY fact COLLATE "C");

-- An enum may gain labels, but not lose one to a rename.
CREATE FUNCTION war_tracking_labels(root oid) RETURNS text[] LANGUAGE sql STABLE PARALLEL SAFE
RETURN ARRAY(
    SELECT concat_ws(' ', typname, enumlabel) COLLATE "C" FROM war_tracking_types(root) AS used
    JOIN pg_enum ON enumtypid = used JOIN pg_type ON pg_type.oid = used ORDER BY 1);

-- How the table now differs from when it was tracked, or NULL.
CREATE FUNCTION war_tracking_change(t war_tracking) RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN (
    SELECT CASE WHEN NOT t.labels <@ war_tracking_labels(t.relation) THEN 'An enum''s label was renamed.' ELSE (
        SELECT CASE split_part(COALESCE(was, is_now), ' ', 1)
            WHEN 'column' THEN 'A column was added, dropped, renamed or retyped.'
            WHEN 'key' THEN 'The primary key changed.'
            WHEN 'storage' THEN 'A partition or heir was added or removed, or a table was made unlogged.'
            ELSE 'A trigger that tracks it was disabled, changed or dropped.' END
        FROM (SELECT CASE WHEN was COLLATE "C" < is_now OR is_now IS NULL THEN was END, is_now
              FROM ROWS FROM (unnest(t.facts), unnest(war_tracking_facts(t.relation, t.streams))) AS pairs(was, is_now)
              WHERE was IS DISTINCT FROM is_now LIMIT 1) AS first(was, is_now)) END);

CREATE FUNCTION war_tracking_obstacle(root oid) RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN (
    SELECT min(CASE
        WHEN relkind NOT IN ('r', 'p') THEN 'Only ordinary and partitioned tables can be tracked.'
        WHEN relkind = 'r' AND relpersistence <> 'p' THEN 'A temporary or unlogged table loses its rows without a trace.'
        WHEN oid <> root AND NOT relispartition THEN 'It has heirs, among which its key is not unique.'
        WHEN EXISTS (SELECT FROM pg_attribute WHERE attrelid = oid AND attgenerated = 'v') THEN 'It has a virtual column.'
        WHEN oid IN ('war_tracking'::regclass, 'war_tracking_log'::regclass) THEN 'It is where tracking is kept.' END)
    FROM war_tracking_members(root) AS member JOIN pg_class ON oid = member);

-- The statements that start a stream. ALWAYS makes them fire for logical replication too.
CREATE FUNCTION war_tracking_create_triggers(root oid, leaf oid, stream uuid) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE
RETURN format(
    'CREATE TRIGGER %1$I AFTER INSERT OR UPDATE OR DELETE ON %3$s FOR EACH ROW EXECUTE FUNCTION %4$s(%5$s);'
    'CREATE TRIGGER %2$I AFTER TRUNCATE ON %3$s EXECUTE FUNCTION %4$s(%5$s);'
    'ALTER TABLE %3$s ENABLE ALWAYS TRIGGER %1$I, ENABLE ALWAYS TRIGGER %2$I',
    'war_rows_' || left(stream::text, 8), 'war_truncate_' || left(stream::text, 8), leaf::regclass,
    'war_tracking_write'::regproc,
    (SELECT string_agg(quote_literal(part), ', ') FROM unnest(stream::text || war_tracking_key(root)::text[]) AS part));

CREATE FUNCTION war_track("table" regclass) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 1000000;
CREATE FUNCTION war_track("table" regclass, k bigint) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 1000000;
CREATE FUNCTION war_track("table" regclass, k bigint, options jsonb) RETURNS void
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 1000000;
COMMENT ON FUNCTION war_track(regclass) IS 'starts or rebuilds an always-current row sketch of a table';
CREATE FUNCTION war_untrack("table" regclass) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION war_untrack(regclass) IS 'stops tracking a table, and says whether it was tracked';
CREATE FUNCTION war_tracked("table" regclass) RETURNS war_rows
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE PARALLEL RESTRICTED COST 10000;
COMMENT ON FUNCTION war_tracked(regclass) IS 'the row sketch of a tracked table, in the current snapshot';

CREATE TRIGGER restored AFTER INSERT ON war_tracking FOR EACH ROW EXECUTE FUNCTION war_tracking_restored();
CREATE TRIGGER ignore_replicated BEFORE INSERT OR UPDATE OR DELETE ON war_tracking
    FOR EACH ROW EXECUTE FUNCTION war_tracking_ignore_replicated();
CREATE TRIGGER ignore_replicated BEFORE INSERT OR UPDATE OR DELETE ON war_tracking_log
    FOR EACH ROW EXECUTE FUNCTION war_tracking_ignore_replicated();
ALTER TABLE war_tracking ENABLE ALWAYS TRIGGER restored, ENABLE REPLICA TRIGGER ignore_replicated;
ALTER TABLE war_tracking_log ENABLE REPLICA TRIGGER ignore_replicated;

CREATE EVENT TRIGGER war_tracking_alter ON ddl_command_end
    WHEN TAG IN ('ALTER TABLE', 'ALTER TYPE', 'ALTER INDEX', 'CREATE TRIGGER')
    EXECUTE FUNCTION war_tracking_after_ddl();
CREATE EVENT TRIGGER war_tracking_rewrite ON table_rewrite EXECUTE FUNCTION war_tracking_after_ddl();
CREATE EVENT TRIGGER war_tracking_drop ON sql_drop EXECUTE FUNCTION war_tracking_after_ddl();
ALTER EVENT TRIGGER war_tracking_alter ENABLE ALWAYS;
ALTER EVENT TRIGGER war_tracking_rewrite ENABLE ALWAYS;
ALTER EVENT TRIGGER war_tracking_drop ENABLE ALWAYS;
