"""The array type of the solvers, their interpolation between knots, and their tables."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = ["Floats", "hats", "joined", "middles"]

Floats = NDArray[np.float64]


def hats(knots: ArrayLike, points: ArrayLike) -> Floats:
    """Each knot's weight at each point, along a last axis. Beyond the ends, the nearest has all."""
    knots = np.asarray(knots, dtype=float)
    places = np.arange(float(len(knots)))
    at = np.interp(np.asarray(points, dtype=float), knots, places)
    return np.asarray(np.maximum(1 - abs(np.subtract.outer(at, places)), 0))


def middles(start: float, end: float, count: int) -> Floats:
    """Of so many equal parts of a span."""
    return start + np.arange(0.5, count) * ((end - start) / count)


def joined(*tables: Any) -> Any:
    """A new table with the rows of all. Numpy's own copy goes field by field, far more slowly."""
    return np.frombuffer(bytearray().join([each.tobytes() for each in tables]), tables[0].dtype)
