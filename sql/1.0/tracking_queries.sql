-- The catalog queries of tracking. They run with the extension owner's rights, so nothing that
-- another role has put in the extension's schema may be chosen for an operator or a function. Their
-- bodies are bound now, with only pg_catalog on the search path, and follow the extension if it moves.
DO $do$
DECLARE
    schema pg_catalog.text := pg_catalog.quote_ident(pg_catalog.current_schema()::pg_catalog.text);
    path pg_catalog.text := pg_catalog.current_setting('search_path');
BEGIN
PERFORM pg_catalog.set_config('search_path', 'pg_catalog, pg_temp', true);
IF schema ~ '[\\{]' THEN
    RAISE 'pg_war cannot be installed in a schema whose name has a backslash or a brace';
END IF;
EXECUTE replace(replace($queries$

CREATE VIEW {schema}.war_tracking_triggers AS
    SELECT tgrelid AS relation, tgname AS name, encode(substr(tgargs, 1, 36), 'escape') AS stream,
           concat_ws(' ', tgtype, tgenabled, tgqual IS NULL, tgattr, encode(tgargs, 'hex')) AS definition
    FROM pg_trigger WHERE tgfoid = '{literal}.war_tracking_write()'::regprocedure;
GRANT SELECT ON {schema}.war_tracking_triggers TO PUBLIC;

-- The table and all below it. Unlike pg_partition_tree, this takes no locks.
CREATE FUNCTION {schema}.war_tracking_members(root oid) RETURNS SETOF oid LANGUAGE sql STABLE PARALLEL SAFE ROWS 10
BEGIN ATOMIC
    WITH RECURSIVE members(oid) AS (
        SELECT root UNION SELECT inhrelid FROM pg_inherits JOIN members ON inhparent = oid AND NOT inhdetachpending)
    SELECT oid FROM members;
END;

-- The table's row type, and every type inside it.
CREATE FUNCTION {schema}.war_tracking_types(root oid) RETURNS SETOF oid LANGUAGE sql STABLE PARALLEL SAFE ROWS 10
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

CREATE FUNCTION {schema}.war_tracking_key(root oid) RETURNS name[] LANGUAGE sql STABLE PARALLEL SAFE
RETURN ARRAY(
    SELECT attname FROM pg_index CROSS JOIN generate_series(0, indnkeyatts - 1) AS n
    JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[n]
    WHERE indrelid = root AND indisprimary AND indisvalid ORDER BY n);

-- All that the sketch depends on, in words that survive a dump and restore.
CREATE FUNCTION {schema}.war_tracking_facts(root oid, streams uuid[]) RETURNS text[] LANGUAGE sql STABLE PARALLEL SAFE
RETURN ARRAY(
    SELECT fact FROM (
        SELECT concat_ws(' ', 'column', CASE WHEN t.typrelid <> root THEN t.typname END, attname, c.typname, atttypmod)
        FROM {schema}.war_tracking_types(root) AS used JOIN pg_type AS t ON t.oid = used
        JOIN pg_attribute ON attrelid = t.typrelid AND attnum > 0 JOIN pg_type AS c ON c.oid = atttypid
        UNION ALL
        SELECT 'key ' || array_to_string({schema}.war_tracking_key(root), ',')
        UNION ALL
        SELECT concat_ws(' ', 'storage', relkind, relpersistence) FROM {schema}.war_tracking_members(root) AS member
        JOIN pg_class ON oid = member WHERE relkind <> 'p'
        UNION ALL
        SELECT 'trigger ' || definition FROM {schema}.war_tracking_members(root) AS member
        JOIN {schema}.war_tracking_triggers ON relation = member AND stream = ANY (streams::text[])) AS facts(fact)
    ORDER BY fact COLLATE "C");

-- An enum may gain labels, but not lose one to a rename.
CREATE FUNCTION {schema}.war_tracking_labels(root oid) RETURNS text[] LANGUAGE sql STABLE PARALLEL SAFE
RETURN ARRAY(
    SELECT concat_ws(' ', typname, enumlabel) COLLATE "C" FROM {schema}.war_tracking_types(root) AS used
    JOIN pg_enum ON enumtypid = used JOIN pg_type ON pg_type.oid = used ORDER BY 1);

-- How the table now differs from when it was tracked, or NULL.
CREATE FUNCTION {schema}.war_tracking_change(t {schema}.war_tracking) RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN (
    SELECT CASE WHEN NOT t.labels <@ {schema}.war_tracking_labels(t.relation::oid) THEN 'An enum''s label was renamed.' ELSE (
        SELECT CASE split_part(COALESCE(was, is_now), ' ', 1)
            WHEN 'column' THEN 'A column was added, dropped, renamed or retyped.'
            WHEN 'key' THEN 'The primary key changed.'
            WHEN 'storage' THEN 'A partition or heir was added or removed, or a table was made unlogged.'
            ELSE 'A trigger that tracks it was disabled, changed or dropped.' END
        FROM (SELECT CASE WHEN was COLLATE "C" < is_now OR is_now IS NULL THEN was END, is_now
              FROM ROWS FROM (unnest(t.facts), unnest({schema}.war_tracking_facts(t.relation::oid, t.streams))) AS pairs(was, is_now)
              WHERE was IS DISTINCT FROM is_now LIMIT 1) AS first(was, is_now)) END);

CREATE FUNCTION {schema}.war_tracking_obstacle(root oid) RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN (
    SELECT min(CASE
        WHEN relkind NOT IN ('r', 'p') THEN 'Only ordinary and partitioned tables can be tracked.'
        WHEN relkind = 'r' AND relpersistence <> 'p' THEN 'A temporary or unlogged table loses its rows without a trace.'
        WHEN oid <> root AND NOT relispartition THEN 'It has heirs, among which its key is not unique.'
        WHEN EXISTS (SELECT FROM pg_attribute WHERE attrelid = oid AND attgenerated = 'v') THEN 'It has a virtual column.'
        WHEN EXISTS (SELECT FROM {schema}.war_tracking_types(root) AS used JOIN pg_type AS t ON t.oid = used
                     WHERE typnamespace = 'pg_catalog'::regnamespace AND typname ~ '^(reg|aclitem)')
            THEN 'It holds names of objects, which change when those are renamed.'
        WHEN oid IN ('{literal}.war_tracking'::regclass, '{literal}.war_tracking_log'::regclass) THEN 'It is where tracking is kept.' END)
    FROM {schema}.war_tracking_members(root) AS member JOIN pg_class ON oid = member);

-- The statements that start a stream. ALWAYS makes them fire for logical replication too.
CREATE FUNCTION {schema}.war_tracking_create_triggers(root oid, leaf oid, stream uuid) RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE
RETURN format(
    'CREATE TRIGGER %1$I AFTER INSERT OR UPDATE OR DELETE ON %3$s FOR EACH ROW EXECUTE FUNCTION %4$s(%5$s);'
    'CREATE TRIGGER %2$I AFTER TRUNCATE ON %3$s EXECUTE FUNCTION %4$s(%5$s);'
    'ALTER TABLE %3$s ENABLE ALWAYS TRIGGER %1$I, ENABLE ALWAYS TRIGGER %2$I',
    'war_rows_' || left(stream::text, 8), 'war_truncate_' || left(stream::text, 8), leaf::regclass,
    '{literal}.war_tracking_write'::regproc,
    (SELECT string_agg(quote_literal(part), ', ') FROM unnest(stream::text || {schema}.war_tracking_key(root)::text[]) AS part));

$queries$, '{schema}', schema), '{literal}', replace(schema, '''', ''''''));
PERFORM set_config('search_path', path, true);
END $do$;

