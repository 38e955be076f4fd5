"""Time the load transfer and its course against a slip search, and run its properties at length.

    python -m tests.benchmarks.transfer [--baseline CHECKOUT] [--seeds COUNT]

The search is that of both stages by `quick_stability`, in this checkout or in another. Times are
processor times for a new spacing, with nothing cached. The status is 1 if a target is missed.
"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path

from engine import analyse, load
from engine.common.cache import clear_caches
from tests.cells import PROPERTIES, plausible

EDITS = 60
SEARCH = f"""
import time
from engine import load
from engine.methods.stability import quick_stability
quick_stability(load())
designs = [load().replace({{"columns.spacing": 1.8 + i / 200}}) for i in range({EDITS})]
start = time.process_time()
for design in designs:
    quick_stability(design)
print((time.process_time() - start) / {EDITS})
"""


def search_seconds(checkout):
    environment = {**os.environ, "PYTHONPATH": checkout, "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", SEARCH]
    return float(subprocess.check_output(command, cwd=checkout, env=environment))


def transfer_seconds(design):
    """The final state, the residual settlement with creep, and the time to 90%."""
    spacing = design.columns.spacing
    designs = [design.replace({"columns.spacing": spacing + i / 200}) for i in range(EDITS)]
    clear_caches()
    start = time.process_time()
    for each in designs:
        result = analyse(each).settlement
        assert result.residual >= 0 and result.treated.time_to(0.9) >= 0
    return (time.process_time() - start) / EDITS


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--baseline", default=str(Path.cwd()))
    parser.add_argument("--seeds", type=int, default=400)
    options = parser.parse_args()
    search, missed = search_seconds(options.baseline), False
    print(f"{'slip search of road':28}{1000 * search:6.1f} ms")
    designs = {name: load(name) for name in ("road", "piled-peat", "stone-floating")}
    designs["road, floating"] = load().replace({"columns.length": 7})
    for name, design in designs.items():
        seconds = transfer_seconds(design)
        missed |= seconds > search
        print(f"{name:28}{1000 * seconds:6.1f} ms  ratio {seconds / search:.2f}")
    for measure, most in PROPERTIES.items() if options.seeds else ():
        found = [measure(plausible(seed)) for seed in range(options.seeds)]
        over = [seed for seed, value in enumerate(found) if value > most]
        missed |= bool(over)
        print(f"{measure.__name__:28}worst {max(found):9.2e}  limit {most:g}  over it: {over}")
    return int(missed)


if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    sys.exit(main())
