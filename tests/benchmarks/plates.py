"""How often the band holds the truth: `python -m tests.benchmarks.plates [COUNT [FIRST_SEED]]`.

The exit status is 1 if it holds fewer than nine in ten. A refused plate counts as not held.
"""

import sys
import time

import numpy as np

from engine.common.errors import NotApplicable
from engine.studies.plates import fit_plate
from engine.studies.plates.fit import still_to_come
from engine.studies.plates.plate import predicted
from tests.plates import synthetic_plate

TARGET = 0.9


def main(count=200, first=0):
    rows, start = [], time.process_time()
    for seed in range(first, first + count):
        design, plate, truth = synthetic_plate(seed)
        if isinstance(fit := fit_plate(design, plate), NotApplicable):
            print(f"Seed {seed}: {fit.reason}")
            continue
        unfitted = still_to_come(predicted(design), plate.days[-1])
        rows.append((truth, fit.to_come, fit.low, fit.high, fit.deviation, unfitted))
    truth, forecast, low, high, deviation, unfitted = np.array(rows).T
    held = int(((low <= truth) & (truth <= high)).sum())
    alone = int((np.abs(np.log(forecast / truth)) <= 1.645 * deviation).sum())
    print(f"The band holds the truth on {held} of {count} plates (target {TARGET:.0%}).")
    print(f"Above it: {(truth > high).sum()}. Below it: {(truth < low).sum()}.", end=" ")
    print(f"Refused: {count - len(rows)}. Without the allowance for the model it holds {alone}.")
    for name, values in (("Fitted", forecast), ("Not fitted", unfitted)):
        shares = np.percentile(values / truth, (5, 50, 95))
        print(f"{name}, over the truth, at 5, 50 and 95%:", *(f"{x:.2f}" for x in shares))
    print(f"{(time.process_time() - start) / count:.2f} s of processor time a plate")
    return int(held < TARGET * count)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
