"""Numbering the unknowns of a mesh and its geosynthetics, and putting loads on them."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.methods.coupled.solver.sheets import SIMPSON, Sheet
from engine.methods.coupled.solver.triangles import Indices, Mesh

__all__ = ["Unknowns"]


class Unknowns:
    """Which entry of the solution vector belongs to which node, element and sheet segment."""

    def __init__(
        self,
        mesh: Mesh,
        sheets: Sequence[Sheet] = (),
        plate: Indices | None = None,
        *,
        pressures: bool = True,
        parting: bool = True,
    ) -> None:
        """Sheets lie on levels of the mesh. The nodes of a rigid `plate` settle together.

        A drained analysis needs no `pressures`. Without `parting`, a sheet slips through soil
        that stays in one piece.
        """
        self.mesh, self.sheets = mesh, sheets
        self.movement = np.arange(mesh.nodes.size).reshape(-1, 2)
        if plate is not None:
            self.movement[plate, 1] = self.movement[plate[0], 1]
        self.pressure = mesh.nodes.size + np.arange(mesh.corner_count if pressures else 0)
        self.count = mesh.nodes.size + len(self.pressure)
        self.of_elements = self.movement[mesh.elements].reshape(-1, 12)
        self.of_segments: Indices = np.zeros((0, 12), dtype=np.int64)
        self.segment_nodes: Indices = np.zeros((0, 3), dtype=np.int64)
        self.segment_covers: Indices = np.zeros(0, dtype=np.int64)
        """The element that lies on each segment."""
        self.segment_owners: list[int] = []
        for number, sheet in enumerate(sheets):
            self._insert(number, sheet.level, parting)
        self.is_pressure = np.isin(np.arange(self.count), self.pressure)

    def _insert(self, number: int, level: float, parting: bool) -> None:
        covers, nodes = self.mesh.sides_at(level, above=True)
        on_sheet = np.unique(nodes)
        bar = np.full(len(self.mesh.nodes), -1)
        bar[on_sheet] = self.count + np.arange(len(on_sheet))
        upper = bar + len(on_sheet) if parting else self.movement[:, 0]
        self.count += (2 if parting else 1) * len(on_sheet)
        above = (bar[self.mesh.elements] >= 0) & (self.mesh.centres[:, 1:] > level)
        self.of_elements[:, 0::2][above] = upper[self.mesh.elements[above]]
        parts = [bar[nodes], self.movement[nodes, 0], upper[nodes], self.movement[nodes, 1]]
        self.of_segments = np.vstack([self.of_segments, np.hstack(parts)])
        self.segment_nodes = np.vstack([self.segment_nodes, nodes])
        self.segment_covers = np.concatenate([self.segment_covers, covers])
        self.segment_owners += [number] * len(covers)

    @property
    def segment_sheets(self) -> list[Sheet]:
        return [self.sheets[number] for number in self.segment_owners]

    @property
    def segment_lengths(self) -> Floats:
        x = self.mesh.nodes[self.segment_nodes, 0]
        return np.asarray(x[:, 2] - x[:, 0])

    def held(
        self, *, x: NDArray[np.bool_], y: NDArray[np.bool_], drained: NDArray[np.bool_]
    ) -> NDArray[np.bool_]:
        """The unknowns that are held, from the nodes that are fixed in x or y, or drained."""
        held = np.zeros(self.count, dtype=bool)
        held[self.movement[x, 0]] = held[self.movement[y, 1]] = True
        held[self.pressure[drained[: len(self.pressure)]]] = True
        held[self.of_segments[:, :9][np.tile(x[self.segment_nodes], 3)]] = True
        return held

    def gather(self, places: Indices, values: Floats) -> Floats:
        """Sum values into a vector of all the unknowns."""
        return np.asarray(np.bincount(places.ravel(), values.ravel(), self.count), dtype=float)

    def weight(self, unit_weight: Floats) -> Floats:
        """The load from each element's unit weight. A third goes to the middle of each side."""
        thirds = np.repeat(unit_weight * self.mesh.areas / 3, 3)
        return self.gather(self.of_elements[:, 7::2], -thirds)

    def surface_load(self, level: float, pressure: float, taper: float = 0.0) -> Floats:
        """The load from a pressure on a level, which falls to nothing over a width at its end."""
        _, nodes = self.mesh.sides_at(level, above=False)
        x = self.mesh.nodes[nodes, 0]
        share = np.minimum((x.max() - x) / taper, 1) if taper else 1.0
        forces = pressure * share * np.outer(np.ptp(x, axis=1), SIMPSON)
        return self.gather(self.movement[nodes, 1], -forces)
