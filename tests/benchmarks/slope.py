"""Time the slip searches, beside pyslope and xslope, and measure how often they miss.

    python -m tests.benchmarks.slope [--peers PYTHON] [--misses COUNT] [--seed FIRST]

PYTHON is the interpreter of a separate environment that holds pyslope and xslope.
"""

import argparse
import json
import os
import statistics
import subprocess

import numpy as np

from dashboard.methods.stability.content import blocks
from engine.common.cache import clear_caches
from engine.common.errors import AnalysisError, InputError
from engine.design import load
from engine.methods.stability import Polyline, assess, inspect, search, search_polylines, warm_up
from engine.methods.stability.embankment.layout import checked_layout, layout_of
from engine.methods.stability.embankment.stage import lift_stages, stages
from engine.methods.stability.kernels.records import TRIAL
from engine.methods.stability.kernels.trial import solve_circles
from engine.methods.stability.searches.descent import Effort
from engine.methods.stability.searches.noncircular import BRIEF, FULL, Plan, Round
from engine.methods.stability.searches.searching import BRISK, FIRST_LOOK, THOROUGH
from engine.methods.stability.slope.model import build_model
from engine.readers.sections import read_section
from engine.studies.validation.slips import _document, _entries, reference_sections
from tests.benchmarks import slope_peers
from tests.benchmarks.slope_peers import SLICES, cpu_time
from tests.designs import random_design
from tests.engine.stability.sections import brute_force, random_document
from tests.programmes import slip_factors, staged

STARTS = {
    "ACADS 3(a), a free search": [[38, 27.75], [44, 26.55], [66, 26.55], [75, 40]],
    "Yamagami & Ueta, a free search": [[4.5, 5], [8, 4.3], [12, 5], [16.5, 10]],
    "Arai & Tagyo 2, a free search": [[17, 15], [28, 13.5], [45, 19], [60, 35]],
    "Greco 5, a free search": [[60, 22.5], [75, 8.1], [140, 14.7], [190, 55], [210, 70]],
    "James Bay dyke, a free search": [[10, 31], [38, 0.5], [120, 0.5], [145, 19]],
}
"""xslope's search is local, and needs a surface to start from. Ours is given none."""
LONG = Effort(
    stations=30, bulges=8, starts=40, finalists=10, scatter=300, probes=16, rows=80, patience=3
)
LONG_PLAN = Plan(
    9,
    (
        Round(40, 6, 12, 0.15, 12),
        Round(12, 9, 16, 0.06, 16),
        Round(4, 14, 24, 0.03, 24),
        Round(2, 16, 50, 0.01, 16),
    ),
)


def free_searches():
    files = {entry["name"]: _document(entry) for entry in _entries("surfaces.toml")}
    return {name: files[name] for name in STARTS}


def peer_times(python):
    files = {name: {**file, "start": STARTS[name]} for name, file in free_searches().items()}
    quiet = {**os.environ, "MPLBACKEND": "Agg", "OPENBLAS_NUM_THREADS": "1"}
    command, given = [python, "-P", slope_peers.__file__], json.dumps(files).encode()
    return json.loads(
        subprocess.run(command, input=given, env=quiet, check=True, stdout=subprocess.PIPE).stdout
    )


def time_acads(peers):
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


def time_polylines(peers):
    ratios = []
    for name, file in free_searches().items():
        section = read_section(file).section
        seconds, found = cpu_time(lambda section=section: search_polylines(section), 5)
        ours = found.critical.factor_of_safety
        print(f"{name}: F = {ours:.4f} in {1e3 * seconds:.1f} ms")
        if name in peers:
            theirs, factor, points = peers[name]
            ratios.append(theirs / seconds)
            verdict = (
                f"ours {ours / factor - 1:+.1%}"
                if is_valid(section, points, factor)
                else "not a sound root"
            )
            print(
                f"  xslope: F = {factor:.4f} in {theirs:.1f} s, ratio {ratios[-1]:.0f}; {verdict}"
            )
    if ratios:
        print(f"Polylines: geometric mean of the ratios {statistics.geometric_mean(ratios):.0f}")


