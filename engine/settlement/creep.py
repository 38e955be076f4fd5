"""Secondary compression, from the end of each stratum's consolidation to the end of the life."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.settlement.course import Course
from engine.settlement.sublayers import column_of
from engine.settlement.zones import Final, Ground
from engine.transfer import LoadTransfer

__all__ = ["Creep", "creep_of"]

_END_OF_PRIMARY = 0.9
_EARLIEST = 1.0
"""Creep is counted from no earlier than this day, as in an oedometer test."""


@dataclass(frozen=True)
class Creep:
    """One value for each stratum that creeps."""

    starts: tuple[float, ...] = ()
    """In days since loading."""
    per_cycle: tuple[float, ...] = ()
    """The crest's settlement for each tenfold rise in time, in m."""

    def at(self, days: Floats) -> Floats:
        """The creep until each time since loading, in m."""
        cycles = np.log10(np.maximum(np.divide.outer(days, self.starts), 1.0))
        return np.asarray(cycles @ np.array(self.per_cycle))

    def between(self, first: float, last: float) -> float:
        return float(np.diff(self.at(np.array([first, last])))[0])


def creep_of(ground: Ground, final: Final, course: Course) -> tuple[Creep, LoadTransfer | None]:
    """The creep, and the state of a stiff column's cell at the end of the design life.

    Soil creeps by Cα/(1 + e0) for each cycle under the whole load, and in proportion to its
    primary strain under less. Around stiff columns, the cell is solved again with that softer soil.
    """
    ratios = column_of(ground.parts, "creep_ratio")
    if not ratios.any():
        return Creep(), final.transfer
    firsts, count = list(course.starts), ground.count
    starts = np.array(
        [max(course.time_to(_END_OF_PRIMARY, i), _EARLIEST) for i in range(len(firsts))]
    )
    cycles = np.log10(np.maximum(ground.profile.end_of_life / starts, 1.0))
    natural = ground.law.strain(final.load)
    strains = ratios * np.repeat(cycles, np.diff([*firsts, len(ratios)]))
    gains = np.minimum(strains, ground.law.porosity - natural) / np.maximum(natural, 1e-9)
    amounts, aged = gains * final.compression, final.transfer
    if final.soften and final.transfer and amounts[:count].any():
        aged = final.soften(1 + gains[:count])
        amounts[:count] *= max(aged.crest - final.transfer.crest, 0.0) / amounts[:count].sum()
    per_cycle = np.add.reduceat(amounts, firsts) / np.maximum(cycles, 1e-300)
    creeping = per_cycle > 0
    return Creep(tuple(starts[creeping].tolist()), tuple(per_cycle[creeping].tolist())), aged
