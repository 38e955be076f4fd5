"""Where a circle cuts the ground: the ends and the depth of the sliding mass."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.records import (
    BELOW_BASE,
    MISSES,
    OFF_SECTION,
    OVERHANGS,
    SOLVED,
    TOUCH,
    WITHIN_CRACK,
    Record,
    Records,
)

__all__ = ["arc_level", "below_parting", "find_mass", "ground_level"]

_SNAP = 1e-3


@kernel
def arc_level(trial: Record, x: float) -> float:
    """The elevation of the lower half of the circle."""
    offset = x - trial.xc
    level: float = trial.yc - math.sqrt(max(trial.r * trial.r - offset * offset, 0.0))
    return level


@kernel
def below_parting(settings: Record, trial: Record) -> float:
    """How far below the parting's elevation the arc gets before it passes the parting's x."""
    x = max(min(trial.xc, trial.exit, settings.parting_x), trial.entry)
    depth: float = settings.parting_y - arc_level(trial, x)
    return depth


@kernel
def _buried(trial: Record, a: Record, b: Record, drop: float) -> tuple[float, float]:
    """The range of x in which the arc lies more than `drop` below the segment from a to b."""
    if b.x <= a.x or b.x < trial.xc - trial.r or a.x > trial.xc + trial.r:
        return 1.0, 0.0
    slope, per_secant = a.slope, a.cos * a.cos
    height = a.y - drop + slope * (trial.xc - a.x) - trial.yc
    square = (1 + slope * slope) * trial.r * trial.r - height * height
    low, high = -trial.r, trial.r
    if square > 0:
        root = math.sqrt(square)
        first, second = (-slope * height - root) * per_secant, (root - slope * height) * per_secant
        if height + slope * first < 0:
            low = first
        if height + slope * second < 0:
            high = second
    elif height < 0:
        return 1.0, 0.0
    return max(trial.xc + low, a.x), min(trial.xc + high, b.x)


@kernel
def ground_level(corner: Record, x: float) -> float:
    """The elevation of the ground between one of its corners and the next."""
    level: float = corner.y + corner.slope * (x - corner.x)
    return level


@kernel
def _main_mass(surface: Records, trial: Record) -> tuple[int, int]:
    """The first and last segment over the mass. Of several, the one whose ground falls most."""
    best, best_first, best_last = -math.inf, -1, -1
    first, reached, top = -1, -math.inf, 0.0
    for i in range(len(surface) - 1):
        a, b = surface[i], surface[i + 1]
        low, high = _buried(trial, a, b, 0.0)
        if high - low <= TOUCH:
            continue
        if low > reached + TOUCH or ground_level(a, low) - arc_level(trial, low) < TOUCH:
            first, top = i, ground_level(a, low)
        reached = high
        fall = top - ground_level(a, high)
        if first == best_first or fall > best + TOUCH:
            best, best_first, best_last = fall, first, i
    return best_first, best_last


@kernel
def _fault_at_end(surface: Records, trial: Record, x: float, ground: float) -> int:
    """Why an end of the arc is left buried, if it is."""
    if abs(x - trial.xc) >= trial.r - TOUCH:
        return OVERHANGS if ground > trial.yc + _SNAP else SOLVED
    if x <= surface[0].x or x >= surface[-1].x:
        return OFF_SECTION if ground > arc_level(trial, x) + 10 * TOUCH else SOLVED
    return SOLVED


@kernel
def find_mass(surface: Records, settings: Record, trial: Record) -> int:
    """Set the trial's entry, exit, bottom and depth; or say why it is no slip surface."""
    first, last = _main_mass(surface, trial)
    if first < 0:
        return MISSES
    status, trial.depth, high = WITHIN_CRACK, 0.0, 0.0
    for i in range(first, last + 1):
        a, b = surface[i], surface[i + 1]
        low, high = _buried(trial, a, b, settings.crack_depth)
        if high - low <= TOUCH:
            continue
        if status == WITHIN_CRACK:
            trial.entry = low
            status = _fault_at_end(surface, trial, low, ground_level(a, low) - settings.crack_depth)
        thickest = min(max(trial.xc + trial.r * a.slope * a.cos, low), high)
        trial.depth = max(trial.depth, ground_level(a, thickest) - arc_level(trial, thickest))
    if status != SOLVED:
        return status
    a, b = surface[last], surface[last + 1]
    trial.exit = _buried(trial, a, b, 0.0)[1] if settings.crack_depth else high
    trial.bottom = arc_level(trial, min(max(trial.xc, trial.entry), trial.exit))
    if trial.bottom < settings.base - _SNAP:
        return BELOW_BASE
    return _fault_at_end(surface, trial, trial.exit, ground_level(a, trial.exit))
