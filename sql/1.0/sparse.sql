COMMENT ON TYPE war_sparse IS 'a sketch from which up to k keys with a nonzero total are recovered';

CREATE FUNCTION war_sparse_empty(k bigint, options jsonb DEFAULT '{}') RETURNS war_sparse
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION war_sparse_empty(bigint, jsonb) IS 'an integer-key sketch of no rows';

CREATE FUNCTION war_recover(s war_sparse) RETURNS TABLE (key bigint, total numeric)
    AS 'MODULE_PATHNAME', 'war_sparse_recover' LANGUAGE C STABLE PARALLEL SAFE COST 10000 ROWS 100;
COMMENT ON FUNCTION war_recover(war_sparse) IS
    'exactly the keys with a nonzero total, or error WR001 if there are more than k';

CREATE FUNCTION war_recover(s war_sparse, key_type anyelement) RETURNS TABLE (key anyelement, total numeric)
    AS 'MODULE_PATHNAME', 'war_sparse_recover' LANGUAGE C STABLE PARALLEL SAFE COST 10000 ROWS 100;
COMMENT ON FUNCTION war_recover(war_sparse, anyelement) IS
    'the same, with keys of the type of the second argument, as in NULL::uuid';

CREATE FUNCTION war_distinct(
    s war_sparse, OUT lower bigint, OUT upper bigint, OUT estimate bigint, OUT exact boolean
) AS 'MODULE_PATHNAME', 'war_sparse_distinct' LANGUAGE C STABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION war_distinct(war_sparse) IS 'bounds on the number of keys with a nonzero total';

CREATE TYPE war_entry AS (key bigint, total numeric);
CREATE FUNCTION war_recover_agg_final(internal) RETURNS war_entry[]
    AS 'MODULE_PATHNAME' LANGUAGE C STABLE PARALLEL SAFE COST 1000;

