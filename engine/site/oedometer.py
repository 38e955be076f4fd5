"""What an oedometer test says of the soil under a fill. Unloading and reloading are left out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from engine.site.records import Increment, Oedometer

__all__ = ["Stage", "compression_index", "over_range", "stages"]


@dataclass(frozen=True)
class Stage:
    """A stage of first loading. `mv` is the laboratory's, or else follows from the void ratios."""

    start: float
    increment: Increment
    drop: float | None
    """The fall in void ratio."""
    mv: float | None


def stages(test: Oedometer) -> Iterator[Stage]:
    greatest = stress = 0.0
    voids = test.void_ratio
    for step in test.increments:
        if step.stress > 1.05 * greatest:
            drop = voids - step.void_ratio if voids and step.void_ratio else None
            own = (
                drop / (1 + voids) / (step.stress - stress) if voids and drop and drop > 0 else None
            )
            yield Stage(greatest, step, drop if stress == greatest else None, step.mv or own)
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


def compression_index(test: Oedometer) -> float | None:
    """The steepest fall in void ratio for a log₁₀ cycle of stress."""
    slopes = (
        stage.drop / math.log10(stage.increment.stress / stage.start)
        for stage in stages(test)
        if stage.drop and stage.drop > 0 and 0 < 1.1 * stage.start < stage.increment.stress
    )
    return max(slopes, default=None)
