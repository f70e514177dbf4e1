"""Runs the systems on a case, spending no more time than the comparison needs."""

import math
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from . import singular
from .algebra import WORD
from .cases import Case
from .paths import PROGRAMS
from .results import BASELINE, DONE, FAILED, OURS, PEERS, STOPPED, WRONG, Result, Timing

ROUND_SECONDS = 0.03
"""How long a system repeats its passes in one round."""
SLOW_SECONDS = 0.5
"""A pass this long is made once. No peer is stopped sooner, as a first pass is cold."""
MARGIN = 1.1
"""A slow peer is stopped at this multiple of the fastest finished peer's time."""
SACLIB_SECONDS = 0.1
"""SACLIB's methods are classical, so it is tried only where another peer's pass is this short."""


@dataclass(frozen=True)
class Settings:
    variants: Sequence[str]
    peers: Sequence[str]
    rounds: int
    peer_limit: float
    our_limit: float
    enough: float


def invocation(system: str, case: Case, limit: float) -> tuple[Sequence[str], str]:
    """The command and its input."""
    if system == "singular":
        return singular.command(limit), singular.script(case, ROUND_SECONDS)
    program = system if system in (*PEERS, BASELINE) else OURS
    command = [str(PROGRAMS / program), "default" if system == program else system]
    # pfact reads no lists of lists.
    needs_names = len(case.ring.variables) > 1 or (system not in PEERS and case.field.defining)
    text = case.as_expressions if needs_names else case.as_lists
    return [*command, str(limit), str(ROUND_SECONDS)], text


def run_driver(system: str, case: Case, limit: float, verified: set[str]) -> Timing:
    """`verified` holds answers that were found right, since checking can cost more than timing."""
    command, text = invocation(system, case, limit)
    try:
        done = subprocess.run(
            command,
            input=text,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=3 * limit + 60,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return failure(FAILED, system, case, "it hung outside its first pass")
    lines = [line.partition(" ")[::2] for line in done.stdout.splitlines()]
    values = dict(lines)
    resident, peak = int(values.get("resident", 0)), int(values.get("peak", 0))
    if done.returncode == -(signal.SIGKILL if system == "singular" else signal.SIGPROF):
        return Timing(STOPPED, limit / len(case.rows), peak=peak)
    if done.returncode or "seconds" not in values:
        return failure(FAILED, system, case, f"status {done.returncode}: {done.stderr[-300:]}")
    answers = [value for name, value in lines if name == "answer"]
    if (key := "\n".join(answers)) not in verified and (fault := case.fault(answers)):
        return failure(WRONG, system, case, fault)
    verified.add(key)
    seconds = float(values["seconds"]) / len(case.rows)
    return Timing(DONE, seconds, resident, peak, float(values.get("gap", 0)))


def failure(status: str, system: str, case: Case, cause: str) -> Timing:
    print(f"{case.name}: {system} {status}: {cause.strip()}", file=sys.stderr)
    return Timing(status)


def can_take(peer: str, case: Case) -> bool:
    if any(case.ring.degree(f) < 1 for f in case.polynomials):
        return False
    modulus, extended = case.field.modulus, bool(case.field.defining)
    if len(case.ring.variables) == 1:
        if not modulus and extended:
            return peer == "pari"
        return peer != "singular" and not (peer == "saclib" and modulus)
    if peer == "singular":
        return extended and modulus < singular.LARGEST_PRIME
    return peer == "flint" and (not extended or 0 < modulus < WORD)


def fastest_pass(result: Result, rows: int) -> float:
    return min((result.seconds(peer) or math.inf) * rows for peer in PEERS)


def measure(case: Case, settings: Settings, hints: Mapping[str, float], in_full: bool) -> Result:
    """`hints` are earlier times, to try the likely fastest first; `in_full` lets all finish."""
    result, rows = Result(case.name, {}), len(case.rows)
    verified: set[str] = set()
    for variant in settings.variants:
        limit = settings.peer_limit if variant == BASELINE else settings.our_limit
        result.timings[variant] = run_driver(variant, case, limit, verified)
    enough = settings.enough * (result.seconds(OURS) or math.inf) * rows
    for peer in sorted(settings.peers, key=lambda p: (p == "saclib", hints.get(p, math.inf))):
        best = fastest_pass(result, rows)
        outclassed = peer == "saclib" and (in_full or best > SACLIB_SECONDS)
        if can_take(peer, case) and not (outclassed and len(settings.peers) > 1):
            limit = math.inf if in_full else max(SLOW_SECONDS, min(MARGIN * best, enough))
            result.timings[peer] = run_driver(peer, case, min(limit, settings.peer_limit), verified)

    # The systems take turns, so that a slow spell of the machine does not fall on one alone.
    for _ in range(settings.rounds - 1):
        best = fastest_pass(result, rows)
        for system, timing in result.timings.items():
            seconds = timing.seconds * rows
            contends = system not in PEERS or seconds < 1.5 * best
            if timing.status == DONE and contends and seconds < SLOW_SECONDS:
                again = run_driver(system, case, settings.our_limit, verified)
                if again.status != DONE:
                    result.timings[system] = again
                timing.seconds = min(timing.seconds, again.seconds)
                # The work repeats exactly, so a longer gap in one round is the machine's doing.
                timing.gap = min(timing.gap, again.gap)
    return result
