"""The fill: a cylinder over the column, dragged down by the ring around it (Zhao Eqs. 1-6)."""

import math

from engine.methods.unit_cell.cell import UnitCell

__all__ = ["differential_settlement", "drag_rate", "fill_stresses"]


def drag_rate(cell: UnitCell) -> float:
    """k = 4·K0·tan φ/dc, in 1/m: the relative gain of stress over the column with depth."""
    phi = math.radians(cell.friction_angle)
    return 4 * (1 - math.sin(phi)) * math.tan(phi) / cell.head_diameter


def fill_stresses(cell: UnitCell, plane: float, level: float = 0.0) -> tuple[float, float]:
    """Vertical stress over the column and over the soil at a level above the heads, in kPa.

    `plane` is the height of the equal settlement plane; above it both are geostatic.
    """
    k, gamma = drag_rate(cell), cell.unit_weight
    start = max(plane, level)
    at_plane = cell.applied_stress - gamma * start
    inner = at_plane + (at_plane + gamma / k) * math.expm1(k * (start - level))
    return inner, cell.soil_share(cell.applied_stress - gamma * level, inner)


def differential_settlement(cell: UnitCell, plane: float) -> float:
    """How much more the fill over the column shortens than the ring does, in m (Eq. 6)."""
    k, gamma = drag_rate(cell), cell.unit_weight
    at_plane = cell.applied_stress - gamma * plane
    excess = (at_plane + gamma / k) * (math.expm1(k * plane) / k - plane) - gamma * plane**2 / 2
    return max(excess, 0.0) / (cell.fill_modulus * (1 - cell.coverage))
