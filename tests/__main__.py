"""`python -m tests [PYTEST OPTIONS]`: install what the tests need, then run them."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from dashboard.bootstrap import CHECKOUT, environment, hand_over

BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
"""The shell comes first: it has no window to draw, and opens a page in half the time."""
KERNELS = (
    "from engine.methods.stability import warm_up; warm_up()",
    "from tests.engine.coupled.runs import small; small()",
)
"""They are compiled beforehand, or every worker and server would do it for itself."""
# Browser tests spend much of their time waiting, so three workers suit even two cores.
EVERYTHING = ["-q", "-n", "3", "--dist", "loadfile", "--no-loadscope-reorder"]


def installed_chromium():
    """The browser in $SPRINGLINE_BROWSER or on the PATH; None leaves it to Playwright."""
    found = filter(None, map(shutil.which, BROWSERS))
    return os.environ.get("SPRINGLINE_BROWSER") or next(found, None)


def install():
    """The libraries. It returns the Python that has them."""
    # A module is compiled when it is first imported, and kept. Most of those installed never are.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ.setdefault("PIP_COMPILE", "no")
    return environment("tests/requirements.txt")


def install_programs():
    """Debian's packages, where we may install them."""
    wanted = {
        "chromium-headless-shell": os.environ.get("SPRINGLINE_BROWSER")
        or shutil.which(BROWSERS[0]),
        "nginx-light": shutil.which("nginx"),
        "firefox-esr": shutil.which("firefox-esr") or shutil.which("firefox"),
    }
    missing = [package for package, found in wanted.items() if not found]
    if missing and shutil.which("apt-get") and os.geteuid() == 0:
        quiet = {
            "stdout": subprocess.DEVNULL,
            "env": {**os.environ, "DEBIAN_FRONTEND": "noninteractive"},
        }
        subprocess.run(["apt-get", "update"], **quiet)
        subprocess.run(["apt-get", "install", "-y", "--no-install-recommends", *missing], **quiet)


def compile_kernels(python):
    for compiling in [subprocess.Popen([python, "-c", script]) for script in KERNELS]:
        compiling.wait()


if __name__ == "__main__":
    os.chdir(CHECKOUT)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with ThreadPoolExecutor() as threads:
        programs = threads.submit(install_programs)
        python = install()
        compile_kernels(python)
        programs.result()
    if not installed_chromium():
        subprocess.run([python, "-m", "playwright", "install", "chromium"], check=True)
    hand_over(python, ["-m", "pytest", *(sys.argv[1:] or EVERYTHING)])
