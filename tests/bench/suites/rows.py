"""Row sketches and the command, beside other ways to compare tables."""

import os
import subprocess
import time
from collections.abc import Iterator
from statistics import median
from unittest.mock import patch

from results import Result
from server import load, medians, sql

ROWS = 5_000_000
# The checksum that reladiff sums.
MD5 = "SELECT sum(('x' || substring(md5(t::text), 18))::bit(60)::bigint) FROM {} AS t"


def customers(rows: int) -> str:
    return f"""SELECT g AS id, 'customer ' || hashint8(g) AS name,
        (abs(hashint8(g) % 1000000) / 100.0)::numeric(12, 2) AS amount,
        timestamptz '2026-01-01' + g * interval '1.5 s' AS seen, g % 3 = 0 AS active
        FROM (SELECT generate_series(1::bigint, {rows}) AS g) AS numbers"""


def load_pair(table: str, query: str, rows: int) -> None:
    """The table in databases one and two, with a primary key. 100 rows differ."""
    for database in ("one", "two"):
        sql(f"CREATE DATABASE {database}")
        load(table, query, database)
        sql(f"ALTER TABLE {table} ADD PRIMARY KEY (id)", database)
    sql(f"UPDATE {table} SET name = 'changed' WHERE id % {rows // 100} = 7", "two")


def command_seconds(command: list[str], marker: str) -> tuple[float, str]:
    """Runs a comparison, which must name 100 rows. Returns its time and its messages."""
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.stdout.count(marker) != 100:
        raise SystemExit(f"{command[0]} did not name the 100 rows: {done.stderr}")
    return seconds, done.stderr


def diff_seconds(table: str, *flags: str) -> tuple[float, str]:
    command = ["pg_war", "diff", "one", "two", "-t", table, "--format", "json", *flags]
    return command_seconds(command, '"changed"')


def end_to_end() -> Iterator[Result]:
    load_pair("customers", customers(ROWS), ROWS)
    for database in ("one", "two"):
        sql("CREATE EXTENSION pgcmp", database)
    source = f"DBI:Pg:host={os.environ['PGHOST']};dbname="
    comparator = ["pg_comparator", f"--source-1={source}one", f"--source-2={source}two",
                  "pgsql://postgres@/one/customers", "pgsql://postgres@/two/customers"]
    runs = [(diff_seconds("customers"), command_seconds(comparator, "UPDATE")) for _ in range(3)]
    ours, theirs = [median(seconds for seconds, _ in column) for column in zip(*runs)]
    yield Result("`pg_war diff`, 5 million rows", ours, "`pg_comparator`", theirs, "faster", 3,
                 charted=True)
    moved = float(runs[0][0][1].split("Moved ")[1].split()[0]) * 1000
    yield Result("bytes moved a side", moved, "the limit", 2e6, "times", 1, "bytes")


def run() -> Iterator[Result]:
    # Both tools make new connections, so they get the server with the default shared buffers.
    with patch.dict(os.environ, PGHOST=os.environ["STOCK_SERVER"].removeprefix("host=")):
        yield from end_to_end()
    sketch = "SELECT war_is_zero(war_row_sketch(id, t, 100)) FROM {} AS t"
    load("customers", customers(ROWS))
    ours, md5 = medians([sketch.format("customers"), MD5.format("customers")], 3)
    yield Result("`war_row_sketch`, integer key", ours, "sum of md5", md5, "faster", 4,
                 charted=True)
    load("by_uuid", "SELECT md5(id::text)::uuid AS id, name, amount, seen, active FROM customers")
    ours, md5 = medians([sketch.format("by_uuid"), MD5.format("by_uuid")], 3)
    yield Result("`war_row_sketch`, uuid key", ours, "sum of md5", md5, "times", 2)
    sql("DROP TABLE customers, by_uuid")
