"""What a benchmark measures: a case beside its baseline, from the same run."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Result:
    case: str
    value: float
    baseline: str
    baseline_value: float
    # "faster": baseline / value is at least the target. "times": value / baseline is at most the
    # target. "more": value - baseline is at most the target.
    relation: Literal["faster", "times", "more"]
    target: float | None = None
    unit: Literal["seconds", "bytes"] = "seconds"
    # Whether the chart shows it.
    charted: bool = False

    @property
    def figure(self) -> float:
        if self.relation == "faster":
            return self.baseline_value / self.value
        if self.relation == "times":
            return self.value / self.baseline_value
        return self.value - self.baseline_value

    @property
    def met(self) -> bool:
        if self.target is None:
            return True
        if self.relation == "faster":
            return self.figure >= self.target
        return self.figure <= self.target

    def amount(self, value: float) -> str:
        units = [(1e-9, "ns"), (1e-6, "µs"), (1e-3, "ms"), (1.0, "s")]
        if self.unit == "bytes":
            units = [(1.0, "B"), (1e3, "kB"), (1e6, "MB")]
        size, name = max([unit for unit in units if unit[0] <= abs(value)], default=units[0])
        return f"{three_digits(value / size)} {name}"

    def phrase(self, figure: float) -> str:
        if self.relation == "more":
            return f"{self.amount(figure)} more"
        if self.relation == "times":
            return f"{three_digits(figure)}x"
        return f"{three_digits(figure)}x " + ("faster" if figure >= 1 else "as fast")

    def cells(self) -> list[str]:
        target = ""
        if self.target is not None:
            bound = "≥" if self.relation == "faster" else "≤"
            target = f"{bound} {self.phrase(self.target)}" + ("" if self.met else ", **missed**")
        baseline = f"{self.baseline}: {self.amount(self.baseline_value)}"
        return [self.case, self.amount(self.value), baseline, self.phrase(self.figure), target]


def three_digits(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"


def table(results: list[Result]) -> str:
    rows = [["Case", "Median", "Baseline", "Result", "Target"], ["---"] * 5]
    rows += [result.cells() for result in results]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)
