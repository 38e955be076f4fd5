"""Time the cell against its own factorisations, and run seeded designs until they converge.

    python -m tests.benchmarks.cell [--seeds COUNT] [--first SEED]

The status is 1 if a design does not converge, or the runs take over twice their factorisations.
"""

import argparse
import os
import statistics
import sys
import time

MOST_RATIO = 2.0


def timed(given):
    from engine.methods.cell import run_cell

    start = time.process_time()
    result = run_cell(given)
    return result, time.process_time() - start


def main():
    from engine import load
    from engine.common.errors import AnalysisError
    from engine.methods.cell import CellInput, run_cell
    from tests.cells import plausible

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=60)
    parser.add_argument("--first", type=int, default=0)
    options = parser.parse_args()
    run_cell(CellInput.from_design(load(), 0.3), steps=2)  # Loads or compiles the kernels.
    designs = {name: load(name) for name in ("road", "piled-peat", "stone-floating")}
    seeds = range(options.first, options.first + options.seeds)
    designs |= {f"seed {seed}": plausible(seed) for seed in seeds}
    runs, failed = [], []
    print(f"{'':16}{'unknowns':>9}{'factorisations':>15}{'seconds':>9}{'ratio':>7}")
    for name, design in designs.items():
        try:
            result, seconds = timed(CellInput.from_design(design))
        except AnalysisError as error:
            failed.append(name)
            print(f"{name:16}{error}", flush=True)
            continue
        runs.append((seconds, result.effort.seconds))
        row = f"{result.unknowns:9}{result.effort.factorisations:15}{seconds:9.1f}"
        halved = "  a step was halved" if result.divided else ""
        print(f"{name:16}{row}{seconds / result.effort.seconds:7.2f}{halved}", flush=True)
    whole, factorising = zip(*runs, strict=True)
    ratio = sum(whole) / sum(factorising)
    print(f"{len(runs)} of {len(designs)} converged. Ratio of all {ratio:.2f}.")
    print(f"Seconds: median {statistics.median(whole):.1f}, worst {max(whole):.1f}.")
    return int(bool(failed) or ratio > MOST_RATIO)


if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    sys.exit(main())
