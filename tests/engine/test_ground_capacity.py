import math
from dataclasses import replace

import pytest

from engine import Design, analyse
from engine.design import GroundLayer
from engine.soil import capacity_below, column_capacity, effective_stress, is_peat, toe_resistance

CLAY = GroundLayer(thickness=8, shaft_resistance=10, toe_resistance=200)
SAND = GroundLayer(thickness=5, unit_weight=20, modulus=5e4, friction_angle=35, drained=True)
PILES = Design(ground=[CLAY]).replace(
    {
        "columns.kind": "rigid",
        "columns.diameter": 0.3,
        "columns.shape": "square",
        "columns.length": 6,
    }
)


def test_effective_stress_across_the_water_table_and_a_boundary():
    design = Design(ground=[CLAY, SAND]).replace({"water.depth": 2})
    assert effective_stress(design, [1, 10]) == pytest.approx([16, 128 + 40 - 8 * 9.81])


def test_capacity_follows_the_length():
    assert column_capacity(PILES).ultimate == pytest.approx(1.2 * 6 * 10 + 0.09 * 200)
    assert capacity_below(PILES, [0, 4, 6]) == pytest.approx([90, 42, 18])
    assert column_capacity(PILES.replace({"columns.length": 3})).ultimate == pytest.approx(54)


@pytest.mark.parametrize(
    ("changes", "ultimate", "source"),
    [
        ({"capacity": 500}, 90, "ground"),
        ({"capacity": 50}, 50, "given"),
        ({"capacity": 500, "load_tested": True}, 500, "load_test"),
        ({"load_tested": True}, 90, "ground"),
        ({"capacity": 500, "length": 8}, 500, "given"),
        ({"length": 8}, 114, "lower_bound"),
    ],
)
def test_what_a_typed_capacity_counts_for(changes, ultimate, source):
    capacity = column_capacity(replace(PILES, columns=PILES.columns.replace(**changes)))
    assert (capacity.ultimate, capacity.source) == (pytest.approx(ultimate), source)


def test_a_capacity_is_not_carried_to_another_column():
    tested = PILES.replace({"columns.capacity": 500, "columns.load_tested": True})
    assert tested.resize({"columns.spacing": 1.5}).columns.capacity == 500
    for change in ({"columns.length": 5}, {"columns.diameter": 0.25}):
        columns = tested.resize(change).columns
        assert (columns.capacity, columns.load_tested) == (None, False)


def test_a_toe_in_sand_has_reissners_factor():
    design = replace(PILES, ground=[CLAY, SAND])
    factor = toe_resistance(design, 9.0) / effective_stress(design, 9.0)
    assert factor == pytest.approx(33.3 * (1 + math.sin(math.radians(35))), rel=1e-3)


def test_a_thin_sand_over_clay_is_no_bearing_layer():
    lens = replace(PILES, ground=[CLAY, SAND.replace(thickness=0.4), CLAY])
    thick = replace(PILES, ground=[CLAY, SAND])
    lens, thick = (design.replace({"columns.length": 8.3}) for design in (lens, thick))
    assert lens.floating and not thick.floating
    assert column_capacity(lens).toe < column_capacity(thick).toe / 5


@pytest.mark.parametrize(
    "given",
    [
        {"soil_type": "peat"},
        {"description": "Dark fibrous PEAT"},
        {"description": "Hollandveen", "soil_type": "soft_clay"},
        {"unit_weight": 11},
        {"void_ratio": 6},
        {"compression_index": 3},
    ],
)
def test_peat_is_known_by_any_of_its_marks(given):
    assert is_peat(GroundLayer(**given)) and not is_peat(
        GroundLayer(description="Clay, repeatedly laminated")
    )


def test_a_base_that_is_only_assumed_lets_nothing_pass():
    sound = {"columns.length": 8, "columns.capacity": 900, "columns.strength": 3e4}
    design = PILES.replace({**sound, "columns.modulus": 2e7})
    assert {check.verdict for check in analyse(design).checks_on(["column"])} == {"pass"}
    layer = design.ground[0].replace(marks="thickness=8 log_end")
    checks = analyse(replace(design, ground=[layer])).checks_on(["column"])
    assert {check.verdict for check in checks} == {"not checked"}
