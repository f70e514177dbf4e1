"""Writes the saved results into the README and docs/: performance.md, .tsv and speedup.svg.

A table replaces what stands between `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`.
"""

import re
from pathlib import Path

from . import families, tables
from .cases import CORPUS_SUITES
from .chart import chart
from .paths import RESULTS, ROOT
from .results import AVX2, BASELINE, DONE, OURS, PEERS, PORTABLE, STOPPED, Result, Timing, load

HEADLINES = {
    "small": "Over Z, to degree 20",
    "paper": "Collins and Encarnación's products",
    "algebra": "From computer algebra",
    "large": "High degree or long coefficients",
    "classic": "The classic hard polynomials",
    "modular": "Over GF(p)",
    "stress": "One variable, the largest and smallest",
    "extensions": "Over GF(p^n)",
    "numberfields": "Over number fields",
    "multivariate": "Several variables, random",
    "structured": "Several variables, structured",
    "traces": "Calls that Singular made",
}


def saved_suites(seed: int) -> dict[str, list[Result]]:
    corpus = {suite: load(RESULTS / "corpus" / f"{suite}.tsv") for suite in CORPUS_SUITES}
    suites = {suite: list(results.values()) for suite, results in corpus.items() if results}
    for suite in families.SUITES:
        if results := load(RESULTS / f"seed-{seed}" / f"{suite}.tsv"):
            suites[suite if suite in families.GROWTH else f"{suite} (generated)"] = [
                *results.values()
            ]
    return suites


def headlines(suites: dict[str, list[Result]]) -> str:
    rows = [
        [title, tables.mean_cell(suites[suite], OURS), tables.speedup_cell(worst)]
        for suite, title in HEADLINES.items()
        if (worst := tables.worst_case(suites.get(suite, [])))
    ]
    return tables.markdown([["Inputs", "Geometric mean", "Worst case"], *rows]) if rows else ""


def losses(suites: dict[str, list[Result]]) -> str:
    rows = [
        [
            *(suite, result.case, tables.time_cell(result.timings[OURS])),
            *(tables.time_cell(result.best_peer()), tables.speedup_cell(result)),
        ]
        for suite, results in suites.items()
        for result in results
        if not result.seconds(OURS) or (result.speedup() or 1) < 1
    ]
    if not rows:
        return "pfact was slower than a peer on no case."
    return tables.markdown([["Suite", "Case", "pfact", "Fastest peer", "Speed-up"], *rows])


def data_cell(timing: Timing | None, in_bytes: bool) -> str:
    if timing is None:
        return "-"
    if timing.status not in (DONE, STOPPED):
        return timing.status
    value = str(timing.peak) if in_bytes else f"{timing.seconds * 1e3:.4g}"
    return ">" + value if timing.status == STOPPED else value


def data_file(suites: dict[str, list[Result]]) -> str:
    timed, counted = (OURS, AVX2, PORTABLE, *PEERS), (OURS, "flint")
    names = (*(f"{system}_ms" for system in timed), *(f"{system}_bytes" for system in counted))
    rows = [["suite", "case", "speedup", *names]]
    for suite, results in suites.items():
        for result in results:
            times = (data_cell(result.timings.get(system), False) for system in timed)
            peaks = (data_cell(result.timings.get(system), True) for system in counted)
            rows.append([suite, result.case, tables.speedup_cell(result), *times, *peaks])
    return "".join("\t".join(row) + "\n" for row in tables.without_empty_columns(rows))


def fill(page: Path, sections: dict[str, str]) -> None:
    words = page.read_text()
    for name, section in sections.items():
        markers = re.search(f"(<!-- bench:{name} -->).*?(<!-- /bench:{name} -->)", words, re.DOTALL)
        if not markers:
            raise SystemExit(f"{page} has no markers for {name}")
        body = section or "Not measured."
        words = f"{words[: markers.end(1)]}\n\n{body}\n\n{words[markers.start(2) :]}"
    page.write_text(words)


def report(seed: int) -> None:
    suites = saved_suites(seed)
    if not suites:
        raise SystemExit(f"no results in {RESULTS}: run the benchmark with its peers first")
    print(tables.overview(suites))
    # The page is about one build.
    for results in suites.values():
        for result in results:
            result.timings.pop(BASELINE, None)
    (ROOT / "docs" / "performance.tsv").write_text(data_file(suites))
    growth = {suite: suites.pop(suite, []) for suite in families.GROWTH}
    sections = {
        "machine": (RESULTS / "machine.txt").read_text().strip(),
        "summary": tables.markdown(tables.summary(suites)) if suites else "",
        "resources": tables.markdown(tables.resources(suites)) if suites else "",
        "losses": losses(suites | growth),
    }
    for suite, results in growth.items():
        sections[suite] = tables.markdown(tables.scaling(results)) if results else ""
    fill(ROOT / "docs" / "performance.md", sections)
    if suites:
        (ROOT / "docs" / "speedup.svg").write_text(chart(suites))
    if table := headlines(suites):
        fill(ROOT / "README.md", {"headlines": table})
