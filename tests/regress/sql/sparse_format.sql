-- Input and output, and bytes that must never change.
\pset format unaligned

CREATE TABLE stored (name text, s war_sparse);
INSERT INTO stored
    SELECT t.* FROM (
        SELECT war_sparse_sketch(key, weight, 4) FILTER (WHERE false), war_sparse_sketch(key, weight, 4),
               war_sparse_sketch(key, weight, 4, compact())
        FROM (VALUES (-3, 1.5), (70000, -2), (NULL, 4), (1::bigint << 40, 1)) AS v(key, weight)) AS s(a, b, c),
    LATERAL (VALUES ('empty', a), ('explicit', b), ('compact', c)) AS t;

SELECT s FROM stored WHERE name <> 'compact';
SELECT length(s::bytea), encode(sha256(s::bytea), 'hex') FROM stored WHERE name = 'compact';

SET bytea_output = escape;
SELECT name, s::text::war_sparse::bytea = s::bytea AS text, s::bytea::war_sparse::bytea = s::bytea AS cast,
       war_sparse_send(s) = s::bytea AS send,
       (E' \\x' || upper(substr(s::text, 3)) || E'\r\n')::war_sparse::bytea = s::bytea AS retyped
FROM stored;
RESET bytea_output;

SELECT error_of(format('SELECT %L::war_sparse', bad))
FROM unnest(ARRAY['', 'sketch', '\x1', '\xzz', '\x', '\x50475753']) AS bad;

-- Text input and the cast refuse the same bytes for the same reason.
CREATE FUNCTION refusal(bytes bytea) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    reasons text[];
    reason text;
BEGIN
    BEGIN
        PERFORM bytes::war_sparse;
    EXCEPTION WHEN SQLSTATE '22P03' THEN
        GET STACKED DIAGNOSTICS reason = PG_EXCEPTION_DETAIL;
        reasons := reasons || reason;
    END;
    BEGIN
        PERFORM bytes::text::war_sparse;
    EXCEPTION WHEN SQLSTATE '22P02' THEN
        GET STACKED DIAGNOSTICS reason = PG_EXCEPTION_DETAIL;
        reasons := reasons || reason;
    END;
    ASSERT reasons[1] = reasons[2];
    RETURN reason;
END $$;

SELECT refusal(bytes) FROM stored, unnest(ARRAY[
    set_byte(s::bytea, 5000, get_byte(s::bytea, 5000) # 1), substr(s::bytea, 1, 1000), s::bytea || '\x00'::bytea,
    patched(s::bytea, 0, 'X'), patched(s::bytea, 4, '\x02'), patched(s::bytea, 5, '\x09'),
    patched(s::bytea, 6, '\x03'), patched(s::bytea, 8, '\x09'), patched(s::bytea, 10, '\x00'),
    patched(s::bytea, 10, '\xffffffff'), patched(s::bytea, 10, '\x40420f00'), patched(s::bytea, 14, '\xffff'),
    patched(s::bytea, 47, '\x01'), patched(s::bytea, 63, '\x70'), patched(s::bytea, 64, '\xffffffff'),
    patched(s::bytea, 83, '\xff'), patched(s::bytea, 228, '\x09'), patched(s::bytea, 229, '\xffffffff')
]) AS bytes WHERE name = 'compact';
SELECT refusal(bytes) FROM stored, unnest(ARRAY[
    patched(s::bytea, 16, '\x0110'), patched(s::bytea, 64, '\xffffffff'), patched(s::bytea, 75, '\x00'),
    patched(s::bytea, 76, '\x00'), patched(s::bytea, 76, '\xff')
]) AS bytes WHERE name = 'explicit';
