"""The lowest factor of safety about each of many centres."""

from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats
from engine.methods.stability.kernels.records import TRIAL, UNSOLVED, Model, Records
from engine.methods.stability.kernels.trial import solve_circles
from engine.methods.stability.searches.seeds import levels_within
from engine.methods.stability.slope.features import find_features
from engine.methods.stability.slope.model import build_model, facing, restrict
from engine.methods.stability.slope.section import Limits, Method, Section

__all__ = ["CentreMap", "map_centres"]


_LEVELS = 12


@dataclass(frozen=True)
class CentreMap:
    """Centres that have a solved circle, and those whose every circle went unsolved."""

    x: Floats
    y: Floats
    radius: Floats
    factor: Floats
    unsolved_x: Floats
    unsolved_y: Floats


def map_centres(
    section: Section, x: Floats, y: Floats, method: Method, limits: Limits, slices: int
) -> CentreMap:
    """The critical radius about each centre (x[i], y[i])."""
    model, sign = build_model(section, method, slices), facing(section)
    restrict(model, limits, sign)
    model.settings["tabulated"] = 1
    lowest = model.settings[0]["lowest"]
    highest = limits.parting[1] if limits.parting and limits.deep else model.surface["y"].max()
    even = lowest + (highest - lowest) * (1 - np.linspace(0, 1, _LEVELS) ** 1.5)
    levels = np.concatenate([even, levels_within(model, find_features(model))])
    trials = _solve(model, sign * x, y, y[:, None] - levels)
    unsolved = (trials["status"] == UNSOLVED).any(axis=1)
    best, step = _lowest(trials), (highest - lowest) / _LEVELS
    for _ in range(2):
        step /= 3
        best = _lowest(_solve(model, sign * x, y, best["r"][:, None] + step * np.arange(-2, 3)))
    solved = np.isfinite(best["factor"])
    failed = unsolved & ~solved
    return CentreMap(
        x[solved], y[solved], best["r"][solved], best["factor"][solved], x[failed], y[failed]
    )


def _solve(model: Model, x: Floats, y: Floats, radii: Floats) -> Records:
    trials = np.zeros(radii.shape, TRIAL)
    trials["xc"], trials["yc"], trials["r"] = x[:, None], y[:, None], radii.clip(0)
    solve_circles(model, trials.ravel())
    return trials


def _lowest(trials: Records) -> Records:
    return trials[np.arange(len(trials)), trials["factor"].argmin(axis=1)]
