"""Bad ground files and pastes against ordinary ones: `python -m tests.benchmarks.bad_ground [MB]`.

Each is to be answered within twice the time of an ordinary one of its format and size, in a
process whose memory is capped. Some are refused, and some are read with remarks.
"""

import io
import random
import resource
import sys
import time
import zipfile
from pathlib import Path

from engine import InputError, load
from engine.common.limits import CASE_BYTES, READING_ROWS
from engine.readers.site.files import parse_ground
from engine.readers.site.paste import paste_ground
from tests.engine.site import samples

TARGET = 2
MEMORY = 800 * 2**20
"""Beyond what the process has before it reads."""
FEW = samples.readings()[:5]
AGS4, AGS3, GEF = samples.ags_cone(FEW).rstrip() + "\n", samples.ags3_cone(FEW), samples.gef(FEW)
SGF, TABLE = samples.sgf(FEW), samples.table(FEW)
BRO, BRO_END = samples.bro(FEW).split(";</b:values>", 1)
BRO_END = ";</b:values>" + BRO_END


def filled(start, piece, end=""):
    """A writer of `start`, then pieces up to the size. `{}` in a piece is its number."""

    def write(size):
        count = (size - len(start) - len(end)) // len(piece.replace("{}", "123456"))
        numbered = (piece.replace("{}", f"{n:06}") for n in range(count))
        return (start + ("".join(numbered) if "{}" in piece else piece * count) + end).encode()

    return write


