"""The leanest or the cheapest design whose every check passes, or what stops it."""

from engine.studies.sizing.cheapest import Candidate, cheapest
from engine.studies.sizing.leanest import GOALS, Goal, Sized, size
from engine.studies.sizing.trials import Stopped

__all__ = ["GOALS", "Candidate", "Goal", "Sized", "Stopped", "cheapest", "size"]
