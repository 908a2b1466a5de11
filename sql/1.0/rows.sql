COMMENT ON TYPE war_rows IS 'a sketch of a table, from which up to k differing keys are recovered';

CREATE FUNCTION war_diff(a war_rows, b war_rows) RETURNS TABLE (key bigint, change text)
    AS 'MODULE_PATHNAME', 'war_rows_diff' LANGUAGE C STABLE PARALLEL SAFE COST 10000 ROWS 100;
COMMENT ON FUNCTION war_diff(war_rows, war_rows) IS
    'exactly the keys whose rows differ, or error WR001 if there are more than k';
CREATE FUNCTION war_diff(a war_rows, b war_rows, key_type anyelement) RETURNS TABLE (key anyelement, change text)
    AS 'MODULE_PATHNAME', 'war_rows_diff' LANGUAGE C STABLE PARALLEL SAFE COST 10000 ROWS 100;
COMMENT ON FUNCTION war_diff(war_rows, war_rows, anyelement) IS
    'the same, with keys of the type of the third argument, as in NULL::uuid';

-- STABLE, because the label of an enum can be changed.
CREATE FUNCTION war_fingerprint(value "any") RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE PARALLEL SAFE COST 20;
COMMENT ON FUNCTION war_fingerprint("any") IS 'SHA-256 of the canonical encoding of a value or row';
CREATE FUNCTION war_key_literal(value "any") RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION war_key_literal("any") IS 'the text as which a row sketch keeps a key of this type';

