"""What the hosting benchmarks share: a checkout's server, and what it uses with its workers."""

import argparse
import sys
import threading
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from tests.browser.harness import Server

CHECKOUT = Path(__file__).parents[2]
SPRINGLINE = [sys.executable, "-m", "dashboard.cli"]


def arguments(description, **numbers):
    """`checkouts` holds this one, after the baseline if one is named."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("baseline", nargs="?", type=Path, help="a release's checkout, to compare")
    for name, default in numbers.items():
        parser.add_argument(f"--{name}", type=int, default=default, help=f"default: {default}")
    given = parser.parse_args()
    baseline = {"baseline": given.baseline.resolve()} if given.baseline else {}
    given.checkouts = {**baseline, "ours": CHECKOUT}
    return given


def serve(checkout, **environment):
    return Server(cwd=checkout, PYTHONPATH=str(checkout), **environment)


def _each(server, measure):
    main, found = psutil.Process(server.process.pid), []
    for process in (main, *main.children(recursive=True)):
        with suppress(psutil.Error):
            found.append(measure(process))
    return found


def cpu(server):
    """Seconds, with those of the workers, running or ended."""
    return sum(_each(server, lambda process: sum(process.cpu_times()[:4])))


def megabytes(server):
    """The sum of resident sizes, which counts a shared library once for every process."""
    return sum(_each(server, lambda process: process.memory_info().rss)) / 2**20


def shared_out(server):
    """Megabytes with shared pages counted once, as a host counts them. Linux only."""
    return sum(_each(server, lambda p: getattr(p.memory_full_info(), "pss", 0))) / 2**20


@contextmanager
def watching(server):
    """A list that fills with `megabytes`, over ten times a second."""
    samples, done = [megabytes(server)], threading.Event()

    def watch():
        while not done.wait(0.05):
            # For a moment, a process that is being spawned seems to hold its parent's memory.
            first = megabytes(server)
            done.wait(0.02)
            samples.append(min(first, megabytes(server)))

    thread = threading.Thread(target=watch)
    thread.start()
    try:
        yield samples
    finally:
        done.set()
        thread.join()
