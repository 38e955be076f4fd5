"""The model of time against closed forms and its own laws, and designs that it once misjudged."""

import math
from dataclasses import replace

import numpy as np
import pytest

from engine import Design, InputError, analyse, to_json
from engine.design import Columns, FillStage, GroundLayer
from engine.design.case import dump_case, parse_case
from engine.methods.settlement import cautious
from engine.methods.settlement.formulas import drain_factor, smear_factor, terzaghi_degree
from engine.methods.settlement.gain import ground_state
from engine.methods.settlement.staged_cases import staged_designs
from engine.studies.validation import embankments
from tests.programmes import FINE, PROPERTIES, staged, stepped

MODULUS, DEPTH, LOAD, K = 2000, 10, 80, 2e-4
CV, FINAL = K * MODULUS / 9.81, LOAD * DEPTH / MODULUS
CLAY = GroundLayer(thickness=DEPTH, modulus=MODULUS, poisson_ratio=0, permeability=K)
WIDE = Design(ground=[CLAY]).replace(
    {
        "columns.kind": "none",
        "embankment.unit_weight": 20,
        "embankment.surcharge": 0,
        "consolidation.spreading": False,
        "consolidation.buoyancy": False,
    }
)
DRAINS = staged_designs()["Drains"]
DAYS = np.array([30, 100, 300, 1000, 3000])


def programme(design, *rows, handover=400):
    stages = [FillStage(start=s, duration=d, height=h) for s, d, h in rows]
    return replace(design.replace({"consolidation.handover": handover}), stages=stages)


def checks(design):
    return {check.key: check for check in analyse(design).checks_on(["settlement"])}


def test_terzaghi():
    expected = FINAL * terzaghi_degree(CV * DAYS / DEPTH**2)
    assert stepped(WIDE, pace=FINE).at(DAYS) == pytest.approx(expected, abs=1e-3 * FINAL)
    assert stepped(WIDE).at(DAYS) == pytest.approx(expected, abs=5e-3 * FINAL)


def test_a_ramp_against_olson():
    roots = (np.pi * (np.arange(400) + 0.5))[:, None]
    now, ramp = CV * DAYS / DEPTH**2, CV * 200 / DEPTH**2
    late = np.exp(-(roots**2) * np.maximum(now - ramp, 0)) - np.exp(-(roots**2) * now)
    degree = (np.minimum(now, ramp) - 2 * (late / roots**4).sum(axis=0)) / ramp
    found = stepped(programme(WIDE, (0, 200, 4))).at(DAYS)
    assert found == pytest.approx(FINAL * degree, abs=3e-3 * FINAL)


@pytest.mark.parametrize("discharge", [1e4, 0.02])
def test_hansbo(discharge):
    radial = {"ground.permeability": 1e-8, "ground.horizontal_permeability": K}
    drains = {"drains.used": True, "drains.spacing": 2, "drains.discharge": discharge}
    cell, z = 1.05 * 2, np.linspace(0.005, DEPTH - 0.005, 1000)[:, None]
    mu = math.log(cell / 0.06 / 3) + 2 * math.log(3) - 0.75 + np.pi * z * (20 - z) * K / discharge
    degree = 1 - np.exp(-8 * CV * DAYS / (cell**2 * mu)).mean(axis=0)
    found = stepped(WIDE.replace(radial | drains)).at(DAYS)
    assert found == pytest.approx(FINAL * degree, abs=3e-3 * FINAL)


def test_hansbos_factor_without_smear_is_barrons():
    assert smear_factor(3, 1, 5) == pytest.approx(drain_factor(1 / 9))
    assert smear_factor(3, 9, 4) == pytest.approx(4 * drain_factor(1 / 9))


def test_drained_creep_follows_the_logarithm_of_time():
    creeping = {"ground.drained": True, "ground.creep_index": 0.02, "ground.void_ratio": 1}
    found = stepped(WIDE.replace(creeping)).at(DAYS)
    assert found == pytest.approx(FINAL + 0.01 * DEPTH * np.log10(DAYS), rel=1e-3)


def test_a_preload_comes_off_along_the_reloading_line():
    sand = WIDE.replace({"ground.drained": True, "ground.reloading_modulus": 10 * MODULUS})
    run = stepped(programme(sand, (0, 10, 5), (50, 10, 4)))
    assert run.final == pytest.approx((100 - 20 / 10) * DEPTH / MODULUS, rel=1e-4)


def test_cv_stands_for_the_permeability():
    by_cv = {"ground.permeability": 1, "ground.consolidation_coefficient": CV}
    assert stepped(WIDE.replace(by_cv)).at(DAYS) == pytest.approx(stepped(WIDE).at(DAYS))
    table = by_cv | {"ground.compression_index": 0.5, "ground.void_ratio": 1.5}
    table["ground.unit_weight"] = 10  # Davis & Raymond's clay starts from one stress throughout.
    overburden = GroundLayer(thickness=5, unit_weight=20, modulus=1e6, drained=True)
    clay = WIDE.replace(table | {"water.depth": 5})
    course = analyse(replace(clay, ground=(overburden, *clay.ground))).settlement.treated
    assert course.time_to(0.9) == pytest.approx(0.848 * DEPTH**2 / CV, rel=0.01)
    radial = {"drains.used": True, "ground.horizontal_permeability": 3 * K}
    by_ch = {"drains.used": True, "ground.horizontal_consolidation_coefficient": 3 * CV}
    assert stepped(WIDE.replace(by_ch)).at(30) == pytest.approx(
        stepped(WIDE.replace(radial)).at(30)
    )


