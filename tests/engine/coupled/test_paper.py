"""Borges' cases, mostly on the coarse mesh."""

import csv
from itertools import islice, pairwise

import numpy as np
import pytest

from engine.common.comparison import DRIFT
from engine.methods.coupled import CoupledInput
from engine.methods.coupled.circles.statics import driving_force
from engine.methods.coupled.verification.paper import STATE_A, STATE_B, PaperCase, published
from engine.methods.coupled.verification.validation import (
    paper_comparisons,
    paper_design,
)
from tests.engine.coupled.runs import coarse
from tests.write_pins import COARSE, COARSE_CASES, assert_as_pinned, coarse_rows

REINFORCED = ("c2", "d1", "d2", "d3")


@pytest.mark.parametrize("name", published())
def test_the_published_rows_satisfy_equation_3(name):
    case = published()[name]
    for row in (case[when] for when in ("construction", "consolidation") if when in case):
        cut = case.get("cut", {"tension": 0, "strength": 0, "angle": 0})
        lever = np.cos(np.radians(cut["angle"]))
        resisting = sum(row["resisting"]) + cut["strength"] * lever
        acting = sum(row["acting"]) + cut["tension"] * lever
        assert resisting / acting == pytest.approx(row["factor"], abs=6e-4)


@pytest.mark.parametrize("name", published())
def test_a_case_is_within_its_tolerances_but_for_the_known_misses(name):
    result = coarse(f"borges-{name}")
    rows = list(PaperCase(name, result, STATE_B).comparisons())
    assert [row for row in rows if not (row.agrees or row.reason)] == []
    on_theirs = [row.ours for row in rows if row.quantity.startswith("F on the paper's")]
    searched = [row.ours for row in rows if row.quantity.startswith("F on our lowest")]
    assert all(0.85 * f < ours < f for ours, f in zip(searched, on_theirs, strict=True))
    safety = result.end_of_construction.safety
    assert safety.acting == pytest.approx(driving_force(result.input, safety.circle), rel=0.05)


@pytest.mark.parametrize(("name", "state"), COARSE_CASES, ids=lambda x: getattr(x, "state", x))
def test_every_case_is_on_its_coarse_pins(name, state):
    rows = coarse_rows(name, state)
    with COARSE.open(encoding="utf-8") as file:
        pins = [pin for pin in csv.DictReader(file) if pin["case"] == rows[0].case]
    expected = {pin["quantity"]: float(pin["ours"]) for pin in pins}
    assert {row.quantity: row.ours for row in rows} == pytest.approx(expected, rel=DRIFT)


def test_the_first_published_case_is_on_its_pins_and_still_misses():
    rows = list(islice(paper_comparisons(), 8))
    assert_as_pinned(rows)
    assert [row.quantity for row in rows if row.outcome == "missed"] == [
        "F on the paper's circle, final"
    ]


def test_state_a_keeps_a_cases_columns_and_has_no_crust():
    with_crust, without = (
        CoupledInput.from_design(paper_design("c3", s)) for s in (STATE_B, STATE_A)
    )
    assert without.section == with_crust.section and without.section.length == 15
    depths = np.array([0.0, 1.35])
    assert with_crust.strata[0].preconsolidation(depths) == pytest.approx([64, 46.1])
    assert without.strata[0].preconsolidation(depths) == pytest.approx([17, 25.1])


def test_longer_columns_settle_less_with_diminishing_returns():
    settlements = [coarse(f"borges-c{n}").end_of_consolidation.max_settlement for n in range(1, 6)]
    gains = -np.diff(settlements)
    assert (gains > 0).all() and (np.diff(gains) < 0).all()


@pytest.mark.parametrize("when", ["end_of_construction", "end_of_consolidation"])
def test_a_stronger_geosynthetic_adds_safety_and_tension_but_hardly_changes_settlement(when):
    stages = [getattr(coarse(f"borges-{name}"), when) for name in REINFORCED]
    for weaker, stronger in pairwise(stages):
        assert stronger.factor_of_safety > weaker.factor_of_safety + 0.1
        assert stronger.max_tension > weaker.max_tension
        assert stronger.max_toe_movement < weaker.max_toe_movement
        assert stronger.max_settlement == pytest.approx(stages[0].max_settlement, rel=0.03)


@pytest.mark.parametrize("name", REINFORCED[1:])
def test_tension_is_highest_over_the_columns(name):
    result = coarse(f"borges-{name}")
    for stage in (result.end_of_construction, result.end_of_consolidation):
        (sheet,) = stage.sheets
        over, between = np.interp([[2, 4, 6], [3, 5, 7]], sheet.x, sheet.tension)
        assert over.min() > 1.2 * between.max()
