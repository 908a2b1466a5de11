-- A window frame's sketch has the bytes of one built from the frame's rows alone.
\pset format unaligned

CREATE TABLE events AS
    SELECT g AS at, CASE WHEN g % 17 = 0 THEN NULL WHEN g % 41 = 0 THEN g::bigint << 30 ELSE g % 7 END AS key,
           CASE WHEN g % 13 = 0 THEN NULL WHEN g % 29 = 0 THEN 0.001 ELSE draw(1, g, 9) - 4 END AS weight
    FROM generate_series(1, 120) AS g;

SELECT options, count(*), bool_and(sliding::bytea = (
           SELECT war_sparse_sketch(key, weight, 9, options) FROM events
           WHERE at BETWEEN w.at - 5 AND w.at + 1)::bytea) AS sliding,
       bool_and(growing::bytea = (
           SELECT war_sparse_sketch(key, weight, 9, options) FROM events WHERE at <= w.at)::bytea) AS growing
FROM (SELECT at, options,
             war_sparse_sketch(key, weight, 9, options) OVER (o ROWS BETWEEN 5 PRECEDING AND 1 FOLLOWING) AS sliding,
             war_sparse_sketch(key, weight, 9, options) OVER o AS growing
      FROM events, unnest(ARRAY['{}', compact()]) AS options
      WINDOW o AS (PARTITION BY options ORDER BY at)) AS w
GROUP BY 1 ORDER BY 1;

SELECT at, war_recover_agg(key, weight, 2) OVER (ORDER BY at ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING)
FROM events WHERE at BETWEEN 27 AND 32;

-- Frames that grow past 4,096 rows and shrink again, as peer groups of uneven size come and go.
CREATE TABLE days AS
    SELECT day, draw(day, g, 20000) AS key, g % 5 - 2 AS weight
    FROM unnest('{3000,2000,2500,4200,100,90,5000,10,10,10}'::int[]) WITH ORDINALITY AS t(size, day),
         generate_series(1, size) AS g;
SELECT day, war_describe(s) ->> 'form' AS form,
       s::bytea = (SELECT war_sparse_sketch(key, weight, 5) FROM days WHERE day BETWEEN w.day - 2 AND w.day)::bytea AS same
FROM (SELECT day, key, first, war_sparse_sketch(key, weight, 5) OVER (ORDER BY day GROUPS 2 PRECEDING) AS s
      FROM (SELECT *, row_number() OVER (PARTITION BY day) = 1 AS first FROM days) AS numbered OFFSET 0) AS w
WHERE first ORDER BY day;

-- The same for unions, whose members differ in capacity, scale and form.
CREATE TABLE daily AS
    SELECT day, war_sparse_sketch(key, weight * CASE day WHEN 4 THEN 0.5 ELSE 1 END, 5 + day % 3) AS s
    FROM days GROUP BY day
    UNION ALL SELECT 11, war_sparse_sketch(1, 1) FILTER (WHERE false)
    UNION ALL SELECT 12, war_sparse_empty(9, compact())
    UNION ALL SELECT g, war_add(war_sparse_empty(9), g, g) FROM generate_series(13, 17) AS g;
SELECT count(*), bool_and(u::bytea = (SELECT war_union(s) FROM daily WHERE day BETWEEN w.day - 2 AND w.day)::bytea)
FROM (SELECT day, war_union(s) OVER (ORDER BY day ROWS 2 PRECEDING) AS u FROM daily) AS w;

-- Rows really leave by the inverse transition: each is read twice, not once for every frame.
CREATE SEQUENCE reads;
CREATE FUNCTION counted(key int) RETURNS int LANGUAGE plpgsql STABLE AS
    $$ BEGIN PERFORM nextval('reads'); RETURN key; END $$;
SELECT count(s) FROM (SELECT war_sparse_sketch(counted(g), 5) OVER (ORDER BY g ROWS 49 PRECEDING) AS s
                      FROM generate_series(1, 200) AS g) AS t;
SELECT last_value FROM reads;
DROP TABLE events;
