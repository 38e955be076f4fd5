"""Unit rates."""

from engine.inputs.fields import optional
from engine.inputs.group import Group

__all__ = ["Rates"]


def _rate(label: str, unit: str, doc: str) -> float | None:
    return optional("not priced", label, "", unit, (0, 1e9), doc)


class Rates(Group):
    """The user's prices, in any one currency."""

    title = "Unit rates"

    column: float | None = _rate("Column rate", "/m", "Per unit length of installed column.")
    cap: float | None = _rate("Cap rate", "each", "Per cap.")
    geosynthetic: float | None = _rate("Geosynthetic rate", "/m²", "Whatever its strength.")
    geosynthetic_strength: float | None = _rate(
        "Strength rate", "/m²", "Added for every 100 kN/m of a layer's strength."
    )
    platform: float | None = _rate("Platform rate", "/m³", "Placed and compacted.")
    fill: float | None = _rate("Fill rate", "/m³", "Placed and compacted.")
    drain: float | None = _rate("Drain rate", "/m", "Per unit length of installed band drain.")
    preload: float | None = _rate("Preload rate", "/m³", "Extra fill, placed and taken off again.")
