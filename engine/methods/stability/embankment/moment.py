"""What stands on the ground at a stage, and the strength that the ground has gained by then."""

import math
from typing import NamedTuple

import numpy as np

from engine.common.arrays import middles
from engine.design import Design
from engine.methods.settlement import Profile, solve_settlement
from engine.methods.stability.embankment.gained import counted_state
from engine.methods.stability.embankment.latest import for_latest_design
from engine.methods.stability.embankment.situations import at_once, partial_factors
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.slope.section import Gained
from engine.soil import layer_index

__all__ = ["THINNEST", "Moment", "consolidated", "gains_of", "moment_of"]

THINNEST = 0.1
"""Less fill than this, in m, is taken as this much."""
_NOTICED = 1e-3
"""A layer that has gained less than this everywhere, in kPa, has gained nothing."""


class Moment(NamedTuple):
    """In days, m and kPa."""

    day: float | None
    """Whose strength the ground has; None if it has drained, or no gain is counted."""
    height: float
    surcharge: float
    """Plant before the handover, and the whole surcharge from then on. It is not factored."""


@for_latest_design
def moment_of(design: Design, stage: Stage) -> Moment:
    """The end of construction is the handover."""
    fill, programme, handover = design.embankment, design.programme, design.consolidation.handover
    day, height, surcharge = stage.day, fill.height, fill.surcharge
    if stage.drained:
        return Moment(None, height, surcharge)
    if day is not None:
        building = stage.lift is not None or day < handover
    elif stage.degree or stage.key == "partly_consolidated":
        day = _day_of(design, stage.degree)
        building = day < programme.end
    else:
        day, building = programme.start if at_once(design) else handover, False
    if building:
        height = max(stage.lift or programme.height_at(day), THINNEST)
        surcharge = fill.construction_load
    return Moment(day if day > programme.start else None, height, surcharge)


@for_latest_design
def gains_of(design: Design, stage: Stage) -> tuple[Gained | None, ...]:
    """Of each layer, with any partial factor."""
    if (day := moment_of(design, stage).day) is None:
        return (None,) * len(design.ground)
    state = counted_state(design, day)
    ratio = design.stability.strength_gain_ratio / partial_factors(design, stage).undrained
    offsets, depths, values = state.offsets, state.depths, ratio * state.gain.T
    owners, gains = layer_index(design, depths), list[Gained | None]()
    for index, layer in enumerate(design.ground):
        levels, own = -depths[owners == index], values[owners == index]
        if layer.drained or own.max(initial=0) < _NOTICED:
            gains.append(None)
        else:
            rows = tuple(map(tuple, own.tolist()))
            gains.append(Gained(tuple(offsets.tolist()), tuple(levels.tolist()), rows))
    return tuple(gains)


@for_latest_design
def consolidated(design: Design, stage: Stage) -> float:
    """U beside the columns: the share of the stress added to the soil that is effective."""
    if stage.drained or stage.degree:
        return stage.degree or 1.0
    if (day := moment_of(design, stage).day) is None:
        return 0.0
    state = counted_state(design, day)
    depths = middles(0, design.improved_depth, 20)
    added, water = (
        float(np.interp(depths, state.depths, each[0]).clip(0).sum())
        for each in (state.added, state.pore_pressure)
    )
    return added / (added + water) if added else 0.0


def _day_of(design: Design, degree: float) -> float:
    """On which the ground reaches a degree of consolidation; at most the end of its life."""
    options, primary = design.consolidation, solve_settlement(Profile.from_design(design)).treated
    if options.time is not None and math.isclose(primary.degree(options.time), degree):
        return options.time
    last = options.handover + options.design_life
    return last if primary.degree(last) <= degree else primary.time_to(degree)
