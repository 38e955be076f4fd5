"""The search for the circle with the lowest factor of safety."""

import math
from itertools import product

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import InputError
from engine.methods.coupled.circles.safety import Safety, StressField
from engine.methods.coupled.setup.inputs import CoupledInput

__all__ = ["CircleSearch"]

_GRID = (11, 6, 8)
_STARTS = 3
_ROUNDS = 10
_MOVES = np.array(list(product((0.0, -1.0, 1.0), repeat=3)))


class CircleSearch:
    """A grid over the centre and the depth of a circle, then a pattern search from the best.

    The three are scaled to a unit cube, the height of the centre and the depth logarithmically.
    """

    def __init__(self, given: CoupledInput) -> None:
        section, options = given.section, given.options
        self._section = section
        self._least = min(options.least_circle_depth, section.depth / 2)
        self._greatest = min(options.greatest_circle_depth or np.inf, section.depth * 0.9999)
        self._reach = max(section.height, self._greatest)
        self._grid = np.array(list(product(*(np.linspace(0, 1, n) for n in _GRID))))
        if not self._fits(self._circles(self._grid, section.height)).any():
            raise InputError.at(
                "coupled.least_circle_depth",
                f"no circle {self._least:g} m deep fits in a mesh {section.width:g} m wide; "
                "allowed: a smaller depth, or more ground in coupled.far_field",
            )

    def critical(self, field: StressField, height: float) -> tuple[Safety, str]:
        """The lowest circle under this height of fill, and the limit that it lies on, if any."""
        points = self._grid[np.argsort(self._factors(field, self._grid, height))[:_STARTS]]
        steps = np.tile(0.5 / (np.array(_GRID) - 1), (_STARTS, 1))
        each = np.arange(_STARTS)
        for _ in range(_ROUNDS):
            around = np.clip(points[:, None] + _MOVES * steps[:, None], 0, 1)
            factors = self._factors(field, around.reshape(-1, 3), height).reshape(_STARTS, -1)
            chosen = factors.argmin(axis=1)
            points = around[each, chosen]
            steps[chosen == 0] /= 2
        best = points[factors[each, chosen].argmin()]
        xc, yc, r = self._circles(best[None], height)[0].tolist()
        return field.on((xc, yc, r)), self._limit(best, xc + math.sqrt(r**2 - yc**2))

    def _circles(self, points: Floats, height: float) -> Floats:
        section = self._section
        first, last = max(section.crest - self._reach / 2, 0), section.toe + section.height
        highest = 2 * (section.toe - section.crest + self._reach) + height
        yc = height * (highest / height) ** points[:, 1]
        depth = self._least * (self._greatest / self._least) ** points[:, 2]
        return np.column_stack([first + (last - first) * points[:, 0], yc, yc + depth])

    def _fits(self, circles: Floats) -> Floats:
        """Whether each circle starts under the fill and comes out within the mesh."""
        xc, yc, r = circles.T
        half = np.sqrt(r**2 - yc**2)
        fits: Floats = (xc - half < self._section.toe) & (xc + half <= self._section.width)
        return fits

    def _factors(self, field: StressField, points: Floats, height: float) -> Floats:
        circles = self._circles(points, height)
        fits, factors = self._fits(circles), np.full(len(points), np.inf)
        factors[np.flatnonzero(fits)] = field.factors(circles[np.flatnonzero(fits)])
        return factors

    def _limit(self, point: Floats, exit_at: float) -> str:
        if point[2] < 0.005:
            return f"the least depth searched, {self._least:.3g} m"
        if point[2] > 0.995 and self._greatest < 0.999 * self._section.depth:
            return f"the greatest depth searched, {self._greatest:.3g} m"
        if exit_at > 0.99 * self._section.width:
            return "the far edge of the mesh"
        if point[0] in (0, 1) or point[1] == 1:
            return "the edge of the region searched for centres"
        return ""
