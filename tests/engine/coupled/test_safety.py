"""Sums along circles in stress fields that are known in closed form."""

import numpy as np
import pytest

from engine.methods.coupled.circles.arcs import NO_RESERVE
from engine.methods.coupled.circles.safety import HIGHEST_FACTOR, SheetForces, StressField
from engine.methods.coupled.solver.triangles import Mesh
from tests.engine.coupled.runs import small

MESH = Mesh.from_rows(np.linspace(-10, 2, 49), [np.linspace(0, 20, 61)] * 49)
CORNERS = MESH.nodes[MESH.corners]


def field(shear, strength, sheets=(), orientation=1.0):
    values = np.zeros((len(CORNERS), 3, 3))
    values[..., 1], values[..., 2] = shear, strength
    return StressField(CORNERS, values, sheets, orientation)


@pytest.mark.parametrize("xc", [10.0, 3.0, 0.0])
def test_uniform_strength_resists_over_the_arc_on_both_sides_of_the_axis(xc):
    safety = field(0, 10).on((xc, 4.0, 8.0))
    foundation, whole = 16 * np.arccos(4 / 8), 16 * np.arccos(2 / 8)
    assert safety.resisting_foundation == pytest.approx(10 * foundation, rel=1e-3)
    assert safety.resisting_fill == pytest.approx(10 * (whole - foundation), rel=1e-3)
    assert safety.factor_of_safety == HIGHEST_FACTOR


def test_uniform_shear_acts_with_the_cosine_of_twice_the_inclination():
    exact = 5 * 8 * np.sin(2 * np.arccos(4 / 8))
    assert field(-5, 10).on((10, 4, 8)).acting_foundation == pytest.approx(exact, rel=1e-3)
    assert field(-5, 10).on((0, 4, 8)).acting == pytest.approx(0, abs=1e-9)


def test_an_element_without_reserve_resists_what_acts():
    assert field(-5, NO_RESERVE).on((10, 9, 9.5)).factor_of_safety == pytest.approx(1)


@pytest.mark.parametrize(("strength", "resistance"), [(50, 50), (500, 190), (None, 12)])
def test_a_sheet_resists_with_the_lesser_of_strength_and_pull_out(strength, resistance):
    x = np.array([0.0, 5.0])
    sheet = SheetForces(0, strength, x, np.full(2, 12.0), x, 0 * x, np.array([475.0, 0]))
    safety = field(-5, 10, (sheet,)).on((7, 3, 5))
    (cut,) = safety.cuts
    assert (cut.x, cut.pull_out, cut.resistance) == pytest.approx((3, 190, resistance))
    assert (safety.acting_sheets, safety.resisting_sheets) == pytest.approx((7.2, 0.6 * resistance))
    turned = field(-5, 10, (sheet,), orientation=0).on((7, 3, 5))
    assert turned.resisting_sheets == pytest.approx(resistance)


def test_no_random_circle_is_lower_than_the_searched_one():
    result = small(columns__length=3)
    stage, rng = result.end_of_construction, np.random.default_rng(0)
    circles = [(x, y, y + d) for x, y, d in rng.uniform([2, 2, 2], [9, 12, 4.99], (600, 3))]
    lowest = min(result.safety_on(stage, c).factor_of_safety for c in circles if result.covers(c))
    assert 0.9 * lowest < stage.factor_of_safety < 1.005 * lowest


def test_a_minimum_on_a_search_limit_is_disclosed():
    result = small(columns__length=3, coupled__greatest_circle_depth=2.2)
    assert result.end_of_construction.safety.depth <= 2.2 + 1e-9
    assert any("depth searched" in warning for warning in result.warnings)
