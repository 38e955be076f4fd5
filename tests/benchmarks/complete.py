"""Time complete verdicts and first paints, beside those of another checkout.

    python -m tests.benchmarks.complete BASELINE [--turns COUNT]

BASELINE is a checkout of the release, commit 86a1742. Each checkout answers in a process of its
own. They take turns, on designs that differ in their fill, with every cache emptied. Times are
medians of processor time. The status is 1 if a target is missed.
"""

import argparse
import os
import statistics
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

EXAMPLES = ("road", "piled-peat", "piles-no-sheet", "stone-floating")
TARGETS = {"complete": 1.5, "quick": None, "as_given": 0.75}
"""Verdicts a second on all four, over the baseline's. The last is the page's first paint."""
WORKER = """
import inspect, sys, time
from engine import load
from engine.analysis import Analysis
from engine.cache import clear_caches  # The released address, which both checkouts have.

for line in sys.stdin:
    name, kind, turn = line.split()
    design = load(name)
    weight = design.embankment.unit_weight + int(turn) / 100
    design = design.replace({"embankment.unit_weight": weight})
    options = {"quick": kind != "complete"}
    if kind in inspect.signature(Analysis).parameters:
        options[kind] = True
    clear_caches()
    start = time.process_time()
    Analysis(design, **options).checks
    print(time.process_time() - start, flush=True)
"""


def worker(checkout):
    return subprocess.Popen(
        [sys.executable, "-c", WORKER],
        cwd=checkout,
        env={**os.environ, "PYTHONPATH": str(checkout), "OPENBLAS_NUM_THREADS": "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def seconds(process, *question):
    print(*question, file=process.stdin, flush=True)
    return float(process.stdout.readline())


def medians(pair, name, kind, turns):
    """The first turn loads the kernels, and is left out."""
    spent = [[seconds(each, name, kind, turn) for each in pair] for turn in range(turns + 1)]
    return [statistics.median(each) for each in zip(*spent[1:], strict=True)]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("baseline", type=Path)
    parser.add_argument("--turns", type=int, default=21)
    arguments, missed = parser.parse_args(), False
    with ExitStack() as stack:
        checkouts = Path(__file__).resolve().parents[2], arguments.baseline.resolve()
        pair = [stack.enter_context(worker(checkout)) for checkout in checkouts]
        for kind, target in TARGETS.items():
            times = {name: medians(pair, name, kind, arguments.turns) for name in EXAMPLES}
            times["all four"] = [sum(each) for each in zip(*times.values(), strict=True)]
            print(f"{kind}, with a target of {target or 'none'}:")
            for name, (now, then) in times.items():
                print(f"  {name:16}{1e3 * now:6.1f} ms against {1e3 * then:5.1f}: {then / now:.2f}")
            now, then = times["all four"]
            missed |= then < (target or 0) * now
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
