"""The first polylines of a search: wedges that slide along the foot of each layer, or on a sheet.

A search from anywhere else passes through a thin seam without noticing it.
"""

from collections.abc import Iterator
from itertools import combinations, product

import numpy as np

from engine.arrays import Floats
from engine.stability.features import Features
from engine.stability.kernels.records import POINT, Model, Records
from engine.stability.slip import Slip

__all__ = ["CORNERS", "floors", "inscribed", "wedges"]

CORNERS = 6
Floor = tuple[Floats, Floats]
"""x and y of a line across the whole section."""

_ABOVE, _UNDER = 1e-6, -1.5e-3
_ANGLES = np.tan(np.radians([(58, 30), (45, 40)]))
"""The slopes of the wedge that drives and of the one that resists."""
_MOST_FLOORS = 60


def floors(model: Model) -> Iterator[tuple[Floor, tuple[float, ...]]]:
    """Each line that a slide within the limits might follow, with the offsets to try from it."""
    settings, ends = model.settings[0], model.surface["x"][[0, -1]]
    lowest = settings["lowest"]
    highest = settings["parting_y"] if settings["side"] > 0 else model.surface["y"].max()
    levels = [lowest, *model.sheets["level"], *([settings["tip"]] if len(model.rows) else [])]
    if settings["side"] > 0:
        levels.append(highest + _UNDER)
    levels += np.linspace(lowest, highest, 5)[1:-1].tolist()
    stations, seen = np.linspace(ends[0], ends[1], 9), set[bytes]()
    for x, y in (*((ends, np.full(2, level)) for level in levels), *_feet(model)):
        key = (np.interp(stations, x, y).round(2) + 0.0).tobytes()
        if key not in seen and y.max() >= lowest and y.min() <= highest:
            seen.add(key)
            yield (x, y), (_ABOVE, _UNDER) if y.max() > lowest else (0.0,)
        if len(seen) == _MOST_FLOORS:
            return


def _feet(model: Model) -> Iterator[Floor]:
    """The underside of each zone, carried on straight to the section's ends. Widest first."""
    strips, cells = model.strips, model.cells
    owner = strips.repeat(strips["last"] - strips["first"] + 1)
    inner = np.flatnonzero(np.arange(len(cells)) < owner["last"])
    zones, left, right = cells["zone"][inner], owner["left"][inner], owner["right"][inner]
    top, slope = cells["top"][inner + 1], cells["top_slope"][inner + 1]
    first, last = model.surface["x"][[0, -1]]
    widths = np.bincount(zones, right - left)
    for zone in np.argsort(-widths)[: min(np.count_nonzero(widths), _MOST_FLOORS)]:
        own = np.flatnonzero(zones == zone)
        own = own[np.append(np.diff(left[own]) > 0, True)]
        a, b = own[0], own[-1]
        ends = top[a] + slope[a] * (first - left[a]), top[b] + slope[b] * (last - left[b])
        yield np.array([first, *left[own[1:]], last]), np.array([ends[0], *top[own[1:]], ends[1]])


def wedges(
    model: Model, features: Features, floor: Floor, offsets: tuple[float, ...], stations: int
) -> Records:
    """Lines that go down to a floor, along it and up again, under each of the main slopes."""
    surface, settings = model.surface, model.settings[0]
    x, y = surface["x"], surface["y"]
    spans: list[tuple[float, float]] = []
    for driver in dict.fromkeys([features.reach, *features.drivers[:3]]):
        low, high = np.interp(driver, surface["distance"], x)
        depth = max(np.interp(low, x, y) - np.interp(low, *floor), 0.1 * (high - low))
        marks = np.linspace(low - 0.5 * depth, high + 0.3 * depth, stations).clip(x[0], x[-1])
        spans += combinations(marks.tolist(), 2)
    rows = [(*s, *angles, offset) for s, angles, offset in product(spans, _ANGLES, offsets)]
    start, end, falling, rising, offset = np.array(rows).T
    lines = np.empty((len(rows), CORNERS), POINT)
    lines["x"][:, 1:-1] = np.linspace(start, end, CORNERS - 2).T
    lines["y"][:, 1:-1] = np.interp(lines["x"][:, 1:-1], *floor) + offset[:, None]
    for i, inner, run, name in ((0, 1, -1 / falling, "entry"), (-1, -2, 1 / rising, "exit")):
        at, level = lines["x"][:, inner], lines["y"][:, inner]
        cover = np.maximum(np.interp(at, x, y) - level, 0.01)
        reach = (at + run * cover).clip(settings[f"{name}_from"], settings[f"{name}_to"])
        lines["x"][:, i] = reach
        lines["y"][:, i] = np.maximum(np.interp(reach, x, y), level + cover / 2)
    return lines


def inscribed(slip: Slip, sign: float, corners: int = CORNERS) -> Records:
    """Two lines of chords on a circle: between points of its arc, and as deep as its arc."""
    x, y = slip.arc(corners)
    lines = np.empty((2, corners), POINT)
    lines["x"], lines["y"] = sign * x, y
    lines["y"][1, 1:-1] -= 1.2 * slip.depth / (corners - 1) ** 2
    return lines
