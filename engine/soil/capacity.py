"""The ultimate load of one column, from the ground as it is before consolidation."""

from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.design import Design
from engine.soil.compression import slice_edges
from engine.soil.resistance import shaft_resistance, toe_resistance
from engine.soil.state import Gain, boundaries

__all__ = [
    "SINKING",
    "Capacity",
    "bearing_tops",
    "capacity_below",
    "column_capacity",
    "lasting_capacity",
]

_PUNCH_DEPTH = 10
"""A weaker layer within this many diameters beneath the toe weakens it (Meyerhof, from memory)."""
SINKING = 0.2
"""In diameters. A column fails at a settlement of 0.1, so its toe meets a stronger layer within
that, and none beyond twice as much. The first is the usual convention; the fading is ours."""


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


def column_capacity(design: Design, gain: Gain | None = None) -> Capacity:
    """Shaft plus toe. A typed capacity can lower that; only a test or the base can raise it."""
    _, below, toe = _resistances(design, gain) if gain else _initial(design, None)
    shaft = float(below[0])
    typed, ground = design.columns.capacity, shaft + toe
    unknown_base = design.reaches_base and not design.ends_in_bearing_layer
    if typed is None:
        return Capacity(shaft, toe, ground, "lower_bound" if unknown_base else "ground")
    if design.columns.load_tested:
        return Capacity(shaft, toe, typed, "load_test")
    if typed <= ground:
        return Capacity(shaft, toe, typed, "given")
    if share := _on_the_base(design):
        return Capacity(shaft, toe, ground + share * (typed - ground), "given")
    return Capacity(shaft, toe, ground, "ground")


def lasting_capacity(design: Design, neutral_depth: float) -> Capacity:
    """Without the shaft above the neutral plane, which drags the column down once soil settles.

    A load test had that shaft's help, so it comes off the test too. Any other typed capacity is
    taken to be that of the ground that bears the column.
    """
    whole, shaft = column_capacity(design), float(_shaft_below(design, neutral_depth))
    ultimate, source = shaft + whole.toe, whole.source
    if source == "load_test":
        ultimate = max(whole.ultimate - (whole.shaft - shaft), 0.0)
    elif source == "given" and (_on_the_base(design) or whole.ultimate <= ultimate):
        ultimate = whole.ultimate
    elif source == "given":
        source = "ground"
    return Capacity(shaft, whole.toe, ultimate, source)


def capacity_below(design: Design, depth: ArrayLike) -> Floats:
    """What the part of a column below a depth can carry, in kN.

    Whatever a typed capacity adds to the ground's is at the toe if that bears. On a floating
    column it is spread as the ground's own resistance is.
    """
    capacity, shaft = column_capacity(design), _shaft_below(design, depth)
    below = shaft + capacity.toe
    if design.floating and not _on_the_base(design) and capacity.ultimate > capacity.ground > 0:
        return below * capacity.ultimate / capacity.ground
    return np.minimum(below + max(capacity.ultimate - capacity.ground, 0), capacity.ultimate)


def bearing_tops(design: Design) -> list[float]:
    """The depths at which a bearing layer starts beneath one that is not, in m."""
    layers = design.ground
    tops = accumulate(layer.thickness for layer in layers)
    return [
        top
        for top, above, layer in zip(tops, layers, layers[1:], strict=False)
        if layer.bears and not above.bears
    ]


def _on_the_base(design: Design) -> float:
    """How far the toes bear on a firm base of which nothing more is known, from 0 to 1."""
    return 0.0 if design.ends_in_bearing_layer else _met(design, design.ground_depth)


def _met(design: Design, depth: float) -> float:
    """How far a sinking toe meets what starts at a depth, from 0 to 1."""
    gap = (depth - design.improved_depth) / (SINKING * design.grid.diameter)
    return min(max(2 * (1 - gap), 0.0), 1.0)


def _shaft_below(design: Design, depth: ArrayLike) -> Floats:
    edges, below, _ = _initial(design, None)
    return np.asarray(np.interp(np.asarray(depth, dtype=float), edges, below))


def _resistances(design: Design, gain: Gain | None) -> tuple[Floats, Floats, float]:
    """Depths, what the shaft carries below each, and what the toe does."""
    edges = slice_edges(design, 0, design.improved_depth, 48)
    forces = shaft_resistance(design, (edges[1:] + edges[:-1]) / 2, gain) * np.diff(edges)
    below = np.append(np.cumsum(forces[::-1])[::-1], 0.0) * design.grid.shaft_perimeter
    return edges, below, _toe(design, gain)


_initial = cached(16, solver=False)(_resistances)


def _toe(design: Design, gain: Gain | None) -> float:
    """In its own layer, or in a stronger one that it sinks to."""
    toe = design.improved_depth
    own = _pressure(design, toe, gain)
    near = [z for z in boundaries(design)[:-1].tolist() if z > toe and _met(design, z)]
    sunk = (own + _met(design, z) * (_pressure(design, z, gain) - own) for z in near)
    return max([own, *sunk]) * design.grid.shaft_area


def _pressure(design: Design, toe: float, gain: Gain | None) -> float:
    """Under a toe at a depth: its layer's, falling in a straight line to a weaker one's near it."""
    reach = _PUNCH_DEPTH * design.grid.diameter
    depths = np.array([toe, *(z for z in boundaries(design)[:-1] if toe < z < toe + reach)])
    pressures = toe_resistance(design, depths, gain=gain)
    pressures += np.maximum(pressures[0] - pressures, 0) * (depths - toe) / reach
    return float(pressures.min())
