"""Edits to a programme of filling. Each takes a design and gives a valid one.

Later stages move with an edit. The handover is a date: it stays, unless the work would reach it.
Stages count from 1.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from engine.common.errors import InputError
from engine.design.design import Design
from engine.inputs.programme import FillStage
from engine.inputs.structure import Embankment

__all__ = [
    "add_lift",
    "add_preload",
    "add_stage",
    "add_wait",
    "has_preload",
    "in_lifts",
    "preload_room",
    "remove_stage",
    "set_wait",
    "stage_names",
    "waits",
]

_RATE, _REMOVAL = 0.1, 0.2
"""Of filling and of taking fill off, in m a day. These and the next are only places to start."""
_WAIT, _HOLD, _REST = 60.0, 120.0, 30.0
"""In days: between lifts, under a preload, and from the last stage to the handover."""
_SAME = 1e-6
_FILL: Mapping[str, Any] = Embankment.fields()
_NARROWEST, _TALLEST = _FILL["crest_width"].limits[0], _FILL["height"].limits[1]


class _Step(NamedTuple):
    """A stage that knows no dates."""

    height: float
    duration: float
    wait: float = 0.0
    """After it."""


def waits(design: Design) -> tuple[float, ...]:
    """The days after each stage, until the next or until the handover."""
    ramps = design.programme.ramps
    starts = (*(ramp.start for ramp in ramps[1:]), design.consolidation.handover)
    return tuple(max(round(s - r.end, 6), 0.0) for r, s in zip(ramps, starts, strict=True))


def has_preload(design: Design) -> bool:
    return design.programme.greatest_height > design.embankment.height + _SAME


def preload_room(fill: Embankment) -> float:
    """The most extra fill that leaves a quarter of the crest, and at least 3 m, to work on."""
    spare = fill.crest_width - max(fill.crest_width / 4, 3.0)
    return max(min(spare / (2 * fill.side_slope), 30 - fill.height), 0.0)


def stage_names(design: Design) -> tuple[str, ...]:
    """What each stage does. Lifts have the numbers that the checks give them."""
    names, lifts = [], 0
    for before, after in pairwise((0.0, *(ramp.height for ramp in design.programme.ramps))):
        if after > before:
            lifts += 1
            extra = after > design.embankment.height + _SAME
            names.append(f"Lift {lifts}, preload" if extra else f"Lift {lifts}")
        else:
            names.append("Fill taken off" if after < before else "No change")
    return tuple(names)


def in_lifts(
    design: Design, count: int = 2, wait: float | Sequence[float] = _WAIT, rate: float = _RATE
) -> Design:
    """A new programme of equal lifts at `rate` m a day, with one wait or a wait for each gap."""
    top = design.embankment.height
    heights = [*(_between(0, top, n / count, count) for n in range(1, count)), top]
    gaps = [wait] * (count - 1) if isinstance(wait, int | float) else list(wait)
    rises = zip(pairwise((0.0, *heights)), (*gaps, 0.0), strict=True)
    return _dated(design, [_Step(high, _days(high - low, rate), gap) for (low, high), gap in rises])


def add_stage(design: Design) -> Design:
    """One stage more: the first places the fill at a steady rate, and any other is a lift."""
    return add_lift(design) if design.stages else in_lifts(design, 1)


def add_lift(design: Design, wait: float = _WAIT) -> Design:
    """The thickest lift becomes two, with a wait between. Of equal ones, the upper does."""
    if not design.stages:
        return in_lifts(design, 2, wait)
    steps = _steps(design)
    lows = (0.0, *(step.height for step in steps))
    place = max(range(len(steps)), key=lambda i: (round(steps[i].height - lows[i], 6), i))
    step, low = steps[place], lows[place]
    middle = _between(low, step.height, 0.5, 2)
    first = round(step.duration * (middle - low) / (step.height - low), 1)
    rest = max(step.duration - first, 0.0)
    steps[place : place + 1] = _Step(middle, first, wait), step._replace(duration=rest)
    return _dated(design, steps)


def add_wait(design: Design, days: float = _WAIT) -> Design:
    """After the first stage that has none. If all have one, that before the handover grows."""
    held = waits(design)
    number = held.index(0) + 1 if 0 in held else len(held)
    return set_wait(design, number, held[number - 1] + days)


def set_wait(design: Design, number: int, days: float) -> Design:
    """The wait after a stage. That after the last sets the handover."""
    steps = _steps(design, number)
    if not 0 <= days < math.inf:
        message = f"the wait after stage {number} is {days:g} days; allowed: 0 or more"
        raise InputError.at("stages", message)
    if number == len(steps):
        return design.replace({"consolidation.handover": round(design.programme.end + days, 6)})
    steps[number - 1] = steps[number - 1]._replace(wait=days)
    return _dated(design, steps)


def add_preload(design: Design, extra: float | None = None, hold: float | None = None) -> Design:
    """Extra fill after the last lift, which comes off again. It replaces any other preload.

    By default it is a quarter of the fill or the weight of the lasting surcharge, whichever is
    more, and it stays for as long as the handover allows.
    """
    fill = design.embankment
    steps = list(_capped(design, _steps(design if design.stages else in_lifts(design, 1))))
    if extra is None:
        extra = _usual_preload(fill)
    steps[-1] = steps[-1]._replace(wait=steps[-2].wait if steps[1:] else 0.0)
    on, off = _days(extra, _RATE), _days(extra, _REMOVAL)
    if hold is None:
        busy = design.programme.start + sum(s.duration + s.wait for s in steps) + on + off
        hold = max(math.floor(design.consolidation.handover - _REST - busy), _HOLD)
    top = round(fill.height + extra, 6)
    return _dated(design, [*steps, _Step(top, on, hold), _Step(fill.height, off)])


def remove_stage(design: Design, number: int) -> Design:
    """With the wait after it. Its neighbour places its fill, and a preload goes as a whole."""
    steps, top = _steps(design, number), design.embankment.height
    if len(steps) == 1:
        return replace(design, stages=())
    if number == len(steps) and steps[-2].height > top:
        return _dated(design, list(_capped(design, steps)))
    heights: list[float | None] = [step.height for step in steps]
    heights[number - 1] = None
    if number == len(steps):
        heights[-2] = top
    return _dated(design, list(_regraded(steps, heights)))


def _usual_preload(fill: Embankment) -> float:
    """To the half metre, and so that half of the crest is left to work on."""
    wanted = max(fill.height / 4, fill.lasting_share * fill.surcharge / fill.unit_weight)
    spare = min(fill.crest_width / 2, fill.crest_width - _NARROWEST) / (2 * fill.side_slope)
    room = math.floor(10 * min(spare, _TALLEST - fill.height)) / 10
    if room <= 0:
        raise InputError.at("stages", "the embankment leaves no room for a preload")
    return min(math.ceil(2 * wanted) / 2, room)


def _steps(design: Design, number: int = 1) -> list[_Step]:
    """Raises InputError unless there is a stage of that number."""
    ramps = design.programme.ramps
    if not 1 <= number <= len(ramps):
        raise InputError.at("stages", f"there is no stage {number}; allowed: 1 to {len(ramps)}")
    timed = zip(ramps, waits(design), strict=True)
    return [_Step(ramp.height, ramp.end - ramp.start, wait) for ramp, wait in timed]


def _capped(design: Design, steps: Sequence[_Step]) -> Iterator[_Step]:
    return _regraded(steps, [min(step.height, design.embankment.height) for step in steps])


def _regraded(steps: Sequence[_Step], heights: Sequence[float | None]) -> Iterator[_Step]:
    """The steps to other heights, each at its own rate, less those that are left nothing to do."""
    was = now = 0.0
    for step, height in zip(steps, heights, strict=True):
        if height is not None and abs(height - now) > _SAME:
            share = abs((height - now) / (step.height - was)) if step.height != was else 1.0
            yield _Step(height, round(step.duration * share, 6 if share == 1 else 1), step.wait)
            now = height
        was = step.height


def _dated(design: Design, steps: Sequence[_Step]) -> Design:
    day, end, stages = design.programme.start, 0.0, []
    for height, duration, wait in steps:
        stages.append(FillStage(start=round(day, 6), duration=round(duration, 6), height=height))
        end = stages[-1].start + stages[-1].duration
        day = end + wait
    handover = max(design.consolidation.handover, round(end + min(waits(design)[-1], _REST), 6))
    options = design.consolidation.replace(handover=handover)
    return replace(design, stages=tuple(stages), consolidation=options)


def _days(thickness: float, rate: float) -> float:
    return float(math.ceil(thickness / rate - _SAME))


def _between(low: float, high: float, share: float, lifts: int) -> float:
    """To 0.1 m if both ends are, as they are not in feet, and the lifts are thick enough."""
    tidy = (low, high) == (round(low, 1), round(high, 1)) and high - low >= 0.2 * lifts
    return round(low + share * (high - low), 1 if tidy else 6)
