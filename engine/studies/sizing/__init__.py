"""The leanest or the cheapest design whose every check passes, or what stops it."""

from engine.studies.sizing.cheapest import Candidate, cheapest
from engine.studies.sizing.leanest import GOALS, Goal, Sized, size
from engine.studies.sizing.timing import TIMED_GOALS, Preload, Timed, size_in_time
from engine.studies.sizing.trials import Stopped

__all__ = [
    "GOALS",
    "TIMED_GOALS",
    "Candidate",
    "Goal",
    "Preload",
    "Sized",
    "Stopped",
    "Timed",
    "cheapest",
    "size",
    "size_in_time",
]
