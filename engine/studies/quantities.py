"""What one metre of embankment takes, and what it costs at the user's rates."""

from dataclasses import dataclass

from engine.design import Design

__all__ = ["Item", "cost", "quantities"]


@dataclass(frozen=True)
class Item:
    """A quantity per metre of embankment, and its rate if one is given."""

    name: str
    amount: float
    unit: str
    rate: float | None

    @property
    def cost(self) -> float | None:
        return None if self.rate is None else self.amount * self.rate


def quantities(design: Design) -> list[Item]:
    """Both sides of the centre line. Sheets reach from slope to slope, without laps."""
    fill, rates, thickness = design.embankment, design.rates, design.platform.thickness

    def width(level: float) -> float:
        return 2 * (design.toe - fill.side_slope * level)

    columns, walls = _columns(design)
    platform = width(thickness / 2) * thickness
    sheets = [(width(sheet.level), sheet.strength or 0) for sheet in design.geosynthetics]
    strength = sum(area * strength / 100 for area, strength in sheets)
    return [
        Item("Columns", columns * design.columns.length, "m", rates.column),
        *([Item("Shear walls", walls * design.columns.length, "m", rates.column)] if walls else []),
        Item("Caps", columns if design.columns.cap_width else 0, "no.", rates.cap),
        Item("Geosynthetic", sum(area for area, _ in sheets), "m²", rates.geosynthetic),
        Item("Geosynthetic strength", strength, "m² × 100 kN/m", rates.geosynthetic_strength),
        Item("Platform", platform, "m³", rates.platform),
        Item("Fill", width(fill.height / 2) * fill.height - platform, "m³", rates.fill),
    ]


def _columns(design: Design) -> tuple[float, float]:
    """Isolated columns, and those of shear walls, in one metre of embankment."""
    fill, walls, rows = design.embankment, design.walls, design.column_positions
    if not walls.apply_to(design.columns):
        return (2 * len(rows) - 1) / design.grid.along, 0.0
    isolated = (2 * sum(x <= fill.crest_width / 2 for x in rows) - 1) / design.grid.along
    area = walls.pitch(design.columns.diameter) * walls.spacing(design.columns.diameter)
    return isolated, 2 * fill.side_slope * fill.height / area


def cost(design: Design) -> float | None:
    """Of the items that have a rate, per metre; None if none has."""
    priced = [item.cost for item in quantities(design) if item.cost is not None]
    return sum(priced) if priced else None
