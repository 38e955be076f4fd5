"""Secondary compression, to the end of the design life.

Compression indices and moduli are taken to be those of a one-day test, so creep counts from day 1
however slowly the ground drains (Bjerrum). It appears as fast as each stratum consolidates.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.settlement.course import Course
from engine.settlement.sublayers import column_of
from engine.settlement.zones import Final, Ground
from engine.transfer import LoadTransfer

__all__ = ["Creep", "creep_of"]


@dataclass(frozen=True)
class Creep:
    """Settlements of the crest, in m."""

    course: Course
    amounts: Floats
    """Of each stratum of the course, by the end of the design life."""
    end_of_life: float

    @property
    def final(self) -> float:
        return float(self.amounts.sum())

    def at(self, days: Floats) -> Floats:
        """The creep until each time since loading."""
        if not self.final:
            return np.zeros_like(days, dtype=float)
        share = np.log10(np.clip(days, 1, self.end_of_life)) / math.log10(self.end_of_life)
        return np.asarray(share * (self.course.degrees(days) @ self.amounts))


def creep_of(ground: Ground, final: Final, course: Course) -> tuple[Creep, LoadTransfer | None]:
    """The creep, and the state of a stiff column's cell at the end of the design life.

    Soil creeps by Cα/(1 + e0) for each cycle under the whole load, and in proportion to its
    primary strain under less. Around stiff columns, the cell is solved again with that softer soil.
    """
    end, count, natural = ground.profile.end_of_life, ground.count, ground.law.strain(final.load)
    strains = column_of(ground.parts, "creep_ratio") * math.log10(end)
    gains = np.minimum(strains, ground.law.porosity - natural) / np.maximum(natural, 1e-9)
    amounts, aged = gains * final.compression, final.transfer
    if final.soften and final.transfer and amounts[:count].any():
        aged = final.soften(1 + gains[:count])
        amounts[:count] *= max(aged.crest - final.transfer.crest, 0.0) / amounts[:count].sum()
    return Creep(course, np.add.reduceat(amounts, course.starts), end), aged
