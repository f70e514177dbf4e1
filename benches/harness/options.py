"""The command line."""

import argparse
import math
from pathlib import Path

from . import families
from .cases import CORPUS_SUITES
from .results import PEERS


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError("expected a positive number")
    return float(text)


def comma_list(text: str) -> list[str]:
    return text.split(",")


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benches/run",
        description="Times pfact beside FLINT, NTL, PARI, SACLIB and Singular, and checks every "
        "answer. Times are for one polynomial; >t means stopped at t. The exit status is 1 if any "
        "answer is wrong or pfact gives none. Results are saved in target/benchmark/results.",
    )
    add = parser.add_argument_group("inputs").add_argument
    add("suites", nargs="*", metavar="SUITE", help=f"default all: {', '.join(families.SUITES)}")
    add("--corpus", type=Path, metavar="DIR", help="read DIR/SUITE.tsv, where there is one")
    add("--cases", type=comma_list, default=["*"], metavar="GLOB,..", help="only these cases")
    add("--skip", type=comma_list, default=[], metavar="GLOB,..", help="not these cases")
    add("--seed", type=int, default=1, metavar="N", help="of the generated suites (default 1)")

    add = parser.add_argument_group("systems").add_argument
    add("--ours-only", action="store_true", help="run no peer: show their saved times, save none")
    add("--peers", type=comma_list, default=PEERS, metavar="NAME,..", help=", ".join(PEERS))
    add("--avx2", action="store_true", help="also time pfact with AVX2 but no AVX-512")
    add("--portable", action="store_true", help="also time pfact on its portable kernels")
    add("--polling", action="store_true", help="also time it with a callback, and find the gaps")
    add("--archive", type=Path, metavar="FILE", help="link this libpfact.a, and build none")
    add("--baseline", type=Path, metavar="FILE", help="also time this libpfact.a, side by side")

    add = parser.add_argument_group("time").add_argument
    add("--rounds", type=int, default=3, metavar="N", help="turns on a quick case (default 3)")
    add("--jobs", type=int, default=1, metavar="N", help="cases timed at once (default 1)")
    add("--limit", type=positive, default=20, metavar="SECONDS", help="for a peer (default 20)")
    add("--our-limit", type=positive, default=600, metavar="SECONDS", help="(default 600)")
    add("--enough", type=positive, default=math.inf, metavar="X", help="stop peers at X times ours")

    add = parser.add_argument_group("instead of timing").add_mutually_exclusive_group().add_argument
    add("--prepare", action="store_true", help="install, build and generate")
    add("--export", type=Path, metavar="DIR", help="write the suites to DIR in the corpus format")
    add("--report", action="store_true", help="write the saved results into the manual")

    options = parser.parse_intermixed_args()
    known = list(families.SUITES)
    if options.corpus:
        found = {path.stem for path in options.corpus.glob("*.tsv")} - {"forms", "peers"}
        if not found:
            parser.error(f"{options.corpus} holds no suite")
        listed = [suite for suite in CORPUS_SUITES if suite in found]
        known = list(dict.fromkeys([*listed, *sorted(found), *families.SUITES]))
    for kind, names, valid in (("suite", options.suites, known), ("peer", options.peers, PEERS)):
        if unknown := [name for name in names if name not in valid]:
            parser.error(f"no {kind} {unknown[0]}; there are {', '.join(valid)}")
    for archive in (options.archive, options.baseline):
        if archive and not archive.is_file():
            parser.error(f"{archive} is not a file")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    options.suites = options.suites or known
    return options
