"""Fill, geosynthetic and ground made to agree on one settled volume (Zhao Eqs. 23-27)."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.common.errors import NotApplicable
from engine.common.headline import headline
from engine.methods.unit_cell.cell import UnitCell
from engine.methods.unit_cell.fill import differential_settlement, drag_rate, fill_stresses
from engine.methods.unit_cell.ground import Bowl, marching_compliance

__all__ = ["UnitCellResult", "solve_marching", "solve_unit_cell"]

_LARGEST_EXPONENT = 60
"""Long before k·he reaches this, the column has drawn the whole load; it keeps exp() finite."""


@dataclass(frozen=True)
class UnitCellResult:
    """Stresses in kPa, lengths in m, tension in kN/m."""

    bowl: Bowl
    equal_settlement_height: float
    complete: bool
    """False if the equal settlement plane would lie above the crest."""
    amplitude: float
    """α(0), the size of the bowl at the surface."""
    column_stress_above: float
    """On top of the geosynthetic, as is the next."""
    soil_stress_above: float
    column_stress: float
    """Beneath the geosynthetic, as is the next."""
    soil_stress: float
    tension: float
    """What the bowl's slope stretches into the sheet. Never a design tension."""

    def __repr__(self) -> str:
        return headline(self, "column_stress soil_stress equal_settlement_height tension")

    @property
    def cell(self) -> UnitCell:
        return self.bowl.cell

    @property
    def stress_ratio(self) -> float:
        return self.column_stress / self.soil_stress

    @property
    def stress_ratio_above(self) -> float | None:
        """None where the soil above the sheet carries nothing."""
        loaded = self.soil_stress_above > 0
        return self.column_stress_above / self.soil_stress_above if loaded else None

    @property
    def plane_ratio(self) -> float:
        """The equal settlement plane's height over the clear spacing."""
        return self.equal_settlement_height / (self.cell.cell_diameter - self.cell.head_diameter)

    @property
    def efficacy(self) -> float:
        """The share of the load that arches directly onto the head."""
        return self.column_stress_above * self.cell.coverage / self.cell.applied_stress

    @property
    def stress_reduction_ratio(self) -> float:
        return self.soil_stress_above / self.cell.applied_stress

    @property
    def differential_settlement(self) -> float:
        """The soil's mean settlement relative to the column head."""
        return self.amplitude * self.bowl.mean

    @property
    def crest_differential(self) -> float:
        """The part of that which an incomplete arch lets through to the crest."""
        if self.complete:
            return 0.0
        return self.differential_settlement - differential_settlement(self.cell, self.cell.height)

    @property
    def column_settlement(self) -> float:
        return self.bowl.column_shortening(self.amplitude, self.column_stress)

    def fill_profile(self, points: int = 25) -> tuple[Floats, Floats, Floats]:
        """Levels from the crest down to the heads, with the stress over column and over soil."""
        plane = self.equal_settlement_height
        levels = np.append(self.cell.height, np.linspace(plane, 0, points))
        inner, outer = np.transpose([fill_stresses(self.cell, plane, z) for z in levels])
        return levels, inner, outer

    def ground_profile(
        self, deepest: float, points: int = 25
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """Depths, with the stress added in the column, in the soil on average and at its edge."""
        depth = deepest * np.linspace(0, 1, points) ** 2
        column, edge = self.bowl.stress_gains(self.amplitude, depth)
        mean = self.soil_stress - column * self.cell.coverage / (1 - self.cell.coverage)
        return depth, self.column_stress + column, mean, self.soil_stress + edge

    def settlement_profile(self, points: int = 25) -> tuple[Floats, Floats]:
        """Radii from the column's axis to the cell's edge, with the settlement there."""
        ratio = np.append(0, np.linspace(1, self.cell.diameter_ratio, points))
        relative = self.amplitude * self.bowl.shape(np.maximum(ratio, 1))
        return ratio * self.cell.head_diameter / 2, self.column_settlement + relative


@cached()
def solve_unit_cell(cell: UnitCell) -> UnitCellResult | NotApplicable:
    """The closed form, with displacement accumulated from the rigid base."""
    bowl = Bowl.around(cell)
    return _close(bowl, bowl.compliance)


def solve_marching(cell: UnitCell, elements: int, rings: int) -> UnitCellResult | NotApplicable:
    """The paper's printed scheme, for comparison only: its answer follows `elements`."""
    bowl = Bowl.around(cell)
    return _close(bowl, marching_compliance(bowl, elements, rings))


def _close(bowl: Bowl, compliance: float) -> UnitCellResult | NotApplicable:
    cell, mean = bowl.cell, bowl.mean
    if cell.column_modulus <= cell.soil_modulus * (1 + 1e-9):
        return NotApplicable(
            f"The column ({cell.column_modulus:.4g} kPa over its head) is no stiffer than the soil "
            f"({cell.soil_modulus:.4g} kPa), so no load arches onto it."
        )

    def mismatch(plane: float, amplitude: float) -> float:
        column, soil, _ = _beneath_sheet(bowl, plane, amplitude)
        return amplitude - compliance * (soil / cell.soil_modulus - column / cell.column_modulus)

    def closed(plane: float) -> float:
        return mismatch(plane, differential_settlement(cell, plane) / mean)

    plane = min(cell.height, _LARGEST_EXPONENT / drag_rate(cell))
    if complete := closed(plane) >= 0:
        plane = brentq(closed, 0, plane, xtol=1e-15, maxiter=500)
        amplitude = differential_settlement(cell, plane) / mean
    else:
        unreinforced = -mismatch(plane, 0) * (1 + 1e-9)
        amplitude = brentq(lambda a: mismatch(plane, a), 0, unreinforced, xtol=1e-18, maxiter=500)
    column, _, tension = _beneath_sheet(bowl, plane, amplitude)
    # Taken from compatibility: by subtraction, a very small soil stress could round below zero.
    soil = cell.soil_modulus * (amplitude / compliance + column / cell.column_modulus)
    above = fill_stresses(cell, plane)
    return UnitCellResult(bowl, plane, complete, amplitude, *above, column, soil, tension)


def _beneath_sheet(bowl: Bowl, plane: float, amplitude: float) -> tuple[float, float, float]:
    """Column stress, soil stress and tension once the sheet has hung its load on the head."""
    cell = bowl.cell
    slope = 2 * amplitude * (1 - bowl.beta) / cell.head_diameter
    secant = math.hypot(1, slope)
    tension = cell.stiffness * slope**2 / (1 + secant)
    column = fill_stresses(cell, plane)[0] + 4 * tension * slope / secant / cell.head_diameter
    return column, cell.soil_share(cell.applied_stress, column), tension
