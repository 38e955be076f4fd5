"""From many seeds to the lowest circle: descend from several, then keep working on the best."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from engine.methods.stability.kernels.chords import solve_chords
from engine.methods.stability.kernels.ranking import pick_distinct
from engine.methods.stability.kernels.records import BISHOP, TRIAL, Model, Record, Records
from engine.methods.stability.kernels.simplex import descend
from engine.methods.stability.kernels.trial import solve_circles
from engine.methods.stability.searches.probes import pins_near, solve_probes
from engine.methods.stability.searches.seeds import levels_within, solve_seeds
from engine.methods.stability.slope.features import Features
from engine.methods.stability.slope.model import with_settings

__all__ = ["Descent", "Effort"]

_BUDGET = 150
"""The most circles in one descent."""
_TURNS = 6
_SPANS = (0.25, 0.07, 0.5)
"""How far each search around a minimum looks in turn, as a share of the circle's own size."""
_ROUGH_SLICES = 10
"""Enough to tell one hollow from another, at a fraction of the cost."""
_SCATTER = 2 * (np.arange(1, 4097)[:, None] / 1.2207440846 ** np.arange(1, 4) % 1) - 1
"""Points that fill a cube evenly, however many are taken (an additive recurrence)."""
_SCATTER[:, 2] **= 3
_NEIGHBOURS = 1e-4 * np.array(list(product((0, -1, 1), repeat=3)))


@dataclass(frozen=True)
class Effort:
    """How hard a search looks."""

    stations: int
    """Places for each end of the seeds."""
    bulges: int
    starts: int
    """Seeds that are followed downhill."""
    finalists: int
    """Minima that are searched around, for the neighbouring hollows that columns make."""
    scatter: int
    """Circles in each such search."""
    rivals: int = 0
    """How many to report."""
    probes: int = 6
    """Arcs of each family that the columns place, which are followed downhill."""
    rows: int = 40
    """The most that place them."""
    patience: int = 1
    """Searches around a minimum that may find nothing lower before it is left."""


