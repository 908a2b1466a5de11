-- The rule: recovery returns the rows of GROUP BY ... HAVING sum <> 0, or WR001 past k.
\pset format unaligned

-- `entries` keys are left over; `churn` more rows are inserted and then deleted.
CREATE FUNCTION ledger(seed int, entries int, churn int, spread bigint, unit numeric)
RETURNS TABLE (key bigint, weight numeric) LANGUAGE sql AS $$
    SELECT key, weight FROM (
        SELECT nullif(i * spread + draw(seed, i, spread), spread + draw(seed, 1, spread) + seed % 2)
                   * (1 - i % 2 * 2),
               (1 + draw(seed, -i, 1000)) * (1 - draw(seed + 1, i, 2) * 2) * unit
        FROM generate_series(1, entries) AS i
        UNION ALL
        SELECT draw(seed + 2, i, 50 * spread) - 25 * spread, sign * draw(seed + 3, i, 1000) * unit
        FROM generate_series(1, churn) AS i, unnest('{1,-1}'::int[]) AS sign
        UNION ALL
        SELECT 77, NULL
    ) AS t(key, weight) ORDER BY draw(seed, (weight * 1000 / unit)::bigint + key, 1000000)
$$;

CREATE FUNCTION rule_holds(seed int, k int, entries int, churn int, spread bigint, unit numeric,
                           OUT form text, OUT outcome text) LANGUAGE plpgsql AS $$
DECLARE
    sketch war_sparse;
    expected war_entry[];
    actual war_entry[];
BEGIN
    SELECT war_sparse_sketch(key, weight, k) INTO sketch FROM ledger(seed, entries, churn, spread, unit);
    form := war_describe(sketch) ->> 'form';
    expected := ARRAY(SELECT (key, sum(weight))::war_entry FROM ledger(seed, entries, churn, spread, unit)
                      GROUP BY key HAVING sum(weight) <> 0 ORDER BY key);
    ASSERT cardinality(expected) = entries;
    ASSERT war_is_recoverable(sketch) = (entries <= k) AND war_is_zero(sketch) = (entries = 0);
    ASSERT (SELECT entries BETWEEN lower AND upper AND estimate BETWEEN lower AND upper
                   AND (exact OR entries > k) FROM war_distinct(sketch));
    actual := ARRAY(SELECT (key, total)::war_entry FROM war_recover(sketch));
    ASSERT actual = (SELECT war_recover_agg(key, weight, k) FROM ledger(seed, entries, churn, spread, unit));
    outcome := CASE WHEN actual = expected AND entries <= k THEN 'recovered' ELSE 'WRONG' END;
EXCEPTION WHEN SQLSTATE 'WR001' THEN
    outcome := CASE WHEN entries > k THEN 'refused' ELSE 'WRONGLY REFUSED' END;
END $$;

SELECT form, outcome, count(*)
FROM (SELECT row_number() OVER ()::int AS seed, *
      FROM unnest('{1,2,10,100}'::int[]) AS k, unnest(ARRAY[0, 1, k - 1, k, k + 1, 25 * k]) AS entries,
           unnest('{0,2100}'::int[]) AS churn,
           (VALUES (3, 1), (500, 0.01), (2000, 1e15)) AS t(spread, unit)) AS cases,
     rule_holds(seed, k, entries, churn, spread, unit)
GROUP BY 1, 2 ORDER BY 1, 2;

-- The same for every scheme and key type. Key number i of each type: the first few are the awkward ones.
CREATE FUNCTION nth(i int, bigint) RETURNS bigint LANGUAGE sql RETURN i * 7 * (1 - i % 2 * 2);
CREATE FUNCTION nth(i int, uuid) RETURNS uuid LANGUAGE sql
    RETURN (CASE i WHEN 1 THEN repeat('0', 32) WHEN 2 THEN repeat('f', 32) ELSE md5(i::text) END)::uuid;
CREATE FUNCTION nth(i int, text) RETURNS text LANGUAGE sql
    RETURN CASE WHEN i < 40 THEN repeat('a', i - 1) WHEN i = 40 THEN repeat('é', 512) ELSE 'ü' || i END;
CREATE FUNCTION nth(i int, bytea) RETURNS bytea LANGUAGE sql
    RETURN CASE WHEN i < 40 THEN decode(repeat('00', i - 1), 'hex') ELSE int4send(i) || '\x0100' END;

CREATE FUNCTION rule_holds(witness anyelement, options jsonb, k int, entries int, churn int,
                           OUT form text, OUT outcome text) LANGUAGE plpgsql AS $$
DECLARE
    sketch war_sparse;
    expected text;
    actual text;
BEGIN
    WITH t(key, weight) AS (
        SELECT nth(nullif(i, 3), witness), (1 + draw(k, i, 999)) * 0.5 FROM generate_series(1, entries) AS i
        UNION ALL
        SELECT nth(i, witness), sign * draw(k, i, 99) FROM generate_series(1, churn) AS i, unnest('{1,-1}'::int[]) AS sign)
    SELECT (SELECT war_sparse_sketch(key, weight, k, options) FROM t),
           ARRAY(SELECT (key, trim_scale(sum(weight))) FROM t GROUP BY key HAVING sum(weight) <> 0 ORDER BY key)
    INTO sketch, expected;
    form := war_describe(sketch) ->> 'form';
    actual := ARRAY(SELECT (key, trim_scale(total)) FROM war_recover(sketch, witness));
    outcome := CASE WHEN actual = expected AND entries <= k THEN 'recovered' ELSE 'WRONG' END;
