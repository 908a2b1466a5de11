-- How the functions are marked, and that neither their schema nor the search path matters.
\pset format unaligned

SELECT provolatile AS volatility, proparallel AS parallel, proisstrict AS strict, prosecdef AS definer,
       string_agg(DISTINCT regexp_replace(proname, '^war_(sparse|lowrank|tensor|rows)_', '*_') COLLATE "C", ' ')
FROM pg_proc JOIN pg_depend ON objid = pg_proc.oid AND classid = 'pg_proc'::regclass AND deptype = 'e'
WHERE proname LIKE 'war\_%' AND prokind = 'f' GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4;

CREATE SCHEMA "odd @ schema";
ALTER EXTENSION pg_war SET SCHEMA "odd @ schema";

-- Whatever of these the extension called would raise an error.
CREATE SCHEMA trap;
CREATE FUNCTION trap.spring(anyelement, anyelement) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN RAISE 'trapped'; END $$;
DO $$
DECLARE
    type text;
BEGIN
    FOREACH type IN ARRAY '{text,bytea,oid,int4,uuid,name,regclass}'::text[] LOOP
        EXECUTE format('CREATE FUNCTION trap.equal(%1$s, %1$s) RETURNS boolean LANGUAGE sql AS ''SELECT trap.spring($1, $2)'';
                        CREATE OPERATOR trap.= (LEFTARG = %1$s, RIGHTARG = %1$s, FUNCTION = trap.equal)', type);
    END LOOP;
END $$;
CREATE FUNCTION trap.unnest(uuid[]) RETURNS uuid LANGUAGE plpgsql AS $$ BEGIN RAISE 'trapped'; END $$;
CREATE FUNCTION "odd @ schema".war_tracking_labels(regclass) RETURNS text[] LANGUAGE plpgsql AS $$ BEGIN RAISE 'trapped'; END $$;
CREATE FUNCTION "odd @ schema".war_tracking_members(regclass) RETURNS oid LANGUAGE plpgsql AS $$ BEGIN RAISE 'trapped'; END $$;
CREATE FUNCTION "odd @ schema".array_to_string(name[], text) RETURNS text LANGUAGE plpgsql AS $$ BEGIN RAISE 'trapped'; END $$;
CREATE TABLE trap.war_hash_keys ();
CREATE TEMP TABLE war_tracking ();
CREATE TEMP TABLE pg_class ();
CREATE TABLE hostile AS SELECT g AS id FROM generate_series(1, 5000) AS g;
ALTER TABLE hostile ADD PRIMARY KEY (id);

SET search_path = trap, pg_catalog;
SELECT length("odd @ schema".war_hash_key_create('key', '{"key_bits": 20}'));
SELECT "odd @ schema".war_track('public.hostile', 5, '{"hash_key": "key"}');
DELETE FROM public.hostile WHERE id < 3;
ALTER TABLE public.hostile ALTER id SET STATISTICS 5;
DROP TABLE pg_temp.war_tracking;
SELECT * FROM "odd @ schema".war_diff("odd @ schema".war_tracked('public.hostile'),
    (SELECT "odd @ schema".war_row_sketch(id, t, 5, '{"hash_key": "key"}') FROM public.hostile AS t WHERE id > 3));
SELECT "odd @ schema".war_describe("odd @ schema".war_tracked('public.hostile')) ->> 'hash_key';
SELECT "odd @ schema".war_recover_agg(id, 2, 1) FROM public.hostile WHERE id < 4;
SELECT "odd @ schema".war_untrack('public.hostile'), length("odd @ schema".war_hash_key_export('key')), "odd @ schema".war_hash_key_drop('key');
RESET search_path;
ALTER EXTENSION pg_war SET SCHEMA public;

-- Nor does what is in its schema when it is installed.
BEGIN;
SET LOCAL client_min_messages = warning;
DROP EXTENSION pg_war CASCADE;
CREATE EXTENSION pg_war SCHEMA "odd @ schema";
SELECT count(*) FROM pg_depend JOIN pg_proc AS used ON refobjid = used.oid AND refclassid = 'pg_proc'::regclass
WHERE used.prosrc LIKE '%trapped%' AND used.pronamespace = '"odd @ schema"'::regnamespace;
ROLLBACK;
