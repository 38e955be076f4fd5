"""Columns that bend, tilt and buckle, and a verdict that takes the least of them."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from engine import analyse, load
from engine.checks import verdict_of
from engine.common.compiling import preparation
from engine.common.errors import AnalysisError
from engine.design import Design, Geosynthetic, GroundLayer
from engine.methods.stability import (
    Circle,
    assess,
    inspect,
    quick_stability,
    search,
    stability_json,
)
from engine.methods.stability.embankment.critical import deep_circles
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.embankment.stage import EARTHQUAKE, END_OF_CONSTRUCTION, LONG_TERM
from engine.methods.stability.mechanisms.assessment import assess_stage
from engine.methods.stability.mechanisms.outer_row import outer_row
from engine.methods.stability.searches.descent import Effort
from engine.methods.stability.searches.searching import BRISK
from engine.studies.validation.mechanisms import comparisons, fhwa_example, road, road_variants
from tests.designs import PHYSICAL, random_design

ROAD = road()
EARLY = "Deep slip, end of construction"


def checks(design, quick=False):
    return {check.name: check for check in analyse(design, quick=quick).checks_on(["stability"])}


def factors(design, stage=END_OF_CONSTRUCTION):
    return {each.key: each.factor_of_safety for each in assess_stage(design, stage).mechanisms}


def reinforced(design, strength, stiffness=4000):
    sheets = (Geosynthetic(level=z, stiffness=stiffness, strength=strength) for z in (0.1, 0.3))
    return replace(design, geosynthetics=tuple(sheets))


def test_reference_values_agree_but_for_lower_mechanisms_that_they_leave_out():
    missed = [row for row in comparisons() if not row.agrees]
    assert len(missed) == 5 and all(row.ours < row.reference and row.reason for row in missed)


@pytest.mark.parametrize(
    "name",
    [
        "no geosynthetics, qu = 3,000",
        "no geosynthetics or crust",
        "no geosynthetics, piles",
        "no geosynthetics or crust, piles",
    ],
)
def test_a_direct_sum_confirms_those_lower_circles(name):
    design = road_variants()[name][0]
    layout = checked_layout(design, END_OF_CONSTRUCTION)
    found = deep_circles(layout, "bishop", BRISK)
    slip, column = found.critical, layout.rows.column
    xc, yc, r = slip.circle
    edges = np.linspace(slip.entry[0], slip.exit[0], 20001)
    x, width, top = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0], design.ground[0]
    base, sin = yc - np.sqrt(r**2 - (x - xc) ** 2), (xc - x) / r
    ground = np.interp(x, [7, 15], [4, 0])
    weight = 19 * (ground - base.clip(0)) - top.unit_weight * base.clip(None, 0) + 15 * (x < 7)
    su, friction = top.undrained_strength - top.strength_gradient * base, math.tan(math.radians(35))

    def spare(f):
        m_alpha = np.sqrt(1 - sin**2) + sin * friction * (base > 0) / f
        total = (
            width
            * r
            * (np.where(base > 0, weight * friction, su) / m_alpha - f * weight * sin).sum()
        )
        for row in found.rows:
            axial = min(
                f * 0.75 * 4 * 19 * (15 - row.x) / 2, column.crushing, design.columns.capacity
            )
            shear = column.resistance(row.depth, column.moment_capacity(axial))[0]
            part = min(xc + math.sqrt(r**2 - yc**2) - row.x, 1)
            total += part * (axial * (xc - row.x) + shear * (yc + row.depth)) / 2
        return total

    assert min(row.x for row in found.rows) > 7
    assert slip.factor_of_safety == pytest.approx(brentq(spare, 0.5, 5), rel=3e-3)


def test_each_row_of_a_given_circle_fails_in_its_own_way():
    solved = inspect(checked_layout(ROAD, END_OF_CONSTRUCTION).section(), Circle(11, 6.5, 16))
    assert [row.mode for row in solved.rows] == [
        *["crushed"] * 5, "two hinges", "hinge above", "flow below", "hinge above"
    ]  # fmt: skip
    assert [row.shear for row in solved.rows[5:]] == pytest.approx(
        [16.7, 93.9, 94.2, 78.8], rel=0.02
    )


@pytest.mark.parametrize("method", ["fellenius", "bishop", "spencer", "morgenstern_price"])
def test_the_sums_with_rows_on_frictional_ground_give_the_factor(method):
    solved = inspect(checked_layout(ROAD, LONG_TERM).section(), Circle(13, 9, 12), method)
    total = solved.resisting + solved.passive + solved.columns
    assert solved.rows and total / solved.driving == pytest.approx(
        solved.slip.factor_of_safety, rel=1e-5
    )


def test_columns_that_carry_and_resist_nothing_leave_the_untreated_factor():
    idle = ROAD.replace({"stability.efficacy": 0})
    bare = checked_layout(ROAD, END_OF_CONSTRUCTION, "none")
    untreated = search(bare.section(), limits=bare.deep, slices=40).critical.factor_of_safety
    assert factors(idle)["bending"] == pytest.approx(untreated, rel=2e-3)


def test_a_reinforced_pile_counts_its_own_moment_and_shear():
    piles = replace(load("piled-peat"), geosynthetics=())
    plain = factors(piles.replace({"columns.moment_capacity": None}))
    strong = factors(piles.replace({"columns.moment_capacity": 400, "columns.shear_capacity": 300}))
    assert strong["tilting"] > 1.1 * plain["tilting"] and strong["bending"] >= plain["bending"]
    cut = assess_stage(piles.replace({"columns.shear_capacity": 3}), END_OF_CONSTRUCTION)
    assert max(row.shear for row in cut.mechanisms[0].rows) == pytest.approx(3)


def test_a_thin_layer_is_squeezed_out_by_the_closed_form():
    thin = replace(ROAD, ground=(GroundLayer(thickness=3, undrained_strength=15),))
    thin = thin.replace({"stability.efficacy": 0, "embankment.surcharge": 0})
    assert factors(thin)["squeezing"] == pytest.approx(15 * (4 + 2 * 8 / 3) / 76)
    assert factors(replace(thin, geosynthetics=()))["squeezing"] < 0.75 * 1.842
    assert "squeezing" not in factors(thin.replace({"ground.thickness": 9}))


def test_a_slender_pile_buckles_however_its_soft_ground_is_divided():
    steel = {"columns.kind": "rigid", "columns.diameter": 0.3, "columns.modulus": 2e7}
    steel |= {"columns.strength": 1e5, "columns.moment_capacity": 1e3}
    for layers in (1, 8):
        soft = replace(
            ROAD, ground=(GroundLayer(thickness=10 / layers, undrained_strength=8),) * layers
        )
        found = assess_stage(soft.replace(steel), LONG_TERM).mechanisms[-1]
        assert [found.terms[name] for name in ("Ncr", "L", "Nb")] == pytest.approx(
            [3567, 6.63, 2531], rel=2e-3
        )
    thin = load("piled-peat").replace({"columns.diameter": 0.12, "columns.strength": 2e5})
    assert assess(thin).long_term.governing.key == "buckling"


def test_walls_are_checked_with_their_status_and_can_fail_or_pass():
    made = checks(fhwa_example().replace({"ground.1.friction_angle": 30}))
    walls = [check for name, check in made.items() if name.startswith("Shear walls")]
    assert len(walls) == 6 and verdict_of(walls) == "pass" and made[EARLY].demand == 1.5
    assert all("From memory" in check.note or "secondary source" in check.note for check in walls)
    sparse = checks(fhwa_example().replace({"walls.replacement_ratio": 0.1}))
    assert (
        sparse["Shear walls: extrusion"].verdict
        == sparse["Shear walls: crushing of the toe"].verdict
        == "fail"
    )
    piles = ROAD.replace({"columns.kind": "rigid", "walls.used": True})
    assert not any("walls" in name for name in checks(piles)) and "ignored" in str(
        assess(piles).warnings
    )


def test_mixed_columns_in_very_soft_clay_do_not_pass_by_being_sheared():
    clay = GroundLayer(thickness=9, unit_weight=15, undrained_strength=7.5)
    high = {"embankment.height": 5.5, "columns.strength": 1600, "columns.capacity": 1000}
    design = reinforced(replace(ROAD, ground=(clay,)), 450).replace(high)
    made = checks(design)[EARLY]
    assert quick_stability(design).end_of_construction.factor_of_safety > 1.3 * made.resistance
    assert made.verdict == "not checked" and "brittle" in made.unsettled
    walled = design.replace({"walls.used": True, "walls.replacement_ratio": 0.45})
    assert verdict_of(checks(walled).values()) == "pass"


def test_a_sheet_counts_with_its_design_strength():
    stone = {"columns.kind": "stone", "columns.length": 9, "checks.guideline": "ebgeo"}
    soft = replace(ROAD, ground=(GroundLayer(thickness=9, undrained_strength=11),))
    design = reinforced(soft, 300).replace(stone)
    (first, _) = inspect(
        checked_layout(design, END_OF_CONSTRUCTION).section(), Circle(11, 5, 12)
    ).sheets
    assert first.force == pytest.approx(300 / (1.45 * 1.1 * 1.1))
    unreduced = {f"factors.ebgeo_{name}": 1 for name in ("creep", "damage", "environment")}
    assert checks(design)[EARLY].verdict == "fail"
    assert factors(design.replace(unreduced))["circle"] > 1.1 * factors(design)["circle"]


def test_a_steep_face_fails_as_an_infinite_slope_although_its_circles_pass():
    steep = ROAD.replace(
        {"embankment.height": 2.2, "embankment.side_slope": 1.6, "embankment.friction_angle": 37}
    )
    face = checks(steep)["Face slide"]
    assert quick_stability(steep).long_term.face_factor > 1.3
    assert face.resistance == pytest.approx(1.6 * math.tan(math.radians(37)))
    assert face.verdict == "fail" and face.note.startswith("Infinite slope")


def test_fill_on_soft_ground_slides_unless_a_sheet_holds_it():
    soft = replace(ROAD, ground=(GroundLayer(undrained_strength=7),))
    piles = soft.replace({"columns.kind": "rigid", "columns.strength": 3e4, "columns.modulus": 3e7})
    assert checks(replace(piles, geosynthetics=()))["Sliding at the base"].resistance < 1.05
    assert checks(piles)["Sliding at the base"].verdict == "pass"
    slippery = assess(piles.replace({"geosynthetics.interaction": 0.3})).sliding
    assert slippery.key == "sheet" and slippery.factor_of_safety < 1.1


def test_a_seam_beneath_floating_columns_counts_in_the_verdict():
    seam, firm = (
        GroundLayer(thickness=0.1, undrained_strength=2),
        GroundLayer(undrained_strength=24),
    )
    ground = (firm.replace(thickness=5), seam, firm.replace(undrained_strength=60))
    design = replace(ROAD, ground=ground, geosynthetics=()).replace({"columns.length": 4.5})
    found = assess(design).end_of_construction
    free = next(each for each in found.mechanisms if each.key == "noncircular")
    assert -5.11 < free.slip.bottom < -5
    assert (
        checks(design)[EARLY].resistance
        <= free.factor_of_safety
        < 0.9 * found.mechanisms[0].factor_of_safety
    )


def test_no_search_limit_hides_a_surface_from_the_check():
    weak = ROAD.replace({"columns.extent": 2, "ground.2.undrained_strength": 6})
    for limit in (
        {"max_depth": 0.6},
        {"entry_from": 900},
        {"exit_to": 9},
        {"deep_below": 40, "min_depth": 30},
    ):
        limited = weak.replace({f"stability.{key}": value for key, value in limit.items()})
        assert checks(limited) == checks(weak) and checks(limited)[EARLY].verdict == "fail"


def test_a_flood_is_checked_as_well_as_the_dry_state_and_floats_light_fill():
    dry, wet = checks(ROAD), checks(ROAD.replace({"stability.flood_depth": 2}))
    assert wet[EARLY].resistance == dry[EARLY].resistance
    assert wet["Deep slip, long term, flooded"].resistance < dry["Deep slip, long term"].resistance
    assert wet["Face slide"].resistance < dry["Face slide"].resistance
    light = {"embankment.unit_weight": 1, "embankment.cohesion": 50, "stability.flood_depth": 2}
    assert verdict_of(checks(ROAD.replace(light)).values()) == "fail"


def test_a_quake_can_slide_the_level_ground():
    found = factors(ROAD.replace({"stability.seismic_coefficient": 0.15}), EARTHQUAKE)
    assert found["level_ground"] == pytest.approx(
        (12 + 1.2 * 8.5) / (0.15 * (17.5 * 1.5 + 16 * 8.5))
    )


def test_the_first_paint_is_pending_and_never_lower_than_the_truth():
    first, final = checks(ROAD, quick=True), checks(ROAD)
    assert {check.verdict for check in first.values()} == {"pending"}
    assert (
        first[EARLY].resistance >= final[EARLY].resistance and verdict_of(final.values()) == "pass"
    )
    with preparation():
        assert verdict_of(checks(ROAD, quick=True).values()) == "pending"


def test_a_jump_with_the_spacing_is_explained_by_the_outer_row():
    close, wide = (ROAD.replace({"columns.spacing": spacing}) for spacing in (2.14, 2.15))
    before, after = (quick_stability(d).long_term.factor_of_safety for d in (close, wide))
    assert before > 1.3 * after
    assert (outer_row(close).step, outer_row(wide).step) == (2.143, 2.142)
    assert "2.10 m inside the toe" in assess(wide).warnings[-1] and not assess(ROAD).warnings


def test_json_names_what_governs_beside_the_released_keys():
    design = road_variants()["no geosynthetics, qu = 3,000"][0]
    found = json.loads(json.dumps(stability_json(design, None), allow_nan=False))[
        "end_of_construction"
    ]
    assert (
        found["bishop"]["factor_of_safety"]
        == found["governing"]["sheared"]
        == pytest.approx(7.59, rel=0.01)
    )
    assert found["governing"]["mechanism"] == "tilting"
    assert found["governing"]["factor_of_safety"] == min(
        m["factor_of_safety"] for m in found["mechanisms"].values()
    )


@pytest.mark.parametrize("seed", range(3000, 3008))
def test_no_long_search_beats_the_circles_of_the_check(seed):
    design = random_design(seed)
    for found in assess(design).stages:
        deep, bare = found.mechanisms[0], checked_layout(design, found.stage, "none")
        layout = checked_layout(design, found.stage)
        assert deep.factor_of_safety <= 1.005 * long_search(deep.layout.under_crest())
        least = min(each.factor_of_safety for each in (deep, found.toe) if each)
        floor = deep_circles(bare, "bishop", BRISK).critical.factor_of_safety
        assert least <= 1.005 * max(long_search(layout), floor)


def long_search(layout):
    effort = Effort(24, 6, 30, 8, 200, probes=12)
    return search(layout.section(), "bishop", layout.deep, 40, effort).critical.factor_of_safety


def test_extreme_designs_give_finite_checks_or_an_error():
    answered = 0
    for seed in range(30):
        tables = (*PHYSICAL, "stability", "walls") if seed % 2 else PHYSICAL
        design = random_design(seed, extreme=True, tables=tables)
        if (design.columns.extent or 0) > 100:  # Hundreds of walls only make the search slow.
            design = design.replace({"columns.extent": 30})
        try:
            assess(design)
        except AnalysisError:
            continue
        numbers = [
            n for c in checks(design).values() for n in (c.demand, c.resistance) if n is not None
        ]
        assert np.isfinite(numbers).all()
        answered += 1
    assert answered > 20


def test_the_examples_of_each_kind_pass():
    for name in ("road", "piled-peat", "piles-no-sheet", "stone-floating"):
        assert verdict_of(checks(load(name)).values()) == "pass", name
    assert verdict_of(checks(Design()).values()) != "pass"


def test_a_row_near_the_toe_lifts_no_slice_by_more_than_lies_on_it():
    wide = replace(ROAD, geosynthetics=()).replace(
        {"columns.spacing": 3.4, "stability.efficacy": 0.6}
    )
    found = assess(wide).long_term
    assert min(found.governing.factor_of_safety, found.face.factor_of_safety) > 0.9
