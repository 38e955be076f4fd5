"""What stands on the ground at a stage, and the strength that the ground has gained by then."""

import math
from typing import NamedTuple

from scipy.optimize import brentq

from engine.design import Design
from engine.settlement import Profile, solve_settlement
from engine.stability.embankment.latest import for_latest_design
from engine.stability.embankment.situations import at_once
from engine.stability.embankment.stage import Stage
from engine.stability.section import Gained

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
    elif stage.degree:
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
    return (None,) * len(design.ground)


@for_latest_design
def consolidated(design: Design, stage: Stage) -> float:
    """U beside the columns: the share of the stress added to the soil that is effective."""
    if stage.drained or stage.degree:
        return stage.degree or 1.0
    return 0.0


def _day_of(design: Design, degree: float) -> float:
    """On which the ground reaches a degree of consolidation; at most the end of its life."""
    options, start = design.consolidation, design.programme.start
    reached = solve_settlement(Profile.from_design(design)).treated.degree
    if options.time is not None and math.isclose(reached(options.time), degree):
        return options.time
    last = options.handover + options.design_life
    if reached(last) <= degree:
        return last
    if reached(start) >= degree:
        return start
    return float(brentq(lambda day: reached(day) - degree, start, last, rtol=1e-6))
