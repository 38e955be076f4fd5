"""Every check, just within its limit and just beyond it."""

import math
from dataclasses import replace

import pytest

from engine import analyse
from engine.design import Geosynthetic
from engine.design.checks import GUIDELINES
from engine.guidelines.catalogue.fhwa import arched_stress, fhwa
from engine.methods.arching.cell import cell_of
from engine.soil import column_capacity, toe_resistance
from tests.everyday import (
    CRUST,
    INCLUSIONS,
    LIME,
    ORDINARY,
    PILED,
    PILES,
    SAND,
    VIBRO,
    changed,
    clay,
    site,
)

CHEAPEST_FIRST = ("tension", "strain", "height", "edge", "column", "settlement", "stability")
ACTIVE = math.tan(math.radians(27)) ** 2
THRUST = ACTIVE * (19 * 4.2 / 2 + 12) * 4.2
LOAD = (19 * 4.2 + 12) * 1.9**2
"""Both of PILED."""
BARE = replace(PILED, geosynthetics=())
ONE = replace(PILED, geosynthetics=[Geosynthetic(level=0.1, stiffness=8000, strength=900)])
SOFT = changed(ONE, ground__1__undrained_strength=3, checks__guideline="fhwa")
BASAL = changed(SOFT, columns__kind="none", factors__fhwa_reduction=2)
CAPPED = changed(PILED, columns__cap_thickness=0.3)
ENCASED, WALLS = ORDINARY["encased stone"], ORDINARY["shear walls"]
FACTORS = {"ebgeo_strain": 0.06, "cur_strain": 0.06, "fhwa_reduction": 1.8}
FACTORS |= {"nordic_load": 1.3, "nordic_reduction": 2.2}


def check(design, key):
    analysis = analyse(design)
    every = (c for topic in CHEAPEST_FIRST for c in analysis.checks_on([topic], as_drawn=True))
    return next(each for each in every if each.key == key)


def both_sides(design, key, name, limit, safe, margin=0.005):
    """`safe` is 1 if more of the input is safer, and -1 if less is."""
    sides = (design.replace({name: limit * (1 + sign * safe * margin)}) for sign in (1, -1))
    return [check(each, key).verdict for each in sides]


def _strength_for(resistance):
    """The su at which the ground under PILED's slope gives a resistance."""
    width, friction = 8.4, 19 * 4.2 * math.tan(math.radians(28))
    return friction * (1 - math.sqrt(1 - 2 * resistance / (width * friction)))


_COVER = 4.1
_GRIP = 19 * _COVER / 2 * math.tan(math.radians(40))
_ABOVE = 1.3 * ACTIVE * (19 * _COVER / 2 + 12) * _COVER
_MOMENT = LOAD * 0.6**2 / (8 * 0.95**2)
_TENSILE = 300 * 40 ** (2 / 3)
_SHEAR = 1.35 * LOAD * (1 - math.pi * 0.325**2 / 0.95**2) / (math.pi * 0.65 * 0.25)
_LEFT = THRUST - 8.4 * 3 * (1 - 3 / (2 * 19 * 4.2 * math.tan(math.radians(28)))) / 1.3

# fmt: off
BY_HAND = [
    (BARE, "critical_height", "embankment.height", 1.15 * 0.95 * (2**0.5 - 0.5) + 1.44 * 0.95, 1),
    (changed(BARE, columns__extent=9.5), "extent_of_columns", "embankment.crest_width",
     2 * (9.5 + 0.475 - 4.2 * ACTIVE**0.5), -1),
    (BARE, "sliding_on_the_ground", "ground.1.undrained_strength", _strength_for(1.3 * THRUST), 1),
    (changed(BARE, checks__guideline="fhwa"), "fhwa_lateral_spreading",
     "ground.1.undrained_strength", 1.5 * THRUST / 8.4, 1),
    (SOFT, "fhwa_grip_length", "geosynthetics.interaction",
     THRUST / (0.5 * 19 * 4.2 * math.tan(math.radians(36)) * 8.4), 1),
    (ONE, "sliding_length", "geosynthetics.interaction", _ABOVE * 1.3 * 1.1 / _GRIP / 8.2, 1),
    (ONE, "creep_strain", "checks.creep_strain", 0.02, -1),
    (BASAL, "spreading_tension", "geosynthetics.strength", 1.3 * _LEFT * 1.1 * 2, 1),
    (BASAL, "spreading_strain", "geosynthetics.stiffness", _LEFT / 0.06, 1),
    (PILED, "column_strength", "columns.strength", 2.8 * LOAD / (math.pi * 0.175**2), 1),
    (changed(LIME, checks__column_role="bearing"), "column_strength", "columns.strength",
     1.5 * (19 * 2.6 + 12) * 1.1**2 / (math.pi * 0.3**2), 1),
    (changed(PILED, ground__shaft_resistance=0), "column_capacity", "ground.3.toe_resistance",
     1.5 * LOAD / (math.pi * 0.175**2), 1),
    (CAPPED, "cap_bending", "columns.cap_thickness", math.sqrt(6 * 2.8 * _MOMENT / _TENSILE), 1),
    (CAPPED, "cap_bending", "columns.cap_moment_capacity", 1.35 * _MOMENT, 1),
    (CAPPED, "cap_punching", "columns.cap_strength",
     1000 * (_SHEAR / (35 * (1 + 0.8**0.5) ** 1.5 * 0.5 / 0.15)) ** 2, 1),
    (INCLUSIONS, "face_slide", "checks.factor_of_safety", 2 * math.tan(math.radians(36)), -1),
]
# fmt: on


