"""The sparse aggregate beside the queries that it replaces."""

import os
from collections.abc import Iterator
from statistics import median

from results import Result
from server import load, medians, peak_memory, seconds, sql

ROWS = 10_000_000
SEQUENTIAL = f"""SELECT g::bigint AS key, (g % 1000 - 500)::bigint AS weight
    FROM generate_series(1, {ROWS}) AS g"""
SUM = "SELECT sum(weight) FROM sequential"


def sketch(table: str, k: int = 100) -> str:
    return f"SELECT war_is_zero(war_sparse_sketch(key, weight, {k})) FROM {table}"


def group_by(table: str) -> str:
    """Counts the result, so that the time to send it is left out."""
    return f"""SELECT count(*) FROM (SELECT key, sum(weight) AS total FROM {table}
        GROUP BY key HAVING sum(weight) <> 0 ORDER BY key) AS totals"""


def sequential() -> Iterator[Result]:
    load("sequential", SEQUENTIAL)
    sql("CREATE EXTENSION hll")
    ours, large_k, total, hll = medians([
        sketch("sequential"),
        sketch("sequential", 10000),
        SUM,
        "SELECT hll_cardinality(hll_add_agg(hll_hash_bigint(key))) FROM sequential",
    ], rounds=7)
    yield Result("sequential keys", ours, "`sum(weight)`", total, "times", 2)
    yield Result("sequential keys", ours, "`hll_add_agg`", hll, "times")
    yield Result("sequential keys, k = 10,000", large_k, "k = 100", ours, "times", 1.5)
    yield from two_processes("shared buffers", "postgres", None)
    yield against_group_by("sequential keys", "sequential", 5)

    stock = os.environ["STOCK_SERVER"]
    load("sequential", SEQUENTIAL, stock)
    yield from two_processes("page cache", stock, 1.6)


def two_processes(cache: str, database: str, target: float | None) -> Iterator[Result]:
    queries = [
        f"SET max_parallel_workers_per_gather = {workers}; {query}"
        for query in (sketch("sequential"), SUM)
        for workers in (0, 1)
    ]
    one, two, sum_one, sum_two = medians(queries, 9, database)
    yield Result(f"two processes, {cache}", two, "one process", one, "faster", target)
    yield Result("the same for `sum(weight)`", sum_two, "one process", sum_one, "faster")


def against_group_by(case: str, table: str, target: float) -> Result:
    ours, theirs = medians([sketch(table), group_by(table)], rounds=3)
    sql(f"DROP TABLE {table}")
    return Result(case, ours, "`GROUP BY`", theirs, "faster", target, charted=True)


def shuffled(accounts: int, target: float) -> Result:
    load("shuffled", f"""SELECT abs(hashint8extended(g, 0) % {accounts}) AS key,
        (g % 1000 - 500)::bigint AS weight FROM generate_series(1, {ROWS}) AS g""")
    case = f"{accounts // 1_000_000} million accounts in random order"
    return against_group_by(case, "shuffled", target)


def generated() -> Iterator[Result]:
    def measure(rows: int) -> tuple[float, float]:
        source = f"(SELECT generate_series(1::bigint, {rows}) AS key, 3::bigint AS weight) AS t"
        return peak_memory(sketch(source))

    runs = [measure(ROWS) + measure(10 * ROWS) for _ in range(3)]
    few, few_bytes, many, many_bytes = [median(column) for column in zip(*runs)]
    yield Result("100 million generated rows", many, "10 million", few, "times", 11)
    yield Result("their peak memory", many_bytes, "10 million", few_bytes, "times", 1.1, "bytes")


def first_sketch() -> Result:
    """5,000 rows on 500 keys from the whole 32-bit range, which need most of the hash key."""
    load("spread", "SELECT hashint4(g % 500) AS key, 1 AS weight FROM generate_series(1, 5000) g")
    runs = [seconds([sketch("spread")] * 2) for _ in range(9)]
    first, second = [median(column) for column in zip(*runs)]
    return Result("first sketch in a connection", first, "the second", second, "more", 0.05)


def losses() -> Iterator[Result]:
    load("scattered", """SELECT hashint8extended(g, 0) AS key, 1::bigint AS weight
        FROM generate_series(1, 10000) AS g""")
    ours, theirs = medians([sketch("scattered"), group_by("scattered")], rounds=3)
    yield Result("10,000 scattered 64-bit keys", ours, "`GROUP BY`", theirs, "times")
    sizes = sql("""SELECT length(war_sparse_sketch(key, weight, 100)::bytea),
        pg_table_size('spread') FROM spread""").split("|")
    size, table = map(float, sizes)
    yield Result("a sketch of 5,000 rows", size, "the table", table, "times", unit="bytes")


def run() -> Iterator[Result]:
    yield from sequential()
    yield shuffled(1_000_000, 3)
    yield shuffled(10_000_000, 1)
    yield from generated()
    yield first_sketch()
    yield from losses()
