"""The state of one cell at one moment."""

from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.common.headline import headline
from engine.methods.transfer.head import Head

__all__ = ["LoadTransfer"]


@dataclass(frozen=True)
class LoadTransfer:
    """Units are m, kN and kPa. Settlements and forces are at `depths`, from head to toe."""

    head: Head
    depths: Floats
    column_settlement: Floats
    soil_settlement: Floats
    """The mean over the soil around the column."""
    force: Floats
    """Axial, in the column, from the embankment alone."""
    shaft_shear: Floats
    """One for each slice; positive where the soil drags the column down."""
    soil_stress: Floats
    """The added effective stress in each slice."""
    cell_load: Floats
    """What column and soil carry together in each slice."""
    buoyancy: float
    """The stress that water takes off the sunken fill."""
    yields: bool
    toe_punches: bool
    sag: float | None = None
    """The geosynthetic's, where the ground may have sunk away from it."""

    def __repr__(self) -> str:
        return headline(self, "crest column_head differential max_force neutral_depth")

    @property
    def column_head(self) -> float:
        return float(self.column_settlement[0])

    @property
    def differential(self) -> float:
        """The sag between the heads: how much more the soil settles there."""
        if self.sag is not None:
            return self.sag
        return float(self.soil_settlement[0] - self.column_settlement[0])

    @property
    def crest(self) -> float:
        """The fill keeps its volume, so its crest sinks by the mean of its base."""
        return self.column_head + (1 - self.head.grid.coverage) * self.differential

    @property
    def stress_above(self) -> float:
        """Between the heads, on top of the sheet."""
        return self.head.from_fill(self.differential)

    @property
    def net_stress(self) -> float:
        """The part of that which the sheet carries."""
        return self.head.hung(self.differential)

    @property
    def stress_below(self) -> float:
        """The part that rests on the ground."""
        return self.stress_above - self.net_stress

    @property
    def strain(self) -> float:
        """Of the sheet."""
        return self.head.strain(self.differential)

    @property
    def tension(self) -> float:
        """In all sheets together, in kN/m."""
        return self.head.stiffness * self.strain

    @property
    def head_force(self) -> float:
        return float(self.force[0])

    @property
    def toe_force(self) -> float:
        return float(self.force[-1])

    @property
    def max_force(self) -> float:
        """The greatest axial force, with the drag of the soil."""
        soil = self.head.grid.cell_area - self.head.grid.shaft_area
        return float(max(self.force.max(), (self.cell_load - soil * self.soil_stress).max()))

    @property
    def drag(self) -> float:
        return self.max_force - self.head_force

    @property
    def neutral_depth(self) -> float:
        """Where the force is greatest, since soil and column settle alike."""
        slip, last = self.soil_settlement - self.column_settlement, len(self.depths) - 1
        peak = int(np.flatnonzero(self.force >= self.force.max() - 1e-9 * self.max_force)[-1])
        upper = peak if slip[peak] > 0 else peak - 1
        if not 0 <= upper < last or not slip[upper] > 0 >= slip[upper + 1]:
            return float(self.depths[peak])
        share = slip[upper] / (slip[upper] - slip[upper + 1])
        return float(self.depths[upper] + share * (self.depths[upper + 1] - self.depths[upper]))
