"""Nelder and Mead's descent over a circle's ends and depth.

SciPy's would return to Python for every circle, which costs far more than solving it.
"""

import math

from engine.methods.stability.kernels.chords import solve_chord
from engine.methods.stability.kernels.compiler import kernel, subroutine
from engine.methods.stability.kernels.records import Model, Record, Records

__all__ = ["descend"]

Vertex = tuple[float, float, float, float]
"""F, then start, end, and bulge or level."""


@subroutine
def _visit(model: Model, trial: Record, a: Vertex, b: Vertex, t: float, by_level: bool) -> Vertex:
    """Solve the point at a share t of the way from a to b.

    A point that is to replace the worst vertex b, from a middle a with no F, need only beat b.
    """
    start, end, third = a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2]), a[3] + t * (b[3] - a[3])
    trial.start, trial.end, trial.bulge = start, end, third
    solve_chord(model, trial, by_level, math.inf if a[0] else b[0])
    # A slight rise beyond the limits keeps the simplex from drifting over the plateau there.
    beyond = abs(trial.start - start) + abs(trial.end - end)
    if trial.factor == math.inf:
        return math.inf, start, end, third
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
def descend(
    model: Model, origin: Record, log: Records, size: float, tolerance: float, by_level: bool
) -> int:
    """Descend from a solved trial until F varies by less than a relative tolerance.

    `size` is the first step as a share of the circle's own. Every circle tried is written to
    `log`, whose length is the budget; the number used is returned.
    """
    step = size * (origin.end - origin.start)
    third = origin.bottom if by_level else origin.bulge
    up = size * origin.depth if by_level else math.copysign(2 * size, 0.5 - origin.bulge)
    a = (origin.factor, origin.start, origin.end, third)
    b = _visit(model, log[0], a, (0.0, a[1] + step, a[2], third), 1.0, by_level)
    c = _visit(model, log[1], a, (0.0, a[1], a[2] - step, third), 1.0, by_level)
    d = _visit(model, log[2], a, (0.0, a[1], a[2], third + up), 1.0, by_level)
    used = 3
    while used + 5 <= len(log):
        a, b, c, d = _ordered(a, b, c, d)
        if d[0] - a[0] <= tolerance * a[0]:
            break
        middle = (0.0, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3, (a[3] + b[3] + c[3]) / 3)
        reflected = _visit(model, log[used], middle, d, -1.0, by_level)
        used += 1
        if a[0] <= reflected[0] < c[0]:
            d = reflected
            continue
        t = -2.0 if reflected[0] < a[0] else -0.5 if reflected[0] < d[0] else 0.5
        other = _visit(model, log[used], middle, d, t, by_level)
        used += 1
        if other[0] < min(reflected[0], d[0]):
            d = other
        elif reflected[0] < a[0]:
            d = reflected
        else:
            b = _visit(model, log[used], a, b, 0.5, by_level)
            c = _visit(model, log[used + 1], a, c, 0.5, by_level)
            d = _visit(model, log[used + 2], a, d, 0.5, by_level)
            used += 3
    return used
