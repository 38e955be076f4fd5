"""Arcs placed by the columns: those that just miss a head or a tip, and small ones at the toe.

F jumps where an arc begins to cut one more row, so the lowest circle nearly always grazes one.
A descent cannot find such an edge from the wrong side, and crawls along it from the right one.
Columns that are sheared as walls leave hollows in the same places.
"""

import math
from collections.abc import Iterator

import numpy as np

from engine.common.arrays import Floats
from engine.methods.stability.kernels.chords import solve_chords
from engine.methods.stability.kernels.records import PIN, TRIAL, Model, Record, Records
from engine.methods.stability.kernels.trial import solve_circles
from engine.methods.stability.searches.seeds import levels_within
from engine.methods.stability.slope.features import Features

__all__ = ["pins_near", "solve_probes"]

_MISS = 1e-3
"""By how much, in m."""
_WIDTHS = np.array([1.0, 1.12, 1.3, 1.6])
"""Of an arc at the heads' level, as multiples of the narrowest that does not overhang."""
_GRAZES = 0.02
"""An arc grazes a point that lies within this share of its radius."""
_KEPT = 40
_STRESS = 20.0
"""At which a wall is told from the soil by its strength, in kPa."""


def solve_probes(model: Model, features: Features, most: int) -> Iterator[Records]:
    """Families of trials from which descents can start, placed by up to `most` rows.

    There are none unless the search is for deep circles, and the ground has columns.
    """
    settings, surface = model.settings[0], model.surface
    if settings["side"] <= 0:
        return
    x, head = _columns(model)
    toe, highest, lowest = settings["parting_x"], settings["parting_y"], settings["lowest"]
    x = x[: x.searchsorted(toe + _MISS) + 1]
    if not len(x) or not lowest < highest < head:
        return
    near = x[-max(most // 3, 2) :]
    x = x[:: -(len(x) // most + 1)]
    shares = np.array([0, 0.15, 0.4, 0.6, 0.75, 0.88, 0.95][:: 1 if most > 20 else 2])
    bottoms = np.append(lowest + (highest - lowest) * shares, levels_within(model, features)[:3])
    yield _lowest(model, _through(surface, x + _MISS, head, bottoms, toe))
    yield _lowest(model, _across_bays(near, head, highest - _MISS / 2, toe))
    if len(model.rows) and (tip := settings["tip"]) > lowest + _MISS:
        bottoms = tip - (tip - lowest) * np.geomspace(0.01, 1, 11 if most > 20 else 4)
        yield _lowest(model, _through(surface, x, tip - _MISS, bottoms, None))


def _columns(model: Model) -> tuple[Floats, float]:
    """The axes of the rows, or the lee sides of walls at the parting; and the heads' level."""
    if len(model.rows):
        return model.rows["x"], model.settings[0]["head"]
    strips, cells = model.strips, model.cells
    above = np.add.reduceat(
        cells["top"] > model.settings[0]["parting_y"], strips["first"], dtype=int
    )
    at = cells[strips["first"] + (above - 1).clip(0)]
    strength = at["cohesion"] + _STRESS * at["tan_phi"]
    weaker = np.flatnonzero(strength[1:] < 0.99 * strength[:-1]) + 1
    return strips["left"][weaker], model.surface["y"][-1]


def _through(surface: Records, x: Floats, y: float, bottoms: Floats, toe: float | None) -> Floats:
    """Circles that come down through each point (x, y) to each of the bottoms."""
    depth = (y - bottoms[bottoms < y])[:, None, None]
    rise = np.interp(x[:, None] - 0.5, surface["x"], surface["y"]) - y
    half = np.sqrt(depth * (depth + 2 * rise))
    for _ in range(2):  # The centre is level with the ground where the arc enters.
        entry = x[:, None] + half - (half**2 + depth**2) / (2 * depth)
        half = np.sqrt(depth * (depth + 2.02 * (np.interp(entry, surface["x"], surface["y"]) - y)))
    half = half * _WIDTHS
    if toe is not None:
        to_toe = (toe - x[:, None]).clip(0) / 2 + (_MISS, 1.0)
        half = np.concatenate([half, np.broadcast_to(to_toe, (len(depth), len(x), 2))], axis=2)
    return _circles(x[:, None], y, half, depth)


def _across_bays(x: Floats, y: float, bottom: float, toe: float) -> Floats:
    """The shallowest deep circles, between points about the outer rows."""
    bay = (x[-1] - x[0]) / (len(x) - 1) if len(x) > 1 else y - bottom
    starts = (x[:, None] + bay * np.array([0, 0.2, 0.4, 0.6, 0.8]) + _MISS).reshape(-1, 1)
    ends = (
        x[:, None] + np.array([-_MISS, -0.08 * bay, -0.2 * bay, -0.45 * bay, 0.25 * bay])
    ).ravel()
    half = (np.append(ends, [toe + _MISS, toe + 0.5 * bay]) - starts) / 2
    usable = (half > y - bottom) & (half < 2.3 * bay + y - bottom)
    return _circles(
        np.broadcast_to(starts, half.shape)[usable], y, half[usable], np.array(y - bottom)
    )


def _circles(x: Floats, y: float, half: Floats, depth: Floats) -> Floats:
    """xc, yc and r of arcs that start at (x, y), and are so wide and deep below that level."""
    radius = (half**2 + depth**2) / (2 * depth)
    return np.array([x + half, y - depth + radius, radius]).reshape(3, -1)


def _lowest(model: Model, circles: Floats) -> Records:
    """The lowest of many circles, with their coordinates in a search."""
    trials, surface = np.zeros(circles.shape[1], TRIAL), model.surface
    trials["xc"], trials["yc"], trials["r"] = circles
    solve_circles(model, trials)
    factors = trials["factor"]
    trials = trials[factors.argsort()[: min(_KEPT, np.isfinite(factors).sum())]]
    trials["start"] = np.interp(trials["entry"], surface["x"], surface["distance"])
    trials["end"] = np.interp(trials["exit"], surface["x"], surface["distance"])
    trials["bulge"] = trials["bottom"]
    solve_chords(model, trials, True)
    return trials


def pins_near(model: Model, trial: Record) -> Records:
    """The heads and tips that an arc grazes, each with the side on which it passes."""
    settings, (xc, yc, r) = model.settings[0], trial.item()[:3]
    near, axes, pins = min(_GRAZES * r, 0.2 * float(settings["bay"])), model.rows["x"].tolist(), []
    for y in (float(settings["head"]), float(settings["tip"])):
        for x in axes if y > settings["lowest"] else ():
            if abs(outside := math.hypot(x - xc, y - yc) - r) < near:
                side = 1.0 if outside > 0 else -1.0
                shift = side * _MISS / 4 / r
                pins.append((x + shift * (xc - x), y + shift * (yc - y), side))
    return np.array(pins, PIN)
