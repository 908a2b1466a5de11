-- The database that the golden sketch file was written from, after cases.sql.
CREATE SCHEMA filed;
CREATE TABLE filed.keyed AS SELECT * FROM facts;
ALTER TABLE filed.keyed ADD PRIMARY KEY (id);
CREATE TABLE filed.paired AS SELECT * FROM facts;
ALTER TABLE filed.paired ADD PRIMARY KEY (i, j);
CREATE TABLE filed.keyless AS SELECT * FROM facts;
CREATE TABLE filed.nothing ();
