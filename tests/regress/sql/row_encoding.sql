-- Different values never share an encoding, and equal ones always do.
\pset format unaligned

CREATE TYPE mood AS ENUM ('sad', 'glad');
CREATE TYPE other_mood AS ENUM ('glad', 'mad', 'sad');
CREATE TYPE pair AS (x int, m mood);
CREATE TYPE other_pair AS (gone text, m other_mood, x bigint);
ALTER TYPE other_pair DROP ATTRIBUTE gone;
CREATE DOMAIN positive AS int CHECK (VALUE > 0);

-- The expressions on one line are equal, and differ from those on every other line.
CREATE TABLE classes AS SELECT * FROM string_to_table($$NULL::int; NULL::text; NULL::pair
''::text; ' '::char(3)
'NULL'::text
' '::text
'a'::text; 'a'::varchar; 'a  '::char(5); 'a'::name; 'a' COLLATE "POSIX"
'a '::text
'A'::text
'1'::text
'\x'::bytea
'\x00'::bytea
'a'::bytea
0; 0.000; -0::numeric
1::int2; 1::int4; 1::int8; 1.0; 1.00; 1::positive
10000; 1e4
9223372036854775807; 9223372036854775807.0
9223372036854775808
-9223372036854775808; -9223372036854775808.0
1.5; 1.50
-1.5
1.5000000000000000000000001
0.00015
'NaN'::numeric
'Infinity'::numeric
'-Infinity'::numeric
0::float8; '-0'::float8; '-0'::float4
0.5::float4; 0.5::float8
0.1::float8
0.1::float4
0.30000000000000004::float8
0.3::float8
'NaN'::float8; -('NaN'::float8); 'NaN'::float4
true
false
date '2026-01-02'
timestamp '2026-01-02'
timestamp '2026-01-02 00:00:00.000001'
timestamptz '2026-01-02 00:00+00'; timestamptz '2026-01-02 05:30+05:30'
time '12:00'
timetz '12:00+00'
timetz '13:00+01'
interval '1 day'; interval '24 hours'
interval '1 day 1 microsecond'
12.34::money
'00000000-0000-0000-0000-000000000000'::uuid
'sad'::mood; 'sad'::other_mood; 'sad'::text
ARRAY['sad', 'glad']::mood[]; ARRAY['sad', 'glad']::other_mood[]
'{}'::int[]; '{}'::text[]; ''::int2vector
'{NULL}'::int[]
'{1,2}'::int[]; '{1,2}'::bigint[]; '{1.0,2}'::numeric[]; '{1,2}'::positive[]
'{2,1}'::int[]
'{{1,2}}'::int[]
'[0:1]={1,2}'::int[]; '1 2'::int2vector
ARRAY['a,b']
ARRAY['a', 'b']
ROW('a|b', 'c')
ROW('a', 'b|c')
ROW('ab', '')
ROW('ab', NULL)
ROW(NULL::int, NULL::int)
ROW(ROW(1, 2), 3)
ROW(1, ROW(2, 3))
ROW(1, 'sad')::pair; ROW('sad', 1)::other_pair
ROW(1, 'sad'::mood)
ARRAY[ROW(1, 'sad')::pair]; ARRAY[ROW('sad', 1)::other_pair]
int4range(1, 3); int4range(1, 2, '[]'); int8range(1, 3); numrange(1.0, 3.00)
numrange(1, 3, '(]')
int4range(NULL, 3)
'empty'::int4range; 'empty'::daterange
tstzrange('2026-01-02 00:00+00', NULL)
int4multirange(int4range(1, 3)); nummultirange(numrange(1.0, 2), numrange(2, 3))
'{}'::int4multirange
'{"a": 1.0, "bb": [null, true]}'::jsonb; '{"bb": [null, true], "a": 1.00}'::jsonb
'{"a": "1", "bb": [null, true]}'::jsonb
'null'::jsonb
'1'::jsonb
'[1]'::jsonb
'[]'::jsonb
'{}'::jsonb
'{"a":1}'::json
'{"a": 1}'::json
'b:2 a:1A'::tsvector; 'a:1A b:2'::tsvector
'a:1 b:2'::tsvector
'a & b'::tsquery
point(0.1, 0); point(0.1, '-0')
point(0.1, -0.5)
point(0.10000000000000002, 0)
'10.0.0.1'::inet; '10.0.0.1/32'::inet
'10.0.0.1/8'::inet
B'10'
B'100'
'08:00:2b:01:02:03'::macaddr
'0/1'::pg_lsn
'<a/>'::xml
'$.a'::jsonpath
'classes'::regclass$$, E'\n') WITH ORDINALITY AS t(line, class);

CREATE FUNCTION fingerprints() RETURNS TABLE (class bigint, expression text, fingerprint bytea)
LANGUAGE plpgsql AS $$
BEGIN
    FOR class, expression IN SELECT c.class, string_to_table(line, '; ') FROM public.classes AS c LOOP
        EXECUTE format('SELECT war_fingerprint(%s)', expression) INTO fingerprint;
        RETURN NEXT;
    END LOOP;
END $$;
CREATE TABLE plain AS SELECT * FROM fingerprints();
SELECT a.expression, b.expression FROM plain AS a, plain AS b WHERE (a.class = b.class) <> (a.fingerprint = b.fingerprint);

-- The encodings must never change.
SELECT count(*), md5(string_agg(fingerprint, '' ORDER BY class)) FROM plain;
SELECT war_fingerprint(t) = sha256('r'::bytea || sha256('a\000b\000') || 't\002\000\000\000hi' || 'i\007\000\000\000\000\000\000\000')
FROM (SELECT 7 AS b, 'hi' AS a) AS t;

-- Nor do the session's settings or TOAST change them.
CREATE TABLE stored_values AS SELECT point(0.1, 1 / 3.0) AS p, 'classes'::regclass AS r, timetz '12:00+03' AS t;
SELECT war_fingerprint(s) AS before FROM stored_values AS s \gset
SET TimeZone = 'America/St_Johns';
SET DateStyle = 'German, DMY';
SET IntervalStyle = sql_standard;
SET extra_float_digits = -10;
SET quote_all_identifiers = on;
SELECT count(*) FROM (SELECT * FROM fingerprints() EXCEPT SELECT * FROM plain) AS t;
SET search_path = pg_catalog;
SELECT public.war_fingerprint(s) = :'before' AS same, p, current_setting('search_path') FROM public.stored_values AS s;
RESET ALL;

CREATE TABLE toasted (compressed text, external text, list int[], document jsonb);
ALTER TABLE toasted ALTER external SET STORAGE EXTERNAL;
CREATE VIEW untoasted AS
    SELECT repeat('ab', 500000) AS compressed, repeat('cd', 500000) AS external, array_agg(g) AS list, jsonb_agg(g) AS document
    FROM generate_series(1, 50000) AS g;
INSERT INTO toasted SELECT * FROM untoasted;
SELECT war_fingerprint(t) = war_fingerprint(u) AS same, war_fingerprint(t.external) = war_fingerprint(u.external) AS alone
FROM toasted AS t, untoasted AS u;

-- Every column of every system catalog can be encoded.
SELECT bool_and(error_of(format('SELECT count(war_fingerprint(t)) FROM %s AS t', oid::regclass)) = 'no error')
FROM pg_class WHERE relnamespace = 'pg_catalog'::regnamespace AND relkind = 'r';
