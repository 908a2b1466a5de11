"""Matrix sketches beside a plain sum, and their recovery beside a join."""

from collections.abc import Iterator

from results import Result
from server import load, medians, sql

RANK = 10
SIZE = 2000
# A sum of ten outer products.
CHANGE = " + ".join(f"(hashint4(i * 16 + {c}) % 9)::bigint * (hashint4(j * 16 + {c}) % 9)"
                    for c in range(RANK))


def cells(value: str, size: int) -> str:
    return f"""SELECT i, j, ({value})::bigint AS value
        FROM generate_series(1, {size}) AS i, LATERAL (SELECT generate_series(1, {size}) + 0 * i
        AS j) AS line"""


def sketch(table: str, size: int = SIZE) -> str:
    return f"(SELECT war_lowrank_sketch(i, j, value, {size}, {size}, {RANK}) FROM {table})"


def rank_of(table: str) -> str:
    query = f"SELECT war_rank(m) FROM {table}"
    if sql(query) != str(RANK):
        raise SystemExit(f"{table} does not have rank {RANK}")
    return query


def run() -> Iterator[Result]:
    price = "hashint4(i * 4096 + j) % 100000"
    load("prices", cells(price, SIZE))
    load("shuffled_prices", "SELECT * FROM prices ORDER BY hashint4(i * 4096 + j)")
    for case, table, target in [("row order", "prices", 3), ("shuffled", "shuffled_prices", 5)]:
        ours, total = medians([f"SELECT war_is_zero({sketch(table)})",
                               f"SELECT sum(value) FROM {table}"], rounds=7)
        yield Result(f"sketching, {case}", ours, "`sum(value)`", total, "times", target)
    size = float(sql(f"SELECT length({sketch('prices')}::bytea)"))
    yield Result("the sketch", size, "the limit", 2e6, "times", 1, "bytes")

    load("changed", cells(f"{price} + {CHANGE}", SIZE))
    sql(f"CREATE TABLE difference AS SELECT {sketch('changed')} - {sketch('prices')} AS m")
    join = """SELECT count(*) FROM prices AS a FULL JOIN changed AS b USING (i, j)
        WHERE a.value IS DISTINCT FROM b.value"""
    large = round(SIZE * 10**0.5)
    source = f"({cells(CHANGE, large)}) AS t"
    sql(f"CREATE TABLE large_difference AS SELECT {sketch(source, large)} AS m")
    ours, theirs, larger = medians([rank_of("difference"), join, rank_of("large_difference")], 3)
    yield Result("`war_rank`, 4 million cells", ours, "`FULL JOIN`", theirs, "faster", 1,
                 charted=True)
    yield Result("`war_rank`, 40 million cells", larger, "4 million", ours, "times")
    sql("DROP TABLE prices, shuffled_prices, changed")
