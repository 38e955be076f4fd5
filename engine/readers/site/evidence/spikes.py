"""Which readings of a cone test are set aside, and why."""

from collections.abc import Collection, Iterator

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.readers.site.evidence.asides import Aside

__all__ = ["ConeScreen", "Flags", "spikes", "strays"]

Flags = NDArray[np.bool_]

_FEWEST = 5
"""Readings, for any of them to be told from the rest."""


class ConeScreen:
    """Gathers runs of doubtful rows. A run is taken back as one."""

    def __init__(self, taken_back: Collection[str]) -> None:
        self.taken_back = taken_back
        self.asides: list[Aside] = []

    def aside(
        self, flags: Flags, rows: Floats, depth: Floats, values: Floats, name: str, reason: str
    ) -> Flags:
        """The flags that stand. `rows` are the readings' numbers, and `name` is qc, qt or fs."""
        stand = flags.copy()
        for start, end in _runs(flags):
            key = f"C{rows[start]:.0f}{'F' if name == 'fs' else ''}"
            value, count = float(values[start]), end - start
            more = f" (and {count - 1} more, to {depth[end - 1]:g} m)" if count > 1 else ""
            used = key in self.taken_back
            what = f"{name} = {value:.4g} kPa{more}"
            top, length = float(depth[start]), float(depth[end - 1] - depth[start])
            self.asides.append(Aside(key, top, name, value, what, reason, used, length))
            stand[start:end] = not used
        return stand


def spikes(values: Floats, factor: float, least: float = 0.0) -> Floats:
    """1 where a value lies a factor above both of its neighbours, −1 where below, and else 0.

    It must also differ from them by `least`. The first and the last have two neighbours on one
    side. Voids are passed over.
    """
    signs, known = np.zeros(len(values)), np.flatnonzero(~np.isnan(values))
    if len(known) >= _FEWEST:
        own = values[known]
        before, after = np.append(own[2], own[:-1]), np.append(own[1:], own[-3])
        low, high = np.minimum(before, after), np.maximum(before, after)
        above = (own > factor * high) & (own > high + least)
        below = (factor * own < low) & (own < low - least)
        signs[known] = above.astype(float) - below
    return signs


def strays(depth: Floats) -> Flags:
    """Readings that lie alone, far from the rest."""
    steps = np.diff(depth)
    if len(depth) < 2 * _FEWEST or not (steps > 0).any():
        return np.zeros(len(depth), bool)
    far = steps > max(10 * float(np.median(steps[steps > 0])), 1.0)
    return np.asarray(np.append(True, far) & np.append(far, True))


def _runs(flags: Flags) -> Iterator[tuple[int, int]]:
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return zip(edges[::2], edges[1::2], strict=True)
