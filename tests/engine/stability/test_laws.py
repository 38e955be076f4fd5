"""What any sound judgement of stability must obey, on seeded designs."""

from dataclasses import replace

import pytest

from engine import load
from engine.design import GroundLayer
from engine.methods.stability import assess
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION
from engine.methods.stability.mechanisms.assessment import least_deep
from tests.designs import random_design

SEEDS = range(4100, 4104)


def factors(design):
    """Each stage's least deep F, least F through the ground, and F at the base and in the face."""
    return [
        min(each.factor_of_safety for each in group if each and each.key != "buckling")
        for at in assess(design).stages
        for group in (at.mechanisms, (*at.mechanisms, at.toe), (at.sliding,), (at.face,))
    ]


def loss(before, after):
    """The greatest share by which a change lowers any of them."""
    return max(1 - b / a for a, b in zip(factors(before), factors(after), strict=True))


def with_columns(seed, kind=None):
    kinds = ("deep_mixed", "rigid", "stone")
    design = random_design(seed)
    cap = design.columns.cap_width
    cap = cap if cap > design.columns.diameter else 0
    return design.replace({"columns.kind": kind or kinds[seed % 3], "columns.cap_width": cap})


def against_bare_ground(seed):
    design = with_columns(seed)
    return loss(design.replace({"columns.kind": "none"}), design)


def with_a_cage(seed):
    design = with_columns(seed, "rigid").replace({"columns.moment_capacity": None})
    return loss(design, design.replace({"columns.moment_capacity": (2, 15, 80)[seed % 3]}))


@pytest.mark.parametrize("seed", SEEDS)
def test_columns_never_lower_a_factor_below_that_of_bare_ground(seed):
    assert against_bare_ground(seed) < 0.01


@pytest.mark.parametrize("seed", SEEDS[:2])
def test_a_cage_never_lowers_a_factor(seed):
    assert with_a_cage(seed) < 0.01


@pytest.mark.parametrize("seed", SEEDS)
def test_the_least_polyline_is_never_above_a_circle_and_every_mechanism_can_be_drawn(seed):
    for at in assess(with_columns(seed)).stages:
        assert at.mechanisms[1].factor_of_safety <= at.mechanisms[0].factor_of_safety
        assert all(len(each.outline) > 1 for each in at.every)


def test_stone_that_ends_just_short_of_firm_ground_loses_its_strength_by_degrees():
    thin = load("stone-floating")
    thin = replace(thin, ground=(GroundLayer(thickness=4, undrained_strength=12),))
    lengths = (4, 3.99, 3.96, 3.8)
    whole, *short = (
        least_deep(thin.replace({"columns.length": at}), END_OF_CONSTRUCTION).factor_of_safety
        for at in lengths
    )
    assert 0.97 * whole < short[0] and short[0] > short[1] > short[2] and short[2] < 0.92 * whole
