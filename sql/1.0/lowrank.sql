COMMENT ON TYPE war_lowrank IS 'a sketch from which a matrix of rank at most r is recovered';
COMMENT ON TYPE war_tensor IS 'a sketch from which a tensor of rank at most r is recovered';

CREATE FUNCTION war_recover(m war_lowrank) RETURNS TABLE (i integer, j integer, value numeric)
    AS 'MODULE_PATHNAME', 'war_lowrank_recover' LANGUAGE C STABLE PARALLEL SAFE COST 100000 ROWS 100000;
COMMENT ON FUNCTION war_recover(war_lowrank) IS
    'exactly the nonzero cells, or error WR001 if the rank is more than r';

CREATE FUNCTION war_rank(m war_lowrank) RETURNS integer
    AS 'MODULE_PATHNAME', 'war_lowrank_rank' LANGUAGE C STABLE PARALLEL SAFE COST 100000;
COMMENT ON FUNCTION war_rank(war_lowrank) IS 'the exact rank, or NULL if it is more than r';

CREATE FUNCTION war_factors(m war_lowrank)
    RETURNS TABLE (factor text, index integer, component integer, value numeric)
    AS 'MODULE_PATHNAME', 'war_lowrank_factors' LANGUAGE C STABLE PARALLEL SAFE COST 100000 ROWS 10000;
COMMENT ON FUNCTION war_factors(war_lowrank) IS 'a left and a right factor whose product is the matrix';

CREATE FUNCTION war_recover(t war_tensor) RETURNS TABLE (index integer[], value numeric)
    AS 'MODULE_PATHNAME', 'war_tensor_recover' LANGUAGE C STABLE PARALLEL SAFE COST 100000 ROWS 100000;
COMMENT ON FUNCTION war_recover(war_tensor) IS
    'exactly the nonzero cells, or error WR001, which means that the rank is more than r';

