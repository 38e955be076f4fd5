"""Record our value on every validation row: `python -m tests.write_pins [--quick]`.

It lists the rows that moved. Review them before committing: a pin says that a value is intended.
"""

import csv
import sys
from pathlib import Path

from dashboard.commands.common import progress_bar
from engine.coupled.verification.paper import PaperCase
from engine.coupled.verification.validation import paper_cases, paper_design
from engine.studies.validation import validate
from engine.studies.validation.pins import COLUMNS, PINS, identity, pinned_rows
from tests.engine.coupled.runs import run

COARSE = Path(__file__).parent / "fixtures" / "pinned-coarse.csv"
"""Borges' cases on the coarse mesh, which the tests can afford to run."""
FIRST_FINITE_ELEMENT_CASE = "One-dimensional consolidation"


def coarse_rows(name, state):
    design = paper_design(name, state).replace({"coupled.mesh": "coarse"})
    return list(PaperCase(name, run(design), state).comparisons())


def write(path, rows, columns):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(columns)
        for row in rows:
            cells = (getattr(row, column) for column in columns)
            writer.writerow(f"{cell:.9g}" if isinstance(cell, float) else cell for cell in cells)


if __name__ == "__main__":
    quick = "--quick" in sys.argv
    with progress_bar() as progress:
        rows = validate(not quick, progress)
    for row in rows:
        if row.pinned is not None and row.drifted:
            print(f"{row.case}: {row.quantity}: {row.pinned:.6g} to {row.ours:.6g}")
    if quick:
        start = [row.case for row in pinned_rows()].index(FIRST_FINITE_ELEMENT_CASE)
        rows += pinned_rows()[start:]
    else:
        coarse = [row for case in paper_cases() for row in coarse_rows(*case)]
        write(COARSE, coarse, ("case", "quantity", "ours"))
    assert len(set(map(identity, rows))) == len(rows), "two rows have the same name"
    write(PINS, rows, COLUMNS)
