"""The geosynthetic between two heads: a parabola, or a cable on springs."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from scipy.optimize import brentq

from engine.common.arrays import Floats
from engine.common.cache import cached

__all__ = ["SHAPES", "LoadShape", "Membrane", "Strip", "cable", "parabola", "parabola_load"]

LoadShape = Literal["triangular", "uniform", "inverse_triangular"]

SHAPES: dict[LoadShape, tuple[float, float]] = {
    "triangular": (2.0, 0.0),
    "uniform": (1.0, 1.0),
    "inverse_triangular": (0.0, 2.0),
}
"""The load at mid-span and at the head, over its mean."""

# Tanh-sinh points on (0, 1): they crowd into the narrow zones that stiff ground makes at both ends.
_STEPS = np.linspace(-2.6, 2.6, 61)
_POINTS = (1 + np.tanh(np.pi / 2 * np.sinh(_STEPS))) / 2
_WEIGHTS = np.cosh(_STEPS) * _POINTS * (1 - _POINTS)
_WEIGHTS /= _WEIGHTS.sum()


@dataclass(frozen=True)
class Strip:
    """A strip under a mean load (kPa), with its stiffness (kN/m) and springs (kN/m³)."""

    span: float
    load: float
    stiffness: float
    springs: float = 0.0
    shape: LoadShape = "uniform"

    def sag_and_slope(self, horizontal: float, x: Floats) -> tuple[Floats, Floats]:
        """z and z' from T_H·z'' − K·z = −q, with x from mid-span and z downwards."""
        h, k = self.span / 2, self.springs
        middle, edge = (self.load * share for share in SHAPES[self.shape])
        rise = (edge - middle) / h
        rate = math.sqrt(k / horizontal)
        if rate * h < 1e-3:
            sag = middle * (h**2 - x**2) / 2 + rise * (h**3 - x**3) / 6
            return sag / horizontal, -(middle * x + rise * x**2 / 2) / horizontal
        fall = math.exp(-rate * h)
        outer, inner = np.exp(-rate * (h - x)), np.exp(-rate * x)
        a, b = edge / (1 + fall**2), rise / (1 + fall**2)
        sag = middle + rise * x - a * (outer + fall * inner) + b / rate * (inner - fall * outer)
        slope = rise - a * rate * (outer - fall * inner) - b * (inner + fall * outer)
        return sag / k, slope / k


@dataclass(frozen=True)
class Membrane:
    """A strip at rest. Tensions are in kN/m and lengths in m."""

    strip: Strip
    horizontal_tension: float
    tension: float
    """The greatest, at the head."""
    strain: float
    sag: float
    """At mid-span."""
    supported_share: float = 0.0
    """The part of the load that rests on the subsoil."""

    def deflected_shape(self, points: int = 21) -> tuple[Floats, Floats]:
        """Distance from mid-span and sag, over the whole span."""
        half = self.strip.span / 2 * np.sin(np.linspace(0, np.pi / 2, points))
        x = np.concatenate([-half[:0:-1], half])
        if not self.horizontal_tension:
            return x, np.zeros_like(x)
        return x, self.strip.sag_and_slope(self.horizontal_tension, np.abs(x))[0]


def parabola(
    end_load: float, span: float, stiffness: float, strain: float | None = None
) -> Membrane | None:
    """T = w·√(1 + 1/(6ε)), for the vertical force w at each head in kN/m.

    The strain is the one given, or else T/J. None if there is neither a strain nor a stiffness.
    """
    strip = Strip(span, 2 * end_load / span, stiffness)
    if strain is None:
        if not stiffness:
            return None
        strain = _compatible_tension(end_load, stiffness) / stiffness
    if not end_load or not strain:
        return Membrane(strip, 0.0, 0.0, 0.0, 0.0)
    horizontal = end_load / math.sqrt(6 * strain)
    sag = span * math.sqrt(3 * strain / 8)
    return Membrane(strip, horizontal, math.hypot(end_load, horizontal), strain, sag)


def parabola_load(sag: float, span: float, stiffness: float) -> float:
    """The vertical force at each head, in kN/m, of a parabola with a given sag."""
    strain = 8 / 3 * (sag / span) ** 2
    return stiffness * strain * math.sqrt(6 * strain / (1 + 6 * strain))


def _compatible_tension(w: float, stiffness: float) -> float:
    """The one positive root of 6T³ − 6w²T − Jw² = 0."""
    if w <= 1e-100:
        return 0.0
    level = stiffness * math.sqrt(3) / (4 * w)
    root = math.cosh(math.acosh(level) / 3) if level > 1 else math.cos(math.acos(level) / 3)
    return 2 * w / math.sqrt(3) * root


@cached(1024)
def cable(strip: Strip) -> Membrane:
    """The tension at which the strip's geometric stretch equals its elastic stretch."""
    if strip.load <= 1e-12:
        return Membrane(strip, 0.0, 0.0, 0.0, 0.0)
    half = strip.span / 2
    x = half * _POINTS
    # Without springs, the slopes are inversely as the tension.
    unit = None if strip.springs else strip.sag_and_slope(1.0, x)[1]

    @cache
    def mismatch(log_tension: float) -> float:
        horizontal = math.exp(log_tension)
        slope = strip.sag_and_slope(horizontal, x)[1] if unit is None else unit / horizontal
        squared = slope * slope
        stretch = float(_WEIGHTS @ (squared / (1 + np.sqrt(1 + squared))))
        return math.log(max(stretch, 1e-300) / (1 + stretch) * strip.stiffness / horizontal)

    # No load shape pulls harder than this, which is a shallow cable with all of it at mid-span.
    top = math.log(strip.stiffness * (strip.load * half) ** 2 / 2) / 3
    depth = next(d for d in (1, 4, 16, 120) if d == 120 or mismatch(top - d) > 0)
    horizontal = math.exp(brentq(mismatch, top - depth, top, xtol=1e-9))
    sag, slope = strip.sag_and_slope(horizontal, np.array([0.0, half]))
    hung = horizontal * abs(float(slope[1]))
    tension = math.hypot(horizontal, hung)
    supported = max(0.0, 1 - hung / (strip.load * half)) if strip.springs else 0.0
    return Membrane(strip, horizontal, tension, tension / strip.stiffness, float(sag[0]), supported)
