"""Round numbers for an axis, and the mapping of values onto it."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = ["Scale", "ticks"]


def ticks(low: float, high: float, most: int, *, cover: bool = False) -> list[float]:
    """Round values with about `most` gaps at most, within the range or just covering it."""
    if not high > low:
        return [low]
    rough = (high - low) / max(most, 1)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(m * power for m in (1, 2, 2.5, 5, 10) if m * power >= rough * (1 - 1e-9))
    first, last = round(low / step, 9), round(high / step, 9)
    ends = (math.floor(first), math.ceil(last)) if cover else (math.ceil(first), math.floor(last))
    return [float(f"{i * step:.12g}") for i in range(ends[0], ends[1] + 1)]


@dataclass(frozen=True)
class Scale:
    """Values from `low` to `high`, placed from `start` to `end` on the paper."""

    low: float
    high: float
    start: float
    end: float
    log: bool = False

    def __call__(self, values: ArrayLike) -> NDArray[np.float64]:
        """Where values lie; one that has no place is not finite."""
        with np.errstate(all="ignore"):
            low, high, at = (
                np.log10(v) if self.log else np.asarray(v, dtype=float)
                for v in (self.low, self.high, values)
            )
            return np.asarray(self.start + (at - low) / (high - low) * (self.end - self.start))

    def ticks(self, gap: float) -> list[float]:
        """Round values that lie at least about `gap` apart on the paper."""
        most = max(2, int(abs(self.end - self.start) / gap))
        if self.log:
            first, last = math.ceil(math.log10(self.low)), math.floor(math.log10(self.high))
            if last > first:
                every = math.ceil((last - first) / most)
                return [10.0**power for power in range(first, last + 1, every)]
        return ticks(self.low, self.high, most)
