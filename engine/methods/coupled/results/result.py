"""What a finite element run leaves: a few stages in full, and every step in brief."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.methods.coupled.circles.safety import Circle, Safety, SheetForces, StressField
from engine.methods.coupled.setup.inputs import CoupledInput
from engine.methods.coupled.solver.linear import SolverCost
from engine.methods.coupled.solver.triangles import Mesh

__all__ = ["ColumnLoad", "CoupledHistory", "CoupledResult", "CoupledStage", "MeshFields", "Trace"]

Singles = NDArray[np.float32]


class Trace(NamedTuple):
    """Values along a line, whose positions are in m."""

    position: Floats
    value: Floats


class ColumnLoad(NamedTuple):
    """The mean added vertical stress on a column's head and on the soil beside it, in kPa."""

    x: float
    column_stress: float
    soil_stress: float
    ratio: float | None
    """The stress concentration ratio; None where the soil carries next to nothing."""


class MeshFields(NamedTuple):
    """A stage over the whole mesh, in single precision. Element values cover those placed."""

    movement: Singles
    """x and y at each node, in m. Fill counts from when it was placed."""
    pressure: Singles
    """Excess pore pressure at each corner node, in kPa."""
    stress_level: Singles
    """At the corners of each element."""
    shear: Singles
    """As `StressField.values`."""


@dataclass(frozen=True, eq=False)
class CoupledStage:
    """The embankment at one time. Lengths are in m, stresses in kPa and time in days."""

    label: str
    time: float
    height: float
    surcharge: float
    fields: MeshFields
    settlement: Trace
    """Of the original ground surface, against the distance from the centre line."""
    toe_movement: Trace
    """Outwards, against depth under the toe."""
    base_stress: Trace
    """The added total vertical stress in the top row of ground elements, as a staircase."""
    columns: tuple[ColumnLoad, ...]
    sheets: tuple[SheetForces, ...]
    safety: Safety
    """On the lowest circle found."""
    search_limit: str
    """The limit of the search on which that circle lies; empty if none."""

    @property
    def max_settlement(self) -> float:
        return float(self.settlement.value.max())

    @property
    def max_excess_pore_pressure(self) -> float:
        return float(self.fields.pressure.max())

    @property
    def max_toe_movement(self) -> float:
        return float(self.toe_movement.value.max())

    @property
    def max_tension(self) -> list[float]:
        """Of each geosynthetic, in kN/m."""
        return [float(sheet.tension.max()) for sheet in self.sheets]

    @property
    def factor_of_safety(self) -> float:
        return self.safety.factor_of_safety


class CoupledHistory(NamedTuple):
    """A value for each step."""

    time: Floats
    soil_settlement: Floats
    """Midway between the first two columns, or on the centre line without any."""
    column_settlement: Floats
    """On the centre line."""
    max_excess_pore_pressure: Floats


@dataclass(frozen=True, eq=False)
class CoupledResult:
    """A whole run. It is stale once a design no longer gives this `input`."""

    input: CoupledInput
    mesh: Mesh
    unknowns: int
    stages: tuple[CoupledStage, ...]
    end_of_construction: CoupledStage
    history: CoupledHistory
    effort: SolverCost
    warnings: tuple[str, ...]

    @property
    def end_of_consolidation(self) -> CoupledStage:
        return self.stages[-1]

    def covers(self, circle: Circle) -> bool:
        """Whether only the lower half of a circle is buried, and all of that within the mesh."""
        section, (xc, yc, r) = self.input.section, circle
        if yc < section.surface(np.array([xc - r, xc + r])).max() or r - yc > section.depth + 1e-6:
            return False
        return abs(xc) + math.sqrt(max(r**2 - yc**2, 0)) <= section.width

    def safety_on(self, stage: CoupledStage, circle: Circle) -> Safety:
        """The sums on any circle that the mesh `covers`."""
        values = stage.fields.shear.astype(float)
        corners = self.mesh.nodes[self.mesh.corners[: len(values)]]
        orientation = self.input.options.sheet_orientation
        xc, yc, r = circle
        # A circle that grazes the firm base is lifted clear of it, to stay in the mesh.
        lifted = xc, yc, min(r, yc + 0.9999 * self.input.section.depth)
        return StressField(corners, values, stage.sheets, orientation).on(lifted)

    def time_to(self, fraction: float) -> float:
        """When the soil between the first columns reaches a fraction of its final settlement."""
        reached = np.maximum.accumulate(self.history.soil_settlement)
        target = fraction * self.history.soil_settlement[-1]
        return float(np.interp(target, np.append(0, reached), np.append(0, self.history.time)))
