"""Measurements, and their files under target/benchmark/results."""

import csv
import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass, fields
from pathlib import Path

PEERS = ("flint", "ntl", "pari", "saclib", "singular")
OURS, AVX2, PORTABLE, POLLED = "pfact", "avx2", "portable", "polled"
BASELINE = "baseline"
"""Another build of pfact, which may refuse a case."""
DONE, STOPPED, FAILED, WRONG = "done", "stopped", "failed", "wrong"


@dataclass
class Timing:
    status: str
    seconds: float = math.inf
    """For one polynomial; a lower bound if the system was stopped."""
    resident: int = 0
    """The growth of the process's resident memory, in bytes."""
    peak: int = 0
    """The most bytes of heap in one call, for pfact and FLINT; a lower bound if it was stopped."""
    gap: float = 0.0
    """The most seconds between two polls of the callback."""


@dataclass
class Result:
    case: str
    timings: dict[str, Timing]

    def seconds(self, system: str) -> float | None:
        timing = self.timings.get(system)
        return timing.seconds if timing and timing.status == DONE else None

    def best_peer(self) -> Timing | None:
        """A stopped peer counts with its lower bound, so it is never taken to be slower."""
        peers = (self.timings[peer] for peer in PEERS if peer in self.timings)
        usable = (timing for timing in peers if timing.status in (DONE, STOPPED))
        return min(usable, key=lambda timing: timing.seconds, default=None)

    def speedup(self, system: str = OURS) -> float | None:
        ours, peer = self.seconds(system), self.best_peer()
        return peer.seconds / ours if ours and peer else None

    def is_lower_bound(self) -> bool:
        peer = self.best_peer()
        return peer is not None and peer.status == STOPPED

    def memory_ratio(self) -> float | None:
        """pfact's peak over FLINT's; an upper bound if FLINT was stopped."""
        theirs = self.timings.get("flint")
        if not (self.seconds(OURS) and theirs and theirs.peak):
            return None
        return self.timings[OURS].peak / theirs.peak

    def gain(self) -> float | None:
        """The baseline's time over pfact's."""
        ours, before = self.seconds(OURS), self.seconds(BASELINE)
        return before / ours if ours and before else None

    def is_faulty(self) -> bool:
        """Any wrong answer, or no answer from pfact."""
        return any(
            timing.status == WRONG or (system not in (*PEERS, BASELINE) and timing.status != DONE)
            for system, timing in self.timings.items()
        )


def geometric_mean(values: Sequence[float]) -> float:
    return math.exp(sum(map(math.log, values)) / len(values))


def load(path: Path) -> dict[str, Result]:
    results: dict[str, Result] = {}
    if path.exists():
        lines = csv.reader(path.read_text().splitlines()[1:], delimiter="\t")
        for case, system, status, seconds, resident, peak, gap in lines:
            timing = Timing(status, float(seconds), int(resident), int(peak), float(gap))
            results.setdefault(case, Result(case, {})).timings[system] = timing
    return results


def save(path: Path, result: Result) -> None:
    """Replaces the case as a whole, so that times compared are always those of one run."""
    results = load(path) | {result.case: result}
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w") as file:
        writer = csv.writer(file, delimiter="\t", lineterminator="\n")
        writer.writerow(("case", "system", *(field.name for field in fields(Timing))))
        for each in results.values():
            writer.writerows((each.case, name, *astuple(t)) for name, t in each.timings.items())