def test_only_the_lasting_surcharge_settles_the_ground_and_only_after_the_handover():
    quick = WIDE.replace({"ground.permeability": 1, "embankment.surcharge": 40})
    result = analyse(quick.replace({"embankment.lasting_share": 0.25})).settlement
    assert result.at_handover == pytest.approx(FINAL, rel=1e-4)
    assert result.residual == pytest.approx(10 * DEPTH / MODULUS, rel=1e-3)
    assert result.by_surcharge == pytest.approx(result.residual, rel=1e-3)
    assert result.total == pytest.approx(90 * DEPTH / MODULUS)


def test_passing_traffic_still_loads_a_pile():
    piles = staged_designs()["Piles, 10 m"].replace({"embankment.lasting_share": 0})
    idle = analyse(piles.replace({"embankment.surcharge": 0})).settlement
    assert analyse(piles).settlement.greatest_force == pytest.approx(idle.greatest_force + 10 * 4)


def test_strength_gained_under_crest_and_slope():
    state = ground_state(DRAINS, 120)
    gains = [0.22 * float(state.gain_at(offset, 6)) for offset in (0, 11, 15.1)]
    assert gains == pytest.approx([6.80, 3.24, 0], rel=0.01)
    assert not ground_state(DRAINS, 0).gain.any()


def test_unloaded_clay_keeps_most_of_its_strength():
    sand = programme(WIDE.replace({"ground.permeability": 1}), (0, 10, 6), (50, 10, 4))
    before = (16 - 9.81) * 5
    expected = (before + 80) ** 0.2 * (before + 120) ** 0.8 - before
    assert ground_state(sand, 300).gain_at(0, 5) == pytest.approx(expected, rel=2e-3)


def test_unknown_smear_slows_the_gain_of_strength():
    stone = staged_designs()["Stone"]
    gains = [
        ground_state(
            stone.replace({"columns.smear_ratio": s, "columns.smear_permeability_ratio": k}), 120
        ).gain_at(0, 6)
        for s, k in ((None, None), (1.5, 3), (1, 1))
    ]
    assert gains[0] == gains[1] < gains[2]


@pytest.mark.parametrize("measure", PROPERTIES, ids=lambda measure: measure.__name__)
def test_a_property(measure):
    assert max(measure(staged(seed)) for seed in range(16)) <= PROPERTIES[measure]


@pytest.mark.parametrize("seed", range(8))
def test_ground_at_rest_stays_at_rest(seed):
    design = staged(seed).replace({"ground.creep_index": 0.03, "consolidation.handover": 1e4})
    run = stepped(programme(design, (0, 0, 0), (1e4, 0, design.embankment.height), handover=1e4))
    assert abs(run.at(9999)) < 1e-4 * design.ground_depth


@pytest.mark.parametrize("seed", range(8))
def test_splitting_a_stage_changes_nothing(seed):
    design = staged(seed)
    height = design.embankment.height
    whole = stepped(programme(design, (0, 50, height)))
    split = stepped(programme(design, (0, 15, 0.3 * height), (15, 35, height)))
    assert split.settlement == pytest.approx(whole.settlement, rel=1e-9)


def test_a_case_without_stages_is_one_instant_stage():
    plain = Design()
    found = stepped(programme(plain, (0, 0, 4), handover=365))
    assert found.settlement == pytest.approx(stepped(plain).settlement, rel=1e-9)


@pytest.mark.parametrize(
    ("rows", "fault"),
    [
        ([(0, 20, 2), (10, 20, 4)], "stages.2.start: stage 2 starts on day 10, before stage 1"),
        ([(0, 20, 2), (390, 20, 4)], "stages.2.duration: stage 2 ends on day 410, after the"),
        ([(0, 20, 2), (50, 20, 3)], "stages.2.height: the last stage ends at 3 m"),
        ([(0, 20, 8), (50, 20, 4)], "stages.1.height: 8 m in stage 1 leaves no crest"),
    ],
)
def test_a_bad_programme_names_its_stage(rows, fault):
    with pytest.raises(InputError, match=fault):
        programme(WIDE, *rows)


def test_stages_follow_a_new_height_and_survive_a_file():
    higher = staged_designs()["Drains and preload"].replace({"embankment.height": 5})
    assert [stage.height for stage in higher.stages] == [2.5, 5, 6, 5]
    assert parse_case(dump_case(higher).encode()).design == higher


def test_the_json_holds_the_history():
    found = to_json(analyse(DRAINS))["settlement"]
    days, settlement = found["history"]["days"], found["history"]["settlement"]
    assert np.interp(400, days, settlement) == found["at_handover"] == pytest.approx(0.9414, 0.01)
    assert found["lifetime"] == settlement[-1] and days[-1] == 400 + 10950
    assert found["by_surcharge"] == pytest.approx(0.065, abs=0.001)


