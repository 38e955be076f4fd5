"""What the finite elements of one cell leave."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.common.arrays import Floats
from engine.common.headline import headline
from engine.methods.cell.inputs import CellInput
from engine.methods.cell.joints import Kind, nodal_lengths
from engine.methods.cell.model import CellModel, CellPart, CellState
from engine.methods.coupled.solver.linear import SolverCost
from engine.methods.coupled.solver.plastic import extremes
from engine.methods.coupled.solver.triangles import Mesh

__all__ = ["CellResult", "SheetLine", "read_result"]

_EVEN = 0.01
"""Fill settles evenly where it differs across the cell by this share of what its base does."""


class SheetLine(NamedTuple):
    """One geosynthetic, from the axis outwards."""

    level: float
    radii: Floats
    tension: Floats
    """Radial, in kN/m: the mean over each element."""


@dataclass(frozen=True, eq=False)
class CellResult:
    """The cell after consolidation, in m, kN and kPa. Settlement is positive downwards."""

    input: CellInput
    crest: float
    """The mean settlement of the base of the fill."""
    head: float
    sag: float
    """The mean settlement between the heads, less the head's."""
    drift: float
    """What the last step added to the sag under a constant load, as the friction caught up."""
    efficacy: float
    """The share of the load that reaches the head, with what the geosynthetics bring."""
    arching_efficacy: float
    """The same without the geosynthetics' pull, as the guidelines define it."""
    sheets: tuple[SheetLine, ...]
    depths: Floats
    """The middle of each row of elements in the column."""
    force: Floats
    """Axial, at those depths."""
    mesh: Mesh
    settlement: Floats
    """At each node."""
    stress: Floats
    """Radial, vertical, hoop and shear, by element and Gauss point."""
    mobilised: Floats
    """The share of its shear strength that each of those points uses; 0 where elastic."""
    unknowns: int
    effort: SolverCost
    divided: bool
    """Whether any step had to be halved."""

    def __repr__(self) -> str:
        return headline(self, "crest sag efficacy max_force tension")

    @property
    def max_force(self) -> float | None:
        """The greatest axial force, with the drag of the soil; None without the ground."""
        return float(self.force.max()) if self.force.size else None

    @property
    def tension(self) -> float | None:
        """The peak of all geosynthetics together, in kN/m; None without any."""
        return (
            float(np.sum([s.tension for s in self.sheets], axis=0).max()) if self.sheets else None
        )

    @property
    def greatest_sag(self) -> float:
        """Of the base of the fill, past the head."""
        fill = self.mesh.elements[self.mesh.centres[:, 1] > 0]
        return float(self.settlement[fill[self.mesh.nodes[fill, 1] == 0]].max()) - self.head

    def unevenness(self) -> tuple[Floats, Floats]:
        """Levels in the fill, with the range of settlement across the cell at each."""
        nodes = np.unique(self.mesh.elements[self.mesh.centres[:, 1] > 0])
        y, settlement = self.mesh.nodes[nodes, 1], self.settlement[nodes]
        levels = np.unique(y)
        return levels, np.array([np.ptp(settlement[y == level]) for level in levels])

    @property
    def equal_settlement_height(self) -> float | None:
        """Above it the fill settles evenly; None if the crest does not."""
        levels, ranges = self.unevenness()
        last = int(np.flatnonzero(ranges >= _EVEN * ranges[0])[-1])
        if last == len(levels) - 1:
            return None
        pair = [last + 1, last]
        return float(np.interp(_EVEN * ranges[0], ranges[pair], levels[pair]))

    @property
    def crest_unevenness(self) -> float:
        """The range of settlement across the top of the fill."""
        return float(self.unevenness()[1][-1])


def read_result(
    model: CellModel, state: CellState, earlier: CellState, *, divided: bool
) -> CellResult:
    """`earlier` is the state one step before, under the same load."""
    given, shape, mesh, joints = model.given, model.given.shape, model.mesh, model.joints
    settlement = 0 - state.values[model.unknowns.movement[:, 1]]
    crest, head, sag = _settlements(model, state)
    between = (joints.kinds == Kind.CONTACT) & (joints.places[:, 0] > shape.head)
    bottoms = np.array([0.0, *(row.bottom for row in given.rows)])
    beside = bottoms[:-1] < shape.length
    force = model.row_forces(state, CellPart.COLUMN)[beside]
    bonded = given.rows and given.base_friction is None
    on_head = float(force[0]) if bonded else given.load - float(state.force[between].sum())
    sheets, pull = _sheets(model, state)
    major, minor = (values.reshape(-1, 3) for values in extremes(state.stress))
    strength = 2 * model.constants[:, 2:3] + model.constants[:, 3:] * (major + minor)
    return CellResult(
        input=given,
        crest=crest,
        head=head,
        sag=sag,
        drift=sag - _settlements(model, earlier)[2],
        efficacy=on_head / given.load,
        arching_efficacy=(on_head - pull) / given.load,
        sheets=sheets,
        depths=((bottoms[1:] + bottoms[:-1]) / 2)[beside],
        force=force,
        mesh=mesh,
        settlement=settlement,
        stress=state.stress.reshape(-1, 3, 4),
        mobilised=(major - minor) / np.maximum(strength, 1e-9),
        unknowns=int(model.free.sum()),
        effort=model.pattern.effort,
        divided=divided,
    )


def _settlements(model: CellModel, state: CellState) -> tuple[float, float, float]:
    """The means over the base of the fill and over the head, and the sag."""
    settlement, shape = 0 - state.values[model.unknowns.movement[:, 1]], model.given.shape
    x = model.mesh.nodes[model.head, 0]
    crest = float(np.average(settlement[model.base.nodes], weights=model.base.areas))
    head = float(np.average(settlement[model.head], weights=x * nodal_lengths(x)))
    return crest, head, (crest - head) / (1 - (shape.head / shape.radius) ** 2)


def _sheets(model: CellModel, state: CellState) -> tuple[tuple[SheetLine, ...], float]:
    """The geosynthetics, and the greatest vertical force that they carry across any circle."""
    unknowns, sheets = model.unknowns, model.given.sheets
    if not sheets:
        return (), 0.0
    radii = model.mesh.nodes[unknowns.segment_nodes[:, 1], 0].reshape(len(sheets), -1)
    tension, lift = (
        at_points.mean(axis=1).reshape(radii.shape)
        for at_points in (state.sheets.tension, -state.sheets.tension * state.sheets.rotation)
    )
    together = (2 * np.pi * radii * lift).sum(axis=0)
    lines = zip((sheet.level for sheet in sheets), radii, tension, strict=True)
    return tuple(SheetLine(*line) for line in lines), max(float(together.max()), 0.0)
