"""Soil properties from cone and standard penetration tests. Stresses are in kPa.

qt is the corrected cone resistance, fs the sleeve friction, and Rf = 100·fs/qt.
docs/ground.md says against what each relation was checked.
"""

import numpy as np
from numpy.typing import ArrayLike

from engine.common.arrays import Floats

__all__ = [
    "behaviour_index",
    "blows_friction_angle",
    "blows_modulus",
    "clean_sand_modulus",
    "constrained_modulus",
    "friction_angle",
    "normalised_blows",
    "organic_class",
    "permeability",
    "pile_resistance",
    "undrained_strength",
    "unit_weight",
]

_ATMOSPHERE = 100.0
_LCPC = {
    # Each class: the qc at which it ends, qc over shaft resistance, its limit, and kc if bored.
    "clay": ((1000, 30, 15, 0.4), (5000, 40, 35, 0.35), (np.inf, 60, 35, 0.45)),
    "silt": ((5000, 60, 35, 0.4), (np.inf, 60, 35, 0.45)),
    "sand": ((5000, 60, 35, 0.4), (12000, 100, 80, 0.4), (np.inf, 150, 120, 0.3)),
}
_BLOWS_MODULUS = {"silt": 400.0, "sand": 700.0, "gravel": 1100.0}


def unit_weight(qt: ArrayLike, friction_ratio: ArrayLike) -> Floats:
    """γ = 19 − 4.12·log(5 MPa/qt)/log(30/Rf), in kN/m³ (Lengkeek et al. 2018). It covers peat."""
    ratio = np.clip(friction_ratio, 0.1, 20)
    weight = 19 - 4.12 * np.log10(np.divide(5000, qt)) / np.log10(30 / ratio)
    return np.asarray(np.clip(weight, 10.5, 22))


def behaviour_index(net: Floats, friction: Floats, effective: Floats) -> Floats:
    """Ic = √((3.47 − log Qtn)² + (log Fr + 1.22)²), from qt − σv0, fs and σ′v0 (Robertson 2009).

    Qtn = (qt − σv0)/pa · min((pa/σ′v0)^n, 1.7), and n = min(0.381·Ic + 0.05·σ′v0/pa − 0.15, 1).
    """
    stress = effective / _ATMOSPHERE
    across = np.log10(100 * friction / net) + 1.22
    index = np.full_like(net, 3.0)
    for _ in range(20):
        exponent = np.minimum(0.381 * index + 0.05 * stress - 0.15, 1)
        normalised = net / _ATMOSPHERE * np.minimum(stress**-exponent, 1.7)
        index = np.hypot(3.47 - np.log10(normalised), across)
    return index


def organic_class(qt: ArrayLike, friction_ratio: ArrayLike) -> Floats:
    """2 for peat, 1 for organic clay, else 0, which Ic alone misses (Lengkeek and Brinkgreve 2022).

    Peat lies under qt/pa = 8·(Rf − 5.2)^0.5, and organic clay under 5.2·(Rf − 2.3)^0.62.
    """
    size = np.divide(qt, _ATMOSPHERE)
    peat = size < 8.0 * np.maximum(np.subtract(friction_ratio, 5.2), 0) ** 0.5
    clay = size < 5.2 * np.maximum(np.subtract(friction_ratio, 2.3), 0) ** 0.62
    return np.where(peat, 2.0, np.where(clay, 1.0, 0.0))


def undrained_strength(net: Floats, cone_factor: float) -> Floats:
    """su = (qt − σv0)/Nkt."""
    return net / cone_factor


def constrained_modulus(
    net: Floats, effective: Floats, index: Floats, limit: float = 14, least: float = 0
) -> Floats:
    """M = αM·(qt − σv0) (Robertson 2009).

    Where Ic > 2.2, or is void, αM = Qt between limits; else αM = 0.0188·10^(0.55·Ic + 1.68).
    """
    coarse = 0.0188 * 10 ** (0.55 * index + 1.68)
    return net * np.where(index <= 2.2, coarse, np.clip(net / effective, least, limit))


def clean_sand_modulus(qc: Floats) -> Floats:
    """M = 4·qc to 10 MPa, 2·qc + 20 MPa to 50 MPa, then 120 MPa (Lunne and Christoffersen 1983)."""
    return np.minimum(np.minimum(4 * qc, 2 * qc + 20e3), 120e3)


def friction_angle(qt: Floats, effective: Floats) -> Floats:
    """The peak φ′ of sand, 17.6 + 11·log(qt/√(pa·σ′v0)) (Kulhawy and Mayne 1990)."""
    return np.asarray(17.6 + 11 * np.log10(qt / np.sqrt(_ATMOSPHERE * effective)))


def permeability(index: float) -> float:
    """In m/day: log k = 0.952 − 3.04·Ic to Ic = 3.27, then −4.52 − 1.37·Ic, with k in m/s.

    Robertson (2010), for Ic from 1 to 4.
    """
    index = min(max(index, 1.0), 4.0)
    return float(86400 * 10 ** (0.952 - 3.04 * index if index <= 3.27 else -4.52 - 1.37 * index))


def pile_resistance(soil: str, qc: float, driven: bool) -> tuple[float, float]:
    """The shaft resistance, and kc of qb = kc·qc, in clay, silt or sand.

    The LCPC method (Bustamante and Gianeselli 1982), for plain bored and driven concrete piles.
    """
    ratio, limit, toe = next(row[1:] for row in _LCPC[soil] if qc < row[0])
    return min(qc / ratio, limit), round(toe + 0.1 * driven, 2)


def normalised_blows(blows: Floats, effective: Floats) -> Floats:
    """(N1)60 = N60·√(pa/σ′v0), the factor being at most 1.7 (Liao and Whitman 1986)."""
    return blows * np.minimum(np.sqrt(_ATMOSPHERE / effective), 1.7)


def blows_friction_angle(normalised: float) -> float:
    """φ′ = 27.1 + 0.3·N − 0.00054·N², for (N1)60 up to 60 (Peck, Hanson and Thornburn 1974)."""
    blows = min(normalised, 60)
    return 27.1 + 0.3 * blows - 0.00054 * blows**2


def blows_modulus(normalised: float, soil: str) -> float:
    """Young's modulus of silt, sand or gravel, for (N1)60 up to 60 (AASHTO 1997)."""
    return _BLOWS_MODULUS[soil] * min(normalised, 60)
