"""Designs: columns, stages and reinforcement on the slip circle."""

import json
import math
import pickle
from dataclasses import replace

import pytest

from engine.common.cache import computations
from engine.common.errors import AnalysisError, InputError
from engine.design import Design, Geosynthetic, GroundLayer
from engine.methods.arching.strength import sheet_reduction
from engine.methods.stability import (
    METHODS,
    Circle,
    inspect,
    quick_stability,
    search,
    stability_json,
)
from engine.methods.stability.embankment.contributions import force_for_target, variants
from engine.methods.stability.embankment.layout import layout_of
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION, LONG_TERM, stages
from engine.readers.sections import read_section
from tests.designs import PHYSICAL, random_design
from tests.engine.stability.sections import brute_force

PLAIN = Design(geosynthetics=(Geosynthetic(strength=100),)).replace({"columns.strength": 300})
STONE = PLAIN.replace({"columns.kind": "stone"})
PILES = PLAIN.replace({"columns.kind": "rigid", "columns.strength": None})
DEEP = Circle(11, 7, 13)


def on_circle(design, stage=END_OF_CONSTRUCTION, columns=None, circle=DEEP):
    return inspect(layout_of(design, stage, columns).section(), circle, slices=100)


def factor(*parts, **more):
    return on_circle(*parts, **more).slip.factor_of_safety


def test_borges_columns_make_his_walls():
    design = STONE.replace({"columns.diameter": 1.1, "columns.spacing": 2})
    zones = layout_of(design, LONG_TERM).section().zones
    widths = [p[1][0] - p[0][0] for material, p in zones if material.name == "Column"]
    assert widths == pytest.approx([0.475] * 15, abs=5e-4)


def test_a_design_matches_the_same_section_written_by_hand():
    ratio = math.pi * 0.4**2 / 4
    angle = math.degrees(math.atan(ratio * math.tan(math.radians(40))))
    file = {
        "surface": [[-7, 4], [7, 4], [15, 0], [60, 0]],
        "materials": {
            "fill": {"gamma": 19, "phi": 34},
            "clay": {"gamma": 16, "su_top": 15},
            "block": {"gamma": 16, "c": 15 * (1 - ratio), "phi": angle},
        },
        "zones": [
            {"material": "fill", "polygon": [[-7, 0], [15, 0], [7, 4], [-7, 4]]},
            {"material": "block", "polygon": [[-7, -4], [15, -4], [15, 0], [-7, 0]]},
            {"material": "clay", "polygon": [[-7, -10], [60, -10], [60, -4], [-7, -4]]},
            {"material": "clay", "polygon": [[15, -4], [60, -4], [60, 0], [15, 0]]},
        ],
        "piezometric_line": [[-7, 0], [60, 0]],
        "surcharges": [{"x_from": -7, "x_to": 7, "q": 15}],
        "reinforcement": [
            {"line": [[-7, 0.25], [14, 0.25]], "force": 100 / sheet_reduction(STONE)}
        ],
    }
    by_hand = inspect(read_section(file).section, DEEP, slices=100).slip.factor_of_safety
    floating = STONE.replace({"columns.length": 4, "stability.stress_concentration": 1})
    assert factor(floating, columns="equivalent_area") == pytest.approx(by_hand, rel=1e-4)


@pytest.mark.parametrize("kind", ["stone", "deep_mixed"])
@pytest.mark.parametrize("stage", stages(0.7), ids=lambda stage: stage.key)
def test_thin_close_walls_tend_to_the_equivalent_area(kind, stage):
    fine = {"columns.spacing": 0.12, "columns.diameter": 0.05, "columns.kind": kind}
    design = PLAIN.replace({**fine, "stability.stress_concentration": 3})
    # Fellenius is linear in tan φ, so averaging it is exact. Bishop's mα is not.
    walls, area = (
        inspect(layout_of(design, stage, model).section(), DEEP, "fellenius").slip.factor_of_safety
        for model in ("walls", "equivalent_area")
    )
    assert walls == pytest.approx(area, rel=0.01)


