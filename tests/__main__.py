"""`python -m tests [PYTEST OPTIONS]`: install what the tests need, then run them."""

import os
import shutil
import subprocess
import sys

from dashboard.bootstrap import CHECKOUT, environment, hand_over

BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
# Browser tests spend much of their time waiting, so three workers suit even two cores.
EVERYTHING = ["-q", "-n", "3", "--dist", "loadfile", "--no-loadscope-reorder"]


def installed_chromium():
    """The browser in $SPRINGLINE_BROWSER or on the PATH; None leaves it to Playwright."""
    found = filter(None, map(shutil.which, BROWSERS))
    return os.environ.get("SPRINGLINE_BROWSER") or next(found, None)


def install_programs(python):
    """Debian's packages where we may install them; otherwise Playwright's own Chromium."""
    wanted = {"chromium": installed_chromium(), "nginx-light": shutil.which("nginx")}
    wanted["firefox-esr"] = shutil.which("firefox-esr") or shutil.which("firefox")
    missing = [package for package, found in wanted.items() if not found]
    if missing and shutil.which("apt-get") and os.geteuid() == 0:
        quiet = {
            "stdout": subprocess.DEVNULL,
            "env": {**os.environ, "DEBIAN_FRONTEND": "noninteractive"},
        }
        subprocess.run(["apt-get", "update"], **quiet)
        subprocess.run(["apt-get", "install", "-y", "--no-install-recommends", *missing], **quiet)
    if not installed_chromium():
        subprocess.run([python, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    python = environment("tests/requirements.txt")
    os.chdir(CHECKOUT)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Once, or every worker and server would compile the kernels for itself.
    with subprocess.Popen(
        [python, "-c", "from engine.methods.stability import warm_up; warm_up()"]
    ):
        install_programs(python)
    hand_over(python, ["-m", "pytest", *(sys.argv[1:] or EVERYTHING)])
