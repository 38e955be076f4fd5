"""Arcs that just miss the head or the tip of a row.

F jumps where an arc begins to cut one more row, so the lowest circle nearly always grazes one.
A descent cannot find such an edge from the wrong side, and crawls along it from the right one.
"""

import numpy as np

from engine.arrays import Floats
from engine.stability.features import Features
from engine.stability.kernels.chords import solve_chords
from engine.stability.kernels.records import PIN, TRIAL, Model, Record, Records
from engine.stability.kernels.trial import solve_circles
from engine.stability.seeds import levels_within

__all__ = ["pins_near", "solve_probes"]

_MISS = 1e-3
"""By how much, in m."""
_MOST_ROWS = 14
_WIDTHS = np.array([1.01, 1.2, 1.55])
"""Of an arc at the heads' level, as multiples of the narrowest that does not overhang."""
_GRAZES = 0.01
"""An arc grazes a point that lies within this share of its radius."""


def solve_probes(model: Model, features: Features) -> Records:
    """The probes of the rows nearest the toe, as trials from which a descent can start."""
    settings, surface = model.settings[0], model.surface
    head, tip, lowest = settings["head"], settings["tip"], settings["lowest"]
    toe = np.interp(features.reach[1], surface["distance"], surface["x"])
    x = model.rows["x"][model.rows["x"] <= toe]
    x = x[
        x
        > toe
        - 2 * (toe - np.interp(features.reach[0], surface["distance"], surface["x"]))
        - 2 * (head - lowest)
    ]
    x = x[:: -(len(x) // _MOST_ROWS + 1)]
    highest = settings["parting_y"] if settings["side"] > 0 else head
    lowest = max(lowest, settings["parting_y"]) if settings["side"] < 0 else lowest
    levels = [lowest + (highest - lowest) * share for share in (0, 0.4, 0.7, 0.88, 0.999)]
    bottoms = np.array([*levels, *levels_within(model, features)[:3]])
    rise = np.interp(x, surface["x"], surface["y"]) - head
    circles = [_through(x + _MISS, head, bottoms[bottoms < head], rise, toe)]
    if tip > lowest + _MISS:
        bottoms = np.array([tip - (tip - lowest) * share for share in (0.02, 0.12, 0.4, 1)])
        circles.append(_through(x, tip - _MISS, bottoms, rise + head - tip, None))
    trials = np.zeros(sum(each.shape[1] for each in circles), TRIAL)
    trials["xc"], trials["yc"], trials["r"] = np.concatenate(circles, axis=1)
    solve_circles(model, trials)
    trials = trials[trials["factor"] < np.inf]
    trials = trials[trials["factor"].argsort()[:40]]
    crack = trials["entry"], trials["exit"]
    trials["start"], trials["end"] = (
        np.interp(at, surface["x"], surface["distance"]) for at in crack
    )
    trials["bulge"] = trials["bottom"]
    solve_chords(model, trials, True)
    return trials


def _through(x: Floats, y: float, bottoms: Floats, rise: Floats, toe: float | None) -> Floats:
    """Circles that come down through each point (x, y), under ground that stands `rise` higher."""
    depth = (y - bottoms)[:, None, None]
    half = np.sqrt(depth * (depth + 2 * (rise[:, None] + 0.5))) * _WIDTHS
    if toe is not None:
        to_toe = np.broadcast_to((toe - x[:, None]) / 2 + (_MISS, 1.0), (len(depth), len(x), 2))
        half = np.concatenate([half, to_toe], axis=2)
    radius = (half**2 + depth**2) / (2 * depth)
    return np.array([x[:, None] + half, y - depth + radius, radius]).reshape(3, -1)


def pins_near(model: Model, trial: Record) -> Records:
    """The heads and tips that an arc grazes, each with the side on which it passes."""
    settings, (xc, yc, r) = model.settings[0], trial.item()[:3]
    pins = []
    for y in (settings["head"], settings["tip"]):
        if y > settings["lowest"]:
            outside = np.hypot(model.rows["x"] - xc, y - yc) - r
            for i in np.flatnonzero(abs(outside) < _GRAZES * r).tolist():
                side, x = (1.0 if outside[i] > 0 else -1.0), model.rows["x"][i]
                shift = side * _MISS / 2 / r
                pins.append((x + shift * (xc - x), y + shift * (yc - y), side))
    return np.array(pins, PIN)
