"""Primary consolidation of layered ground: m·∂u/∂t = ∂/∂z((k/γw)·∂u/∂z) − flow to the columns.

Each slice keeps its own storage and permeability. Finite volumes turn the equation into a
tridiagonal eigenproblem, which is exact in time.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import dpteqr
from scipy.optimize import brentq

from engine.arrays import Floats
from engine.errors import AnalysisError
from engine.headline import headline

__all__ = ["Course"]

_AT_ONCE = 1e-9
"""The time scale of a free-draining layer, in days."""
_LEAST_STORAGE = 1e-12


@dataclass(frozen=True)
class Course:
    """One value for each slice from the surface down, in m, kPa and days."""

    settlements: Floats
    thickness: Floats
    load: Floats
    """The excess pore pressure at the moment of loading."""
    conductivity: Floats
    """k/γw; infinite for a slice that drains at once."""
    sinks: Floats
    """The rate of strain by radial flow, for each kPa of excess pressure."""
    base_drains: bool
    starts: tuple[int, ...] = (0,)
    """The first slice of each stratum: a layer, or its part beside or beneath the columns."""

    def __repr__(self) -> str:
        return headline(self, "final")

    @property
    def final(self) -> float:
        return float(self.settlements.sum())

    @property
    def storage(self) -> Floats:
        """The final strain over the load."""
        compliance = self.settlements / (self.thickness * np.maximum(self.load, 1e-300))
        return np.asarray(np.maximum(compliance, _LEAST_STORAGE))

    @property
    def radial_rates(self) -> Floats:
        """In Ur = 1 − exp(−rate·t), if a slice drained only to the columns."""
        return self.sinks / self.storage

    @property
    def time_scales(self) -> Floats:
        """Hdr²/cv, with each slice's own cv and the path between the faces that drain it."""
        paths: list[float] = []
        for _, group in groupby(np.isinf(self.conductivity)):
            end = len(paths) + len(list(group))
            faces = 2 if self.base_drains or end < len(self.thickness) else 1
            paths += [self.thickness[len(paths) : end].sum() / faces] * (end - len(paths))
        return np.asarray(np.maximum(np.square(paths) * self.storage / self.conductivity, _AT_ONCE))

    def at(self, days: Floats) -> Floats:
        """The settlement at each time since loading."""
        rates, amplitudes = self._modes
        return np.asarray(-np.expm1(-np.multiply.outer(days, rates)) @ amplitudes.sum(axis=0))

    def degrees(self, days: Floats) -> Floats:
        """The degree of consolidation at each time, of each stratum."""
        rates, amplitudes = self._modes
        reached = -np.expm1(-np.multiply.outer(days, rates)) @ amplitudes.T
        return np.asarray(np.clip(reached / np.maximum(amplitudes.sum(axis=1), 1e-300), 0, 1))

    def degree(self, days: float) -> float:
        """The share of the final settlement that has come."""
        if not self.final:
            return 1.0
        return min(max(float(self.at(np.array([days]))[0]) / self.final, 0.0), 1.0)

    def remaining(self, days: float) -> float:
        """The settlement still to come, in m."""
        return self.final * (1 - self.degree(days))

    def time_to(self, degree: float) -> float:
        """The days until a degree of consolidation below 1 is reached."""
        rates, amplitudes = self._modes
        shares = amplitudes.sum(axis=0)
        left = (1 - degree) * shares.sum()

        def excess(log_days: float) -> float:
            return float(np.exp(-math.exp(log_days) * rates) @ shares - left)

        if left <= 0 or excess(math.log(1e-6)) <= 0:
            return 0.0
        return math.exp(brentq(excess, math.log(1e-6), math.log(800 / rates.min())))

    @cached_property
    def _modes(self) -> tuple[Floats, Floats]:
        """Each mode's rate of decay, and its share of each stratum's settlement."""
        slow = np.isfinite(self.conductivity)
        rates, shares = np.array([1 / _AT_ONCE]), np.where(slow, 0.0, self.settlements)[:, None]
        if slow.any():
            root = np.sqrt(self.storage * self.thickness)[slow]
            found, vectors = self._eigen(slow, root)
            modes = np.zeros((len(slow), len(found)))
            modes[slow] = root[:, None] * vectors * ((self.settlements[slow] / root) @ vectors)
            rates, shares = np.append(rates, found), np.hstack([shares, modes])
        return rates, np.add.reduceat(shares, self.starts)

    def _eigen(self, slow: NDArray[np.bool_], root: Floats) -> tuple[Floats, Floats]:
        """LAPACK's pteqr keeps the slow modes accurate beside ones that are 10²⁰ times faster."""
        half = self.thickness / (2 * self.conductivity)
        resistance = np.append(0.0, half) + np.append(half, 0.0 if self.base_drains else np.inf)
        faces = 1 / np.maximum(resistance, 1e-300)
        diagonal = (faces[:-1] + faces[1:] + self.sinks * self.thickness)[slow] / root**2
        if len(root) == 1:
            return diagonal, np.ones((1, 1))
        between = np.where(np.append(slow[1:], False), faces[1:], 0.0)[slow][:-1]
        rates, _, vectors, failed = dpteqr(
            diagonal * (1 + 2e-15),
            -between / (root[:-1] * root[1:]),
            np.eye(len(root)),
            compute_z=2,
        )
        if failed:
            raise AnalysisError("The course of consolidation could not be found.")
        return rates, vectors
