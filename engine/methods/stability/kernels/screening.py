"""The few lowest of each family of first polylines."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.polyline import solve_polyline
from engine.methods.stability.kernels.records import MISSES, UNSOLVED, Model, Records
from engine.methods.stability.kernels.shaping import make_admissible
from engine.methods.stability.kernels.sifting import DECISIVE, PASSES, sifted_out

__all__ = ["PENALTY", "screen_polylines"]

PENALTY = 30
"""On a root's unsoundness, when lines are ranked."""
_RUNNERS_UP = 2.0
"""Beside the lowest of each family, only lines within so many times the lowest of all are kept."""
_RIVALS = 1.4
"""A family is sifted for its own lowest, if that may be within so many times the lowest of all."""


@kernel
def screen_polylines(
    model: Model, lines: Records, trials: Records, ends: Records, chosen: Records, merits: Records
) -> tuple[int, int]:
    """Make the lines admissible and rank them. Returns how many were solved, and how many not.

    Each family runs up to its index in `ends`. Its row of `chosen` gets the indices of its lowest
    lines, and that of `merits`, which comes in infinite, their penalised F. The trials of the
    others may be only estimates, or skipped.
    """
    settings, solved, unsolved, lowest = model.settings[0], 0, 0, math.inf
    for first, step, apart in PASSES:
        for family in range(len(ends)):
            start, best = ends[family - 1] if family else 0, merits[family]
            own = trials[start : ends[family]]
            for n in range(first, len(own), step):
                sought = min(best[0], _RIVALS * lowest)
                if lowest > DECISIVE and sifted_out(settings, own, n, apart, sought):
                    continue
                trial, line = own[n], lines[start + n]
                trial.factor, trial.status = math.inf, MISSES
                if not make_admissible(model.surface, settings, line):
                    continue
                ceiling = min(best[-1], max(best[0], _RUNNERS_UP * lowest))
                solve_polyline(model, trial, line, 0.0, math.nan, ceiling)
                solved += trial.factor < math.inf
                unsolved += trial.status == UNSOLVED
                merit = trial.factor * (1 + PENALTY * max(trial.unsound, 0.0))
                if merit < ceiling:
                    lowest = min(lowest, merit)
                    _rank(best, chosen[family], merit, start + n)
    return solved, unsolved


@kernel
def _rank(merits: Records, chosen: Records, merit: float, index: int) -> None:
    """Put a line in its place among the lowest, of which the last drops out."""
    at = len(merits) - 1
    while at and merit < merits[at - 1]:
        merits[at], chosen[at] = merits[at - 1], chosen[at - 1]
        at -= 1
    merits[at], chosen[at] = merit, index