@pytest.mark.parametrize(("design", "key", "name", "limit", "safe"), BY_HAND)
def test_a_limit_found_by_hand(design, key, name, limit, safe):
    assert both_sides(design, key, name, limit, safe) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("design", "key", "name", "scale"),
    [
        (PILED, "anchorage_length", "checks.anchorage_length", 1),
        (ENCASED, "casing_tension", "columns.casing_strength", 1),
        (INCLUSIONS, "settlement", "checks.settlement", 1e-3),
        (INCLUSIONS, "residual_settlement", "checks.residual_settlement", 1e-3),
        (INCLUSIONS, "sag_between_heads", "checks.settlement", 1e-3),
        (changed(INCLUSIONS, columns__capacity=999), "column_capacity", "columns.capacity", 1),
    ],
)
def test_a_limit_that_is_typed(design, key, name, scale):
    limit = scale * check(design, key).demand
    assert both_sides(design, key, name, limit, 1) == ["pass", "fail"]


@pytest.mark.parametrize(
    "key", ["deep_slip_end_of_construction", "deep_slip_long_term", "sliding_at_the_base"]
)
def test_a_required_factor_of_safety(key):
    limit = check(VIBRO, key).resistance
    assert both_sides(VIBRO, key, "checks.factor_of_safety", limit, -1) == ["pass", "fail"]


@pytest.mark.parametrize("guideline", GUIDELINES)
def test_each_guidelines_tension_strain_and_height(guideline):
    design = ONE.replace({f"factors.{name}": value for name, value in FACTORS.items()})
    design = changed(design, checks__guideline=guideline)
    for key in (f"{guideline}_tension_across", f"{guideline}_tension_along"):
        limit = 900 * check(design, key).utilisation
        assert both_sides(design, key, "geosynthetics.strength", limit, 1) == ["pass", "fail"]
    key = f"{guideline}_strain"
    prefix = {"concentric_arches": "cur", "hewlett_randolph": "bs8006"}.get(guideline, guideline)
    name, limit = f"factors.{prefix.removesuffix('_marston')}_strain", check(design, key).demand
    assert both_sides(design, key, name, limit / 100, 1) == ["pass", "fail"]
    key, light = f"{guideline}_minimum_height", changed(design, embankment__surcharge=0)
    found = both_sides(light, key, "embankment.height", check(light, key).demand, 1)
    assert found[0] != "fail" == found[1]


def test_stone_bulges_at_its_confinement_with_the_stress_on_the_soil():
    design = changed(VIBRO, consolidation__spreading=False, water__depth=20)
    design = replace(design, ground=[clay(30, 9.2).replace(strength_gradient=0)])
    found = check(design, "bulging")
    ratio = design.grid.replacement_ratio
    soil = (design.applied_stress - ratio * found.demand) / (1 - ratio)
    lateral = (1 - math.sin(math.radians(28))) * (16.5 * 0.5 + soil)
    limit = (1.5 * found.demand / math.tan(math.radians(66)) ** 2 - lateral) / 4
    assert both_sides(design, "bulging", "ground.undrained_strength", limit, 1) == ["pass", "fail"]


def test_mixed_soil_in_composite_ground_has_its_confined_strength():
    found = check(LIME, "column_strength")
    terms = found.working.steps[0].terms
    above = 18 * min(terms["z"], 1.2) + (16.5 - 9.81) * max(terms["z"] - 1.2, 0)
    lateral = (1 - math.sin(math.radians(28))) * above + terms["Δσs"] / 2
    assert found.resistance == pytest.approx(0.9 * (300 + 3 * lateral) * math.pi * 0.09)
    limit = found.demand / (math.pi * 0.09) / 0.9 - 3 * lateral
    sides = both_sides(LIME, "column_strength", "columns.strength", limit, 1, 0.05)
    assert sides == ["pass", "fail"]