def table(size, start=TABLE):
    """A table reaches its size with further columns, since its rows are limited."""
    more = max((size // (READING_ROWS - 10) - 8) // 7, 0)
    head = start.split("\n")[0] + "".join(f",Channel {n}" for n in range(more)) + "\n"
    return filled(head, "10.02,0.451,12.5" + ",12.345" * more + "\n")(size)


def workbook(size, rows=None):
    """An ordinary workbook, or one with the given rows as the XML of its sheet."""
    if rows is None:
        cells = (
            (n / 50, 300 + n * 7919 % 9973 / 10, n * 613 % 997 / 10) for n in range(size // 22)
        )
        return samples.workbook(list(cells)[:READING_ROWS])
    source, out = zipfile.ZipFile(io.BytesIO(samples.workbook(FEW))), io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in source.namelist():
            end = (rows if name.endswith("sheet2.xml") else b"") + b"</sheetData>"
            archive.writestr(name, source.read(name).replace(b"</sheetData>", end))
        archive.writestr("padding", random.Random(0).randbytes(min(size, 10**6) - 5000))
    return out.getvalue()


FORMATS = {
    "AGS4": {
        "ordinary": filled(AGS4, '"DATA","S1","10.02","0.451","12.5"\n'),
        "spaces": filled("GROUP", " ", AGS4),
        "blank lines": filled(AGS4, "\n"),
        "one row": filled(AGS4 + '"DATA"', ","),
        "open quote": filled(AGS4 + '"DATA","', "abcdefgh\n"),
        "short rows": filled(AGS4, '"DATA",1\n'),
        "long rows": filled(AGS4, '"DATA",1,1,1,1,1\n'),
        "groups": filled(AGS4, '"GROUP","SCPT"\n"HEADING","LOCA_ID"\n"DATA","S1"\n'),
        "unknown groups": filled(AGS4, '"GROUP","X{}"\n"DATA","S1"\n'),
        "headings": filled(AGS4, '"HEADING"' + ",SCPT_RES" * 499 + '\n"UNIT",m,m\n"DATA",1\n'),
        "words": filled(AGS4, '"DATA","S1","x{}","y","z"\n'),
        "a test a row": filled(AGS4, '"DATA","{}","1","0.4","9"\n'),
        "last unit": filled(
            AGS4.replace("MN/m2", "counts"), '"DATA","S1","10.02","0.451","12.5"\n'
        ),
    },
    "AGS3": {
        "ordinary": filled(AGS3, '"S1","10.02","0.451","12.5"\n'),
        "headings": filled('"**STCN"\n', '"*STCN_RES"\n'),
        "units": filled(AGS3, '"<UNITS>","m",\n'),
        "continued": filled(AGS3, '"<CONT>","1","1","1"\n'),
        "groups": filled(AGS3, '"**GEOL"\n'),
        "digits": filled(AGS3 + '"<UNITS>","m",\n"m","', "1"),
        "short rows": filled(AGS3, '"S123456"\n'),
    },
    "GEF": {
        "ordinary": filled(
            samples.gef([]), "10.0200;0.451000;12.50000;1.2500;0.1020;1.000;10.0100;!\n"
        ),
        "header": filled("#GEFID=1\n", "#COMMENT{}=\n", GEF),
        "no end": filled("#GEFID=1\n", " " * 79 + "\n"),
        "separators": filled(GEF, "!"),
        "one row": filled(GEF, "1;"),
        "short rows": filled(GEF, "1234567!\n"),
        "words": filled(samples.gef([]), "x{};yyyyyyyyyyyyyyyy;zzzzzzzzzzzzzzzzzzzzzzzzzzzzz;!\n"),
        "layers": filled(samples.GEF_BOREHOLE, "1;2;'Vm';!\n"),
    },
    "BRO-XML": {
        "ordinary": filled(BRO, ";10.02,10.01,-999999,0.451" + ",-999999" * 21, BRO_END),
        "elements": filled("<a>", "<b/>", "</a>"),
        "attributes": filled("<a", ' b{}=""', "/>"),
        "one name": filled("<a", "a", "/>"),
        "records": filled(BRO, ";", BRO_END),
        "one record": filled(BRO, ",", BRO_END),
        "tests": filled("<a>", "<b><conePenetrometerSurvey/></b>" + " " * 30, "</a>"),
        "references": filled("<a>", "&lt;", "</a>"),
    },
    "SGF": {
        "ordinary": filled(SGF, "D=10.020,QC=0.451,FS=12.50,U=254.28,TA=0.27,B=19,O=11.62\n"),
        "tests": filled(SGF, "$\nHM=7\n#\nD=1,QC=1.00000000\n"),
        "header": filled("$\nHM=7", ",A{}=1"),
        "no depth": filled(SGF, "QC=0.4510\n"),
        "one row": filled(SGF, "D=1,"),
        "dollars": filled("HM=\n", "$\n"),
    },
    "CSV": {
        "ordinary": table,
        "no unit": lambda size: table(size, TABLE.replace(" (MPa)", "")),
        "no headings": lambda size: table(size, "a,b,c"),
        "near headings": filled("", "qc {} (a),tip {} of z (b)," * 20 + "\n"),
        "one row": filled(TABLE, ",", "1"),
        "blank lines": filled(TABLE, "\n", "1,1,1"),
        "open quote": filled(TABLE + '"', "1,1,1\n"),
        "words": filled(TABLE, "Depth (m),qc {},fs\n"),
        "prose": filled("", "Minutes of the meeting, page {}\n"),
    },
    "xlsx": {
        "ordinary": workbook,
        "packed": lambda size: workbook(size, b"<row/>" * min(100 * size, 9_000_000)),
        "just within": lambda size: workbook(size, b"<row/>" * (min(size, 10**6) * 9 // 20)),
        "last row": lambda size: workbook(size, b'<row r="999999999"><c><v>1</v></c></row>'),
        "cut short": lambda size: workbook(size)[:-100],
    },
}
LAYERS = "Soil\tThickness (m)\tγ\tsu\tE (MPa)\tCc\te0\tcv (m²/yr)\tNotes\n"
PASTES = {
    "ordinary": lambda size: (
        LAYERS + f"Soft clay\t1\t16\t20\t2\t0.5\t1.5\t2\t{'firm ' * (size // 110)}\n" * 20
    ).encode(),
    "spaces": filled("a", " "),
    "rows": filled("", "1\n"),
    "blank rows": filled("", "\t\n"),
    "cells": filled("", "1\t"),
    "digits": filled("Peat\t", "1"),
    "faults": filled(LAYERS, "Peat" + ("\t" + "9," * 180) * 8 + "\n"),
    "headings": lambda size: (
        ("\t".join(f"cv of ({n}) [m] a/b" for n in range(60)) + "\n").encode() * 3
    ),
}


def timed(read, content):
    """The least CPU seconds of up to three runs, and how it ended."""
    times = []
    while len(times) < 3 and sum(times) < 0.5:
        start = time.process_time()
        try:
            read(content)
            outcome = "read"
        except InputError:
            outcome = "refused"
        except MemoryError:
            outcome = "OUT OF MEMORY"
        times.append(time.process_time() - start)
    return min(times), outcome


def compare(name, writers, read, size):
    """Print one format's ratios, and return how many miss the target."""
    usual, outcome = timed(read, writers["ordinary"](size))
    assert outcome == "read", name
    bad = {case: timed(read, write(size)) for case, write in writers.items() if case != "ordinary"}
    ratios = (f"{case} {s / usual:.2f} ({end})" for case, (s, end) in bad.items())
    print(f"{name}, {size / 1e6:.2f} MB, ordinary {usual:.3f} s: {', '.join(ratios)}", flush=True)
    return sum(s > TARGET * usual or end == "OUT OF MEMORY" for s, end in bad.values())


def main(sizes):
    design = load()
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + MEMORY, used + MEMORY))
    misses = compare("Paste", PASTES, lambda c: paste_ground(design, c.decode()), CASE_BYTES - 2000)
    for size in sizes:
        for name, writers in FORMATS.items():
            misses += compare(name, writers, parse_ground, size)
    print(f"{misses} missed the target of {TARGET} times, or the cap of {MEMORY >> 20} MB")
    return misses


if __name__ == "__main__":
    sys.exit(bool(main([round(1e6 * float(size)) for size in sys.argv[1:] or (0.1, 2, 25)])))
