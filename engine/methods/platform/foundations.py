"""Winkler, Pasternak and Kerr ground (Ghosh 2017, Eqs. 5-6 and 47-49).

Each turns the beam's equations, w'' = −M/D + (q − p)/C and M'' = q − p, into
a'' = S·a + g·p for the state a = (w, M), or (w, M, wl) on Kerr ground.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.inputs.ground import Soil, constrained

__all__ = ["Foundation", "Kerr", "Pasternak", "kerr_ground", "pasternak_ground", "winkler_ground"]


@dataclass(frozen=True)
class Pasternak:
    """q = k·w − G·w'', with k in kN/m³ and G in kN/m. With no shear layer it is Winkler's."""

    springs: float
    shear_layer: float = 0.0

    def system(self, bending: float, shear: float) -> tuple[Floats, Floats]:
        k, g, both = self.springs, self.shear_layer, shear + self.shear_layer
        matrix = [[k, -shear / bending], [k * shear, g * shear / bending]]
        return np.array(matrix) / both, np.array([-1, -shear]) / both

    def soil_shear(self, slopes: Floats) -> Floats:
        """The force in the shear layer, in kN/m, from the slopes of the state."""
        return np.asarray(self.shear_layer * slopes[0])


@dataclass(frozen=True)
class Kerr:
    """Two beds of springs (kN/m³) with a shear layer (kN/m) between them, which settles by wl."""

    upper: float
    lower: float
    shear_layer: float

    def system(self, bending: float, shear: float) -> tuple[Floats, Floats]:
        ku, kl, g = self.upper, self.lower, self.shear_layer
        matrix = [
            [ku / shear, -1 / bending, -ku / shear],
            [ku, 0, -ku],
            [-ku / g, 0, (ku + kl) / g],
        ]
        return np.array(matrix), np.array([-1 / shear, -1, 0])

    def soil_shear(self, slopes: Floats) -> Floats:
        """The force in the shear layer, in kN/m, from the slopes of the state."""
        return np.asarray(self.shear_layer * slopes[2])


Foundation = Pasternak | Kerr


def winkler_ground(soil: Soil) -> Pasternak:
    """Horvath's springs (Eq. 48)."""
    return Pasternak(soil.modulus / soil.thickness)


def pasternak_ground(soil: Soil) -> Pasternak:
    """Kerr's constants for a Pasternak layer (Eq. 49)."""
    shear_layer = soil.modulus * soil.thickness / (6 * (1 + soil.poisson_ratio))
    return Pasternak(soil.modulus / soil.thickness, shear_layer)


def kerr_ground(upper: Soil, lower: Soil, decay: float) -> Kerr:
    """Jones and Xenophontos's constants (Eq. 47), with `decay` in 1/m."""
    depth = decay * lower.thickness
    coth, tail = 1 / math.tanh(depth), depth / math.sinh(min(depth, 300)) ** 2
    return Kerr(
        upper=constrained(upper.modulus, upper.poisson_ratio) / upper.thickness,
        lower=constrained(lower.modulus, lower.poisson_ratio) * decay * (coth + tail) / 2,
        shear_layer=lower.modulus * (coth - tail) / (4 * decay * (1 + lower.poisson_ratio)),
    )
