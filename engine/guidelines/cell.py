"""The guidelines' own input: one cell of the grid, its fill and its reinforcement."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from engine.design.grid import Grid
from engine.guidelines.earth import passive_coefficient

if TYPE_CHECKING:
    from engine.design import Design

__all__ = ["Cell"]


@dataclass(frozen=True)
class Cell:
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
    def from_design(cls, design: "Design") -> "Cell":
        """The cell of a design, unfactored."""
        fill, options, sheets = design.embankment, design.guidelines, design.geosynthetics
        end_bearing = design.columns.kind == "rigid" and not design.floating
        return cls(
            grid=design.grid,
            height=fill.height,
            unit_weight=design.mean_unit_weight,
            friction_angle=fill.friction_angle,
            surcharge=fill.surcharge,
            stiffness_across=sum(sheet.stiffness_in("across") for sheet in sheets),
            stiffness_along=sum(sheet.stiffness_in("along") for sheet in sheets),
            levels=tuple(sorted(sheet.level for sheet in sheets)),
            subgrade_modulus=_subgrade_modulus(design),
            platform=(
                design.platform.thickness,
                design.platform_unit_weight,
                design.platform_friction_angle,
            ),
            unyielding={"auto": end_bearing, "end_bearing": True}.get(options.marston_piles, False),
            design_strain=options.design_strain,
            modified_line_load=options.bs8006_line_load == "modified",
            surcharge_as_height=options.surcharge_as_height,
            nordic_stress=options.nordic_stress,
            terzaghi_coefficient=options.terzaghi_coefficient,
            arching_height_ratio=options.arching_height_ratio,
            floating=design.floating,
            column_kind=design.columns.kind,
            column_subgrade_modulus=_column_subgrade_modulus(design),
        )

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


def _column_subgrade_modulus(design: "Design") -> float:
    if not design.guidelines.subsoil_support:
        return math.inf
    grid = design.grid
    return design.columns.modulus * grid.shaft_area / (design.improved_depth * grid.head_area)


def _subgrade_modulus(design: "Design") -> float:
    options = design.guidelines
    if not options.subsoil_support:
        return 0.0
    if options.subgrade_modulus is not None:
        return options.subgrade_modulus
    # Not at the top: the soil needs a design, whose tables need the guidelines.
    from engine.soil import subgrade_modulus

    return subgrade_modulus(design)
