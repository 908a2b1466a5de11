-- Every account's balance should be the sum of its history.
CREATE VIEW ledger AS
    SELECT aid AS account, abalance AS amount FROM pgbench_accounts
    UNION ALL
    SELECT aid, -delta FROM pgbench_history;

\echo
\echo '== 1. Do the balances agree with the history?'
\echo
\set ECHO queries
SELECT war_is_zero(war_sparse_sketch(account, amount, 100)) AS books_agree FROM ledger;
\set ECHO none

\echo '== 2. Alter three balances, and find them.'
\echo
\set ECHO queries
UPDATE pgbench_accounts SET abalance = abalance + change
FROM (VALUES (4242, 500), (314159, -1), (999999, 70000)) AS t(account, change) WHERE aid = account;
SELECT * FROM war_recover((SELECT war_sparse_sketch(account, amount, 100) FROM ledger));
EXPLAIN (COSTS OFF) SELECT war_sparse_sketch(account, amount, 100) FROM ledger;
\set ECHO none

CREATE FUNCTION median_ms(query text) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
    times float8[];
    started timestamptz;
BEGIN
    FOR run IN 1..5 LOOP
        started := clock_timestamp();
        EXECUTE query;
        times := times || (1000 * extract(epoch FROM clock_timestamp() - started))::float8;
    END LOOP;
    RETURN (SELECT round(percentile_disc(0.5) WITHIN GROUP (ORDER BY t)) FROM unnest(times) AS t);
END $$;

\echo '== 3. What did it cost? (median of five runs)'
\echo
SELECT count(*) AS "rows",
       war_describe(war_sparse_sketch(account, amount, 100)) ->> 'bytes' AS bytes
FROM ledger \gset
SELECT :rows AS "rows", :bytes AS "sketch bytes",
       median_ms('SELECT * FROM war_recover((SELECT war_sparse_sketch(account, amount, 100) FROM ledger))')
           AS "sketch and recover, ms",
       median_ms('SELECT account, sum(amount) FROM ledger GROUP BY 1 HAVING sum(amount) <> 0 ORDER BY 1')
           AS "GROUP BY, ms";
