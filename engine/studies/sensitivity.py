"""What matters most: each input moved down and up in turn."""

from dataclasses import dataclass

from engine.common.errors import AnalysisError, NotApplicable
from engine.common.progress import Progress, quiet
from engine.design import Design
from engine.inputs.fields import Quantity
from engine.studies.outputs import Reading
from engine.studies.sweep import Column, read_point

__all__ = ["STEP", "Sensitivity", "Swing", "sensitivity"]

STEP = 0.1
"""The share by which each input is moved."""


@dataclass(frozen=True)
class Swing:
    """The result with one input lowered, and with it raised."""

    key: str
    lowered: Reading
    raised: Reading


@dataclass(frozen=True)
class Sensitivity:
    """The inputs that move a result, the strongest first."""

    column: Column
    base: float
    swings: tuple[Swing, ...]


def sensitivity(design: Design, column: Column, progress: Progress = quiet) -> Sensitivity:
    """Move every input that is set and is not zero by STEP each way."""
    [base] = read_point(design, {}, [column])
    if isinstance(base, NotApplicable):
        raise AnalysisError(base.reason)
    fields, swings = design.fields(), []
    inputs = {
        key: value
        for key, value in design.values().items()
        if isinstance(fields[key], Quantity) and isinstance(value, float) and value
    }
    for done, (key, value) in enumerate(inputs.items()):
        progress(done / len(inputs), fields[key].label or key)
        low, high = (read_point(design, {key: value * (1 + s)}, [column])[0] for s in (-STEP, STEP))
        swings.append(Swing(key, low, high))

    def reach(swing: Swing) -> float:
        moved = [r for r in (swing.lowered, swing.raised) if not isinstance(r, NotApplicable)]
        return max(base, *moved, base) - min(base, *moved, base)

    moving = [swing for swing in swings if reach(swing) > 1e-9 * abs(base)]
    return Sensitivity(column, base, tuple(sorted(moving, key=reach, reverse=True)))
