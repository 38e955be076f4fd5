"""The first day on which the residual limit would be met."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise
from typing import Literal

from engine.checks.settlement import checked_settlement
from engine.common.errors import InputError, NotApplicable
from engine.design import Design
from engine.design.staging import set_wait, waits
from engine.methods.settlement import cautious
from engine.studies.plates.fit import Fit, still_to_come

__all__ = ["LONGEST", "FirstDay", "first_day"]

LONGEST = 3650
"""The days beyond the last reading that are tried."""

Event = Literal["removal", "handover", "in_use"]


@dataclass(frozen=True)
class FirstDay:
    """Whole days of the programme; None if no day within ten years of the last reading will do."""

    event: Event
    """What may happen then: the preload starts to come off, or the embankment is handed over.
    Once it is in use, the day is that from which no more than the limit is left to settle."""
    day: int | None
    at_high: int | None
    """If the residual is as far above the fit's as the top of the band is."""
    planned: float
    residual: float
    """In m, with the programme as it stands."""
    limit: float


def first_day(fit: Fit, last: float) -> FirstDay | NotApplicable:
    """As in the check, the limit must hold as given and with each unknown at a cautious value.

    Later stages and the handover follow the removal of a preload by as many days as they do now.
    """
    design, limit = fit.design, fit.design.checks.residual_settlement
    if limit is None:
        return NotApplicable("Give checks.residual_settlement to see when it would be met.")
    event, stage, earliest, planned = _event(design, last)
    variants = dict.fromkeys((design, cautious(design)[0]))

    @cache
    def residual(day: float) -> float:
        try:
            return max(_residual(each, event, stage, day - earliest) for each in variants)
        except InputError:  # The handover would be later than any that is allowed.
            return math.inf

    days = range(math.ceil(earliest), math.ceil(max(last, earliest)) + LONGEST + 1)
    search = partial(_first, days, residual)
    return FirstDay(
        event, search(limit), search(limit / fit.spread), planned, residual(planned), limit
    )


def _event(design: Design, last: float) -> tuple[Event, int, float, float]:
    """With the stage that it waits after, its earliest day and the day for which it is planned.

    A preload may come off in several steps, and a pavement may follow it.
    """
    ramps, handover = design.programme.ramps, design.consolidation.handover
    if last > handover:
        return "in_use", len(ramps), handover, handover
    pairs = enumerate(pairwise(ramps), start=1)
    falls = [n for n, (held, off) in pairs if off.height < held.height and last <= off.start]
    if stage := max((n for n in falls if n - 1 not in falls), default=0):
        return "removal", stage, ramps[stage - 1].end, ramps[stage].start
    return "handover", len(ramps), ramps[-1].end, handover


def _residual(design: Design, event: Event, stage: int, wait: float) -> float:
    if event == "in_use":
        day = design.consolidation.handover + wait
        return still_to_come(checked_settlement(design).history, day)
    stages = len(design.programme.ramps)
    if event == "removal":
        design, wait = set_wait(design, stage, wait), waits(design)[-1]
    return checked_settlement(set_wait(design, stages, wait)).residual


def _first(days: range, residual: Callable[[float], float], limit: float) -> int | None:
    """A longer wait only leaves less to settle."""
    if residual(days[-1]) > limit:
        return None
    return days[bisect_left(days, True, key=lambda day: residual(day) <= limit)]
