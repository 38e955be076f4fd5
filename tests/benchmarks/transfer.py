"""The load transfer's properties, at length: `python -m tests.benchmarks.transfer [--seeds COUNT]`.

The status is 1 if one is broken.
"""

import argparse
import os
import sys

from tests.cells import PROPERTIES, plausible


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=400)
    options, missed = parser.parse_args(), False
    for measure, most in PROPERTIES.items():
        found = [measure(plausible(seed)) for seed in range(options.seeds)]
        over = [seed for seed, value in enumerate(found) if value > most]
        missed |= bool(over)
        print(f"{measure.__name__:28}worst {max(found):9.2e}  limit {most:g}  over it: {over}")
    return int(missed)


if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    sys.exit(main())
