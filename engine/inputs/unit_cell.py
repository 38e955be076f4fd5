"""Options of the unit cell."""

from engine.inputs.fields import count
from engine.inputs.group import Group

__all__ = ["UnitCellOptions"]


class UnitCellOptions(Group):
    """How finely the paper's marching scheme is run for comparison."""

    title = "Unit cell"

    elements: int = count(
        20, "Marching elements", "N", (2, 2000), "Along the column. The closed form needs none."
    )
    rings: int = count(20, "Marching rings", "M", (2, 2000), "Across the soil around the column.")
