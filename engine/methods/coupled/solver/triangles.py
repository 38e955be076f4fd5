"""Six-noded triangles: quadratic displacement, linear pore pressure, three Gauss points."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats

__all__ = ["GAUSS", "TO_CORNERS", "Indices", "Mesh", "shape_functions"]

Indices = NDArray[np.int64]

GAUSS = np.full((3, 3), 1 / 6) + np.eye(3) / 2
"""The area coordinates of the Gauss points."""
TO_CORNERS = np.linalg.inv(GAUSS)
"""Extrapolates from the Gauss points to the corners."""
_NEXT = [1, 2, 0]


def shape_functions(area: Floats) -> Floats:
    """The six shape functions at points given by their area coordinates."""
    return np.concatenate([area * (2 * area - 1), 4 * area * area[..., _NEXT]], axis=-1)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Straight-sided triangles. Corner nodes are numbered before mid-side nodes and copies."""

    nodes: Floats
    elements: Indices
    """Three corners anticlockwise, then the middles of the sides that start at them."""

    @classmethod
    def from_rows(
        cls, levels: Floats, rows: list[Floats], toe: float = np.inf, parity: int = 0
    ) -> "Mesh":
        """Join rows of points from the bottom up, and number the elements in that order.

        Above level 0 the mesh stands only on the points as far as `toe`. Diagonals meet at the
        points whose row, place in it and `parity` add up to an even number.
        """
        starts = np.cumsum([0, *map(len, rows)])
        points = np.column_stack([np.concatenate(rows), np.repeat(levels, np.diff(starts))])
        feet = [
            row[row <= toe] if level == 0 else row for level, row in zip(levels, rows, strict=True)
        ]
        corners = np.concatenate(
            [
                _stitch(feet[j], rows[j + 1], len(rows[j]), j + parity) + starts[j]
                for j in range(len(rows) - 1)
            ]
        )
        sides = np.sort(np.stack([corners, corners[:, _NEXT]], axis=-1), axis=-1)
        keys, middles = np.unique(sides @ [len(points), 1], return_inverse=True)
        halfway = (points[keys // len(points)] + points[keys % len(points)]) / 2
        elements = np.hstack([corners, len(points) + middles.reshape(-1, 3)])
        return cls(np.vstack([points, halfway]), elements)

    def parted(self, nodes: Indices, side: NDArray[np.bool_]) -> "Mesh":
        """A mesh in which the elements of one side have their own copies of some nodes.

        The copies come last, in the same order.
        """
        renamed = np.arange(len(self.nodes))
        renamed[nodes] = len(self.nodes) + np.arange(len(nodes))
        elements = np.where(side[:, None], renamed[self.elements], self.elements)
        return Mesh(np.vstack([self.nodes, self.nodes[nodes]]), elements)

    @property
    def corners(self) -> Indices:
        return self.elements[:, :3]

    @property
    def corner_count(self) -> int:
        return int(self.corners.max()) + 1

    @cached_property
    def centres(self) -> Floats:
        centres: Floats = self.nodes[self.corners].mean(axis=1)
        return centres

    @cached_property
    def areas(self) -> Floats:
        a, b, c = self.nodes[self.corners].transpose(1, 2, 0)
        areas: Floats = ((b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0]) / 2
        return areas

    def gauss_points(self) -> Floats:
        """Coordinates, by element and point."""
        points: Floats = GAUSS @ self.nodes[self.corners]
        return points

    def gradients(self) -> Floats:
        """Of the area coordinates, by element, corner and axis."""
        corners = self.nodes[self.corners]
        opposite = corners[:, [2, 0, 1]] - corners[:, _NEXT]
        gradients: Floats = opposite[..., ::-1] * [-1, 1] / (2 * self.areas[:, None, None])
        return gradients

    def strain_matrices(self) -> Floats:
        """From 12 displacements to xx, yy and xy strain at each point, compression positive."""
        linear, area = self.gradients()[:, None], GAUSS[None, :, :, None]
        middles = 4 * (area * linear[:, :, _NEXT] + area[:, :, _NEXT] * linear)
        slopes = np.concatenate([(4 * area - 1) * linear, middles], axis=2)
        matrices = np.zeros((len(self.elements), 3, 3, 12))
        matrices[:, :, 0, 0::2] = matrices[:, :, 2, 1::2] = -slopes[..., 0]
        matrices[:, :, 1, 1::2] = matrices[:, :, 2, 0::2] = -slopes[..., 1]
        return matrices

    def sides_at(self, level: float, *, above: bool) -> tuple[Indices, Indices]:
        """The elements with a side on a level, from left to right, and that side's nodes.

        The nodes are ordered left, middle, right.
        """
        on_level = np.abs(self.nodes[self.elements, 1] - level) < 1e-9
        facing = (self.centres[:, 1] > level) == above
        found = np.flatnonzero((on_level.sum(axis=1) == 3) & facing)
        nodes = self.elements[found][on_level[found]].reshape(-1, 3)
        nodes = np.take_along_axis(nodes, np.argsort(self.nodes[nodes, 0], axis=1), axis=1)
        order = np.argsort(self.nodes[nodes[:, 0], 0])
        return found[order], nodes[order]


def _stitch(lower: Floats, upper: Floats, top: int, parity: int) -> Indices:
    """Triangles between two rows, whose points count from 0 and from `top`.

    Diagonals alternate, so that the mesh favours no direction.
    """
    triangles, i, j = [], 0, 0
    while i < len(lower) - 1 or j < len(upper) - 1:
        below = lower[i + 1] if i < len(lower) - 1 else np.inf
        above = upper[j + 1] if j < len(upper) - 1 else np.inf
        if below < above or (below == above and (i + parity) % 2):
            triangles.append((i, i + 1, top + j))
            i += 1
        else:
            triangles.append((i, top + j + 1, top + j))
            j += 1
    return np.array(triangles, dtype=np.int64)
