"""Beneath a toe: the layer that it stands in, and those that it would meet as it sinks."""

import math
from dataclasses import dataclass

import numpy as np

from engine.design import Design
from engine.inputs.ground import constrained
from engine.soil import effective_stress, layer_index, toe_resistance
from engine.soil.compression import Compression
from engine.soil.state import boundaries

__all__ = ["Toe", "toes_of"]

_FIRM = 1e9
"""The firm base's stiffness in kPa/m, and its resistance in kPa."""
_BENEATH = 1e-3


@dataclass(frozen=True)
class Toe:
    """The soil that gives way beneath a toe. Units are m and kPa."""

    stiffness: float
    """In kPa/m."""
    resistance: float
    """When the ground has consolidated."""
    gap: float = 0.0
    """From the toe down to this layer, before anything has settled."""
    initial_resistance: float = 0.0
    gain: float = 0.0
    """The resistance is at least this times σ′v."""


def toes_of(design: Design) -> tuple[Toe, ...]:
    """From the toe down. A bearing layer that ends the log goes on; any other base is rigid."""
    toe, edges, load = design.improved_depth, boundaries(design), design.greatest_stress
    firm = not (design.ground[-1].bears and design.ground[-1].stiff)
    if firm and design.reaches_base:
        return ()
    depths = np.array([toe, *edges[1:-1][edges[1:-1] > toe + 1e-6]])
    ratios = np.array([layer.poisson_ratio for layer in design.ground])[layer_index(design, depths)]
    moduli = Compression.at(design, depths + _BENEATH).secant(load)
    moduli /= np.array([constrained(1.0, ratio) for ratio in ratios])
    stiffness = 4 * moduli / (math.pi * design.grid.shaft_diameter * (1 - ratios**2))
    initial, final = toe_resistance(design, depths), toe_resistance(design, depths, load)
    gain = np.where(final > initial, final / (effective_stress(design, depths) + load), 0.0)
    rows = np.array([stiffness, final, depths - toe, initial, gain]).T.tolist()
    base = [Toe(_FIRM, _FIRM, design.ground_depth - toe, _FIRM)] if firm else []
    return (*(Toe(*row) for row in rows), *base)
