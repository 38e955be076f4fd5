"""The ground: Alamgir's settlement bowl around a column that does not slip (Zhao Eqs. 8-22)."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import lambertw

from engine.common.arrays import Floats
from engine.methods.unit_cell.cell import UnitCell

__all__ = ["Bowl", "marching_compliance"]


@dataclass(frozen=True)
class Bowl:
    """Soil settlement relative to the column is α(z)·g(R), with R = 2r/dc."""

    cell: UnitCell
    beta: float

    @classmethod
    def around(cls, cell: UnitCell) -> "Bowl":
        """The bowl with no shear at the cell's edge: β·exp(β(n−1)) = 1 (Eq. 12)."""
        width = cell.diameter_ratio - 1
        return cls(cell, float(lambertw(width).real) / width)

    def shape(self, ratio: Floats) -> Floats:
        """g(R)."""
        return ratio - np.exp(self.beta * (ratio - 1))

    @property
    def edge(self) -> float:
        """g at the cell's edge."""
        return self.cell.diameter_ratio - 1 / self.beta

    @property
    def mean(self) -> float:
        """The mean of g over the area of the ring."""
        n, beta = self.cell.diameter_ratio, self.beta
        exponential = (n / beta - 1 / beta**2) / beta - (1 / beta - 1 / beta**2)
        return ((n**3 - 1) / 3 - exponential) / ((n**2 - 1) / 2)

    @property
    def decay(self) -> float:
        """μ in α'' = μ²·α, in 1/m."""
        cell = self.cell
        transfer = 4 * (1 - self.beta) * cell.soil_modulus / cell.column_modulus + 2 * self.beta
        return (
            math.sqrt(transfer / ((1 + cell.soil_poisson_ratio) * self.edge)) / cell.head_diameter
        )

    @property
    def compliance(self) -> float:
        """α(0) for each unit by which the soil's strain exceeds the column's at the top, in m."""
        return math.tanh(self.decay * self.cell.column_length) / (self.decay * self.edge)

    def stress_gains(self, amplitude: float, depth: Floats) -> tuple[Floats, Floats]:
        """Stress gained from the top down to each depth: in the column, and at the cell's edge."""
        cell, mu, length = self.cell, self.decay, self.cell.column_length
        summed = np.expm1(-mu * depth) * np.expm1(-mu * (2 * length - depth))
        summed *= amplitude / (-mu * math.expm1(-2 * mu * length))
        shear = summed * cell.soil_modulus / (cell.head_diameter**2 * (1 + cell.soil_poisson_ratio))
        return 4 * (1 - self.beta) * shear, -2 * self.beta * shear

    def column_shortening(self, amplitude: float, head_stress: float) -> float:
        """The settlement of the head over a rigid base, in m."""
        cell, mu, length = self.cell, self.decay, self.cell.column_length
        drag = 4 * (1 - self.beta) * cell.soil_modulus * amplitude
        drag /= cell.head_diameter**2 * (1 + cell.soil_poisson_ratio)
        summed = (length / math.tanh(mu * length) - 1 / mu) / mu
        return (head_stress * length + drag * summed) / cell.column_modulus


def marching_compliance(bowl: Bowl, elements: int, rings: int) -> float:
    """`Bowl.compliance` by the printed scheme (Eqs. 15-22), in m.

    Each element shrinks the strain difference by the same ratio, so the march is a geometric
    series. An element's α is proportional to its own height, which is why it has no useful limit.
    """
    cell, beta, n = bowl.cell, bowl.beta, bowl.cell.diameter_ratio
    step, ring = cell.column_length / elements, (n - 1) / rings
    slender = (step / cell.head_diameter) ** 2 / (1 + cell.soil_poisson_ratio)
    b1 = 2 * slender * (1 - beta) * cell.soil_modulus / cell.column_modulus
    b2 = slender * (n - ring) * -math.expm1(-beta * ring) / (ring * (n - ring / 2))
    b3 = n - ring / 2 - math.exp(beta * (n - ring / 2 - 1))
    loss = 2 * (b1 + b2) / (b1 + b2 + b3)
    return step / (b1 + b2 + b3) * (1 - (1 - loss) ** elements) / loss
