from dataclasses import replace

import numpy as np
import pytest

from engine import analyse, dump_case, load
from engine.common.errors import NotApplicable
from engine.design import FillStage
from engine.design.case import parse_case
from engine.design.staging import set_wait
from engine.methods.settlement.staged_cases import staged_designs
from engine.studies.plates import Factors, Plate, fit_plate, forecast, scaled
from engine.studies.plates.classical import asaoka, hyperbola
from engine.studies.plates.fit import still_to_come
from engine.studies.plates.plate import predicted
from tests.plates import synthetic_plate

DESIGNS = staged_designs()
DRAINS = DESIGNS["Drains"]
DAYS, MM = np.arange(160.0, 321, 20), np.array([0, 78, 138, 183, 218, 246, 267, 284, 298])


def plate(days, metres):
    return Plate(tuple(days), tuple(np.subtract(metres, metres[0])), late_zero=True)


def read_on(design, days, *factors):
    return plate(days, predicted(scaled(design, Factors(*factors))).at(days))


def test_the_fit_of_a_separate_program():
    found = forecast(DRAINS, plate(DAYS, MM / 1000))
    fit = found.fit
    assert fit.factors == pytest.approx((1.18, 0.61, 1.07), abs=0.006)
    assert (fit.to_come, fit.low, fit.high) == pytest.approx((0.321, 0.153, 0.674), rel=0.01)
    assert fit.still_prior == ("creep",) and "Creep is still the prior" in found.warnings[0]


def test_fitting_an_adopted_fit_again_changes_nothing():
    first = fit_plate(DRAINS, plate(DAYS, MM / 1000))
    second = fit_plate(first.design, plate(DAYS, MM / 1000))
    assert second.factors == pytest.approx(first.factors, abs=0.01)
    assert second.to_come == pytest.approx(first.to_come, rel=0.01)


def test_the_zero_drops_out():
    late, early = (Plate(tuple(DAYS), tuple(MM / 1000 + zero)) for zero in (0, 0.7))
    assert fit_plate(DRAINS, late).factors == pytest.approx(fit_plate(DRAINS, early).factors)


@pytest.mark.parametrize(
    "clay",
    [
        {},
        {"compression_index": None, "modulus": 700, "reloading_modulus": 5000},
        {"consolidation_coefficient": 0.004, "horizontal_consolidation_coefficient": 0.008},
        {"compression_index": None, "modulus": 700, "consolidation_coefficient": 0.004},
    ],
)
def test_the_factors_mean_the_same_however_a_layer_is_given_and_are_adopted_whole(clay):
    """Strain scales the curve and the rate scales its time, but for the closing of pores."""
    design = DRAINS.replace({f"ground.2.{key}": value for key, value in clay.items()})
    plain = replace(design, stages=()).replace(
        {"ground.creep_index": 0, "consolidation.buoyancy": False, "drains.discharge": 100}
    )
    days = np.array([10, 40, 160])
    assert predicted(scaled(plain, Factors(0.8, 0.5))).at(2 * days) == pytest.approx(
        0.8 * predicted(plain).at(days), rel=0.02
    )
    found = forecast(design, read_on(design, DAYS, 1.2, 0.7))
    adopted = parse_case(dump_case(design.replace(found.changes)).encode()).design
    assert adopted == found.fit.design
    assert analyse(adopted).settlement.at(DAYS) == pytest.approx(found.history.at(DAYS), rel=1e-9)
    for key in found.changes:
        _, number, name = key.split(".")
        assert name == "marks" or adopted.ground[int(number) - 1].origins()[name].kind == "fitted"


@pytest.mark.parametrize("seed", [0, 1, 2, 46])
def test_the_band_holds_layered_ground(seed):
    """The last one's fit is far from its early readings, though the programme is right."""
    design, readings, truth = synthetic_plate(seed)
    fit = fit_plate(design, readings)
    assert fit.low < truth < fit.high


def test_a_rough_survey_is_no_misfit():
    days = np.arange(130.0, 330, 7)
    truth = predicted(DRAINS)
    rough = truth.at(days) + np.random.default_rng(1).normal(0, 0.012, len(days))
    fit = fit_plate(DRAINS, plate(days, rough))
    assert 0.006 < fit.survey <= 0.02 and fit.low < still_to_come(truth, days[-1]) < fit.high


@pytest.mark.parametrize(
    ("design", "readings", "words"),
    [
        (DRAINS, plate(DAYS[:3], MM[:3] / 1000), "Too few readings"),
        (DRAINS, plate(np.arange(300.0, 309), MM / 1e5), "a tenth of the time"),
        (DRAINS, plate(DAYS - 400, MM / 1000), "before filling begins"),
        (DRAINS, plate(DAYS - 240, MM / 1000), "before filling begins"),
        (DRAINS, plate(DAYS + 45000, MM / 1000), "after the design life"),
        (DRAINS, plate(DAYS, MM / 100), "do not fit"),
        (DRAINS, plate(DAYS, 0 * MM), "do not fit"),
        (DRAINS, plate(DAYS, (MM[-1] - MM[::-1]) / 1000), "do not fit"),
        (DRAINS, plate(DAYS, (MM - 150 * (DAYS > 250)) / 1000), "From day 240 to day 260"),
        (DESIGNS["Piles, 10 m"], plate(DAYS, MM / 1e4), "no fit over piles"),
        (DESIGNS["Deep-mixed, 7 m"], plate(DAYS, MM / 1e4), "no fit over piles"),
    ],
)
def test_there_is_no_forecast(design, readings, words):
    assert words in forecast(design, readings).reason


