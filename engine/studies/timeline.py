"""The days that are worth looking at in a programme, and the factor of safety on them."""

from itertools import pairwise

import numpy as np

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.common.errors import AnalysisError
from engine.design import Design
from engine.methods.settlement import Settlement
from engine.methods.settlement.gain import ground_state
from engine.methods.stability import Mechanism, slip_on

__all__ = ["day_stops", "last_day_shown", "safety_in_time", "settled_shape", "slip_or_none"]

_EVE = 0.01
"""How long before a sudden load the ground is looked at without it, in days."""
_MOST_DAYS = 32


def last_day_shown(design: Design) -> float:
    """Far enough past the handover to show what the surcharge does."""
    start, handover = design.programme.start, design.consolidation.handover
    return handover + min(max(0.3 * (handover - start), 30.0), design.consolidation.design_life)


def day_stops(design: Design) -> list[float]:
    """Even steps through the work, with each stage's start and end; then ever longer ones."""
    programme, options = design.programme, design.consolidation
    shown, life = last_day_shown(design), options.handover + options.design_life
    even = np.linspace(programme.start, shown, 150).round()
    later = [float(f"{day:.3g}") for day in np.geomspace(shown, life, 20)]
    marked = [day for ramp in programme.ramps for day in (ramp.start, ramp.end)]
    days = {*even.tolist(), *later, *marked, options.handover, life}
    return sorted(day for day in days if programme.start <= day <= life)


def slip_or_none(design: Design, day: float) -> Mechanism | None:
    """The critical deep circle; None while there is no fill, or if no circle has a solution."""
    try:
        return slip_on(design, day)
    except AnalysisError:
        return None


def settled_shape(design: Design, result: Settlement, day: float) -> tuple[Floats, Floats]:
    """Offsets from toe to toe, and the settlement at each, in m. The middle has the crest's."""
    state, crest = ground_state(design, day), float(result.history.at(day))
    sunk = state.settlement * (crest / state.settlement[0] if state.settlement[0] > 1e-6 else 1.0)
    return np.append(-state.offsets[:0:-1], state.offsets), np.append(sunk[:0:-1], sunk)


@cached(16)
def safety_in_time(design: Design) -> tuple[tuple[float, float], ...]:
    """Days, each with the F of its critical deep circle, until `last_day_shown`."""
    handover, ramps = design.consolidation.handover, design.programme.ramps
    marked = {day for ramp in ramps for day in (ramp.start, ramp.end)} | {handover}
    knots = sorted({*marked, last_day_shown(design)})
    sudden = [handover, *(ramp.start for ramp in ramps if ramp.start == ramp.end)]
    days = {*knots, *(day - _EVE for day in sudden if day > knots[0])}
    shares = next(
        (s for s in ((0.1, 0.3, 0.6), (0.4,)) if len(knots) * (len(s) + 1) <= _MOST_DAYS), ()
    )
    for start, end in pairwise(knots):
        filling = any(ramp.start <= start and end <= ramp.end for ramp in ramps)
        days |= {start + share * (end - start) for share in (shares[-1:] if filling else shares)}
    slips = ((day, slip_or_none(design, day)) for day in sorted(days))
    return tuple((day, slip.factor_of_safety) for day, slip in slips if slip)
