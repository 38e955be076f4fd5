"""Time and memory of reading AGS files of 2.5 to 20 MB: `python -m tests.benchmarks.ground`.

The baseline is the `csv` module, which only splits the same file into a list of rows.
With `--fuzz COUNT`, it reads that many damaged copies of each sample file instead.
"""

import argparse
import csv
import io
import json
import time
import tracemalloc
import warnings

from dashboard.design.ground.content import proposed_values
from dashboard.design.ground.tracks import tracks
from engine import Design, InputError
from engine.readers.site.files import parse_ground
from engine.readers.site.proposal import propose
from tests.engine.site import samples
from tests.fuzz import damaged


def cones(count):
    rows = samples.readings(0.02)
    data = ((f"S{n}", z, qc / 1000, fs) for n in range(count) for z, qc, fs in rows)
    return samples.group("SCPT", "LOCA_ID,SCPT_DPTH,SCPT_RES,SCPT_FRES", ",m,MPa,kPa", *data)


def boreholes(count):
    groups = (group.split('\n"DATA"', 1) for group in samples.BOREHOLES.split("\n\n")[:-1])
    return "\n\n".join(
        head + "".join(f'\n"DATA"{rows}'.replace('"BH', f'"{n}-BH') for n in range(count))
        for head, rows in groups
    )


def split(content):
    return list(csv.reader(io.StringIO(content.decode())))


def seconds(work, content):
    start = time.process_time()
    work(content)
    return time.process_time() - start


def peak(work, content):
    tracemalloc.start()
    work(content)
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return most


def scaling():
    print("file        MB  seconds  s per MB  time/csv  peak/size")
    for write in (cones, boreholes):
        each = len(write(100)) / 100
        for size in (2.5, 5, 10, 20):
            content = write(round(size * 1e6 / each)).encode()
            ours, theirs = seconds(parse_ground, content), seconds(split, content)
            megabytes = len(content) / 1e6
            memory = (
                f"{peak(parse_ground, content) / len(content):.1f}" if size in (2.5, 20) else ""
            )
            print(
                f"{write.__name__:9} {megabytes:4.1f} {ours:8.2f} {ours / megabytes:9.3f} "
                f"{ours / theirs:9.1f} {memory:>10}"
            )


def fuzz(count):
    warnings.simplefilter("error", RuntimeWarning)
    rows = samples.readings(0.5)
    writers = (samples.gef, samples.bro, samples.table, samples.ags_cone, samples.ags3_cone)
    texts = [write(rows) for write in writers]
    texts += [samples.BOREHOLES, samples.GEF_BOREHOLE, samples.BRO_BOREHOLE]
    read = refused = 0
    for content in (*(text.encode() for text in texts), samples.workbook(rows)):
        for broken in damaged(content, count):
            try:
                file = parse_ground(broken)
                json.dumps(file.to_json(), allow_nan=False)
                proposal = propose(file.locations[0])
                proposed_values(proposal, Design())
                tracks(proposal, Design(), 15)
                read += 1
            except InputError:
                refused += 1
    print(f"{read} damaged files gave layers, {refused} a named error, and none anything else")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fuzz", type=int, metavar="COUNT")
    count = parser.parse_args().fuzz
    fuzz(count) if count else scaling()
