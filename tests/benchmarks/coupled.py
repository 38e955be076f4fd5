"""Time Borges' C2 against its own sparse factorisations, and measure its peak memory.

    python -m tests.benchmarks.coupled [--medium-only] [--baseline CHECKOUT]

Each mesh runs in a fresh process. The status is 1 if the medium mesh misses a target.
With a baseline, the medium mesh also runs in that checkout, turn about with this one.
"""

import argparse
import multiprocessing
import os
import pickle
import resource
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor

MOST_RATIO, MOST_MEGABYTES = 2.0, 500
MOST_SLOWING = 1.05
"""Against the baseline. Timings on a shared machine scatter by about as much."""
MESHES = {"medium": ("medium", 1.0), "ten times": ("fine", 1.97)}


def measure(mesh, refinement):
    from engine.design import load
    from engine.methods.coupled import CoupledInput, run_coupled

    def case(mesh, refinement):
        changes = {"coupled.mesh": mesh, "coupled.refinement": refinement}
        return CoupledInput.from_design(load("borges-c2").replace(changes))

    run_coupled(case("coarse", 0.5), every_stage=False)  # Loads or compiles the kernels.
    start = time.process_time()
    result = run_coupled(case(mesh, refinement))
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return {
        "unknowns": result.unknowns,
        "factorisations": result.effort.factorisations,
        "factorising, s": result.effort.seconds,
        "whole run, s": seconds,
        "ratio": seconds / result.effort.seconds,
        "peak, MB": peak / (2**20 if sys.platform == "darwin" else 2**10),
        "result, MB": len(pickle.dumps(result)) / 2**20,
        "settlement, mm": 1000 * result.end_of_consolidation.max_settlement,
        "F, day 7": result.end_of_construction.factor_of_safety,
    }


def seconds_in(checkout):
    code = f"from {__package__}.coupled import measure; print(measure('medium', 1)['whole run, s'])"
    environment = {**os.environ, "PYTHONPATH": checkout}
    command = [sys.executable, "-c", code]
    return float(subprocess.check_output(command, cwd=checkout, env=environment))


def slowing(baseline):
    """The best of three runs here, over the best of three there."""
    here, there = zip(*((seconds_in("."), seconds_in(baseline)) for _ in range(3)), strict=True)
    print(f"{min(here):.2f} s, against {min(there):.2f} s in the baseline")
    return min(here) / min(there)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--medium-only", action="store_true")
    parser.add_argument("--baseline")
    options = parser.parse_args()
    names = list(MESHES)[: 1 if options.medium_only else None]
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    rows = {}
    for name in names:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            rows[name] = pool.submit(measure, *MESHES[name]).result()
        print(name, *(f"  {key:16}{value:10.5g}" for key, value in rows[name].items()), sep="\n")
    medium = rows["medium"]
    slower = bool(options.baseline) and slowing(options.baseline) > MOST_SLOWING
    return int(slower or medium["ratio"] > MOST_RATIO or medium["peak, MB"] > MOST_MEGABYTES)


if __name__ == "__main__":
    sys.exit(main())
