"""Results as rows of text, for the terminal and for Markdown."""

from collections.abc import Sequence

from .results import (
    AVX2,
    DONE,
    OURS,
    PEERS,
    POLLED,
    PORTABLE,
    STOPPED,
    Result,
    Timing,
    geometric_mean,
)

TITLES = {name: name.upper() for name in (AVX2, *PEERS)} | {"singular": "Singular"}
SPEED_HEADER = (
    *("Suite", "Cases", "Mean speed-up", "Worst case", "AVX2 only (worst)"),
    *("Portable kernels (worst)", "Over baseline (worst)"),
)
RESOURCES_HEADER = (
    "Suite",
    "Peak memory",
    "Most over FLINT's",
    "Longest poll gap",
    "Callback cost",
)
COMPARED_BYTES = 2**20
"""Smaller peaks are not compared with FLINT's, whose stack and cached integers go uncounted."""


def figure(value: float) -> str:
    """Up to three significant digits, without an exponent."""
    places = 0 if value >= 99.95 else 1 if value >= 9.995 else 2 if value >= 0.05 else 4
    return f"{value:.{places}f}"


def duration(seconds: float) -> str:
    units = ((1, "s"), (1e-3, "ms"), (1e-6, "µs"))
    scale, unit = next((pair for pair in units if seconds >= pair[0]), (1e-9, "ns"))
    return f"{figure(seconds / scale)} {unit}"


def size(count: int) -> str:
    return f"{figure(count / 2**20)} MiB" if count >= 2**20 else f"{figure(count / 1024)} KiB"


def time_cell(timing: Timing | None) -> str:
    if timing is None:
        return "-"
    if timing.status not in (DONE, STOPPED):
        return timing.status.upper()
    return (">" if timing.status == STOPPED else "") + duration(timing.seconds)


def peak_cell(timing: Timing | None) -> str:
    if timing is None or not timing.peak:
        return "-"
    return (">" if timing.status == STOPPED else "") + size(timing.peak)


def speedup_cell(result: Result) -> str:
    speedup = result.speedup()
    return f"{'>' if result.is_lower_bound() else ''}{figure(speedup)}" if speedup else "-"


def case_header(systems: Sequence[str]) -> list[str]:
    header = ["Case", *(TITLES.get(system, system) for system in systems)]
    header += ["Speed-up", "Memory", "FLINT's"]
    return header + ["Poll gap"] * (POLLED in systems)


def case_row(result: Result, systems: Sequence[str]) -> list[str]:
    row = [result.case, *(time_cell(result.timings.get(system)) for system in systems)]
    row += [speedup_cell(result), *(peak_cell(result.timings.get(s)) for s in (OURS, "flint"))]
    if POLLED in systems:
        row.append(duration(result.timings[POLLED].gap) if result.seconds(POLLED) else "-")
    return row


def mean_cell(results: Sequence[Result], system: str) -> str:
    """Says so when the system or the peers have no time for some case."""
    speedups = [speedup for result in results if (speedup := result.speedup(system))]
    if not speedups:
        return "-"
    bound = ">" if any(result.is_lower_bound() for result in results) else ""
    partial = f" on {len(speedups)}" if len(speedups) < len(results) else ""
    return bound + figure(geometric_mean(speedups)) + partial


def memory_cell(results: Sequence[Result]) -> str:
    """The largest ratio of pfact's peak to FLINT's."""
    large = (r for r in results if r.memory_ratio() and r.timings[OURS].peak >= COMPARED_BYTES)
    worst = max(large, key=lambda result: result.memory_ratio() or 0, default=None)
    if worst is None:
        return "-"
    bound = "" if worst.seconds("flint") else "<"
    return f"{bound}{figure(worst.memory_ratio() or 0)} ({worst.case})"


def baseline_cell(results: Sequence[Result]) -> str:
    gains = {result.case: gain for result in results if (gain := result.gain())}
    if not gains:
        return "-"
    worst = min(gains, key=gains.__getitem__)
    return f"{figure(geometric_mean([*gains.values()]))} ({figure(gains[worst])}, {worst})"


def kernels_cell(results: Sequence[Result], system: str) -> str:
    worst = min(filter(None, (result.speedup(system) for result in results)), default=None)
    return f"{mean_cell(results, system)} ({figure(worst)})" if worst else "-"


def worst_case(results: Sequence[Result]) -> Result | None:
    compared = (result for result in results if result.speedup())
    return min(compared, key=lambda result: result.speedup() or 0, default=None)


def speed_row(results: Sequence[Result]) -> list[str]:
    worst = worst_case(results)
    return [
        *(str(len(results)), mean_cell(results, OURS)),
        f"{speedup_cell(worst)} ({worst.case})" if worst else "-",
        *(kernels_cell(results, AVX2), kernels_cell(results, PORTABLE), baseline_cell(results)),
    ]


def resources_row(results: Sequence[Result]) -> list[str]:
    polled = [result for result in results if result.seconds(POLLED) and result.seconds(OURS)]
    costs = [result.timings[POLLED].seconds / result.timings[OURS].seconds for result in polled]
    return [
        size(max(result.timings[OURS].peak for result in results)),
        memory_cell(results),
        duration(max(result.timings[POLLED].gap for result in polled)) if polled else "-",
        f"{geometric_mean(costs) - 1:+.1%}" if polled else "-",
    ]


def summary(suites: dict[str, list[Result]]) -> list[list[str]]:
    rows = [[suite, *speed_row(results)] for suite, results in suites.items()]
    return without_empty_columns([[*SPEED_HEADER], *rows])


def resources(suites: dict[str, list[Result]]) -> list[list[str]]:
    rows = [[suite, *resources_row(results)] for suite, results in suites.items()]
    return without_empty_columns([[*RESOURCES_HEADER], *rows])


def overview(suites: dict[str, list[Result]]) -> str:
    return f"{plain(summary(suites))}\n\n{plain(resources(suites))}"


def scaling(results: Sequence[Result]) -> list[list[str]]:
    """Each system's time, and the growth of its process's resident memory."""
    rows = [["System", *(result.case for result in results)]]
    for system in (OURS, *PEERS):
        timings = [result.timings.get(system) for result in results]
        if any(timings):
            memory = (f", {size(t.resident)}" if t and t.resident else "" for t in timings)
            cells = (time_cell(t) + m for t, m in zip(timings, memory, strict=True))
            rows.append([TITLES.get(system, system), *cells])
    return rows


def without_empty_columns(rows: list[list[str]]) -> list[list[str]]:
    kept = [i for i in range(len(rows[0])) if any(row[i] != "-" for row in rows[1:])]
    return [[row[i] for i in kept] for row in rows]


def aligned(row: Sequence[str], widths: Sequence[int]) -> str:
    cells = (cell.rjust(width) for cell, width in zip(row[1:], widths[1:], strict=False))
    return "  ".join((row[0].ljust(widths[0]), *cells))


def plain(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(aligned(row, widths) for row in rows)


def markdown(rows: Sequence[Sequence[str]]) -> str:
    rule = ["---", *["--:"] * (len(rows[0]) - 1)]
    return "\n".join("| " + " | ".join(row) + " |" for row in (rows[0], rule, *rows[1:]))
