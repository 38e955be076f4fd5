"""Whole runs of ordinary designs, against equilibrium and limiting cases."""

import json
import pickle
import random
from dataclasses import replace

import numpy as np
import pytest

from engine.common.errors import AnalysisError
from engine.common.progress import quiet
from engine.design import Geosynthetic, GroundLayer
from engine.methods.coupled import CoupledInput, coupled_json, run_coupled, run_length_study
from engine.methods.coupled.circles.statics import driving_force
from engine.methods.coupled.construction import Construction
from engine.methods.coupled.results.contours import Raster
from engine.methods.coupled.solver.stepping import NoConvergence
from tests.engine.coupled.runs import SMALL, coarse, run, small


def ordinary_design(seed):
    """Any kind of column on layered ground, small enough to be quick and strong enough to stand."""
    rng = random.Random(seed)
    kind = ("rigid", "deep_mixed", "stone")[seed % 3]
    ground = tuple(
        GroundLayer(
            thickness=rng.uniform(1, 4),
            modulus=rng.uniform(1000, 5000),
            undrained_strength=rng.uniform(18, 35),
            drained=rng.random() < 0.2,
        )
        for _ in range(rng.randint(1, 3))
    )
    sheets = tuple(
        Geosynthetic(level=rng.choice([0, 0.15, 0.3, 0.75]), strength=rng.choice([None, 200]))
        for _ in range(seed % 4)
    )
    changes = {
        "embankment.height": rng.uniform(1.5, 3),
        "embankment.side_slope": rng.uniform(1.8, 2.5),
        "embankment.surcharge": rng.choice([0, 15, 30]),
        "columns.kind": kind,
        "columns.pattern": rng.choice(["square", "triangular"]),
        "columns.spacing": rng.uniform(1.8, 2.6),
        "columns.length": rng.choice([0.7, 1]) * sum(layer.thickness for layer in ground),
        "platform.unit_weight": 21,
        "water.depth": rng.choice([0, 1.5]),
    }
    if kind == "rigid":
        changes |= {"columns.diameter": 0.35, "columns.cap_width": 1, "columns.modulus": 2e7}
    return replace(SMALL, ground=ground, geosynthetics=sheets).replace(changes)


def assert_in_equilibrium(result):
    given, section = result.input, result.input.section
    platform = section.platform * (section.toe + section.slope_at(section.platform)) / 2
    weight = given.fill_unit_weight * (
        section.height * (section.crest + section.toe) / 2 - platform
    )
    weight += given.platform_unit_weight * platform
    weight += given.surcharge * (section.crest - given.surcharge_taper / 2)
    for stage in (result.end_of_construction, result.end_of_consolidation):
        x, stress = stage.base_stress
        assert np.trapezoid(stress, x) == pytest.approx(weight, rel=0.01)


@pytest.mark.parametrize("seed", range(12))
def test_an_ordinary_design_runs_to_the_end_in_equilibrium(seed):
    design = ordinary_design(seed)
    result = run(design)
    assert_in_equilibrium(result)
    built, settled = result.end_of_construction, result.end_of_consolidation
    assert built.time == pytest.approx(design.coupled.construction_time)
    assert (built.height, built.surcharge) == (
        design.embankment.height,
        design.embankment.surcharge,
    )
    assert settled.max_excess_pore_pressure < 0.002 * design.applied_stress
    assert settled.max_settlement > 0 and settled.columns[0].ratio > 1
    assert all(sheet.tension.min() >= 0 for sheet in settled.sheets)
    json.dumps(coupled_json(result), allow_nan=False)


def test_the_road_example_balances_its_weight_and_its_moment():
    result = coarse("road")
    assert_in_equilibrium(result)
    for stage in (result.end_of_construction, result.end_of_consolidation):
        exact = driving_force(result.input, stage.safety.circle)
        assert stage.safety.acting == pytest.approx(exact, rel=0.05)


def test_a_wide_fill_without_columns_settles_as_the_modulus_says():
    changes = {"embankment.crest_width": 60, "embankment.side_slope": 4, "ground.thickness": 3}
    changes |= {"columns.spacing": 8, "columns.length": 0.1, "coupled.steps_per_decade": 6}
    design = replace(SMALL, geosynthetics=()).replace(changes)
    exact = design.applied_stress * 3 / design.ground[0].constrained_modulus
    assert run(design).history.soil_settlement[-1] == pytest.approx(exact, rel=0.06)


def test_time_scales_with_permeability():
    slow, fast = small(), small(ground__permeability=1e-3, coupled__construction_time=3)
    assert fast.history.time == pytest.approx(slow.history.time / 10)
    assert fast.history.soil_settlement == pytest.approx(slow.history.soil_settlement, rel=1e-4)


