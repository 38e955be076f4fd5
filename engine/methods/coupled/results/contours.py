"""A stage's fields on a regular grid of points, for contour plots."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.methods.coupled.results.result import CoupledResult, CoupledStage
from engine.methods.coupled.solver.triangles import Mesh, shape_functions

__all__ = ["Quantity", "Raster", "locate"]

Quantity = Literal["pore_pressure", "settlement", "lateral", "displacement", "stress_level"]
"""In kPa, m (three of them) and as a ratio."""


class Raster:
    """The centres of the pixels of a window on the section, each located in the mesh once."""

    def __init__(self, result: CoupledResult, columns: int = 360) -> None:
        """The window reaches from the base to the crest, and leaves out the farthest ground."""
        mesh, section = result.mesh, result.input.section
        tall = section.depth + section.top
        exits = [section.arc(s.safety.circle, s.height)[0][-1] for s in result.stages]
        width = min(section.width, max(section.reach + 0.7 * tall, *exits))
        rows = int(np.clip(columns * tall / width, 80, columns))
        self.x = width * (np.arange(columns) + 0.5) / columns
        self.y = tall * (np.arange(rows) + 0.5) / rows - section.depth
        points = np.stack(np.meshgrid(self.x, self.y), axis=-1)
        found = locate(mesh, self.x, self.y)
        self._result, self._element = result, np.where(found < 0, len(mesh.elements), found)
        offset = (points - mesh.centres[found])[..., None]
        self._area = (1 / 3 + (mesh.gradients()[found] @ offset)[..., 0]).astype(np.float32)

    def values(self, stage: CoupledStage, quantity: Quantity) -> Floats:
        """By row from the bottom, and column; NaN where there is no soil at this stage."""
        return self._sampled(stage, quantity, np.s_[:, :])

    def span(self, quantity: Quantity) -> tuple[float, float]:
        """The range over all stages, less the extremes that take up a thousandth of the window."""
        every = np.s_[::4, ::4]
        each = [self._sampled(stage, quantity, every) for stage in self._result.stages]
        ends = np.array([np.nanquantile(values, [0.001, 0.999]) for values in each])
        return float(ends[:, 0].min()), float(ends[:, 1].max())

    def _sampled(
        self, stage: CoupledStage, quantity: Quantity, pixels: tuple[slice, slice]
    ) -> Floats:
        element = self._element[pixels]
        inside = element < len(stage.fields.stress_level)
        at_nodes = self._at_nodes(stage, quantity)[element[inside]]
        area = self._area[pixels][inside].astype(float)
        weights = area if at_nodes.shape[1] == 3 else shape_functions(area)
        values = np.full(inside.shape, np.nan)
        values[inside] = (weights * at_nodes).sum(axis=1)
        return values

    def _at_nodes(self, stage: CoupledStage, quantity: Quantity) -> Floats:
        fields, mesh = stage.fields, self._result.mesh
        if quantity == "stress_level":
            return fields.stress_level.astype(float)
        if quantity == "pore_pressure":
            return fields.pressure[mesh.corners].astype(float)
        x, y = fields.movement.T.astype(float)
        nodal = {"settlement": -y, "lateral": x, "displacement": np.hypot(x, y)}[quantity]
        values: Floats = nodal[mesh.elements]
        return values


def locate(mesh: Mesh, x: Floats, y: Floats) -> NDArray[np.int64]:
    """The element that holds each point of a grid, by row and column; -1 outside the mesh."""
    found, corners = np.full((len(y), len(x)), -1, dtype=np.int64), mesh.nodes[mesh.corners]
    lows, highs = corners.min(axis=1) - 1e-9, corners.max(axis=1) + 1e-9
    boxes = zip(lows, highs, mesh.centres, mesh.gradients(), strict=True)
    for number, (low, high, centre, gradient) in enumerate(boxes):
        across, up = (slice(*np.searchsorted(v, (low[i], high[i]))) for i, v in enumerate((x, y)))
        offset = np.stack(np.meshgrid(x[across], y[up]), axis=-1) - centre
        found[up, across][(1 / 3 + offset @ gradient.T > -1e-9).all(axis=-1)] = number
    return found
