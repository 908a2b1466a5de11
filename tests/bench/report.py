"""Runs benchmark suites, prints their tables and draws the chart."""

import argparse
import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from chart import draw
from results import Result, table
from suites import kernels, keys, lowrank, rows, sparse, tracking

SUITES: dict[str, Callable[[], Iterator[Result]]] = {
    "sparse": sparse.run,
    "kernels": kernels.run,
    "lowrank": lowrank.run,
    "keys": keys.run,
    "rows": rows.run,
    "tracking": tracking.run,
}
DOCS = Path(__file__).resolve().parents[2] / "docs"


def publish(suite: str, rows: str) -> None:
    """Replaces the table that follows the suite's marker on the performance page."""
    page = DOCS / "performance.md"
    marker = f"<!-- make bench: {suite} -->\n\n"
    text, found = re.subn(rf"{marker}(\|.*\n)*", lambda _: marker + rows, page.read_text())
    if found != 1:
        raise SystemExit(f"{page} has no marker for {suite}")
    page.write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(SUITES)}; all by default")
    parser.add_argument("--publish", action="store_true", help="also write the results to docs/")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(SUITES):
        parser.error(f"no such suite: {', '.join(sorted(unknown))}")

    results: list[Result] = []
    for suite in arguments.suites or SUITES:
        print(f"\n## {suite}\n\n{table([])}", end="", flush=True)
        first = len(results)
        for result in SUITES[suite]():
            results.append(result)
            print(table([result]).splitlines()[-1], flush=True)
        if arguments.publish:
            publish(suite, table(results[first:]))

    if charted := [result for result in results if result.charted]:
        chart = (DOCS if arguments.publish else Path(os.environ["BUILD"])) / "performance.svg"
        chart.write_text(draw(charted))
        print(f"\nThe chart is in {chart}.")
    targets = [result for result in results if result.target is not None]
    print(f"{sum(result.met for result in targets)} of {len(targets)} targets met.")


if __name__ == "__main__":
    main()
