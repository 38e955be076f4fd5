"""The two ends of a stiff column: the laws of `transfer.Head` and `transfer.Toe`, in time."""

import math

from engine.methods.settlement.kernels.records import Record, Records, kernel

__all__ = ["SLIPPING", "on_head", "on_toe", "sag_of", "toe_reach"]

SLIPPING = 1e-6
"""A slipping spring keeps this share of its secant in the tangent, which is then never singular."""


@kernel
def _on_ground(cell: Record, sag: float) -> tuple[float, float]:
    """The stress that fill and geosynthetic leave between the heads, and its fall with the sag."""
    free = cell.applied - sag / cell.compliance
    above = min(max(free, cell.arching), cell.applied / (1 - cell.coverage))
    strain = 8 / 3 * (sag / cell.span) ** 2
    hung = cell.hanging * cell.stiffness * strain * math.sqrt(6 * strain / (1 + 6 * strain))
    fall = hung / abs(sag) * (2 + 1 / (1 + 6 * strain)) if sag else 0.0
    return above - math.copysign(hung, sag), fall + (1 / cell.compliance if above == free else 0.0)


@kernel
def on_head(cell: Record, sag: float) -> tuple[float, float]:
    """The force on the head, and its rise with the sag. The ground cannot pull."""
    stress, fall = _on_ground(cell, sag)
    if stress < cell.buoyancy:
        stress, fall = cell.buoyancy, 0.0
    force = cell.applied - stress * (1 - cell.coverage) - cell.buoyancy * cell.coverage
    return force, max(fall, cell.tolerance / max(abs(sag), cell.span)) * (1 - cell.coverage)


@kernel
def sag_of(cell: Record, slip: float) -> float:
    """The ground's own, unless it has sunk away from the geosynthetic."""
    if slip <= 0 or _on_ground(cell, slip)[0] >= cell.buoyancy:
        return slip
    low, high = 0.0, slip
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if _on_ground(cell, middle)[0] > cell.buoyancy else (low, middle)
    return low


@kernel
def toe_reach(cell: Record, layer: Record, slip: float) -> float:
    """How far the toe presses into a layer, as a slip."""
    return float(-slip - (layer.gap - layer.closed) / (1 - cell.replacement) - layer.sunk)


@kernel
def on_toe(cell: Record, layers: Records, slip: float) -> tuple[float, float]:
    """The force on the toe, and its fall with the slip: that of the layer which gives most."""
    pressure, stiffness = -layers[0].limit, 0.0
    for layer in layers:
        elastic = layer.stiffness * toe_reach(cell, layer, slip)
        if min(elastic, layer.limit) > pressure and (elastic > 0 or not layer.gap):
            pressure = min(elastic, layer.limit)
            stiffness = layer.stiffness if elastic < layer.limit else 0.0
    share = cell.replacement * (1 - cell.replacement)
    return cell.replacement * cell.toe_load + share * pressure, share * stiffness
