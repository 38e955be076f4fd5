"""What an oedometer test says of the soil under a fill. Unloading and reloading are left out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.readers.site.records import Increment, Oedometer

__all__ = ["OedometerStage", "compression_index", "over_range", "preconsolidation", "stages"]

_BEND = 2.0
"""How much steeper than its start a curve must become, to show a preconsolidation."""


@dataclass(frozen=True)
class OedometerStage:
    """A stage of first loading. `mv` is the laboratory's, or else follows from the void ratios."""

    start: float
    increment: Increment
    drop: float | None
    """The fall in void ratio."""
    mv: float | None


def stages(test: Oedometer) -> Iterator[OedometerStage]:
    greatest = stress = 0.0
    voids = test.void_ratio
    for step in test.increments:
        if step.stress > 1.05 * greatest:
            drop = voids - step.void_ratio if voids and step.void_ratio else None
            own = (
                drop / (1 + voids) / (step.stress - stress) if voids and drop and drop > 0 else None
            )
            yield OedometerStage(
                greatest, step, drop if stress == greatest else None, step.mv or own
            )
        stress, greatest, voids = step.stress, max(greatest, step.stress), step.void_ratio


def over_range(test: Oedometer, start: float, end: float) -> tuple[float, float | None] | None:
    """mv and cv between two stresses, or None if the test covers under a third of that range."""
    shares = [
        (share, stage.mv, stage.increment.cv)
        for stage in stages(test)
        if stage.mv and (share := min(stage.increment.stress, end) - max(stage.start, start)) > 0
    ]
    if (covered := sum(share for share, *_ in shares)) < (end - start) / 3:
        return None
    timed = [(share, cv) for share, _, cv in shares if cv]
    rate = sum(s for s, _ in timed) / sum(s / cv for s, cv in timed) if timed else None
    return sum(share * mv for share, mv, _ in shares) / covered, rate


def preconsolidation(test: Oedometer) -> float | None:
    """As the laboratory states it; else by Pacheco Silva's construction on e against log σ′.

    The steepest line meets e0 at some stress. It has, at the preconsolidation pressure, the void
    ratio that the curve has there. A curve with no clear bend gives None.
    """
    if test.preconsolidation:
        return test.preconsolidation
    curve = [
        (math.log10(stage.increment.stress), stage.increment.void_ratio)
        for stage in stages(test)
        if stage.increment.void_ratio
    ]
    if len(curve) < 3:
        return None
    logs, voids = np.array(curve).T
    slopes = -np.diff(voids) / np.diff(logs)
    at = int(slopes.argmax())
    if slopes[at] <= 0 or slopes[at] < _BEND * slopes[0] or not at:
        return None
    start = max(test.void_ratio or 0, voids[0])
    met = np.interp(logs[at] - (start - voids[at]) / slopes[at], logs, voids)
    return float(10 ** np.clip(logs[at] - (met - voids[at]) / slopes[at], logs[0], logs[at]))


def compression_index(test: Oedometer) -> float | None:
    """The steepest fall in void ratio for a log₁₀ cycle of stress."""
    slopes = (
        stage.drop / math.log10(stage.increment.stress / stage.start)
        for stage in stages(test)
        if stage.drop and stage.drop > 0 and 0 < 1.1 * stage.start < stage.increment.stress
    )
    return max(slopes, default=None)
