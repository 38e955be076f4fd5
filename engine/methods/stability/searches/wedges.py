"""The first polylines of a search: wedges that slide along the foot of each layer, or on a sheet.

A search from anywhere else passes through a thin seam without noticing it.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from engine.common.arrays import Floats
from engine.methods.stability.kernels.records import POINT, Model, Records
from engine.methods.stability.slope.features import Features
from engine.methods.stability.slope.slip import Slip

__all__ = ["CORNERS", "inscribed", "wedges"]

CORNERS = 6
Floor = tuple[tuple[float, ...], tuple[float, ...]]
"""x and y of a line across the whole section."""

_ABOVE, _UNDER = 1e-6, -1.5e-3
_ANGLES = np.tan(np.radians([(58, 30), (45, 40)]))
"""The slopes of the wedge that drives and of the one that resists."""
_MOST_FLOORS = 60
_ALONG, _EIGHTHS = np.linspace(0, 1, CORNERS - 2), np.linspace(0, 1, 9)


def floors(model: Model) -> Iterator[tuple[Floor, tuple[float, ...]]]:
    """Each line that a slide within the limits might follow, with the offsets to try from it."""
    settings, ends = model.settings[0], model.surface["x"][[0, -1]]
    lowest = settings["lowest"]
    highest = settings["parting_y"] if settings["side"] > 0 else model.surface["y"].max()
    levels = [lowest, *model.sheets["level"], *([settings["tip"]] if len(model.rows) else [])]
    if settings["side"] > 0:
        levels.append(highest + _UNDER)
    levels += (lowest + (highest - lowest) * share for share in (0.25, 0.5, 0.75))
    (first, last), seen = ends.tolist(), set[bytes]()
    stations = first + (last - first) * _EIGHTHS
    lines = [*(((first, last), (level, level)) for level in levels), *_feet(model)]
    # Most zones stand on one of a few levels, which need to be looked at only once.
    distinct = dict.fromkeys(
        ((first, last), (y[0], y[0])) if min(y) == max(y) else (x, y) for x, y in lines
    )
    for x, y in distinct:
        key = (np.interp(stations, x, y).round(2) + 0.0).tobytes()
        if key not in seen and max(y) >= lowest and min(y) <= highest:
            seen.add(key)
            yield (x, y), (_ABOVE, _UNDER) if max(y) > lowest else (0.0,)
        if len(seen) == _MOST_FLOORS:
            return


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
    if not (found := list(floors(model))):
        return np.empty((0, CORNERS), POINT), []
    surface, settings = model.surface, model.settings[0]
    x, y = surface["x"], surface["y"]
    spans = [*dict.fromkeys([features.reach, *features.drivers[:3]]), features.mound]
    spans_x = np.interp(spans, surface["distance"], x)
    (low, high), (first, last) = spans_x[:-1].T, spans_x[-1]
    cover = np.interp(low, x, y) - [np.interp(low, *floor) for floor, _ in found]
    depth = np.maximum(cover, 0.1 * (high - low))
    blocks = _blocks(low, high, depth, stations)
    blocks[..., 1:3] = blocks[..., 1:3].clip(x[0], x[-1])
    whole = [(np.nan, first + share * (last - first), last, *_ANGLES[1]) for share in (0.2, 0.45)]
    dips = _dips(low, high, depth, settings["parting_x"] if settings["side"] > 0 else np.inf)
    rows = np.concatenate([blocks, np.array([whole] * len(found)), dips], axis=1)
    inner = rows[..., 1:2] + (rows[..., 2:3] - rows[..., 1:2]) * _ALONG
    levels = [
        (np.interp(each, *floor)[:, None] + np.array(offsets)[:, None]).reshape(-1, len(_ALONG))
        for each, (floor, offsets) in zip(inner, found, strict=True)
    ]
    tries = [len(offsets) for _, offsets in found]
    table = np.concatenate([rows, inner], axis=2).reshape(-1, 5 + len(_ALONG))
    table = table.repeat(np.repeat(tries, rows.shape[1]), axis=0)
    sizes = blocks.shape[1] + len(whole), dips.shape[1]
    return _lines(model, table, np.concatenate(levels)), [n * size for n in tries for size in sizes]


def _blocks(low: Floats, high: Floats, depth: Floats, stations: int) -> Floats:
    """For each floor, rows of the entry's x or NaN, the base's ends, and the slopes down and up.

    `depth` has a row for each floor, and a column for each slope from `low` to `high`.
    """
    first, length = low - 0.5 * depth, high - low + 0.8 * depth
    shares = np.array(list(combinations(range(stations), 2))) / (stations - 1)
    rows = np.full((*depth.shape, len(shares), len(_ANGLES), 5), np.nan)
    rows[..., 1:3] = (first[..., None, None] + length[..., None, None] * shares)[..., None, :]
    rows[..., 3:] = _ANGLES
    return rows.reshape(len(depth), -1, 5)


def _dips(low: Floats, high: Floats, depth: Floats, parting: float) -> Floats:
    """As `_blocks`. They reach the floor before the parting."""
    width, dip = (high - low)[:, None], np.minimum(high, parting)[:, None]
    entries = low[:, None] + width * (0, 0, 0.3, 0.65) - depth[..., None] * (0.3, 0.7, 0, 0)
    rows = np.empty((*depth.shape, 4, 2, 2, 5))
    rows[..., 0] = entries[..., None, None]
    rows[..., 1] = (dip - width * (0.02, 0.15))[:, None, :, None]
    rows[..., 2] = np.hstack([dip, high[:, None] + 0.02 * width])[:, None, None, :]
    rows[..., 3:] = 1.0, 0.45
    return rows.reshape(len(depth), -1, 5)


def _lines(model: Model, table: Floats, levels: Floats) -> Records:
    """From such rows followed by the x of each corner on the floor, and from their elevations."""
    ground, settings = (model.surface["x"], model.surface["y"]), model.settings[0]
    entry, _, _, falling, rising = table[:, :5].T
    lines, bent = np.empty((len(table), CORNERS), POINT), ~np.isnan(entry)
    x, y = lines["x"], lines["y"]
    x[:, 1:-1], y[:, 1:-1] = table[:, 5:], levels
    for i, near, run, name in ((0, 1, -1 / falling, "entry"), (-1, -2, 1 / rising, "exit")):
        at, level = x[:, near], y[:, near]
        cover = np.maximum(np.interp(at, *ground) - level, 0.01)
        reach = at + run * cover
        if name == "entry":
            reach = at + run * np.maximum(np.interp(reach, *ground) - level, 0.01)
            reach = np.where(bent, entry, reach)
        x[:, i] = reach = reach.clip(settings[f"{name}_from"], settings[f"{name}_to"])
        y[:, i] = np.maximum(np.interp(reach, *ground), level + cover / 2)
    # A dip has a corner to spare, which goes where the slide is to be thickest.
    for axis, share in ((x, 0.25), (y, 0.35)):
        np.copyto(axis[:, 2], axis[:, 1], where=bent)
        np.copyto(axis[:, 1], (1 - share) * axis[:, 0] + share * axis[:, 2], where=bent)
    return lines


def inscribed(slip: Slip, sign: float, corners: int = CORNERS) -> Records:
    """Two lines of chords on a circle: between points of its arc, and as deep as its arc."""
    x, y = slip.arc(corners)
    lines = np.empty((2, corners), POINT)
    lines["x"], lines["y"] = sign * x, y
    lines["y"][1, 1:-1] -= 1.2 * slip.depth / (corners - 1) ** 2
    return lines
