"""The few lowest of each family of first polylines."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.polyline import solve_polyline
from engine.methods.stability.kernels.records import UNSOLVED, Model, Records
from engine.methods.stability.kernels.shaping import make_admissible

__all__ = ["PENALTY", "screen_polylines"]

PENALTY = 30
"""On a root's unsoundness, when lines are ranked."""
_RUNNERS_UP = 2.0
"""Beside the lowest of each family, only lines within so many times the lowest of all are kept."""


@kernel
def screen_polylines(
    model: Model, lines: Records, trials: Records, ends: Records, chosen: Records, merits: Records
) -> tuple[int, int]:
    """Make the lines admissible and rank them. Returns how many were solved, and how many not.

    Each family runs up to its index in `ends`. Its row of `chosen` gets the indices of its lowest
    lines, and that of `merits`, which comes in infinite, their penalised F. The trials of the
    others may be only estimates.
    """
    solved = unsolved = family = 0
    lowest = math.inf
    for n in range(len(lines)):
        while n >= ends[family]:
            family += 1
        if not make_admissible(model.surface, model.settings[0], lines[n]):
            continue
        trial, at = trials[n], merits.shape[1] - 1
        ceiling = min(merits[family, at], max(merits[family, 0], _RUNNERS_UP * lowest))
        solve_polyline(model, trial, lines[n], 0.0, math.nan, ceiling)
        solved += trial.factor < math.inf
        unsolved += trial.status == UNSOLVED
        merit = trial.factor * (1 + PENALTY * max(trial.unsound, 0.0))
        if merit < ceiling:
            lowest = min(lowest, merit)
            while at and merit < merits[family, at - 1]:
                merits[family, at] = merits[family, at - 1]
                chosen[family, at] = chosen[family, at - 1]
                at -= 1
            merits[family, at], chosen[family, at] = merit, n
    return solved, unsolved
