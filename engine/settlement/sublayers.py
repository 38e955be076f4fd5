"""The ground in thin slices, each with its initial stress and its law of compression."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.design import Design
from engine.design.ground import constrained
from engine.soil import layer_index, shaft_resistance, void_ratio
from engine.soil.compression import Compression, slice_edges
from engine.soil.layers import ASSUMED_RECOMPRESSION
from engine.soil.resistance import shaft_friction

__all__ = ["ASSUMED_RECOMPRESSION", "Sublayer", "column_of", "law_of", "sublayers"]


@dataclass(frozen=True)
class Sublayer:
    """Depths in m, stresses in kPa at mid-depth, permeabilities in m/day."""

    depth: float
    thickness: float
    initial_stress: float
    preconsolidation: float
    modulus: float
    """Young's. With indices, this and the next are secants under the whole load."""
    constrained_modulus: float
    compression_ratios: tuple[float, float] | None
    """Cr/(1 + e0) and Cc/(1 + e0); None if the modulus governs."""
    friction_angle: float
    poisson_ratio: float
    permeability: float
    horizontal_permeability: float
    drained: bool
    layer: int = 0
    """Its place in the design's ground."""
    porosity: float = 1.0
    creep_ratio: float = 0.0
    """Cα/(1 + e0)."""
    shaft_resistance: float = 0.0
    shaft_friction: float = 0.0

    def strain(self, added: float) -> float:
        """One-dimensional strain under an added effective stress."""
        return float(law_of([self]).strain(added)[0])


def sublayers(design: Design, top: float, bottom: float, count: int) -> tuple[Sublayer, ...]:
    """About `count` slices between two depths, none of which crosses a layer boundary."""
    edges = slice_edges(design, top, bottom, count)
    depths, water = (edges[1:] + edges[:-1]) / 2, design.water.unit_weight
    law = Compression.at(design, depths)
    layers = [
        (
            constrained(1.0, g.poisson_ratio),
            (g.creep_index or 0.0) / (1 + void_ratio(g, water)),
            (g.friction_angle, g.poisson_ratio, g.permeability),
            (g.horizontal_permeability or g.permeability, g.drained),
        )
        for g in design.ground
    ]
    rows = np.transpose(
        [
            *(depths, np.diff(edges), law.initial_stress, law.preconsolidation),
            *(law.secant(design.applied_stress), law.recompression, law.compression, law.porosity),
            *(shaft_resistance(design, depths), shaft_friction(design, depths)),
        ]
    ).tolist()
    parts = []
    for row, i in zip(rows, layer_index(design, depths).tolist(), strict=True):
        depth, thickness, initial, past, secant, reloading, virgin, pores, shaft, beta = row
        confined, creep, soil, flow = layers[i]
        stiffness = secant / confined, secant, (reloading, virgin) if virgin else None
        state = depth, thickness, initial, past
        parts.append(Sublayer(*state, *stiffness, *soil, *flow, i, pores, creep, shaft, beta))
    return tuple(parts)


def column_of(parts: Sequence[Sublayer], name: str) -> Floats:
    """One attribute of every slice."""
    return np.array([getattr(part, name) for part in parts], dtype=float)


def law_of(parts: Sequence[Sublayer]) -> Compression:
    """The slices' laws of compression."""
    rows = [
        (
            part.initial_stress,
            part.preconsolidation,
            0.0 if part.compression_ratios else 1 / part.constrained_modulus,
            *(part.compression_ratios or (0.0, 0.0)),
            part.porosity,
        )
        for part in parts
    ]
    return Compression(*np.array(rows).reshape(-1, 6).T)