def test_stress_concentration_moves_friction_to_stone_columns():
    assert factor(STONE.replace({"stability.stress_concentration": 4})) > 1.1 * factor(STONE)
    same = STONE.replace(
        {"columns.friction_angle": 26, "stability.column_model": "equivalent_area"}
    )
    concentrated = same.replace({"stability.stress_concentration": 4})
    assert factor(concentrated, LONG_TERM) == pytest.approx(factor(same, LONG_TERM))


def test_piles_carry_weight_up_to_their_capacity_and_add_no_strength():
    weak = on_circle(PILES.replace({"columns.capacity": 40}))
    bare = on_circle(PILES, columns="none")
    assert {s.cohesion for s in weak.slices} == {0, 15}
    reach = math.sqrt(13**2 - 7**2)
    assert sum(s.support for s in weak.slices) == pytest.approx(40 / 4 * reach, rel=1e-3)
    assert bare.driving - weak.driving == pytest.approx(40 / 4 * reach**2 / 2 / 13, rel=1e-3)
    ample = [factor(PILES.replace({"columns.capacity": q})) for q in (4 * 91, 1e5)]
    assert ample[0] == pytest.approx(ample[1])


def test_a_floating_pile_gives_nothing_to_a_circle_below_its_tip():
    solved = on_circle(PILES.replace({"columns.capacity": 200, "columns.length": 3}))
    below = [s for s in solved.slices if 7 - math.sqrt(13**2 - (s.left - 11) ** 2) < -3.001]
    assert below and not any(s.support for s in below)
    assert any(s.support for s in solved.slices)


def test_pull_out_is_friction_on_both_faces():
    (sheet,) = on_circle(PLAIN).sheets
    area = 3.75 * (7 - sheet.x) + 3.75 * 7.5 / 2
    assert sheet.pull_out_ahead == pytest.approx(2 * 0.8 * math.tan(math.radians(34)) * 19 * area)


@pytest.mark.parametrize("margin", [0, 20, 80])
def test_strength_is_gained_beyond_the_preconsolidation_pressure(margin):
    wide = {"embankment.crest_width": 200, "consolidation.buoyancy": False, "columns.kind": "none"}
    wide |= {"ground.permeability": 0.1, "consolidation.spreading": False}
    wide |= {"embankment.lasting_share": 0}
    design = PLAIN.replace({**wide, "ground.preconsolidation_margin": margin})
    slices = on_circle(design, stages(1.0)[1], circle=Circle(95, 30, 36)).slices
    inside = [s.cohesion for s in slices if 80 < s.left < 90]
    assert slices[-1].cohesion == 15 and inside
    assert inside == pytest.approx([15 + 0.22 * max(76 - margin, 0)] * len(inside), rel=0.02)


def test_ground_that_drains_at_once_is_the_same_at_every_stage():
    design = replace(PLAIN, ground=(GroundLayer(drained=True),))
    assert len({factor(design, stage) for stage in stages(0.5)}) == 1


def test_each_part_buys_something():
    found = {v.key: v.found.factor_of_safety for v in variants(PLAIN, END_OF_CONSTRUCTION)}
    assert found["walls"] > found["without_reinforcement"] > found["without_either"]
    assert found["equivalent_area"] > found["without_columns"] > found["without_either"]


def test_a_sheet_of_the_required_strength_meets_the_target():
    design = STONE.replace({"checks.factor_of_safety": 1.3})
    force = force_for_target(design, END_OF_CONSTRUCTION).force
    layout = layout_of(
        design.replace({"geosynthetics.strength": force * sheet_reduction(design)}),
        END_OF_CONSTRUCTION,
    )
    anchored = replace(layout, reinforcement=(replace(layout.reinforcement[0], bond=()),))
    found = search(anchored.section(), limits=layout.deep)
    assert found.critical.factor_of_safety == pytest.approx(1.3, rel=2e-3)


