"""Finds or installs the peers, and builds a driver for each system."""

import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .algebra import flint
from .paths import HOME, PROGRAMS, ROOT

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
    if not missing:
        return
    if not shutil.which("apt-get"):
        raise SystemExit(f"install the equivalents of Debian's {', '.join(sorted(set(missing)))}")
    apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
    run(*apt, "update")
    run(*apt, "install", "--yes", "--no-install-recommends", *missing)


def build(peers: Sequence[str], archive: Path | None) -> None:
    install(peers)
    if archive is None:
        run("make", "--silent", "lib")
        archive = Path(output_of("make", "--silent", "print-out")) / "libpfact.a"
    PROGRAMS.mkdir(parents=True, exist_ok=True)
    library = next((HOME / "python" / "python_flint.libs").glob("libflint*"))
    run(
        *("make", "--silent", "-C", "benches/driver"),
        *(f"OUT={PROGRAMS}", f"ARCHIVE={archive.resolve()}", f"FLINT={library}"),
        *(str(PROGRAMS / name) for name in ("pfact", *peers)),
    )


def describe_machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    versions = [f"FLINT {flint.__FLINT_VERSION__}"]
    for peer, (package, _) in DEBIAN_PACKAGES.items():
        version = output_of("dpkg-query", "--show", "--showformat=${Version}", package)
        versions.append(f"{peer.upper()} {version.partition('-')[0]}".strip())
    return f"One thread of {names[0] if names else os.uname().machine}; {', '.join(versions)}."
