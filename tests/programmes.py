"""Seeded programmes of filling, on every kind of column."""

import random
from dataclasses import replace

import numpy as np

from engine.design import FillStage
from engine.methods.settlement import Profile
from engine.methods.settlement.loading import Pace
from engine.methods.settlement.setup import flow_factors
from engine.methods.settlement.stepping import history_of
from engine.methods.settlement.sublayers import column_of
from engine.methods.settlement.zones import ground_of
from engine.methods.stability.embankment.layout import checked_layout
from engine.methods.stability.mechanisms.slips import base_slip, deep_slips
from tests.cells import plausible

FINE = Pace(0.01, 1.03, 1.03)


def staged(seed):
    """One to three lifts, and often drains, a preload or no columns."""
    rng, design = random.Random(-seed), plausible(seed)
    between, height, day, stages = rng.uniform, design.embankment.height, 0, []
    heights = [*sorted(height * between(0.3, 0.9) for _ in range(rng.randint(0, 2))), height]
    for level in heights + rng.choice([[], [height + between(0.3, 1.3), height]]):
        stages.append(FillStage(start=day, duration=rng.choice([0, between(5, 40)]), height=level))
        day += stages[-1].duration + between(10, 120)
    changes = {
        "consolidation.handover": day,
        "consolidation.base_drains": rng.random() < 0.3,
        "embankment.lasting_share": rng.choice([1, between(0, 1)]),
        "columns.kind": rng.choice([design.columns.kind] * 3 + ["none"]),
        "drains.used": rng.random() < 0.5,
        "drains.spacing": between(1, 2.5),
        "drains.length": rng.choice([None, design.ground_depth * between(0.5, 1)]),
        "ground.permeability": 10 ** between(-4.7, -2.7),
    }
    return replace(design.replace(changes), stages=stages)


def in_three_lifts(design):
    """The handover comes as long after the fill as it did, so that the verdict stays a pass."""
    design = design.replace({"consolidation.handover": design.consolidation.handover + 200})
    height = design.embankment.height
    lifts = [FillStage(start=90 * i, duration=20, height=height * (i + 1) / 3) for i in range(3)]
    return replace(design, stages=lifts)


def slip_factors(design, stage, **changes):
    """Of the deep circle, the deep polyline and the slide at the base; None where none is found.

    The `changes` are to the stage's layouts, with the columns and without.
    """
    pair = [replace(checked_layout(design, stage, each), **changes) for each in (None, "none")]
    return [each and each.factor_of_safety for each in (*deep_slips(*pair)[:2], base_slip(*pair))]


def stepped(design, **options):
    return history_of(Profile.from_design(design), **options)


def step_error(design):
    """The most that finer steps move the settlement on any day, over its greatest value."""
    usual, fine = stepped(design), stepped(design, pace=FINE)
    return np.abs(usual.settlement - fine.at(usual.days)).max() / fine.settlement.max()


def water_error(design):
    """Darcy's flow through the outlets, summed over time, against the volume that is lost."""
    profile = Profile.from_design(design)
    run, ground = history_of(profile, pace=FINE), ground_of(profile.heaviest())
    pressure, factors = run.pore_pressure.astype(float), flow_factors(ground)
    pressure /= np.maximum(factors, 1)  # A piezometer beside stone reads more than the mean.
    heads, thickness = pressure / profile.water_unit_weight, ground.thickness
    faces = 2 * factors * column_of(ground.parts, "permeability") / thickness
    flow = faces[0] * heads[:, 0] + profile.base_drains * faces[-1] * heads[:, -1]
    for well in profile.wells:
        ring, along = well.resistances(ground.parts, profile.base_drains)
        flow += heads @ (thickness / (ring / factors + along / np.maximum(factors, 1)))
    lost = run.strain @ thickness
    return abs(np.trapezoid(flow, run.days) - lost[-1]) / lost.max()


PROPERTIES = {step_error: 0.01, water_error: 0.01}
"""Each measure, and the most that it may be."""
