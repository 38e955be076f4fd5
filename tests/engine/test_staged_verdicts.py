"""Programmes that an engineer would reject, and ones that are built every day."""

from dataclasses import replace

import pytest

from engine import analyse, load
from engine.design import FillStage
from engine.methods.settlement.gain import ground_state
from engine.methods.stability.embankment.gained import counted_state
from engine.soil import effective_stress

DRAINS = load("drains-preload")


def check(design, key):
    return next(each for each in analyse(design).checks if each.key == key)


def built(design, *rows, handover):
    stages = tuple(FillStage(start=s, duration=d, height=h) for s, d, h in rows)
    return replace(
        design, stages=stages, consolidation=design.consolidation.replace(handover=handover)
    )


@pytest.mark.parametrize("strength", [5, 20, 60])
def test_clay_of_unknown_past_is_as_strong_as_it_was_or_as_its_stress_makes_it(strength):
    design = DRAINS.replace(
        {"ground.2.preconsolidation_margin": None, "ground.2.strength_gradient": 0}
        | {"ground.2.undrained_strength": strength, "stability.gain_beyond": "strength"}
    )
    state = counted_state(design, 435)
    depth, gain, added = state.depths[25], state.gain[0, 25], state.added[0, 25]
    before = float(effective_stress(design, depth))
    expected = max(strength, 0.22 * (before + added) + min(strength - 0.22 * before, 0))
    assert strength + 0.22 * gain == pytest.approx(expected, rel=1e-3)


def test_a_pass_that_needs_clay_to_be_normally_consolidated_asks_whether_it_is():
    young = load("staged-rail").replace({"ground.2.preconsolidation_margin": 0})
    unknown = young.replace({"ground.2.preconsolidation_margin": None})
    stronger = unknown.replace({"ground.2.undrained_strength": 35})
    found = [check(each, "bulging") for each in (young, unknown, stronger)]
    assert [each.verdict for each in found] == ["pass", "not checked", "pass"]
    assert found[0].resistance == found[1].resistance
    assert "ground.2.preconsolidation_margin" in found[1].unsettled


def test_a_margin_that_is_given_is_believed():
    assert counted_state(DRAINS, 225) == ground_state(DRAINS, 225)


def test_creep_that_is_not_given_slows_the_gain():
    gains = [
        counted_state(DRAINS.replace({"ground.2.creep_index": index}), 225).gain_at(0, 6)
        for index in (None, 0.04 * 0.55, 0)
    ]
    assert gains[0] == pytest.approx(gains[1]) and gains[1] < 0.97 * gains[2]


def test_columns_too_weak_to_count_on_do_not_keep_the_soil_from_gaining():
    piled = DRAINS.replace({"columns.kind": "rigid"})
    bare, with_piles = (check(each, "deep_slip_lift_2") for each in (DRAINS, piled))
    assert with_piles.resistance >= bare.resistance and with_piles.verdict == "not checked"


def test_a_working_platform_is_a_lift_that_does_not_slide():
    design = DRAINS.replace({"embankment.side_slope": 2, "embankment.construction_load": 20})
    thin, whole = (
        check(built(design, *rows, (20, 300, 3), handover=700), "sliding_on_the_ground")
        for rows in ([(0, 5, 0.5)], [])
    )
    assert thin.verdict == "pass" and thin.demand == pytest.approx(whole.demand)


def test_drains_under_clay_fill_need_a_blanket():
    clay = DRAINS.replace({"embankment.friction_angle": 26, "embankment.cohesion": 5})
    blanket = clay.replace({"platform.friction_angle": 35})
    thin = blanket.replace({"platform.thickness": 0.05})
    verdicts = [check(each, "residual_settlement").verdict for each in (clay, thin, blanket)]
    assert verdicts == ["not checked", "not checked", "pass"]


def test_a_crest_that_swells_after_the_handover_does_not_pass():
    tight = DRAINS.replace({"checks.residual_settlement": 0.015, "embankment.lasting_share": 0})
    tight = tight.replace({"ground.1.creep_index": 0, "ground.2.creep_index": 0})
    late, early = (
        check(
            built(tight, (0, 30, 3), (300, 20, 5), (900, 1, 3), handover=day), "residual_settlement"
        )
        for day in (901, 1000)
    )
    assert late.demand < 1 and late.verdict == "not checked" and "rises" in late.unsettled
    assert early.verdict == "pass"
