"""A sweep's cost per point against one analysis: `python -m tests.benchmarks.sweep`."""

import time

from engine import analyse, load
from engine.common.cache import clear_caches, computations
from engine.studies.outputs import COMPARATIVE, OUTPUTS
from engine.studies.sweep import Axis, sweep

POINTS, SINGLES = 1000, 200
RESULTS = [name for name in OUTPUTS if name not in COMPARATIVE]
RANGES = {
    "columns.spacing": ("1.5", "3"),
    "platform.modulus": ("2e4", "8e4"),
    "ground.2.undrained_strength": ("8", "30"),
}


def one_analysis(key, values):
    """From a changed input to the same results and the warnings, with nothing cached; in ms."""
    design, start = load(), time.process_time()
    for value in values:
        clear_caches()
        analysis = analyse(design.replace({key: value}))
        _ = [OUTPUTS[name].read(analysis, s) for name in RESULTS for s in OUTPUTS[name].series]
        _ = analysis.warnings
    return 1000 * (time.process_time() - start) / len(values)


def one_point(axis, results):
    clear_caches()
    start = time.process_time()
    sweep(load(), [axis], results)
    return 1000 * (time.process_time() - start) / POINTS


if __name__ == "__main__":
    one_analysis("columns.spacing", [2])
    for key, ends in RANGES.items():
        axis = Axis.between(load(), key, *ends, str(POINTS))
        before = one_analysis(key, axis.values[:: POINTS // SINGLES])
        efficacy, every = one_point(axis, ["efficacy"]), one_point(axis, RESULTS)
        runs = {name.rpartition(".")[2]: n for name, n in computations().items() if n}
        single = (before + one_analysis(key, axis.values[:: POINTS // SINGLES])) / 2
        print(f"{key}: one analysis {single:.1f} ms; a point over that (target 1):")
        print(f"  every result {every / single:.2f}, efficacy alone {efficacy / single:.2f}")
        print(f"  solver runs for every result: {runs}")
