"""A pattern search over a polyline. Each move keeps its own step, which grows while it pays."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.moves import MOVES, copy_line, next_line, rests
from engine.methods.stability.kernels.polyline import solve_polyline
from engine.methods.stability.kernels.records import MISSES, UNSOLVED, Model, Record, Records
from engine.methods.stability.kernels.shaping import make_admissible

__all__ = ["improve_polylines"]

_REPEATS = 3


@kernel
def _merit(trial: Record) -> float:
    """F, raised steeply towards unsound roots, so that the search can slide along their edge."""
    merit: float = trial.factor * (1 + 5 * max(trial.unsound + 2e-3, 0.0))
    return merit


@kernel
def _is_better(trial: Record, best: Record) -> bool:
    """A false root can be far lower than any penalty makes up for, so none is walked towards."""
    return bool(_merit(trial) < (1 - 2e-6) * _merit(best) and trial.unsound <= max(best.unsound, 0))


@kernel
def improve_polylines(
    model: Model,
    lines: Records,
    trials: Records,
    room: Records,
    steps: Records,
    size: float,
    sweeps: int,
) -> tuple[int, int]:
    """Solve each line, then improve it in place. Returns how many were solved, and how many not.

    `size` is the first step as a share of a line's own; with 0 the lines are taken as they are.
    `room` is two spare lines, and `trials` has a spare one at its end. A trial that comes with an
    F and a λ starts from those. `steps` has one for each move of each corner and one more. If it
    has those of the whole line too, some moves rest in turn, and one that pays is made again.
    """
    solved = unsolved = 0
    new, turns, whole = room[0], len(steps), len(steps) > lines.shape[1] * MOVES + 1
    for n in range(len(lines)):
        line, best = lines[n], trials[n]
        best.status, before, span, sweep, turn, repeats = MISSES, math.inf, 0.0, 0, -2, 0
        while True:
            again, repeats = repeats, 0
            if not again:
                sweep, turn = (sweep, turn + 1) if turn < turns - 1 else (sweep + 1, 0)
            if turn == 0 and not again:
                stalled = sweep > 4 and sweep % 4 == 0 and not _merit(best) < (1 - 1e-4) * before
                if stalled or sweep == sweeps or not span:
                    break
                before = before if sweep % 4 else _merit(best)
                copy_line(line, room[1])
            if turn < 0:  # The line as it comes shares the one call, which is inlined.
                copy_line(line, new)
            elif (
                abs(steps[turn]) < 2e-4 * span
                or (whole and rests(len(line), sweep, turn))
                or not next_line(model, line, room, turn, turn == turns - 1, steps[turn])
            ):
                continue
            trial, ceiling = (trials[-1], _merit(best)) if turn >= 0 else (best, math.inf)
            factor, ratio = best.factor, best.ratio if best.factor else math.nan
            trial.factor = math.inf
            if not size or make_admissible(model.surface, model.settings[0], new):
                solve_polyline(model, trial, new, factor, ratio, ceiling)
                solved += trial.factor < math.inf
                unsolved += trial.status == UNSOLVED
            better = _is_better(trial, best) if turn >= 0 else best.factor < math.inf
            if better:
                best.factor, best.ratio, best.unsound = trial.factor, trial.ratio, trial.unsound
                best.entry, best.exit = trial.entry, trial.exit
                best.bottom, best.depth = trial.bottom, trial.depth
                copy_line(new, line)
            if turn < 0 and better:
                span = math.sqrt(best.depth * best.r)
                for i in range(turns):
                    steps[i] = size * span
            elif 0 <= turn < turns - 1:
                steps[turn] *= -0.6 if not better else 1.6 if whole else 2.0
            if whole and turn >= 0 and again < _REPEATS and _merit(best) < (1 - 2e-5) * ceiling:
                repeats = again + 1
    return solved, unsolved
