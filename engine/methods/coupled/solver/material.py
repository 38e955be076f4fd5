"""Material constants, and the critical state relations between stress, volume and strength."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.common.arrays import Floats
from engine.methods.coupled.solver.soil import SOFTENING

__all__ = ["CriticalState", "Elastic", "Material", "invariants", "size_through"]

LEAST_VOLUME = 1.05


def invariants(stress: Floats, friction_angle: float) -> tuple[Floats, Floats, Floats]:
    """p and q in kPa, and M by Borges (2024) Eq. 1, where θ = −30° is triaxial compression."""
    centre = (stress[..., 0] + stress[..., 1]) / 2
    radius = np.hypot(stress[..., 0] - centre, stress[..., 3])
    minor, middle, major = np.sort([centre - radius, stress[..., 2], centre + radius], axis=0)
    x, y = math.sqrt(3) / 2 * (major - minor), middle - (major + minor) / 2
    q = np.hypot(x, y)
    lode = np.where(q > 1e-9, np.arctan2(y, x), -math.pi / 6)
    sin_phi = math.sin(math.radians(friction_angle))
    slope = 3 * sin_phi / (math.sqrt(3) * np.cos(lode) + sin_phi * np.sin(lode))
    return (major + middle + minor) / 3, q, slope


def size_through(stress: Floats, friction_angle: float, shift: float) -> Floats:
    """α of the yield surface that passes through a stress, in kPa."""
    p, q, slope = invariants(stress, friction_angle)
    return (p + shift + (q / slope) ** 2 / (p + shift)) / 2


@dataclass(frozen=True)
class CriticalState:
    """A p-q-θ soil. The slopes λ and κ are of specific volume against ln p′."""

    friction_angle: float
    poisson_ratio: float
    compression_slope: float
    swelling_slope: float
    critical_volume: float
    softening: Literal["none", "at_once", "lagged"]
    attraction: float = 0.0
    """c′/tan φ′ in kPa. It moves the origin of the model as the shift does, but is real."""

    @property
    def constants(self) -> tuple[float, ...]:
        """The row that the stress update reads."""
        sin_phi = math.sin(math.radians(self.friction_angle))
        slopes = self.compression_slope, self.swelling_slope
        return (
            *slopes,
            sin_phi,
            self.poisson_ratio,
            0.0,
            SOFTENING.index(self.softening),
            self.attraction,
        )

    def critical_pressure(self, stress: Floats, size: Floats, shift: float) -> Floats:
        """The shifted mean stress at which shearing at constant volume ends, in kPa."""
        share = self.swelling_slope / self.compression_slope
        p = np.maximum(stress[..., :3].mean(axis=-1) + shift + self.attraction, 1e-9)
        pressure: Floats = p**share * size ** (1 - share)
        return pressure

    def volume(self, stress: Floats, size: Floats, shift: float) -> Floats:
        """Specific volume, by Borges (2024) Eq. 6."""
        drop = self.compression_slope * np.log(self.critical_pressure(stress, size, shift))
        return np.maximum(self.critical_volume - drop, LEAST_VOLUME)

    def strength(self, stress: Floats, size: Floats, shift: float) -> Floats:
        """Shear strength in kPa, by Borges (2024) Eqs. 5-6, with the shift taken off."""
        slope = invariants(stress, self.friction_angle)[2]
        return slope / 2 * np.maximum(self.critical_pressure(stress, size, shift) - shift, 0)

    def stress_level(self, stress: Floats, shift: float) -> Floats:
        """q/Mp: 1 at the critical state, and above it only on the dry side."""
        p, q, slope = invariants(stress, self.friction_angle)
        return q / (slope * np.maximum(p + shift + self.attraction, shift))


@dataclass(frozen=True)
class Elastic:
    """A column or cap that never yields. Its strength enters only slip circles and warnings."""

    modulus: float
    poisson_ratio: float
    shear_strength: float | None = None

    @property
    def constants(self) -> tuple[float, ...]:
        """The row that the stress update reads."""
        return (0.0, 0.0, 0.0, self.poisson_ratio, self.modulus, 0.0, 0.0)

    def stress_level(self, stress: Floats, shift: float) -> Floats:
        """The greatest shear stress in the plane over the strength; 0 if that is unknown."""
        radius = np.hypot((stress[..., 0] - stress[..., 1]) / 2, stress[..., 3])
        level: Floats = radius / (self.shear_strength or math.inf)
        return level


Material = CriticalState | Elastic
