"""Every law of a verdict on seeded designs: `python -m tests.benchmarks.laws [DESIGNS [SEED]]`."""

import sys
from collections import Counter

from tests.laws import LAWS, sound_design, trial


def main(designs=100, first=0):
    tried, passing, failed = Counter(), Counter(), Counter()
    for seed in range(first, first + designs):
        design = sound_design(seed)
        for name, law in LAWS.items():
            if (result := trial(design, law)) is not None:
                broken, passed = result
                tried[name] += 1
                passing[name] += passed
                failed[name] += bool(broken)
                for how in broken:
                    print(f"Seed {seed}, {design.columns.kind}, {name}: {how}", flush=True)
        so_far = f"{tried.total()} trials, {passing.total()} from a pass, {failed.total()} broken"
        print(f"After seed {seed}: {so_far}", file=sys.stderr, flush=True)
    print(f"\n{'Change':28}{'Trials':>8}{'From a pass':>13}{'Broken':>8}")
    for name in LAWS:
        print(f"{name:28}{tried[name]:8}{passing[name]:13}{failed[name]:8}")
    print(f"{'All':28}{tried.total():8}{passing.total():13}{failed.total():8}")
    return int(failed.total() > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
