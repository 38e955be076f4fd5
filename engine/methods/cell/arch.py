"""The arch in the fill: its fields on a regular grid, and the paths that its stress takes."""

import numpy as np
from scipy.interpolate import RegularGridInterpolator
from scipy.ndimage import gaussian_filter

from engine.common.arrays import Floats
from engine.methods.cell.result import CellResult
from engine.methods.coupled.results.contours import locate
from engine.methods.coupled.solver.triangles import shape_functions

__all__ = ["Arch"]

_PATHS, _CROWNS = 9, 5


class Arch:
    """Half a span, from the column's axis to the side of the cell, up to `top`.

    Fields are by row from the bottom, and column. Stresses are smoothed for drawing.
    """

    def __init__(self, result: CellResult, columns: int = 72, *, whole: bool = False) -> None:
        """Unless it is to show the `whole` fill, the window ends a little above the arch."""
        self.result, mesh, shape = result, result.mesh, result.input.shape
        plane = result.equal_settlement_height or shape.height
        self.top = shape.height if whole else min(shape.height, max(1.2 * plane, 2 * shape.radius))
        rows = int(np.clip(columns * self.top / shape.radius, 24, 3 * columns))
        self.x, self.y = np.linspace(0, shape.radius, columns), np.linspace(0, self.top, rows)
        found = locate(mesh, self.x, np.maximum(self.y, 1e-6))
        offset = np.stack(np.meshgrid(self.x, self.y), axis=-1) - mesh.centres[found]
        self._area = 1 / 3 + (mesh.gradients()[found] @ offset[..., None])[..., 0]
        self._corners = mesh.corners[found]
        at_nodes = result.settlement[mesh.elements[found]]
        self.settlement: Floats = (shape_functions(self._area) * at_nodes).sum(axis=-1)
        radial, self.vertical, shear = (self._smooth(result.stress[..., i]) for i in (0, 1, 3))
        # Symmetry leaves no shear on the axis or the side, which smoothing does not know.
        shear *= np.minimum(np.minimum(self.x, self.x[::-1]) / (0.15 * shape.radius), 1)
        self._deviator = np.stack([(self.vertical - radial) / 2, shear], axis=-1)
        self.major: Floats = (self.vertical + radial) / 2 + np.hypot(*self._deviator.T).T
        """The greater principal stress in the plane of the section."""
        self.mobilised = self._peaks(result.mobilised)

    def _smooth(self, at_points: Floats) -> Floats:
        mesh = self.result.mesh
        fill = mesh.centres[:, 1] > 0
        corners = mesh.corners[fill].ravel()
        totals = np.bincount(corners, at_points[fill].mean(axis=1).repeat(3))
        means = totals / np.maximum(np.bincount(corners), 1)
        return self._on_grid(means, 1 / 30)

    def _peaks(self, at_points: Floats) -> Floats:
        """Each corner takes its greatest element, since a mean would hide a thin band of shear."""
        mesh = self.result.mesh
        fill, peaks = mesh.centres[:, 1] > 0, np.zeros(len(mesh.nodes))
        np.maximum.at(peaks, mesh.corners[fill].ravel(), at_points[fill].mean(axis=1).repeat(3))
        return self._on_grid(peaks, 1 / 60)

    def _on_grid(self, at_corners: Floats, blur: float) -> Floats:
        """`blur` is a share of the cell's radius."""
        on_grid = (at_corners[self._corners] * self._area).sum(axis=-1)
        return np.asarray(gaussian_filter(on_grid, blur * len(self.x), mode="nearest"))

    def profiles(self) -> tuple[Floats, Floats, Floats]:
        """Levels up to the crest, with the mean vertical stress over the head and beside it."""
        result, mesh = self.result, self.result.mesh
        edges = result.input.shape.levels()
        radii = mesh.gauss_points()[..., 0]
        weights, row = radii * mesh.areas[:, None], np.searchsorted(edges, mesh.centres[:, 1]) - 1
        forces = (result.stress[..., 1] * weights).sum(axis=1)
        over = mesh.centres[:, 0] < result.input.shape.head
        inner, outer = (
            np.bincount(row[part], forces[part]) / np.bincount(row[part], weights[part].sum(axis=1))
            for part in ((row >= 0) & over, (row >= 0) & ~over)
        )
        return (edges[1:] + edges[:-1]) / 2, inner, outer

    def trajectories(self) -> list[Floats]:
        """Lines along the major stress: down from the top, and from the crown of each arch."""
        radius = self.x[-1]
        midway = self.major[:, -1]
        level = (self._deviator[:, -1, 0] < 0) & (midway > 0.02 * self.major.mean())
        crowns = self.y[level]
        if len(crowns) > _CROWNS:
            crowns = crowns[((np.arange(_CROWNS) + 0.5) * len(crowns) / _CROWNS).astype(int)]
        starts = [(radius * (i + 0.5) / _PATHS, self.top) for i in range(_PATHS)]
        starts += [(radius, crown) for crown in crowns]
        headings = [(0.0, -1.0)] * _PATHS + [(-1.0, 0.0)] * len(crowns)
        return self._follow(np.array(starts), np.array(headings))

    def _follow(self, points: Floats, headings: Floats) -> list[Floats]:
        """By the midpoint rule, until each line leaves the window."""
        field = RegularGridInterpolator((self.y, self.x), self._deviator)
        corner, step = np.array([self.x[-1], self.top]), self.x[-1] / 50

        def along(at: Floats, previous: Floats) -> Floats:
            half, shear = field(at.clip(0, corner)[:, ::-1]).T
            angle = np.arctan2(shear, half) / 2
            direction = np.column_stack([np.sin(angle), np.cos(angle)])
            return np.where((direction * previous).sum(axis=1)[:, None] < 0, -direction, direction)

        trail = [points]
        for _ in range(int(1.5 * corner.sum() / step)):
            headings = along(trail[-1] + step / 2 * along(trail[-1], headings), headings)
            trail.append(trail[-1] + step * headings)
        lines = np.array(trail).transpose(1, 0, 2)
        inside = np.asarray(((lines >= 0) & (lines <= corner)).all(axis=-1))
        ends = np.where(inside.all(axis=1), inside.shape[1], inside.argmin(axis=1) + 1)
        return [line[:end].clip(0, corner) for line, end in zip(lines, ends, strict=True)]
