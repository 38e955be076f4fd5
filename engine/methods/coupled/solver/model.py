"""Biot's equations on a mesh: equilibrium, and the flow of pore water by backward Euler.

The unknowns are x and y displacement at every node, then excess pore pressure at the corners,
then the horizontal movements of the geosynthetics and of the soil on top of them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.methods.coupled.solver.linear import Pattern
from engine.methods.coupled.solver.material import LEAST_VOLUME, Material
from engine.methods.coupled.solver.sheets import Segments, SheetState
from engine.methods.coupled.solver.soil import SOFTENING, SOFTENING_COLUMN, respond
from engine.methods.coupled.solver.solid import Solid
from engine.methods.coupled.solver.triangles import GAUSS, Indices
from engine.methods.coupled.solver.unknowns import Unknowns

__all__ = ["Body", "CoupledModel", "CoupledState", "Trial"]

_IN_PLANE = [0, 1, 3]


@dataclass(frozen=True, eq=False)
class Body:
    """What each element is made of, and its state before any load, by element and Gauss point."""

    materials: Sequence[Material]
    material: Indices
    conductivity: Floats
    """Horizontal and vertical permeability over the unit weight of water; 0 where drained."""
    unit_weight: Floats
    """What construction adds to each element, in kN/m³."""
    stress: Floats
    size: Floats
    volume: Floats
    shift: float
    leakage: Floats | None = None
    """The water that drains take from each m³ in a day, for each kPa of excess pressure."""


class CoupledState(NamedTuple):
    """A converged state. Soil values are by Gauss point, three to an element."""

    values: Floats
    stress: Floats
    size: Floats
    volume: Floats
    sheets: SheetState


class Trial(NamedTuple):
    """The response to a proposed increment."""

    state: CoupledState
    internal: Floats
    """Nodal forces beyond the initial ones; for a pressure, the volume of water unaccounted for."""
    soil_tangent: Floats
    sheet_tangent: Floats


class CoupledModel:
    """The discrete equations. Only the elements placed so far, the first ones, take part."""

    def __init__(self, unknowns: Unknowns, body: Body, membrane: bool = False) -> None:
        self.unknowns, self.body, self.mesh = unknowns, body, unknowns.mesh
        self.segments = Segments(unknowns.segment_sheets, unknowns.segment_lengths, membrane)
        constants = np.array([material.constants for material in body.materials])
        self._constants = np.repeat(constants[body.material], 3, axis=0)
        self._solid = Solid(unknowns)
        self._set_up_water(self._solid.weighted())
        self.initial = CoupledState(
            np.zeros(unknowns.count),
            body.stress.reshape(-1, 4),
            body.size.ravel(),
            body.volume.ravel(),
            self.segments.unloaded(),
        )

    def _set_up_water(self, weighted: Floats) -> None:
        unknowns = self.unknowns
        wet = self.body.conductivity.any(axis=1)
        moving, pressures = unknowns.of_elements[wet], unknowns.pressure[self.mesh.corners[wet]]
        coupling = (weighted[wet, :, 0] + weighted[wet, :, 1]).mT @ GAUSS
        gradients = self.mesh.gradients()[wet]
        conductance = (self.body.conductivity * self.mesh.areas[:, None])[wet]
        flow = (gradients * conductance[:, None]) @ gradients.mT
        if self.body.leakage is not None:
            flow += np.multiply.outer((self.body.leakage * self.mesh.areas / 3)[wet], np.eye(3))
        blocks = [(part, part) for part in (unknowns.of_elements, unknowns.of_segments, pressures)]
        self.pattern = Pattern(unknowns.count, [*blocks, (moving, pressures), (pressures, moving)])
        self._flow_entries = self.pattern.assemble(2, flow)
        self._coupling_entries = self.pattern.assemble(3, coupling)
        self._coupling_entries += self.pattern.assemble(4, coupling.mT)
        self._flow = self.pattern.matrix(self._flow_entries)
        self._coupling = self.pattern.matrix(self._coupling_entries)
        self._dry = unknowns.pressure[self.mesh.corners[~wet]].ravel()

    def place(self, elements: int, held: NDArray[np.bool_]) -> None:
        """Let the first elements take part, with the sheets under them, and hold some unknowns.

        Excess pore pressure is held at every corner of a drained element.
        """
        self.placed = elements
        self._covered = self.unknowns.segment_covers < elements
        self.free = np.zeros(self.unknowns.count, dtype=bool)
        self.free[self.unknowns.of_elements[:elements]] = True
        self.free[self.unknowns.of_segments[self._covered]] = True
        self.free[self.unknowns.pressure] = True
        self.free[self._dry] = False
        self.free &= ~held
        self.pattern.restrict(self.free)

    def without_unplaced(self, state: CoupledState) -> CoupledState:
        """The state with the elements that no longer take part as they were before any load."""
        kept, fresh = 3 * self.placed, self.initial
        stress, size, volume = (
            np.concatenate([now[:kept], before[kept:]])
            for now, before in zip(state[1:4], fresh[1:4], strict=True)
        )
        return state._replace(stress=stress, size=size, volume=volume)

    def lag_softening(self) -> bool:
        """Make soil that softens within a step do so after it. Says whether there was any."""
        at_once = self._constants[:, SOFTENING_COLUMN] == SOFTENING.index("at_once")
        self._constants[at_once, SOFTENING_COLUMN] = SOFTENING.index("lagged")
        return bool(at_once.any())

    def trial(self, old: CoupledState, increment: Floats, duration: float) -> Trial:
        """The response to an increment of the unknowns over a time in days."""
        n, unknowns = self.placed, self.unknowns
        strain = np.zeros_like(old.stress)
        strain[: 3 * n, _IN_PLANE] = self._solid.strain(increment, n)
        soil = respond(self._constants, self.body.shift, old.stress, old.size, old.volume, strain)
        internal = self._solid.forces((soil.stress - self.initial.stress)[: 3 * n, _IN_PLANE])
        values = old.values + increment
        driving = np.where(unknowns.is_pressure, values, increment)
        internal += self._coupling @ driving - duration * (self._flow @ values)
        sheets, sheet_tangent = old.sheets, np.zeros((0, 12, 12))
        if self._covered.any():
            sliding = increment[unknowns.of_segments] * self._covered[:, None]
            normal = np.maximum(self.cover_stress(old), self.body.shift)
            sheets, forces, sheet_tangent = self.segments.respond(old.sheets, sliding, normal)
            sheet_tangent *= self._covered[:, None, None]
            internal += unknowns.gather(unknowns.of_segments, forces)
        squeeze = np.clip(strain[:, 0] + strain[:, 1], -0.1, 0.1)
        volume = np.maximum(old.volume * np.exp(-squeeze), LEAST_VOLUME)
        state = CoupledState(values, soil.stress, soil.size, volume, sheets)
        return Trial(state, internal, soil.tangent[: 3 * n], sheet_tangent)

    def cover_stress(self, state: CoupledState) -> Floats:
        """The vertical stress on each segment, in kPa: carried down from the element on it."""
        covers, nodes = self.unknowns.segment_covers, self.unknowns.segment_nodes
        drop = self.mesh.centres[covers, 1] - self.mesh.nodes[nodes[:, 0], 1]
        above = state.stress[:, 1].reshape(-1, 3)[covers].mean(axis=1)
        stress: Floats = (above + self.body.unit_weight[covers] * drop) * self._covered
        return stress

    def pore_forces(self, change: Floats) -> Floats:
        """The nodal forces from the pore pressures in a vector of unknowns."""
        forces: Floats = self._coupling @ (change * self.unknowns.is_pressure)
        return forces

    def correction(self, trial: Trial, residual: Floats, duration: float) -> Floats | None:
        """Newton's correction, or None if the tangent is singular."""
        entries = self.pattern.assemble(0, self._solid.matrices(trial.soil_tangent))
        entries += self._coupling_entries - duration * self._flow_entries
        if trial.sheet_tangent.size:
            entries += self.pattern.assemble(1, trial.sheet_tangent)
        return self.pattern.solve(entries, residual)
