"""The kernels and the decoder, timed by Google Benchmark."""

import json
import os
import subprocess
from collections.abc import Iterator
from statistics import median

from results import Result


def measure(pattern: str, repetitions: int) -> dict[str, float]:
    """The median seconds an item of each benchmark that matches."""
    command = [
        f"{os.environ['BUILD']}/kernel_benchmarks",
        f"--benchmark_filter={pattern}",
        f"--benchmark_repetitions={repetitions}",
        "--benchmark_enable_random_interleaving=true",
        "--benchmark_min_time=0.2",
        "--benchmark_format=json",
    ]
    report = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    samples: dict[str, list[float]] = {}
    for entry in report["benchmarks"]:
        if entry.get("error_occurred"):
            raise SystemExit(f"{entry['name']}: {entry['error_message']}")
        if entry["run_type"] == "iteration":
            samples.setdefault(entry["name"], []).append(1 / entry["items_per_second"])
    return {name: median(times) for name, times in samples.items()}


def run() -> Iterator[Result]:
    # FLINT needs most of a minute at k = 10,000, so that case runs once.
    slow = "decode_with_flint/10000"
    time = measure(f"-{slow}", 7) | measure(slow, 1)

    block = time["dense_block/vector"]
    yield Result("a hash block", block, "portable path", time["dense_block/portable"], "faster", 3)
    yield Result("a key alone at depth 7", time["lone_key/8"], "dense block", block, "times", 8)
    cold = time["lone_key/1000"]
    yield Result("the same, missing the key cache", cold, "dense block", block, "times")

    small = time["scattered_syndrome/100"]
    for k, limit in [(1000, None), (10000, 4)]:
        row = time[f"scattered_syndrome/{k}"]
        yield Result(f"syndrome, a scattered row, k = {k:,}", row, "k = 100", small, "times", limit)

    for k, gain in [(1000, 8), (10000, 15)]:
        ours, flint = time[f"decode_syndrome/{k}"], time[f"decode_with_flint/{k}"]
        yield Result(f"decoding {k:,} entries", ours, "FLINT", flint, "faster", gain)
    hundred, thousand = time["decode_syndrome/100"], time["decode_syndrome/1000"]
    yield Result("decoding 100 entries", hundred, "1,000 entries", thousand, "times")

    roomy, tight = time["recover/10/10000"], time["recover/10/10"]
    yield Result("recovering 10 entries, k = 10,000", roomy, "k = 10", tight, "times", 3)
    overfull, full = time["recover/5000/1000"], time["recover/1000/1000"]
    yield Result("refusing 5,000 entries, k = 1,000", overfull, "recovering", full, "times", 1)
