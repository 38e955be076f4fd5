"""Time the steps beside ipyconsol's and a staged verdict beside a plain one; run the properties.

    python -m tests.benchmarks.staged [--seeds COUNT]

It needs `pip install ucla-geotech-tools`. Times are processor times with nothing cached. The status
is 1 if a target is missed.
"""

import argparse
import itertools
import statistics
import sys
import time
from dataclasses import replace

import numpy as np
from ucla_geotech_tools import ipyconsol

from engine import Design, analyse, load
from engine.common.cache import clear_caches
from engine.design import FillStage, GroundLayer
from engine.methods.settlement import Profile
from engine.methods.settlement.loading import Pace, knots, steps_between
from engine.methods.settlement.stepping import history_of
from tests.programmes import PROPERTIES, in_three_lifts, staged

CC, CR, CA, VOIDS, OCR, K, DEPTH, COVER = 0.1, 0.01, 0.003, 1.5, 1.6, 5e-5, 5, 50
BUOYANT = 1.7 * 9.81 / (1 + VOIDS)
DAYS, ACCURACY = [20, 60, 150, 200, 210, 400, 2000, 11000], 0.003
LAYER = Design(
    ground=[
        GroundLayer(thickness=COVER / 20, unit_weight=20, modulus=1e6, drained=True),
        GroundLayer(
            thickness=DEPTH,
            unit_weight=9.81 + BUOYANT,
            compression_index=CC,
            recompression_index=CR,
            creep_index=CA,
            void_ratio=VOIDS,
            overconsolidation_ratio=OCR,
            permeability=K,
        ),
    ],
    stages=[FillStage(duration=20, height=6), FillStage(start=200, duration=10)],
).replace(
    {
        "columns.kind": "none",
        "water.depth": COVER / 20,
        "consolidation.spreading": False,
        "consolidation.buoyancy": False,
        "embankment.surcharge": 0,
    }
)


def ours(slices, growth):
    """From the design to the curve."""
    pace = Pace(0.5 * (growth - 1), growth, growth)
    run = history_of(Profile.from_design(LAYER, slices), traffic=False, pace=pace)
    clay = run.depths > COVER / 20
    return run.at(DAYS) - np.interp(DAYS, run.days, run.strain[:, ~clay].mean(axis=1)) * COVER / 20


def theirs(slices, growth):
    """On the same days as ours."""
    pace = Pace(0.5 * (growth - 1), growth, growth)
    days = steps_between(knots(LAYER.programme, None, 11315), pace)[1:, 0]
    depth = np.linspace(0, DEPTH, slices + 1)
    soil = {"Cc": CC, "Cr": CR, "Ca": CA, "Gs": 2.7, "kref": K, "ekref": VOIDS, "Ck": 1e9}
    soil |= {"tref": 1, "esigvref": VOIDS - CR * np.log10(OCR), "dsigv": 19}
    soil |= {"ocrvoidratiotype": 1, "ocrvoidratio": VOIDS}
    found = ipyconsol.compute(
        **{name: np.full(slices + 1, value) for name, value in soil.items()},
        sigvref=OCR * (COVER + BUOYANT * depth),
        depth=depth,
        qo=COVER,
        time=days,
        loadfactor=np.array([LAYER.programme.height_at(day) for day in days]),
        drainagetype=1,
    )
    return np.interp(DAYS, days, found["z"][0])


def seconds(work, repeats):
    spent = []
    for _ in range(repeats):
        clear_caches()
        start = time.process_time()
        work()
        spent.append(time.process_time() - start)
    return statistics.median(spent)


def cheapest(solve):
    """The converged curve, and the time of the coarsest run that comes as near it as asked."""
    converged = solve(320, 1.03)
    settings = itertools.product((10, 20, 40, 80, 160), (1.6, 1.4, 1.2, 1.1, 1.05))
    for slices, growth in sorted(settings, key=lambda each: each[0] ** 0.5 / (each[1] - 1)):
        if np.abs(solve(slices, growth) - converged).max() <= ACCURACY * converged.max():
            spent = seconds(lambda s=slices, g=growth: solve(s, g), 5)
            print(f"{solve.__name__}: {1000 * spent:.1f} ms, {slices} slices, steps grow {growth}")
            return converged, spent
    raise SystemExit(f"{solve.__name__} did not reach the accuracy")


def plain_and_staged():
    """The last needs an F of 1.7, so that two of its three lifts are near their limit."""
    for name in ("road", "piled-peat", "piles-no-sheet", "stone-floating"):
        yield name, (load(name), in_three_lifts(load(name)))
    for name, factor in (("staged-rail", 1.3), ("  near its limit", 1.7)):
        design = load("staged-rail").replace({"checks.factor_of_safety": factor})
        yield name, (replace(design, stages=()), design)


def verdict_times(plain, lifts):
    """The plain verdict's seconds, and the ratio of the other to it, as medians over the turns.

    Each turn has another fill weight, so that nothing at all is remembered.
    """

    def once(design, turn):
        weight = design.embankment.unit_weight + turn / 100
        design = design.replace({"embankment.unit_weight": weight})
        return seconds(lambda: analyse(design).checks, 1)

    spent = [(once(plain, turn), once(lifts, turn)) for turn in range(31)]
    return statistics.median(a for a, _ in spent), statistics.median(b / a for a, b in spent)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=300)
    seeds = range(parser.parse_args().seeds)
    (mine, fast), (peer, slow) = cheapest(ours), cheapest(theirs)
    print(
        f"Ratio {slow / fast:.0f}; the curves differ by {abs(mine - peer).max() / peer.max():.2%}"
    )
    missed = slow / fast < 50
    for name, pair in plain_and_staged():
        plain, ratio = verdict_times(*pair)
        missed |= ratio > 2.5
        print(f"{name:16}{1000 * plain:5.0f} ms; in three lifts {ratio:.2f} times that")
    for measure, most in PROPERTIES.items() if seeds else ():
        found = [measure(staged(seed)) for seed in seeds]
        over = [seed for seed, value in enumerate(found) if value > most]
        missed |= bool(over)
        print(f"{measure.__name__:16}worst {max(found):.2%}, limit {most:.0%}, over it: {over}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
