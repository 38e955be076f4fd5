"""Collin's beam method: each of three or more grids carries its slice of a 45° pyramid."""

import math
from dataclasses import dataclass
from itertools import pairwise

from scipy.optimize import brentq

from engine.common.errors import NotApplicable
from engine.guidelines.cell import Cell
from engine.guidelines.limits import broken
from engine.notation.working import Status, Working, worked

__all__ = ["CollinResult", "collin"]

_CAUTION = (
    "Its tensions are very small because the platform is assumed to act as a beam. Do not rank "
    "them beside the membrane methods."
)
_NOTES = (
    _CAUTION,
    "GEC-13 prints the span as L on a square grid and L·tan 30° on a triangular one. Ours are 1.41 "
    "and 1.50 times that, which is the safe side.",
)


@dataclass(frozen=True)
class CollinResult:
    """Values for each layer, from the lowest up."""

    shape_factor: float
    loads: tuple[float, ...]
    """In kPa."""
    tensions: tuple[float, ...]
    """In kN/m."""
    warnings: tuple[str, ...]
    working: Working


def collin(cell: Cell) -> CollinResult | NotApplicable:
    """The tension in each layer at the chosen strain, or at the method's limit of 5%."""
    levels = cell.levels
    if cell.column_kind == "none":
        return NotApplicable("There are no columns for a beam to span between.")
    if len(levels) < 3:
        return NotApplicable("Collin's beam needs at least three layers.")
    clear = cell.spacing - cell.grid.head_diameter
    thickness, weight, _ = cell.platform or (cell.height, cell.unit_weight, 0.0)
    strain = cell.design_strain or 0.05
    omega = brentq(lambda o: 2 * o * math.asin(1 / (2 * o)) - 1 - strain, 0.5, 100)
    reach = 0.867 if cell.grid.pattern == "triangular" else math.sqrt(2)
    terms, lines = {"Ω": omega, "ε": strain, "γ": weight, "r": reach}, []
    for i, (low, high) in enumerate(pairwise((*levels, math.inf)), start=1):
        side, upper = max(clear - 2 * low, 0.0), max(clear - 2 * high, 0.0)
        load = weight * (side - upper) * (1 + (upper / side) ** 2) / 4 if side else 0.0
        terms |= {f"L{i}": side, f"W{i}": load, f"T{i}": load * omega * reach * side / 2}
        lines += [
            (f"Load on layer {i}", f"W{i}: γ times its slice of the pyramid, over its area", "kPa"),
            (f"Tension in layer {i}", f"T{i} = W{i}·Ω·r·L{i}/2", "kN/m"),
        ]
    limits = (
        (True, _CAUTION),
        (thickness < clear / 2, f"The platform is thinner than (s − d)/2 = {clear / 2:.3g} m."),
        (any(b - a < 0.2 - 1e-9 for a, b in pairwise(levels)), "Layers are under 0.2 m apart."),
        (strain > 0.05, "The strain exceeds 5%."),
    )
    shape = ("Shape factor", "Ω: the root of `2·Ω·asin(1/(2·Ω))·π/180 = 1 + ε`", "")
    steps = worked(terms, shape, *lines)
    working = Working(
        "Collin's beam", "Collin, from memory", Status.UNCONFIRMED, steps, _NOTES, ("pyramid",)
    )
    loads, tensions = (tuple(terms[f"{s}{i + 1}"] for i in range(len(levels))) for s in "WT")
    return CollinResult(omega, loads, tensions, tuple(broken(limits)), working)
