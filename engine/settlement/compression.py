"""The settlement under the centre line, with and without the columns."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.cache import cached
from engine.headline import headline
from engine.settlement.course import Course
from engine.settlement.creep import Creep, creep_of
from engine.settlement.profile import Profile
from engine.settlement.stone import Stone, radial_flow
from engine.settlement.sublayers import column_of
from engine.settlement.zones import Final, Ground
from engine.transfer import LoadTransfer

__all__ = ["Settlement", "solve_settlement"]


@dataclass(frozen=True)
class Settlement:
    """Settlements of the crest, in m. The courses are of primary consolidation alone."""

    profile: Profile
    treated: Course
    untreated: Course
    columns_yield: bool
    transfer: LoadTransfer | None = None
    """The cell of a stiff column when consolidation ends."""
    aged: LoadTransfer | None = None
    """The same at the end of the design life, after the soil beside it has crept."""
    stone: Stone | None = None
    treated_creep: Creep | None = None
    untreated_creep: Creep | None = None

    def __repr__(self) -> str:
        return headline(self, "total residual creep lifetime improvement")

    @property
    def total(self) -> float:
        """When primary consolidation ends."""
        return self.treated.final

    @property
    def lifetime(self) -> float:
        """With all creep to the end of the design life."""
        return self.total + (self.treated_creep.final if self.treated_creep else 0.0)

    @property
    def creep(self) -> float:
        """Over the design life, which starts at the handover."""
        if (creep := self.treated_creep) is None:
            return 0.0
        return creep.final - float(creep.at(np.array([self.profile.handover]))[0])

    @property
    def residual(self) -> float:
        """After the handover: what is left of consolidation, and creep."""
        return self.treated.remaining(self.profile.handover) + self.creep

    @property
    def improvement(self) -> float:
        """Untreated over treated settlement."""
        return self.untreated.final / self.total if self.total else 1.0

    @property
    def stress_ratio(self) -> float | None:
        """On a column's head over that on the ground beside it; None if the ground has none."""
        if self.transfer:
            head = self.transfer.head_force / self.transfer.head.grid.head_area
            return head / self.transfer.stress_below if self.transfer.stress_below > 1e-6 else None
        if self.stone and self.stone.soil_stress[0] > 0:
            return float(self.stone.column_stress[0] / self.stone.soil_stress[0])
        return None

    @property
    def improved_zone(self) -> float:
        return float(self.treated.settlements[: len(self.profile.improved)].sum())

    @property
    def below_toes(self) -> float:
        return float(self.treated.settlements[len(self.profile.improved) :].sum())

    def at(self, days: Floats) -> Floats:
        """At each time since loading, with creep until the end of the design life."""
        return self.treated.at(days) + (self.treated_creep.at(days) if self.treated_creep else 0.0)

    def without_columns(self) -> "Settlement":
        """The untreated ground as a result of its own."""
        course, creep = self.untreated, self.untreated_creep
        return Settlement(self.profile, course, course, False, None, None, None, creep, creep)

    def against_depth(self) -> tuple[Floats, Floats, Floats]:
        """Depths from the surface to the firm base, with treated and untreated settlement."""
        depths = np.append(0.0, np.cumsum(self.treated.thickness))
        treated, untreated = (
            np.append(np.cumsum(each.settlements[::-1])[::-1], 0.0)
            for each in (self.treated, self.untreated)
        )
        return depths, treated, untreated


@cached()
def solve_settlement(profile: Profile) -> Settlement:
    """The final state of every slice, its course in time, and creep."""
    ground = Ground(profile)
    final = ground.treated()
    treated, untreated = _course(ground, final), _course(ground, ground.untreated)
    creep, aged = creep_of(ground, final, treated)
    return Settlement(
        profile,
        treated,
        untreated,
        final.yields,
        final.transfer,
        aged,
        final.stone,
        creep,
        creep_of(ground, ground.untreated, untreated)[0],
    )


def _course(ground: Ground, final: Final) -> Course:
    profile, parts, count = ground.profile, ground.parts, ground.count
    water, sinks = profile.water_unit_weight, np.zeros(len(parts))
    conductivity = np.where(column_of(parts, "drained"), np.inf, column_of(parts, "permeability"))
    if final.stone is not None:
        # Han & Ye count the water against the soil's share of the cell alone.
        sinks[:count] = radial_flow(profile) / (1 - profile.replacement)
        conductivity[:count] /= 1 - profile.replacement
    starts = [i for i, p in enumerate(parts) if i in (0, count) or p.layer != parts[i - 1].layer]
    flow = conductivity / water, sinks / water, profile.base_drains
    return Course(final.compression, ground.thickness, final.load, *flow, tuple(starts))
