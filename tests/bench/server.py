"""Timing queries on the benchmark's server."""

import re
import subprocess
from statistics import median


def sql(script: str, database: str = "postgres") -> str:
    """Runs a psql script in a new connection, and returns its output."""
    command = ["psql", "-X", "-q", "-A", "-t", "-v", "ON_ERROR_STOP=1", database]
    done = subprocess.run(command, input=script, stdout=subprocess.PIPE, text=True, check=True)
    return done.stdout.strip()


def load(table: str, query: str, database: str = "postgres", logged: bool = False) -> None:
    """Creates a table, frozen and cached."""
    sql(
        f"""SET client_min_messages = warning;
        CREATE EXTENSION IF NOT EXISTS pg_war; CREATE EXTENSION IF NOT EXISTS pg_prewarm;
        CREATE {'' if logged else 'UNLOGGED'} TABLE {table} AS {query};
        VACUUM (FREEZE, ANALYZE) {table}; SELECT pg_prewarm('{table}');""",
        database,
    )


def seconds(statements: list[str], database: str = "postgres") -> list[float]:
    """The time that a client waits for each statement, all in one new connection."""
    script = "".join(f"{statement};\n" for statement in statements)
    output = sql(f"SET client_min_messages = warning;\n\\o /dev/null\n\\timing\n{script}", database)
    return [float(ms) / 1000 for ms in re.findall(r"^Time: ([\d.]+) ms", output, re.MULTILINE)]


def medians(queries: list[str], rounds: int = 5, database: str = "postgres") -> list[float]:
    """Each query's median time. They take turns, so that a busy moment hits them all alike.

    A query may start with other statements, which are not timed.
    """
    parts = [query.split(";") for query in queries]
    times = iter(seconds([statement for part in parts for statement in part] * rounds, database))
    samples = [[[next(times) for _ in part][-1] for part in parts] for _ in range(rounds)]
    return [median(column) for column in zip(*samples)]


def peak_memory(query: str) -> tuple[float, float]:
    """The query's time in a new connection, and that process's peak memory in bytes."""
    output = sql(
        f"\\timing\n{query};\n\\timing\n"
        "SELECT substring(pg_read_file('/proc/self/status') FROM 'VmHWM:\\s*(\\d+)');"
    ).splitlines()
    return float(output[-2].split()[1]) / 1000, float(output[-1]) * 1024
