-- A sketch's bytes do not depend on the plan.
\pset format unaligned

CREATE TABLE moves (region int, account bigint, amount numeric) PARTITION BY LIST (region);
CREATE TABLE moves_0 PARTITION OF moves FOR VALUES IN (0);
CREATE TABLE moves_1 PARTITION OF moves FOR VALUES IN (1);
CREATE TABLE moves_2 PARTITION OF moves FOR VALUES IN (2);
CREATE TABLE moves_none PARTITION OF moves FOR VALUES IN (3);
INSERT INTO moves
    SELECT CASE WHEN g <= 50 THEN 2 ELSE g % 2 END, nullif(draw(1, g, 50000) - 9000, 0),
           (draw(2, g, 2000) - 1000) * CASE WHEN g % 9001 = 0 THEN 0.125 ELSE 1 END
    FROM generate_series(1, 60000) AS g;
ANALYZE moves;

SET max_parallel_workers_per_gather = 0;
CREATE VIEW whole AS SELECT md5(war_sparse_sketch(account, amount, 30)::bytea) FROM moves;
CREATE VIEW by_account AS
    SELECT account % 20 AS part, war_sparse_sketch(account, amount, 30) AS s FROM moves GROUP BY 1;
SELECT md5 AS serial FROM whole \gset
CREATE TABLE serial_groups AS SELECT * FROM by_account;
CREATE VIEW same_groups AS
    SELECT count(*), bool_and(a.s::bytea = b.s::bytea) AS same
    FROM by_account AS a JOIN serial_groups AS b ON a.part IS NOT DISTINCT FROM b.part;

SELECT md5(war_sparse_sketch(account, amount, 30 ORDER BY draw(3, account, 99999))::bytea) = :'serial'
    AS shuffled FROM moves;
SELECT md5(war_union(s)::bytea) = :'serial' AS merged FROM serial_groups;

SET work_mem = '64kB';
SELECT md5 = :'serial' AS little_memory FROM whole;
SET enable_sort = off;
SELECT * FROM same_groups;
RESET enable_sort;
SET enable_hashagg = off;
SELECT * FROM same_groups;
RESET enable_hashagg;
RESET work_mem;

SELECT sets, md5(war_union(s)::bytea) = :'serial' AS grouping_sets
FROM (SELECT grouping(region, amount > 0) AS sets, war_sparse_sketch(account, amount, 30) AS s
      FROM moves GROUP BY CUBE (region, amount > 0)) AS t
GROUP BY 1 ORDER BY 1;

SET enable_partitionwise_aggregate = on;
EXPLAIN (COSTS OFF) SELECT war_sparse_sketch(account, amount, 30) FROM moves;
SELECT md5 = :'serial' AS partitionwise FROM whole;
SELECT * FROM same_groups;
-- Each partition sees one k, so only the combine function can notice.
SELECT error_of('SELECT war_sparse_sketch(account, amount, 30 + region) FROM moves');
RESET enable_partitionwise_aggregate;

CALL favour_parallel_plans();
EXPLAIN (COSTS OFF) SELECT war_sparse_sketch(account, amount, 30) FROM moves;
SELECT md5 = :'serial' AS parallel FROM whole;
SELECT * FROM same_groups;
EXPLAIN (COSTS OFF) SELECT war_union(s) FROM serial_groups;
SELECT md5(war_union(s)::bytea) = :'serial' AS parallel_union FROM serial_groups;
SET parallel_leader_participation = off;
SELECT md5 = :'serial' AS workers_only FROM whole;
SELECT war_describe(war_sparse_sketch(account, amount, 30)) ->> 'form' AS no_rows,
       war_recover_agg(account, amount, 30) FROM moves WHERE amount > 1e9;

-- These two share one state, so neither final function may spoil it.
SELECT war_is_zero(war_sparse_sketch(account, amount - amount, 3)),
       war_recover_agg(account, amount - amount, 3) FROM moves;
