"""What the guidelines share in going from an unfactored result to design values."""

import math
from dataclasses import dataclass

from engine.common.errors import NotApplicable
from engine.guidelines.cell import Cell
from engine.guidelines.earth import active_thrust
from engine.guidelines.result import GuidelineResult

__all__ = [
    "PRODUCT",
    "RECALLED",
    "UNKNOWN",
    "DesignTension",
    "lumped",
    "reduced_angle",
    "tensions",
    "thrust",
]

RECALLED = "From memory, not checked against the source."
PRODUCT = "Product-specific; the default is assumed."
UNKNOWN = "The guideline's value is not known to us."


@dataclass(frozen=True)
class DesignTension:
    """Factored forces in kN/m; the membrane's are None without a geosynthetic."""

    across: float | None
    along: float | None
    spreading: float
    """The outward thrust of the fill, which adds to the tension across."""
    strength_divisor: float | None
    """Characteristic over design strength; None if a factor is missing."""
    strain_factor: float
    strain_limit: float | None
    basis: str
    """How the factors were applied."""
    least_strength: float = 0.0
    """The design strength that is asked for however small the tension."""


def tensions(result: GuidelineResult | NotApplicable, factor: float = 1) -> list[float | None]:
    """The membrane's, across and along."""
    if isinstance(result, NotApplicable):
        return [None, None]
    return [factor * m.tension if m else None for m in (result.across, result.along)]


def thrust(cell: Cell, level: float = 0.0) -> float:
    """Of the fill above a level, in kN/m."""
    return active_thrust(cell.height - level, cell.unit_weight, cell.friction_angle, cell.surcharge)


def reduced_angle(angle: float, factor: float) -> float:
    """The angle whose tangent is smaller by a factor, in degrees."""
    return math.degrees(math.atan(math.tan(math.radians(angle)) / factor))


def lumped(
    result: GuidelineResult, load: float | None, reduction: float | None, strain: float
) -> DesignTension:
    """One factor on the forces and one on the strength, both of which the user must give."""
    factor = load or 1.0
    across, along = tensions(result, factor)
    divisor, basis = reduction if load else None, f"Forces × {factor:g}; Tk/RF"
    return DesignTension(across, along, factor * thrust(result.cell), divisor, 1, strain, basis)
