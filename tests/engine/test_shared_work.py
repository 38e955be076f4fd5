"""Whatever a verdict takes over from other work is what it would have found afresh."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

from engine import load
from engine.methods.settlement import Profile, solve_settlement
from engine.methods.settlement.sublayers import sublayers
from engine.methods.settlement.unknowns import cautious, cautious_profile
from engine.methods.settlement.zones import Ground
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.embankment.models import model_of
from engine.methods.stability.embankment.situations import design_stages
from engine.methods.stability.slope.model import build_model
from engine.notation.working import Step, worked
from tests.designs import random_design
from tests.programmes import staged

DESIGNS = pytest.mark.parametrize(
    "design", [make(seed) for make in (random_design, staged) for seed in range(6)]
)


@DESIGNS
def test_the_cautious_profile_is_that_of_the_cautious_design(design):
    assert cautious_profile(design) == Profile.from_design(cautious(design)[0])


def test_creep_that_is_given_stays_beside_creep_that_is_not():
    design = load("road").replace({"ground.1.creep_index": 0.004})
    assert cautious(design)[1] and design.ground[0].creep_index
    assert cautious_profile(design) == Profile.from_design(cautious(design)[0])


@DESIGNS
def test_slices_made_together_are_those_made_apart(design):
    profile, toes = Profile.from_design(design), design.improved_depth
    apart = () if design.reaches_base else sublayers(design, toes, design.ground_depth, 30)
    assert profile.improved + profile.below == sublayers(design, 0, toes, 60) + apart
    assert all(replace(part) == part for part in profile.improved)


@DESIGNS
def test_a_shared_final_state_is_that_of_the_profile_alone(design):
    for profile in Profile.from_design(design), cautious_profile(design):
        result = solve_settlement(profile)
        for found, alone in (result.treated, profile), (result.untreated, profile.untreated()):
            assert np.array_equal(found.settlements, Ground(alone.lasting()).final.compression)


@DESIGNS
def test_a_widened_model_is_that_of_the_wider_section(design):
    for stage in design_stages(design)[:2]:
        layout = checked_layout(design, stage)
        widened = model_of(layout, "bishop", 3.0)
        built = build_model(layout.section(3.0), "bishop", layout.slices)
        for name in ("surface", "strips", "cells", "settings"):
            ours, theirs = (np.array(getattr(m, name).tolist()) for m in (widened, built))
            assert ours == pytest.approx(theirs, rel=1e-12, abs=1e-9)


def test_a_hash_stays_in_its_own_process():
    design = load("road").replace({"name": "Never hashed"})
    before = pickle.dumps(design)
    assert hash(design) == hash(pickle.loads(before))
    assert pickle.dumps(design) == before


def test_param_sees_the_values_that_solvers_read():
    for _, group in load("piled-peat").groups():
        assert group.param.values() == {"name": type(group).__name__, **group.values()}


def test_a_step_has_its_numbers_however_it_is_read():
    def step():
        return worked({"a": 2.0, "b": -3.0, "c": -6.0}, ("Product", "c = a·b", "m"))[0]

    whole = Step("Product", "c = a·b", "2 × (-3)", -6.0, "m")
    assert step() == replace(step()) == pickle.loads(pickle.dumps(step())) == whole


def test_a_section_may_have_its_points_as_lists():
    design = load("road")
    section = checked_layout(design, design_stages(design)[0]).section()
    listed = replace(section, surface=[list(point) for point in section.surface])
    assert np.array_equal(*(build_model(each, "bishop", 40).cells for each in (section, listed)))
