-- Tracked tables, in one session.
\pset format unaligned

-- The keys at which the tracked sketch and a fresh one differ, and the form of the tracked one.
CREATE FUNCTION drift(relation regclass, key text DEFAULT 'id', options jsonb DEFAULT '{}') RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format($q$SELECT war_is_zero(s - (SELECT war_row_sketch(%s, t, 50, %L) FROM %s AS t)) || ' ' || (war_describe(s) ->> 'form')
                      FROM war_tracked(%3$L) AS s$q$, key, options, relation) INTO result;
    RETURN result;
END $$;

CREATE TYPE size AS ENUM ('small', 'large');
CREATE TABLE items (id int PRIMARY KEY, name text, size size);
INSERT INTO items SELECT g, 'item ' || g, 'small' FROM generate_series(1, 5000) AS g;
ALTER TABLE items ADD stock int DEFAULT 3;
SELECT war_track('items', 50);
SELECT war_tracked('items')::bytea = war_row_sketch(id, items, 50)::bytea AS same_bytes FROM items;

INSERT INTO items VALUES (-1, repeat('long', 100000));
UPDATE items SET stock = 4 WHERE id < 10;
UPDATE items SET id = id + 100000 WHERE id = 20;
DELETE FROM items WHERE id BETWEEN 30 AND 39;
INSERT INTO items VALUES (1, 'again'), (6000, 'new') ON CONFLICT (id) DO UPDATE SET name = excluded.name;
COPY items (id, name) FROM STDIN;
7000	copied
\.
BEGIN;
DELETE FROM items WHERE id = 50;
SAVEPOINT s;
UPDATE items SET name = NULL;
SELECT drift('items');
ROLLBACK TO s;
COMMIT;
SET session_replication_role = replica;
DELETE FROM items WHERE id = 51;
RESET session_replication_role;
SELECT drift('items');

-- Changes that it follows.
CREATE FUNCTION reseed() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO items VALUES (0); RETURN NULL; END $$;
CREATE TRIGGER reseed AFTER TRUNCATE ON items EXECUTE FUNCTION reseed();
BEGIN;
TRUNCATE items;
INSERT INTO items VALUES (1);
SELECT drift('items');
ROLLBACK;
ALTER TYPE size ADD VALUE 'huge';
ALTER TABLE items RENAME TO goods;
ALTER TABLE goods ALTER stock SET DEFAULT 0, ADD CHECK (stock >= 0);
UPDATE goods SET size = 'huge' WHERE id = 2;
VACUUM FULL goods;
ALTER TABLE goods RENAME TO items;
SELECT drift('items');

-- Changes that it cannot follow, even if they are undone. Writers never fail for them.
CREATE FUNCTION after(change text, relation regclass DEFAULT 'items') RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    reason text;
BEGIN
    EXECUTE change;
    EXECUTE format('DELETE FROM %1$s WHERE ctid IN (SELECT ctid FROM %1$s LIMIT 1)', relation);
    PERFORM war_tracked(relation);
    RAISE SQLSTATE '55000' USING DETAIL = 'STILL ANSWERS';
EXCEPTION WHEN SQLSTATE '55000' THEN
    GET STACKED DIAGNOSTICS reason = PG_EXCEPTION_DETAIL;
    RETURN reason;
END $$;
SELECT change, after(change) FROM unnest(ARRAY[
    'ALTER TABLE items ADD note text', 'ALTER TABLE items ALTER stock TYPE bigint',
    'ALTER TABLE items ALTER stock TYPE int USING stock + 1', 'ALTER TABLE items DROP stock, ADD stock int',
    'ALTER TABLE items RENAME id TO number', 'ALTER TABLE items DROP CONSTRAINT items_pkey',
    'ALTER TABLE items DISABLE TRIGGER ALL', 'ALTER TABLE items SET UNLOGGED', 'CREATE TABLE heir () INHERITS (items)',
    $$ALTER TYPE size RENAME VALUE 'huge' TO 'vast'$$, 'DROP TYPE size CASCADE'
]) AS change;
SELECT after(format('ALTER TABLE items DISABLE TRIGGER %1$I; ALTER TABLE items ENABLE ALWAYS TRIGGER %1$I', min(name))),
       after(format('DROP TRIGGER %I ON items', max(name))) FROM war_tracking_triggers;
ALTER TABLE items ADD note text;
SELECT war_tracked('items');
SELECT war_track('items');
SELECT drift('items'), war_describe(war_tracked('items')) ->> 'capacity' AS capacity;