def staged(*stages):
    """The handover comes 30 days after the last stage."""
    ramps = tuple(FillStage(start=start, duration=days, height=top) for start, days, top in stages)
    design = load("drains-preload")
    options = design.consolidation.replace(handover=sum(stages[-1][:2]) + 30)
    return replace(design, stages=ramps, consolidation=options)


def test_a_lift_that_went_on_at_another_time_gets_no_forecast_but_one_wild_reading_does():
    design, days = staged((0, 25, 2), (80, 20, 4.5), (435, 10, 3)), np.arange(38.0, 300, 7)
    late = read_on(staged((0, 25, 2), (140, 20, 4.5), (435, 10, 3)), days)
    assert "misses them by" in fit_plate(design, late).reason
    wild = plate(days, predicted(design).at(days) + 0.5 * (days == 59))
    assert fit_plate(design, wild).factors == pytest.approx((1, 1, 1), abs=0.01)


@pytest.mark.parametrize("ending", [((10, 2.5), (10, 3)), ((5, 4), (5, 3))])
def test_a_preload_may_come_off_in_steps_or_before_a_pavement(ending):
    def off_on(design, day):
        moved = staged((0, 30, 3), (210, 15, 4.5), (day, *ending[0]), (day + 20, *ending[1]))
        return replace(moved, ground=design.ground)

    design = off_on(load("drains-preload"), 600)
    found = forecast(design, read_on(design, np.arange(40.0, 350, 14)))
    first, fitted = found.first_day, found.fit.design
    assert (first.event, first.planned) == ("removal", 600)
    assert meets(off_on(fitted, first.day)) and not meets(off_on(fitted, first.day - 1))


def test_each_classical_method_is_exact_on_its_own_curve():
    days = np.array([0, 6, 15, 21, 30, 40, 50, 60, 70, 80.0])
    assert asaoka(days, 0.9 - 0.5 * np.exp(-days / 40)).final == pytest.approx(0.9)
    assert hyperbola(days, 0.2 + days / (50 + 2 * days)).final == pytest.approx(0.7)
    for method in (asaoka, hyperbola):
        assert isinstance(method(days, days**2 / 1e4), NotApplicable)


@pytest.mark.parametrize(
    ("name", "last", "words"),
    [
        ("Untreated", 320, "Below 60%"),
        ("Drains", 115, "changing until day 120"),
        ("Drains", 135, "has 4"),
        ("Drains and preload", 395, "taken off"),
    ],
)
def test_the_classical_methods_are_withheld_where_they_mislead(name, last, words):
    found = forecast(DESIGNS[name], read_on(DESIGNS[name], np.arange(20.0, last + 1, 5)))
    assert words in found.asaoka.reason and words in found.hyperbolic.reason
    assert found.to_json()["asaoka"] is found.to_json()["hyperbolic"] is None


def test_the_degree_is_that_under_the_latest_lift_and_not_of_the_whole_fill():
    design = staged((0, 30, 4), (400, 5, 4.5), (700, 10, 3))
    found = forecast(design, read_on(design, np.arange(200.0, 436, 5)))
    assert found.history.at(435) > 0.8 * found.history.at(700)
    assert "Below 60%" in found.asaoka.reason


def meets(design):
    checks = analyse(design, quick=True).checks_on(["settlement"])
    check = next(check for check in checks if check.key == "residual_settlement")
    return max(check.demand, check.cautious or 0) <= check.resistance


def test_the_preload_comes_off_on_the_first_day_that_the_check_allows():
    design = load("drains-preload")
    found = forecast(design, read_on(design, np.arange(40.0, 350, 14), 1.1, 0.8))
    first = found.first_day
    assert first.event == "removal" and first.planned < first.day < first.at_high

    def off_on(day):
        return set_wait(set_wait(found.fit.design, 2, day - 225), 3, 30)

    assert meets(off_on(first.day)) and not meets(off_on(first.day - 1))
    tight = {"checks.residual_settlement": first.limit * found.fit.to_come / found.fit.high}
    on, before = (off_on(first.at_high - early).replace(tight) for early in (0, 1))
    assert meets(on) and not meets(before)


def test_what_is_to_come_counts_the_settlement_under_a_preload_that_swelling_takes_back():
    history = predicted(load("drains-preload").replace({"ground.creep_index": 0}))
    peak = history.at(np.arange(430.0, 446)).max()
    assert history.settlement[-1] < peak - 0.005
    assert still_to_come(history, 300) == pytest.approx(peak - history.at(300), abs=0.001)


def test_the_handover_waits_for_the_limit_with_creep_that_nobody_gave():
    design = DRAINS.replace({"checks.residual_settlement": 0.25, "ground.2.creep_index": None})
    found = forecast(design, read_on(design, DAYS))
    day = found.first_day.day
    on, before = (found.fit.design.replace({"consolidation.handover": d}) for d in (day, day - 1))
    assert meets(on) and not meets(before)
    assert any("ground.2.creep_index" in warning for warning in found.warnings)
    never = forecast(design.replace({"checks.residual_settlement": 0.01}), found.plate)
    assert never.first_day.day is None


def test_in_use_the_day_is_that_from_which_the_limit_is_left():
    design = DRAINS.replace({"checks.residual_settlement": 0.1, "ground.1.creep_index": 0})
    found = forecast(design, read_on(design, np.arange(300.0, 700, 30)))
    day = found.first_day.day
    assert still_to_come(found.history, day) <= 0.1 < still_to_come(found.history, day - 1)
