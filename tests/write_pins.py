"""Record our value on every validation row: `python -m tests.write_pins [--quick]`.

It lists the rows that moved. Review them before committing: a pin says that a value is intended.
"""

import csv
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from dashboard.commands.common import progress_bar
from engine.methods.coupled.verification.paper import PaperCase
from engine.methods.coupled.verification.validation import paper_cases, paper_design
from engine.studies.validation import validate
from engine.studies.validation.pins import COLUMNS, PINS, identity, pinned_rows, with_pins
from tests.engine.coupled.runs import run

COARSE = Path(__file__).parent / "fixtures" / "pinned-coarse.csv"
"""Borges' cases on the coarse mesh, which the tests can afford to run."""
COARSE_CASES = paper_cases()[:10]
"""Every layout from state B, and from state A the two that miss."""
FIRST_FINITE_ELEMENT_CASE = "One-dimensional consolidation"


def coarse_rows(name, state):
    design = paper_design(name, state).replace({"coupled.mesh": "coarse"})
    return list(PaperCase(name, run(design), state).comparisons())


def finite_element_pins():
    start = [row.case for row in pinned_rows()].index(FIRST_FINITE_ELEMENT_CASE)
    return pinned_rows()[start:]


def assert_as_pinned(rows):
    """Each row is on its pin, with the reference, tolerance and reason that were recorded."""
    pins = {identity(pin): pin for pin in pinned_rows()}
    assert rows and [row for row in with_pins(rows) if not row.expected] == []
    for row in rows:
        pin = pins[identity(row)]
        assert (row.outcome, row.reason) == (pin.outcome, pin.reason), row
        assert row.reference == pytest.approx(pin.reference, rel=1e-4), row
        assert (row.tolerance or 0) == pytest.approx(pin.tolerance or 0), row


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
    # A value within its pin's margin keeps the pin, so that small moves cannot add up unseen.
    rows = [row if row.drifted else replace(row, ours=row.pinned) for row in rows]
    if quick:
        rows += finite_element_pins()
    else:
        coarse = [row for case in COARSE_CASES for row in coarse_rows(*case)]
        write(COARSE, coarse, ("case", "quantity", "ours"))
    assert len(set(map(identity, rows))) == len(rows), "two rows have the same name"
    write(PINS, rows, COLUMNS)
