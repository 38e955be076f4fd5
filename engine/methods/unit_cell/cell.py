"""The unit cell's own input: one column, its ring of soil and the fill above them."""

from dataclasses import dataclass

from engine.design import Design
from engine.soil import equivalent_soil

__all__ = ["UnitCell"]


@dataclass(frozen=True)
class UnitCell:
    """Lengths in m, stresses and moduli in kPa, stiffness in kN/m."""

    head_diameter: float
    cell_diameter: float
    column_length: float
    column_modulus: float
    """Spread over the head's area, if a cap is wider than the shaft."""
    soil_modulus: float
    soil_poisson_ratio: float
    height: float
    unit_weight: float
    friction_angle: float
    fill_modulus: float
    surcharge: float
    stiffness: float
    """Of all geosynthetic layers together."""

    @classmethod
    def from_design(cls, design: Design) -> "UnitCell":
        """The cell of a design. The layers beside the column act as one soil."""
        grid, fill = design.grid, design.embankment
        soil = equivalent_soil(design, 0, design.improved_depth)
        return cls(
            head_diameter=grid.head_diameter,
            cell_diameter=grid.cell_diameter,
            column_length=design.improved_depth,
            column_modulus=design.columns.modulus * grid.shaft_area / grid.head_area,
            soil_modulus=soil.modulus,
            soil_poisson_ratio=soil.poisson_ratio,
            height=fill.height,
            unit_weight=design.mean_unit_weight,
            friction_angle=fill.friction_angle,
            fill_modulus=fill.modulus,
            surcharge=fill.surcharge,
            stiffness=sum(sheet.stiffness_in("across") for sheet in design.geosynthetics),
        )

    @property
    def diameter_ratio(self) -> float:
        return self.cell_diameter / self.head_diameter

    @property
    def coverage(self) -> float:
        return self.diameter_ratio**-2

    @property
    def applied_stress(self) -> float:
        return self.unit_weight * self.height + self.surcharge

    def soil_share(self, mean: float, column: float) -> float:
        """The stress on the ring that, with `column` on the head, balances a mean stress."""
        return (mean - self.coverage * column) / (1 - self.coverage)
