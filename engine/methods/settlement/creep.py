"""Creep's part of the settlement: what the steps give with it, less what they give without."""

from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.methods.settlement.primary import PrimaryConsolidation
from engine.methods.settlement.stepping import history_of
from engine.methods.settlement.zones import FinalState, Ground
from engine.methods.transfer import LoadTransfer

__all__ = ["Creep", "creep_of"]


@dataclass(frozen=True)
class Creep:
    """Settlements of the crest, in m."""

    course: PrimaryConsolidation

    @property
    def end_of_life(self) -> float:
        return self.course.profile.end_of_life

    @property
    def final(self) -> float:
        return float(self.at(np.array(self.end_of_life)))

    @property
    def amounts(self) -> Floats:
        """Of each stratum, by the end of the design life."""
        profile, course = self.course.profile, self.course
        strain = history_of(profile).strain[-1] - history_of(profile, creep=False).strain[-1]
        return np.add.reduceat(strain * course.thickness, course.starts)

    def at(self, days: Floats) -> Floats:
        """The creep until each day."""
        profile = self.course.profile
        if not any(part.creep_ratio for part in profile.improved + profile.below):
            return np.zeros_like(days, dtype=float)
        crept, plain = history_of(profile), history_of(profile, creep=False)
        return np.asarray(np.maximum(crept.at(days) - plain.at(days), 0.0))


def creep_of(
    ground: Ground, final: FinalState, course: PrimaryConsolidation
) -> tuple[Creep, LoadTransfer | None]:
    """The creep, and the state of a stiff column's cell at the end of the design life."""
    return Creep(course), final.transfer and history_of(course.profile).cell
