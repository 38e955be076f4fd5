"""Filling in lifts: the strength gained, and every mechanism as each lift ends."""

import json
import random
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from engine import analyse, load
from engine.common.cache import clear_caches
from engine.design import FillStage
from engine.methods.settlement.gain import ground_state
from engine.methods.settlement.staged_cases import staged_designs
from engine.methods.stability import Circle, assess, bare_factor, inspect, slip_on, stability_json
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.embankment.materials import concentration
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION, LONG_TERM, Stage, stages
from engine.methods.stability.mechanisms.assessment import assess_stage, least_deep
from engine.methods.stability.mechanisms.walls import wall_block
from engine.studies.validation.mechanisms import fhwa_example

DESIGNS = staged_designs()
DRAINS, STONE = DESIGNS["Drains"], DESIGNS["Stone"]


def checks(design):
    return {check.key: check for check in analyse(design).checks_on(["stability"])}


def built(design, *ramps):
    return replace(
        design, stages=tuple(FillStage(start=a, duration=b, height=h) for a, b, h in ramps)
    )


def test_a_slice_has_the_gain_of_the_ground_at_its_base():
    state, stage = ground_state(DRAINS, 120), Stage.on(120)
    solved = inspect(checked_layout(DRAINS, stage).section(), Circle(11, 6, 14), slices=200)
    x = np.array([(s.left + s.right) / 2 for s in solved.slices])
    depths = np.sqrt(14**2 - (x - 11) ** 2) - 6
    clay = [(s, at, z) for s, at, z in zip(solved.slices, x, depths, strict=True) if z > 2]
    expected = [10 + 1.2 * (z - 1.5) + 0.22 * state.gain_at(at, z) for _, at, z in clay]
    assert [s.cohesion for s, _, _ in clay] == pytest.approx(expected, abs=0.02)
    assert max(at for _, at, _ in clay) > DRAINS.toe and state.gain_at(0, 6) > 20


def test_a_lift_is_the_same_as_a_low_embankment_with_plant_on_it():
    design = built(load("road"), (0, 0, 2.5), (50, 10, 4)).replace(
        {"embankment.construction_load": 12}
    )
    first, alone = assess(design).lifts[0], assess(design.at_height(2.5, 12)).end_of_construction
    assert [m.key for m in first.every] == [m.key for m in alone.every]
    assert [m.factor_of_safety for m in first.every] == pytest.approx(
        [m.factor_of_safety for m in alone.every], rel=0.01
    )


def test_a_case_without_stages_is_one_instant_stage_and_counts_on_no_gain():
    plain = replace(DRAINS, stages=())
    one, split = built(plain, (0, 0, 4)), built(plain, (0, 0, 2), (0, 0, 4))
    later = plain.replace({"consolidation.handover": 4000})
    assert checks(plain) == checks(one) == checks(split) == checks(later)
    found = assess(plain)
    (lift,) = found.lifts
    assert (lift.stage.day, lift.stage.lift) == (0, 4)
    assert lift.governing.factor_of_safety > 1.1 * found.worst.governing.factor_of_safety
    heavy = checks(plain.replace({"embankment.construction_load": 30}))
    assert heavy["deep_slip_lift_1"].resistance < heavy["deep_slip_end_of_construction"].resistance


def test_a_wait_passes_the_lift_that_haste_fails():
    lower = DRAINS.replace({"embankment.surcharge": 0})
    hasty, patient = (checks(built(lower, (0, 20, 3), (day, 10, 4))) for day in (20, 300))
    assert [made["deep_slip_lift_2"].verdict for made in (hasty, patient)] == ["fail", "pass"]
    assert hasty["deep_slip_lift_1"] == patient["deep_slip_lift_1"]
    assert hasty["deep_slip_end_of_construction"].verdict == "pass"


def test_plant_on_a_working_platform_passes_and_very_heavy_plant_slides_it():
    design = built(DRAINS, (0, 2, 0.5), (10, 20, 4)).replace({"embankment.side_slope": 3})
    usual, heavy = (
        assess_stage(design.replace({"embankment.construction_load": load}), Stage.on(2))
        for load in (20, 60)
    )
    assert min(usual.sliding.factor_of_safety, usual.face.factor_of_safety) > 1.3
    assert heavy.sliding.factor_of_safety < 1.3


