"""The classical formulas of settlement and its rate."""

import math

import numpy as np
from numpy.typing import ArrayLike

from engine.common.arrays import Floats
from engine.guidelines.earth import passive_coefficient

__all__ = [
    "drain_factor",
    "embankment_influence",
    "estimated_concentration",
    "priebe_factor",
    "smear_factor",
    "stiffening",
    "terzaghi_degree",
]

_ROOTS = np.pi * (np.arange(6) + 0.5)


def embankment_influence(
    half_crest: ArrayLike, slope_width: ArrayLike, depth: ArrayLike, offset: ArrayLike = 0.0
) -> Floats:
    """Stress over the load at the crest, at an offset from the centre, in an elastic half-space.

    Osterberg's chart in closed form; with no slope it is that of a uniform strip.
    """
    if not np.count_nonzero(offset):
        return 2 * _half_influence(half_crest, slope_width, depth)
    left, right = np.add(half_crest, offset), np.subtract(half_crest, offset)
    return _half_influence(left, slope_width, depth) + _half_influence(right, slope_width, depth)


def _half_influence(edge: ArrayLike, slope_width: ArrayLike, depth: ArrayLike) -> Floats:
    """Of the load on one side of a vertical, whose crest ends so far from it."""
    crest = np.arctan2(edge, depth)
    if not np.count_nonzero(slope_width):
        return np.asarray((crest + np.sin(2 * crest) / 2) / math.pi)
    toe = np.add(edge, slope_width)
    return np.asarray((toe * np.arctan2(toe, depth) - edge * crest) / slope_width / math.pi)


def priebe_factor(replacement: float, stone_friction_angle: float, poisson_ratio: float) -> float:
    """Priebe's basic factor n0: untreated over treated settlement, for columns on a firm base."""
    f = (1 - poisson_ratio) * (1 - replacement) / (1 - 2 * poisson_ratio + replacement)
    active = 1 / passive_coefficient(stone_friction_angle)
    return 1 + replacement * ((0.5 + f) / (active * f) - 1)


def estimated_concentration(column_modulus: float, soil_modulus: float) -> float:
    """A stone column's steady stress concentration ratio, from 1 to 5."""
    return min(5.0, max(1.0, 1 + 0.217 * (column_modulus / soil_modulus - 1)))


def stiffening(replacement: float, concentration: float) -> float:
    """The factor by which columns raise the coefficient of consolidation (Han & Ye 2001)."""
    return 1 + concentration * replacement / (1 - replacement)


def drain_factor(replacement: float) -> float:
    """Barron's F(N) for an ideal drain, with N² = 1/replacement."""
    return -math.log(replacement) / (2 * (1 - replacement)) - (3 - replacement) / 4


def smear_factor(spacing_ratio: float, smear_ratio: float, permeability_ratio: float) -> float:
    """Hansbo's μ for n = De/d, s = ds/d and κ = kh/ks. Without smear it is Barron's F(n)."""
    n, s, kappa = spacing_ratio, min(smear_ratio, spacing_ratio), permeability_ratio
    main = n**2 * (math.log(n / s) + kappa * math.log(s) - 0.75)
    rest = s**2 * (1 - s**2 / (4 * n**2)) + kappa * ((s**4 - 1) / (4 * n**2) - s**2 + 1)
    return (main + rest) / (n**2 - 1)


def terzaghi_degree(time_factor: Floats) -> Floats:
    """The mean degree of consolidation under a uniform load."""
    series = 1 - np.exp(-np.multiply.outer(time_factor, _ROOTS**2)) @ (2 / _ROOTS**2)
    return np.where(time_factor < 0.05, 2 * np.sqrt(time_factor / np.pi), series)
