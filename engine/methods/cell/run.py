"""Loading one cell: the pressure that holds the fill is taken away, as consolidation does."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.common.errors import AnalysisError, Failed, NotApplicable
from engine.common.progress import Progress, quiet
from engine.methods.cell.inputs import CellInput
from engine.methods.cell.model import CellModel, CellState
from engine.methods.cell.result import CellResult, read_result
from engine.methods.coupled.solver.stepping import NoConvergence, Stepper

__all__ = ["CellRuns", "run_both", "run_cell"]

STEPS = 150
"""Fewer flatter the arch, since friction lags by one step."""
_RESTS = 4
"""Further steps at full load, in which the friction catches up."""
_ITERATIONS = 80
"""A convex step does converge in the end, and halving it helps little."""
_TOLERANCE = 1e-4
"""On the norm of unbalanced forces, as a fraction of the cell's load."""


class CellRuns(NamedTuple):
    """One cell with the ground's support, and without it."""

    supported: CellResult
    unsupported: CellResult | NotApplicable


def run_both(given: CellInput, progress: Progress = quiet) -> CellRuns:
    """A second run that does not converge leaves its error in place of its result."""
    reason = ""
    if not given.shaft_slips:
        reason = "Stone settles with the soil, and cannot stand without it."
    elif not given.sheets:
        reason = "Without a geosynthetic, only the ground holds the fill beneath the arch."
    share = 1.0 if reason else 0.7
    supported = run_cell(given, lambda done, what: progress(share * done, what))
    if reason:
        return CellRuns(supported, NotApplicable(reason))

    def second(done: float, what: str) -> None:
        progress(share + (1 - share) * done, f"Without subsoil support: {what.lower()}")

    try:
        return CellRuns(supported, run_cell(given.unsupported(), second))
    except AnalysisError as error:
        return CellRuns(supported, Failed(str(error)))


def run_cell(given: CellInput, progress: Progress = quiet, *, steps: int = STEPS) -> CellResult:
    """The cell after consolidation. Raises AnalysisError if a step does not converge."""
    progress(0.0, "Preparing the mesh")
    model = CellModel(given)
    shares = np.append(np.linspace(0, 1, steps + 1) ** 2, np.ones(_RESTS))
    status = 0.0, ""
    stepper = Stepper[CellState](
        model, _TOLERANCE * given.load, lambda: progress(*status), _ITERATIONS
    )
    rate = np.full(len(model.parts), given.applied_stress)
    for number, (before, share) in enumerate(pairwise(shares)):
        status = number / len(shares), f"{share:.0%} of the load"
        model.lag(stepper.state, rate * (share - before))
        earlier = stepper.state
        if share == before:
            stepper.restart()
        try:
            stepper.advance(share * model.load, 0.0)
        except NoConvergence:
            raise AnalysisError(
                f"The finite elements of the cell did not converge beyond {before:.0%} of the "
                "load. The fill may be falling between the heads, or the cause may be numerical."
            ) from None
        if share > before:
            gained = model.added_stress(stepper.state) - model.added_stress(earlier)
            rate = gained / (share - before)
    progress(1.0, "Finished")
    return read_result(model, stepper.state, earlier, divided=stepper.steps > len(shares) - 1)
