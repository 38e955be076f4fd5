"""The guidelines' own input: one cell of the grid, its fill and its reinforcement."""

import math
from dataclasses import dataclass
from typing import Literal, cast

from engine.common.cache import Key
from engine.common.moved import released
from engine.guidelines.earth import passive_coefficient
from engine.inputs.grid import Grid

__all__ = ["Cell"]


@dataclass(frozen=True)
class Cell(Key):
    """Units are m, kN, kPa and degrees. Options are as in the `guidelines` table of a case."""

    grid: Grid
    height: float
    unit_weight: float
    """The mean of platform and fill."""
    friction_angle: float
    surcharge: float = 0.0
    stiffness_across: float = 0.0
    """Of all layers together, as is the next."""
    stiffness_along: float = 0.0
    levels: tuple[float, ...] = ()
    subgrade_modulus: float = 0.0
    """Zero without subsoil support."""
    platform: tuple[float, float, float] | None = None
    """Thickness, unit weight and friction angle, for the one method that takes two fills."""
    unyielding: bool = True
    design_strain: float | None = None
    modified_line_load: bool = False
    surcharge_as_height: bool = False
    nordic_stress: Literal["wedge", "frustum"] = "wedge"
    terzaghi_coefficient: float = 0.75
    arching_height_ratio: float | None = None
    column_kind: str = "rigid"
    column_subgrade_modulus: float = math.inf
    """Stress on the head over its settlement. It matters only with subsoil support."""
    floating: bool = False

    @classmethod
    def from_design(cls, design: object) -> "Cell":
        """The released name of `engine.methods.arching.cell.cell_of`."""
        return cast(Cell, released("Cell.from_design")(design))

    @property
    def applied_stress(self) -> float:
        return self.unit_weight * self.height + self.surcharge

    @property
    def spacing(self) -> float:
        """The wider centre spacing, which methods for square grids take for both directions."""
        return max(self.grid.across, self.grid.along)

    @property
    def clear_span(self) -> float:
        """Between square heads of equal area, at the wider spacing."""
        return self.spacing - self.grid.head_width

    def terms(self) -> dict[str, float]:
        """The symbols that every method's working starts from."""
        return {
            "H": self.height,
            "γ": self.unit_weight,
            "φ": self.friction_angle,
            "p": self.surcharge,
            "σv": self.applied_stress,
            "Kp": passive_coefficient(self.friction_angle),
            "s": self.spacing,
            "a": self.grid.head_width,
            "d": self.grid.head_diameter,
        }
