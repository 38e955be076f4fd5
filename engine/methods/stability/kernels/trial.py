"""One circle, from its geometry to its factor of safety."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.cutting import cut_rows
from engine.methods.stability.kernels.extras import add_extras
from engine.methods.stability.kernels.forces import add_forces
from engine.methods.stability.kernels.interslice import full_equilibrium
from engine.methods.stability.kernels.mass import below_parting, find_mass
from engine.methods.stability.kernels.moments import bishop, bishop_with_rows, fellenius
from engine.methods.stability.kernels.records import (
    BISHOP,
    FELLENIUS,
    NOT_DRIVEN,
    OUTSIDE_LIMITS,
    SOLVED,
    TOUCH,
    UNSOLVED,
    Model,
    Record,
    Records,
)
from engine.methods.stability.kernels.sifting import PASSES, sifted_out
from engine.methods.stability.kernels.slicing import cut_slices

__all__ = ["ceiling_over", "solve_circle", "solve_circles", "within_limits"]

_BALANCED = 1e-4
"""A net moment below this share of the gross one is within the error of slicing."""


@kernel
def within_limits(settings: Record, trial: Record, below: float) -> bool:
    """Whether a search covers a surface that passes a distance below its parting."""
    slack = 10 * TOUCH
    within: bool = (
        trial.depth >= settings.min_depth - slack
        and trial.bottom >= settings.lowest - slack
        and settings.side * below >= -slack
        and settings.entry_from - slack <= trial.entry <= settings.entry_to + slack
        and settings.exit_from - slack <= trial.exit <= settings.exit_to + slack
    )
    return within


@kernel
def ceiling_over(settings: Record, lowest: float) -> float:
    """The F above which a trial of a batch need only be estimated, given the lowest before it."""
    return float(settings.exact_within * lowest) if settings.exact_within else math.inf


@kernel
def solve_circle(model: Model, trial: Record, ceiling: float) -> None:
    """Set the trial's status and its factor, which is infinite unless it is solved.

    A factor above the `ceiling` is of no use to the caller, and may be only an estimate.
    """
    settings = model.settings[0]
    trial.factor, trial.ratio, trial.corners = math.inf, 0.0, 0
    trial.status = find_mass(model.surface, settings, trial)
    if trial.status != SOLVED:
        return
    if not within_limits(settings, trial, below_parting(settings, trial)):
        trial.status = OUTSIDE_LIMITS
        return
    trial.slices = cut_slices(model, trial)
    add_extras(model, trial)
    if trial.slices == 0 or _BALANCED * add_forces(model, trial) >= trial.driving:
        trial.status = NOT_DRIVEN
        return
    if cut_rows(model, trial):
        factor = bishop_with_rows(model, trial, ceiling if settings.method <= BISHOP else math.inf)
    elif settings.method == FELLENIUS:
        factor = fellenius(model.slices, trial, settings.seismic)
    else:
        factor = bishop(model.slices, trial)
    if settings.method > BISHOP and factor < math.inf:
        trial.scale = trial.driving
        factor = full_equilibrium(model, trial, factor, math.nan, math.inf)
    if 0 <= factor < math.inf:
        trial.factor = factor
    else:
        trial.status = UNSOLVED


@kernel
def solve_circles(model: Model, trials: Records) -> None:
    """Solve trials that are given by centre and radius."""
    settings, lowest = model.settings[0], math.inf
    for first, step, apart in PASSES:
        for i in range(first, len(trials), step):
            if not sifted_out(settings, trials, i, apart, lowest):
                solve_circle(model, trials[i], ceiling_over(settings, lowest))
                lowest = min(lowest, trials[i].factor)
