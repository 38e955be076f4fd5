"""Nelder and Mead's descent over a circle's ends and depth.

SciPy's would return to Python for every circle, which costs far more than solving it.
"""

import math

from engine.methods.stability.kernels.chords import solve_chord
from engine.methods.stability.kernels.compiler import kernel, subroutine
from engine.methods.stability.kernels.records import SOLVED, UNSOLVED, Model, Record, Records

__all__ = ["MISS", "descend", "has_trough", "pin_grazed"]

MISS = 1e-3
"""By how much an arc is made to miss a column's head or tip, in m."""
_GRAZES = 0.02
"""An arc grazes a point that lies within this share of its radius."""
_BUDGET = 150
"""The most circles in one descent."""
_HOPE = 3.0
"""A descent is taken to gain at most so many times the spread of F over its simplex."""

Vertex = tuple[float, float, float, float]
"""F, then start, end, and bulge or level."""
Walk = tuple[Records, int, Records, Records, bool]
"""The trials and the index of the one to lower, the log and the counts, and if it goes by level."""


@kernel
def has_trough(trial: Record) -> bool:
    """Whether the lowest point of the circle is on its arc."""
    return bool(trial.entry < trial.xc < trial.exit)


@subroutine
def _visit(model: Model, walk: Walk, a: Vertex, b: Vertex, t: float) -> Vertex:
    """Solve the point at a share t of the way from a to b, and keep it if it is the lowest yet.

    A point that is to replace the worst vertex b, from a middle a with no F, need only beat b.
    """
    trials, at, log, counts, by_level = walk
    spare = min(counts[1], len(log) - 1)
    trial = log[spare]
    start, end, third = a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2]), a[3] + t * (b[3] - a[3])
    trial.start, trial.end, trial.bulge = start, end, third
    solve_chord(model, trial, by_level, math.inf if a[0] else b[0])
    counts[0] += trial.status == SOLVED
    counts[1] += trial.status == UNSOLVED
    if trial.factor == math.inf:
        return math.inf, start, end, third
    if trial.factor < trials[at].factor:
        trials[at] = log[spare]
    # A slight rise beyond the limits keeps the simplex from drifting over the plateau there.
    beyond = abs(trial.start - start) + abs(trial.end - end)
    beyond += abs(trial.bottom - third) if by_level else abs(trial.bulge - third) * trial.depth
    return trial.factor * (1 + 0.01 * beyond / trial.depth), start, end, third


@kernel
def _ordered(a: Vertex, b: Vertex, c: Vertex, d: Vertex) -> tuple[Vertex, Vertex, Vertex, Vertex]:
    a, b = (a, b) if a[0] <= b[0] else (b, a)
    c, d = (c, d) if c[0] <= d[0] else (d, c)
    a, c = (a, c) if a[0] <= c[0] else (c, a)
    b, d = (b, d) if b[0] <= d[0] else (d, b)
    b, c = (b, c) if b[0] <= c[0] else (c, b)
    return a, b, c, d


@kernel
def pin_grazed(model: Model, trial: Record) -> int:
    """Pin the heads and tips that an arc grazes to their side of it, and count them."""
    settings, count = model.settings[0], 0
    near = min(_GRAZES * trial.r, 0.2 * settings.bay)
    for y in (settings.head, settings.tip):
        for i in range(len(model.rows) if y > settings.lowest else 0):
            across, up = trial.xc - model.rows[i].x, trial.yc - y
            outside = math.sqrt(across * across + up * up) - trial.r
            if abs(outside) < near:
                pin, count = model.pins[count], count + 1
                pin.side = 1.0 if outside > 0 else -1.0
                shift = pin.side * MISS / 4 / trial.r
                pin.x, pin.y = model.rows[i].x + shift * across, y + shift * up
    return count


@kernel
def _walk(model: Model, walk: Walk, size: float, tolerance: float, bound: float) -> None:
    origin, by_level = walk[0][walk[1]], walk[4]
    step = size * (origin.end - origin.start)
    third = origin.bottom if by_level else origin.bulge
    up = size * origin.depth if by_level else math.copysign(2 * size, 0.5 - origin.bulge)
    a = (origin.factor, origin.start, origin.end, third)
    b = _visit(model, walk, a, (0.0, a[1] + step, a[2], third), 1.0)
    c = _visit(model, walk, a, (0.0, a[1], a[2] - step, third), 1.0)
    d = _visit(model, walk, a, (0.0, a[1], a[2], third + up), 1.0)
    used = 3
    while used + 5 <= _BUDGET:
        a, b, c, d = _ordered(a, b, c, d)
        if d[0] - a[0] <= tolerance * a[0] or (used > 8 and a[0] - _HOPE * (d[0] - a[0]) > bound):
            break
        middle = (0.0, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3, (a[3] + b[3] + c[3]) / 3)
        reflected = _visit(model, walk, middle, d, -1.0)
        used += 1
        if a[0] <= reflected[0] < c[0]:
            d = reflected
            continue
        t = -2.0 if reflected[0] < a[0] else -0.5 if reflected[0] < d[0] else 0.5
        other = _visit(model, walk, middle, d, t)
        used += 1
        if other[0] < min(reflected[0], d[0]):
            d = other
        elif reflected[0] < a[0]:
            d = reflected
        else:
            b, c = _visit(model, walk, a, b, 0.5), _visit(model, walk, a, c, 0.5)
            d, used = _visit(model, walk, a, d, 0.5), used + 3


@kernel
def descend(
    model: Model,
    trials: Records,
    log: Records,
    counts: Records,
    steps: tuple[float, float, bool, bool],
    bound: float,
    margin: float,
) -> None:
    """Lower each solved trial in place. A descent ends once it has no hope of passing the `bound`.

    `steps` are the first, as a share of the circle's size; the relative spread of F at which to
    stop; whether an arc with a trough goes by its level; and whether it is pinned. The bound falls
    to `margin` times each F. `counts` gain the solved and the unsolved; `log` holds the latter.
    """
    (size, tolerance, by_level, pinned), settings = steps, model.settings[0]
    for at in range(len(trials)):
        settings.pins = pin_grazed(model, trials[at]) if pinned else 0
        walk = trials, at, log, counts, by_level and has_trough(trials[at])
        _walk(model, walk, size, tolerance, bound)
        bound = min(bound, margin * trials[at].factor)
    settings.pins = 0
