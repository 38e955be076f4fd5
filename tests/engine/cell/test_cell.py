"""One cell by finite elements. All twelve designs, and 60 seeded ones, are too slow for here."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from engine import AnalysisError, InputError, load
from engine.common.errors import Failed, NotApplicable
from engine.methods.cell import CellInput, CellRuns, run_both, run_cell
from engine.methods.cell.arch import Arch
from engine.methods.cell.validation import cases
from engine.methods.cell.verification import PROBLEMS
from engine.methods.coupled.solver.plastic import extremes, respond_plastic
from engine.studies.cell import Opinion, SecondOpinion, as_near, nearest
from tests.cells import plausible

WIDE = load("piled-peat").replace({"columns.spacing": 2.8, "columns.cap_width": 0.9})


@cache
def rough(design):
    """A coarse run in few steps, for what holds on any mesh."""
    return run_cell(CellInput.from_design(design, 0.4), steps=25)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_each_verification_problem_is_within_its_tolerance(problem):
    rows = list(problem())
    assert rows and [row for row in rows if not row.agrees] == []
    stated = {"Pinned disc": 154.8, "Cell of yielding stone": 2.942, "Elastic cell, stone": 0.923}
    for row in rows:
        assert row.reference == pytest.approx(stated.get(row.case, row.reference), rel=1e-3)


def test_floating_capped_piles_agree_with_a_separate_program():
    assert len(cases()) == 12
    assert [row for row in cases()[3].comparisons() if not row.agrees] == []


@pytest.mark.parametrize("sin_psi", [0.0, 0.4])
def test_the_return_ends_on_the_surface_and_its_tangent_is_its_derivative(sin_psi):
    rng = np.random.default_rng(1)
    constants = np.tile([1e4, 0.3, 5.0, sin_psi], (100, 1))
    start, strain = np.tile([20.0, 20, 20, 0], (300, 1)), rng.normal(0, 3e-3, (300, 4))
    stress, tangent = respond_plastic(constants, start, strain)
    major, minor = extremes(stress)
    excess = (major - minor) / 2 - 5 - sin_psi * (major + minor) / 2
    assert excess.max() < 1e-9 and (excess > -1e-9).sum() > 100
    for axis, nudge in enumerate(1e-9 * np.eye(4)):
        slope = (respond_plastic(constants, start, strain + nudge)[0] - stress) / 1e-9
        assert slope == pytest.approx(tangent[..., axis], abs=0.1)


@pytest.mark.parametrize("seed", range(4))
def test_every_level_of_the_fill_carries_the_weight_above_it(seed):
    design = replace(plausible(seed), geosynthetics=())
    result, coverage = rough(design), design.grid.coverage
    levels, over, beside = Arch(result).profiles()
    carried = coverage * over + (1 - coverage) * beside
    assert carried == pytest.approx(result.input.overburden(levels), rel=0.01)
    assert coverage < result.efficacy < 1 and result.sag > 0
    assert result.max_force <= 1.001 * design.applied_stress * design.grid.cell_area
    assert result.mobilised.max() < 1 + 1e-6


def test_a_column_of_the_soil_itself_settles_as_the_layer_does():
    changes = {"columns.modulus": 1500, "ground.modulus": 1500, "columns.strength": None}
    design = load("road").replace({**changes, "ground.shaft_resistance": 2000})
    exact = design.applied_stress * design.ground_depth / design.ground[0].constrained_modulus
    assert rough(design).crest == pytest.approx(exact, rel=0.002)
    assert rough(design).efficacy == pytest.approx(design.grid.coverage, abs=0.01)


def test_a_casing_stiffens_stone():
    bare = load("stone-floating")
    assert rough(bare.replace({"columns.casing_stiffness": 4000})).crest < 0.9 * rough(bare).crest


def test_high_fill_settles_evenly_and_its_stress_runs_to_the_heads():
    result = rough(load("piled-peat"))
    assert 1 < result.equal_settlement_height < 3 and result.crest_unevenness < 0.01 * result.sag
    ends = np.array([path[-1] for path in Arch(result).trajectories()[:7]])
    assert (ends[:, 1] == 0).all() and (ends[:, 0] < 1.1 * result.input.shape.head).all()
    low = rough(load("piled-peat").replace({"embankment.height": 0.8}))
    assert low.equal_settlement_height is None and low.crest_unevenness > 0.3 * low.sag


def test_where_a_head_punches_through_low_fill_it_is_drawn_yielding_up_to_the_crest():
    low = {"embankment.height": 0.9, "columns.cap_width": 0, "columns.spacing": 2.4}
    result = rough(load("piles-no-sheet").replace(low))
    assert result.crest_unevenness > 0.5 * result.sag
    assert (Arch(result).mobilised.max(axis=1) > 0.97).mean() > 0.9


def test_fill_that_cannot_stand_is_an_error_and_never_a_number():
    given = CellInput.from_design(load("piles-no-sheet").replace({"embankment.height": 0.8}), 0.3)
    with pytest.raises(AnalysisError, match=r"did not converge beyond \d+% of the load"):
        run_cell(given.unsupported(), steps=5)


def test_a_second_run_that_fails_leaves_the_first(monkeypatch):
    design = load("piled-peat")

    def run(given, progress):
        if not given.rows:
            raise AnalysisError("No equilibrium.")
        return rough(design)

    monkeypatch.setattr("engine.methods.cell.run.run_cell", run)
    runs = run_both(CellInput.from_design(design))
    assert runs == (rough(design), Failed("No equilibrium."))
    assert SecondOpinion(design, runs).unsupported == []


def test_a_warning_comes_only_where_the_cell_finds_more_than_the_design():
    def warnings(design):
        return " ".join(SecondOpinion(design, CellRuns(rough(design), NotApplicable(""))).warnings)

    assert "crest settlement" in warnings(load("stone-floating"))
    assert "more than" not in warnings(load("piled-peat"))


def test_the_tension_is_compared_with_the_support_that_the_design_counts_on():
    design = WIDE
    runs = CellRuns(rough(design), run_cell(rough(design).input.unsupported(), steps=25))

    def warnings(guideline):
        return " ".join(
            SecondOpinion(design.replace({"checks.guideline": guideline}), runs).warnings
        )

    assert "as the design assumes, the cell finds a peak tension" in warnings("concentric_arches")
    assert "peak tension" not in warnings("ebgeo")


def test_what_does_not_arch_is_the_load_on_the_geosynthetics_beside_the_head():
    design = WIDE.replace({"geosynthetics.level": 0.0})
    result = run_cell(CellInput.from_design(design, 0.4).unsupported(), steps=25)
    beside = Arch(result).profiles()[2][0] * (1 - design.grid.coverage) / design.applied_stress
    assert result.efficacy == 1 and 1 - result.arching_efficacy == pytest.approx(beside, rel=0.2)


def test_the_cell_has_the_softer_direction_and_the_design_models_share_is_its_head_force():
    design = load("piled-peat")
    assert sum(sheet.stiffness for sheet in rough(design).input.sheets) == pytest.approx(6000)
    opinion = SecondOpinion(design, CellRuns(rough(design), NotApplicable("")))
    on_head = opinion.analysis.load_transfer.force[0]
    assert opinion.model.efficacy * rough(design).input.load == pytest.approx(on_head, rel=0.005)


def test_methods_that_the_mesh_cannot_rank_stand_beside_the_nearest():
    shares = {"cell": 0.6, "far": 0.66, "near": 0.63, "nearest": 0.59, "silent": None}
    opinions = [Opinion(key, key, share) for key, share in shares.items()]
    assert nearest(opinions, "arching_efficacy").key == "nearest"
    assert [each.key for each in as_near(opinions)] == ["near"]


def test_only_what_the_cell_reads_makes_it_stale_and_no_columns_are_refused():
    given = CellInput.from_design(load())
    assert given == CellInput.from_design(load().replace({"embankment.crest_width": 30}))
    assert given != CellInput.from_design(load().replace({"ground.2.undrained_strength": 9}))
    assert given.load == pytest.approx(load().applied_stress * 4)
    with pytest.raises(InputError, match=r"columns\.kind"):
        CellInput.from_design(load().replace({"columns.kind": "none"}))
