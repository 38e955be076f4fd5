"""A pattern search over the corners of a slip surface.

The factor of safety has creases wherever a corner meets a boundary between zones, and a search
along fixed axes stalls in them. So corners also move along the boundaries and along their own
segments, alone and in groups. Each move keeps its own step, which grows while it pays.
"""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.polyline import solve_polyline
from engine.methods.stability.kernels.records import MISSES, UNSOLVED, Model, Record, Records
from engine.methods.stability.kernels.shaping import make_admissible

__all__ = ["MOVES", "improve_polylines"]

_UP, _ALONG_BOUNDARY, _ALONG_BEFORE, _ALONG_AFTER, _PAIR_UP, _UPPER_PART, _LOWER_PART = range(7)
MOVES = 7
_ABOVE = 1e-6
"""A corner that is put on a boundary is left this far above it, so as to be in the upper zone."""
_UNDER = 1.5e-3
"""The same, for the lower zone: more than the tolerance within which given points are snapped."""


@kernel
def _merit(trial: Record) -> float:
    """F, raised steeply towards unsound roots, so that the search can slide along their edge."""
    merit: float = trial.factor * (1 + 5 * max(trial.unsound + 2e-3, 0.0))
    return merit


@kernel
def _is_better(trial: Record, best: Record) -> bool:
    """A false root can be far lower than any penalty makes up for, so none is walked towards."""
    return bool(_merit(trial) < (1 - 2e-6) * _merit(best) and trial.unsound <= max(best.unsound, 0))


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
def _copy(line: Records, into: Records) -> None:
    for i in range(len(line)):
        into[i].x, into[i].y = line[i].x, line[i].y


@kernel
def _next_line(model: Model, line: Records, room: Records, turn: int, step: float) -> bool:
    """The line after one move, in `room[0]`. The last of a sweep repeats all that it has done."""
    new, old = room[0], room[1]
    _copy(line, new)
    if turn < len(line) * MOVES:
        return _move(model, new, turn // MOVES, turn % MOVES, step)
    for i in range(len(line)):
        new[i].x += line[i].x - old[i].x
        new[i].y += line[i].y - old[i].y
    return True


@kernel
def improve_polylines(
    model: Model,
    lines: Records,
    trials: Records,
    room: Records,
    steps: Records,
    size: float,
    sweeps: int,
) -> tuple[int, int]:
    """Solve each line, then improve it in place. Returns how many were solved, and how many not.

    `size` is the first step as a share of a line's own; with 0 the lines are taken as they are.
    `room` is two spare lines, `steps` has one for each move of each corner and one more, and
    `trials` has a spare one at its end. A trial that comes with an F and a λ starts from those.
    """
    solved = unsolved = 0
    new, turns = room[0], len(steps)
    for n in range(len(lines)):
        line, best = lines[n], trials[n]
        best.status, before, span, sweep, turn = MISSES, math.inf, 0.0, 0, -2
        # The first turn solves the line as it comes, so that there is one call to inline.
        for _ in range(1 + sweeps * turns):
            sweep, turn = (sweep, turn + 1) if turn < turns - 1 else (sweep + 1, 0)
            if turn == 0:
                if sweep % 4 == 0:
                    if not span or (sweep > 4 and not _merit(best) < (1 - 1e-4) * before):
                        break
                    before = _merit(best)
                _copy(line, room[1])
            if turn < 0:
                _copy(line, new)
            elif abs(steps[turn]) < 2e-4 * span or not _next_line(
                model, line, room, turn, steps[turn]
            ):
                continue
            trial, ceiling = (trials[-1], _merit(best)) if turn >= 0 else (best, math.inf)
            factor, ratio = best.factor, best.ratio if best.factor else math.nan
            trial.factor = math.inf
            if not size or make_admissible(model.surface, model.settings[0], new):
                solve_polyline(model, trial, new, factor, ratio, ceiling)
                solved += trial.factor < math.inf
                unsolved += trial.status == UNSOLVED
            better = _is_better(trial, best) if turn >= 0 else best.factor < math.inf
            if better:
                best.factor, best.ratio, best.unsound = trial.factor, trial.ratio, trial.unsound
                best.entry, best.exit = trial.entry, trial.exit
                best.bottom, best.depth = trial.bottom, trial.depth
                _copy(new, line)
            if turn < 0 and better:
                span = math.sqrt(best.depth * best.r)
                for i in range(turns):
                    steps[i] = size * span
            elif 0 <= turn < turns - 1:
                steps[turn] *= 2.0 if better else -0.6
    return solved, unsolved