def test_the_handover_has_the_whole_surcharge_and_a_preload_is_checked():
    passing = DRAINS.replace({"embankment.lasting_share": 0})
    assert slip_on(passing, 400).factor_of_safety == pytest.approx(1.324, rel=0.01)
    assert slip_on(passing, 399).factor_of_safety > 1.45
    found = assess(DESIGNS["Drains and preload"])
    assert found.worst.stage.lift == 5 and found.worst.governing.layout.fill.half_crest == 5


@pytest.mark.parametrize("seed", range(4))
def test_waiting_longer_never_lowers_the_factor(seed):
    rng = random.Random(seed)
    design = DESIGNS[("Drains", "Stone", "Deep-mixed, 7 m", "Untreated")[seed]].replace(
        {
            "ground.2.undrained_strength": rng.uniform(7, 16),
            "ground.2.horizontal_permeability": 10 ** rng.uniform(-4.3, -3),
            "embankment.construction_load": rng.uniform(0, 15),
        }
    )
    first, factors = rng.uniform(1.5, 3), []
    for wait in (0, rng.uniform(10, 60), rng.uniform(100, 350)):
        programme = built(design, (0, 10, first), (10 + wait, 10, 4))
        factors.append(slip_on(programme, 20 + wait, complete=True).factor_of_safety)
    assert all(later > 0.997 * before for before, later in pairwise(factors))


def test_the_slip_of_a_day_is_that_of_the_check_whatever_came_before():
    assert slip_on(DRAINS, 0) is None
    during = slip_on(DRAINS, 110)
    assert during.outline[0][1] == pytest.approx(3) and during.outline[-1][1] == pytest.approx(0)
    lift = assess(DRAINS).lifts[1]
    clear_caches()
    assert slip_on(replace(DRAINS), 120) == lift.mechanisms[0]
    assert slip_on(DRAINS, 120, complete=True) == lift.governing


def test_a_degree_of_consolidation_stands_for_the_day_that_reaches_it():
    plain = replace(DRAINS, stages=()).replace({"consolidation.handover": 4000})
    day = analyse(plain).settlement.treated.time_to(0.6)
    loaded = plain.replace({"embankment.construction_load": 10})
    assert least_deep(plain, stages(0.6)[1]).factor_of_safety == pytest.approx(
        slip_on(loaded, day, complete=True).factor_of_safety, rel=1e-3
    )


def test_a_casing_adds_nothing_until_it_has_stretched():
    cased = STONE.replace({"columns.casing_stiffness": 500, "columns.casing_strength": 100})
    ratios = [concentration(cased, Stage.on(day)) for day in (0, 20, 100)]
    assert ratios[0] == 2 < ratios[1] < ratios[2] <= concentration(cased, LONG_TERM) <= 5
    assert concentration(replace(cased, stages=()), END_OF_CONSTRUCTION) == 2
    assert concentration(cased.replace({"columns.casing_length": 9}), LONG_TERM) == 2


def test_walls_keep_their_width_under_a_low_lift_and_fail_under_a_high_preload():
    design = fhwa_example()
    height = design.embankment.height
    low = wall_block(built(design, (0, 0, 2), (50, 5, height)), Stage.on(0))
    assert low.terms["B"] == pytest.approx(1.5 * height)
    fill = design.embankment.unit_weight * 2 * (1.5 * height - 1.5)
    assert low.terms["W"] == pytest.approx(fill + 1.5 * height * 7.62 * 90 * 0.157087, rel=1e-4)
    made = checks(built(design, (0, 10, 7), (100, 5, height)))[
        "shear_walls_crushing_under_the_crest"
    ]
    assert made.verdict == "fail" and "lift 1" in made.note


def test_the_bare_ground_follows_the_lifts():
    mixed = DESIGNS["Deep-mixed, 10 m"].replace({"drains.used": True})
    least = min(each.governing.factor_of_safety for each in assess(DRAINS).stages)
    assert bare_factor(mixed) == pytest.approx(least) and bare_factor(mixed, quick=True) >= least
    assert bare_factor(replace(mixed, stages=())) < 0.85 * least


def test_json_lists_the_lifts():
    lifts = json.loads(json.dumps(stability_json(DRAINS, None), allow_nan=False))["lifts"]
    assert [(each["day"], each["height"], each["mechanism"]) for each in lifts] == [
        (20, 2, "noncircular"),
        (120, 4, "noncircular"),
    ]
    assert lifts[1]["factor_of_safety"] == checks(DRAINS)["deep_slip_lift_2"].resistance