def test_draining_columns_hasten_consolidation():
    sealed, draining = small(), small(coupled__column_drainage="draining")
    assert draining.end_of_consolidation.time < sealed.end_of_consolidation.time / 2


def test_ground_that_drains_at_once_has_nothing_left_to_settle():
    result = small(ground__drained=True)
    built, settled = result.end_of_construction, result.end_of_consolidation
    assert built.max_excess_pore_pressure == 0
    assert settled.max_settlement == pytest.approx(built.max_settlement, rel=0.005)


def test_heavier_columns_settle_more_and_overstressed_ones_are_disclosed():
    floating = small(columns__length=3).end_of_consolidation.max_settlement
    heavy = small(columns__length=3, columns__unit_weight=24, columns__strength=80)
    assert heavy.end_of_consolidation.max_settlement > 1.02 * floating
    assert any("times their strength" in warning for warning in heavy.warnings)


def test_a_slope_too_steep_stands_only_with_cohesion_and_the_error_gives_the_height():
    steep = {
        "embankment__side_slope": 0.6,
        "embankment__height": 4,
        "ground__undrained_strength": 40,
    }
    with pytest.raises(AnalysisError, match=r"beyond \d\.\d\d m of the 4\.00 m of fill") as error:
        small(**steep)
    assert "steeper than" in str(error.value) and "collapse" not in str(error.value)
    assert small(**steep, embankment__cohesion=20).end_of_construction.height == 4


def test_softening_is_lagged_once_a_step_fails_with_it():
    given = CoupledInput.from_design(SMALL.replace({"coupled.dry_side_softening": True}))
    construction = Construction(given, quiet)
    stepper = construction.stepper
    next(construction.build())
    with pytest.raises(NoConvergence):
        stepper.advance(1e6 * stepper.load, 1e-3)
    assert not construction.model.lag_softening()
    assert Construction(given, quiet).model.lag_softening()


def test_progress_rises_to_one_and_can_stop_the_run():
    given, heard = CoupledInput.from_design(SMALL), []
    result = run_coupled(given, lambda fraction, message: heard.append(fraction))
    assert heard == sorted(heard) and heard[-1] == 1
    assert len(heard) > result.effort.factorisations

    def stop(fraction, message):
        if fraction > 0.3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_coupled(given, stop)


def test_every_stage_survives_pickling_and_safety_falls_while_building():
    result = pickle.loads(pickle.dumps(run(SMALL, every_stage=True)))
    building = result.stages[: result.stages.index(result.end_of_construction) + 1]
    factors = [stage.factor_of_safety for stage in building]
    assert len(factors) == 4 and factors == sorted(factors, reverse=True)
    assert result.input == CoupledInput.from_design(SMALL)


def test_contours_match_the_profiles_and_show_only_the_fill_that_is_placed():
    result = run(SMALL, every_stage=True)
    raster, first, last = Raster(result), result.stages[0], result.stages[-1]
    under_surface = raster.values(last, "settlement")[np.searchsorted(raster.y, 0) - 1]
    expected = np.interp(raster.x, *last.settlement)
    assert under_surface == pytest.approx(expected, abs=0.05 * last.max_settlement)
    placed = np.isfinite(raster.values(first, "pore_pressure")[:, 0])
    assert (placed == (raster.y < first.height)).all()


def test_the_length_study_matches_single_runs():
    heard = []
    study = run_length_study(CoupledInput.from_design(SMALL), lambda f, _: heard.append(f))
    settlements = [point.end_of_consolidation.max_settlement for point in study.points]
    assert settlements == sorted(settlements, reverse=True)
    assert settlements[2] == pytest.approx(small(columns__length=3).stages[-1].max_settlement)
    assert heard == sorted(heard) and heard[-1] == 1


def test_the_length_study_keeps_the_lengths_that_converge(monkeypatch):
    def fails_under(least):
        def analysis(given, progress, every_stage):
            if given.section.length < least:
                raise AnalysisError("Reached 1 m.")
            return small()

        monkeypatch.setattr("engine.methods.coupled.study.run_coupled", analysis)
        return run_length_study(CoupledInput.from_design(SMALL)).points

    points = fails_under(2.5)
    assert [point.failure for point in points] == ["Reached 1 m."] * 2 + [""] * 3
    assert [point.end_of_consolidation is None for point in points] == [True] * 2 + [False] * 3
    with pytest.raises(AnalysisError, match="No column length converged"):
        fails_under(6)
