"""Polylines for a search to start from, set out on one floor."""

import math

from engine.common.arrays import Floats
from engine.methods.stability.kernels.compiler import kernel, subroutine
from engine.methods.stability.kernels.placing import ground_at
from engine.methods.stability.kernels.records import Record, Records

__all__ = ["CORNERS", "DIPS", "place_wedges"]

CORNERS = 6
DIPS = 16
"""For each slope and offset."""

_STEEP = math.tan(math.radians(58)), math.tan(math.radians(30))
_GENTLE = 1.0, math.tan(math.radians(40))
"""The slopes of the wedge that drives and of the one that resists."""
_ENTRIES = ((0.0, 0.3), (0.0, 0.7), (0.3, 0.0), (0.65, 0.0))
"""Of a dip: how far down the slope, in its width, less how far back, in its depth."""

Site = tuple[Records, Record, Floats, Floats]
"""The ground surface, the settings, the floor's x and y, and the offsets to try from it."""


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
    line: Records,
    offset: float,
    x: tuple[float, float, float],
    slopes: tuple[float, float],
) -> None:
    """Set out one line. `x` is its entry or NaN, and the ends of its base."""
    (surface, settings, floor, _), (entry, first, last) = site, x
    for i in range(1, CORNERS - 1):
        line[i].x = first + (last - first) * (i - 1) / (CORNERS - 3)
        line[i].y = _on_floor(floor, line[i].x) + offset
    a, b, start, end = line[1], line[-2], line[0], line[-1]
    above = max(ground_at(surface, a.x) - a.y, 0.01)
    beyond = max(ground_at(surface, b.x) - b.y, 0.01)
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


@kernel
def _extent(site: Site, span: Floats) -> tuple[float, float, float]:
    """A slope's left, its width, and the floor's depth below its top."""
    low, width = span[0], span[1] - span[0]
    return low, width, max(ground_at(site[0], low) - _on_floor(site[2], low), 0.1 * width)


@kernel
def _blocks(site: Site, spans: Floats, stations: int, offset: float, lines: Records) -> int:
    left, right, count = site[0][0].x, site[0][-1].x, 0
    for s in range(len(spans) - 1):
        low, width, depth = _extent(site, spans[s])
        step = (width + 0.8 * depth) / (stations - 1)
        for i in range(stations):
            for j in range(i + 1, stations):
                a = min(max(low - 0.5 * depth + i * step, left), right)
                b = min(max(low - 0.5 * depth + j * step, left), right)
                for slopes in (_STEEP, _GENTLE):
                    _wedge(site, lines[count], offset, (math.nan, a, b), slopes)
                    count += 1
    for share in (0.2, 0.45):
        a = spans[-1, 0] + share * (spans[-1, 1] - spans[-1, 0])
        _wedge(site, lines[count], offset, (math.nan, a, spans[-1, 1]), _GENTLE)
        count += 1
    return count


@kernel
def _dips(site: Site, spans: Floats, offset: float, lines: Records) -> int:
    settings = site[1]
    for s in range(len(spans) - 1):
        (low, width, depth), high = _extent(site, spans[s]), spans[s, 1]
        dip = min(high, settings.parting_x) if settings.side > 0 else high
        for k in range(DIPS):
            down, back = _ENTRIES[k // 4]
            a, b = dip - width * (0.15 if k & 2 else 0.02), high + 0.02 * width if k & 1 else dip
            entry = low + down * width - back * depth
            _wedge(site, lines[s * DIPS + k], offset, (entry, a, b), (1.0, 0.45))
    return (len(spans) - 1) * DIPS


@kernel
def place_wedges(site: Site, spans: Floats, stations: int, lines: Records) -> tuple[int, int]:
    """Blocks under each slope and under the whole mound, then dips. Returns how many of each.

    `spans` are the left and right of each slope, and last of the mound. Lines that follow each
    other are alike, so that they can be sifted.
    """
    blocks = dips = 0
    for offset in site[3]:
        blocks += _blocks(site, spans, stations, offset, lines[blocks:])
    for offset in site[3]:
        dips += _dips(site, spans, offset, lines[blocks + dips :])
    return blocks, dips
