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
from engine.methods.stability.kernels.placing import (
    across_bays,
    along_surface,
    next_bays,
    through_points,
)
from engine.methods.stability.kernels.records import TRIAL, Model, Record, Records
from engine.methods.stability.kernels.simplex import MISS
from engine.methods.stability.kernels.trial import solve_circles

__all__ = ["Probes"]

_HEIGHTS = np.array([0, 0.15, 0.4, 0.6, 0.75, 0.88, 0.95])
"""Of the arcs' bottoms, as shares of the way from the lowest to the highest."""
_BELOW_TIPS = {many: np.geomspace(0.01, 1, 11 if many else 4) for many in (True, False)}
_SHALLOW = np.array([0.03, 0.3])
"""Further bottoms, in bays below the highest."""
_KEPT = 24
_STRESS = 20.0
"""At which a wall is told from the soil by its strength, in kPa."""


class Probes:
    """There are none unless the search is for deep circles, and the ground has columns."""

    def __init__(self, model: Model) -> None:
        self.model, settings = model, model.settings[0]
        self.x, self.head = _columns(model) if settings["side"] > 0 else (np.empty(0), 0.0)
        if not settings["lowest"] < settings["parting_y"] < self.head:
            self.x = self.x[:0]
        gaps = sorted((self.x[1:] - self.x[:-1]).tolist())
        self.bay: float = gaps[len(gaps) // 2] if gaps else self.head - settings["parting_y"]

    def families(
        self, levels: Floats, most: int, bays: int, sifting: Model | None = None
    ) -> Iterator[Records]:
        """Trials from which descents can start, placed by up to `most` rows and `bays` bays.

        `sifting` is the same model, under settings that leave some out.
        """
        model, head = sifting or self.model, self.head
        settings, surface = model.settings[0], model.surface
        toe, highest, lowest = settings["parting_x"], settings["parting_y"], settings["lowest"]
        if not len(x := self.x[: self.x.searchsorted(toe + MISS) + 1]):
            return
        near, many = x[-bays:].copy(), most > 20
        x = x[:: -(len(x) // most + 1)].copy()
        heights = lowest + (highest - lowest) * _HEIGHTS[:: 1 if many else 2]
        shallow = np.maximum(highest - self.bay * _SHALLOW, lowest)
        bottoms = np.concatenate([heights, shallow, levels[:3]])
        room = np.empty(max(6 * 12 * len(x), (5 * len(near) + 11) ** 2) + 1, TRIAL)
        count = through_points(surface, x + MISS, head, bottoms, toe, room)
        yield self._lowest(model, room[:count])
        depth = head - highest + MISS / 2
        yield self._lowest(model, room[: across_bays(near, head, self.bay, depth, toe, room)])
        if len(model.rows) and (tip := settings["tip"]) > lowest + MISS:
            bottoms = tip - (tip - lowest) * _BELOW_TIPS[many]
            count = through_points(surface, x, tip - MISS, bottoms, math.nan, room)
            yield self._lowest(model, room[:count])

    def neighbours(self, trial: Record, most: int) -> Records:
        """The lowest of the hollows next to a circle's own, which lie a bay away."""
        room = np.empty(18, TRIAL)
        if len(self.x) < 2:
            return room[:0]
        return self._lowest(self.model, room[: next_bays(trial, self.head, self.bay, room)], most)

    def _lowest(self, model: Model, circles: Records, most: int = _KEPT) -> Records:
        """The lowest of them, with their coordinates in a search."""
        solve_circles(model, circles)
        factors = circles["factor"]
        trials = circles.take(factors.argsort()[: min(most, np.count_nonzero(factors < np.inf))])
        along_surface(self.model.surface, trials)
        solve_chords(self.model, trials, True)
        return trials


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
