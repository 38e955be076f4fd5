"""A solved slip surface."""

import math
from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.methods.stability.kernels.records import Record, Records
from engine.methods.stability.slope.section import Circle, Point, Polyline

__all__ = ["Slip", "polyline_slip", "slip_of"]


@dataclass(frozen=True, slots=True)
class Slip:
    """A circle or a polyline, and its factor of safety. Lengths are in m."""

    surface: Circle | Polyline
    factor_of_safety: float
    entry: Point
    """The upper end of the arc: on the ground, or at the foot of the tension crack."""
    exit: Point
    depth: float
    """The greatest vertical thickness of the sliding mass."""
    bottom: float
    """The lowest elevation of the arc."""

    @property
    def circle(self) -> Circle:
        if isinstance(self.surface, Polyline):
            raise AttributeError("this slip surface is a polyline; read `surface`")
        return self.surface

    def arc(self, points: int = 40) -> tuple[Floats, Floats]:
        """x and y along the surface, from its entry to its exit. A polyline gives its corners."""
        if isinstance(self.surface, Polyline):
            low, high = sorted((self.entry[0], self.exit[0]))
            inner = [point for point in self.surface.points if low < point[0] < high]
            x, y = np.array([self.entry, *inner[:: 1 if low == self.entry[0] else -1], self.exit]).T
            return x, y
        xc, yc, r = self.circle
        first, last = (math.atan2(x - xc, yc - y) for x, y in (self.entry, self.exit))
        angles = first + (last - first) / max(points - 1, 1) * np.arange(points)
        return xc + r * np.sin(angles), yc - r * np.cos(angles)


def slip_of(trial: Record, sign: float) -> Slip:
    """A solved trial in the section's own coordinates."""
    xc, yc, r, factor, upper, lower, bottom, depth = trial.item()[:8]
    ends = [(sign * x, yc - math.sqrt(max(r * r - (x - xc) ** 2, 0))) for x in (upper, lower)]
    return Slip(Circle(sign * xc + 0.0, yc, r), factor, ends[0], ends[1], depth, bottom)


def polyline_slip(trial: Record, line: Records, sign: float) -> Slip:
    """As `slip_of`, for the trial of a line."""
    factor, upper, lower, bottom, depth = trial.item()[3:8]
    ends = [(sign * x, float(np.interp(x, line["x"], line["y"]))) for x in (upper, lower)]
    points = tuple(sorted((sign * x + 0.0, y) for x, y in line.tolist()))
    return Slip(
        Polyline(points, (factor, float(trial["ratio"]))), factor, ends[0], ends[1], depth, bottom
    )