class Descent:
    """One search on a restricted model. `batches` keeps every circle that it tries."""

    def __init__(self, model: Model, features: Features, effort: Effort) -> None:
        self.exact, self.effort, self.features = model, effort, features
        self.model = with_settings(model, tabulated=1)
        slices = min(_ROUGH_SLICES, model.settings["slices"][0])
        self.rough = with_settings(self.model, slices=slices)
        self.seeds = solve_seeds(self.rough, features, effort.stations, effort.bulges)
        self.batches: list[Records] = [self.seeds]
        self.ends: list[Record] = []
        if model.settings["method"][0] > BISHOP:
            # Circles without a solution can wall off a hollow that Bishop's method walks into.
            guide = Descent(with_settings(model, method=BISHOP), features, effort)
            lowest = guide.critical()
            self.ends = [] if lowest is None else [lowest, *guide.ends]

    def critical(self) -> Record | None:
        """The lowest circle; None if no seed has a solution."""
        effort = self.effort
        starts = _distinct(self.seeds, (0.5, (effort.starts + 1) // 2), (0.2, effort.starts))
        for seed in starts:
            if seed["factor"] <= 2.5 * starts[0]["factor"]:
                self.ends.append(self._descend(self.rough, seed, 0.08, 3e-3, by_level=False))
        self.ends += list(self._probed()) if self.model.settings["method"][0] <= BISHOP else []
        ends = self._solved([*self.ends, *starts])
        ends = ends[ends["factor"] <= 1.15 * ends["factor"].min(initial=np.inf)]
        finalists = _distinct(ends, (0.3, effort.finalists), (0.05, effort.finalists))
        settled = sorted(map(self._settle, finalists), key=_factor)
        if settled and effort.patience > 1:
            close = self._solved([t for t in settled if t["factor"] < 1.06 * settled[0]["factor"]])
            settled += [self._settle(t, effort.patience) for t in _distinct(close, (0.05, 2))]
        best = min(settled, key=_factor, default=None)
        if best is not None and effort.patience > 1:
            best = self._polished(best)
        return None if best is None else self._rounded(best)

    def rivals(self, critical: Record) -> list[Record]:
        """The next lowest circles that differ clearly from the critical one and each other."""
        if not (count := self.effort.rivals):
            return []
        pool = self._solved([critical, *self.ends, *_distinct(self.seeds, (0.1, count))])
        pool["factor"][pool["factor"] < critical["factor"]] = np.inf
        return _distinct(pool, (0.1, count + 1))[1:]

    def _probed(self) -> Iterator[Record]:
        """Descents from the best of each family of arcs that the columns place."""
        count = self.effort.probes
        for probes in solve_probes(self.rough, self.features, self.effort.rows):
            self.batches.append(probes)
            lowest = min(map(_factor, self.ends), default=np.inf)
            for seed in _distinct(probes, (0.25, (count + 1) // 2), (0.04, count)):
                if seed["factor"] <= (1.6 if count > 1 else 1.1) * lowest:
                    by_level = _has_trough(seed)
                    yield self._descend(
                        self.rough, seed, 0.03, 2e-3, by_level=by_level, pinned=True
                    )

    def _solved(self, trials: list[Record]) -> Records:
        """The same circles with the full number of slices."""
        table = np.empty(len(trials), TRIAL)
        for i, trial in enumerate(trials):
            table[i] = trial
        solve_circles(self.model, table)
        return table

    def _descend(
        self,
        model: Model,
        origin: Record,
        size: float,
        tolerance: float,
        *,
        by_level: bool,
        pinned: bool = False,
    ) -> Record:
        """If `pinned`, arcs keep to their side of the heads and tips that the origin grazes."""
        if pinned and len(model.rows):
            model = model._replace(pins=pins_near(model, origin))
        log = np.empty(_BUDGET, TRIAL)
        log = log[: descend(model, origin, log, size, tolerance, by_level)]
        self.batches.append(log)
        return min(origin, log[log["factor"].argmin()], key=_factor)

    def _settle(self, trial: Record, patience: int = 1) -> Record:
        """Look around a minimum and polish it, for as long as that pays."""
        if not self.effort.scatter:
            return self._descend(
                self.model, trial, 0.02, 1e-3, by_level=_has_trough(trial), pinned=True
            )
        idle = 0
        for turn in range(_TURNS + patience):
            before = trial["factor"]
            trial = min(
                [trial, *self._solved(self._hops(trial, turn, _SPANS[idle % 3]))], key=_factor
            )
            if not idle or trial["factor"] < before:
                by_level = _has_trough(trial)
                trial = self._descend(self.model, trial, 0.02, 1e-4, by_level=by_level, pinned=True)
            idle = idle + 1 if trial["factor"] > 0.997 * before else 0
            if idle >= patience:
                break
        return trial

    def _polished(self, trial: Record) -> Record:
        """Descend again by other steps, and with any boundary just beneath as a floor."""
        gaps = trial["bottom"] - levels_within(self.model, self.features)
        gaps = gaps[(gaps > -1e-6) & (gaps < 0.05 * trial["depth"])]
        model = self.model
        if len(gaps):
            model = with_settings(model, lowest=trial["bottom"] - gaps.min())
        for size, pinned in ((0.004, True), (0.06, True), (0.004, False)):
            by_level = _has_trough(trial) and pinned
            trial = self._descend(model, trial, size, 1e-5, by_level=by_level, pinned=pinned)
            model = self.model if pinned and size > 0.01 else model
        return trial

    def _hops(self, trial: Record, turn: int, share: float) -> list[Record]:
        """Descents from the best of a scatter of circles nearby."""
        count, span = self.effort.scatter, share * (trial["end"] - trial["start"])
        offsets = _SCATTER[turn * count : (turn + 1) * count]
        batch = np.zeros(len(offsets), TRIAL)
        batch["start"] = trial["start"] + span * offsets[:, 0]
        batch["end"] = trial["end"] + span * offsets[:, 1]
        if by_level := _has_trough(trial):
            batch["bulge"] = trial["bottom"] + 1.2 * share * trial["depth"] * offsets[:, 2]
        else:
            batch["bulge"] = trial["bulge"] + 1.6 * share * offsets[:, 2]
        solve_chords(self.rough, batch, by_level)
        self.batches.append(batch)
        starts = _distinct(batch, (0.08, (self.effort.finalists + 1) // 2))
        return [self._descend(self.rough, s, 0.03, 1e-3, by_level=by_level) for s in starts]

    def _rounded(self, trial: Record) -> Record:
        """The same circle to 0.1 mm, so that it can be typed in again and give the same F."""
        batch = np.full(len(_NEIGHBOURS), trial)
        batch["xc"], batch["yc"], batch["r"] = (_NEIGHBOURS + trial.item()[:3]).round(4).T
        solve_circles(self.model, batch)
        best = batch[batch["factor"].argmin()]
        batch[0] = best if best["factor"] < 1.0005 * trial["factor"] else trial
        if len(self.exact.rows):
            solve_circles(self.exact, batch[:1])
        return batch[0] if batch["factor"][0] < np.inf else trial


def _distinct(trials: Records, *rounds: tuple[float, int]) -> list[Record]:
    """The lowest trials that are unlike. Each round gives how unlike, and the count to reach."""
    chosen, count = np.empty(rounds[-1][1], np.int64), 0
    for apart, wanted in rounds:
        count = pick_distinct(trials, apart, chosen[:wanted], count)
    return [trials[i] for i in chosen[:count].tolist()]


def _has_trough(trial: Record) -> bool:
    return bool(trial["entry"] < trial["xc"] < trial["exit"])


def _factor(trial: Record) -> float:
    factor: float = trial["factor"]
    return factor
