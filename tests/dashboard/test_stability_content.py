"""What the page and the reports are given."""

import numpy as np
import pytest

from dashboard.content.blocks import Chart, Note, Table
from dashboard.methods.stability.content import Selection, blocks, overview
from engine.design import load
from engine.stability import METHODS
from engine.working import Working
from tests.designs import random_design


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
