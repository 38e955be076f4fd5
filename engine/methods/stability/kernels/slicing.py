"""Slices, split wherever the slip surface or anything above it changes."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.mass import arc_level
from engine.methods.stability.kernels.records import TOUCH, Model, Record, Records

__all__ = ["ON_SHEET", "cut_polyline", "cut_slices"]

ON_SHEET = 2e-3
"""A base within this distance of a sheet, in m, slides on it."""

Base = tuple[float, float, float, float, float, float, float]
"""A chord's left and right, the elevation of its middle, its length, sin α and cos α, and the mean
gap between it and the slip surface."""


@kernel
def _next_boundary(
    cells: Records, strip: Record, trial: Record, x: float, y: float
) -> tuple[float, float]:
    """The next point after (x, y) at which the arc leaves its zone, its strip or the ground."""
    stop: float = min(strip.right, trial.exit)
    end = arc_level(trial, stop)
    highest, lowest = max(y, end), trial.bottom if x < trial.xc < stop else min(y, end)
    for i in range(strip.first + 1, strip.last + 1):
        top, slope = cells[i].top, cells[i].top_slope
        other = top + slope * (strip.right - strip.left)
        if min(top, other) > highest:
            continue
        if max(top, other) < lowest:
            break
        height = top + slope * (trial.xc - strip.left) - trial.yc
        secant = 1 + slope * slope
        square = secant * trial.r * trial.r - height * height
        if square > 0:
            root, per_secant = math.sqrt(square), 1 / secant
            offset = (-slope * height - root) * per_secant
            if trial.xc + offset <= x + TOUCH:
                offset = (root - slope * height) * per_secant
            if x + TOUCH < trial.xc + offset < stop:
                stop, end = trial.xc + offset, trial.yc - abs(height + slope * offset)
    return stop, end


@kernel
def _cell_at(cells: Records, strip: Record, x: float, y: float) -> int:
    i: int = strip.first
    while (
        i < strip.last and y < cells[i + 1].top + cells[i + 1].top_slope * (x - strip.left) - 1e-9
    ):
        i += 1
    return i


@kernel
def _pile_support(piece: Record, strip: Record, settings: Record, r: float, fill: float) -> float:
    """The upward force of piles on a slice, in kN/m: their capacity, or the load on their heads.

    They bear only where the base is steeper than its friction angle. Elsewhere the slice gains
    more by resting on the soil, and on the rising part of the arc it lifts off them.
    """
    if not settings.tip < piece.base < settings.head:
        return 0.0
    capacity = strip.support
    if settings.by_friction:
        capacity *= (piece.base - settings.tip) / (settings.head - settings.tip)
    steeper = (piece.sin - piece.cos * piece.tan_phi) / math.sqrt(1 + piece.tan_phi**2)
    bearing = min(max(0.5 + steeper * r / piece.length, 0.0), 1.0)
    force: float = bearing * min(capacity, fill + strip.load) * (piece.right - piece.left)
    return force


@kernel
def _describe(
    piece: Record, strip: Record, cell: Record, settings: Record, trial: Record, base: Base
) -> None:
    """Fill in the slice that stands on a base."""
    left, right, y, length, sin, cos, sag = base
    width, d, per_radius = right - left, 0.5 * (left + right) - strip.left, 1 / trial.r
    level, segment = y - sag * cos, cell.unit_weight * sag * length
    weight = width * (cell.stress + cell.stress_slope * d - cell.unit_weight * y) + segment
    load, fill = strip.load * width, strip.preload + strip.preload_slope * d
    head = max(strip.water + strip.water_slope * d - level, 0.0)
    gain = cell.gain * max(fill - cell.threshold, 0.0)
    arm = (trial.xc - strip.left - d) * per_radius
    piece.cohesion = max(cell.cohesion - cell.gradient * level, 0.0) + gain
    piece.left, piece.right, piece.base = left, right, level
    piece.length, piece.sin, piece.cos = length, sin, cos
    piece.weight, piece.load, piece.driving = weight, load, (weight + load) * arm
    piece.pore, piece.fill = settings.water_unit_weight * head, max(fill, 0.0) + strip.load
    piece.tan_phi, piece.zone, piece.shape, piece.held = cell.tan_phi, cell.zone, 1.0, 0
    piece.support = piece.push = piece.lift = piece.pond_push = 0.0
    piece.passive_pull = piece.passive_lift = piece.active_pull = 0.0
    if strip.support:
        piece.support = _pile_support(piece, strip, settings, trial.r, fill)
        piece.driving -= piece.support * arm
    if settings.seismic:
        above = cell.moment + d * (cell.moment_slope + d * cell.moment_curve)
        moment = width * (above - 0.5 * cell.unit_weight * y * y) + segment * y
        piece.push = settings.seismic * weight
        piece.driving += settings.seismic * (weight * trial.yc - moment) * per_radius


@kernel
def _on_arc(
    piece: Record,
    strip: Record,
    cell: Record,
    settings: Record,
    trial: Record,
    ends: tuple[float, float, float, float],
) -> None:
    """Fill in the slice between two points of a circle."""
    left, y0, right, y1 = ends
    width, fall, twelfth = right - left, y0 - y1, 1 / (12 * trial.r)
    square = width * width + fall * fall
    length = math.sqrt(square)
    per_length = length * (1 / square)
    sin, cos = fall * per_length, width * per_length
    # The weight acts at its centroid. On a deep circle the two sides nearly cancel, so the
    # usual arm r·sin α would leave an error of a percent or so in what remains.
    skew = width * width * (width * cell.stress_slope + cell.unit_weight * fall) * twelfth
    base = left, right, 0.5 * (y0 + y1), length, sin, cos, square * twelfth
    _describe(piece, strip, cell, settings, trial, base)
    piece.driving -= skew
    piece.arm_lift, piece.arm_push = sin, cos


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
    piece.cohesion += upper + down * (lower - upper)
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
def cut_slices(model: Model, trial: Record) -> int:
    """Fill the model's slices, of equal angle, for a circle whose mass is found; count them."""
    strips, cells, settings = model.strips, model.cells, model.settings[0]
    x, y = trial.entry, arc_level(trial, trial.entry)
    chord = math.sqrt((trial.exit - x) ** 2 + (arc_level(trial, trial.exit) - y) ** 2)
    step = 2 * math.asin(min(0.5 * chord / trial.r, 1.0)) / settings.slices
    cos, sin = math.cos(step), math.sin(step)
    dx, dy = x - trial.xc, y - trial.yc
    dx, dy = dx * cos - dy * sin, dx * sin + dy * cos
    count, at, near, steps, per_radius = 0, 0, 0, 1, 1 / trial.r
    while x < trial.exit - TOUCH:
        while strips[at].right <= x + TOUCH and at < len(strips) - 1:
            at += 1
        strip = strips[at]
        stop, end = _next_boundary(cells, strip, trial, x, y)
        # Any point between the arc and its chord is in the arc's cell.
        below = 0.125 * (stop - x) ** 2 * per_radius
        cell = cells[_cell_at(cells, strip, 0.5 * (x + stop), 0.5 * (y + end) - below)]
        while x < stop and count < len(model.slices):
            if steps < settings.slices and trial.xc + dx < stop - TOUCH:
                next_x, next_y = trial.xc + dx, trial.yc + dy
                dx, dy, steps = dx * cos - dy * sin, dx * sin + dy * cos, steps + 1
                if next_x <= x + TOUCH:
                    continue
            else:
                next_x, next_y = stop, end
            piece = model.slices[count]
            _on_arc(piece, strip, cell, settings, trial, (x, y, next_x, next_y))
            if cell.gain_last:
                near = _add_gain(model.gains, cell, piece, near)
            if settings.ponded:
                _add_pond(piece, strip, cells[strip.first], trial)
            x, y, count = next_x, next_y, count + 1
        x = stop
    return count


