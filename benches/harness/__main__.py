"""Chooses the cases, has them measured, and prints and saves the results."""

import csv
import sys
from argparse import Namespace
from collections.abc import Iterable
from concurrent.futures import Future, ProcessPoolExecutor
from fnmatch import fnmatchcase
from pathlib import Path

from . import build, families, results, tables
from .cases import Case, read_cases, write_cases
from .measure import Settings, measure
from .options import parse
from .paths import RESULTS
from .report import report
from .results import AVX2, BASELINE, OURS, PEERS, POLLED, PORTABLE, Result, Timing


def corpus_file(options: Namespace, suite: str) -> Path | None:
    path = options.corpus / f"{suite}.tsv" if options.corpus else None
    return path if path and path.exists() else None


def chosen_cases(options: Namespace, suite: str) -> list[Case]:
    def wanted(name: str) -> bool:
        chosen = any(fnmatchcase(name, glob) for glob in options.cases)
        return chosen and not any(fnmatchcase(name, glob) for glob in options.skip)

    if path := corpus_file(options, suite):
        return [case for case in read_cases(path) if wanted(case.name)]
    return list(families.generate(suite, options.seed, wanted))


def expected_times(options: Namespace, suite: str, case: Case) -> dict[str, float]:
    """A guess at the peers' order, from the corpus's peers.tsv if it has the case."""
    if path := corpus_file(options, "peers"):
        for row in csv.DictReader(path.read_text().splitlines(), delimiter="\t"):
            if (row["suite"], row["case"]) == (suite, case.name):
                cells = {peer: row.get(f"{peer}_ms", "") for peer in PEERS}
                return {peer: float(cell) for peer, cell in cells.items() if cell[:1].isdigit()}
    return {"ntl": 0} if case.field.modulus else {"flint": 0, "pari": 1}


def results_file(options: Namespace, suite: str) -> Path:
    source = "corpus" if corpus_file(options, suite) else f"seed-{options.seed}"
    return RESULTS / source / f"{suite}.tsv"


def peers_times(result: Result | None) -> dict[str, Timing]:
    return {name: t for name, t in result.timings.items() if name in PEERS} if result else {}


def start_suite(
    pool: ProcessPoolExecutor, options: Namespace, settings: Settings, suite: str, cases: list[Case]
) -> list[Future[Result]]:
    saved = results.load(results_file(options, suite))
    started = []
    for case in cases:
        hints = {peer: t.seconds for peer, t in peers_times(saved.get(case.name)).items()}
        hints = hints or expected_times(options, suite, case)
        started.append(pool.submit(measure, case, settings, hints, suite in families.GROWTH))
    return started


def finish_suite(
    path: Path, settings: Settings, cases: list[Case], pending: Iterable[Future[Result]]
) -> list[Result]:
    """Prints and saves each case as it ends."""
    suite, saved = path.stem, results.load(path)
    systems = [*settings.variants, *(settings.peers or (PEERS if saved else ()))]
    header = [suite, *tables.case_header(systems)[1:]]
    widths = [max(len(suite), *(len(case.name) for case in cases)), *[9] * len(header)]
    if saved and not settings.peers:
        print("\nThe peers' times are from an earlier run.", end="")
    print("\n" + tables.aligned(header, widths))
    found = []
    for future in pending:
        result = future.result()
        if settings.peers:
            results.save(path, result)
        else:
            result.timings |= peers_times(saved.get(result.case))
        print(tables.aligned(tables.case_row(result, systems), widths), flush=True)
        found.append(result)
    return found


def run_suites(
    options: Namespace, settings: Settings, suites: dict[str, list[Case]]
) -> dict[str, list[Result]]:
    pool = ProcessPoolExecutor(options.jobs)
    try:
        started = {s: start_suite(pool, options, settings, s, cases) for s, cases in suites.items()}
        return {
            suite: finish_suite(results_file(options, suite), settings, suites[suite], pending)
            for suite, pending in started.items()
        }
    finally:
        pool.shutdown(cancel_futures=True)


def benchmark(options: Namespace, suites: dict[str, list[Case]]) -> int:
    wanted = {OURS: True, BASELINE: options.baseline, AVX2: options.avx2}
    wanted |= {PORTABLE: options.portable, POLLED: options.polling}
    variants = [variant for variant, chosen in wanted.items() if chosen]
    peers = [] if options.ours_only else options.peers
    build.build(peers, options.archive, options.baseline)
    if options.prepare:
        return 0
    if peers:
        RESULTS.mkdir(parents=True, exist_ok=True)
        machine = build.describe_machine(options.jobs, options.limit)
        (RESULTS / "machine.txt").write_text(machine + "\n")
    limits = (options.limit, options.our_limit, options.enough)
    settings = Settings(variants, peers, options.rounds, *limits)
    found = run_suites(options, settings, suites)
    for suite in families.GROWTH:
        if peers and suite in found:
            print("\n" + tables.plain(tables.scaling(found[suite])))
    print("\n" + tables.overview(found))
    faulty = [result.case for each in found.values() for result in each if result.is_faulty()]
    if faulty:
        print(f"\nA wrong answer, or none from pfact: {', '.join(faulty)}", file=sys.stderr)
    return 1 if faulty else 0


def main() -> int:
    options = parse()
    if options.report:
        report(options.seed)
        return 0
    suites = {suite: cases for suite in options.suites if (cases := chosen_cases(options, suite))}
    if not suites:
        raise SystemExit("no case matches")
    if not options.export:
        return benchmark(options, suites)
    for suite, cases in suites.items():
        write_cases(options.export / f"{suite}.tsv", cases)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except OSError as error:
        sys.exit(f"benches/run: {error}")
