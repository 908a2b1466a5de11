"""What tracking costs writers, and what it saves a comparison."""

import re
import subprocess
from collections.abc import Iterator
from statistics import median

from results import Result
from server import load, sql
from suites.rows import ROWS, customers, diff_seconds


def pgbench(*arguments: str) -> str:
    command = ["pgbench", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def transaction_seconds(database: str) -> float:
    output = pgbench("--client=2", "--time=5", database)
    return 1 / float(re.findall(r"tps = ([\d.]+)", output)[0])


def writers() -> Result:
    for database in ("plain", "tracked"):
        sql(f"CREATE DATABASE {database}")
        pgbench("--initialize", "--scale=10", database)
    sql("CREATE EXTENSION pg_war; SELECT war_track('pgbench_accounts')", "tracked")
    runs = [(transaction_seconds("tracked"), transaction_seconds("plain")) for _ in range(5)]
    tracked, plain = [median(column) for column in zip(*runs)]
    return Result("a pgbench transaction", tracked, "untracked", plain, "faster", 0.8)


def run() -> Iterator[Result]:
    yield writers()
    sql("CREATE DATABASE one")
    # The large table has two columns, to spare the disk; reading a tracked sketch never sees them.
    sizes = {"customers": ROWS, "many": 10 * ROWS}
    many = f"SELECT generate_series(1, {10 * ROWS}) AS id, ''::text AS name"
    for table, query in [("customers", customers(ROWS)), ("many", many)]:
        load(table, query, "one", logged=True)
        sql(f"ALTER TABLE {table} ADD PRIMARY KEY (id); SELECT war_track('{table}')", "one")
    strategy = "STRATEGY file_copy" if int(sql("SHOW server_version_num")) >= 150000 else ""
    sql(f"CREATE DATABASE two TEMPLATE one {strategy}")
    for table, rows in sizes.items():
        sql(f"UPDATE {table} SET name = 'changed'"
            f" WHERE id IN (SELECT generate_series(7, {rows}, {rows // 100}))", "two")

    scan = median(diff_seconds("customers")[0] for _ in range(3))
    runs = [[diff_seconds(table, "--tracked")[0] for table in sizes] for _ in range(15)]
    few, more = [median(column) for column in zip(*runs)]
    yield Result("`--tracked`, 5 million rows", few, "with a scan", scan, "faster", 10)
    yield Result("`--tracked`, 50 million rows", more, "5 million", few, "times", 1)
    sql("DROP DATABASE one WITH (FORCE); DROP DATABASE two WITH (FORCE)")
