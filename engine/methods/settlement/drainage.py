"""Flow to band drains and stone columns, with smear and well resistance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.design import Design
from engine.methods.settlement.formulas import smear_factor
from engine.methods.settlement.sublayers import Sublayer, column_of

__all__ = ["Well", "wells_of"]


@dataclass(frozen=True)
class Well:
    """One drain and the soil that it serves. Units are m and days."""

    kind: str
    """`band` or `stone`."""
    area: float
    diameter: float
    length: float
    discharge: float
    smear_ratio: float
    smear_permeability_ratio: float

    @property
    def cell_diameter(self) -> float:
        return math.sqrt(4 * self.area / math.pi)

    @property
    def spacing_ratio(self) -> float:
        return self.cell_diameter / self.diameter

    @property
    def factor(self) -> float:
        """Hansbo's μ."""
        return smear_factor(self.spacing_ratio, self.smear_ratio, self.smear_permeability_ratio)

    def resistances(self, parts: Sequence[Sublayer], base_drains: bool) -> tuple[Floats, Floats]:
        """The two terms of R = De²·μ/(8·kh) + A·(z − z1)·(z2 − z)/(2·qw), in m·days.

        z1 and z2 are the drain's nearest outlets. The first term is infinite beneath its tip.
        """
        depths, half = column_of(parts, "depth"), column_of(parts, "thickness") / 2
        reached = depths - half <= self.length + 1e-6
        outlets = reached & (column_of(parts, "drained") > 0)
        above = np.maximum.accumulate(np.where(outlets, depths + half, 0.0))
        base = float(depths[-1] + half[-1])
        lowest = base if base_drains and self.length >= base - 1e-6 else np.inf
        below = np.minimum.accumulate(np.where(outlets, depths - half, lowest)[::-1])[::-1]
        below = np.where(np.isinf(below), 2 * self.length - above, below)
        ring = self.cell_diameter**2 * self.factor / 8 / column_of(parts, "horizontal_permeability")
        along = self.area * np.maximum((depths - above) * (below - depths), 0) / self.discharge / 2
        return np.where(depths < self.length, ring, np.inf), along


def wells_of(design: Design) -> tuple[Well, ...]:
    """Stone whose smear is not given has none."""
    columns, drains, grid, found = design.columns, design.drains, design.grid, []
    if columns.kind == "stone":
        discharge = (columns.permeability or math.inf) * grid.shaft_area
        smear = columns.smear_ratio or 1.0, columns.smear_permeability_ratio or 1.0
        size = grid.cell_area, grid.shaft_diameter, design.improved_depth
        found.append(Well("stone", *size, discharge, *smear))
    if drains.used:
        smear = drains.smear_ratio, drains.smear_permeability_ratio
        size = drains.cell_area, drains.diameter, design.drain_depth
        found.append(Well("band", *size, drains.discharge, *smear))
    return tuple(found)
