"""Creep's part of the settlement: what the steps give with it, less what they give without."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.settlement.course import Course
from engine.settlement.stepping import history_of

__all__ = ["Creep"]


@dataclass(frozen=True)
class Creep:
    """Settlements of the crest, in m."""

    course: Course

    @property
    def end_of_life(self) -> float:
        return self.course.profile.end_of_life

    @property
    def final(self) -> float:
        return float(self.at(np.array(self.end_of_life)))

    def at(self, days: Floats) -> Floats:
        """The creep until each day."""
        profile = self.course.profile
        if not any(part.creep_ratio for part in profile.improved + profile.below):
            return np.zeros_like(days, dtype=float)
        crept, plain = history_of(profile), history_of(profile, creep=False)
        return np.asarray(np.maximum(crept.at(days) - plain.at(days), 0.0))
