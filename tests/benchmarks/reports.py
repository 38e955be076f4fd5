"""A report's time, and an instance's memory: `python -m tests.benchmarks.reports [BASELINE]`."""

import asyncio
import os
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

from tests.benchmarks.instances import SPRINGLINE, arguments, megabytes, serve, watching
from tests.benchmarks.visitor import Visitor
from tests.browser.harness import fetch

BASELINE_REPORTS = 8


def seconds(checkout, *words):
    start, settings = time.perf_counter(), os.environ | {"PYTHONPATH": str(checkout)}
    subprocess.run(
        [*SPRINGLINE, *words], cwd=checkout, env=settings, stdout=subprocess.DEVNULL, check=True
    )
    return time.perf_counter() - start


def command_times(checkout, repeats):
    """The medians of `run` and of a full `report`, which take turns, with the kernels compiled."""
    with tempfile.TemporaryDirectory() as folder:
        commands = ("run", "road"), ("report", "road", "-o", Path(folder) / "report.pdf")
        times = [[seconds(checkout, *words) for words in commands] for _ in range(repeats + 1)]
    return [median(column) for column in zip(*times[1:], strict=True)]


async def memory_levels(server, count):
    """After each report, of a design of its own, with the page open; and the peak."""
    visitor, levels = await Visitor(server.url).arrive(), []
    with watching(server) as samples:
        for number in range(count):
            form, _ = await visitor.edit({"columns.spacing": f"{1.8 + number / 100:.2f}"})
            address = f"{server.url}download/report.pdf?d={form['link']}"
            assert (await asyncio.to_thread(fetch, address)).read(4) == b"%PDF"
            levels.append(round(megabytes(server)))
    visitor.leave()
    return levels, max(samples)


if __name__ == "__main__":
    given = arguments(__doc__, repeats=3, reports=30)
    for name, checkout in given.checkouts.items():
        run, report = command_times(checkout, given.repeats)
        print(
            f"{name}: run {run:.2f} s; report {report:.2f} s; ratio {report / run:.2f} (target 2.5)"
        )
        count = given.reports if name == "ours" else min(given.reports, BASELINE_REPORTS)
        with serve(checkout) as server:
            levels, peak = asyncio.run(memory_levels(server, count))
        print(f"  MB after each report: {levels}\n  peak {peak:.0f} MB (target 512)")
