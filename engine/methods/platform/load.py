"""A symmetric load on the span as a cosine series (Ghosh 2017, Eq. 11)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.common.arrays import Floats

__all__ = ["PlatformLoad"]

_TERMS = 48


@dataclass(frozen=True)
class PlatformLoad:
    """p(x) = mean + Σ amplitude·cos(frequency·x), in kPa, with x from mid-span in m."""

    mean: float
    amplitudes: Floats
    frequencies: Floats

    @classmethod
    def shaped(cls, mean: float, profile: Sequence[float], half_span: float) -> "PlatformLoad":
        """Straight lines through `profile`, at equal steps out to the column, scaled to `mean`."""
        if min(profile) == max(profile):
            return cls(mean, np.empty(0), np.empty(0))
        x = np.linspace(0, half_span, len(profile))
        pressure = np.array(profile) * mean * half_span / np.trapezoid(profile, x)
        frequencies = np.arange(1, max(_TERMS, 4 * len(profile)) + 1) * np.pi / half_span
        steps = np.diff(np.cos(np.outer(frequencies, x)), axis=1)
        amplitudes = 2 / half_span * (steps @ (np.diff(pressure) / np.diff(x))) / frequencies**2
        return cls(mean, amplitudes, frequencies)

    def at(self, x: Floats) -> Floats:
        return np.asarray(self.mean + self.amplitudes @ np.cos(np.outer(self.frequencies, x)))
