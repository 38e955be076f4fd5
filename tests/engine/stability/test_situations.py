"""Design situations and their required factors, and each check on both sides of its limit."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine import analyse, load
from engine.checks.walls import wall_checks
from engine.design import GroundLayer
from engine.methods.stability import assess, required_factor
from engine.methods.stability.embankment.estimates import cracking_moment
from engine.methods.stability.embankment.situations import liquefiable_layers
from engine.methods.stability.embankment.stage import EARTHQUAKE, END_OF_CONSTRUCTION, LONG_TERM
from engine.methods.stability.mechanisms.assessment import least_deep
from engine.studies.validation.mechanisms import fhwa_example

ROAD = load("road")
EVERY = ROAD.replace({"stability.flood_depth": 1, "stability.seismic_coefficient": 0.05})
STONE = load("stone-floating")


def checks(design):
    return {check.key: check for check in analyse(design).checks_on(["stability"])}


@pytest.mark.parametrize(
    ("design", "key", "factor"),
    [
        (ROAD, "deep_slip_end_of_construction", "checks.factor_of_safety"),
        (ROAD, "deep_slip_long_term", "stability.long_term_factor"),
        (EVERY, "deep_slip_end_of_construction_flooded", "stability.flood_factor"),
        (EVERY, "deep_slip_long_term_flooded", "stability.flood_factor"),
        (EVERY, "deep_slip_earthquake", "stability.earthquake_factor"),
        (ROAD, "face_and_toe", "stability.long_term_factor"),
        (ROAD, "sliding_at_the_base", "checks.factor_of_safety"),
        (ROAD, "face_slide", "checks.factor_of_safety"),
    ],
)
def test_each_factor_passes_just_above_what_is_required_and_fails_just_below(design, key, factor):
    found = checks(design)[key].resistance
    verdicts = [
        checks(design.replace({factor: share * found}))[key].verdict for share in (0.99, 1.01)
    ]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("crushing_under_the_crest", {"columns.spacing": 1.9}),
        ("overturning", {"embankment.side_slope": 0.6}),
        ("bearing_at_the_toe", {"ground.2.friction_angle": 28}),
        ("crushing_of_the_toe", {"walls.replacement_ratio": 0.15}),
        ("vertical_shear", {"walls.overlap": 0.05}),
        ("extrusion", {"walls.replacement_ratio": 0.1}),
    ],
)
def test_each_check_of_the_walls_passes_and_fails(name, change):
    design = fhwa_example().replace({"ground.1.friction_angle": 30})
    made = [
        next(c for c in wall_checks(d) if c.key == f"shear_walls_{name}")
        for d in (design, design.replace(change))
    ]
    assert [check.verdict for check in made] == ["pass", "fail"] and made[0].status


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, [1.3, 1.3, 1.2, 1.1]),
        ({"checks.factor_of_safety": 1.5}, [1.5, 1.5, 1.5, 1.5]),
        ({"checks.factor_of_safety": 1.15}, [1.15, 1.15, 1.15, 1.1]),
        ({"checks.factor_of_safety": 1.5, "stability.earthquake_factor": 1}, [1.5, 1.5, 1.5, 1]),
        ({"stability.long_term_factor": 1.5}, [1.3, 1.5, 1.2, 1.1]),
        ({"stability.partial_factors": "eurocode_7"}, [1, 1, 1, 1.1]),
    ],
)
def test_each_situation_has_its_own_required_factor(changes, expected):
    stages = END_OF_CONSTRUCTION, LONG_TERM, LONG_TERM.in_flood(), EARTHQUAKE
    assert [required_factor(EVERY.replace(changes), stage) for stage in stages] == expected


def test_an_earthquake_neither_replaces_the_static_situations_nor_joins_a_flood():
    every, quake = checks(EVERY), checks(EVERY.replace({"stability.flood_depth": None}))
    for key in ("deep_slip_end_of_construction", "deep_slip_long_term"):
        assert every[key] == checks(ROAD)[key]
    assert every["deep_slip_earthquake"] == quake["deep_slip_earthquake"]
    friction = math.tan(math.radians(35))
    assert assess(EVERY).stages[-1].face.factor_of_safety == pytest.approx(0.975 * friction / 0.55)
    assert quake["face_slide"].verdict == "pass"


def test_partial_factors_equal_a_design_with_reduced_strengths():
    bare = replace(ROAD, geosynthetics=()).replace({"columns.kind": "none"})
    reduced = {"embankment.surcharge": 1.3 * 15}
    for key, value in bare.values().items():
        if key.startswith(("ground", "embankment")) and key.endswith("friction_angle"):
            reduced[key] = math.degrees(math.atan(math.tan(math.radians(value)) / 1.25))
        elif key.endswith(("undrained_strength", "strength_gradient")):
            reduced[key] = value / 1.4
    factored = checks(bare.replace({"stability.partial_factors": "eurocode_7"}))
    for key, check in checks(bare.replace(reduced)).items():
        assert factored[key].resistance == pytest.approx(check.resistance, rel=2e-3)
        assert factored[key].demand == 1
    verdicts = [factored[key].verdict for key in ("deep_slip_end_of_construction", "face_slide")]
    assert verdicts == ["fail", "pass"]


def test_loose_saturated_sand_withholds_the_pass_in_an_earthquake():
    sand = GroundLayer(thickness=3, unit_weight=19, friction_angle=32, drained=True)
    design = replace(ROAD, ground=(*ROAD.ground, sand)).replace(
        {"stability.seismic_coefficient": 0.05, "ground.3.modulus": 40000}
    )
    made = checks(design)
    assert made["deep_slip_earthquake"].verdict == "not checked"
    assert "ground.3.liquefaction_assessed" in made["deep_slip_earthquake"].unsettled
    assert made["deep_slip_long_term"].verdict == "pass"
    assert (
        checks(design.replace({"ground.3.liquefaction_assessed": True}))[
            "deep_slip_earthquake"
        ].verdict
        == "pass"
    )
    for change in (
        {"stability.seismic_coefficient": 0.049},
        {"ground.3.friction_angle": 36},
        {"water.depth": 13},
        {"ground.2.thickness": 18.5},
    ):
        assert not list(liquefiable_layers(design.replace(change)))
    assert list(liquefiable_layers(design.replace({"ground.1.soil_type": "silt"}))) == [1, 3]
    dense = {"ground.3.friction_angle": 36, "ground.3.soil_type": "loose_sand"}
    assert list(liquefiable_layers(design.replace(dense))) == [3]
    for name, layers in (("Loose silty SAND", [2, 3]), ("Clay with sand lenses", [3])):
        named = {"ground.2.soil_type": "unspecified", "ground.2.description": name}
        assert list(liquefiable_layers(design.replace(named))) == layers


def test_plain_piles_have_the_guard_of_brittle_columns_until_a_cage_outlasts_the_crack():
    soft = {"ground.2.undrained_strength": 4, "ground.2.strength_gradient": 0.5}
    piles = load("piles-no-sheet").replace({**soft, "embankment.height": 6})
    cracking = 300 * 35 ** (2 / 3) * math.pi * 0.35**3 / 32
    assert cracking_moment(piles) == pytest.approx(cracking)
    doubts = [
        assess(piles.replace({"columns.moment_capacity": moment})).end_of_construction.doubts
        for moment in (None, 0.99 * cracking, 1.01 * cracking)
    ]
    assert ["brittle" in str(each) for each in doubts] == [True, True, False]


def test_stone_has_one_concentration_and_cannot_pass_on_more_than_five():
    key = "deep_slip_end_of_construction"
    made = [checks(STONE.replace({"stability.stress_concentration": n}))[key] for n in (2, 5, 5.1)]
    assert made[0] == checks(STONE)[key]
    assert [check.verdict for check in made] == ["pass", "pass", "not checked"]


def test_stone_in_a_squeezed_layer_has_friction_under_its_share_of_the_slope():
    clay = GroundLayer(thickness=3, undrained_strength=25)
    design = replace(ROAD, ground=(clay,)).replace({"columns.kind": "stone", "water.depth": 0})
    share = math.pi * 0.45**2 / 4
    soil, friction = 1 / (1 + share), share * math.tan(math.radians(40))
    top = (1 - share) * 25 + friction * 2 * soil * 38
    mean = top + friction * (16 - 9.81) * 1.5
    found = next(m for m in assess(design).end_of_construction.mechanisms if m.key == "squeezing")
    assert [found.terms[name] for name in ("su_top", "su", "qs")] == pytest.approx(
        [top, mean, soil * 91]
    )


def test_a_deep_slip_moves_with_the_clay_and_the_toe_is_still_checked():
    weak, strong = (ROAD.replace({"ground.2.friction_angle": angle}) for angle in (18, 32))
    factors = [least_deep(design, LONG_TERM).factor_of_safety for design in (weak, strong)]
    assert factors[1] > 1.1 * factors[0]
    for found in assess(weak).long_term.mechanisms[:2]:
        x, y = zip(*found.outline, strict=True)
        assert np.interp(7, x, y) < -0.49
    assert checks(weak)["face_and_toe"].resistance == pytest.approx(1.89, abs=0.01)
