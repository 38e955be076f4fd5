"""The geometry of one cell, and the lines of its mesh.

x runs from the column's axis, and y upwards from its head, both in m.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.methods.coupled.setup.layout import divided, merged

__all__ = ["CellShape"]

_CORNER = 0.02
"""The size of elements at the head's edge, over the lesser of the gap and the head's diameter."""
_GROWTH = 0.6
"""Elements grow by this share of their distance from that edge, or from the toe."""
_TRIALS = 4001


@dataclass(frozen=True)
class CellShape:
    """Cell, head and shaft are circles of the design's areas; the first three are their radii."""

    radius: float
    head: float
    shaft: float
    height: float
    platform: float
    """The level of the top of the platform."""
    length: float = 0.0
    rigid_head: bool = False
    """As a cap is."""
    sheet_levels: tuple[float, ...] = ()
    refinement: float = 1.0

    @property
    def corner(self) -> float:
        """The size at the edge itself, less what the first element grows over its own length."""
        first = _CORNER * 2 * min(self.radius - self.head, self.head)
        return first * _GROWTH / math.expm1(_GROWTH)

    def radii(self) -> Floats:
        def size(x: Floats) -> Floats:
            at_shaft = self.shaft / 5 + _GROWTH * np.abs(x - self.shaft)
            at_edge = self.corner + _GROWTH * np.abs(x - self.head)
            return np.minimum(np.minimum(at_edge, at_shaft), self.radius / 4) / self.refinement

        return divided(sorted({0.0, self.shaft, self.head, self.radius}), size, _TRIALS)

    def levels(self) -> Floats:
        """In the fill. Elements grow again above the reach of any arch."""

        def size(y: Floats) -> Floats:
            largest = self.radius / 4 + _GROWTH * np.maximum(y - 2.5 * self.radius, 0)
            return np.minimum(self.corner + _GROWTH * y, largest) / self.refinement

        fixed = [0.0, self.height, *self.sheet_levels]
        return divided(merged(fixed, [self.platform], 0.01), size, _TRIALS)

    def depths(self, boundaries: list[float]) -> Floats:
        """In the ground, whose layers have these boundaries."""

        def size(depth: Floats) -> Floats:
            at_toe = self.shaft / 5 + _GROWTH * np.abs(depth - self.length)
            graded = np.minimum(self.corner + _GROWTH * depth, at_toe)
            return np.minimum(graded, boundaries[-1] / 8) / self.refinement

        fixed = merged([0.0, self.length], boundaries[::-1], 1e-3)
        return divided(fixed, size, _TRIALS)
