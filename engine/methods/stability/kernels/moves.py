"""The moves of a pattern search over a polyline.

The factor of safety has creases wherever a corner meets a boundary between zones, and a search
along fixed axes stalls in them. So corners also move along the boundaries and along their own
segments, alone and in groups. The whole line also deepens, stretches and bows, which its corners
could do only slowly, one at a time.
"""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.records import Model, Record, Records

__all__ = ["MOVES", "WHOLE_MOVES", "copy_line", "next_line", "rests"]

_UP, _ALONG_BOUNDARY, _ALONG_BEFORE, _ALONG_AFTER, _PAIR_UP, _UPPER_PART, _LOWER_PART = range(7)
MOVES = 7
"""Of each corner."""
_DEEPEN, _STRETCH_BACK, _STRETCH_ON, _BOW_BACK, _BOW_ON = range(5)
WHOLE_MOVES = 5
_ABOVE = 1e-6
"""A corner that is put on a boundary is left this far above it, so as to be in the upper zone."""
_UNDER = 1.5e-3
"""The same, for the lower zone: more than the tolerance within which given points are snapped."""


@kernel
def _boundaries(model: Model, point: Record) -> tuple[float, float, float]:
    """The elevations of the next boundary above a point and below it, and the nearer's slope."""
    strips, at = model.strips, 0
    while at < len(strips) - 1 and strips[at].right <= point.x:
        at += 1
    above, below, slope, nearest = math.inf, -math.inf, 0.0, math.inf
    cells = strips[at].last - strips[at].first
    for i in range(cells + len(model.sheets) + 1):
        level, rise = model.settings[0].tip if len(model.rows) else -math.inf, 0.0
        if i < cells:
            cell = model.cells[strips[at].first + 1 + i]
            level, rise = cell.top + cell.top_slope * (point.x - strips[at].left), cell.top_slope
        elif i > cells:
            level = model.sheets[i - cells - 1].level
        if abs(level - point.y) < nearest:
            nearest, slope = abs(level - point.y), rise
        above = min(above, level) if level > point.y + 2 * _UNDER else above
        below = max(below, level) if level < point.y - 2 * _ABOVE else below
    return above, below, slope


@kernel
def _move(model: Model, line: Records, corner: int, move: int, step: float) -> bool:
    """Make one move of a corner; False if it has no such move."""
    last, point = len(line) - 1, line[corner]
    if corner in (0, last) and move != _ALONG_BOUNDARY:
        return False
    if move in (_UP, _PAIR_UP, _ALONG_BOUNDARY):
        for i in range(corner, corner + (2 if move == _PAIR_UP else 1)):
            above, below, slope = _boundaries(model, line[i])
            if move == _ALONG_BOUNDARY:
                line[i].x += step
                line[i].y += 0.0 if corner in (0, last) else step * slope
            else:
                line[i].y = min(max(line[i].y + 0.5 * step, below + _ABOVE), above - _UNDER)
        return move != _PAIR_UP or corner < last - 1
    other = line[corner - 1] if move in (_ALONG_BEFORE, _LOWER_PART) else line[corner + 1]
    slope = (other.y - point.y) / (other.x - point.x)
    run = step / math.sqrt(1 + slope * slope)
    first = 0 if move == _UPPER_PART else corner
    for i in range(first, last + 1 if move == _LOWER_PART else corner + 1):
        line[i].x += run
        line[i].y += run * slope
    return True


@kernel
def copy_line(line: Records, into: Records) -> None:
    for i in range(len(line)):
        into[i].x, into[i].y = line[i].x, line[i].y


@kernel
def _reshape(line: Records, move: int, step: float) -> None:
    """Move the whole line, or its part before or beyond its lowest corners."""
    first = 0
    for i in range(len(line)):
        first = i if line[i].y < line[first].y - 1e-9 else first
    last = first
    while last < len(line) - 1 and line[last + 1].y < line[first].y + 2e-3:
        last += 1
    a, b = line[0], line[-1]
    if move == _DEEPEN:
        slope = (b.y - a.y) / (b.x - a.x)
        share = 0.5 * step / max(a.y + slope * (line[first].x - a.x) - line[first].y, 1e-3)
        for i in range(1, len(line) - 1):
            line[i].y += share * (a.y + slope * (line[i].x - a.x) - line[i].y)
        return
    back = move in (_STRETCH_BACK, _BOW_BACK)
    foot, end = (line[first].x, a.x) if back else (line[last].x, b.x)
    for i in range(0 if back else last + 1, first if back else len(line)):
        along = (line[i].x - foot) / (end - foot)
        line[i].x += step * along * (1.0 if move < _BOW_BACK else 2 * (1 - along))


@kernel
def rests(corners: int, sweep: int, turn: int) -> bool:
    """Whether a move sits a sweep out. A corner's moves with or along its neighbours take turns."""
    corner, move = turn // MOVES, turn % MOVES
    return corner < corners and move > _ALONG_BOUNDARY and (sweep + corner + move) % 2 == 1


@kernel
def next_line(
    model: Model, line: Records, room: Records, turn: int, last: bool, step: float
) -> bool:
    """The line after one move, in `room[0]`. The `last` of a sweep repeats all that it has done."""
    new, old = room[0], room[1]
    copy_line(line, new)
    if turn < len(line) * MOVES:
        return _move(model, new, turn // MOVES, turn % MOVES, step)
    if not last:
        _reshape(new, turn - len(line) * MOVES, step)
    for i in range(len(line) if last else 0):
        new[i].x += line[i].x - old[i].x
        new[i].y += line[i].y - old[i].y
    return True
