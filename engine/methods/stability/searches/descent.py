"""From many seeds to the lowest circle: descend from several, then keep working on the best."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from engine.common.arrays import joined
from engine.methods.stability.kernels.chords import solve_chords
from engine.methods.stability.kernels.placing import scatter
from engine.methods.stability.kernels.ranking import pick_distinct
from engine.methods.stability.kernels.records import (
    BISHOP,
    SOLVED,
    TRIAL,
    UNSOLVED,
    Model,
    Record,
    Records,
)
from engine.methods.stability.kernels.simplex import descend
from engine.methods.stability.kernels.trial import solve_circles
from engine.methods.stability.searches.probes import Probes
from engine.methods.stability.searches.seeds import levels_within, solve_seeds
from engine.methods.stability.slope.features import Features
from engine.methods.stability.slope.model import with_settings

__all__ = ["Descent", "Effort"]

_TURNS = 6
_SPANS = (0.25, 0.07, 0.5)
"""How far each search around a minimum looks in turn, as a share of the circle's own size."""
_SCATTER = 2 * (np.arange(1, 4097)[:, None] / 1.2207440846 ** np.arange(1, 4) % 1) - 1
"""Points that fill a cube evenly, however many are taken (an additive recurrence)."""
_SCATTER[:, 2] **= 3
_NEIGHBOURS = 1e-4 * np.array(list(product((0, -1, 1), repeat=3)))
_LOGGED = 200
_ESTIMATED = 1.15
"""In a batch of rough circles, an F above so many times the lowest is only estimated."""
_SEEDS_FALL, _PROBES_FALL = 0.3, 0.1
"""The most that F is taken to fall from one to the next, when they are sifted."""
_TIED = 1.005
"""A descent near a minimum goes on while it may come within this ratio of the lowest."""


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
    within: float = 1.15
    """A hollow is left if its F is more than so many times the lowest."""
    bays: int = 13
    """The outer rows about which the shallowest arcs are tried."""
    rough: int = 10
    """Slices enough to tell one hollow from another, at a fraction of the cost."""
    sifted: bool = False
    """Whether seeds and probes between two high ones are left out."""


class _Steps(NamedTuple):
    """How a descent goes."""

    size: float
    tolerance: float
    by_level: bool = True
    pinned: bool = True
    """Whether arcs keep to their side of the heads and tips that the first one grazes."""


