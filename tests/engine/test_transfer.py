import math
from dataclasses import replace

import numpy as np
import pytest

from engine import Design, NotApplicable, analyse, load
from engine.design import GroundLayer
from engine.methods.settlement.compatibility import Compatibility, solve_compatibility
from engine.methods.settlement.validation import comparisons, reference_cells
from engine.methods.transfer.shaft import ring_factor
from tests.cells import PROPERTIES, plausible, settle

PLAIN = {"consolidation.spreading": False, "consolidation.buoyancy": False}
PILES = Design().replace(
    {**PLAIN, "columns.kind": "rigid", "columns.diameter": 0.4, "columns.modulus": 2.5e8}
)
MODULUS, AROUND = 1500 * 0.7 / (1.3 * 0.4), 4 - 0.04 * math.pi


def test_the_separately_computed_values():
    assert [row for row in comparisons() if not row.agrees] == []
    depths = [settle(design).transfer.neutral_depth for design in reference_cells().values()]
    assert depths == pytest.approx([10, 2.0, 10, 0.1, 7.2, 10], abs=0.05)


@pytest.mark.parametrize("measure", PROPERTIES, ids=lambda measure: measure.__name__)
def test_a_property(measure):
    assert max(measure(plausible(seed)) for seed in range(24)) <= PROPERTIES[measure]


def test_a_smooth_pile_leaves_the_soil_to_settle_alone():
    state = settle(PILES.replace({"ground.shaft_resistance": 0})).transfer
    free = state.stress_below * 10 / MODULUS
    assert state.soil_settlement[0] == pytest.approx(free)
    assert state.drag == pytest.approx(0, abs=1e-4)


def test_a_bonded_pile_against_the_closed_form():
    state = settle(PILES.replace({"ground.shaft_resistance": 2000})).transfer
    spring = 2 * math.pi * 1500 / 2.6 / ring_factor(0.01 * math.pi)
    decay = math.sqrt(spring / (MODULUS * AROUND))
    sag = state.stress_below / MODULUS * math.tanh(10 * decay) / decay
    assert state.differential == pytest.approx(sag, rel=4e-3)


def test_the_ring_factor_is_the_mean_of_its_shear():
    n = 3.0
    radius = np.linspace(1, n, 4001)
    sunk = (n**2 * np.log(radius) - (radius**2 - 1) / 2) / (n**2 - 1)
    mean = np.trapezoid(sunk * 2 * radius, radius) / (n**2 - 1)
    assert ring_factor(1 / n**2) == pytest.approx(mean, rel=1e-6)


def test_weightless_soil_hangs_on_the_shaft_as_in_a_silo():
    weightless = {"ground.unit_weight": 10, "water.unit_weight": 9.9999, "ground.thickness": 5}
    state = settle(PILES.replace({**weightless, "ground.undrained_strength": 0.001})).transfer
    phi = math.radians(26)
    rate = (1 - math.sin(phi)) * math.tan(phi) * math.pi * 0.4 / AROUND
    middles = (state.depths[1:] + state.depths[:-1]) / 2
    expected = state.stress_below * np.exp(-rate * middles)
    assert state.soil_stress[middles < 3] == pytest.approx(expected[middles < 3], rel=1e-3)


def test_a_punching_pile_peaks_halfway_between_its_load_and_its_capacity():
    given = {"ground.shaft_resistance": 20, "ground.toe_resistance": 150, "ground.modulus": 600}
    state = settle(
        PILES.replace({**given, "columns.length": 7, "ground.poisson_ratio": 0})
    ).transfer
    shaft = 20 * math.pi * 0.4 * 7
    assert state.toe_punches
    bound = (state.head_force + state.toe_force + shaft) / 2
    assert 0.93 * bound < state.max_force <= bound


def test_sand_beneath_the_toes_hardly_matters():
    def into(thickness):
        sand = GroundLayer(
            thickness=thickness, modulus=8e4, friction_angle=38, drained=True, unit_weight=20
        )
        piles = {
            "kind": "rigid",
            "diameter": 0.35,
            "cap_width": 0.9,
            "modulus": 2e7,
            "length": 11.8,
        }
        road = load()
        columns = road.columns.replace(**piles, capacity=None)
        return analyse(replace(road, columns=columns, ground=(*road.ground, sand)))

    none, some, much = into(1.8), into(4), into(12)
    for each in (none, some, much):
        assert not each.design.floating and each.design.ends_in_bearing_layer
        assert each.platform.span == none.platform.span
        assert each.guidelines["bs8006_marston"].cell == none.guidelines["bs8006_marston"].cell
        capacity = [a.checks_on(["column"])[1].resistance for a in (each, none)]
        assert capacity[0] == pytest.approx(capacity[1])
        assert each.load_transfer.max_force == pytest.approx(none.load_transfer.max_force, rel=0.01)
        above = each.settlement.total - each.settlement.below_toes
        assert above == pytest.approx(none.settlement.total, rel=0.01)
        assert each.settlement.below_toes < 0.01


def test_a_square_pile_has_more_shaft_than_a_round_one_of_its_area():
    square = PILES.replace({"columns.shape": "square", "columns.length": 7})
    assert (square.grid.shaft_area, square.grid.head_perimeter) == pytest.approx((0.16, 1.6))
    alike = square.replace(
        {"columns.shape": "round", "columns.diameter": square.grid.shaft_diameter}
    )
    assert settle(square).total < settle(alike).total


def test_compatibility_is_the_same_state():
    design = load()
    agreed, state = (
        solve_compatibility(Compatibility.from_design(design)),
        analyse(design).load_transfer,
    )
    assert (agreed.settlement, agreed.stress_below) == (state.differential, state.stress_below)
    smooth = design.replace({"guidelines.shaft_friction": False})
    assert solve_compatibility(Compatibility.from_design(smooth)).settlement > agreed.settlement
    assert analyse(smooth).load_transfer is state


def test_methods_for_stiff_columns_do_not_apply_to_stone():
    stone = analyse(load().replace({"columns.kind": "stone"}))
    for result in (stone.load_transfer, stone.unit_cell, stone.platform):
        assert isinstance(result, NotApplicable) and "stone" in result.reason
    loaded = analyse(stone.design.replace({"platform.load": "overburden"}))
    assert not isinstance(loaded.platform, NotApplicable)
