"""The searches as a job calls them, with the page's units. A worker imports no Panel for these."""

from engine.common.progress import Progress
from engine.design import Design
from engine.notation.customary import System
from engine.studies.sizing import TIMED_GOALS, Candidate, Sized, Timed, cheapest, size, size_in_time

__all__ = ["cheapest_in", "size_in"]


def size_in(units: System, design: Design, goal: str, progress: Progress) -> Sized | Timed:
    if goal in TIMED_GOALS:
        return size_in_time(design, goal, progress)
    return size(design, goal, progress=progress, units=units)


def cheapest_in(units: System, design: Design, progress: Progress) -> list[Candidate]:
    return cheapest(design, progress=progress, units=units)
