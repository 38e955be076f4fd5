"""Refusing bad input against reading good: `python -m tests.benchmarks.bad_input`.

Each bad input is compared with an ordinary one of its size, by the least processor time of several
runs. On Linux the process may grow by 300 MB.
The exit status is 1 if a ratio is over the target.
"""

import json
import random
import sys
import time
import tracemalloc
from contextlib import suppress
from dataclasses import replace

import psutil

from engine import InputError, dump_case, load
from engine.design.link import encode_link
from engine.readers.loggers.template import HEADINGS
from tests import bad_inputs
from tests.designs import largest_design
from tests.engine.stability.test_files import embankment
from tests.engine.test_bad_input import READERS

TARGET, CAP_BYTES = 2, 300 * 2**20


def ordinary_case(size):
    """A saved design, cut short after a whole table or filled up with comments."""
    road = load()
    saved = [dump_case(replace(road, ground=road.ground * n)) for n in range(1, 11)]
    text = next((text for text in reversed(saved) if len(text) <= size), None)
    text = text or saved[0][: saved[0].rindex("\n\n[", 0, size)]
    return text + bad_inputs.repeated("\n# From the site investigation, table @", size - len(text))


def ordinary_link(size):
    """The longest that fits, of designs with ever more layers."""
    most = largest_design(random.Random(0))
    links = [encode_link(replace(most, ground=most.ground[:n])) for n in (20, 10, 5, 2, 1)]
    return next((link for link in links if len(link) <= size), encode_link(load()))


def ordinary_section(size):
    """Several sections in one file, of which the first is read."""
    section = embankment()
    more = [{"id": n, **section} for n in range(size // len(json.dumps(section)))]
    return json.dumps({**section, "notes": more})


def ordinary_readings(size):
    rows = bad_inputs.repeated("@,10.0,95.21,121.43,21.05,9.87,18.42,7.65\n", size)
    return f"{','.join(HEADINGS)}\n{rows}"


def ordinary_plate(size):
    return "day,settlement (mm)\n" + bad_inputs.repeated("@,1021.5\n", size)


def ordinary_settings(size):
    values = list(load().values().items())
    return {key: "unset" if value is None else str(value) for key, value in values[: size // 25]}


ORDINARY = {
    "CASES": (ordinary_case, (400, 2_000, 6_000, 20_000, 65_000)),
    "LINKS": (ordinary_link, (400, 2_000, 7_900)),
    "SECTIONS": (ordinary_section, (20_000, 60_000, 1_000_000)),
    "READINGS": (ordinary_readings, (20_000, 500_000)),
    "PLATES": (ordinary_plate, (20_000, 500_000)),
    "SETTINGS": (ordinary_settings, (2_000, 8_000)),
}


def seconds(read, given):
    times = []
    while len(times) < 2 or (len(times) < 15 and sum(times) < 0.1):
        start = time.process_time()
        with suppress(InputError):
            read(given)
        times.append(time.process_time() - start)
    return min(times)


def peak_when_refused(read, given):
    tracemalloc.start()
    try:
        read(given)
    except InputError:
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    raise AssertionError("It was not refused")


def main():
    if sys.platform == "linux":
        process = psutil.Process()
        process.rlimit(psutil.RLIMIT_AS, (process.memory_info().vms + CAP_BYTES,) * 2)
    worst = 0
    print(f"{'':40}{'size':>9}{'ms':>8}{'ratio':>7}{'peak MB':>9}")
    for kind, (ordinary, sizes) in ORDINARY.items():
        read = READERS[kind][0]
        for name, (make, _) in getattr(bad_inputs, kind).items():
            rows = []
            for size in sizes:
                bad = make(size)
                good = ordinary(size if isinstance(bad, dict) else max(len(bad), sizes[0]))
                read(good)
                took = seconds(read, bad)
                rows.append((took / seconds(read, good), size, took, bad))
            ratio, size, took, _ = max(rows, key=lambda row: row[0])
            peak, worst = peak_when_refused(read, rows[-1][3]) / 2**20, max(worst, ratio)
            print(f"{kind.lower():9}{name:31}{size:9}{1000 * took:8.1f}{ratio:7.2f}{peak:9.1f}")
    print(f"The worst ratio is {worst:.2f} (target {TARGET}). Each row is its kind's worst size.")
    return int(worst > TARGET)


if __name__ == "__main__":
    sys.exit(main())
