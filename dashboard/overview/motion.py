"""A mechanism as marks on the section: what moves, and which way."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from dashboard.content.blocks import Label, Line, Shape
from engine.common.arrays import Floats
from engine.methods.stability import Mechanism
from engine.methods.stability.embankment.fill import Fill

__all__ = ["Mark", "Motion"]

Mark = Line | Shape | Label

_LEAN = 0.22
"""The tilt that is drawn, in radians."""
_MOST_ROWS = 8


@dataclass(frozen=True)
class Motion:
    """On the right of the centre line if `side` is 1, and on the left if it is −1."""

    found: Mechanism
    fill: Fill
    name: str
    colour: str
    side: int
    leading: bool
    """Whether it is shaded and has arrows, or is only outlined."""

    @property
    def path(self) -> Floats:
        """Its outline, a row for each point."""
        return np.asarray(np.reshape(self.found.outline, (-1, 2)) * (self.side, 1), dtype=float)

    def marks(self, size: float) -> Iterator[Mark]:
        """`size` is the length of an arrow's head, in m."""
        if not len(path := self.path):
            return
        x, y = path.T
        if not self.leading:
            yield Line(self.name, x, y, self.colour, width=1.6)
            return
        if self.found.key not in ("buckling", "uplift", "level_ground"):
            mass = self._mass(path)
            yield Shape(self.name, mass[:, 0], mass[:, 1], self.colour, 0.13)
        yield Line(self.name, x, y, self.colour, width=2.6)
        match self.found.key:
            case "squeezing":
                yield from self._squeezed(size)
            case "tilting" | "shearing":
                yield from self._tilted(size)
            case _ if self.found.slip and self.side > 0:
                yield from self._sliding(path, size)

    def _mass(self, path: Floats) -> Floats:
        """The outline, and the surface from its end back to its start."""
        fill, (start, end) = self.fill, self.side * path[[0, -1], 0]
        toe, crest = fill.face(0), fill.half_crest
        corners = (toe, 0), (crest, fill.height), (-crest, fill.height), (-toe, 0)
        above = [(self.side * x, y) for x, y in corners if start < x < end]
        return np.vstack([path, *above])

    def _sliding(self, path: Floats, size: float) -> Iterator[Mark]:
        """Arrowheads along the surface."""
        along = np.append(0, np.hypot(*np.diff(path, axis=0).T).cumsum())
        for share in (0.2, 0.5, 0.8):
            at = share * along[-1] + np.array([-size / 2, size / 2])
            x, y = (np.interp(at, along, axis) for axis in path.T)
            yield self._head(x[0], y[0], x[1], y[1], 1.2 * size)

    def _squeezed(self, size: float) -> Iterator[Mark]:
        """The fill presses down, the layer goes out between its faces, and the ground heaves."""
        fill, (top, bottom) = self.fill, self.found.depths
        crest, toe, thick = fill.half_crest, fill.face(0), bottom - top
        for x in (crest - 3 * size, crest - size):
            yield from self._arrow(x, 0.7 * fill.height, x, -top, size)
        shares = (0.25, 0.5, 0.75) if thick > 4 * size else (0.5,)
        for share in shares:
            level, reach = -top - share * thick, 0.5 - abs(share - 0.5)
            yield from self._arrow(crest + size, level, toe + 0.8 * reach * thick, level, size)
        yield from self._heave(toe, max(bottom, 5 * size), size)
        yield Label(
            "soft layer squeezed out", self.side * (crest + toe) / 2, -bottom, "center", "top"
        )

    def _tilted(self, size: float) -> Iterator[Mark]:
        """The fill pushes outwards, and the rows lean over about their hinges."""
        fill, rows, bottom = self.fill, self.found.rows, self.found.depths[1]
        crest, toe = fill.half_crest, fill.face(0)
        leaning = [(row.x, row.depth) for row in rows[:: len(rows) // _MOST_ROWS + 1]]
        for x, depth in leaning or [(x, bottom) for x in np.linspace(crest, toe, 4)]:
            xs = self.side * (x + _LEAN * np.array([bottom - depth, bottom]))
            yield Line(self.name, xs, (-depth, 0), self.colour, width=4 if rows else 1.2)
            if rows:
                turn = np.linspace(0, 2 * math.pi, 11)
                ring = xs[0] + 0.33 * size * np.cos(turn), 0.33 * size * np.sin(turn) - depth
                yield Shape("Hinge", *ring, "#fff", outline=self.colour)
        yield from self._arrow(
            crest - 2 * size, fill.height / 3, crest + 3 * size, fill.height / 3, size
        )
        yield from self._heave(toe, max(bottom, 5 * size), size)
        words = "columns lean over together" if rows else "ground shears sideways"
        yield Label(words, self.side * (crest + toe) / 2, -bottom, "center", "top")

    def _heave(self, toe: float, width: float, size: float) -> Iterator[Mark]:
        along = np.linspace(0, 1, 13)
        hump = self.side * (toe + width * along), 0.8 * size * np.sin(math.pi * along) ** 2
        yield Shape("Heave", *hump, self.colour, 0.3)
        yield from self._arrow(toe + width / 2, size, toe + width / 2, 3 * size, size)

    def _arrow(self, x0: float, y0: float, x1: float, y1: float, size: float) -> Iterator[Mark]:
        x0, x1 = self.side * x0, self.side * x1
        short = 1 - size / max(math.hypot(x1 - x0, y1 - y0), size)
        ends = (x0, x0 + short * (x1 - x0)), (y0, y0 + short * (y1 - y0))
        yield Line(self.name, *ends, self.colour, width=2)
        yield self._head(x0, y0, x1, y1, size)

    def _head(self, x0: float, y0: float, x1: float, y1: float, size: float) -> Shape:
        way = complex(x1 - x0, y1 - y0)
        corners = complex(x1, y1) + size * way / (abs(way) or 1) * np.array(
            [0, -1 + 0.4j, -1 - 0.4j]
        )
        return Shape(self.name, corners.real, corners.imag, self.colour)
