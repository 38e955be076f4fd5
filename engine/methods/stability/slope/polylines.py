"""Slip surfaces that are not circles, as arrays of corners that the kernels solve and improve."""

from bisect import insort
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from engine.methods.stability.kernels.moves import MOVES, WHOLE_MOVES
from engine.methods.stability.kernels.pattern import improve_polylines
from engine.methods.stability.kernels.records import POINT, TRIAL, Model, Records
from engine.methods.stability.kernels.screening import screen_polylines
from engine.methods.stability.slope.section import Polyline

__all__ = ["Root", "line_of", "screen_lines", "solve_lines", "subdivided"]

Root = tuple[float, float]


def line_of(surface: Polyline, sign: float) -> Records:
    """A polyline in a model's coordinates. `sign` is the section's `facing`."""
    return np.array(sorted((sign * x, y) for x, y in surface.points), POINT)


def solve_lines(
    model: Model,
    lines: Records,
    size: float = 0.0,
    sweeps: int = 0,
    roots: Sequence[Root] = (),
    whole: bool = False,
) -> tuple[Records, int, int]:
    """The trial of each line, and how many surfaces were solved and unsolved on the way.

    With a `size`, which is the first step as a share of a line's own, each is made admissible and
    then improved in place by up to so many sweeps of its corners. `roots` are guesses of F and λ.
    If `whole`, each line also moves as a whole.
    """
    count, corners = lines.shape
    trials = np.zeros(count + 1, TRIAL)
    for trial, (factor, ratio) in zip(trials, roots, strict=False):
        trial["factor"], trial["ratio"] = factor, ratio
    moves = corners * MOVES + (WHOLE_MOVES if whole else 0) + 1
    room, steps = np.empty((2, corners), POINT), np.empty(moves)
    solved, unsolved = improve_polylines(model, lines, trials, room, steps, float(size), sweeps)
    return trials[:count], solved, unsolved


def screen_lines(
    model: Model, lines: Records, sizes: Sequence[int], count: int
) -> tuple[Records, list[list[tuple[float, int]]], int, int]:
    """As `solve_lines`, for families of so many lines, which are made admissible.

    Second come the merit and the index of each family's `count` lowest, whose trials alone hold.
    """
    trials, ends = np.zeros(len(lines), TRIAL), np.array(sizes).cumsum()
    chosen, merits = np.zeros((len(sizes), count), np.int64), np.full((len(sizes), count), np.inf)
    solved, unsolved = screen_polylines(model, lines, trials, ends, chosen, merits)
    families = (
        zip(*pair, strict=True) for pair in zip(merits.tolist(), chosen.tolist(), strict=True)
    )
    return trials, [[each for each in f if each[0] < np.inf] for f in families], solved, unsolved


def subdivided(model: Model, line: Records, root: Root, corners: int) -> Records:
    """The same line with more corners: where it changes soil, then in its longest segments."""
    x: list[float] = line["x"].tolist()
    trial = solve_lines(model, line[None], roots=[root])[0][0]
    pieces = model.slices[: trial["slices"]]
    soils = [pieces[name].tolist() for name in ("right", "zone", "cohesion", "tan_phi")]
    strongest, apart = max(soils[2], default=0) + 1e-9, 0.01 * (x[-1] - x[0])
    changes = [
        (abs(b[2] - a[2]) / strongest + abs(b[3] - a[3]), a[0])
        for a, b in pairwise(zip(*soils, strict=True))
        if a[1] != b[1]
    ]
    for change, side in sorted(changes, key=lambda each: -each[0])[: corners - len(x)]:
        if change and min(abs(side - each) for each in x) > apart:
            insort(x, side)
    y: list[float] = np.interp(x, line["x"], line["y"]).tolist()
    while len(x) < corners:
        i = max(range(1, len(x)), key=lambda i: (x[i] - x[i - 1]) ** 2 + 3 * (y[i] - y[i - 1]) ** 2)
        x.insert(i, (x[i - 1] + x[i]) / 2)
        y.insert(i, (y[i - 1] + y[i]) / 2)
    return np.array(list(zip(x, y, strict=True)), POINT)
