"""Outlets, cells, weights and greatest values of the model of time, each against its own sum."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine import analyse
from engine.design import GroundLayer
from engine.methods.settlement import Profile
from engine.methods.settlement.gain import ground_state
from engine.methods.settlement.staged_cases import staged_designs
from tests.engine.test_staged import CLAY, WIDE, programme

CASES = staged_designs()
SAND = GroundLayer(thickness=1, drained=True, modulus=30000)


def along_the_drain(design):
    profile = Profile.from_design(design)
    parts, (well,) = profile.improved + profile.below, profile.wells
    return np.array([p.depth for p in parts]), well.resistances(parts, profile.base_drains)[1]


@pytest.mark.parametrize(("length", "last_outlet"), [(None, 21), (15, 19)])
def test_a_drain_empties_into_sand_and_into_a_base_that_it_reaches(length, last_outlet):
    drains = {"drains.used": True, "drains.pattern": "square", "drains.spacing": 2}
    drains |= {"drains.discharge": 0.5, "drains.length": length, "consolidation.base_drains": True}
    z, found = along_the_drain(replace(WIDE, ground=(CLAY, SAND, CLAY)).replace(drains))
    expected = 2 * 2 / (2 * 0.5) * np.where(z < 10, z * (10 - z), (z - 11) * (last_outlet - z))
    clay = (z < 10) | ((z > 11) & (z < (length or 21)))
    assert found[clay] == pytest.approx(expected[clay])


def test_stone_carries_water_through_its_own_section():
    z, found = along_the_drain(CASES["Stone"].replace({"columns.permeability": 3}))
    assert found == pytest.approx(2 * 2 * z * (20 - z) / (2 * 3 * math.pi * 0.4**2))


def test_water_leaves_more_slowly_beside_piles_than_beside_mixed_soil():
    mixed = CASES["Piles, 10 m"].replace(
        {"columns.kind": "deep_mixed", "columns.diameter": 1.0, "columns.modulus": 1e5}
    )
    piles = mixed.replace({"columns.kind": "rigid"})
    slow, fast = (analyse(each).settlement.treated.time_to(0.95) for each in (piles, mixed))
    assert slow > 1.05 * fast


def test_a_heavy_platform_is_placed_first():
    heavy = {"platform.thickness": 1, "platform.unit_weight": 24, "ground.permeability": 1}
    design = programme(WIDE.replace(heavy), (0, 0, 0.5), (50, 0, 4))
    found = analyse(design).settlement.at(np.array([40, 300]))
    assert found == pytest.approx(np.array([12, 24 + 60]) * 10 / 2000, rel=1e-3)


def test_a_preload_narrows_the_crest():
    profile = Profile.from_design(CASES["Drains"])
    assert profile.outline(np.array(5.0)) == pytest.approx((7 - 2, 8 + 2))


def test_the_greatest_settlement_counts_although_the_ground_swells_afterwards():
    quick = CLAY.replace(thickness=1, drained=True)
    ground = replace(WIDE, ground=(quick, CLAY)).replace({"embankment.surcharge": 10})
    result = analyse(programme(ground, (0, 0, 6), (9000, 0, 4), handover=9000)).settlement
    run = result.history
    assert result.lifetime == pytest.approx(120 * 11 / 2000, rel=0.01)
    assert run.final < result.at_handover < result.at_handover + result.residual


def test_a_preload_can_give_a_pile_its_greatest_force():
    piles = CASES["Piles, 10 m"].replace({"embankment.surcharge": 0})
    loaded = programme(piles, (0, 20, 6), (900, 10, 4), handover=1000)
    assert (
        analyse(loaded).settlement.greatest_force > 1.2 * analyse(piles).settlement.greatest_force
    )


def test_beside_stiff_columns_the_gain_fades_towards_the_toe():
    gain = ground_state(CASES["Piles, 7.5 m"], 400).added[:, 10]
    assert gain[0] > 0 and gain[-1] < 0.25 * gain[0]


def test_beyond_the_last_stone_the_water_leaves_slowly():
    whole = CASES["Stone"]
    short = whole.replace({"columns.extent": 7})
    left = [ground_state(each, 200).pore_pressure[[0, 4], 19] for each in (whole, short)]
    assert left[1][0] == left[0][0] and left[1][1] > 5 * left[0][1]