class Descent:
    """One search on a restricted model. A circle is held as a table of one trial."""

    def __init__(self, model: Model, features: Features, effort: Effort) -> None:
        self.exact, self.effort, self.features = model, effort, features
        self.model = with_settings(model, tabulated=1)
        slices = min(effort.rough, model.settings[0]["slices"])
        self.rough = with_settings(self.model, slices=slices, exact_within=_ESTIMATED)
        sifting = with_settings(self.rough, sifting=_SEEDS_FALL if effort.sifted else 0)
        self.seeds = solve_seeds(sifting, features, effort.stations, effort.bulges)
        self.ends = self.seeds[:0]
        self._probes, self._batches, self._settled = Probes(self.rough), [self.seeds], np.inf
        self._log, self._counts = np.empty(_LOGGED + 1, TRIAL), np.zeros(2, np.int64)
        if model.settings[0]["method"] > BISHOP:
            # Circles without a solution can wall off a hollow that Bishop's method walks into.
            guide = Descent(with_settings(model, method=BISHOP), features, effort)
            if (lowest := guide.critical()) is not None:
                self.ends = joined(lowest, guide.ends)

    def critical(self) -> Record | None:
        """The lowest circle; None if no seed has a solution."""
        effort = self.effort
        starts = _distinct(self.seeds, (0.5, (effort.starts + 1) // 2), (0.2, effort.starts))
        self._follow(_below(starts, 2.5 * _least(starts)), _Steps(0.08, 3e-3, False, False))
        if self.model.settings[0]["method"] <= BISHOP:
            self._probe()
        ends = self._solved(self.ends, starts)
        ends = _below(ends, effort.within * _least(ends))
        if not len(finalists := _distinct(ends, (0.3, effort.finalists), (0.05, effort.finalists))):
            return None
        settled = joined(*(self._settle(each, 0, 1) for each in finalists[:, None]))
        if effort.patience == 1:
            return self._rounded(_lowest(settled))
        close = _distinct(_below(settled, 1.02 * _least(settled)), (0.05, 2))
        again = (self._settle(each, 1, effort.patience) for each in close[:, None])
        return self._rounded(self._polished(_lowest(joined(*again))))

    def rivals(self, critical: Record) -> Records:
        """The next lowest circles that differ clearly from the critical one and each other."""
        if not (count := self.effort.rivals):
            return self.ends[:0]
        pool = self._solved(critical, self.ends, _distinct(self.seeds, (0.1, count)))
        pool["factor"][pool["factor"] < critical["factor"]] = np.inf
        return _distinct(pool, (0.1, count + 1))[1:]

    def tally(self) -> tuple[int, int, Records]:
        """How many circles were solved and unsolved, and most of the latter."""
        solved, unsolved = self._counts.tolist()
        statuses = np.concatenate([batch["status"] for batch in self._batches])
        found = np.bincount(statuses, minlength=UNSOLVED + 1).tolist()
        failed = [self._log[: min(unsolved, _LOGGED)]]
        failed += (b[b["status"] == UNSOLVED] for b in self._batches if found[UNSOLVED])
        return solved + found[SOLVED], unsolved + found[UNSOLVED], joined(*failed)

    def _probe(self) -> None:
        """Descents from the best of each family of arcs that the columns place."""
        count, levels = self.effort.probes, levels_within(self.model, self.features)
        fall = _PROBES_FALL if self.effort.sifted else 0
        sifting = with_settings(self.rough, sifting=fall, wanted=1.2 * _least(self.ends))
        for probes in self._probes.families(levels, self.effort.rows, self.effort.bays, sifting):
            self._batches.append(probes)
            probes = _below(probes, (1.5 if count > 1 else 1.1) * _least(self.ends))
            starts = _distinct(probes, (0.25, (count + 1) // 2), (0.04, count))
            self._follow(starts, _Steps(0.03, 2e-3))

    def _follow(self, starts: Records, steps: _Steps) -> None:
        if len(starts):
            self._descend(self.rough, starts, steps, _least(self.ends), self.effort.within)
            self.ends = joined(self.ends, starts)

    def _solved(self, *trials: Records) -> Records:
        """The same circles with the full number of slices."""
        table = joined(*trials)
        solve_circles(self.model, table)
        return table

    def _descend(
        self,
        model: Model,
        trials: Records,
        steps: _Steps,
        best: float = np.inf,
        near: float = _TIED,
    ) -> Records:
        """Lower the trials in place, while they may come `near` the `best` F."""
        descend(model, trials, self._log, self._counts, steps[:], near * best, near)
        return trials

    def _settle(self, trial: Records, idle: int, patience: int) -> Records:
        """Look around a minimum and polish it, until `idle` looks in a row reach the `patience`."""
        if not self.effort.scatter:
            return self._descend(self.model, trial, _Steps(0.02, 1e-3))
        for turn in range(idle, _TURNS + patience):
            before = trial[0]["factor"]
            trial = _lowest(joined(trial, self._solved(self._hops(trial, turn, idle))))
            if not idle or trial[0]["factor"] < before:
                self._descend(self.model, trial, _Steps(0.02, 1e-4), self._settled)
            self._settled = min(self._settled, trial[0]["factor"])
            idle = idle + 1 if trial[0]["factor"] > 0.997 * before else 0
            if idle >= patience:
                break
        return trial

    def _polished(self, trial: Records) -> Records:
        """Descend again by other steps, and with any boundary just beneath as a floor."""
        bottom, model = trial[0]["bottom"], self.model
        gaps = bottom - levels_within(self.model, self.features)
        if len(gaps := gaps[(gaps > -1e-6) & (gaps < 0.05 * trial[0]["depth"])]):
            model = with_settings(model, lowest=bottom - gaps.min())
        self._descend(model, trial, _Steps(0.004, 1e-5))
        self._descend(model, trial, _Steps(0.06, 1e-5))
        return self._descend(self.model, trial, _Steps(0.004, 1e-5, False, False))

    def _hops(self, trial: Records, turn: int, idle: int) -> Records:
        """Descents from the best of a scatter of circles nearby, and of those a bay away."""
        count, share = self.effort.scatter, _SPANS[idle % len(_SPANS)]
        batch, own = np.empty(count, TRIAL), joined(trial)
        by_level = scatter(trial[0], _SCATTER[turn * count : (turn + 1) * count], share, batch)
        solve_chords(self.rough, batch, by_level)
        solve_circles(self.rough, own)
        self._batches.append(batch)
        ends = _distinct(batch, (0.08, (self.effort.finalists + 1) // 2))
        self._descend(self.rough, ends, _Steps(0.03, 1e-3, by_level, False), _least(own))
        if share != _SPANS[0]:
            return ends
        beside = _below(self._probes.neighbours(trial[0], 2), self.effort.within * _least(own))
        return joined(ends, self._descend(self.rough, beside, _Steps(0.02, 1e-3), _least(own)))

    def _rounded(self, trial: Records) -> Record:
        """The same circle to 0.1 mm, so that it can be typed in again and give the same F."""
        for offsets, ratio in ((_NEIGHBOURS[:1], 1.00002), (_NEIGHBOURS, 1.0005)):
            batch = trial.repeat(len(offsets))
            batch["xc"], batch["yc"], batch["r"] = (offsets + trial.item()[:3]).round(4).T
            solve_circles(self.model, batch)
            if close := _least(batch) < ratio * trial[0]["factor"]:
                break
        best = _lowest(batch if close else trial)
        if len(self.exact.rows):
            solve_circles(self.exact, best)
        return (best if best[0]["factor"] < np.inf else trial)[0]


def _distinct(trials: Records, *rounds: tuple[float, int]) -> Records:
    """The lowest trials that are unlike. Each round gives how unlike, and the count to reach."""
    chosen, count = np.empty(rounds[-1][1], np.int64), 0
    for apart, wanted in rounds:
        count = pick_distinct(trials, apart, chosen[:wanted], count)
    return trials.take(chosen[:count])


def _least(trials: Records) -> float:
    return min(trials["factor"].tolist(), default=np.inf)


def _lowest(trials: Records) -> Records:
    return trials.take([trials["factor"].argmin()])


def _below(trials: Records, factor: float) -> Records:
    return trials.compress(trials["factor"] <= factor)
