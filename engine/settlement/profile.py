"""Settlement's own input: the ground under the centre line, its load and its columns."""

from dataclasses import dataclass
from typing import Literal

from engine.design import Design
from engine.settlement.formulas import embankment_influence
from engine.settlement.sublayers import Sublayer, sublayers

__all__ = ["Profile"]

_SLICES = 20


@dataclass(frozen=True)
class Profile:
    """Units are m and kPa. Options are as in the `consolidation` table of a case."""

    improved: tuple[Sublayer, ...]
    below: tuple[Sublayer, ...]
    """Beneath floating toes."""
    fill_stress: float
    surcharge: float
    half_crest: float
    slope_width: float
    spreading: bool
    sharing: Literal["equal_strain", "priebe", "stress_concentration"]
    replacement: float
    cell_diameter: float
    column_modulus: float
    column_yield: float | None
    stone_friction_angle: float
    stress_concentration: float | None
    base_drains: bool
    water_unit_weight: float

    @classmethod
    def from_design(cls, design: Design) -> "Profile":
        fill, columns, options = design.embankment, design.columns, design.consolidation
        toes = design.improved_depth
        return cls(
            improved=sublayers(design, 0, toes, _SLICES),
            below=sublayers(design, toes, design.ground_depth, _SLICES)
            if not design.reaches_base
            else (),
            fill_stress=design.mean_unit_weight * fill.height,
            surcharge=fill.surcharge,
            half_crest=fill.crest_width / 2,
            slope_width=fill.side_slope * fill.height,
            spreading=options.spreading,
            sharing=options.stone_method if columns.kind == "stone" else "equal_strain",
            replacement=design.grid.replacement_ratio,
            cell_diameter=design.grid.cell_diameter,
            column_modulus=columns.modulus,
            column_yield=columns.mobilised_strength,
            stone_friction_angle=columns.friction_angle,
            stress_concentration=options.stress_concentration,
            base_drains=options.base_drains,
            water_unit_weight=design.water.unit_weight,
        )

    def added_stress(self, depth: float) -> float:
        """The mean vertical stress that the embankment adds at a depth."""
        if not self.spreading:
            return self.fill_stress + self.surcharge
        fill = embankment_influence(self.half_crest, self.slope_width, depth)
        traffic = embankment_influence(self.half_crest, 0, depth)
        return self.fill_stress * fill + self.surcharge * traffic
