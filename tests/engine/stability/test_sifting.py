"""Searches that leave trials out, against the same searches with none left out."""

from dataclasses import replace

import numpy as np
import pytest

from engine.design import FillStage, load
from engine.methods.stability import assess
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.embankment.models import features_of, model_of
from engine.methods.stability.embankment.stage import lift_stages, stages
from engine.methods.stability.kernels.records import SKIPPED, TRIAL
from engine.methods.stability.kernels.trial import solve_circles
from engine.methods.stability.mechanisms.slips import REACH, base_slip, deep_slips
from engine.methods.stability.searches.searching import limit_search
from engine.methods.stability.searches.wedges import CORNERS, wedges
from engine.methods.stability.slope.model import with_settings
from engine.methods.stability.slope.polylines import screen_lines
from tests.designs import random_design


def series(xc, r, **settings):
    """Circles about centres 8 m above the ground, on the bare ground of the default design."""
    model = model_of(checked_layout(load("road"), stages(None)[0], "none"), "bishop")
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
    trials = series(np.linspace(8, 14, 43), 13, sifting=0.1, wanted=0.5)
    assert np.flatnonzero(trials["status"] != SKIPPED).tolist() == [0, *range(1, 42, 4), 42]


def test_a_circle_between_two_that_miss_the_ground_is_solved():
    radii = np.where(np.arange(12) == 6, 13, 1)
    assert series(np.full(12, 11), radii, sifting=0.1, wanted=0.5)["factor"][6] < 2


@pytest.mark.parametrize("seed", range(8))
def test_sifted_wedges_keep_the_lowest_of_all(seed):
    layout = checked_layout(random_design(seed), stages(None)[seed % 2])
    model = with_settings(model_of(layout, "spencer", REACH, CORNERS), slices=8, tabulated=1)
    limit_search(model, layout.deep, 1.0)
    lines, sizes = wedges(model, features_of(layout, REACH), 5)
    (_, every, solved, _), (_, some, fewer, _) = (
        screen_lines(with_settings(model, sifting=fall), lines.copy(), sizes, 5)
        for fall in (0, 0.1)
    )
    assert min(filter(None, some))[0] == min(filter(None, every))[0]
    assert fewer < 0.8 * solved


def in_lifts(name, **changes):
    design = load(name).replace({"consolidation.handover": 500, **changes})
    height = design.embankment.height
    lifts = [FillStage(start=90 * i, duration=20, height=height * (i + 1) / 3) for i in range(3)]
    return replace(design, stages=lifts)


def factors(design, stage, **changes):
    """Of the deep circle, the deep polyline and the slide at the base."""
    pair = [replace(checked_layout(design, stage, each), **changes) for each in (None, "none")]
    return [each.factor_of_safety for each in (*deep_slips(*pair)[:2], base_slip(*pair))]


@pytest.mark.parametrize("name", ["road", "piled-peat", "stone-floating"])
def test_a_lift_with_safety_to_spare_is_close_to_the_full_search(name):
    design = in_lifts(name)
    for stage in lift_stages(design):
        short, full = factors(design, stage), factors(design, stage, ample=None)
        assert short == pytest.approx(full, rel=0.02) and short != full


@pytest.mark.parametrize("margin", [0.9, 1.0, 1.25])
def test_a_lift_near_its_limit_has_the_full_search(margin):
    design = in_lifts("road", **{"columns.kind": "none"})
    stage = lift_stages(design)[1]
    full = factors(design, stage, ample=None)
    asked = design.replace({"checks.factor_of_safety": full[0] / margin})
    assert factors(asked, stage)[:2] == pytest.approx(full[:2], rel=1e-9)


def test_only_lifts_are_ever_searched_less():
    for at in assess(in_lifts("road")).stages:
        assert {each.layout.ample is None for each in at.every} == {at.stage.lift is None}
