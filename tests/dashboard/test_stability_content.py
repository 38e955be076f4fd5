"""What the page and the reports are given."""

from dataclasses import replace

import numpy as np
import pytest

from dashboard.content.blocks import Chart, Note, Table
from dashboard.methods.stability.content import Selection, blocks, overview
from dashboard.methods.stability.panel import panel
from engine import analyse
from engine.design import load
from engine.methods.settlement.staged_cases import staged_designs
from engine.methods.stability import METHODS, assess
from engine.notation.working import Working
from tests.designs import random_design
from tests.equations import faults


def titled(blocks, title):
    return next(block for block in blocks if getattr(block, "title", "").startswith(title))


def test_the_overview_is_light_however_many_columns_there_are():
    for design in (load(), load().replace({"columns.spacing": 0.1, "columns.diameter": 0.05})):
        chart = overview(design)
        marks = [*chart.lines, *chart.shapes]
        assert len(marks) < 30 and sum(len(mark.x) for mark in marks) < 1500


@pytest.mark.parametrize("method", METHODS)
def test_the_slice_table_and_the_working_reproduce_the_factor(method):
    shown = blocks(load(), None, Selection("end_of_construction", method))
    *slices, sums = titled(shown, "Slice table").rows
    assert sums[-2:] == pytest.approx([sum(row[i] for row in slices) for i in (-2, -1)])
    held = sum(row[-2] for row in titled(shown, "Reinforcement at the cut").rows)
    listed = dict(row[:2] for row in titled(shown, "Factor of safety by method").rows)
    assert (sums[-2] + held) / sums[-1] == pytest.approx(listed[METHODS[method]], rel=1e-5)
    working = next(block for block in shown if isinstance(block, Working))
    assert working.steps[-1].value == listed[METHODS[method]]


def test_an_impossible_circle_is_explained():
    shown = blocks(load(), None, Selection(centre=(10, 50), radius=1))
    assert any("does not cut the ground" in b.text for b in shown if isinstance(b, Note))


@pytest.mark.parametrize("seed", range(4))
def test_every_number_shown_is_finite(seed):
    for block in blocks(random_design(seed, extreme=seed > 1), 0.4):
        if isinstance(block, Table):
            numbers = [cell for row in block.rows for cell in row if isinstance(cell, float)]
            assert np.isfinite(numbers).all()
        if isinstance(block, Chart):
            for mark in (*block.lines, *block.points, *block.shapes):
                assert np.isfinite([mark.x, mark.y]).all()


STRONG = replace(load(), geosynthetics=()).replace(
    {"columns.strength": 3000, "columns.capacity": 2000}
)
SLENDER = load("piled-peat").replace({"columns.diameter": 0.15, "stability.flood_depth": 1})
CASED = staged_designs()["Stone"].replace(
    {"columns.casing_stiffness": 500, "stability.partial_factors": "eurocode_7"}
)


@pytest.mark.parametrize(
    ("design", "selection"),
    [
        (CASED, Selection("lift_2", checked=True, toe=True)),
        (STRONG, Selection("end_of_construction", checked=True)),
        (STRONG, Selection("long_term", "morgenstern_price", checked=True)),
        (load(), Selection("end_of_construction", checked=True, polyline="deep")),
        (SLENDER, Selection("long_term_flooded", checked=True, polyline="base")),
        (load().replace({"walls.used": True, "stability.seismic_coefficient": 0.1}), None),
    ],
)
def test_every_equation_shown_gives_its_value(design, selection):
    workings = [block for block in blocks(design, None, selection) if isinstance(block, Working)]
    assert len(workings) > 2 and not [fault for each in workings for fault in faults(each)]


def test_the_governing_mechanism_is_drawn_with_its_rows_and_its_status():
    shown = blocks(STRONG, None, Selection("end_of_construction", checked=True))
    chart, rows = titled(shown, "Mechanisms"), titled(shown, "Rows in the governing").rows
    assert max(chart.lines, key=lambda line: line.width).name.startswith("Columns tilting")
    assert [x for marks in chart.points for x in marks.x] == [row[0] for row in rows] != []
    assert any("not against measurements" in b.text for b in shown if isinstance(b, Note))
    listed = {row[0]: row[1] for row in titled(shown, "Factor of safety by mechanism").rows}
    assert (
        listed["For comparison: columns sheared"] > 3 * listed["Least of these, which is checked"]
    )
    assert listed["For comparison: brittle columns"] < listed["Least of these, which is checked"]


def test_every_mechanism_has_a_working_that_ends_in_its_factor():
    design = staged_designs()["Drains"]
    shown, found = blocks(design, None), assess(design)
    ends = {b.title: b.steps[-1].value for b in shown if isinstance(b, Working) and b.steps}
    assert not [fault for b in shown if isinstance(b, Working) for fault in faults(b)]
    deciding = [(at, at.governing) for at in found.stages]
    deciding += [(found.worst, each) for each in found.worst.every]
    for at, each in (*deciding, (found.long_term, found.long_term.toe)):
        title = f"{each.title}, {at.stage.title.lower()}"
        assert ends[title] == pytest.approx(each.factor_of_safety, rel=1e-4)
    rows = titled(shown, "Deep slips in each situation").rows
    assert [(row[0], row[3], row[5]) for row in rows] == [
        ("Lift 1", "pass", 20),
        ("Lift 2", "fail", 120),
        ("End of construction", "fail", 400),
        ("Long term", "pass", None),
    ]


def test_the_first_paint_claims_neither_the_least_factor_nor_the_comparisons():
    first, final = (panel(analyse(STRONG, quick=quick))[1] for quick in (True, False))
    assert "F so far" in first.headings and first.rows[0][-2:] == [None, None]
    assert final.rows[0][1] == "tilting" and None not in final.rows[0]