def is_valid(section, points, factor):
    """Whether a peer's factor is a sound root of its own surface, to 2%."""
    try:
        solved = inspect(section, Polyline(tuple(map(tuple, points))), "spencer")
    except (AnalysisError, InputError):
        return False
    return solved.sound and abs(solved.slip.factor_of_safety / factor - 1) < 0.02


def time_design():
    jobs = {
        "first paint": lambda design: assess(design, quick=True),
        "complete check": assess,
        "whole view": lambda design: blocks(design, None),
    }
    for name, job in jobs.items():
        designs = iter([load() for _ in range(8)])
        seconds, _ = cpu_time(
            lambda job=job, designs=designs: (clear_caches(), job(next(designs))), 8
        )
        print(f"Default design, {name}: {1e3 * seconds:.1f} ms")


def report(name, pairs, tolerance):
    excess = [(ours - best) / max(best, 0.1) for ours, best in pairs]
    missed = sum(each > tolerance for each in excess)
    print(
        f"{name}: {missed} of {len(excess)} over {tolerance:.1%} high, the worst {max(excess):.2%}"
    )


def count_misses(seeds):
    """Circles against the lower of a brute-force grid and a far longer search."""

    def lowest(section, limits, slices, *efforts):
        found = [
            search(section, "bishop", limits, slices, e).critical.factor_of_safety
            for e in (*efforts, LONG)
        ]
        return *found[:-1], min(found[-1], brute_force(section, limits, slices=slices, points=14))

    cases = [read_section(random_document(seed)) for seed in seeds]
    report("Sections", [lowest(c.section, c.circles, SLICES, THOROUGH) for c in cases], 0.005)
    designs = [(design, stage) for design in map(random_design, seeds) for stage in stages(None)]
    sheared, checked = ([of(*each) for each in designs] for of in (layout_of, checked_layout))
    report(
        "Stages, columns sheared",
        [lowest(a.section(), a.deep, a.slices, BRISK) for a in sheared],
        0.005,
    )
    found = [lowest(a.section(), a.deep, a.slices, BRISK, FIRST_LOOK) for a in checked]
    report("Stages as checked", [(ours, best) for ours, _, best in found], 0.005)
    report("  at the first paint", [(first, best) for _, first, best in found], 0.02)
    deep = [layout.under_crest() for layout in checked]
    report("  under the crest", [lowest(a.section(), a.deep, a.slices, BRISK) for a in deep], 0.005)

    def free(section, limits, plan):
        return [
            search_polylines(section, "spencer", limits, 40, p).critical.factor_of_safety
            for p in (plan, LONG_PLAN)
        ]

    some = len(cases) // 2
    report("Polylines on sections", [free(c.section, c.circles, FULL) for c in cases[:some]], 0.01)
    report("Polylines on stages", [free(a.section(), a.deep, BRIEF) for a in checked[:some]], 0.01)
    report("  under the crest", [free(a.section(), a.deep, BRIEF) for a in deep[:some]], 0.01)


def count_lift_misses(seeds):
    """Each lift as it is checked, against the same lift with the full searches."""

    def factors(design, stage, **changes):
        circle, polyline, base = slip_factors(design, stage, **changes)
        return polyline or circle, base

    lifts = [(design, stage) for design in map(staged, seeds) for stage in lift_stages(design)]
    found = [zip(factors(*each), factors(*each, ample=None), strict=True) for each in lifts]
    for name, pairs in zip(("Lifts, deep", "  at the base"), zip(*found, strict=True), strict=True):
        report(name, list(filter(all, pairs)), 0.01)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--peers", metavar="PYTHON")
    parser.add_argument("--misses", type=int, default=0, metavar="COUNT")
    parser.add_argument("--seed", type=int, default=5000, metavar="FIRST")
    arguments = parser.parse_args()
    warm_up()
    if arguments.misses:
        count_misses(range(arguments.seed, arguments.seed + arguments.misses))
        count_lift_misses(range(arguments.seed, arguments.seed + 4 * arguments.misses))
    if arguments.peers or not arguments.misses:
        peers = peer_times(arguments.peers) if arguments.peers else {}
        time_acads(peers)
        time_polylines(peers)
        time_design()


if __name__ == "__main__":
    main()
