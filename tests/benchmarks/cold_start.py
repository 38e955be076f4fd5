"""From a cold start to the first page: `python -m tests.benchmarks.cold_start [RELEASE]`."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from statistics import median
from types import SimpleNamespace

from tests.benchmarks.instances import SPRINGLINE, arguments, watching
from tests.browser.harness import fetch, free_port


def import_of_panel():
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", "import panel"], check=True)
    return time.perf_counter() - start


def cold_start(checkout, to_the_end):
    """Seconds until the port opens, the first page, and one with slip circles; and peak MB."""
    port, times = free_port(), []
    with tempfile.TemporaryDirectory() as empty:
        settings = {"PORT": str(port), "PYTHONPATH": str(checkout), "NUMBA_CACHE_DIR": empty}
        start = time.perf_counter()
        process = subprocess.Popen(
            [*SPRINGLINE, "serve"],
            cwd=checkout,
            env=os.environ | settings,
            stdout=subprocess.DEVNULL,
        )
        try:
            while process.poll() is None:
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.02)
            times.append(time.perf_counter() - start)
            page = fetch(f"http://127.0.0.1:{port}/").read().decode()
            times.append(time.perf_counter() - start)
            assert "verdicts" in page and "Traceback" not in page
            with watching(SimpleNamespace(process=process)) as memory:
                while to_the_end and "fills in by itself" in page:
                    time.sleep(1)
                    page = fetch(f"http://127.0.0.1:{port}/").read().decode()
            return *times, time.perf_counter() - start, max(memory)
        finally:
            process.terminate()
            process.wait()


if __name__ == "__main__":
    given = arguments(__doc__, repeats=5)
    import_of_panel()
    for name, checkout in given.checkouts.items():
        runs = [(import_of_panel(), *cold_start(checkout, i == 0)) for i in range(given.repeats)]
        panel, port, page = (median(column) for column in list(zip(*runs, strict=True))[:3])
        print(
            f"{name}: port {port:.2f} s; first page {page:.2f} s; import of Panel {panel:.2f} s; "
            f"ratio {page / panel:.2f} (target 3)\n"
            f"  slip circles after {runs[0][3]:.1f} s; at most {runs[0][4]:.0f} MB until then"
        )
