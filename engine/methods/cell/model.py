"""Drained equilibrium of one cell around its axis, on the elements of `coupled.solver`.

Whatever depends on stress, which is friction and the ground's stiffness, is taken from the step
before by `lag`. Within a step the problem is then convex, and its tangent symmetric.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.methods.cell.inputs import CellInput, Substance
from engine.methods.cell.joints import Joints, faces
from engine.methods.coupled.solver.linear import Pattern
from engine.methods.coupled.solver.plastic import extremes, respond_plastic
from engine.methods.coupled.solver.sheets import Hardening, Segments, Sheet, SheetState
from engine.methods.coupled.solver.solid import Solid
from engine.methods.coupled.solver.triangles import Mesh
from engine.methods.coupled.solver.unknowns import Unknowns
from engine.soil.compression import Compression

__all__ = ["CellModel", "CellPart", "CellState"]

_LEAST_STRENGTH = 0.01
"""Of the applied stress. Fill beneath a geosynthetic loses all its stress."""
_GRIP = 100.0
"""The stiffness of a geosynthetic's face, in the platform's moduli over the head's radius.

That is nearly rigid until it slips.
"""


class CellPart(IntEnum):
    FILL = 0
    PLATFORM = 1
    COLUMN = 2
    GROUND = 3


class CellState(NamedTuple):
    """A converged state. Stresses are effective and by Gauss point; the rest is by spring."""

    values: Floats
    stress: Floats
    sheets: SheetState
    force: Floats
    slip: Floats


class _Trial(NamedTuple):
    state: CellState
    internal: Floats
    tangents: tuple[Floats, Floats, Floats]
    """Of the Gauss points, the geosynthetics and the springs."""


class CellModel:
    """The fill starts at rest on a pressure at its base. `load` takes that pressure away."""

    def __init__(self, given: CellInput) -> None:
        self.given, shape = given, given.shape
        radii, depths = shape.radii(), np.array([row.bottom for row in given.rows])
        self.levels = np.concatenate([-depths[::-1], shape.levels()])
        # No diagonal ends at the head's edge. The other pattern is stiffer, and alternating
        # between the two would make the sag jump with a small edit.
        edge = len(depths) + int(np.searchsorted(radii, shape.head)) + 1
        whole = Mesh.from_rows(self.levels, [radii] * len(self.levels), parity=edge)
        x, y = whole.centres.T
        inside = [y > shape.platform, y > 0, (x < shape.shaft) & (y > -shape.length)]
        self.parts = np.select(inside, [0, 1, 2], int(CellPart.GROUND))
        self._ground = np.flatnonzero(self.parts == CellPart.GROUND)
        self._row = np.searchsorted(depths, -y)
        self.joints = Joints(given, whole, self._ground)
        self.mesh, self.base = self.joints.mesh, faces(given, whole)["base"]
        self.head = self.base.nodes[whole.nodes[self.base.nodes, 0] <= shape.head]
        plate = self.head if shape.rigid_head else None
        self.unknowns = Unknowns(self.mesh, self._sheets(), plate, pressures=False, parting=False)
        self.solid = Solid(self.unknowns, axisymmetric=True)
        lifted = self.unknowns.movement[self.base.nodes, 1]
        self.load = self.unknowns.gather(lifted, -given.applied_stress * self.base.areas)
        self._set_up_materials()
        self._set_up_equations()
        self.lag(self.initial, np.zeros(len(self.parts)))

    def _sheets(self) -> list[Sheet]:
        grip = _GRIP * self.given.platform.modulus / self.given.shape.head
        return [
            Sheet(level, stiffness, None, grip, Hardening.towards(friction, 0.999, 100.0))
            for level, stiffness, friction in self.given.sheets
        ]

    def _set_up_materials(self) -> None:
        given, rows = self.given, self._row[self._ground]
        table = np.array([given.fill, given.platform, given.column, Substance(1.0, 0.0)])
        modulus, ratio, cohesion, friction, _, dilation = table[self.parts].T
        friction, dilation = np.radians(friction), np.radians(dilation)
        ratio[self._ground] = [given.rows[row].poisson_ratio for row in rows]
        self.constants = np.column_stack([modulus, ratio, cohesion, np.sin(dilation)])
        self._cohesion = cohesion * np.cos(friction)
        self._lagged_friction = np.sin(friction) - np.sin(dilation)
        self._young = (1 + ratio) * (1 - 2 * ratio) / (1 - ratio)
        self._laws = np.array([row.law for row in given.rows]).T
        vertical = given.overburden(self.mesh.gauss_points()[..., 1])
        radial = (1 - np.sin(friction))[:, None] * vertical
        for number, row in enumerate(given.rows):
            within = (self._row == number) & (self.parts >= CellPart.COLUMN)
            vertical[within], radial[within] = row.vertical_stress, row.radial_stress
        self._at_rest = np.stack([radial, vertical, radial, 0 * radial], axis=-1).reshape(-1, 4)

    def _set_up_equations(self) -> None:
        given, unknowns, (x, y) = self.given, self.unknowns, self.mesh.nodes.T
        radii = x[unknowns.segment_nodes]
        self.segments = Segments(unknowns.segment_sheets, unknowns.segment_lengths, True, radii)
        moduli = np.zeros(0)
        if given.rows:
            ratio = np.array([row.poisson_ratio for row in given.rows])
            moduli = Compression(*self._laws).secant(given.applied_stress)
            moduli *= (1 + ratio) * (1 - 2 * ratio) / (1 - ratio)
        self._springs = self.joints.springs(unknowns.movement, moduli)
        blocks = unknowns.of_elements, unknowns.of_segments, self._springs.pairs
        self.pattern = Pattern(unknowns.count, [(block, block) for block in blocks])
        unloaded = np.zeros(len(self._springs.pairs))
        self.initial = CellState(
            np.zeros(unknowns.count), self._at_rest, self.segments.unloaded(), unloaded, unloaded
        )
        on_head = np.isin(np.arange(len(x)), self.head)
        base = (y == y.min()) if given.rows else on_head
        if given.toe_resistance is not None:
            # On a base that it can punch, only the ground's own nodes are held.
            base &= ~np.isin(np.arange(len(x)), self.mesh.elements[self.parts == CellPart.COLUMN])
        self.hold(base | (on_head & given.shape.rigid_head), base)

    def hold(self, radially: NDArray[np.bool_], vertically: NDArray[np.bool_]) -> None:
        """Hold these nodes. The axis and the side of the cell are always on rollers."""
        unknowns, x = self.unknowns, self.mesh.nodes[:, 0]
        sides = (x == 0) | (x == x.max())
        held = unknowns.held(x=sides, y=vertically, drained=sides)
        held[unknowns.movement[radially, 0]] = True
        self.free = np.zeros(unknowns.count, dtype=bool)
        self.free[unknowns.of_elements] = self.free[unknowns.of_segments] = True
        self.free &= ~held
        self.pattern.restrict(self.free)

    def means(self, at_points: Floats) -> Floats:
        """Over the volume of each element."""
        weights = self.solid.weights
        return np.asarray((at_points.reshape(-1, 3) * weights).sum(axis=1) / weights.sum(axis=1))

    def added_stress(self, state: CellState) -> Floats:
        """The vertical stress that each element has gained."""
        return self.means(state.stress[:, 1] - self._at_rest[:, 1])

    def row_forces(self, state: CellState, part: CellPart) -> Floats:
        """The added vertical force on the column or the ground in each row, from the top down."""
        within = self.parts == part
        forces = (self.added_stress(state) * self.solid.weights.sum(axis=1))[within]
        thickness = np.diff([0.0, *(row.bottom for row in self.given.rows)])
        return np.asarray(np.bincount(self._row[within], forces, len(thickness)) / thickness)

    def lag(self, state: CellState, expected: Floats) -> None:
        """Fix the strengths, limits and moduli of the next step, from the state before it.

        Each element of the ground takes the secant over its `expected` rise in vertical stress.
        """
        given, shape = self.given, self.given.shape
        centre = self.means(np.mean(extremes(state.stress), axis=0))
        least = _LEAST_STRENGTH * given.applied_stress * (self._lagged_friction > 0)
        self.constants[:, 2] = np.maximum(self._cohesion + self._lagged_friction * centre, least)
        covers, nodes = self.unknowns.segment_covers, self.unknowns.segment_nodes
        above = given.overburden(self.mesh.nodes[nodes[:, 0], 1]) + self.added_stress(state)[covers]
        self._cover = np.maximum(above, _LEAST_STRENGTH * given.applied_stress)
        soil_area = np.pi * (shape.radius**2 - shape.shaft**2)
        soil_stress = self.row_forces(state, CellPart.GROUND) / soil_area
        self._limits = self.joints.limits(state.force, soil_stress)
        if given.rows:
            law = Compression(*self._laws[:, self._row[self._ground]])
            start = np.maximum(self.added_stress(state)[self._ground], 0)
            rise = np.maximum(expected[self._ground], 1e-5 * given.applied_stress)
            strain = np.maximum(law.strain(start + rise) - law.strain(start), 1e-16)
            self.constants[self._ground, 0] = self._young[self._ground] * rise / strain

    def trial(self, old: CellState, increment: Floats, duration: float) -> _Trial:
        """The response to an increment of the unknowns. Time plays no part."""
        unknowns, values = self.unknowns, old.values + increment
        strain = self.solid.strain(increment, len(self.parts))
        stress, tangent = respond_plastic(self.constants, old.stress, strain)
        internal = self.solid.forces(stress - self._at_rest)
        force, slip, springs = self._springs.respond(values, old.slip, *self._limits)
        internal += unknowns.gather(self._springs.pairs, self._springs.nodal(force))
        sheets, bars = old.sheets, np.zeros((0, 12, 12))
        if self.given.sheets:
            sliding = increment[unknowns.of_segments]
            sheets, forces, bars = self.segments.respond(old.sheets, sliding, self._cover)
            internal += unknowns.gather(unknowns.of_segments, forces)
        return _Trial(
            CellState(values, stress, sheets, force, slip), internal, (tangent, bars, springs)
        )

    def correction(self, trial: _Trial, residual: Floats, duration: float) -> Floats | None:
        """Newton's correction, or None if the tangent is singular."""
        tangent, bars, springs = trial.tangents
        entries = self.pattern.assemble(0, self.solid.matrices(tangent))
        entries += self.pattern.assemble(1, bars) + self.pattern.assemble(2, springs)
        return self.pattern.solve(entries, residual)

    def pore_forces(self, change: Floats) -> Floats:
        """None, since the cell is drained."""
        return np.zeros_like(change)

    def lag_softening(self) -> bool:
        """Nothing in the cell softens."""
        return False
