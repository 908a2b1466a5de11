"""Draws cases beside their baselines, as an SVG bar chart."""

from html import escape

from results import Result

WIDTH, LEFT, RIGHT, ROW, BAR = 860, 250, 250, 46, 16
OURS, THEIRS = "#2b6cb0", "#a0aec0"


def text(x: float, y: float, content: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(content)}</text>'


def bar(y: float, length: float, colour: str, label: str) -> str:
    shape = f'<rect x="{LEFT}" y="{y:.0f}" width="{length:.0f}" height="{BAR}" fill="{colour}"/>'
    return shape + text(LEFT + length + 6, y + BAR - 4, label)


def draw(results: list[Result]) -> str:
    scale = (WIDTH - LEFT - RIGHT) / max(max(r.value, r.baseline_value) for r in results)
    height = ROW * len(results) + 44
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        'font-family="sans-serif" font-size="13" fill="#1a202c">',
        f'<rect width="{WIDTH}" height="{height}" fill="white"/>',
        text(LEFT, 22, "Median time in one process; shorter is better"),
    ]
    for row, result in enumerate(results):
        y = 38 + ROW * row
        ours = f"pg_war: {result.amount(result.value)}, {result.phrase(result.figure)}"
        theirs = f"{result.baseline.replace('`', '')}: {result.amount(result.baseline_value)}"
        parts.append(text(LEFT - 10, y + BAR + 5, result.case.replace("`", ""), "end"))
        parts.append(bar(y, result.value * scale, OURS, ours))
        parts.append(bar(y + BAR + 2, result.baseline_value * scale, THEIRS, theirs))
    return "\n".join([*parts, "</svg>\n"])
