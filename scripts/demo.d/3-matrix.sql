\echo '== 5. Two price lists differ by a regional surcharge and one repriced product.'
\echo
CREATE TABLE list AS
    SELECT region, product, 500 + region * product * 37 % 1000 AS cents
    FROM generate_series(1, 500) AS region, generate_series(1, 1000) AS product;
CREATE TABLE shop AS
    SELECT region, product, cents * (1 + (product = 7)::int) + region % 3 * 50 AS cents FROM list;
\set ECHO queries
SELECT war_rank(m), (SELECT count(*) FROM war_recover(m)) AS cells_recovered, length(m::bytea) AS bytes
FROM (SELECT (SELECT war_lowrank_sketch(region, product, cents, 500, 1000, 4) FROM shop)
           - (SELECT war_lowrank_sketch(region, product, cents, 500, 1000, 4) FROM list) AS m) AS t;
