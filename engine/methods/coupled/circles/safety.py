"""The factor of safety on a circle, from the element stresses (Borges 2024, Eqs. 3-4)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.common.arrays import Floats
from engine.methods.coupled.circles.arcs import sums_along

__all__ = ["HIGHEST_FACTOR", "Circle", "Cut", "Safety", "SheetForces", "StressField"]

HIGHEST_FACTOR = 100.0
"""Reported where next to nothing drives a circle."""

Circle = tuple[float, float, float]
"""xc, yc and r in m, from the centre line and the level of the column heads."""


class Cut(NamedTuple):
    """Where a circle crosses a geosynthetic. Forces are in kN/m."""

    sheet: int
    """Counted from 1."""
    x: float
    angle: float
    """θ, between the sheet and the circle, in degrees."""
    tension: float
    """Ta. Negative at the front of the sliding mass, where it holds nothing back."""
    strength: float | None
    pull_out: float
    resistance: float
    """Tr."""
    lever: float
    """cos(cr·θ)."""


@dataclass(frozen=True)
class Safety:
    """The sums on one circle, in kN/m, as in the paper's Tables 3, 4 and 7."""

    circle: Circle
    acting_foundation: float
    acting_fill: float
    resisting_foundation: float
    resisting_fill: float
    cuts: tuple[Cut, ...]

    @property
    def acting_sheets(self) -> float:
        return math.fsum(cut.tension * cut.lever for cut in self.cuts)

    @property
    def resisting_sheets(self) -> float:
        return math.fsum(cut.resistance * cut.lever for cut in self.cuts)

    @property
    def acting(self) -> float:
        return self.acting_foundation + self.acting_fill + self.acting_sheets

    @property
    def resisting(self) -> float:
        return self.resisting_foundation + self.resisting_fill + self.resisting_sheets

    @property
    def factor_of_safety(self) -> float:
        return float(_ratio(np.array(self.resisting), np.array(self.acting)))

    @property
    def depth(self) -> float:
        """Of the circle's lowest point, in m."""
        return self.circle[2] - self.circle[1]


@dataclass(frozen=True, eq=False)
class SheetForces:
    """The forces along one geosynthetic, in kN/m. A sheet not yet covered has none."""

    level: float
    strength: float | None
    x: Floats
    """The Gauss points of the bars."""
    tension: Floats
    joints: Floats
    """The ends of the bars."""
    movement: Floats
    """Outwards at each joint, in m."""
    pull_out: Floats
    """The friction on both faces from each joint to the end of the sheet."""


@dataclass(frozen=True, eq=False)
class StressField:
    """What a slip circle needs to know about one stage."""

    corners: Floats
    values: Floats
    """σy − σx, τxy and the shear strength at each element's corners, in kPa."""
    sheets: tuple[SheetForces, ...]
    orientation: float

    def factors(self, circles: Floats) -> Floats:
        """Eq. 3 for rows of xc, yc and r."""
        sums = sums_along(circles, self.corners, self.values)
        acting, resisting = sums[:, :2].sum(axis=1), sums[:, 2:].sum(axis=1)
        for _, crossed, (_, _, tension, _, resistance, lever) in self._crossings(circles):
            acting += crossed * tension * lever
            resisting += crossed * resistance * lever
        return _ratio(resisting, acting)

    def on(self, circle: Circle) -> Safety:
        """The sums on one circle."""
        circles, cuts = np.array([circle], dtype=float), []
        for index, crossed, values in self._crossings(circles):
            if crossed[0]:
                x, angle, tension, *rest = values[:, 0].tolist()
                cuts.append(Cut(index + 1, x, angle, tension, self.sheets[index].strength, *rest))
        a, b, c, d = sums_along(circles, self.corners, self.values)[0].tolist()
        return Safety(circle, a, b, c, d, tuple(cuts))

    def _crossings(self, circles: Floats) -> Iterator[tuple[int, Floats, Floats]]:
        """For the back and the front of each sheet: which circles cut it, and the values there."""
        xc, yc, r = circles.T
        for index, sheet in enumerate(self.sheets):
            angle = np.arccos(np.clip((yc - sheet.level) / r, -1, 1))
            for side in (-1, 1):
                x = xc + side * r * np.sin(angle)
                tension = np.interp(np.abs(x), sheet.x, sheet.tension)
                pull_out = np.interp(np.abs(x), sheet.joints, sheet.pull_out)
                resistance = np.minimum(sheet.strength or tension, pull_out) * (side < 0)
                lever = np.cos(self.orientation * angle)
                crossed = (
                    (np.abs(x) < sheet.joints[-1])
                    & (np.abs(yc - sheet.level) < r)
                    & (sheet.pull_out[0] > 0)
                )
                values = [x, np.degrees(angle), -side * tension, pull_out, resistance, lever]
                yield index, crossed, np.array(values)


def _ratio(resisting: Floats, acting: Floats) -> Floats:
    driven = acting * HIGHEST_FACTOR > resisting
    return np.where(driven, resisting / np.where(driven, acting, 1), HIGHEST_FACTOR)
