"""Time the slip circle search, beside pyslope and xslope, and measure how often it misses.

    python -m tests.benchmarks.slope [--peers PYTHON] [--misses COUNT]

PYTHON is the interpreter of a separate environment with the `peers` dependency group. It runs
this same file, which therefore imports Springline only inside functions.
"""

import argparse
import contextlib
import io
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SLICES = 50


def cpu_time(job, repeats):
    """The least processor time of several runs, and the job's result."""
    seconds = []
    for _ in range(repeats):
        start = time.process_time()
        result = job()
        seconds.append(time.process_time() - start)
    return min(seconds), result


def pyslope_search():
    import pyslope

    slope = pyslope.Slope(height=10, angle=None, length=20)
    slope.set_materials(pyslope.Material(20, 19.6, 3, 15))
    slope.update_analysis_options(
        slices=SLICES, iterations=10_000, tolerance=1e-4, max_iterations=50
    )
    return cpu_time(slope.analyse_slope, 3)[0], slope.get_min_FOS()


def xslope_search():
    from xslope import fileio, search

    inputs = {
        "profile_lines": [{"mat_id": 0, "coords": [(0, 25), (30, 25), (50, 35), (90, 35)]}],
        "max_depth": 20,
        "materials": [{"name": "a", "option": "mc", "gamma": 20, "c": 3, "phi": 19.6, "u": "none"}],
        "circles": [{"Xo": 40, "Yo": 45, "Depth": 22.64}],
        "unit_system": "si",
        "gamma_water": 9.81,
        **dict.fromkeys(("tcrack_depth", "tcrack_water", "k_seismic"), 0.0),
    }
    with tempfile.TemporaryDirectory() as folder:
        workbook = str(Path(folder) / "slope.xlsx")
        fileio.save_slope_data_to_xlsx(inputs, workbook, template=fileio.default_template_path())
        model = fileio.load_slope_data(workbook)
    seconds, found = cpu_time(
        lambda: search.circular_search(model, "spencer", num_slices=SLICES), 2
    )
    return seconds, float(found[0][0]["FS"])


def run_as_peer():
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        times = {"bishop": ("pyslope", *pyslope_search()), "spencer": ("xslope", *xslope_search())}
    print(json.dumps(times))


def peer_times(python):
    quiet = {**os.environ, "MPLBACKEND": "Agg", "OPENBLAS_NUM_THREADS": "1"}
    command = [python, "-P", __file__, "--as-peer"]
    return json.loads(subprocess.run(command, env=quiet, check=True, stdout=subprocess.PIPE).stdout)


def time_acads(peers):
    import numpy as np

    from engine.stability import search
    from engine.stability.files import read_section
    from engine.stability.kernels.records import TRIAL
    from engine.stability.kernels.trial import solve_circles
    from engine.stability.model import build_model
    from engine.stability.validation import reference_sections

    section = read_section(reference_sections()["ACADS 1(a)"]).section
    trials = np.zeros(2000, TRIAL)
    around = np.random.default_rng(0).uniform(-0.5, 0.5, (len(trials), 3)) + np.array([-33, 48, 24])
    trials["xc"], trials["yc"], trials["r"] = around.T
    for method in ("bishop", "spencer"):
        model = build_model(section, method, SLICES)
        each = cpu_time(lambda model=model: solve_circles(model, trials), 20)[0] / len(trials)
        seconds, found = cpu_time(lambda method=method: search(section, method, slices=SLICES), 20)
        print(
            f"ACADS 1(a), {method}: F = {found.critical.factor_of_safety:.4f} in "
            f"{1e3 * seconds:.1f} ms; {1 / each:,.0f} circles/s"
        )
        if method in peers:
            name, theirs, factor = peers[method]
            print(f"  {name}: F = {factor:.4f} in {theirs:.2f} s, ratio {theirs / seconds:.0f}")


def time_design():
    from dashboard.methods.stability.content import blocks
    from engine.cache import clear_caches
    from engine.design import load
    from engine.stability import quick_stability

    design = load()
    jobs = {"first screen": lambda: quick_stability(design), "tab": lambda: blocks(design, None)}
    for name, job in jobs.items():
        seconds, _ = cpu_time(lambda job=job: (clear_caches(), job()), 20)
        print(f"Default design, {name}: {1e3 * seconds:.1f} ms")


def count_misses(count):
    """Against the lower of a brute-force grid and a search of many times the effort."""
    from engine.stability import search
    from engine.stability.descent import Effort
    from engine.stability.embankment.layout import layout_of
    from engine.stability.embankment.stage import stages
    from engine.stability.files import read_section
    from engine.stability.searching import BRISK, THOROUGH
    from tests.designs import random_design
    from tests.engine.stability.sections import brute_force, random_document

    def excess(section, limits, slices, effort):
        ours, best = (
            search(section, "bishop", limits, slices, e).critical.factor_of_safety
            for e in (effort, Effort(30, 8, 40, 10, 300))
        )
        best = min(best, brute_force(section, limits, slices=slices, points=14))
        return (ours - best) / max(best, 0.1)

    seeds = range(5000, 5000 + count)
    cases = [read_section(random_document(seed)) for seed in seeds]
    layouts = [layout_of(random_design(seed), stage) for seed in seeds for stage in stages(None)]
    for name, found in (
        ("sections", [excess(c.section, c.circles, SLICES, THOROUGH) for c in cases]),
        ("design stages", [excess(a.section(), a.deep, a.slices, BRISK) for a in layouts]),
    ):
        missed = sum(e > 0.005 for e in found)
        print(f"{len(found)} random {name}: {missed} over 0.5% high, the worst {max(found):.2%}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--peers", metavar="PYTHON")
    parser.add_argument("--misses", type=int, default=0, metavar="COUNT")
    arguments = parser.parse_args()
    time_acads(peer_times(arguments.peers) if arguments.peers else {})
    time_design()
    if arguments.misses:
        count_misses(arguments.misses)


if __name__ == "__main__":
    run_as_peer() if "--as-peer" in sys.argv else main()
