"""Finds or installs the peers, and builds a driver for each system."""

import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .algebra import flint
from .paths import HOME, PROGRAMS, ROOT
from .results import BASELINE, OURS

DEBIAN_PACKAGES = {
    "ntl": ("libntl-dev", "NTL/version.h"),
    "pari": ("libpari-dev", "pari/pari.h"),
    "saclib": ("libsaclib-dev", "saclib/saclib.h"),
}


def output_of(*command: str) -> str:
    """The command's output; empty if it is missing or fails."""
    if not shutil.which(command[0]):
        return ""
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, check=False)
    return done.stdout.strip() if done.returncode == 0 else ""


def run(*command: str) -> None:
    if subprocess.run(command, cwd=ROOT, check=False).returncode:
        raise SystemExit(f"this command failed: {' '.join(command)}")


def has_header(header: str) -> bool:
    probe = f"#if !__has_include(<{header}>)\n#error\n#endif\n".encode()
    command = [os.environ.get("CXX", "g++"), "-E", "-x", "c++", "-"]
    return not subprocess.run(command, input=probe, capture_output=True, check=False).returncode


def install(peers: Sequence[str]) -> None:
    missing = [tool for tool in ("g++", "make") if not shutil.which(tool)]
    for peer, (package, header) in DEBIAN_PACKAGES.items():
        if peer in peers and ("g++" in missing or not has_header(header)):
            missing += [package, "libgmp-dev"]
    if "singular" in peers and not shutil.which("Singular"):
        missing.append("singular")
    if not missing:
        return
    if not shutil.which("apt-get"):
        raise SystemExit(f"install the equivalents of Debian's {', '.join(sorted(set(missing)))}")
    apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
    run(*apt, "update")
    run(*apt, "install", "--yes", "--no-install-recommends", *missing)


def build(peers: Sequence[str], archive: Path | None, baseline: Path | None) -> None:
    install(peers)
    if archive is None:
        run("make", "--silent", "lib")
        archive = Path(output_of("make", "--silent", "print-out")) / "libpfact.a"
    PROGRAMS.mkdir(parents=True, exist_ok=True)
    folder = HOME / "python" / "python_flint.libs"
    libraries = " ".join(str(next(folder.glob(f"lib{name}*"))) for name in ("flint", "gmp"))
    programs = [OURS, *(peer for peer in peers if peer != "singular")]
    settings = [f"OUT={PROGRAMS}", f"ARCHIVE={archive.resolve()}", f"FLINT={libraries}"]
    if baseline:
        programs.append(BASELINE)
        settings.append(f"BASELINE={baseline.resolve()}")
    targets = (str(PROGRAMS / name) for name in programs)
    run("make", "--silent", "-C", "benches/driver", *settings, *targets)


def describe_machine(jobs: int, limit: float) -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    versions = [f"FLINT {flint.__FLINT_VERSION__}"]
    packages = {peer.upper(): package for peer, (package, _) in DEBIAN_PACKAGES.items()}
    for title, package in (packages | {"Singular": "singular"}).items():
        version = output_of(
            "dpkg-query", "--show", "--showformat=${source:Upstream-Version}", package
        )
        versions.append(f"{title} {version.partition('-')[0]}".strip())
    flags = {flag for line in lines if line.startswith("flags") for flag in line.split()}
    sets = {"avx2": "AVX2", "avx512f": "AVX-512", "avx512ifma": "IFMA", "gfni": "GFNI"}
    found = ", ".join(title for flag, title in sets.items() if flag in flags)
    processor = (names[0] if names else os.uname().machine) + (f" ({found})" if found else "")
    cores = f"{len(names)} cores, {jobs} in use with a case each"
    peers = f"The peers are {', '.join(versions)}, each with a limit of {limit:g} s."
    return f"Measured on {processor}: {cores}.\n{peers}"
