"""A virtual environment with the locked dependencies, for a checkout and a bare Python.

It imports only the standard library, since it runs before anything is installed.
"""

import hashlib
import os
import platform
import shutil
import signal
import subprocess
import sys
import threading
import time
import venv
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NoReturn

__all__ = ["CHECKOUT", "environment", "hand_over"]

CHECKOUT = Path(__file__).resolve().parents[1]

_WINDOWS = os.name == "nt"
_NO_WHEELS = {
    ("Darwin", "x86_64"): "Intel Macs are not supported: Numba, which compiles the solvers, is "
    "not built for them. Run Springline in a Linux container, or use a hosted instance. On Apple "
    "silicon, use a Python that is built for arm64.",
}
_HEARTBEAT_SECONDS = 15
_PIP_STEPS = ("Collecting", "Downloading", "Installing collected", "Successfully installed")


def environment(requirements: str) -> Path:
    """The Python of `.venv`, brought up to date with a requirements file of the checkout."""
    if not (3, 11) <= sys.version_info[:2] < (3, 14):
        sys.exit(f"Springline needs Python 3.11, 3.12 or 3.13; this is {sys.version.split()[0]}.")
    home = CHECKOUT / ".venv"
    python = home / ("Scripts/python.exe" if _WINDOWS else "bin/python")
    watched = (requirements, "requirements.txt", "pyproject.toml")
    digest = hashlib.sha256(b"".join((CHECKOUT / name).read_bytes() for name in watched))
    stamp = home / f"installed-{digest.hexdigest()[:16]}"
    try:
        if not _runs(python):
            _create(home)
        if not stamp.exists():
            _install(python, requirements)
            stamp.touch()
    except KeyboardInterrupt:
        sys.exit("The installation was interrupted. The same command carries on with it.")
    except OSError as error:
        sys.exit(f"{home} could not be set up ({error}). Delete that folder and try again.")
    return python


def hand_over(python: Path, arguments: Sequence[str]) -> NoReturn:
    """Become that Python, so that signals and the exit status are its own."""
    if _WINDOWS:
        # Windows cannot replace a process. Its console sends Ctrl+C to both, so this one waits.
        for name in ("SIGINT", "SIGBREAK"):
            signal.signal(getattr(signal, name, signal.SIGINT), lambda *_: None)
        sys.exit(subprocess.call([str(python), *arguments]))
    os.execv(python, [str(python), *arguments])


def _runs(python: Path) -> bool:
    """An environment's Python is a link or a launcher, which outlives the Python behind it."""
    try:
        return subprocess.run([python, "-I", "-S", "-c", ""], capture_output=True).returncode == 0
    except OSError:
        return False


def _create(home: Path) -> None:
    if refusal := _NO_WHEELS.get((platform.system(), platform.machine())):
        sys.exit(refusal)
    if (home / "pyvenv.cfg").exists():
        print(f"The Python that made {home} has gone, so it is being made again.", flush=True)
        shutil.rmtree(home)
    venv.create(home, symlinks=not _WINDOWS)


def _install(python: Path, requirements: str) -> None:
    """Pip's warnings and errors pass through, and of the rest only a line for each step."""
    print(f"Installing into {python.parents[1]}. The first time takes a few minutes.", flush=True)
    pip = ["pip", "install", "--disable-pip-version-check", "-r", requirements, "-e", "."]
    start = time.monotonic()
    for words in (["ensurepip"], pip):
        with subprocess.Popen(
            [python, "-u", "-m", *words],
            cwd=CHECKOUT,
            stdout=subprocess.PIPE,
            encoding="ascii",
            errors="ignore",
        ) as process:
            reader = threading.Thread(target=_show_steps, args=(process.stdout, words is pip))
            reader.start()
            reader.join(_HEARTBEAT_SECONDS)
            while reader.is_alive():
                print(f"  Still installing, after {time.monotonic() - start:.0f} s", flush=True)
                reader.join(_HEARTBEAT_SECONDS)
        if process.returncode:
            sys.exit("The installation failed; the messages above say why.")


def _show_steps(lines: Iterable[str], shown: bool) -> None:
    for line in lines:
        if shown and (step := _step(line.strip())):
            print(f"  {step}", flush=True)


def _step(line: str) -> str:
    if not line.startswith(_PIP_STEPS) or ".metadata" in line:
        return ""
    if line.startswith("Installing collected"):
        return f"Unpacking {line.count(',') + 1} packages, which is the longest step"
    return "Done" if line.startswith("Successfully") else line.partition(" (from ")[0]
