"""The first circles of a search, placed from the section itself so that it needs no hints."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from engine.common.arrays import Floats
from engine.methods.stability.kernels.chords import solve_chords
from engine.methods.stability.kernels.placing import on_levels
from engine.methods.stability.kernels.records import TRIAL, Model, Records
from engine.methods.stability.slope.features import Features

__all__ = ["levels_within", "solve_seeds"]

Pair = tuple[float, float]

_MOST_LEVELS = 8
_AROUND_DRIVERS = (
    (0.05, 0.0),
    (0.3, 0.0),
    (0.05, 0.3),
    (0.3, 0.3),
    (0.25, 0.8),
    (1.0, 1.0),
    (-0.3, -0.3),
)
_AROUND_SLOPE = ((0.9, 1.0), (1.0, 1.4), (1.5, 1.8))
_AROUND_CORNERS = ((1.0, 0.0), (1.15, 0.55), (0.2, 1.0), (0.3, 2.0))
"""How far an arc starts before a feature and ends after it, in units of the arc's scale."""


def solve_seeds(model: Model, features: Features, stations: int, bulges: int) -> Records:
    """Arcs across the section and around each feature: of even bulges, and touching each level."""
    levels = levels_within(model, features)
    pairs = np.array(
        [
            *_across(model, features, stations),
            *_around(model, features, stations),
            *_deepest(model, features, levels),
        ]
    )
    count = bulges * len(pairs)
    trials = np.empty(count + len(levels) * len(pairs), TRIAL)
    even, touching = trials[:count].reshape(bulges, -1), trials[count:]
    even["start"], even["end"], even["bulge"] = *pairs.T, np.arange(bulges)[:, None] / (bulges - 1)
    solve_chords(model, trials[:count], False)
    touching = touching[: on_levels(even[0], even[-1], levels, touching)]
    solve_chords(model, touching, True)
    return trials[: count + len(touching)]


def levels_within(model: Model, features: Features) -> Floats:
    """The level boundaries that an arc within the limits may touch."""
    side, parting, lowest = (float(model.settings[0][n]) for n in ("side", "parting_y", "lowest"))
    within = [y for y in features.levels.tolist() if side * (parting - y) >= 0 and y > lowest]
    return np.array(within[:_MOST_LEVELS])


def _across(model: Model, features: Features, count: int) -> Iterator[Pair]:
    settings, (low, high) = model.settings[0], features.reach
    first, last = float(settings["start_from"]), float(settings["start_to"])
    starts = _stations(first, last, low, high, count)
    starts += {round(end, 0): end for end in features.sheet_ends if first < end < last}.values()
    ends = _stations(-float(settings["end_to"]), -float(settings["end_from"]), -high, -low, count)
    return ((start, -end) for start, end in product(starts, ends) if start < -end)


def _stations(first: float, last: float, low: float, high: float, count: int) -> list[float]:
    """Within two limits: evenly from `low` to `high`, and ever farther apart before `low`."""
    low = min(max(low, first), last)
    high = min(max(high, low), last)
    before, within = low - first, high - low
    outer = 0 if not before else count if not within else count // 2
    inner = count - outer
    unit = within / inner if inner else before / count
    growth = (1 + before / unit) ** (1 / outer) if outer and unit else 1.0
    return [
        *(low - unit * (growth ** (i + 1) - 1) for i in range(outer)),
        *(low + unit * i for i in range(inner)),
    ]


def _around(model: Model, features: Features, stations: int) -> Iterator[Pair]:
    for (low, high), (before, after) in product(
        [*features.drivers, features.mound], _AROUND_DRIVERS
    ):
        yield low - before * (high - low), high + after * (high - low)
    longest = max(high - low for low, high in features.drivers)
    scale = max(2 * float(model.settings[0]["min_depth"]), 0.02 * longest)
    while scale < 0.7 * longest:
        for corner, (before, after) in product(features.corners, _AROUND_CORNERS):
            yield corner - before * scale, corner + after * scale
        scale *= min(2.2, 1 + 9 / stations)


def _deepest(model: Model, features: Features, levels: Floats) -> Iterator[Pair]:
    """Arcs on the scale of the ground's depth, which may dwarf the slope."""
    middle, top = sum(features.reach) / 2, max(model.surface["y"].tolist())
    floors = [float(model.settings[0]["lowest"]), *levels.tolist()]
    for level, (before, after) in product(floors, _AROUND_SLOPE):
        yield middle - before * (top - level), middle + after * (top - level)
