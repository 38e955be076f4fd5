"""The ground in thin slices, each with its initial stress and its law of compression."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import attrgetter
from typing import Any

import numpy as np

from engine.common.arrays import Floats
from engine.design import Design, GroundLayer
from engine.inputs.ground import constrained
from engine.soil import layer_index, shaft_resistance, void_ratio
from engine.soil.compression import Compression, slice_edges
from engine.soil.layers import ASSUMED_RECOMPRESSION
from engine.soil.permeability import gives_cv, permeabilities
from engine.soil.resistance import shaft_friction

__all__ = [
    "ASSUMED_RECOMPRESSION",
    "Sublayer",
    "column_of",
    "creep_ratio",
    "law_of",
    "sublayers",
    "with_creep",
    "zones_of",
]


@dataclass(frozen=True)
class Sublayer:
    """Depths in m, stresses in kPa at mid-depth, permeabilities in m/day."""

    depth: float
    thickness: float
    initial_stress: float
    preconsolidation: float
    modulus: float
    """Young's. With indices, this and the next are secants under the greatest load."""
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
    reloading: float = ASSUMED_RECOMPRESSION
    """The share of its strain that comes back when a load is taken off."""
    clogging: float = 0.0
    """The permeability falls as exp(−clogging·ε)."""

    def strain(self, added: float) -> float:
        """One-dimensional strain under an added effective stress."""
        return float(law_of([self]).strain(added)[0])


def sublayers(design: Design, top: float, bottom: float, count: int) -> tuple[Sublayer, ...]:
    """About `count` slices between two depths, none of which crosses a layer boundary.

    Nor does any cross the tips of the drains.
    """
    return zones_of(design, (top, bottom, count))[0]


def zones_of(design: Design, *zones: tuple[float, float, int]) -> list[tuple[Sublayer, ...]]:
    """The `sublayers` of several zones, for little more than the work of one."""
    tips = (design.drains.length or 0.0) if design.drains.used else 0.0
    edges = [slice_edges(design, *zone, tips) for zone in zones]
    tops = np.concatenate([each[:-1] for each in edges])
    bottoms = np.concatenate([each[1:] for each in edges])
    parts = _slices(design, (tops + bottoms) / 2, bottoms - tops)
    return [tuple(islice(parts, len(each) - 1)) for each in edges]


def _slices(design: Design, depths: Floats, thickness: Floats) -> Iterator[Sublayer]:
    water = design.water.unit_weight
    law = Compression.at(design, depths)
    layers = [
        {
            "friction_angle": layer.friction_angle,
            "poisson_ratio": layer.poisson_ratio,
            "reloading": _reloading(layer),
            "clogging": _clogging(layer, water),
            "drained": layer.drained,
            "layer": number,
            "creep_ratio": creep_ratio(layer, layer.creep_index, water),
        }
        for number, layer in enumerate(design.ground)
    ]
    index, secants = layer_index(design, depths), law.secant(design.greatest_stress)
    confined = np.array([constrained(1.0, layer.poisson_ratio) for layer in design.ground])
    ratios = zip(law.recompression.tolist(), law.compression.tolist(), strict=True)
    vertical, horizontal = permeabilities(design, depths)
    by_cv = np.array([gives_cv(layer) for layer in design.ground])[index]
    if by_cv.any():
        fall = np.where(by_cv, _mean_fall(law, design.lasting_stress), 1.0)
        vertical, horizontal = vertical / fall, horizontal / fall
    columns: dict[str, Any] = {
        "depth": depths.tolist(),
        "thickness": thickness.tolist(),
        "initial_stress": law.initial_stress.tolist(),
        "preconsolidation": law.preconsolidation.tolist(),
        "modulus": (secants / confined[index]).tolist(),
        "constrained_modulus": secants.tolist(),
        "compression_ratios": [pair if pair[1] else None for pair in ratios],
        "permeability": vertical.tolist(),
        "horizontal_permeability": horizontal.tolist(),
        "porosity": law.porosity.tolist(),
        "shaft_resistance": shaft_resistance(design, depths).tolist(),
        "shaft_friction": shaft_friction(design, depths).tolist(),
    }
    rows = zip(index.tolist(), zip(*columns.values(), strict=True), strict=True)
    return (_made(layers[i], zip(columns, row, strict=False)) for i, row in rows)


def creep_ratio(layer: GroundLayer, index: float | None, water: float) -> float:
    """Cα/(1 + e0), for a creep index and the water's unit weight."""
    return (index or 0.0) / (1 + void_ratio(layer, water))


def with_creep(parts: Sequence[Sublayer], ratios: Sequence[float]) -> tuple[Sublayer, ...]:
    """The same slices, with another creep ratio for each layer."""
    return tuple(_made(vars(part), [("creep_ratio", ratios[part.layer])]) for part in parts)


def _made(values: Mapping[str, Any], more: Iterable[tuple[str, Any]]) -> Sublayer:
    """A frozen class's constructor would take longer than working the values out."""
    part = object.__new__(Sublayer)
    own = vars(part)
    own.update(values)
    own.update(more)
    return part


def _reloading(layer: GroundLayer) -> float:
    if layer.compression_index and layer.recompression_index:
        return layer.recompression_index / layer.compression_index
    if layer.reloading_modulus and not layer.compression_index:
        return layer.modulus / layer.reloading_modulus
    return ASSUMED_RECOMPRESSION


def _clogging(layer: GroundLayer, water: float) -> float:
    """A given cv stays as it is while the clay stiffens only if Ck = Cc (Davis & Raymond)."""
    index = layer.compression_index if gives_cv(layer) else layer.permeability_index
    return math.log(10) * (1 + void_ratio(layer, water)) / index if index else 0.0


def _mean_fall(law: Compression, added: float) -> Floats:
    """With Ck = Cc: the mean permeability while a stress is added, over that at the start."""
    initial, final = law.initial_stress, law.initial_stress + added
    power = 1 - law.recompression / np.maximum(law.compression, 1e-300)
    kink = np.minimum(law.preconsolidation, final)
    ratio = (kink / initial) ** power
    mean = initial * ((ratio - 1) / power + ratio * np.log(final / kink)) / added
    return np.where(law.compression > 0, mean, 1.0)


def column_of(parts: Sequence[Sublayer], name: str) -> Floats:
    """One attribute of every slice."""
    return np.fromiter(map(attrgetter(name), parts), float, len(parts))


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
    return Compression(*np.array(rows).reshape(-1, 6).T.copy())
