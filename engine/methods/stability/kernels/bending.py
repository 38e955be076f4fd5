"""The shear that one column can give where soil above a cut moves past soil below it.

It is the greatest with which both parts are in equilibrium, with no pressure above the soil's
limit and no moment or shear above the section's. A part has its least moment about the cut with
full pressure next to the cut and reversed pressure far from it. The shear is possible if the two
least moments sum to zero or less. Each limit is also a mechanism, so the bound is exact.
"""

import math

from engine.methods.stability.kernels.compiler import kernel, subroutine
from engine.methods.stability.kernels.records import Records

__all__ = ["FREE", "MODES", "Ends", "lateral_resistance", "plastic_moment"]

Ends = tuple[float, float, float, float]
"""The force and the moment that can hold the head, then those that can hold the tip."""
FREE = (0.0, 0.0, 0.0, 0.0)
MODES = (
    *("rotation", "hinge above", "hinge below", "two hinges"),
    *("shear", "flow above", "flow below"),
)
_SHEAR, _FLOW_ABOVE, _FLOW_BELOW = 4, 5, 6


@kernel
def plastic_moment(axial: float, crushing: float, width: float, square: bool) -> float:
    """M(N) of a section that takes no tension: a segment of it carries the crushing stress."""
    share = min(axial / crushing, 1 - axial / crushing)
    if share <= 0:
        return 0.0
    if square:
        return 0.5 * crushing * width * share * (1 - share)
    angle = (1.5 * math.pi * share) ** (1 / 3)
    for _ in range(4 if share > 1e-6 else 0):
        sin = math.sin(angle)
        angle -= (angle - sin * math.cos(angle) - math.pi * share) / (2 * sin * sin)
    return crushing * width * math.sin(angle) ** 3 / (3 * math.pi)


@subroutine
def _topmost(levels: Records, force: float) -> tuple[float, float]:
    """The moment about the head of the topmost `force` kN of soil, and the depth of its end.

    Beyond the soil's whole force, and below zero, it goes on as a load at the tip or the head.
    """
    if force <= 0:
        return 0.0, 0.0
    i = 0
    while i < len(levels) - 1 and levels[i + 1].force <= force:
        i += 1
    level = levels[i]
    rest, run = force - level.force, 0.0
    if i < len(levels) - 1 and rest > 0:
        root = math.sqrt(max(level.pressure**2 + 2 * level.slope * rest, 0.0))
        run = 2 * rest / (level.pressure + root)
    own = run * run * (0.5 * level.pressure + level.slope * run * (1 / 3))
    return level.moment + level.depth * rest + own, level.depth + run


@subroutine
def lateral_resistance(
    levels: Records, cut: float, moment: float, strength: float, ends: Ends, most: float
) -> tuple[float, int]:
    """The shear at a cut's depth, and its place in MODES. `most` is any known upper bound."""
    i = 0
    while i < len(levels) - 2 and levels[i + 1].depth <= cut:
        i += 1
    run = cut - levels[i].depth
    at_cut = levels[i].force + run * (levels[i].pressure + 0.5 * levels[i].slope * run)
    wholes = (at_cut + ends[0], max(levels[-1].force - at_cut, 0.0) + ends[2])
    shear = min(strength, wholes[0], wholes[1])
    mode = _SHEAR if shear == strength else _FLOW_ABOVE if shear == wholes[0] else _FLOW_BELOW
    if moment <= 0:
        return 0.0, 3
    shear, origin = min(shear, most), _topmost(levels, at_cut)[0]
    # The sum of the least moments is convex in the shear, so Newton's method falls to its root.
    for turn in range(60):
        excess, rate, hinges = 0.0, 0.0, 0
        for part in range(2):
            way, whole = 2.0 * part - 1, wholes[part]
            back = min(0.5 * (whole - shear), strength)
            near, near_depth = _topmost(levels, at_cut + way * (shear + back))
            far = _topmost(levels, at_cut + way * (whole - back))[0]
            far -= _topmost(levels, at_cut + way * whole)[0]
            bent, bent_depth = _topmost(levels, at_cut + way * shear)
            rigid = near + far - min(ends[2 * part + 1], moment)
            if bent - moment > rigid:
                hinges += 1 + part
            excess += max(bent - moment, rigid) - origin - way * cut * shear
            rate += abs((bent_depth if bent - moment > rigid else near_depth) - cut)
        if turn:
            mode = hinges
        if excess <= 1e-6 * rate * shear or rate <= 0:
            break
        shear = max(shear - excess / rate, 0.0)
    return shear, mode
