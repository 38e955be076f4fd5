"""The window on the section, and its marks as SVG. Words stay HTML, at the page's own size."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from dashboard.content.blocks import Label, Line, Shape
from dashboard.content.reader import amount, unit
from dashboard.overview.motion import Mark
from engine.common.arrays import Floats
from engine.design import Design

__all__ = ["Frame"]

_DASHES = {"solid": "", "dashed": "6 4", "dotted": "1.5 3"}
_SKY = 0.045
"""Above the fill, for the leaders, as a share of the width."""
_TALLEST, _FLATTEST = 0.37, 0.33
"""Height over width."""


@dataclass(frozen=True)
class Frame:
    """Lengths are in m. On the page it is `WIDTH` units wide, with y downwards."""

    WIDTH: ClassVar[int] = 1000
    COLUMNS: ClassVar[tuple[int, ...]] = (15, 15, 15, 31, 24)
    """The width of each tag's place, in per cent."""

    half_width: float
    top: float
    bottom: float
    depth: float
    """Of the ground that is drawn."""

    @classmethod
    def around(cls, design: Design, paths: Sequence[Floats]) -> "Frame":
        """It has room for the usual slips, so that it keeps still while they change."""
        points = np.vstack([(0.0, 0.0), *paths])
        wanted = max(1.15 * design.improved_depth, 0.8 * design.toe, -1.1 * points[:, 1].min())
        depth, height = min(design.ground_depth, wanted), design.programme.greatest_height
        half = max(design.toe + 1.1 * depth, 1.25 * design.toe, 1.03 * abs(points[:, 0]).max())
        bottom = depth + (0.035 * (depth + height) if depth == design.ground_depth else 0)
        half = max(half, (height + bottom) / (2 * (_TALLEST - _SKY)))
        top = max(height + 2 * _SKY * half, 2 * _FLATTEST * half - bottom)
        return cls(float(half), float(top), float(bottom), float(depth))

    @property
    def height(self) -> float:
        """On the page."""
        return round(self._scale * (self.top + self.bottom), 1)

    @property
    def arrowhead(self) -> float:
        return self.half_width / 32

    @property
    def ruler(self) -> tuple[str, float]:
        """A round length in the reader's unit, and its share of the width in per cent."""
        most = amount(self.half_width / 3.5, "m")
        decade = 10.0 ** math.floor(math.log10(most))
        length = max(step * decade for step in (1, 2, 5) if step * decade <= most)
        return f"{length:g} {unit('m')}", round(50 * length / amount(self.half_width, "m"), 2)

    @property
    def _scale(self) -> float:
        return self.WIDTH / (2 * self.half_width)

    def paths(self, marks: Iterable[Mark]) -> Iterator[tuple[str, dict[str, object]]]:
        """Each shape's and line's name, with its attributes."""
        for mark in marks:
            if isinstance(mark, Shape):
                paint = {"fill": mark.colour, "fill-opacity": mark.opacity, "stroke": mark.outline}
                yield mark.tip or mark.name, {"d": self._path(mark) + "Z", **paint}
            elif isinstance(mark, Line):
                pen = {"stroke-width": mark.width, "stroke-dasharray": _DASHES[mark.dash] or None}
                yield mark.name, {"d": self._path(mark), "stroke": mark.colour, **pen}

    def labels(self, marks: Iterable[Mark]) -> Iterator[tuple[Label, float, float]]:
        """Each with its place from the left and from the top, in per cent."""
        for mark in marks:
            if isinstance(mark, Label):
                x, y = self._scale * (mark.x + self.half_width), self._scale * (self.top - mark.y)
                yield mark, *self._shares(x, y)

    def leader(self, place: int, path: Floats) -> tuple[float, float, float]:
        """The x of a tag's foot, and the point of a slip that is most nearly beneath it.

        All three are in per cent.
        """
        start = self.WIDTH * (sum(self.COLUMNS[:place]) + self.COLUMNS[place] / 2) / 100
        along, corners = np.linspace(0, len(path) - 1, 200)[8:-8], np.arange(len(path))
        x = self._scale * (np.interp(along, corners, path[:, 0]) + self.half_width)
        y = self._scale * (self.top - np.interp(along, corners, path[:, 1]))
        best = np.argmin(3 * abs(x - start) + y)
        return (100 * start / self.WIDTH, *self._shares(float(x[best]), float(y[best])))

    def _shares(self, x: float, y: float) -> tuple[float, float]:
        return round(100 * x / self.WIDTH, 1), round(100 * y / self.height, 1)

    def _path(self, mark: Line | Shape) -> str:
        """A y that is not a number lifts the pen."""
        xs = (self._scale * (np.asarray(mark.x, dtype=float) + self.half_width)).tolist()
        ys = (self._scale * (self.top - np.asarray(mark.y, dtype=float))).tolist()
        points = (f"{x:.1f},{y:.1f}" if y == y else "M" for x, y in zip(xs, ys, strict=True))
        return "M" + " ".join(points).removesuffix("M")
