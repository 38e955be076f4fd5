"""What only some sections add to their slices: piles, a quake, gained strength and free water."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.records import TOUCH, Model, Record, Records

__all__ = ["add_extras"]


@kernel
def _pile_support(piece: Record, strip: Record, settings: Record, r: float, tan: float) -> float:
    """The upward force of piles on a slice, in kN/m: their capacity, or the load on their heads.

    They bear only where the base is steeper than its friction angle. Elsewhere the slice gains
    more by resting on the soil, and on the rising part of the arc it lifts off them.
    """
    if not settings.tip < piece.base < settings.head:
        return 0.0
    capacity = strip.support
    if settings.by_friction:
        capacity *= (piece.base - settings.tip) / (settings.head - settings.tip)
    steeper = (piece.sin - piece.cos * tan) / math.sqrt(1 + tan**2)
    bearing = min(max(0.5 + steeper * r / piece.length, 0.0), 1.0)
    force: float = bearing * min(capacity, piece.fill) * (piece.right - piece.left)
    return force


@kernel
def _add_quake(piece: Record, strip: Record, cell: Record, trial: Record, seismic: float) -> None:
    """The force acts at the centroid of the soil, with any between a chord and its arc."""
    width, d = piece.right - piece.left, 0.5 * (piece.left + piece.right) - strip.left
    sag = 0.0 if trial.corners else piece.length**2 / (12 * trial.r)
    y, above = (
        piece.base + sag * piece.cos,
        cell.moment + d * (cell.moment_slope + d * cell.moment_curve),
    )
    moment = (
        width * (above - 0.5 * cell.unit_weight * y * y) + cell.unit_weight * sag * piece.length * y
    )
    piece.push += seismic * piece.weight
    piece.driving += seismic * (piece.weight * trial.yc - moment) / trial.r


@kernel
def _add_gain(gains: Records, cell: Record, piece: Record, near: int) -> int:
    """Add the strength that a slice's base has gained; none beyond the table's last offset.

    Returns its row in the table. That of the slice before is `near` it.
    """
    x, y = abs(0.5 * (piece.left + piece.right)), piece.base
    head, j = cell.gain_first - 1, 1
    if x >= gains[head, -1]:
        return near
    while gains[head, j + 1] <= x:
        j += 1
    i: int = max(min(near, cell.gain_last - 1), cell.gain_first)
    while i > cell.gain_first and gains[i, 0] <= y:
        i -= 1
    while i < cell.gain_last - 1 and gains[i + 1, 0] > y:
        i += 1
    below = min(i + 1, cell.gain_last)
    out = max(x - gains[head, j], 0.0) / (gains[head, j + 1] - gains[head, j])
    down = min(max((gains[i, 0] - y) / max(gains[i, 0] - gains[below, 0], TOUCH), 0.0), 1.0)
    upper = gains[i, j] + out * (gains[i, j + 1] - gains[i, j])
    lower = gains[below, j] + out * (gains[below, j + 1] - gains[below, j])
    piece.cohesion += piece.share * (upper + down * (lower - upper))
    return i


@kernel
def _add_pond(piece: Record, strip: Record, top: Record, trial: Record) -> None:
    """Free water presses normal to the ground on top of the slice."""
    width, d = piece.right - piece.left, 0.5 * (piece.left + piece.right) - strip.left
    down = (strip.pond + strip.pond_slope * d) * width
    piece.load += down
    piece.pond_push = down * top.top_slope
    piece.push += piece.pond_push
    moment = down * (trial.xc - strip.left - d)
    moment += piece.pond_push * (trial.yc - top.top - top.top_slope * d)
    if not trial.corners:
        moment -= strip.pond_slope * width**3 * (1 + top.top_slope**2) * (1 / 12)
    piece.driving += moment / trial.r


@kernel
def add_extras(model: Model, trial: Record) -> None:
    """They have loops of their own, which keeps the slicing of a plain section quick."""
    settings, near = model.settings[0], 0
    for i in range(trial.slices if len(model.gains) else 0):
        piece = model.slices[i]
        if model.cells[piece.cell].gain_last:
            near = _add_gain(model.gains, model.cells[piece.cell], piece, near)
    for i in range(
        trial.slices if settings.supported or settings.seismic or settings.ponded else 0
    ):
        piece = model.slices[i]
        strip, cell = model.strips[piece.strip], model.cells[piece.cell]
        if strip.support:
            piece.support = _pile_support(piece, strip, settings, trial.r, cell.tan_phi)
            piece.driving -= piece.support * (trial.xc - 0.5 * (piece.left + piece.right)) / trial.r
        if settings.seismic:
            _add_quake(piece, strip, cell, trial, settings.seismic)
        if settings.ponded:
            _add_pond(piece, strip, model.cells[strip.first], trial)