def test_estimates_are_flagged():
    assert not any("not given" in text for text in quick_stability(PLAIN).warnings)
    for changes, key in (
        ({"columns.strength": None}, "columns.strength"),
        ({"columns.kind": "rigid"}, "columns.capacity"),
        ({"geosynthetics.strength": None}, "geosynthetics.1.strength"),
    ):
        assert quick_stability(PLAIN.replace(changes)).warnings[0].startswith(f"{key} is not given")


def test_a_steep_face_is_reported_beside_the_deep_circle():
    quick = quick_stability(PLAIN.replace({"embankment.side_slope": 1}))
    late = quick.long_term
    assert math.tan(math.radians(34)) < late.face_factor < 1 < late.factor_of_safety
    assert any("shallow slide" in text for text in quick.warnings)


def test_a_minimum_on_a_limit_is_flagged():
    quick = quick_stability(STONE.replace({"stability.max_depth": 3}))
    assert quick.end_of_construction.deep.critical.bottom == pytest.approx(-3, abs=0.01)
    assert any("stability.max_depth" in text for text in quick.warnings)


def test_limits_that_conflict_are_named():
    with pytest.raises(InputError, match=r"stability\.exit_from"):
        PLAIN.replace({"stability.exit_from": 30, "stability.exit_to": 20})


def test_only_the_stage_that_an_edit_touches_is_searched_again():
    def searches():
        return sum(n for name, n in computations().items() if name.endswith("critical_circles"))

    assert len(pickle.dumps(quick_stability(PLAIN))) < 10_000
    before = searches()
    quick_stability(PLAIN.replace({"ground.modulus": 999, "columns.modulus": 5e4, "name": "x"}))
    assert searches() == before
    quick_stability(PLAIN.replace({"ground.undrained_strength": 15.123}))
    assert searches() == before + 1


def test_json_holds_every_method_at_every_stage():
    result = json.loads(json.dumps(stability_json(PLAIN, 0.5), allow_nan=False))
    for stage in ("end_of_construction", "partly_consolidated", "long_term"):
        factors = {method: result[stage][method]["factor_of_safety"] for method in METHODS}
        assert factors["spencer"] == pytest.approx(factors["bishop"], rel=0.03)
        assert factors["fellenius"] < factors["bishop"]
    assert result["long_term"]["bishop"]["circle"] == list(quick_stability(PLAIN).long_term.circle)


def test_a_method_without_a_circle_gives_null_and_a_reason():
    design = PLAIN.replace({"stability.entry_from": 900})
    spencer = stability_json(design, None)["long_term"]["spencer"]
    assert spencer["factor_of_safety"] is None and "No circle" in spencer["reason"]
    with pytest.raises(AnalysisError):
        quick_stability(design)


@pytest.mark.parametrize("seed", range(1000, 1015))
def test_no_grid_of_circles_beats_the_quick_search(seed):
    design = random_design(seed)
    quick = quick_stability(design)
    for stage, found in zip(
        stages(None), (quick.end_of_construction, quick.long_term), strict=True
    ):
        layout = layout_of(design, stage)
        grid = brute_force(layout.section(), layout.deep, slices=40, points=14)
        assert found.factor_of_safety <= 1.005 * grid


def test_extreme_designs_give_a_number_or_an_error():
    answered = 0
    for seed in range(60):
        tables = (*PHYSICAL, "stability") if seed % 3 == 0 else PHYSICAL
        try:
            quick = quick_stability(random_design(seed, extreme=True, tables=tables))
        except AnalysisError:
            continue
        assert 0 <= quick.end_of_construction.factor_of_safety < math.inf
        assert all(map(math.isfinite, quick.long_term.circle))
        answered += 1
    assert answered > 35
