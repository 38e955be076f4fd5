from dataclasses import replace

import pytest

from engine import InputError, analyse, load
from engine.checks import verdict_of
from engine.checks.words import findings
from engine.design.staging import set_wait, waits
from engine.methods.settlement.staged_cases import staged_designs
from engine.studies.remedies import remedies
from engine.studies.sizing import Stopped, size, size_in_time

DRAINS = load("drains-preload")
SOFT = replace(DRAINS, stages=()).replace(
    {"embankment.height": 4.4, "checks.settlement": 2, "checks.residual_settlement": 0.4}
)


def verdict(design):
    return verdict_of(analyse(design).checks)


def test_the_fastest_programme_passes_and_a_day_less_does_not():
    assert verdict(SOFT) == "fail"
    timed = size_in_time(SOFT, "programme")
    assert verdict(timed.design) == "pass" and len(timed.design.stages) > 1
    for number, days in enumerate(waits(timed.design), start=1):
        assert not days or verdict(set_wait(timed.design, number, days - 1)) == "fail"
    assert timed.governing.verdict == "fail"


def test_no_wait_saves_a_first_lift_that_is_too_thick():
    hasty = DRAINS.replace({"ground.2.undrained_strength": 5})
    with pytest.raises(Stopped, match="No wait suffices") as stop:
        size_in_time(hasty, "programme")
    assert stop.value.check.topic == "stability"


def test_a_search_that_stops_names_the_preconsolidation_that_it_lacks():
    unknown = DRAINS.replace({"ground.2.preconsolidation_margin": None, "embankment.side_slope": 2})
    with pytest.raises(Stopped, match=r"No wait suffices.*ground\.2\.preconsolidation_margin"):
        size_in_time(unknown, "programme")


def test_the_holds_of_a_separate_program():
    design = staged_designs()["Drains and preload"].replace(
        {"checks.residual_settlement": 0.1, "checks.settlement": 2, "checks.factor_of_safety": 1}
        | {"ground.1.creep_index": 0}
    )
    timed = size_in_time(design, "surcharge")
    holds = {option.extra: option.hold for option in timed.options}
    assert [holds[1], holds[1.5]] == pytest.approx([339, 152], rel=0.02)
    assert verdict(timed.design) == "pass"


def test_a_preload_stays_for_as_long_as_cautious_creep_needs():
    unknown = DRAINS.replace({"ground.2.creep_index": None, "checks.factor_of_safety": 1.2})
    timed = size_in_time(unknown, "surcharge")
    assert verdict(timed.design) == "pass" and timed.design.programme.greatest_height > 3
    assert timed.governing.cautious == pytest.approx(timed.governing.resistance, rel=0.01)


def test_a_preload_that_would_slip_is_marked_and_not_chosen():
    timed = size_in_time(DRAINS, "surcharge")
    assert timed.options[-1].hold and timed.options[-1].failing.topic == "stability"
    assert timed.design.programme.greatest_height == 4.5 and verdict(timed.design) == "pass"


def test_a_preload_that_no_wait_saves_is_reported_after_the_longest():
    strict = DRAINS.replace({"checks.factor_of_safety": 1.56, "checks.residual_settlement": 0.08})
    with pytest.raises(Stopped, match="No preload passes") as stop:
        size_in_time(strict, "surcharge")
    assert stop.value.check.key == "deep_slip_lift_2" and "day 1140" in stop.value.check.note


def test_a_preload_needs_a_residual_limit():
    with pytest.raises(InputError, match="residual_settlement"):
        size_in_time(DRAINS.replace({"checks.residual_settlement": None}), "surcharge")


def test_without_columns_the_drains_are_sized():
    sized = size(DRAINS, "spacing", ["settlement"])
    assert sized.goal.key == "drains.spacing" and 1.1 <= sized.value < 1.5
    assert sized.failing.key == "residual_settlement"


def test_a_remedy_builds_in_two_lifts():
    slip = next(each for each in findings(analyse(SOFT).checks) if "deep_slip" in each.worst.key)
    remedy = remedies(SOFT, slip)[0]
    assert remedy.words.startswith("Build in two lifts and wait")
    assert verdict_of(check for check in remedy.checks if check.topic == "stability") == "pass"
