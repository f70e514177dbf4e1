"""Where the benchmark reads and writes."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HOME = ROOT / "target" / "benchmark"
PROGRAMS = HOME / "programs"
INPUTS = HOME / "inputs"
RESULTS = HOME / "results"
