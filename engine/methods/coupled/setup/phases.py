"""The construction sequence: each layer of fill, each wait and the surcharge, in their order."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from engine.inputs.programme import Ramp
from engine.methods.coupled.setup.inputs import CoupledInput

__all__ = ["END_OF_CONSTRUCTION", "Phase", "plan"]

END_OF_CONSTRUCTION = "End of construction"

_QUICKEST = 0.1
"""The days over which a load is placed that the programme places at once."""


class Phase(NamedTuple):
    """The load changes steadily, over steps of these durations, to this fill and surcharge."""

    name: str
    height: float
    surcharge: float
    durations: tuple[float, ...]
    kept: bool = True
    """Whether its end is one of the result's stages."""


def plan(given: CoupledInput, tops: list[float]) -> list[Phase]:
    """`tops` are the levels of the mesh up to which the fill is placed, one layer at a time."""
    return list(_programme(given, tops) if given.ramps else _steadily(given, tops))


def _steadily(given: CoupledInput, tops: list[float]) -> Iterator[Phase]:
    """Without stages, the load on the centre line rises at one rate."""
    options, weight = given.options, given.fill_unit_weight
    whole, below, steps = weight * tops[-1] + given.surcharge, 0.0, options.steps_per_lift
    for number, top in enumerate(tops, start=1):
        days = options.construction_time * (weight * (top - below) / whole)
        yield Phase(f"Lift {number} of {len(tops)}", top, 0.0, (days / steps,) * steps)
        below = top
    if share := given.surcharge / whole:
        steps = math.ceil(steps * share * options.lifts)
        days = options.construction_time * share
        yield Phase("Surcharge", below, given.surcharge, (days / steps,) * steps)


def _programme(given: CoupledInput, tops: list[float]) -> Iterator[Phase]:
    day, height = given.ramps[0].start, 0.0
    for number, ramp in enumerate(given.ramps, start=1):
        target = min([0.0, *tops], key=lambda top: abs(top - ramp.height))
        if target == height:
            continue
        yield from _wait(given, f"Before stage {number}", height, ramp.start - day)
        day = max(day, ramp.start)
        days = max(ramp.end - day, _QUICKEST)
        yield from _stage(given, f"Stage {number}", Ramp(0.0, days, target), height, tops)
        day, height = day + days, target
    yield from _wait(given, "Handover", height, given.handover - day)
    if given.surcharge:
        steps = given.options.steps_per_lift
        yield Phase("Surcharge", height, given.surcharge, (_QUICKEST / steps,) * steps)


def _stage(
    given: CoupledInput, name: str, ramp: Ramp, start: float, tops: list[float]
) -> Iterator[Phase]:
    """Fill goes on in layers, and comes off in one."""
    steps, below = given.options.steps_per_lift, start
    for top in [*(top for top in tops if start < top < ramp.height), ramp.height]:
        days = ramp.end * (top - below) / (ramp.height - start)
        yield Phase(name, top, 0.0, (days / steps,) * steps, top == ramp.height and top > 0)
        below = top


def _wait(given: CoupledInput, name: str, height: float, days: float) -> Iterator[Phase]:
    """Its last step is ten times its first."""
    if days > 1e-6:
        steps = 2 * given.options.steps_per_decade
        growing = [10 ** (step / (steps - 1)) for step in range(steps)]
        durations = tuple(days * each / sum(growing) for each in growing)
        yield Phase(name, height, 0.0, durations, kept=height > 0)
