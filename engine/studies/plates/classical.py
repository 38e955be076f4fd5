"""Asaoka's method and the hyperbola, both from memory, and when they are withheld."""

from dataclasses import dataclass, replace

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.inputs.programme import Programme, Ramp
from engine.methods.settlement import Profile
from engine.methods.settlement.stepping import history_of
from engine.studies.plates.fit import FEWEST
from engine.studies.plates.plate import Plate

__all__ = ["Final", "asaoka", "classical", "hyperbola"]

_LEAST_DEGREE = 0.6
_FEWEST_POINTS, _MOST_STEPS = 4, 10
_FAR = 1e7
"""Days after which any ground has consolidated."""
_SURVEY = 0.01
"""In m: less movement than this is lost in the error of the readings."""


@dataclass(frozen=True)
class Final:
    """Under the present load, in m."""

    final: float
    """From the plate's own zero."""
    to_come: float
    caution: str = ""


Outcome = Final | NotApplicable


def classical(fitted: Design, plate: Plate) -> tuple[Outcome, Outcome]:
    """Asaoka's and the hyperbola's, from the readings under the latest constant load.

    The fitted model says whether consolidation has gone far enough, since they cannot.
    """
    days, readings = np.array(plate.days), np.array(plate.settlement)
    change, rising = _latest_change(fitted, days[-1])
    steady = days >= change.end
    if reason := _withheld(fitted, change, rising, days[steady], readings[steady], days[-1]):
        return NotApplicable(reason), NotApplicable(reason)
    first, second = (method(days[steady], readings[steady]) for method in (asaoka, hyperbola))
    if isinstance(first, Final):
        first = replace(first, caution="It leaves out most creep, and so reads low.")
    if isinstance(second, Final):
        radial = "With flow to drains or stone it reads high: by 45 to 63% in theory."
        plain = "Late in consolidation it reads high: by 22% at a degree of 80%, in theory."
        second = replace(second, caution=radial if Profile.from_design(fitted).wells else plain)
    return first, second


def asaoka(days: Floats, readings: Floats) -> Outcome:
    """sᵢ = β0 + β1·sᵢ₋₁ over the later half, in equal steps counted back from the last reading."""
    half = (days[-1] - days[0]) / 2
    spacing = float(np.median(np.diff(days)))
    step = min(max(spacing, half / _MOST_STEPS), half / (_FEWEST_POINTS - 1))
    back = step * np.arange(int(half / step + 1e-9), -1, -1)
    points = np.interp(days[-1] - back, days, readings)
    slope, intercept = _line(points[:-1], points[1:])
    if not 0 < slope < 1:
        return NotApplicable(
            "The readings do not close in on a final value: β1 is not between 0 and 1."
        )
    return _final(intercept / (1 - slope), readings)


def hyperbola(days: Floats, readings: Floats) -> Outcome:
    """t/s against t over the later half, both from the first reading. The rise is 1/slope."""
    time, rise = days - days[0], readings - readings[0]
    later = time >= min(time[-1] / 2, time[-3])
    if (rise[later] <= 0).any():
        return NotApplicable("Some of the later readings are no lower than the first.")
    slope, _ = _line(time[later], time[later] / rise[later])
    if not slope > 0:
        return NotApplicable("The readings do not close in on a final value: t/s does not rise.")
    return _final(readings[0] + 1 / slope, readings)


def _final(final: float, readings: Floats) -> Outcome:
    """One that lies far beyond the record rests on a slope that is mostly error."""
    if (to_come := float(final - readings[-1])) > 3 * np.ptp(readings):
        return NotApplicable("It would add over three times the movement that it is drawn from.")
    return Final(float(final), to_come)


def _line(x: Floats, y: Floats) -> tuple[float, float]:
    """The slope and the intercept. The slope is 0 if x does not vary."""
    across = x - x.mean()
    slope = float(across @ y / (across @ across)) if np.ptp(x) > 1e-12 else 0.0
    return slope, float(y.mean() - slope * x.mean())


def _latest_change(design: Design, day: float) -> tuple[Ramp, bool]:
    """The last change of load that began before a day, and whether it added load."""
    ramps, handover = design.programme.ramps, design.consolidation.handover
    if day > handover and design.embankment.lasting_share * design.embankment.surcharge:
        return Ramp(handover, handover, ramps[-1].height), True
    found, before = (ramps[0], True), 0.0
    for ramp in ramps:
        if ramp.start < day and ramp.height != before:
            found = ramp, ramp.height > before
        before = ramp.height
    return found


def _withheld(
    design: Design, change: Ramp, rising: bool, days: Floats, readings: Floats, last: float
) -> str:
    if change.end > last:
        return (
            f"The load is changing until day {change.end:g}, and the method needs a constant one."
        )
    if not rising:
        return "Fill was last taken off, so the ground swells before it settles again."
    if len(days) < FEWEST:
        return (
            f"It needs {FEWEST} readings under the load that has stood since day {change.end:g}, "
            f"and has {len(days)}."
        )
    if (degree := _degree(design, change.start, last)) < _LEAST_DEGREE:
        return (
            f"The fitted model has consolidated only {int(100 * degree)}% under the latest load. "
            f"Below {_LEAST_DEGREE:.0%} the method misleads."
        )
    if np.ptp(readings) < _SURVEY:
        return f"The plate has moved less than {1000 * _SURVEY:g} mm under the latest load."
    return ""


def _degree(design: Design, began: float, day: float) -> float:
    """Of what was left to consolidate when the latest load began, if that load stayed for ever."""
    profile = Profile.from_design(design)
    ramps = tuple(
        ramp if ramp.start < day else Ramp(ramp.start + _FAR, ramp.end + _FAR, ramp.height)
        for ramp in design.programme.ramps
    )
    handover = profile.handover + (_FAR if profile.handover >= day else 0.0)
    staging = replace(profile.filling, programme=Programme(ramps))
    held = replace(profile, staging=staging, handover=handover)
    before, now, final = history_of(held, creep=False, end=2 * _FAR).at([began, day, _FAR])
    return float((now - before) / (final - before)) if final > before else 1.0
