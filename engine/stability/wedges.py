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
) -> tuple[Records, Records]:
    """Two families of lines on a floor, under each of the main slopes.

    Blocks go steeply down to it, along it and up again. Slides in the slope only dip to it.
    """
    surface, settings = model.surface, model.settings[0]
    x, y = surface["x"], surface["y"]
    blocks, dips = list[tuple[float, ...]](), list[tuple[float, ...]]()
    for driver in dict.fromkeys([features.reach, *features.drivers[:3]]):
        low, high = np.interp(driver, surface["distance"], x).tolist()
        width = high - low
        depth = max(float(np.interp(low, x, y) - np.interp(low, *floor)), 0.1 * width)
        marks = np.linspace(low - 0.5 * depth, high + 0.3 * depth, stations).clip(x[0], x[-1])
        spans = combinations(marks.tolist(), 2)
        blocks += ((np.nan, *span, *angles) for span in spans for angles in _ANGLES)
        dip = min(high, settings["parting_x"]) if settings["side"] > 0 else high
        entries = (low - 0.3 * depth, low - 0.7 * depth, low + 0.3 * width, low + 0.65 * width)
        for entry, start in product(entries, (dip - 0.02 * width, dip - 0.15 * width)):
            dips += ((entry, start, end, 1.0, 0.45) for end in (dip, high + 0.02 * width))
    first, last = np.interp(features.mound, surface["distance"], x)
    blocks += ((np.nan, first + share * (last - first), last, *_ANGLES[1]) for share in (0.2, 0.45))
    lines, split = _lines(model, floor, offsets, blocks + dips), len(blocks) * len(offsets)
    return lines[:split], lines[split:]


def _lines(
    model: Model, floor: Floor, offsets: tuple[float, ...], rows: list[tuple[float, ...]]
) -> Records:
    """From rows of the entry's x or NaN, the ends of the base, and the slopes down and up."""
    x, y, settings = model.surface["x"], model.surface["y"], model.settings[0]
    entry, start, end, falling, rising = np.repeat(rows, len(offsets), axis=0).T
    lines = np.empty((len(start), CORNERS), POINT)
    inner = np.linspace(start, end, CORNERS - 2).T
    lines["x"][:, 1:-1] = inner
    lines["y"][:, 1:-1] = np.interp(inner, *floor) + np.tile(offsets, len(rows))[:, None]
    for i, near, run, name in ((0, 1, -1 / falling, "entry"), (-1, -2, 1 / rising, "exit")):
        at, level = lines["x"][:, near], lines["y"][:, near]
        cover = np.maximum(np.interp(at, x, y) - level, 0.01)
        reach = at + run * cover
        if name == "entry":
            reach = at + run * np.maximum(np.interp(reach, x, y) - level, 0.01)
            reach = np.where(np.isnan(entry), reach, entry)
        reach = reach.clip(settings[f"{name}_from"], settings[f"{name}_to"])
        lines["x"][:, i] = reach
        lines["y"][:, i] = np.maximum(np.interp(reach, x, y), level + cover / 2)
    # A dip has a corner to spare, which goes where the slide is to be thickest.
    bent = lines[~np.isnan(entry)]
    bent[:, 2] = bent[:, 1]
    bent["x"][:, 1] = 0.75 * bent["x"][:, 0] + 0.25 * bent["x"][:, 2]
    bent["y"][:, 1] = 0.65 * bent["y"][:, 0] + 0.35 * bent["y"][:, 2]
    lines[~np.isnan(entry)] = bent
    return lines


def inscribed(slip: Slip, sign: float, corners: int = CORNERS) -> Records:
    """Two lines of chords on a circle: between points of its arc, and as deep as its arc."""
    x, y = slip.arc(corners)
    lines = np.empty((2, corners), POINT)
    lines["x"], lines["y"] = sign * x, y
    lines["y"][1, 1:-1] -= 1.2 * slip.depth / (corners - 1) ** 2
    return lines
