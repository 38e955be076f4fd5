"""Levers of time: lifts, waits, drains and a preload."""

from collections.abc import Iterator
from functools import partial

from engine.common.errors import InputError
from engine.design import Design
from engine.design.staging import add_preload, has_preload, in_lifts, preload_room, set_wait, waits
from engine.notation.units import factor
from engine.studies.remedies.move import Move, steps

__all__ = ["band_drains", "later_handover", "longer_waits", "preload", "three_lifts", "two_lifts"]

_WAITS = (*range(10, 100, 10), 120, 150, 180, 240, 300, 365)
"""In days."""
_EXTRAS = {"m": (0.5, 1, 1.5, 2, 2.5, 3), "ft": (2, 3, 5, 7, 8, 10)}


def later_handover(design: Design) -> Iterator[Move]:
    for day in steps(design.consolidation.handover, design.programme.end + 730, 30):
        yield Move(f"hand over on day {day:g}", {"consolidation.handover": day})


def two_lifts(design: Design) -> Iterator[Move]:
    return _lifts(design, 2, "build in two lifts and wait {} days")


def three_lifts(design: Design) -> Iterator[Move]:
    return _lifts(design, 3, "build in three lifts and wait {} days after each")


def longer_waits(design: Design) -> Iterator[Move]:
    if len(design.programme.lifts) > 1:
        for days in _WAITS:
            if days > min(waits(design)[number - 1] for number in _after_lifts(design)):
                words = f"wait at least {days} days after each lift"
                yield Move(words, {}, staging=partial(_waiting, days=days))


def band_drains(design: Design) -> Iterator[Move]:
    """Between stiff columns they would only bring the drag sooner."""
    drains = design.drains
    if design.columns.kind in ("none", "stone") or design.floating or drains.used:
        least, most = max(0.8, 2 * drains.diameter), drains.spacing - 0.01 if drains.used else 2.5
        for spacing in reversed(steps(least, most, 0.1)):
            changes = {"drains.used": True, "drains.spacing": spacing, "drains.length": None}
            yield Move(f"use band drains at {spacing:g} m, down to the firm base", changes)


def preload(design: Design, unit: str = "m") -> Iterator[Move]:
    """It stays for as long as the handover allows, and for at least four months."""
    fill, present = design.embankment, design.programme.greatest_height
    for count in _EXTRAS[unit]:
        extra = count * factor(unit, "m")
        if present < fill.height + extra and extra <= preload_room(fill):
            try:
                hold = waits(add_preload(design, extra))[-2]
            except InputError:
                return
            words = f"preload with {count:g} {unit} of extra fill for {hold:g} days"
            yield Move(words, {}, staging=partial(add_preload, extra=extra))


def _lifts(design: Design, count: int, words: str) -> Iterator[Move]:
    if len(design.programme.lifts) < count and not has_preload(design):
        for days in _WAITS:
            yield Move(words.format(days), {}, staging=partial(_built, count=count, days=days))


def _built(design: Design, count: int, days: float) -> Design:
    return _waiting(in_lifts(design, count, days), days)


def _waiting(design: Design, days: float) -> Design:
    for number in _after_lifts(design):
        if waits(design)[number - 1] < days:
            design = set_wait(design, number, days)
    return design


def _after_lifts(design: Design) -> list[int]:
    heights = [0.0, *(stage.height for stage in design.stages)]
    return [n for n in range(1, len(heights)) if heights[n] > heights[n - 1]]