EXCEPTION WHEN SQLSTATE 'WR001' THEN
    outcome := CASE WHEN entries > k THEN 'refused' ELSE 'WRONGLY REFUSED' END;
END $$;

SELECT keys, form, outcome, count(*)
FROM unnest('{1,45}'::int[]) AS k, unnest(ARRAY[0, 1, k - 1, k, k + 1, 20 * k]) AS entries,
     unnest('{5,2100}'::int[]) AS churn, LATERAL (
    SELECT 'gsw', * FROM rule_holds(NULL::bigint, '{"scheme": "gsw"}', k, entries, churn) UNION ALL
    SELECT 'sis', * FROM rule_holds(NULL::bigint, '{"scheme": "sis"}', k, entries, churn) UNION ALL
    SELECT 'counts', * FROM rule_holds(NULL::bigint, '{"scheme": "sis", "counts": true}', k, entries, churn) UNION ALL
    SELECT 'uuid', * FROM rule_holds(NULL::uuid, '{}', k, entries, churn) UNION ALL
    SELECT 'text', * FROM rule_holds(NULL::text COLLATE "C", '{}', k, entries, churn) UNION ALL
    SELECT 'bytea', * FROM rule_holds(NULL::bytea, '{}', k, entries, churn)) AS t(keys)
GROUP BY 1, 2, 3 ORDER BY 1, 2, 3;

-- One key, 2^16 times.
SELECT war_recover(war_sparse_sketch(7, 1)), war_recover(war_sparse_sketch(7, 1, 1, '{"scheme": "gsw"}')),
       war_recover(war_sparse_sketch(7, 1, 1, '{"scheme": "sis"}')), war_recover(war_sparse_sketch('', 1), NULL::text),
       war_recover(war_sparse_sketch('\x00'::bytea, 1), NULL::bytea),
       war_recover(war_sparse_sketch(nth(1, NULL::uuid), 1), NULL::uuid)
FROM generate_series(1, 65536);

-- The extremes of the keys, totals beyond 64 bits, the NULL key and a NULL weight.
CREATE TABLE edges (key bigint, weight numeric);
INSERT INTO edges VALUES (-9223372036854775808, 1), (9223372036854775807, -2), (NULL, 3), (NULL, 4),
    (0, 9223372036854775807), (0, 9223372036854775807), (0, 3e25), (-1, -1e20), (5, NULL);
SELECT * FROM war_recover((SELECT war_sparse_sketch(key, weight, 5) FROM edges));
SELECT * FROM war_recover((SELECT war_sparse_sketch(key, weight, 5, compact()) FROM edges));
SELECT war_is_recoverable(war_sparse_sketch(key, weight, 4)) AS explicit,
       war_is_recoverable(war_sparse_sketch(key, weight, 4, compact())) AS compact FROM edges;

-- Every type of key and weight, domains included, without casts and with the same bytes.
CREATE DOMAIN cents AS integer;
SELECT count(DISTINCT s::bytea) FROM (
    SELECT unnest(ARRAY[war_sparse_sketch(g::int2, 1::int2, 9::int2), war_sparse_sketch(g, 1, 9),
                        war_sparse_sketch(g::int8, 1::int8, 9::int8), war_sparse_sketch(g, 9),
                        war_sparse_sketch(g::cents, 1::cents, 9), war_sparse_sketch(g, 1.000, 9)])
    FROM generate_series(1, 5000) AS g) AS t(s);
SELECT war_recover_agg(NULL, 2, 1), war_recover_agg(1, NULL, 1);

-- Numeric weights of every layout are exact.
SELECT count(*), bool_and(total = weight) AS exact
FROM (SELECT (digits || 'e' || power)::numeric
      FROM unnest('{1,-7,10,12345,9999,10000,-100020003,123456789012345678}'::text[]) AS digits,
           unnest('{-16383,-400,-70,-9,-8,-5,-4,-3,-2,-1,0,1,4,9}'::int[]) AS power) AS t(weight),
     war_recover(war_add(war_sparse_empty(1, compact()), 1, weight));

-- A finer weight or sketch rescales what came before.
SELECT * FROM war_recover(war_add(war_add(war_sparse_empty(3, compact()), 1, 5), 2, 0.25)
                          - war_add(war_sparse_empty(3), NULL, 0.001));

-- The forgery: the syndrome is all zeros, as for no rows at all, and only the digest can tell.
CREATE TABLE forged AS
    SELECT scheme, war_sparse_sketch(g, CASE WHEN g < 4096 THEN 1 ELSE -1 END, 100, jsonb_build_object('scheme', scheme)) AS s
    FROM generate_series(0, 8191) AS g, unnest('{rlwe,gsw,sis}'::text[]) AS scheme GROUP BY scheme;
SELECT scheme, rtrim(encode(substr(s::bytea, 69, 202 * 16), 'hex'), '0') = '' AS zero_syndrome,
       war_is_zero(s), war_is_recoverable(s), (war_distinct(s)).*, error_of(format('SELECT war_recover(%L::war_sparse)', s))
FROM forged ORDER BY scheme;
