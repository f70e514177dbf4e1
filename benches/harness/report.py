"""Writes the saved results into docs/performance.md and docs/speedup.svg.

A table replaces what stands between `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`.
"""

import re

from . import families, tables
from .cases import CORPUS_SUITES
from .chart import chart
from .paths import RESULTS, ROOT
from .results import OURS, Result, load


def saved_suites(seed: int) -> dict[str, list[Result]]:
    corpus = {suite: load(RESULTS / "corpus" / f"{suite}.tsv") for suite in CORPUS_SUITES}
    suites = {suite: list(results.values()) for suite, results in corpus.items() if results}
    for suite in families.SUITES:
        if results := load(RESULTS / f"seed-{seed}" / f"{suite}.tsv"):
            suites[suite if suite == "scaling" else f"{suite} (generated)"] = [*results.values()]
    return suites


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


def report(seed: int) -> None:
    suites = saved_suites(seed)
    if not suites:
        raise SystemExit(f"no results in {RESULTS}: run the benchmark with its peers first")
    scaling = suites.pop("scaling", [])
    sections = {
        "machine": (RESULTS / "machine.txt").read_text().strip(),
        "summary": tables.markdown(tables.summary(suites)) if suites else "",
        "losses": losses(suites | {"scaling": scaling}),
        "scaling": tables.markdown(tables.scaling(scaling)) if scaling else "",
        "cases": "\n\n".join(
            f"### {suite}\n\n{tables.markdown(tables.cases(results))}"
            for suite, results in suites.items()
        ),
    }
    page = ROOT / "docs" / "performance.md"
    words = page.read_text()
    for name, section in sections.items():
        markers = re.search(f"(<!-- bench:{name} -->).*?(<!-- /bench:{name} -->)", words, re.DOTALL)
        if markers and section:
            words = f"{words[: markers.end(1)]}\n\n{section}\n\n{words[markers.start(2) :]}"
        else:
            print(f"{name}: left as it is, for want of {'markers' if section else 'results'}")
    page.write_text(words)
    if suites:
        (page.parent / "speedup.svg").write_text(chart(suites))