-- The audit: a row that changed behind the triggers' back is named.
UPDATE pg_trigger SET tgenabled = 'D' WHERE tgrelid = 'items'::regclass;
\connect
UPDATE items SET stock = 999 WHERE id = 4000;
UPDATE pg_trigger SET tgenabled = 'A' WHERE tgrelid = 'items'::regclass;
\connect
SELECT * FROM war_diff(war_tracked('items'), (SELECT war_row_sketch(id, t, 50) FROM items AS t));

-- Partitions, written to directly or through their parent, and other keys.
CREATE TABLE events (day date, seq int, what text, PRIMARY KEY (day, seq)) PARTITION BY RANGE (day);
CREATE TABLE events_a PARTITION OF events FOR VALUES FROM ('2026-01-01') TO ('2026-02-01');
CREATE TABLE events_b (what text, seq int NOT NULL, day date NOT NULL);
ALTER TABLE events ATTACH PARTITION events_b DEFAULT;
INSERT INTO events SELECT date '2026-01-01' + g % 60, g FROM generate_series(1, 9000) AS g;
SELECT war_track('events', 50);
INSERT INTO events_b VALUES ('direct', 0, '2026-03-03');
UPDATE events SET day = day + 40 WHERE seq < 9;
SELECT drift('events', 'ROW(day, seq)');
TRUNCATE events_a;
SELECT drift('events', 'ROW(day, seq)');
SELECT after(change, 'events') FROM unnest(ARRAY[
    $$CREATE TABLE events_c (LIKE events); ALTER TABLE events ATTACH PARTITION events_c FOR VALUES FROM ('2020-01-01') TO ('2021-01-01')$$,
    'ALTER TABLE events DETACH PARTITION events_a', 'DROP TABLE events_a']) AS change;

CREATE TYPE spot AS (x int, y int);
CREATE TABLE spots AS SELECT (1, 2)::spot AS s;
SELECT war_track('spots');
SELECT after('ALTER TYPE spot DROP ATTRIBUTE y, ADD ATTRIBUTE y int', 'spots');

CREATE TABLE keyless AS SELECT g % 3 AS x FROM generate_series(1, 5000) AS g;
CREATE TABLE spread (id bigint PRIMARY KEY);
SELECT war_track('keyless', 50), war_track('spread');
DELETE FROM keyless WHERE ctid = '(0,1)';
INSERT INTO spread VALUES (1::bigint << 62);
SELECT drift('keyless', 'war_fingerprint(t)');
SELECT war_tracked('spread');
SELECT war_track('spread', 50, '{"scheme": "sis"}');
SELECT drift('spread', 'id', '{"scheme": "sis"}');

-- Rights.
CREATE ROLE regress_war_writer;
CREATE ROLE regress_war_owner;
GRANT INSERT ON items TO regress_war_writer;
ALTER TABLE keyless OWNER TO regress_war_owner;
SET ROLE regress_war_writer;
INSERT INTO items VALUES (8000);
SELECT error_of(query) FROM unnest(ARRAY[
    $$SELECT war_track('items')$$, $$SELECT war_untrack('items')$$, $$SELECT war_tracked('items')$$,
    $$SELECT max(payload::text) FROM war_tracking_log JOIN war_tracking ON stream = streams[1] AND relation = 'items'::regclass$$,
    'DELETE FROM war_tracking_log']) AS query;
-- Not even a value with the same text has the same raw bytes, so comparing them reveals nothing.
RESET ROLE;
SELECT bool_or(ROW(payload)::record *= ROW(payload::text::war_sealed)::record) FROM war_tracking_log;
SET ROLE regress_war_owner;
SELECT war_track('keyless'), current_user;
SELECT drift('keyless', 'war_fingerprint(t)');
ALTER TABLE keyless ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
SELECT war_tracked('keyless');
RESET ROLE;

CREATE UNLOGGED TABLE fleeting ();
CREATE VIEW seen AS SELECT;
SELECT war_track('fleeting');
SELECT war_track('seen');
CREATE TABLE names (r regclass[]);
SELECT war_track('names');
SELECT war_tracked('fleeting');
BEGIN ISOLATION LEVEL REPEATABLE READ;
SELECT war_track('items');
ROLLBACK;

-- Nothing is left behind.
SELECT war_untrack('spread'), war_untrack('fleeting');
DROP FUNCTION after;
DROP TABLE items, events, keyless, spots;
DROP ROLE regress_war_writer, regress_war_owner;
SELECT (SELECT count(*) FROM war_tracking), (SELECT count(*) FROM war_tracking_log), (SELECT count(*) FROM war_tracking_triggers);
