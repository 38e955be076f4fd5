"""What one metre of embankment takes, and what it costs at the user's rates."""

from collections.abc import Iterator
from dataclasses import dataclass

from engine.design import Design
from engine.design.staging import has_preload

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

    extra = design.programme.greatest_height - fill.height
    preload = width(fill.height + extra / 2) * extra
    platform = width(thickness / 2) * thickness
    sheets = [(width(sheet.level), sheet.strength or 0) for sheet in design.geosynthetics]
    strength = sum(area * strength / 100 for area, strength in sheets)
    return [
        *_column_items(design),
        *_drain_items(design),
        Item("Geosynthetic", sum(area for area, _ in sheets), "m²", rates.geosynthetic),
        Item("Geosynthetic strength", strength, "m² × 100 kN/m", rates.geosynthetic_strength),
        Item("Platform", platform, "m³", rates.platform),
        Item("Fill", width(fill.height / 2) * fill.height - platform, "m³", rates.fill),
        *([Item("Preload", preload, "m³", rates.preload)] if has_preload(design) else []),
    ]


def _column_items(design: Design) -> Iterator[Item]:
    if design.has_columns:
        (columns, walls), rates = _columns(design), design.rates
        yield Item("Columns", columns * design.columns.length, "m", rates.column)
        if walls:
            yield Item("Shear walls", walls * design.columns.length, "m", rates.column)
        yield Item("Caps", columns if design.columns.cap_width else 0, "no.", rates.cap)


def _drain_items(design: Design) -> Iterator[Item]:
    """From toe to toe, one for each cell."""
    if design.drains.used:
        count = 2 * design.toe / design.drains.cell_area
        yield Item("Band drains", count * design.drain_depth, "m", design.rates.drain)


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
