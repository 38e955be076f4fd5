"""Circles by their two ends and their bulge, so that every search limit is a side of a box.

The ends are distances along the ground surface. The centre lies at an offset k from the middle
of the chord, along its upward normal. A bulge of 0 is the flattest arc that the limits allow
between those ends, and 1 is the deepest.
"""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.records import MISSES, TOUCH, Model, Record, Records
from engine.methods.stability.kernels.sifting import PASSES, sifted_out
from engine.methods.stability.kernels.trial import ceiling_over, solve_circle

__all__ = ["solve_chord", "solve_chords"]

Chord = tuple[float, float, float, float, float]
"""The x and y of its middle, the x and y of its unit normal, and half its length."""

_FLATTEST = 200.0
"""The greatest offset, in half chords."""


@kernel
def _point(surface: Records, distance: float) -> tuple[float, float, int]:
    i = 0
    while i < len(surface) - 2 and surface[i + 1].distance < distance:
        i += 1
    a, b = surface[i], surface[i + 1]
    along = (distance - a.distance) / (b.distance - a.distance)
    return a.x + along * (b.x - a.x), a.y + along * (b.y - a.y), i


@kernel
def _touching(chord: Chord, x: float, y: float, slope: float, cos: float) -> float:
    """The offset of the arc that touches a line from above; infinite if an end lies below it."""
    mx, my, nx, ny, half = chord
    a, b = (my - y - slope * (mx - x)) * cos, (ny - slope * nx) * cos
    square = a * a - half * half * (1 - b * b)
    if a <= 0 or square < -TOUCH * half:
        return math.inf
    return (half * half - a * a) / (a * b + math.sqrt(max(square, 0.0)))


@kernel
def _through(chord: Chord, x: float, y: float) -> float:
    """The offset of the arc through a point; infinite if the point is not below the chord."""
    mx, my, nx, ny, half = chord
    below = (mx - x) * nx + (my - y) * ny
    return (half * half - (x - mx) ** 2 - (y - my) ** 2) / (2 * below) if below > 0 else math.inf


@kernel
def _on_parting(chord: Chord, x: float, y: float) -> float:
    """The offset of the arc that just reaches an elevation y before it passes x."""
    mx, my, nx, ny, half = chord
    if x <= mx - half * ny:
        return math.inf if my + half * nx <= y else -math.inf
    offset = _touching(chord, x, y, 0.0, 1.0)
    if x >= mx + half * ny or my + half * nx <= y or mx + offset * nx <= x:
        return offset
    return _through(chord, x, y)


@kernel
def _thick_enough(surface: Records, chord: Chord, first: int, last: int, depth: float) -> float:
    """The greatest offset at which the arc lies `depth` below some point of the ground."""
    mx, _, nx, _, half = chord
    offset = -math.inf
    for i in range(first, last + 1):
        a, b = surface[i], surface[i + 1]
        if i > first:
            offset = max(offset, _through(chord, a.x, a.y - depth))
        if b.x > a.x:
            k = _touching(chord, a.x, a.y - depth, a.slope, a.cos)
            if k < math.inf:
                x = mx + k * nx + a.slope * a.cos * math.sqrt(half * half + k * k)
                if a.x <= x <= b.x:
                    offset = max(offset, k)
    return offset


@kernel
def _sag(half: float, offset: float) -> float:
    """The gap between the middles of a chord and its arc."""
    return half * half / (math.sqrt(half * half + offset * offset) + offset)


@kernel
def solve_chord(model: Model, trial: Record, by_level: bool, ceiling: float) -> None:
    """Solve the trial's `start`, `end` and `bulge`, each first brought within its limits.

    With `by_level`, `bulge` comes in as the elevation that the arc is to touch.
    """
    surface, settings = model.surface, model.settings[0]
    trial.start = min(max(trial.start, settings.start_from), settings.start_to)
    trial.end = min(max(trial.end, settings.end_from), settings.end_to)
    trial.factor, trial.status = math.inf, MISSES
    x0, y0, first = _point(surface, trial.start)
    x1, y1, last = _point(surface, trial.end)
    y0 -= settings.crack_depth
    if x1 - x0 < 1e-4 or min(y0, y1) < settings.lowest - TOUCH:
        return
    half = 0.5 * math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
    chord = (0.5 * (x0 + x1), 0.5 * (y0 + y1), 0.5 * (y0 - y1) / half, 0.5 * (x1 - x0) / half, half)
    upright = half * (abs(y1 - y0) / (x1 - x0) + 1e-3)
    deepest = max(upright, _touching(chord, 0.0, settings.lowest, 0.0, 1.0))
    flattest = _FLATTEST * half
    if settings.side > 0:
        flattest = min(flattest, _on_parting(chord, settings.parting_x, settings.parting_y))
    elif settings.side < 0:
        deepest = max(deepest, _on_parting(chord, settings.parting_x, settings.parting_y))
    if settings.min_depth > settings.crack_depth and surface[last + 1].x > surface[last].x:
        flattest = min(flattest, _thick_enough(surface, chord, first, last, settings.min_depth))
    for i in range(settings.pins):
        pin = model.pins[i]
        offset = _through(chord, pin.x, pin.y)
        if x0 < pin.x < x1 and offset < math.inf:
            if pin.side > 0:
                deepest = max(deepest, offset)
            else:
                flattest = min(flattest, offset)
    if not deepest <= flattest:
        return
    least, most = _sag(half, flattest), _sag(half, deepest)
    if by_level:
        offset = min(max(_touching(chord, 0.0, trial.bulge, 0.0, 1.0), deepest), flattest)
        trial.bulge = (_sag(half, offset) - least) / max(most - least, 1e-12)
    trial.bulge = min(max(trial.bulge, 0.0), 1.0)
    sag = least + trial.bulge * (most - least)
    trial.r = 0.5 * (half * half / sag + sag)
    trial.xc = chord[0] + (trial.r - sag) * chord[2]
    trial.yc = chord[1] + (trial.r - sag) * chord[3]
    solve_circle(model, trial, ceiling)


@kernel
def solve_chords(model: Model, trials: Records, by_level: bool) -> None:
    """Solve trials that are given by their ends."""
    settings, lowest = model.settings[0], math.inf
    for first, step, apart in PASSES:
        for i in range(first, len(trials), step):
            if not sifted_out(settings, trials, i, apart, lowest):
                solve_chord(model, trials[i], by_level, ceiling_over(settings, lowest))
                lowest = min(lowest, trials[i].factor)
