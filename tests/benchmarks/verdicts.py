"""Seeded designs, sized and mended, then analysed afresh.

python -m tests.benchmarks.verdicts [COUNT]
"""

import random
import statistics
import sys
import time
from collections import Counter

from engine import analyse, load
from engine.checks import verdict_of
from engine.checks.words import findings
from engine.common.cache import clear_caches
from engine.studies.remedies import mend, remedies
from engine.studies.sizing import Stopped
from tests.engine.studies.test_sizing import EXAMPLES, sized_designs, varied


def spoiled(seed):
    """A sound example with two to four faults."""
    rng = random.Random(seed)
    design = load(EXAMPLES[seed % 4])
    faults = {
        "columns.spacing": design.columns.spacing * rng.uniform(1.1, 1.5),
        "columns.length": design.columns.length * rng.uniform(0.6, 0.9),
        "columns.extent": rng.uniform(2, 9),
        "embankment.side_slope": rng.uniform(1.2, 1.8),
        "embankment.height": design.embankment.height * rng.uniform(0.6, 1.5),
        "embankment.surcharge": rng.uniform(20, 40),
    }
    if design.geosynthetics:
        faults["geosynthetics.strength"] = rng.uniform(50, 200)
        faults["geosynthetics.stiffness"] = rng.uniform(400, 1500)
        faults["checks.anchorage_length"] = rng.uniform(1, 4)
    keys = rng.sample(sorted(faults), rng.randint(2, 4))
    return design.replace({key: round(faults[key], 1) for key in keys})


def timed(work):
    clear_caches()
    start = time.process_time()
    return work(), time.process_time() - start


def afresh(design):
    clear_caches()
    return verdict_of(analyse(design).checks)


def size_one(seed):
    try:
        return sized_designs(*varied(seed))
    except Stopped:
        return []


def mend_one(design):
    """As the Checks page does."""
    for finding in findings(analyse(design).checks):
        remedies(design, finding)
    return mend(design)


def main(count):
    afresh(load())
    unit = statistics.mean(timed(lambda n=n: afresh(load(n)))[1] for n in EXAMPLES)
    print(f"One complete analysis: {unit:.2f} s of processor time")
    outcomes, seconds = Counter(), {"sizing": [], "remedies": []}
    for seed in range(count):
        designs, spent = timed(lambda seed=seed: size_one(seed))
        seconds["sizing"].append(spent)
        outcomes.update([f"sized: {afresh(d)}" for d in designs] or ["sizing stopped"])
        if afresh(design := spoiled(seed)) != "pass":
            remedy, spent = timed(lambda design=design: mend_one(design))
            seconds["remedies"].append(spent)
            outcomes[f"mended: {afresh(remedy.design)}" if remedy else f"not mended: {seed}"] += 1
    print(dict(outcomes))
    for name, spent in seconds.items():
        middle, most = statistics.median(spent) / unit, max(spent) / unit
        print(f"{name}: median {middle:.0f}, at most {most:.0f} complete analyses' time")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 16)
