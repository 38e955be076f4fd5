"""The half section, and the lines of its mesh.

x runs from the centre line, and y upwards from the column heads, both in m.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from engine.common.arrays import Floats
from engine.methods.coupled.solver.triangles import Mesh

__all__ = ["HalfSection", "MeshLayout", "divided", "lay_out", "merged", "spread_levels"]


@dataclass(frozen=True)
class HalfSection:
    """The geometry in plane strain: columns are walls, and caps are strips."""

    height: float
    crest: float
    """Half the crest width."""
    toe: float
    platform: float
    """The level of the top of the platform."""
    layer_depths: tuple[float, ...]
    """To the foot of each ground layer."""
    width: float
    axes: tuple[float, ...]
    spacing: float
    wall: float
    length: float
    cap: float
    """The width of a cap strip; 0 for none."""
    cap_thickness: float
    stage_heights: tuple[float, ...] = ()
    drain_length: float = 0.0

    @property
    def top(self) -> float:
        """The greatest height of fill, which a preload puts above the crest."""
        return max((self.height, *self.stage_heights))

    @property
    def reach(self) -> float:
        """To the toe, or to the last column's axis if that is farther."""
        return max((self.toe, *self.axes))

    @property
    def depth(self) -> float:
        return self.layer_depths[-1]

    @property
    def head(self) -> float:
        return self.cap or self.wall

    @property
    def cap_depth(self) -> float:
        return min(self.cap_thickness, self.length / 2) if self.cap else 0.0

    def slope_at(self, level: float) -> float:
        """The x of the side slope at a level."""
        return self.toe - (self.toe - self.crest) * level / self.height

    def surface(self, x: Floats, height: float = math.inf) -> Floats:
        """The level of the ground, or of fill of a height (default: as finished), either side."""
        height = height if math.isfinite(height) else self.height
        return np.interp(np.abs(x), [self.slope_at(height), self.toe], [height, 0])

    def arc(
        self, circle: tuple[float, float, float], height: float = math.inf
    ) -> tuple[Floats, Floats]:
        """x and y along the buried part of the lower half of a circle, up to a fill height."""
        xc, yc, r = circle
        angle = np.linspace(-np.pi / 2, np.pi / 2, 2001)
        buried = angle[yc - r * np.cos(angle) <= self.surface(xc + r * np.sin(angle), height)]
        angle = np.linspace(buried[0], buried[-1], 48)
        return xc + r * np.sin(angle), yc - r * np.cos(angle)

    def outlines(self, height: float, width: float) -> list[Floats]:
        """Polylines of the fill at a height, the layers out to a width, the walls and the caps."""
        lines = [[(0, height), (self.slope_at(height), height), (self.toe, 0)]]
        lines += [[(0, -depth), (width, -depth)] for depth in (0, *self.layer_depths)]
        parts = [(self.wall, self.cap_depth, self.length), (self.cap, 0, self.cap_depth)]
        for axis, (across, top, foot) in product(self.axes, parts if self.cap else parts[:1]):
            left, right = axis - across / 2, axis + across / 2
            lines.append([(left, -top), (left, -foot), (right, -foot), (right, -top)])
        return [np.array(line, dtype=float) for line in lines]

    def offset(self, x: Floats) -> Floats:
        """The distance to the nearest column axis."""
        if not self.axes:
            return np.full_like(x, np.inf)
        nearest = np.minimum(np.round(x / self.spacing) * self.spacing, self.axes[-1])
        offset: Floats = np.abs(x - nearest)
        return offset


@dataclass(frozen=True, eq=False)
class MeshLayout:
    """Rows of mesh points from the firm base to the crest."""

    levels: Floats
    rows: list[Floats]
    lift_tops: list[float]
    toe: float
    """The line nearest to the toe, which may be the side of a wall."""

    @property
    def unknowns(self) -> int:
        """A close estimate: each point brings four nodes, and a pressure in the ground."""
        per_point = np.where(self.levels < 0, 9, 8)
        return int(per_point @ [len(row) - 1 for row in self.rows])

    def mesh(self) -> Mesh:
        return Mesh.from_rows(self.levels, self.rows, self.toe)


