"""The ultimate load of one column, from the ground as it is before consolidation."""

from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats
from engine.design import Design
from engine.soil.compression import slice_edges
from engine.soil.resistance import shaft_resistance, toe_resistance
from engine.soil.state import boundaries

__all__ = ["Capacity", "bearing_tops", "capacity_below", "column_capacity"]

_PUNCH_DEPTH = 3
"""A weaker layer within this many diameters beneath the toe governs it. An assumed value."""


@dataclass(frozen=True)
class Capacity:
    """Unfactored forces, in kN."""

    shaft: float
    toe: float
    """On the firm base, that of the lowest layer."""
    ultimate: float
    """What may be counted on."""
    source: Literal["ground", "given", "load_test", "lower_bound"]
    """A lower bound is the ground's, for a toe on a firm base of which nothing more is known."""

    @property
    def ground(self) -> float:
        return self.shaft + self.toe


def column_capacity(design: Design) -> Capacity:
    """Shaft plus toe. A typed capacity can lower that; only a test or the base can raise it."""
    shaft, toe = float(_shaft_below(design, 0.0)), _toe(design)
    typed, ground = design.columns.capacity, shaft + toe
    unknown_base = design.reaches_base and not design.ends_in_bearing_layer
    if typed is None:
        return Capacity(shaft, toe, ground, "lower_bound" if unknown_base else "ground")
    if design.columns.load_tested:
        return Capacity(shaft, toe, typed, "load_test")
    if unknown_base or typed <= ground:
        return Capacity(shaft, toe, typed, "given")
    return Capacity(shaft, toe, ground, "ground")


def capacity_below(design: Design, depth: ArrayLike) -> Floats:
    """What the part of a column below a depth can carry, in kN.

    Whatever a typed capacity adds to the ground's is at the toe if that bears. On a floating
    column it is spread as the ground's own resistance is.
    """
    capacity, shaft = column_capacity(design), _shaft_below(design, depth)
    below = shaft + capacity.toe
    if design.floating and capacity.ultimate > capacity.ground > 0:
        return below * capacity.ultimate / capacity.ground
    return np.minimum(below + max(capacity.ultimate - capacity.ground, 0), capacity.ultimate)


def bearing_tops(design: Design) -> list[float]:
    """The depths at which a much stronger layer starts, in m."""
    layers = design.ground
    tops = accumulate(layer.thickness for layer in layers)
    return [
        top
        for top, above, layer in zip(tops, layers, layers[1:], strict=False)
        if not above.drained
        and (layer.drained or layer.undrained_strength > 3 * above.undrained_strength)
    ]


def _shaft_below(design: Design, depth: ArrayLike) -> Floats:
    edges = slice_edges(design, 0, design.improved_depth, 48)
    forces = shaft_resistance(design, (edges[1:] + edges[:-1]) / 2) * np.diff(edges)
    below = np.append(np.cumsum(forces[::-1])[::-1], 0.0) * design.grid.shaft_perimeter
    return np.asarray(np.interp(np.asarray(depth, dtype=float), edges, below))


def _toe(design: Design) -> float:
    """The toe's own layer, falling in a straight line to a weaker one as that comes near."""
    toe, reach = design.improved_depth, _PUNCH_DEPTH * design.grid.diameter
    depths = np.array([toe, *(z for z in boundaries(design)[:-1] if toe < z < toe + reach)])
    pressures = toe_resistance(design, depths)
    pressures += np.maximum(pressures[0] - pressures, 0) * (depths - toe) / reach
    return float(pressures.min()) * design.grid.shaft_area
