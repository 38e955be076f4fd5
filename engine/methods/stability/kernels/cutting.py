"""Where a slip surface cuts the rows, and which slices each of them acts on."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.forces import base_level
from engine.methods.stability.kernels.mass import arc_level
from engine.methods.stability.kernels.records import TOUCH, Model, Record, Records

__all__ = ["between", "cut_rows", "in_bay"]

_BARE = 1e-3
"""A nominal fill, in kPa, so that a row beyond the toe still has slices to act on."""


@kernel
def between(share: float, count: int) -> tuple[int, float]:
    """The even step in which a share of the way falls, and how far along that it is."""
    place = share * (count - 1)
    step = min(int(place), count - 2)
    return step, place - step


@kernel
def _within(settings: Record, piece: Record, row: Record) -> tuple[float, float]:
    """The left side and the width of the part of a slice that a row carries load past."""
    left = max(piece.left, row.x - 0.5 * settings.bay)
    width = max(min(piece.right, row.x + 0.5 * settings.bay) - left, 0.0)
    cuts = (settings.tip - TOUCH < piece.base) & (piece.base < settings.head - TOUCH)
    return left, width if cuts else 0.0


@kernel
def in_bay(settings: Record, piece: Record, row: Record) -> float:
    """The fill and surcharge, in kN/m, on the part of a slice that a row carries load past.

    The row's forces are shared among slices in proportion, so that none is lifted by more than
    lies on it where the fill thins out.
    """
    return float(_within(settings, piece, row)[1] * (piece.fill + _BARE))


@kernel
def _cut_over_bay(slices: Records, settings: Record, trial: Record, row: Record, at: int) -> float:
    """Set the row's slices, and its means over them. Returns the load on them."""
    whole = span = grip = level = x = 0.0
    while at < trial.slices and slices[at].left < row.x + 0.5 * settings.bay:
        piece = slices[at]
        left, width = _within(settings, piece, row)
        load = width * (piece.fill + _BARE)
        if load:
            row.slice, row.last = row.slice if whole else at, at
            whole, span, grip = whole + load, span + width, grip + load * piece.tan_phi
            if trial.corners:
                x += load * (left + 0.5 * width)
                level += load * base_level(trial, piece, left + 0.5 * width)
        at += 1
    if whole:
        row.part, row.grip = span / settings.bay, grip / whole
        row.cut, row.arm_lift = settings.head - level / whole, trial.xc - x / whole
    return whole


@kernel
def _cut_at_axis(settings: Record, trial: Record, row: Record, level: float, rises: float) -> None:
    """A row fades out over the last half bay before the arc rises through the heads' level.

    The sliver of the mass above it there is far less than the load that it would be lifted by.
    That point lies `rises` beyond the centre.
    """
    row.part, row.cut, row.arm_lift = 1.0, settings.head - level, trial.xc - row.x
    if row.x > trial.xc:
        row.part = min((rises + row.arm_lift) / min(0.5 * settings.bay, rises), 1.0)


@kernel
def cut_rows(model: Model, trial: Record) -> bool:
    """Find the rows that a sliced surface cuts between head and tip; say whether there are any.

    A circle cuts a row at its axis, or misses it. A polyline cuts the part of its bay that it
    crosses: it could otherwise drop between two rows, as if no fill arched onto either.
    """
    settings, capacities, at = model.settings[0], model.capacities, 0
    trial.first_row, trial.last_row, trial.columns = 0, 0, 0.0
    reach, length = 0.5 * settings.bay if trial.corners else 0.0, settings.head - settings.tip
    rises = math.sqrt(max(trial.r**2 - (trial.yc - settings.head) ** 2, 0.0))
    for i in range(len(model.rows)):
        row = model.rows[i]
        row.slice = -1
        if not trial.entry - reach < row.x < trial.exit + reach:
            continue
        level = 0.0 if trial.corners else arc_level(trial, row.x)
        if not (trial.corners or settings.tip - TOUCH < level < settings.head - TOUCH):
            continue
        while at < trial.slices - 1 and model.slices[at].right < row.x - 0.5 * settings.bay:
            at += 1
        load = _cut_over_bay(model.slices, settings, trial, row, at)
        if not load:
            continue
        if not trial.corners:
            _cut_at_axis(settings, trial, row, level, rises)
        if row.grip and row.part * row.per_metre * row.load > load:
            # It cannot take more friction than there is.
            row.part = load / (row.per_metre * row.load)
        row.per_bay, row.at_axial = row.per_metre * row.part / load, math.nan
        row.cut, row.grip = min(max(row.cut, 0.0), length), min(row.grip, settings.head_friction)
        step, part = between(row.cut / length, len(capacities))
        bearing = capacities[step] + part * (capacities[step + 1] - capacities[step])
        row.limit = min(bearing, settings.crushing)
        row.arm_lift /= trial.r
        row.arm_pull = (trial.yc - settings.head + row.cut) / trial.r
        trial.first_row, trial.last_row = trial.first_row if trial.last_row else i, i + 1
    return bool(trial.last_row)
