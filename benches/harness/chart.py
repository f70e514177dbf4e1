"""The chart of speed-ups: a row for each suite, a dot for each case, on a logarithmic axis."""

import math
from html import escape

from .results import OURS, Result, geometric_mean
from .tables import mean_cell, speedup_cell

WIDTH, LEFT, RIGHT, TOP, ROW = 880, 190, 750, 74, 34
INK, GRID, FASTER, SLOWER = "#24292f", "#d8dee4", "#0969da", "#cf222e"


def text(x: float, y: float, anchor: str, words: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}"{style}>{escape(words)}</text>'


def line(x: float, top: float, bottom: float, colour: str, width: int) -> str:
    return f'<path d="M{x:.1f} {top}V{bottom}" stroke="{colour}" stroke-width="{width}"/>'


def chart(suites: dict[str, list[Result]]) -> str:
    rows = {
        suite: points
        for suite, results in suites.items()
        if (points := [(speedup, r) for r in results if (speedup := r.speedup())])
    }
    speedups = [1, *(speedup for points in rows.values() for speedup, _ in points)]
    low, high = math.log(min(speedups) / 1.3), math.log(max(speedups) * 1.3)
    bottom = TOP + ROW * len(rows)

    def place(speedup: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log(speedup) - low) / (high - low)

    legend = "Dot: a case (hollow: a lower bound). Bar: the geometric mean."
    font = f'font-family="sans-serif" font-size="13" fill="{INK}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 34}" {font}>',
        '<rect width="100%" height="100%" fill="#fff"/>',
        text(16, 26, "start", "Speed-up over the fastest peer", ' font-size="17"'),
        text(16, 48, "start", legend),
        text(WIDTH - 16, TOP - 6, "end", "Mean"),
    ]
    for tick in (0.01, 0.1, 0.3, 1, 3, 10, 30, *(10**power for power in range(2, 7))):
        if low <= math.log(tick) <= high:
            parts.append(line(place(tick), TOP, bottom, INK if tick == 1 else GRID, 1))
            parts.append(text(place(tick), bottom + 18, "middle", f"{tick:,}×"))
    for index, (suite, points) in enumerate(rows.items()):
        y = TOP + ROW * index + ROW // 2
        parts.append(text(LEFT - 12, y + 4, "end", suite))
        for speedup, result in points:
            colour = FASTER if speedup >= 1 else SLOWER
            parts.append(
                f'<circle cx="{place(speedup):.1f}" cy="{y}" r="4.5" stroke="{colour}"'
                f' fill="{colour}" fill-opacity="{0 if result.is_lower_bound() else 0.45}">'
                f"<title>{escape(f'{result.case}: {speedup_cell(result)}')}</title></circle>"
            )
        mean = geometric_mean([speedup for speedup, _ in points])
        parts.append(line(place(mean), y - 11, y + 11, INK, 3))
        parts.append(text(WIDTH - 16, y + 4, "end", mean_cell(suites[suite], OURS)))
    return "\n".join((*parts, "</svg>\n"))
