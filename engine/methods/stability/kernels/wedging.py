"""Polylines for a search to start from, set out on one floor."""

import math

from engine.common.arrays import Floats
from engine.methods.stability.kernels.compiler import kernel, subroutine
from engine.methods.stability.kernels.placing import ground_at
from engine.methods.stability.kernels.records import Record, Records

__all__ = ["CORNERS", "DIPS", "place_wedges"]

CORNERS = 6
DIPS = 16
"""For each slope."""

_STEEP = math.tan(math.radians(58)), math.tan(math.radians(30))
_GENTLE = 1.0, math.tan(math.radians(40))
"""The slopes of the wedge that drives and of the one that resists."""
_ENTRIES = ((0.0, 0.3), (0.0, 0.7), (0.3, 0.0), (0.65, 0.0))
"""Of a dip: how far down the slope, in its width, less how far back, in its depth."""

Site = tuple[Records, Record, Floats]
"""The ground surface, the settings, and the floor's x and y."""


@kernel
def _on_floor(floor: Floats, x: float) -> float:
    i, x = 1, min(max(x, floor[0, 0]), floor[0, -1])
    while i < floor.shape[1] - 1 and floor[0, i] < x:
        i += 1
    share = (x - floor[0, i - 1]) / (floor[0, i] - floor[0, i - 1])
    return float(floor[1, i - 1] + share * (floor[1, i] - floor[1, i - 1]))


@subroutine
def _wedge(
    site: Site,
    lines: Records,
    count: int,
    x: tuple[float, float, float],
    slopes: tuple[float, float],
) -> int:
    """Add a line. `x` is its entry or NaN, and the ends of its base."""
    (surface, settings, floor), (entry, first, last), line = site, x, lines[count]
    for i in range(1, CORNERS - 1):
        line[i].x = first + (last - first) * (i - 1) / (CORNERS - 3)
        line[i].y = _on_floor(floor, line[i].x)
    a, b, start, end = line[1], line[-2], line[0], line[-1]
    above, beyond = (
        max(ground_at(surface, a.x) - a.y, 0.01),
        max(ground_at(surface, b.x) - b.y, 0.01),
    )
    back = max(ground_at(surface, a.x - above / slopes[0]) - a.y, 0.01) / slopes[0]
    start.x = a.x - back if math.isnan(entry) else entry
    start.x = min(max(start.x, settings.entry_from), settings.entry_to)
    end.x = min(max(b.x + beyond / slopes[1], settings.exit_from), settings.exit_to)
    start.y = max(ground_at(surface, start.x), a.y + above / 2)
    end.y = max(ground_at(surface, end.x), b.y + beyond / 2)
    if not math.isnan(entry):
        # A dip has a corner to spare, which goes where the slide is to be thickest.
        line[2].x, line[2].y = a.x, a.y
        a.x, a.y = 0.75 * start.x + 0.25 * a.x, 0.65 * start.y + 0.35 * a.y
    return count + 1


@kernel
def place_wedges(site: Site, spans: Floats, stations: int, lines: Records) -> tuple[int, int]:
    """Blocks under each slope and under the whole mound, then dips. Returns how many of each.

    `spans` are the left and right of each slope, and last of the mound.
    """
    surface, settings, floor = site
    count = blocks = 0
    for dipping in (False, True):
        for s in range(len(spans) - 1):
            low, high = spans[s, 0], spans[s, 1]
            width = high - low
            depth = max(ground_at(surface, low) - _on_floor(floor, low), 0.1 * width)
            step = (width + 0.8 * depth) / (stations - 1)
            for i in range(0 if dipping else stations):
                for j in range(i + 1, stations):
                    a = min(max(low - 0.5 * depth + i * step, surface[0].x), surface[-1].x)
                    b = min(max(low - 0.5 * depth + j * step, surface[0].x), surface[-1].x)
                    for slopes in (_STEEP, _GENTLE):
                        count = _wedge(site, lines, count, (math.nan, a, b), slopes)
            dip = min(high, settings.parting_x) if settings.side > 0 else high
            for k in range(DIPS if dipping else 0):
                down, back = _ENTRIES[k // 4]
                a, b = (
                    dip - width * (0.15 if k & 2 else 0.02),
                    high + 0.02 * width if k & 1 else dip,
                )
                entry = low + down * width - back * depth
                count = _wedge(site, lines, count, (entry, a, b), (1.0, 0.45))
        if not dipping:
            for share in (0.2, 0.45):
                a = spans[-1, 0] + share * (spans[-1, 1] - spans[-1, 0])
                count = blocks = _wedge(site, lines, count, (math.nan, a, spans[-1, 1]), _GENTLE)
    return blocks, count - blocks
