"""The first polylines of a search: wedges that slide along the foot of each layer, or on a sheet.

A search from anywhere else passes through a thin seam without noticing it.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from engine.methods.stability.kernels.records import POINT, Model, Records
from engine.methods.stability.kernels.wedging import CORNERS, DIPS, place_wedges
from engine.methods.stability.slope.features import Features
from engine.methods.stability.slope.slip import Slip

__all__ = ["CORNERS", "Floor", "floors", "inscribed", "wedges", "wedges_on"]

Floor = tuple[tuple[float, ...], tuple[float, ...]]
"""x and y of a line across the whole section."""

_ABOVE, _UNDER = 1e-6, -1.5e-3
_MOST_FLOORS = 60


def floors(model: Model, features: Features) -> Iterator[tuple[Floor, tuple[float, ...]]]:
    """Each line that a slide within the limits might follow, with the offsets to try from it.

    It may run on either side of a boundary between zones, of a sheet, or of the columns' tips.
    """
    settings, ends = model.settings[0], tuple(model.surface["x"][[0, -1]].tolist())
    lowest, deep = float(settings["lowest"]), settings["side"] > 0
    highest = float(settings["parting_y"] if deep else model.surface["y"].max())
    tips = [float(settings["tip"])] if len(model.rows) else []
    between = [lowest + (highest - lowest) * share for share in (0.25, 0.5, 0.75)]
    sided = [*model.sheets["level"].tolist(), *tips, *features.levels[:_MOST_FLOORS].tolist()]
    levels = [(lowest, (0.0,)), *((y, (_ABOVE, _UNDER)) for y in sided)]
    levels += ((y, (_ABOVE,)) for y in ([highest + _UNDER, *between] if deep else between))
    seen = set[float]()
    for level, offsets in levels:
        if lowest <= level <= highest and round(level, 3) not in seen:
            seen.add(round(level, 3))
            yield (ends, (level, level)), offsets
    slopes = model.cells["top_slope"]
    if np.count_nonzero(slopes) > np.count_nonzero(slopes[model.strips["first"]]):
        for x, y in dict.fromkeys(_feet(model)):
            if lowest <= max(y) > min(y) <= highest:
                yield (x, y), (_ABOVE, _UNDER)


def _feet(model: Model) -> Iterator[Floor]:
    """The underside of each zone, carried on straight to the section's ends. Widest first."""
    zones, tops, slopes = (model.cells[name].tolist() for name in ("zone", "top", "top_slope"))
    strips = zip(
        *(model.strips[n].tolist() for n in ("left", "right", "first", "last")), strict=True
    )
    feet = defaultdict[int, dict[float, tuple[float, float]]](dict)
    widths = defaultdict[int, float](float)
    for left, right, upper, lower in strips:
        for i in range(upper, lower):
            feet[zones[i]][left] = tops[i + 1], slopes[i + 1]
            widths[zones[i]] += right - left
    first, last = model.surface["x"][[0, -1]].tolist()
    for zone in sorted(widths, key=lambda zone: (-widths[zone], zone))[:_MOST_FLOORS]:
        x, (y, slope) = tuple(feet[zone]), zip(*feet[zone].values(), strict=True)
        ends = y[0] + slope[0] * (first - x[0]), y[-1] + slope[-1] * (last - x[-1])
        yield (first, *x[1:], last), (ends[0], *y[1:], ends[1])


def wedges(model: Model, features: Features, stations: int) -> tuple[Records, list[int]]:
    """Two families of lines on each floor, under each of the main slopes, and the size of each.

    Blocks go steeply down to the floor, along it and up again. Slides in the slope only dip to it.
    """
    return wedges_on(model, features, list(floors(model, features)), stations)


def wedges_on(
    model: Model, features: Features, found: list[tuple[Floor, tuple[float, ...]]], stations: int
) -> tuple[Records, list[int]]:
    """The same, on some floors."""
    surface, settings = model.surface, model.settings[0]
    slopes = [*dict.fromkeys([features.reach, *features.drivers[:3]])]
    spans = np.interp([*slopes, features.mound], surface["distance"], surface["x"])
    each = len(slopes) * (stations * (stations - 1) + DIPS) + 2
    lines = np.empty((each * sum(len(offsets) for _, offsets in found), CORNERS), POINT)
    sizes: list[int] = []
    for floor, offsets in found:
        site = surface, settings, np.array(floor), np.array(offsets)
        sizes += place_wedges(site, spans, stations, lines[sum(sizes) :])
    return lines, sizes


def inscribed(slip: Slip, sign: float, corners: int = CORNERS) -> Records:
    """Two lines of chords on a circle: between points of its arc, and as deep as its arc."""
    x, y = slip.arc(corners)
    lines = np.empty((2, corners), POINT)
    lines["x"], lines["y"] = sign * x, y
    lines["y"][1, 1:-1] -= 1.2 * slip.depth / (corners - 1) ** 2
    return lines