@kernel
def _next_crossing(
    cells: Records, strip: Record, x: float, y: float, slope: float, stop: float
) -> float:
    """The next x before `stop` at which a line through (x, y) passes into another zone."""
    for i in range(strip.first + 1, strip.last + 1):
        above = y - cells[i].top - cells[i].top_slope * (x - strip.left)
        later = above + (slope - cells[i].top_slope) * (stop - x)
        if min(above, later) > 0:
            break
        if min(above, later) < -1e-9 and max(above, later) > 1e-9:
            crossing = x + (stop - x) * above / (above - later)
            stop = crossing if crossing > x + TOUCH else stop
    return stop


@kernel
def _on_sheets(sheets: Records, x: float, y0: float, y1: float) -> float:
    """The share of the soil's strength that is left to a base which may lie along a sheet."""
    share = 1.0
    for i in range(len(sheets)):
        sheet = sheets[i]
        along = abs(y0 - sheet.level) < ON_SHEET and abs(y1 - sheet.level) < ON_SHEET
        if along and sheet.left <= x <= sheet.right:
            share = min(share, sheet.interaction)
    return share


@kernel
def cut_polyline(model: Model, trial: Record, line: Records) -> int:
    """As `cut_slices`, for a polyline. No slice is wider than the span over their number."""
    strips, cells, settings = model.strips, model.cells, model.settings[0]
    per_width, per_radius = settings.slices / (trial.exit - trial.entry), 1 / trial.r
    x, count, at, near = trial.entry, 0, 0, 0
    for k in range(trial.corners - 1):
        a, b = line[k], line[k + 1]
        end, slope = min(b.x, trial.exit), (b.y - a.y) / (b.x - a.x)
        length = math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2)
        secant, cos = length / (b.x - a.x), (b.x - a.x) / length
        while x < end - TOUCH:
            while strips[at].right <= x + TOUCH and at < len(strips) - 1:
                at += 1
            strip, y = strips[at], a.y + slope * (x - a.x)
            stop = _next_crossing(cells, strip, x, y, slope, max(min(strip.right, end), x + TOUCH))
            cell = cells[_cell_at(cells, strip, 0.5 * (x + stop), y + 0.5 * slope * (stop - x))]
            level = abs(b.y - a.y) < 2 * ON_SHEET
            share = _on_sheets(model.sheets, 0.5 * (x + stop), a.y, b.y) if level else 1.0
            parts = min(int((stop - x) * per_width) + 1, len(model.slices) - count)
            width = (stop - x) / parts if parts > 1 else stop - x
            for _ in range(parts):
                piece, middle = model.slices[count], y + 0.5 * slope * width
                base = x, x + width, middle, width * secant, -slope * cos, cos, 0.0
                _describe(piece, strip, cell, settings, trial, base)
                if cell.gain_last:
                    near = _add_gain(model.gains, cell, piece, near)
                if settings.ponded:
                    _add_pond(piece, strip, cells[strip.first], trial)
                if share < 1:
                    piece.cohesion, piece.tan_phi = share * piece.cohesion, share * piece.tan_phi
                piece.tan, piece.arm_push = -slope, (trial.yc - middle) * per_radius
                piece.arm_lift = (trial.xc - x - 0.5 * width) * per_radius
                x, y, count = x + width, y + slope * width, count + 1
            x = stop
    return count
