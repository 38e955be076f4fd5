"""The settlement under the centre line, with and without the columns and drains."""

from dataclasses import dataclass, replace

import numpy as np

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.common.headline import headline
from engine.methods.settlement.creep import Creep
from engine.methods.settlement.primary import PrimaryConsolidation
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.stepping import History, history_of
from engine.methods.settlement.stone import Stone
from engine.methods.settlement.zones import ground_of
from engine.methods.transfer import LoadTransfer

__all__ = ["Settlement", "solve_settlement"]


@dataclass(frozen=True)
class Settlement:
    """Settlements of the crest, in m. Whatever depends on time is stepped when it is first read."""

    profile: Profile
    treated: PrimaryConsolidation
    untreated: PrimaryConsolidation
    """The same ground without columns or drains."""
    columns_yield: bool
    transfer: LoadTransfer | None = None
    """The cell of a stiff column when consolidation ends."""
    stone: Stone | None = None

    def __repr__(self) -> str:
        return headline(self, "total residual creep lifetime improvement")

    @property
    def history(self) -> History:
        """With creep, from the first stage to the end of the design life."""
        return history_of(self.profile)

    @property
    def total(self) -> float:
        """When primary consolidation ends."""
        return self.treated.final

    @property
    def lifetime(self) -> float:
        """The settlement that is checked: the greatest in the design life, and at least `total`."""
        return max(float(self.history.settlement.max()), self.total)

    @property
    def at_handover(self) -> float:
        """Before the surcharge arrives."""
        return self.history.at_handover

    @property
    def residual(self) -> float:
        """From the handover to the end of the design life, with creep and the surcharge."""
        return self.history.residual

    @property
    def by_surcharge(self) -> float:
        """The part of the residual that the lasting surcharge causes."""
        if not self.profile.lasting_share * self.profile.surcharge:
            return 0.0
        without = history_of(replace(self.profile, lasting_share=0.0))
        return max(self.residual - without.residual, 0.0)

    @property
    def creep(self) -> float:
        """The part of the residual that creep causes."""
        before, after = self.treated_creep.at(np.array([self.profile.handover, np.inf]))
        return min(max(float(after - before), 0.0), self.residual)

    @property
    def treated_creep(self) -> Creep:
        return Creep(self.treated)

    @property
    def untreated_creep(self) -> Creep:
        return Creep(self.untreated)

    @property
    def aged(self) -> LoadTransfer | None:
        """The cell at the end of the design life, if it has settled further than `transfer`."""
        if self.transfer and (late := self.history.cell) and late.crest > self.transfer.crest:
            return late
        return self.transfer

    @property
    def greatest_sag(self) -> float:
        """Between stiff columns, at any time."""
        return max(
            float(self.history.sag.max()), self.transfer.differential if self.transfer else 0
        )

    @property
    def greatest_force(self) -> float:
        """In a stiff column at any time, in kN. It takes all of the passing traffic on its cell."""
        if (state := self.transfer) is None:
            return 0.0
        profile, run = self.profile, self.history
        passing = (1 - profile.lasting_share) * profile.surcharge * state.head.grid.cell_area
        in_use = max(float(run.force[run.handover :].max()), state.max_force) + passing
        return max(float(run.force.max()), in_use)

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

    @property
    def toe_movement(self) -> float | None:
        """Outwards, as a guide only (Tavenas, from memory). It says nothing of stiff columns."""
        return None if self.transfer else 0.16 * self.lifetime

    def degree(self, day: float) -> float:
        """Of consolidation under the fill."""
        return self.treated.degree(day)

    def at(self, days: Floats) -> Floats:
        """On each day, with creep, until the end of the design life."""
        return self.history.at(days)

    def without_columns(self) -> "Settlement":
        """The untreated ground, without drains too, as a result of its own."""
        return Settlement(self.untreated.profile, self.untreated, self.untreated, False)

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
    """The final state of every slice under the load that lasts, and its course in time."""
    ground, bare = ground_of(profile.lasting()), profile.untreated()
    treated, final = PrimaryConsolidation.of(ground, profile), ground.final
    untreated = PrimaryConsolidation.of(ground.shared_with(ground.profile.untreated()), bare)
    return Settlement(profile, treated, untreated, final.yields, final.transfer, final.stone)
