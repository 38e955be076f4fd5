"""What saves a search time must not change its answer."""

from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np
import pytest

from engine.common.cache import clear_caches
from engine.design import GroundLayer, load
from engine.methods.stability import Circle, Limits, assess, inspect
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.embankment.models import features_of, model_of
from engine.methods.stability.embankment.profile import profile_of
from engine.methods.stability.embankment.stage import stages
from engine.methods.stability.kernels.records import POINT
from engine.methods.stability.kernels.screening import PENALTY
from engine.methods.stability.mechanisms.slips import REACH, base_polylines, deep_polylines
from engine.methods.stability.mechanisms.tilting import tilting
from engine.methods.stability.searches.probes import Probes
from engine.methods.stability.searches.searching import limit_search
from engine.methods.stability.searches.wedges import CORNERS, wedges
from engine.methods.stability.slope.model import with_settings
from engine.methods.stability.slope.polylines import screen_lines, solve_lines
from engine.methods.stability.slope.section import Gained, Zone
from tests.designs import random_design


@pytest.mark.parametrize("seed", range(6))
def test_screening_keeps_the_lowest_wedge_of_each_family(seed):
    layout = checked_layout(random_design(seed), stages(None)[seed % 2])
    model = with_settings(model_of(layout, "spencer", REACH, CORNERS), slices=8, tabulated=1)
    limit_search(model, layout.deep, 1.0)
    lines, sizes = wedges(model, features_of(layout, REACH), 5)
    every = solve_lines(model, lines.copy(), size=0.1)[0]
    merits = every["factor"] * (1 + PENALTY * every["unsound"].clip(0))
    families = screen_lines(model, lines, sizes, 5)[1]
    lowest = [merits[a:b].min() for a, b in pairwise(accumulate(sizes, initial=0))]
    assert [family[0][0] if family else np.inf for family in families] == pytest.approx(lowest)
    assert np.isfinite(lowest).any()


def test_an_answer_does_not_depend_on_what_was_solved_before():
    def factors(design):
        return [each.factor_of_safety for at in assess(design).stages for each in at.every]

    design = load("road")
    clear_caches()
    fresh = factors(design)
    clear_caches()
    for stage in reversed(stages(None)):
        layout = checked_layout(design, stage)
        deep_polylines(layout.under_crest(), "morgenstern_price")
        base_polylines(layout, "spencer")
    assert factors(replace(design)) == fresh


def test_a_long_thin_tail_is_no_slip_surface():
    """It would carry a thrust far outside itself, and lower Spencer's F of the same block."""
    layout = checked_layout(load("piles-no-sheet"), stages(None)[1])
    model = model_of(layout, "spencer", REACH, CORNERS)
    limit_search(model, Limits(), 1.0)
    crest, toe, height = layout.fill.half_crest, layout.fill.face(0), layout.fill.height

    def factor(*last):
        block = [(crest - 2, height), (crest, 0.4 * height), (crest + 2, -0.01), (toe - 1, -0.01)]
        return solve_lines(model, np.array([block + list(last)], POINT), size=0.1)[0][0]["factor"]

    assert factor((toe, -0.01), (toe + 0.5, 0)) < np.inf
    assert factor((toe, -0.01), (toe + 60, 0)) == np.inf


@pytest.mark.parametrize("method", ["bishop", "spencer"])
def test_slices_have_the_gain_of_their_own_place(method):
    rng = np.random.default_rng(3)
    values = tuple(map(tuple, rng.uniform(0, 10, (9, 4)).tolist()))
    gained = Gained((0.0, 4.0, 9.0, 16.0), tuple(-0.5 - 0.7 * np.arange(9)), values)
    layout = checked_layout(load("road"), stages(None)[0], "none")
    plain = layout.section()
    zones = [(replace(m, gained=None if m.friction_angle else gained), p) for m, p in plain.zones]
    circle = Circle(10, 7, 14)
    before, after = (
        inspect(section, circle, method).slices
        for section in (plain, replace(plain, zones=tuple(Zone(*each) for each in zones)))
    )
    clay = [(a, b) for a, b in zip(before, after, strict=True) if not a.friction_angle]
    for a, b in clay:
        x = (a.left + a.right) / 2
        y = circle.yc - np.sqrt(circle.r**2 - (x - circle.xc) ** 2)
        expected = gained.at(np.array([y]), np.array([x])).item()
        assert b.cohesion - a.cohesion == pytest.approx(expected, abs=0.1)
    assert len(clay) > 20


def test_probes_graze_floating_tips_and_the_next_bays():
    design = load("road").replace({"columns.length": 6})
    layout = checked_layout(design, stages(None)[0])
    model = model_of(layout, "bishop")
    limit_search(model, layout.deep, 1.0)
    probes, rows = Probes(model), np.array(layout.rows.x)
    *_, tips = probes.families(np.empty(0), 24, 4)
    assert len(tips) > 10
    for arc in tips:
        gaps = arc["r"] - np.hypot(rows - arc["xc"], 6 + arc["yc"])
        assert gaps[gaps > 0].min() < 0.002

    def ends(arc):
        return arc["xc"] + np.sqrt(arc["r"] ** 2 - arc["yc"] ** 2) * np.array([-1, 1])

    bays = [(ends(arc) - ends(tips[0])) / 2.0 for arc in probes.neighbours(tips[0], 4)]
    assert len(bays) == 4 and all(abs(each).max() == pytest.approx(1) for each in bays)


def tilting_block(**changes):
    design = replace(load("road"), ground=(GroundLayer(thickness=8, unit_weight=16),))
    layout = replace(checked_layout(design, stages(None)[0], "none"), **changes)
    return layout, profile_of(design, stages(None)[0])


def test_a_quake_works_on_the_tilting_block_and_both_its_wedges():
    layout, profile = tilting_block(seismic=0.1)
    fill, terms = layout.fill, tilting(layout, profile, 0.0).terms
    t, width = terms["t"], fill.slope_width
    z = np.linspace(0, t, 2001)
    ground = np.trapezoid(16 * z * width + 16 * z * z, z)
    riding = fill.weight * (width + fill.height + t) / 2 * t
    assert terms["Wh"] == pytest.approx(0.1 * (ground + riding), rel=1e-3)


def test_a_uniform_gain_works_on_the_area_of_the_active_wedge():
    layout, profile = tilting_block()
    gain = Gained((0.0, 100.0), (0.0, -8.0), ((3.0, 3.0), (3.0, 3.0)))
    terms = tilting(layout, replace(profile, gains=(gain,)), 0.0).terms
    su = GroundLayer().undrained_strength
    assert terms["Re"] == pytest.approx((2 * su + 3) * terms["t"] ** 2, rel=1e-3)
