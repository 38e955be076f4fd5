"""The soil's law, read backwards: the stress at which a slice has a given strain.

Strain is elastic·y + p. Without creep, p is the greatest value so far of the one-day line P. With
creep it follows the isotaches, dp/dt = c·exp((P − p)/c) per day.
"""

import math

from engine.methods.settlement.kernels.records import Record, kernel
from engine.soil.compression import CLOSING

__all__ = ["soil_state"]

_LOWEST = math.log(0.01)
"""Below this level, and above one that no load reaches, the logarithm goes on along its tangent."""
_LAST_PORES = 0.999


@kernel
def _stress(part: Record, level: float) -> tuple[float, float]:
    """The added effective stress, and its rise with the level."""
    if not part.indices:
        return level, 1.0
    held = min(max(level, _LOWEST), part.highest)
    whole = part.initial * math.exp(held)
    return whole * (1 + level - held) - part.initial, whole


@kernel
def _one_day_line(part: Record, level: float, stress: float) -> float:
    """Until the soil is loaded the line is lowered, so that ground at rest hardly creeps."""
    lowered = part.rest * max(0.0, 1 - stress / part.waking)
    return float(part.plastic * (level - part.yield_level) - lowered)


@kernel
def _opened(part: Record, strain: float) -> tuple[float, float]:
    """The strain that the soil would have if its pores did not run out, and its slope."""
    free = CLOSING * part.porosity
    if strain <= free:
        return strain, 1.0
    rest = part.porosity - free
    lost = min(strain - free, _LAST_PORES * rest)
    slope = (rest / (rest - lost)) ** 2
    return free + rest * lost / (rest - lost) + slope * (strain - free - lost), slope


@kernel
def _crept(part: Record, line: float) -> tuple[float, float]:
    """p after a step over which P runs straight to `line`, and its rise with that.

    exp(p/c) grows by the step's length times the mean of exp(P/c).
    """
    rise = (line - part.line1) * (1 / part.creep)
    size = abs(rise)
    if size < 1e-3:
        mean, weight = 1 - size * (1 / 2 - size * (1 / 6)), 1 / 2 + size * (1 / 12)
    else:
        lost = 1 - math.exp(-size)
        mean, weight = lost * (1 / size), 1 / lost - 1 / size
    power = part.clock + max(rise, 0.0)
    growth = math.exp(min(power, 100.0)) * mean
    gained = math.log(1 + growth) + max(power - 100.0, 0.0)
    slope = growth / (1 + growth) * (weight if rise > 0 else 1 - weight)
    return part.kept1 + part.creep * gained, slope


@kernel
def soil_state(part: Record, strain: float) -> None:
    """Set the slice's stress, its tangent modulus and what it would keep of this strain."""
    strain, opening = _opened(part, strain)
    level, slope = (strain - part.kept1) / part.elastic, part.elastic
    if part.creep:
        low, high = -math.inf, level
        level = min(part.level + (strain - part.open) / part.stiffness, high)
        for _ in range(100):
            stress, rate = _stress(part, level)
            line = _one_day_line(part, level, stress)
            steep = part.plastic + (part.rest * rate / part.waking if stress < part.waking else 0.0)
            kept, share = _crept(part, line)
            slope = part.elastic + share * steep
            change = (strain - part.elastic * level - kept) / slope
            if abs(change) * (steep / part.creep + part.indices) < 1e-3 or high - low < 1e-13:
                break
            low, high = (level, high) if change > 0 else (low, level)
            level = min(level + change, high) if low < level + change else (low + high) / 2
            level = (low + high) / 2 if level == high and low > -math.inf else level
        level += change
        stress += rate * change
        part.line = line + steep * change
    else:
        if part.plastic * (level - part.yield_level) >= part.kept1 - 1e-14:
            slope += part.plastic
            level = (strain + part.plastic * part.yield_level) / slope
        stress, rate = _stress(part, level)
    part.level, part.open, part.stiffness, part.stress = level, strain, slope, stress
    part.kept, part.modulus = strain - part.elastic * level, rate * opening / slope
