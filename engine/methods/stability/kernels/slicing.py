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
Place = tuple[int, int, float]
"""The strip and the cell of a base, and the share of the soil's strength that it has."""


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
def _describe(model: Model, trial: Record, piece: Record, place: Place, base: Base) -> None:
    """Fill in the slice that stands on a base."""
    (left, right, y, length, sin, cos, sag), (at, within, share) = base, place
    strip, cell = model.strips[at], model.cells[within]
    width, d, level = right - left, 0.5 * (left + right) - strip.left, y - sag * cos
    weight = width * (cell.stress + cell.stress_slope * d - cell.unit_weight * y)
    weight += cell.unit_weight * sag * length
    load, fill = strip.load * width, strip.preload + strip.preload_slope * d
    head = max(strip.water + strip.water_slope * d - level, 0.0)
    gain = cell.gain * max(fill - cell.threshold, 0.0)
    cohesion = max(cell.cohesion - cell.gradient * level, 0.0) + gain
    arm = (trial.xc - strip.left - d) * (1 / trial.r)
    pore, fill = model.settings[0].water_unit_weight * head, max(fill, 0.0) + strip.load
    piece.cohesion, piece.tan_phi, piece.zone = share * cohesion, share * cell.tan_phi, cell.zone
    piece.left, piece.right, piece.base = left, right, level
    piece.length, piece.sin, piece.cos = length, sin, cos
    piece.weight, piece.load, piece.driving = weight, load, (weight + load) * arm
    piece.pore, piece.fill, piece.arm_lift = pore, fill, arm
    piece.strip, piece.cell, piece.share, piece.shape = at, within, share, 1.0
    piece.support = piece.push = piece.lift = piece.passive_pull = piece.passive_lift = 0.0
    piece.active_pull, piece.pond_push, piece.held = 0.0, 0.0, 0


@kernel
def _on_arc(
    model: Model,
    trial: Record,
    piece: Record,
    place: Place,
    ends: tuple[float, float, float, float],
) -> None:
    """Fill in the slice between two points of a circle."""
    (left, y0, right, y1), cell = ends, model.cells[place[1]]
    width, fall, twelfth = right - left, y0 - y1, 1 / (12 * trial.r)
    square = width * width + fall * fall
    length = math.sqrt(square)
    per_length = length * (1 / square)
    sin, cos = fall * per_length, width * per_length
    # The weight acts at its centroid. On a deep circle the two sides nearly cancel, so the
    # usual arm r·sin α would leave an error of a percent or so in what remains.
    skew = width * width * (width * cell.stress_slope + cell.unit_weight * fall) * twelfth
    base = left, right, 0.5 * (y0 + y1), length, sin, cos, square * twelfth
    _describe(model, trial, piece, place, base)
    piece.driving -= skew
    piece.arm_lift, piece.arm_push = sin, cos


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
    count, at, steps, per_radius = 0, 0, 1, 1 / trial.r
    while x < trial.exit - TOUCH:
        while strips[at].right <= x + TOUCH and at < len(strips) - 1:
            at += 1
        strip = strips[at]
        stop, end = _next_boundary(cells, strip, trial, x, y)
        # Any point between the arc and its chord is in the arc's cell.
        below = 0.125 * (stop - x) ** 2 * per_radius
        place = at, _cell_at(cells, strip, 0.5 * (x + stop), 0.5 * (y + end) - below), 1.0
        while x < stop and count < len(model.slices):
            if steps < settings.slices and trial.xc + dx < stop - TOUCH:
                next_x, next_y = trial.xc + dx, trial.yc + dy
                dx, dy, steps = dx * cos - dy * sin, dx * sin + dy * cos, steps + 1
                if next_x <= x + TOUCH:
                    continue
            else:
                next_x, next_y = stop, end
            _on_arc(model, trial, model.slices[count], place, (x, y, next_x, next_y))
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
    x, count, at = trial.entry, 0, 0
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
            within = _cell_at(cells, strip, 0.5 * (x + stop), y + 0.5 * slope * (stop - x))
            level = abs(b.y - a.y) < 2 * ON_SHEET
            share = _on_sheets(model.sheets, 0.5 * (x + stop), a.y, b.y) if level else 1.0
            parts = min(int((stop - x) * per_width) + 1, len(model.slices) - count)
            width = (stop - x) / parts if parts > 1 else stop - x
            for _ in range(parts):
                piece, middle = model.slices[count], y + 0.5 * slope * width
                base = x, x + width, middle, width * secant, -slope * cos, cos, 0.0
                _describe(model, trial, piece, (at, within, share), base)
                piece.tan, piece.arm_push = -slope, (trial.yc - middle) * per_radius
                x, y, count = x + width, y + slope * width, count + 1
            x = stop
    return count
