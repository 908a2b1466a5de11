\echo '== 4. A forger who has read the source moves money between 512 accounts, in a pattern'
\echo '      that the syndrome cannot see.'
\echo
SELECT war_sparse_sketch(account, amount, 100) AS before FROM ledger \gset
\set ECHO queries
UPDATE pgbench_accounts SET abalance = abalance + CASE WHEN aid < 1280 THEN 1000 ELSE -1000 END
WHERE aid BETWEEN 1024 AND 1535;
\set ECHO none
SELECT war_sparse_sketch(account, amount, 100) AS after FROM ledger \gset

-- In the stored format the syndrome starts after byte 68, and the digest runs up to the checksum.
\echo
SELECT substr(a, 69, 16 * 202) = substr(b, 69, 16 * 202) AS "same syndrome",
       substr(a, 69 + 16 * 202, length(a) - 100 - 16 * 202)
           = substr(b, 69 + 16 * 202, length(b) - 100 - 16 * 202) AS "same FHE digest"
FROM (SELECT :'before'::bytea, :'after'::bytea) AS t(a, b);

\echo 'The syndrome still decodes to the three accounts above. The digest refuses that answer:'
\echo
\set ECHO queries
\set ON_ERROR_STOP off
SELECT * FROM war_recover((SELECT war_sparse_sketch(account, amount, 100) FROM ledger));
\set ON_ERROR_STOP on
\set ECHO none
\echo SQLSTATE :LAST_ERROR_SQLSTATE
\echo
\set ECHO queries
SELECT count(*) AS accounts_found
FROM war_recover((SELECT war_sparse_sketch(account, amount, 1000) FROM ledger));