def test_published_examples_agree_or_say_why_not():
    rows = list(embankments.comparisons())
    assert all(row.agrees or row.reason for row in rows)
    assert {row.quantity for row in rows if row.agrees} >= {"Critical height", "Load on a column"}


STONE = Columns(kind="stone", pattern="triangular", spacing=2.1, length=9, modulus=55000)
SOFT = GroundLayer(thickness=9, modulus=1700, undrained_strength=27, permeability=2.5e-5)
ON_STONE = Design(columns=STONE, ground=[SOFT]).replace(
    {"embankment.surcharge": 0, "checks.settlement": 2, "checks.residual_settlement": 0.02}
)


def test_creep_that_is_not_given_is_tried_and_creep_that_is_given_counts():
    clay = {"ground.compression_index": 0.8, "ground.void_ratio": 2.2, "columns.smear_ratio": 1}
    unknown = ON_STONE.replace(clay | {"ground.permeability": 1e-3})
    found = checks(unknown)["residual_settlement"]
    assert found.demand < 1 and found.cautious > 20 and found.verdict == "not checked"
    assert "ground.1.creep_index = 0.032" in found.unsettled
    assert (
        checks(unknown.replace({"ground.creep_index": 0}))["residual_settlement"].verdict == "pass"
    )
    creeping = unknown.replace({"ground.creep_index": 0.032})
    assert checks(creeping)["residual_settlement"].verdict == "fail"
    assert checks(creeping)["settlement"].demand > checks(unknown)["settlement"].demand + 200
    assert checks(unknown.replace({"checks.residual_settlement": 0.5}))[found.key].verdict == "pass"


@pytest.mark.parametrize(("soil", "ratio"), [("soft_clay", 4), ("organic_clay", 5), ("peat", 6)])
def test_cautious_creep_follows_the_soil(soil, ratio):
    design = WIDE.replace({"ground.soil_type": soil, "ground.void_ratio": 2})
    index = 3 * math.log(10) * ((16 - 9.81) * 5 + LOAD) / MODULUS
    assert cautious(design)[0].ground[0].creep_index == pytest.approx(ratio / 100 * index, 5e-3)


def test_stone_does_not_cut_creep():
    clay = {"ground.compression_index": 0.8, "ground.void_ratio": 2.2, "ground.creep_index": 0.032}
    result = analyse(ON_STONE.replace(clay | {"ground.permeability": 1e-2})).settlement
    cycles = math.log10(11315 / 365)
    assert result.residual == pytest.approx(0.01 * 9 * cycles, rel=0.1)
    assert result.treated_creep.amounts.sum() == pytest.approx(result.treated_creep.final, 1e-3)


def test_smear_that_is_not_given_withholds_a_pass():
    design = ON_STONE.replace({"ground.creep_index": 0, "consolidation.handover": 110})
    found = checks(design)["residual_settlement"]
    assert found.verdict == "not checked" and "columns.smear_ratio" in found.unsettled
    assert checks(design.replace({"columns.smear_ratio": 1}))[found.key].verdict == "pass"
    smeared = {"columns.smear_ratio": 1.5, "columns.smear_permeability_ratio": 3}
    assert checks(design.replace(smeared))[found.key].verdict == "fail"


def test_trains_are_no_preload():
    known = {"ground.creep_index": 0, "columns.smear_ratio": 1, "ground.permeability": 1e-3}
    railway = ON_STONE.replace(known | {"embankment.surcharge": 45})
    assert checks(railway)["residual_settlement"].verdict == "fail"
    preloaded = programme(railway, (0, 30, 6.6), (200, 10, 4))
    assert checks(preloaded)["residual_settlement"].demand < 0.25 * (
        checks(railway)["residual_settlement"].demand
    )


def test_beside_stone_a_narrow_fill_settles_as_a_wide_one_but_never_more_than_without():
    narrow = ON_STONE.replace({"embankment.crest_width": 6, "consolidation.buoyancy": False})
    wide = narrow.replace({"consolidation.spreading": False})
    assert analyse(narrow).settlement.total == pytest.approx(analyse(wide).settlement.total)
    assert 1 <= analyse(narrow.replace({"columns.spacing": 9})).settlement.improvement < 1.01


def test_a_toe_meets_the_firm_base_once_it_has_sunk_to_it():
    mixed = Design().replace({"columns.modulus": 1e5, "consolidation.buoyancy": False})
    results = [analyse(mixed.replace({"columns.length": 10 - gap})).settlement for gap in (0, 0.01)]
    for value in (lambda s: s.total, lambda s: s.history.final):
        assert 0.005 < value(results[1]) - value(results[0]) < 0.0105


def test_choked_drains_are_warned_of():
    def warned(discharge):
        found = analyse(DRAINS.replace({"drains.discharge": discharge})).warnings_on("Settlement")
        return any("drains.discharge" in warning.message for warning in found)

    assert warned(0.01) and not warned(0.27)