def spread_levels(levels: list[float], height: float) -> list[float]:
    """Sheet levels moved just enough to leave a row of elements on top of each."""
    gap = min(0.05, height / 10)
    order = sorted(range(len(levels)), key=levels.__getitem__)
    spread, floor = list(levels), 0.0
    for rank, i in enumerate(order):
        level = 0.0 if levels[i] < gap / 2 else levels[i]
        spread[i] = min(max(level, floor), height - gap * (len(levels) - rank))
        floor = spread[i] + gap
    return spread


def lay_out(
    section: HalfSection, sheet_levels: list[float], lifts: int, density: float
) -> MeshLayout:
    """Mesh lines on every boundary, with about `density` elements to a column spacing."""
    scale = min(section.spacing, max(2 * section.height, 1.0))
    across = _verticals(section, scale, density)
    depths = _depths(section, scale, density)
    fixed = merged([0.0, section.height, *sheet_levels], [section.platform], section.height / 100)
    stages = sorted((height for height in section.stage_heights if height), reverse=True)
    fixed = merged(fixed, stages, section.height / 100)
    ideal = [section.top * (i + 1) / lifts for i in range(lifts)]
    breaks = merged(fixed, ideal, 0.3 * section.top / lifts)
    tops = [min(breaks[1:], key=lambda level: abs(level - top)) for top in (*ideal, *stages)]
    tops = sorted(set(tops)) if stages else tops
    heights = divided(breaks, lambda y: (1.4 * scale + 0.5 * np.maximum(y - scale, 0)) / density)
    rows = [across] * len(depths) + [_fill_row(across, section.slope_at(y)) for y in heights[1:]]
    toe = float(across[np.abs(across - section.toe).argmin()])
    return MeshLayout(np.concatenate([0.0 - depths[::-1], heights[1:]]), rows, tops, toe)


def _verticals(section: HalfSection, scale: float, density: float) -> Floats:
    halves = [width / 2 for width in (section.wall, section.cap) if width]
    edges = [axis + side * half for axis in section.axes for half in halves for side in (-1, 1)]
    fixed = [0.0, section.width, *(edge for edge in edges if edge > 0)]
    breaks = merged(fixed, [section.toe], min(0.03 * scale, (section.toe - section.crest) / 10))
    loaded = breaks[-2]
    return divided(breaks, lambda x: (scale + 1.6 * np.maximum(x - loaded, 0)) / density)


def _depths(section: HalfSection, scale: float, density: float) -> Floats:
    def size(depth: Floats) -> Floats:
        near_tip = 1.6 * scale + 1.5 * np.abs(depth - section.length)
        graded = 0.8 * scale + 0.9 * depth
        return (
            np.minimum(graded, near_tip) if section.length < section.depth else graded
        ) / density

    breaks = merged([0.0, *section.layer_depths], [section.length, section.cap_depth], 0.01)
    breaks = merged(breaks, [section.drain_length], 0.1)
    return divided(breaks, lambda depth: np.minimum(size(depth), section.depth / density))


def _fill_row(across: Floats, end: float) -> Floats:
    """The vertical lines inside the slope, less one that would leave a sliver, and the slope."""
    last = int(np.searchsorted(across, end))
    sliver = last > 1 and end - across[last - 1] < 0.4 * (across[last] - across[last - 1])
    return np.append(across[: last - sliver], end)


def merged(fixed: Iterable[float], wanted: Iterable[float], tolerance: float) -> list[float]:
    """The fixed lines, and each wanted line that is not close to another."""
    lines = sorted(set(fixed))
    for line in wanted:
        if min(abs(line - other) for other in lines) > tolerance:
            lines.append(line)
    return sorted(lines)


def divided(breaks: list[float], size: Callable[[Floats], Floats], trials: int = 257) -> Floats:
    """Lines through every break, and between them at about the local element size."""
    lines = [breaks[0]]
    for start, end in pairwise(breaks):
        samples = np.linspace(start, end, trials)
        counts = np.append(0, np.cumsum(np.diff(samples) / size((samples[1:] + samples[:-1]) / 2)))
        parts = max(1, math.ceil(counts[-1] - 0.25))
        lines += [*np.interp(np.arange(1, parts) * counts[-1] / parts, counts, samples), end]
    return np.array(lines)
