"""Reading engineering quantities off the model: profiles, column loads and stage fields."""

from collections.abc import Iterator

import numpy as np

from engine.common.arrays import Floats
from engine.methods.coupled.circles.arcs import NO_RESERVE
from engine.methods.coupled.circles.safety import SheetForces, StressField
from engine.methods.coupled.circles.search import CircleSearch
from engine.methods.coupled.construction import Instant
from engine.methods.coupled.results.result import ColumnLoad, CoupledStage, MeshFields, Trace
from engine.methods.coupled.setup.inputs import CoupledInput
from engine.methods.coupled.solver.material import CriticalState
from engine.methods.coupled.solver.model import CoupledModel, CoupledState
from engine.methods.coupled.solver.sheets import BAR_POINTS
from engine.methods.coupled.solver.triangles import TO_CORNERS, Indices

__all__ = ["Gauges"]

_UNLOADED = 0.01
"""Soil under less than this fraction of the applied stress has no stress concentration ratio."""


class Gauges:
    """Knows where on one mesh each quantity is read."""

    def __init__(self, given: CoupledInput, model: CoupledModel, search: CircleSearch) -> None:
        self._given, self._model, self._search = given, model, search
        x, y = model.mesh.nodes.T
        self._surface = _sorted(np.flatnonzero(y == 0), x)
        across = x[self._surface[::2]]
        toe = across[np.abs(across - given.section.toe).argmin()]
        self._under_toe = _sorted(np.flatnonzero((x == toe) & (y <= 0)), -y)
        below = y[self._under_toe[2]]
        centres = model.mesh.centres
        top_row = np.flatnonzero((centres[:, 1] < 0) & (centres[:, 1] > below))
        self._cells = _sorted(top_row, centres[:, 0]).reshape(-1, 2)
        self._edges = across
        self._between = given.section.spacing / 2 if given.section.axes else 0.0

    def brief(self, moment: Instant) -> tuple[float, float, float, float]:
        """One row of the history."""
        x, settlement = self._settlement(moment.state)
        between = np.interp(self._between, x, settlement)
        pressure = moment.state.values[self._model.unknowns.pressure].max()
        return moment.time, float(between), float(settlement[0]), float(pressure)

    def stage(self, moment: Instant) -> CoupledStage:
        """Everything about one moment, with the search for its critical circle."""
        model, state, mesh = self._model, moment.state, self._model.mesh
        movement = state.values[model.unknowns.movement]
        levels, shear = self._element_values(state)
        sheets = tuple(self._sheet_forces(state))
        corners = mesh.nodes[mesh.corners[: model.placed]]
        field = StressField(corners, shear, sheets, self._given.options.sheet_orientation)
        safety, limit = self._search.critical(field, moment.height)
        whole = (movement, state.values[model.unknowns.pressure], levels, shear)
        base = self._base_stress(state)
        return CoupledStage(
            label=moment.label,
            time=moment.time,
            height=moment.height,
            surcharge=moment.surcharge,
            fields=MeshFields(*(values.astype(np.float32) for values in whole)),
            settlement=self._settlement(state),
            toe_movement=Trace(0 - mesh.nodes[self._under_toe, 1], movement[self._under_toe, 0]),
            base_stress=Trace(self._edges.repeat(2)[1:-1], base.repeat(2)),
            columns=tuple(self._column_loads(base, moment)),
            sheets=sheets,
            safety=safety,
            search_limit=limit,
        )

    def _settlement(self, state: CoupledState) -> Trace:
        upwards = state.values[self._model.unknowns.movement[self._surface, 1]]
        return Trace(self._model.mesh.nodes[self._surface, 0], 0 - upwards)

    def _element_values(self, state: CoupledState) -> tuple[Floats, Floats]:
        """Stress level, and the values of a `StressField`, at the corners of placed elements."""
        body, n = self._model.body, self._model.placed
        stress, size = state.stress.reshape(-1, 3, 4)[:n], state.size.reshape(-1, 3)[:n]
        levels, strength = np.zeros((n, 3)), np.zeros((n, 3))
        for zone, material in enumerate(body.materials):
            inside = body.material[:n] == zone
            level = material.stress_level(stress[inside], body.shift)
            levels[inside] = self._smoothed(level, self._model.mesh.corners[:n][inside])
            if isinstance(material, CriticalState):
                at_points = material.strength(stress[inside], size[inside], body.shift)
                strength[inside] = at_points @ TO_CORNERS
            else:
                strength[inside] = material.shear_strength or NO_RESERVE
        deviator = (stress[..., 1] - stress[..., 0]) @ TO_CORNERS
        return levels, np.stack([deviator, stress[..., 3] @ TO_CORNERS, strength], axis=-1)

    @staticmethod
    def _smoothed(at_points: Floats, corners: Indices) -> Floats:
        """At each corner, the mean of the nearest Gauss points in the same material."""
        totals = np.bincount(corners.ravel(), at_points.ravel())
        means: Floats = totals[corners] / np.bincount(corners.ravel())[corners]
        return means

    def _base_stress(self, state: CoupledState) -> Floats:
        """Cell means over a whole row of elements, which balance the load above exactly."""
        model = self._model
        added = (state.stress - model.initial.stress)[:, 1].reshape(-1, 3)[self._cells]
        pressure = state.values[model.unknowns.pressure[model.mesh.corners[self._cells]]]
        stress: Floats = (added + pressure).mean(axis=(1, 2))
        return stress

    def _column_loads(self, base: Floats, moment: Instant) -> Iterator[ColumnLoad]:
        section, edges = self._given.section, self._edges
        applied = self._given.fill_unit_weight * moment.height + moment.surcharge
        for axis in section.axes:
            head, cell = (
                np.diff(np.clip(edges, axis - width / 2, axis + width / 2))
                for width in (section.head, section.spacing)
            )
            column, soil = (float(np.average(base, weights=w)) for w in (head, cell - head))
            ratio = column / soil if soil > _UNLOADED * applied else None
            yield ColumnLoad(axis, column, soil, ratio)

    def _sheet_forces(self, state: CoupledState) -> Iterator[SheetForces]:
        unknowns = self._model.unknowns
        normal = np.maximum(self._model.cover_stress(state), 0)
        for number, sheet in enumerate(unknowns.sheets):
            own = np.equal(unknowns.segment_owners, number)
            x, lengths = (
                unknowns.mesh.nodes[unknowns.segment_nodes[own], 0],
                unknowns.segment_lengths,
            )
            bars = unknowns.of_segments[own]
            friction = 2 * sheet.friction.limit * (normal * lengths)[own]
            yield SheetForces(
                level=sheet.level,
                strength=sheet.tension.limit if sheet.tension else None,
                x=(x[:, 1:2] + np.outer(lengths[own] / 2, BAR_POINTS)).ravel(),
                tension=state.sheets.tension[own].ravel(),
                joints=np.append(x[:, 0], x[-1, 2]),
                movement=state.values[np.append(bars[:, 0], bars[-1, 2])],
                pull_out=np.append(np.cumsum(friction[::-1])[::-1], 0),
            )


def _sorted(indices: Indices, key: Floats) -> Indices:
    return indices[np.argsort(key[indices])]
