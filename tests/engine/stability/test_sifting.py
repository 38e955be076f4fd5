"""Searches that leave trials out, against the same searches with none left out."""

from dataclasses import replace

import numpy as np
import pytest

from engine.common.errors import NotApplicable
from engine.design import load
from engine.methods.stability import assess
from engine.methods.stability.embankment.critical import as_needed, deep_circles
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.embankment.models import features_of, model_of
from engine.methods.stability.embankment.stage import lift_stages, stages
from engine.methods.stability.kernels.records import SKIPPED, TRIAL
from engine.methods.stability.kernels.trial import solve_circles
from engine.methods.stability.mechanisms.assessment import assess_stage
from engine.methods.stability.mechanisms.slips import REACH
from engine.methods.stability.searches.noncircular import BRIEF, search_model_polylines
from engine.methods.stability.searches.searching import BRISK
from engine.methods.stability.slope.model import with_settings
from tests.programmes import in_three_lifts, slip_factors, staged


def series(xc, r, strength=40, **settings):
    """Circles about centres 8 m above the ground, on the bare ground of the default design."""
    design = load("road").replace({"ground.undrained_strength": strength})
    model = model_of(checked_layout(design, stages(None)[0], "none"), "bishop")
    trials = np.zeros(len(xc), TRIAL)
    trials["xc"], trials["yc"], trials["r"] = xc, 8, r
    solve_circles(with_settings(model, **settings), trials)
    return trials


@pytest.mark.parametrize("first", range(4))
def test_a_sifted_series_keeps_its_lowest_wherever_that_falls(first):
    xc = np.arange(-6 + first, 24.0)
    every, some = series(xc, 13), series(xc, 13, sifting=0.1)
    low = every["factor"] < 1.05 * every["factor"].min()
    assert (some["factor"][low] == every["factor"][low]).all() and low.sum() > 2
    assert (some["status"] == SKIPPED).sum() > len(xc) / 4
    assert not (every["status"] == SKIPPED).any()


def test_a_series_that_is_all_too_high_is_only_sampled():
    trials = series(np.linspace(8, 14, 43), 13, 80, sifting=0.1, wanted=1.9)
    assert np.flatnonzero(trials["status"] != SKIPPED).tolist() == [0, *range(1, 42, 4), 42]


def test_a_series_that_could_decide_a_verdict_is_not_sifted():
    trials = series(np.arange(-6, 24.0), 13, 15, sifting=0.1)
    assert trials["factor"].min() < 1.8 and not (trials["status"] == SKIPPED).any()


def test_a_circle_between_two_that_miss_the_ground_is_solved():
    radii = np.where(np.arange(12) == 6, 13, 1)
    assert series(np.full(12, 11), radii, sifting=0.1, wanted=1.9)["factor"][6] < 4


@pytest.mark.parametrize("name", ["road", "piled-peat", "piles-no-sheet", "stone-floating"])
def test_sifted_searches_find_the_same_slips_with_fewer_trials(name):
    layout = checked_layout(load(name), stages(None)[0])
    efforts = BRISK, replace(BRISK, sifted=False)
    some, every = (deep_circles(layout, "bishop", effort) for effort in efforts)
    model, features = model_of(layout, "spencer", REACH), features_of(layout, REACH)
    fewer, free = (
        search_model_polylines(model, 1.0, layout.deep, plan, features, [], layout.rows)
        for plan in (BRIEF, replace(BRIEF, sifting=0))
    )
    for sifted, whole in ((some, every), (fewer, free)):
        lowest = whole.critical.factor_of_safety
        assert sifted.critical.factor_of_safety == pytest.approx(lowest, rel=0.002)
    assert some.solved + fewer.solved < every.solved + free.solved


def test_no_wedge_that_could_decide_a_verdict_is_skipped():
    """Sifting can step over the one wedge that follows a thin seam under floating columns."""
    design = load("stone-floating").replace({"embankment.height": 6})
    clay, firm = design.ground
    seam = clay.replace(thickness=0.3, undrained_strength=5, strength_gradient=0)
    design = replace(design, ground=(clay, seam, firm)).replace({"columns.length": 7.9})
    layout = checked_layout(design, stages(None)[0])
    model, features = model_of(layout, "spencer", REACH), features_of(layout, REACH)
    sifted, whole = (
        search_model_polylines(model, 1.0, layout.deep, plan, features, [], None).critical
        for plan in (BRIEF, replace(BRIEF, sifting=0))
    )
    assert sifted == whole and sifted.bottom == pytest.approx(-8.3, abs=0.3)


def in_lifts(name, **changes):
    return in_three_lifts(load(name)).replace({"consolidation.handover": 500, **changes})


@pytest.mark.parametrize("name", ["road", "piled-peat", "stone-floating"])
def test_a_lift_with_safety_to_spare_is_close_to_the_full_search(name):
    design = in_lifts(name)
    for stage in lift_stages(design):
        short, full = slip_factors(design, stage), slip_factors(design, stage, ample=None)
        assert short == pytest.approx(full, rel=0.02) and short != full


@pytest.mark.parametrize("margin", [0.9, 1.0, 1.25])
@pytest.mark.parametrize("family", range(3))
def test_a_lift_near_its_limit_has_the_full_search(family, margin):
    design = in_lifts("road", **{"embankment.construction_load": 30})
    stage = lift_stages(design)[2]
    full = slip_factors(design, stage, ample=None)[family]
    asked = design.replace({"checks.factor_of_safety": full / margin})
    assert slip_factors(design.replace({"checks.factor_of_safety": 1}), stage)[family] != full
    assert slip_factors(asked, stage)[family] == full


def test_a_lift_on_shear_walls_is_near_its_limit_sooner():
    design = in_lifts("road", **{"walls.used": True, "walls.slip_factor": 1.6})
    assert checked_layout(design, lift_stages(design)[0]).ample == pytest.approx(2.08)


def test_the_full_search_follows_a_short_one_that_finds_nothing():
    answers = {"short": NotApplicable("None was tried."), "full": NotApplicable("None is sound.")}
    assert as_needed(answers.get, "short", "full", 1.0) is answers["full"]


@pytest.mark.parametrize(("seed", "family"), [(8026, "toe"), (8042, "face")])
def test_a_shallow_slip_that_is_safer_without_columns_has_that_factor(seed, family):
    design, stage = staged(seed), stages(None)[1]
    found = getattr(assess_stage(design, stage), family)
    bare = getattr(assess_stage(design.replace({"columns.kind": "none"}), stage), family)
    assert found.factor_of_safety > 0.995 * bare.factor_of_safety


def test_only_lifts_are_ever_searched_less():
    for at in assess(in_lifts("road")).stages:
        assert {each.layout.ample is None for each in at.every} == {at.stage.lift is None}
