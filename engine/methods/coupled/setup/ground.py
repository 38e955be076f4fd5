"""The state of the ground before construction."""

import math
from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.methods.coupled.solver.material import CriticalState, invariants, size_through
from engine.soil.state import buoyed

__all__ = ["CoupledLayer", "Site", "StrengthProfile", "StressHistory"]


@dataclass(frozen=True)
class Site:
    """What the layers have in common. Depths are in m and stresses in kPa."""

    water_depth: float
    water_unit_weight: float
    crust_pressure: float
    crust_depth: float
    shift: float


@dataclass(frozen=True)
class StressHistory:
    """A preconsolidation pressure of ratio·σ′v0 + margin."""

    ratio: float
    margin: float


@dataclass(frozen=True)
class StrengthProfile:
    """A yield surface sized to give this undrained strength, from the top of the layer down."""

    at_top: float
    gradient: float


@dataclass(frozen=True)
class CoupledLayer:
    """One ground layer. Its methods take depths below the column heads."""

    site: Site
    top: float
    bottom: float
    overburden: float
    """The total vertical stress at its top."""
    unit_weight: float
    material: CriticalState
    earth_pressure_coefficient: float
    history: StressHistory | StrengthProfile
    uniform_volume: float | None
    """The specific volume throughout the layer; None where it follows from Γ by Eq. 6."""
    permeability: tuple[float, float]
    """Horizontal and vertical, in m/day; zero for a layer that drains at once."""

    def stress(self, depth: Floats) -> Floats:
        """Effective stress at rest. There is no suction above the water table."""
        total = self.overburden + self.unit_weight * (depth - self.top)
        vertical = buoyed(total, depth, self.site.water_depth, self.site.water_unit_weight)
        return _at_rest(vertical, self.earth_pressure_coefficient)

    def size(self, depth: Floats) -> Floats:
        """α of the yield surface, which at least passes through the stress at rest."""
        stress, soil, shift = self.stress(depth), self.material, self.site.shift
        if isinstance(self.history, StressHistory):
            crust = self.site.crust_pressure * np.maximum(1 - depth / self.site.crust_depth, 0)
            past = self.history.ratio * stress[..., 1] + self.history.margin + crust
            size = size_through(_at_rest(past, self.normal_coefficient), soil.friction_angle, shift)
        else:
            strength = self.history.at_top + self.history.gradient * (depth - self.top)
            critical = 2 * strength / self.critical_slope + shift
            share = soil.swelling_slope / soil.compression_slope
            p = stress[..., :3].mean(axis=-1) + shift
            size = p * np.minimum((critical / p) ** min(1 / (1 - share), 20), 1e4)
        return np.maximum(size, size_through(stress, soil.friction_angle, shift))

    def volume(self, depth: Floats) -> Floats:
        """Specific volume."""
        if self.uniform_volume is not None:
            return np.full_like(depth, self.uniform_volume)
        return self.material.volume(self.stress(depth), self.size(depth), self.site.shift)

    def undrained_strength(self, depth: Floats) -> Floats:
        """The model's strength in plane strain, where associated flow ends at M in compression."""
        shift = self.site.shift
        critical = self.material.critical_pressure(self.stress(depth), self.size(depth), shift)
        return self.critical_slope / 2 * np.maximum(critical - shift, 0)

    def preconsolidation(self, depth: Floats) -> Floats:
        """The vertical stress under which one-dimensional loading would leave this α."""
        p, q, slope = invariants(
            _at_rest(np.ones(1), self.normal_coefficient), self.material.friction_angle
        )
        size, shift = self.size(depth), self.site.shift
        a, b = p**2 + (q / slope) ** 2, p * (size - shift)
        pressure: Floats = (b + np.sqrt(b**2 + a * shift * (2 * size - shift))) / a
        return pressure

    @property
    def normal_coefficient(self) -> float:
        """K0 when normally consolidated (Jaky)."""
        return 1 - math.sin(math.radians(self.material.friction_angle))

    @property
    def critical_slope(self) -> float:
        """M in triaxial compression."""
        return 6 * (1 - self.normal_coefficient) / (2 + self.normal_coefficient)


def _at_rest(vertical: Floats, coefficient: float) -> Floats:
    return np.multiply.outer(vertical, [coefficient, 1, coefficient, 0], dtype=np.float64)
