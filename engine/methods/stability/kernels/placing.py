"""Circles for a search to try, set out by rule."""

import math

from engine.common.arrays import Floats
from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.mass import ground_level
from engine.methods.stability.kernels.records import SOLVED, Record, Records
from engine.methods.stability.kernels.simplex import MISS, has_trough

__all__ = [
    "across_bays",
    "along_surface",
    "ground_at",
    "next_bays",
    "on_levels",
    "scatter",
    "through_points",
]

_WIDTHS = (1.0, 1.12, 1.3, 1.6)
"""Of an arc at the heads' level, as multiples of the narrowest that does not overhang."""


@kernel
def scatter(trial: Record, offsets: Floats, share: float, batch: Records) -> bool:
    """Ends and bulges around a trial's, to a share of its size. Returns whether they are levels."""
    span, by_level = share * (trial.end - trial.start), has_trough(trial)
    third, reach = (trial.bottom, 1.2 * trial.depth) if by_level else (trial.bulge, 1.6)
    for i in range(len(offsets)):
        batch[i].start = trial.start + span * offsets[i, 0]
        batch[i].end = trial.end + span * offsets[i, 1]
        batch[i].bulge = third + reach * share * offsets[i, 2]
    return by_level


@kernel
def on_levels(flattest: Records, deepest: Records, levels: Floats, trials: Records) -> int:
    """Arcs between the same ends that are to touch each level, where neither of those would do."""
    count = 0
    for i in range(len(flattest)):
        flat, deep = flattest[i], deepest[i]
        high = flat.bottom if flat.status == SOLVED and has_trough(flat) else math.inf
        low = deep.bottom if deep.status == SOLVED and has_trough(deep) else -math.inf
        for j in range(len(levels)):
            trial = trials[count]
            trial.start, trial.end, trial.bulge = flat.start, flat.end, levels[j]
            count += low < levels[j] < high
    return count


@kernel
def _corner_before(surface: Records, x: float) -> Record:
    i = 0
    while i < len(surface) - 1 and surface[i + 1].x <= x:
        i += 1
    return surface[i]


@kernel
def ground_at(surface: Records, x: float) -> float:
    """The elevation of the ground, which is level beyond the section."""
    return ground_level(_corner_before(surface, x), max(x, surface[0].x))


@kernel
def along_surface(surface: Records, trials: Records) -> None:
    """Give solved circles their coordinates in a search, with their levels as bulges."""
    for i in range(len(trials)):
        trial = trials[i]
        a, b = _corner_before(surface, trial.entry), _corner_before(surface, trial.exit)
        trial.start = a.distance + (trial.entry - a.x) / a.cos
        trial.end, trial.bulge = b.distance + (trial.exit - b.x) / b.cos, trial.bottom


@kernel
def _place(trial: Record, x: float, y: float, half: float, depth: float) -> None:
    """The arc that starts at (x, y), and is so wide and deep below that level."""
    trial.r = (half * half + depth * depth) / (2 * depth)
    trial.xc, trial.yc = x + half, y - depth + trial.r


@kernel
def through_points(
    surface: Records, xs: Floats, y: float, bottoms: Floats, toe: float, trials: Records
) -> int:
    """Circles that come down through each point (x, y) to each of the bottoms, and how many.

    Two more of each rise again at the `toe`, unless it is NaN.
    """
    count = 0
    for j in range(len(bottoms)):
        depth = y - bottoms[j]
        for i in range(len(xs) if depth > 0 else 0):
            x = xs[i]
            half = math.sqrt(depth * (depth + 2 * (ground_at(surface, x - 0.5) - y)))
            for _ in range(2):  # The centre is level with the ground where the arc enters.
                entry = x + half - (half * half + depth * depth) / (2 * depth)
                half = math.sqrt(depth * (depth + 2.02 * (ground_at(surface, entry) - y)))
            for width in _WIDTHS:
                _place(trials[count], x, y, half * width, depth)
                count += 1
            for beyond in (MISS, 1.0):
                _place(trials[count], x, y, max(toe - x, 0.0) / 2 + beyond, depth)
                count += not math.isnan(toe)
    return count


@kernel
def across_bays(xs: Floats, y: float, bay: float, depth: float, toe: float, trials: Records) -> int:
    """Arcs between points about some rows, up to five bays wide, that are just deep enough.

    Each reaches the depth at its middle or, if that lies beyond the `toe`, at the toe. A descent
    cannot follow the edge where it also grazes a head, so the ends beyond the toe lie close.
    """
    count = 0
    ends = (-MISS, -0.08 * bay, -0.2 * bay, -0.45 * bay, 0.25 * bay)
    for i in range(5 * len(xs)):
        start = xs[i // 5] + 0.2 * bay * (i % 5) + MISS
        for j in range(5 * len(xs) + 11 if start < toe else 0):
            beyond = j - 5 * len(xs)
            end = xs[j // 5] + ends[j % 5] if beyond < 0 else toe + max(0.25 * bay * beyond, MISS)
            half = (end - start) / 2
            run = min(toe - start, half)
            centre = (run * (2 * half - run) - depth * depth) / (2 * depth)
            if centre > 0 and 0 < half < 2.3 * bay + depth:
                _place(trials[count], start, y, half, math.hypot(half, centre) - centre)
                count += 1
    return count


@kernel
def next_bays(trial: Record, y: float, bay: float, trials: Records) -> int:
    """A circle with either end, or both, moved by a bay: as deep as it is, and of its shape."""
    depth, count = y - trial.yc + trial.r, 0
    half = math.sqrt(max(trial.r**2 - (trial.yc - y) ** 2, 0.0))
    for i in range(-1, 2):
        for j in range(-1, 2):
            new = half + 0.5 * (j - i) * bay
            for shaped in range(0 if min(new, half) <= 0 or i == j == 0 else 1 if i == j else 2):
                scale = new / half if shaped else 1.0
                _place(trials[count], trial.xc - half + i * bay, y, new, depth * scale)
                count += 1
    return count
