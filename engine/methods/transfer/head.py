"""Above the heads: what fill and sheet leave on the ground as it sinks between them."""

import math
from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.design import Design, Grid
from engine.guidelines.catalogue.fhwa import arched_stress
from engine.guidelines.cell import Cell
from engine.guidelines.membrane import parabola_load
from engine.methods.arching.cell import cell_of

__all__ = ["Arching", "Head"]

_HEIGHTS = 32


@dataclass(frozen=True)
class Arching:
    """The least stress that the fill can leave between the heads as it rises, in kPa."""

    heights: tuple[float, ...]
    limits: tuple[float, ...]
    traffic: float
    """What the lasting surcharge adds on the finished fill."""

    @classmethod
    def of(cls, cell: Cell, design: Design) -> "Arching":
        programme, fill = design.programme, design.embankment
        heights = {0.0, fill.height, programme.greatest_height}
        if design.stages:
            heights.update(np.linspace(0, programme.greatest_height, _HEIGHTS).tolist())
        limits = {height: arched_stress(cell, height, 0.0) for height in sorted(heights)}
        loaded = arched_stress(cell, fill.height, fill.lasting_share * fill.surcharge)
        return cls(tuple(limits), tuple(limits.values()), loaded - limits[fill.height])

    def limit(self, height: Floats | float, arrived: Floats | float) -> Floats:
        """Under so much fill, and that share of the lasting surcharge."""
        return np.asarray(np.interp(height, self.heights, self.limits) + arrived * self.traffic)


@dataclass(frozen=True)
class Head:
    """Stresses are means between the heads, in kPa. A sag is the soil's settlement past a head."""

    grid: Grid
    applied_stress: float
    arching_limit: float
    """The least stress that the fill can leave: FHWA's adapted Terzaghi value."""
    fill_modulus: float
    fill_poisson_ratio: float
    stiffness: float
    """Of all sheets together in their softer direction, in kN/m."""
    clear_span: float

    @classmethod
    def from_design(cls, design: Design) -> "Head":
        return cls.of(cell_of(design), design)

    @classmethod
    def of(cls, cell: Cell, design: Design) -> "Head":
        fill = design.embankment
        return cls(
            cell.grid,
            cell.applied_stress,
            min(arched_stress(cell, cell.height, cell.surcharge), cell.applied_stress),
            fill.modulus,
            fill.poisson_ratio,
            min(cell.stiffness_across, cell.stiffness_along),
            cell.clear_span,
        )

    @property
    def compliance(self) -> float:
        """The sag for each kPa that arches, in m: the head is a rigid punch in elastic fill."""
        punch = math.pi * self.grid.head_diameter * (1 - self.fill_poisson_ratio**2)
        return punch / (4 * self.fill_modulus * self.grid.coverage)

    def from_fill(self, sag: float) -> float:
        return max(self.arching_limit, self.applied_stress - sag / self.compliance)

    def strain(self, sag: float) -> float:
        """Of the sheet, as a parabola."""
        return 8 / 3 * (sag / self.clear_span) ** 2

    def hung(self, sag: float) -> float:
        """What the sheet carries to the heads."""
        force = parabola_load(sag, self.clear_span, self.stiffness)
        return math.copysign(force, sag) * self.grid.head_perimeter / self.grid.soil_area

    def on_ground(self, sag: float) -> tuple[float, float]:
        """The stress left on the ground, and how fast it falls with the sag, in kPa/m."""
        above, hung = self.from_fill(sag), self.hung(sag)
        arching = 1 / self.compliance if above > self.arching_limit else 0.0
        hanging = sag and hung / sag * (2 + 1 / (1 + 6 * self.strain(sag)))
        return above - hung, arching + hanging
