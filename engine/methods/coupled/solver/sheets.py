"""Geosynthetics as three-noded bars between two frictional interfaces (Borges 2024, Eqs. 8-10).

A sheet and the soil on both its faces share their vertical movement. Horizontally each has its
own, so a segment has twelve unknowns: three each for the bar, the lower face, the upper face
and the settlement. Around an axis a segment is a ring, which is also stretched along its hoop.
"""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import NamedTuple

import numpy as np

from engine.common.arrays import Floats

__all__ = ["BAR_POINTS", "SIMPSON", "Hardening", "Segments", "Sheet", "SheetState"]

BAR_POINTS = np.array([-1.0, 1.0]) / np.sqrt(3)
SIMPSON = np.array([1.0, 4.0, 1.0]) / 6

_SLOPES = np.column_stack([2 * BAR_POINTS - 1, -4 * BAR_POINTS, 2 * BAR_POINTS + 1])
"""Of the shape functions at the Gauss points, for a bar of unit length."""
_SHAPES = np.column_stack(
    [BAR_POINTS * (BAR_POINTS - 1) / 2, 1 - BAR_POINTS**2, BAR_POINTS * (BAR_POINTS + 1) / 2]
)
_SLIP = np.hstack([np.vstack([np.eye(3)] * 2), -np.eye(6), np.zeros((6, 3))])
"""From a segment's unknowns to the slip at the three nodes of each face."""


@dataclass(frozen=True)
class Hardening:
    """Y(h) = c1 + c2·h/(1 + c4·h): Eq. 8 with c3 = c5 = 0, as throughout the paper's Table 5."""

    c1: float
    c2: float
    c4: float

    @classmethod
    def towards(cls, limit: float, first_yield: float, rate: float) -> "Hardening":
        """The curve that starts at a fraction of its limit."""
        return cls(first_yield * limit, (1 - first_yield) * limit * rate, rate)

    @property
    def limit(self) -> float:
        return self.c1 + self.c2 / self.c4


@dataclass(frozen=True)
class Sheet:
    """One geosynthetic. Forces are per metre run; a sheet without `tension` never yields."""

    level: float
    stiffness: float
    tension: Hardening | None
    """Tension in kN/m against plastic strain."""
    interface_stiffness: float
    friction: Hardening
    """tan δ against accumulated slip in m."""


class SheetState(NamedTuple):
    """The history of every segment: at two Gauss points of the bar, and three nodes of a face."""

    strain: Floats
    rotation: Floats
    plastic_strain: Floats
    tension: Floats
    shear: Floats
    plastic_slip: Floats
    hoop_strain: Floats


_NEVER = Hardening(1e12, 1.0, 1.0)


class Segments:
    """The bar and interface elements of all sheets."""

    def __init__(
        self, sheets: Sequence[Sheet], lengths: Floats, membrane: bool, radii: Floats | None = None
    ) -> None:
        """`sheets` has an entry for each segment. `membrane` adds the stretch from sagging.

        With the `radii` of their three nodes, the segments are rings that never yield in the hoop.
        """
        self.lengths = lengths
        self._membrane = float(membrane)
        rows = [
            (
                s.stiffness,
                *astuple(s.tension or _NEVER),
                s.interface_stiffness,
                *astuple(s.friction),
            )
            for s in sheets
        ]
        self._constants = np.array(rows).reshape(-1, 8).T[..., None]
        self._slopes = _SLOPES / lengths[:, None, None]
        self._bar_weights = lengths[:, None] / 2
        self._face_weights = lengths[:, None] * np.tile(SIMPSON, 2)
        self._hoop: Floats | None = None
        if radii is not None:
            at_points = radii @ _SHAPES.T
            self._bar_weights = 2 * np.pi * at_points * self._bar_weights
            self._face_weights *= 2 * np.pi * np.tile(radii, 2)
            self._hoop = _SHAPES / at_points[..., None]

    def unloaded(self) -> SheetState:
        return SheetState(*(np.zeros((len(self.lengths), n)) for n in (2, 2, 2, 2, 6, 6, 2)))

    def respond(
        self, old: SheetState, movement: Floats, normal_stress: Floats
    ) -> tuple[SheetState, Floats, Floats]:
        """The state, nodal forces and tangent matrices after an increment of movement."""
        stiffness, c1, c2, c4 = self._constants[:4]
        turn = self._membrane * (self._slopes @ movement[:, 9:, None])[..., 0]
        rotation = old.rotation + turn
        stretch = (self._slopes @ movement[:, :3, None])[..., 0]
        strain = old.strain + stretch + turn * (old.rotation + turn / 2)
        trial = stiffness * (strain - old.plastic_strain)
        tension, plastic, modulus = _return(trial, stiffness, old.plastic_strain, c1, c2, c4)
        tension, modulus = np.maximum(tension, 0), np.where(trial < -1e-9, 0, modulus)
        forces, matrices = self._bar(rotation, tension, modulus)
        hoop = old.hoop_strain
        if self._hoop is not None:
            hoop = hoop + (self._hoop @ movement[:, :3, None])[..., 0]
            taut = self._bar_weights * stiffness * (hoop >= 0)
            forces[:, :3] += ((taut * hoop)[:, None] @ self._hoop)[:, 0]
            matrices[:, :3, :3] += self._hoop.mT @ (self._hoop * taut[..., None])

        stiffness, c1, c2, c4 = self._constants[4:]
        trial, normal = old.shear + stiffness * (movement @ _SLIP.T), normal_stress[:, None]
        shear, slip, modulus = _return(
            np.abs(trial), stiffness, old.plastic_slip, normal * c1, normal * c2, c4
        )
        shear = np.copysign(shear, trial)
        weights = self._face_weights
        forces += (weights * shear) @ _SLIP
        matrices += (_SLIP.T * (weights * modulus)[:, None]) @ _SLIP
        return SheetState(strain, rotation, plastic, tension, shear, slip, hoop), forces, matrices

    def _bar(self, rotation: Floats, tension: Floats, modulus: Floats) -> tuple[Floats, Floats]:
        weights = self._bar_weights
        rows = np.zeros((len(self.lengths), 2, 12))
        rows[..., :3], rows[..., 9:] = self._slopes, self._slopes * rotation[..., None]
        forces = ((weights * tension)[:, None] @ rows)[:, 0]
        matrices = rows.mT @ (rows * (weights * modulus)[..., None])
        taut = self._membrane * weights * tension
        matrices[:, 9:, 9:] += self._slopes.mT @ (self._slopes * taut[..., None])
        return forces, matrices


def _return(
    trial: Floats, stiffness: Floats, history: Floats, c1: Floats, c2: Floats, c4: Floats
) -> tuple[Floats, Floats, Floats]:
    """Force, hardening parameter and tangent: trial − stiffness·Δh = Y(h + Δh), a quadratic."""
    start = 1 + c4 * history
    excess = np.maximum(trial - c1 - c2 * history / start, 0)
    b = stiffness * start + c2 / start - excess * c4
    root = np.sqrt(b**2 + 4 * stiffness * c4 * excess * start)
    flow = (root - b) / (2 * stiffness * c4)
    slope = c2 / (start + c4 * flow) ** 2
    tangent = np.where(excess > 1e-9, stiffness * slope / (stiffness + slope), stiffness)
    return trial - stiffness * flow, history + flow, tangent
