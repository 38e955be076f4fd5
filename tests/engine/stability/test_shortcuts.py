"""What saves a search time must not change its answer."""

from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np
import pytest

from engine.common.cache import clear_caches
from engine.design import load
from engine.methods.stability import assess
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.embankment.models import features_of, model_of
from engine.methods.stability.embankment.stage import stages
from engine.methods.stability.kernels.screening import PENALTY
from engine.methods.stability.mechanisms.slips import REACH, base_polylines, deep_polylines
from engine.methods.stability.searches.searching import limit_search
from engine.methods.stability.searches.wedges import CORNERS, wedges
from engine.methods.stability.slope.model import with_settings
from engine.methods.stability.slope.polylines import screen_lines, solve_lines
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
