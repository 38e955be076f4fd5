"""Designs whose sheets or edges an engineer would reject, each beside one that is sound."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine import analyse, load
from engine.checks import verdict_of
from engine.checks.words import sentence
from engine.common.errors import NotApplicable
from engine.design import Geosynthetic, GroundLayer
from engine.design.checks import GUIDELINES
from engine.methods.arching.edges import base_resistance, edges
from engine.methods.arching.strength import sheet_reduction
from tests.designs import PHYSICAL, random_design

TOPICS = ("tension", "strain", "height", "edge")
SOUND = load().replace(
    {
        "embankment.height": 3.6,
        "embankment.side_slope": 2.5,
        "embankment.friction_angle": 36,
        "embankment.surcharge": 12,
        "columns.kind": "rigid",
        "columns.spacing": 2.1,
        "columns.diameter": 0.4,
        "columns.cap_width": 1.0,
        "columns.modulus": 2.5e7,
        "checks.anchorage_length": 11,
    }
)
ACTIVE = math.tan(math.radians(27)) ** 2
THRUST = ACTIVE * (19 * 3.6**2 / 2 + 12 * 3.6)


def checks(changes=None, design=SOUND):
    made = analyse(design.replace(changes or {})).checks_on(TOPICS, as_drawn=True)
    return {check.name.lower(): check for check in made}, made


def verdict(changes=None, design=SOUND):
    return verdict_of(checks(changes, design)[1])


def sheets(*layers):
    return replace(SOUND, geosynthetics=[Geosynthetic(**layer) for layer in layers])


@pytest.mark.parametrize("guideline", ["all", *GUIDELINES])
def test_one_row_of_columns_and_no_anchorage_fail_under_every_guideline(guideline):
    assert verdict({"checks.guideline": guideline}) == "pass"
    changes = {"checks.guideline": guideline, "columns.extent": 1, "checks.anchorage_length": 0.3}
    made, _ = checks(changes)
    extent = made["extent of columns"]
    assert (extent.demand, extent.resistance) == pytest.approx((7 + 3.6 * ACTIVE**0.5, 0.5))
    assert extent.verdict == made["anchorage length"].verdict == "fail"
    steep, _ = checks({"checks.guideline": guideline, "embankment.side_slope": 0.75})
    assert steep["sliding length"].verdict == "fail"
    assert checks(changes, sheets())[0]["extent of columns"].verdict == "fail"


def test_with_no_sheet_the_fill_slides_on_very_soft_ground_and_not_on_a_crust():
    soft = replace(sheets(), ground=[GroundLayer(undrained_strength=5)])
    sliding = checks(design=soft)[0]["sliding on the ground"]
    assert sliding.verdict == "fail" and sliding.demand == pytest.approx(1.3 * THRUST)
    assert 0.9 * 5 * 9 < sliding.resistance <= 5 * 9
    assert verdict(design=sheets()) == "pass"
    skin = replace(soft, ground=[GroundLayer(thickness=0.2, undrained_strength=80), *soft.ground])
    assert verdict(design=skin) == "fail"


def test_the_shear_under_the_slope_is_the_sum_of_its_strength():
    weight = np.linspace(0, 19 * 3.6, 20001)
    strength = np.minimum(30, weight * math.tan(math.radians(28)))
    assert base_resistance(SOUND) == pytest.approx(9 * strength.mean(), rel=1e-3)


def test_with_no_sheet_a_low_fill_fails_whichever_guideline_allows_it():
    low = {"embankment.height": 1.8, "checks.guideline": "bs8006_marston"}
    assert checks(low)[0]["minimum height"].verdict == "pass"
    assert checks(low, sheets())[0]["critical height"].verdict == "fail"


def test_a_chosen_strain_is_not_checked_against_itself():
    changes = {"checks.guideline": "hewlett_randolph", "geosynthetics.stiffness": 260}
    strain = checks({**changes, "guidelines.design_strain": 0.04})[0]["strain"]
    assert strain.verdict == "fail" and strain.demand == checks(changes)[0]["strain"].demand > 10


def test_a_chosen_strain_that_stiff_sheets_never_reach_cannot_pass_them():
    changes = {
        "checks.guideline": "fhwa",
        "geosynthetics.strength": 70,
        "factors.fhwa_safety": None,
    }
    assert checks(changes)[0]["tension across"].verdict == "fail"
    tension = checks({**changes, "guidelines.design_strain": 0.15})[0]["tension across"]
    assert tension.utilisation < 1 and tension.verdict == "not checked"


def test_the_strain_that_is_checked_has_the_spreading_force_in_it():
    changes = {"checks.guideline": "fhwa", "geosynthetics.stiffness": 900}
    alone = 100 * analyse(SOUND.replace(changes)).guidelines["fhwa"].strain
    strain = checks(changes)[0]["strain"]
    assert alone < strain.resistance and strain.verdict == "fail"
    assert strain.demand == pytest.approx(alone + 100 * THRUST / 1800)
    assert f"{strain.demand:.1f}% with the spreading force, which is checked" in strain.note
    assert f"{alone:.1f}% as a membrane alone" in strain.note


def test_a_sheet_that_is_softer_along_must_be_given_its_strength_along():
    softer = {"geosynthetics.stiffness_along": 1500}
    along = checks(softer)[0]["tension along"]
    assert along.verdict == "not checked" and "geosynthetics.2.strength_along" in along.note
    assert verdict({**softer, "geosynthetics.strength_along": 60}) == "fail"
    assert verdict({**softer, "geosynthetics.strength_along": 250}) == "pass"
    weaker = checks({"geosynthetics.strength_along": 250})[0]["strain"]
    assert weaker.verdict == "not checked" and "stiffness_along" in sentence(weaker)


def test_one_layer_each_way_equals_one_layer_both_ways():
    across = {"level": 0.1, "direction": "across", "stiffness": 7000, "strength": 650}
    along = {"level": 0.1, "direction": "along", "stiffness": 4000, "strength": 450}
    both = {**across, "direction": "both", "stiffness_along": 4000, "strength_along": 450}
    pair, single = (checks(design=d)[1] for d in (sheets(across, along), sheets(both)))
    assert verdict_of(pair) == "pass"
    assert [c.utilisation for c in pair] == pytest.approx([c.utilisation for c in single])
    for layer, bare in ((across, "tension along"), (along, "tension across")):
        assert checks(design=sheets(layer))[0][bare].verdict == "fail"


@pytest.mark.parametrize("guideline", GUIDELINES)
def test_a_sheet_under_the_crest_is_outside_every_method_and_has_no_cover(guideline):
    high = {"platform.thickness": 3.5, "geosynthetics.level": 3.3, "checks.guideline": guideline}
    made, _ = checks({**high, "checks.anchorage_length": 200})
    assert "pass" not in {made[name].verdict for name in ("tension across", "strain")}
    assert "above the heads" in made["tension along"].unsettled
    assert made["anchorage length"].verdict == "fail" and made["anchorage length"].demand > 50


@pytest.mark.parametrize("extent", [3, 10, 16])
@pytest.mark.parametrize("tension", [5, 150, 600])
def test_the_anchorage_holds_under_the_fill_that_is_really_above_it(extent, tension):
    found = edges(SOUND.replace({"columns.extent": extent}), tension)
    length = next(step.value for step in found.working.steps if step.equation.startswith("Lc"))
    face = 16 - 2.5 * 0.3
    from_face = np.abs(max(face - found.reach, 0) - np.linspace(0, length, 20001))
    cover = np.minimum(from_face / 2.5, 3.3).mean() * length
    grip = 2 * 19 * cover * 0.8 * math.tan(math.radians(36))
    assert grip == pytest.approx(1.1 * 1.3 * (tension + 1.3 * THRUST), rel=1e-3)
    assert found.anchorage_needed >= length


def test_lightweight_fill_gives_the_anchorage_no_grip_from_the_platform_beneath():
    light = {"embankment.unit_weight": 0.3, "platform.unit_weight": 20, "platform.thickness": 0.3}
    assert checks(light)[0]["anchorage length"].verdict == "fail"


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"columns.spacing": 3.2}, "clear diagonal"),
        ({"columns.cap_width": 0.38}, "d/sd"),
        ({"embankment.friction_angle": 29}, "below 30°"),
        ({"guidelines.subsoil_support": True, "columns.modulus": 2e5}, "75 times as stiff"),
    ],
)
def test_a_method_out_of_its_range_can_fail_but_cannot_pass(changes, limit):
    strong = {"geosynthetics.strength": 4000, "geosynthetics.stiffness": 30000, **changes}
    made = checks({**strong, "checks.guideline": "ebgeo"})[1]
    own = [check for check in made if check.guideline == "EBGEO"]
    assert len(own) == 4 and {check.verdict for check in own} == {"not checked"}
    assert all(limit in sentence(check) for check in own)
    weak = checks({**strong, "checks.guideline": "ebgeo", "geosynthetics.strength": 40})[0]
    assert weak["tension across"].verdict == "fail"


@pytest.mark.parametrize("guideline", ["nordic", "bs8006_marston", "ebgeo", "concentric_arches"])
def test_heavy_traffic_on_a_low_fill_is_out_of_range(guideline):
    low = {"embankment.height": 1.9, "checks.guideline": guideline, "geosynthetics.strength": 900}
    assert checks(low)[0]["tension along"].verdict == "pass"
    heavy = checks({**low, "embankment.surcharge": 55})[0]["tension along"]
    assert heavy.verdict == "not checked" and "surcharge" in sentence(heavy)


@pytest.mark.parametrize(
    ("guideline", "changes"),
    [
        ("fhwa", {"guidelines.subsoil_support": True, "guidelines.subgrade_modulus": 2500}),
        ("fhwa", {"guidelines.terzaghi_coefficient": 1.8}),
        (
            "fhwa",
            {
                "columns.pattern": "rectangular",
                "columns.spacing": 1.2,
                "columns.spacing_along": 2.6,
            },
        ),
        ("bs8006_marston", {"columns.length": 7, "guidelines.marston_piles": "end_bearing"}),
        ("hewlett_randolph", {"platform.friction_angle": 24}),
    ],
)
def test_an_option_that_flatters_the_sheet_cannot_pass_it(guideline, changes):
    assert checks({"checks.guideline": guideline, **changes})[0]["strain"].verdict == "not checked"


def test_the_least_design_strength_holds_however_small_the_tension():
    close = {"checks.guideline": "ebgeo", "columns.spacing": 1.3, "geosynthetics.strength": 30}
    along = checks(close)[0]["tension along"]
    assert (along.demand, along.verdict) == (30, "fail")


def test_peat_given_by_its_indices_supports_the_sheet_no_better_than_they_say():
    indices = {"compression_index": 3.2, "recompression_index": 0.4, "void_ratio": 7}
    peat = GroundLayer(thickness=4, unit_weight=11.5, **indices)
    design = replace(SOUND, ground=[peat]).replace({"guidelines.subsoil_support": True})
    moduli = {
        analyse(design.replace({"ground.modulus": e})).guidelines["ebgeo"].cell.subgrade_modulus
        for e in (100, 9000)
    }
    assert len(moduli) == 1 and 0 < moduli.pop() < 50


def test_pile_methods_do_not_apply_to_stone_whose_sheet_is_checked_against_spreading():
    stone = {"columns.kind": "stone", "columns.cap_width": 0, "columns.diameter": 0.9}
    stone |= {"ground.1.undrained_strength": 2}
    for result in analyse(SOUND.replace(stone)).guidelines.values():
        assert isinstance(result, NotApplicable) and "not apply to stone" in result.reason
    made, every = checks(stone)
    assert verdict_of(every) == "pass" and not any(check.guideline for check in every)
    held = 9 * 2 * (1 - 2 / (2 * 19 * 3.6 * math.tan(math.radians(28))))
    assert made["spreading tension"].demand == pytest.approx(1.3 * (THRUST - held / 1.3), rel=1e-3)
    assert verdict({**stone, "geosynthetics.strength": 30}) == "fail"
    assert verdict({**stone, "geosynthetics.stiffness": 200}) == "fail"


def test_slips_count_on_no_more_than_the_chosen_guidelines_long_term_strength():
    plain = SOUND.replace({"stability.reinforcement_reduction": 1, "factors.fhwa_reduction": 3})
    assert sheet_reduction(plain) == 3
    british = plain.replace({"checks.guideline": "bs8006_marston"})
    assert sheet_reduction(british) == pytest.approx(1.45 * 1.2)
    assert sheet_reduction(british.replace({"stability.reinforcement_reduction": 2})) == 2
    active = british.replace({"stability.reinforcement": "active"})
    assert sheet_reduction(active) == pytest.approx(1.45 * 1.2 * 1.3)


@pytest.mark.parametrize("extreme", [False, True])
def test_any_design_has_its_edge_checked_and_no_pass_from_a_method_that_warns(extreme):
    for seed in range(60):
        analysis = analyse(random_design(seed, extreme=extreme, tables=(*PHYSICAL, "checks")))
        made = analysis.checks_on(TOPICS, as_drawn=True)
        names = " ".join(check.name.lower() for check in made)
        assert ("extent" in names) == analysis.design.has_columns and "sliding" in names
        out = {GUIDELINES[k] for k, r in analysis.guidelines.items() if getattr(r, "warnings", 1)}
        arched = (check for check in made if check.guideline in out and check.topic != "edge")
        assert not any(check.verdict == "pass" for check in arched)
        assert all(math.isfinite(check.utilisation or 0) and sentence(check) for check in made)