def test_each_check_of_shear_walls_can_fail():
    weak = changed(WALLS, columns__strength=120, walls__replacement_ratio=0.1, walls__overlap=0.05)
    weak = changed(weak, embankment__side_slope=0.7, ground__1__undrained_strength=3)
    weak = changed(weak, ground__1__strength_gradient=0, ground__2__friction_angle=12)
    sound, unsound = (
        {c.key: c.verdict for c in analyse(d).checks if c.key.startswith("shear_walls")}
        for d in (WALLS, weak)
    )
    toe = changed(WALLS, columns__strength=150, ground__2__friction_angle=10)
    unsound |= {c.key: "fail" for c in analyse(toe).checks if c.verdict == "fail"}
    assert len(sound) == 6 and set(sound.values()) == {"pass"}
    assert {key: unsound[key] for key in sound} == dict.fromkeys(sound, "fail")


def test_creep_counts_in_both_settlements():
    still, creeping = (changed(VIBRO, ground__2__creep_index=index) for index in (0.005, 0.03))
    for key in ("settlement", "residual_settlement"):
        assert check(creeping, key).demand > check(still, key).demand + 20
    after = check(creeping, "settlement").demand - 1000 * analyse(creeping).settlement.at_handover
    assert after == pytest.approx(check(creeping, "residual_settlement").demand)


def test_a_geosynthetic_may_sag_by_15_percent_of_the_clear_span():
    assert check(PILED, "sag_between_heads").resistance == pytest.approx(150 * (1.9 - 0.95))


def test_a_wide_cap_punches_two_effective_depths_from_the_pile():
    found = check(
        changed(PILED, columns__cap_width=1.7, columns__cap_thickness=0.2), "cap_punching"
    )
    outside = 1 - math.pi * 0.475**2 / 1.7**2
    assert found.demand == pytest.approx(1.35 * LOAD * outside / (math.pi * 0.95 * 0.15))
    assert found.resistance == pytest.approx(35 * 2**1.5 * 40**0.5)


def test_the_shaft_in_settling_clay_is_no_support_even_after_a_load_test():
    design = changed(PILED, ground__1__shaft_resistance=20, ground__2__shaft_resistance=20)
    tested = changed(design, columns__capacity=1500, columns__load_tested=True)
    settled = analyse(design).settlement
    neutral = max(settled.transfer.neutral_depth, settled.aged.neutral_depth)
    drag = 20 * math.pi * 0.35 * neutral
    assert 5 < neutral <= 9.2
    for each, whole in ((design, column_capacity(design).ultimate), (tested, 1500)):
        assert 1.5 * check(each, "column_capacity").resistance == pytest.approx(whole - drag)


@pytest.mark.parametrize(("beneath", "share"), [(1.4, 0.4), (3.4, 3.4 / 3.5), (3.6, 1)])
def test_a_weak_layer_is_felt_within_ten_diameters_of_the_toe(beneath, share):
    lens = SAND.replace(thickness=1.2 + beneath)
    design = site(PILES, 4, CRUST, clay(11), lens, clay(20))
    pressure = column_capacity(design).toe / design.grid.shaft_area
    assert pressure == pytest.approx(180 + share * (6000 - 180))


@pytest.mark.parametrize(("angle", "pressure"), [(30, 2760), (33, 4030), (38, 7906)])
def test_a_driven_toe_in_shallow_sand_bears_as_if_it_were_deep(angle, pressure):
    sand = SAND.replace(friction_angle=angle, toe_resistance=None)
    bored = site(PILES, 3, clay(12, 2), sand.replace(thickness=0.5), sand, water__depth=0)
    driven = changed(bored, columns__driven=True)
    assert toe_resistance(driven, 2 + 5 * 0.35) == pytest.approx(pressure, rel=1e-3)
    assert toe_resistance(driven, 2.0) == toe_resistance(bored, 2.0) < pressure / 5


def test_fhwa_shears_only_the_fill_below_the_critical_height():
    cell = cell_of(changed(ONE, platform__friction_angle=36))
    arch, rate = cell.grid.critical_height, 3.8 * 0.75 * math.tan(math.radians(36)) / 2.7075
    decay = math.exp(-rate * arch)
    expected = 19 / rate * (1 - decay) + (12 + 19 * (4.2 - arch)) * decay
    assert fhwa(cell).soil_stress == pytest.approx(expected)
    assert arched_stress(cell, 6.2, 0) == pytest.approx(expected + (38 - 12) * decay)
    assert arched_stress(cell, 0.3, 0) == pytest.approx(19 / rate * (1 - math.exp(-rate * 0.3)))


def test_fhwa_on_a_triangular_grid_carries_the_load_with_strips_that_sag_alike():
    result = fhwa(cell_of(changed(ONE, columns__pattern="triangular")))
    across, along = result.across.tension, result.along.tension
    carried = sum(2 * 0.95 * t / math.sqrt(1 + 8000 / (6 * t)) for t in (across, along))
    assert carried == pytest.approx(result.soil_stress * result.cell.grid.soil_area)
    assert across * 0.95**2 == pytest.approx(along * (1.9 * 3**0.5 - 0.95) ** 2)
