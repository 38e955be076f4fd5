"""The ground before construction, against depth."""

from collections.abc import Callable, Sequence
from itertools import accumulate

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.design import Design

__all__ = [
    "Gain",
    "boundaries",
    "buoyed",
    "by_layer",
    "effective_stress",
    "layer_index",
    "total_stress",
    "undrained_strength",
]

Gain = Callable[[ArrayLike], Floats]
"""The undrained strength that consolidation has added at each depth, in kPa."""


def boundaries(design: Design) -> Floats:
    """The depths of the surface and of each layer's foot."""
    return _column(design)[0].copy()


@cached(16, solver=False)
def _column(design: Design) -> tuple[Floats, Floats]:
    """The boundaries, and the weight of the ground above each."""
    depths = [0.0, *accumulate(layer.thickness for layer in design.ground)]
    weights = [0.0, *accumulate(layer.thickness * layer.unit_weight for layer in design.ground)]
    return np.array(depths), np.array(weights)


def layer_index(design: Design, depth: ArrayLike) -> NDArray[np.intp]:
    """The place in `design.ground` of the layer at a depth; the last one below the firm base."""
    return np.asarray(_column(design)[0][1:-1].searchsorted(np.add(depth, 1e-9), "right"))


def by_layer(design: Design, depth: ArrayLike, values: Sequence[float | None]) -> Floats:
    """One value for each layer, read at a depth. None becomes NaN."""
    return np.asarray(np.array(values, dtype=float)[layer_index(design, depth)])


def buoyed(total: ArrayLike, depth: ArrayLike, water_depth: float, water_weight: float) -> Floats:
    """A total vertical stress less hydrostatic pressure. There is no suction above the water."""
    pressure = water_weight * np.maximum(np.subtract(depth, water_depth), 0)
    return np.asarray(np.maximum(np.subtract(total, pressure), 0.0))


def total_stress(design: Design, depth: ArrayLike) -> Floats:
    """The weight of the ground above a depth."""
    return np.asarray(np.interp(np.asarray(depth, dtype=float), *_column(design)))


def effective_stress(design: Design, depth: ArrayLike) -> Floats:
    """The initial vertical effective stress σ′v0."""
    return buoyed(total_stress(design, depth), depth, design.water.depth, design.water.unit_weight)


def undrained_strength(design: Design, depth: ArrayLike, gain: Gain | None = None) -> Floats:
    """The initial undrained strength su and any gain, whether or not the layer drains at once."""
    index, edges = layer_index(design, depth), boundaries(design)
    at_top, gradient = np.array(
        [(layer.undrained_strength, layer.strength_gradient) for layer in design.ground]
    ).T
    within = np.minimum(np.maximum(depth, 0), edges[-1]) - edges[index]
    return np.asarray(at_top[index] + gradient[index] * within + (gain(depth) if gain else 0.0))
