"""The law of one-dimensional compression, by modulus or by indices."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from engine.common.arrays import Floats
from engine.design import Design
from engine.soil.layers import ASSUMED_RECOMPRESSION, void_ratio
from engine.soil.state import boundaries, effective_stress, layer_index

__all__ = ["CLOSING", "Compression", "slice_edges"]

CLOSING = 0.75
"""The share of its pores that a soil loses by its own law. The rest close ever more slowly."""

_LEAST_STRESS = 1e-6
_THINNEST = 1e-6


@dataclass(frozen=True)
class Compression:
    """The law at several depths. Stresses are in kPa."""

    initial_stress: Floats
    preconsolidation: Floats
    compliance: Floats
    """One over the constrained modulus; 0 where the indices govern."""
    recompression: Floats
    """Cr/(1 + e0); 0 where the modulus governs, as is the next."""
    compression: Floats
    porosity: Floats

    @classmethod
    def at(cls, design: Design, depth: Floats) -> "Compression":
        rows = []
        for layer in design.ground:
            volume = 1 + void_ratio(layer, design.water.unit_weight)
            virgin = layer.compression_index or 0.0
            reloading = virgin and (layer.recompression_index or ASSUMED_RECOMPRESSION * virgin)
            compliance = 0.0 if virgin else 1 / layer.constrained_modulus
            history = layer.overconsolidation_ratio, layer.preconsolidation_margin or 0.0
            rows.append((*history, compliance, reloading / volume, virgin / volume, 1 - 1 / volume))
        ratio, margin, *law = np.array(rows)[layer_index(design, depth)].T
        stress = np.maximum(effective_stress(design, depth), _LEAST_STRESS)
        return cls(stress, ratio * stress + margin, *law)

    def part(self, which: slice) -> "Compression":
        """The law at some of the depths."""
        return Compression(*(values[which] for values in vars(self).values()))

    def strain(self, added: ArrayLike) -> Floats:
        """The strain under an added stress of zero or more. It never reaches the porosity."""
        strain = np.multiply(self.compliance, added)
        if np.count_nonzero(self.compression):
            margin = self.preconsolidation - self.initial_stress
            before = np.log1p(np.minimum(added, margin) / self.initial_stress)
            beyond = np.log1p(np.maximum(np.subtract(added, margin), 0) / self.preconsolidation)
            strain += (self.recompression * before + self.compression * beyond) / math.log(10)
        free = CLOSING * self.porosity
        if not np.count_nonzero(strain > free):
            return np.asarray(strain)
        excess, rest = np.maximum(strain - free, 0), (1 - CLOSING) * self.porosity
        return np.asarray(np.minimum(strain, free) + rest * excess / (rest + excess))

    def stress(self, strain: Floats) -> Floats:
        """The added stress that gives a strain: `strain` read backwards."""
        rest = (1 - CLOSING) * self.porosity
        lost = np.clip(strain - CLOSING * self.porosity, 0, 0.999 * rest)
        strain = np.minimum(strain, CLOSING * self.porosity) + rest * lost / (rest - lost)
        given = self.compliance > 0
        margin = np.log10(self.preconsolidation / self.initial_stress)
        before = np.minimum(strain / np.where(given, 1, self.recompression), margin)
        beyond = (strain - self.recompression * before) / np.where(given, 1, self.compression)
        by_indices = self.initial_stress * np.expm1(np.log(10) * np.minimum(before + beyond, 30))
        return np.where(given, strain / np.where(given, self.compliance, 1), by_indices)

    def secant(self, added: ArrayLike) -> Floats:
        """The constrained modulus: as given, or from the indices over an added stress."""
        stress = np.maximum(added, _LEAST_STRESS)
        given = self.compliance > 0
        return np.asarray(1 / np.where(given, self.compliance, self.strain(stress) / stress))


def slice_edges(design: Design, top: float, bottom: float, count: int, cut: float = 0.0) -> Floats:
    """Depths that cut the ground into about `count` slices, which crowd towards every boundary.

    `cut` is the depth of one more boundary.
    """
    depths = boundaries(design).tolist()
    if all(abs(z - cut) > _THINNEST for z in depths):
        depths = sorted([*depths, cut])
    inner = [z for z in depths if top + _THINNEST < z < bottom - _THINNEST]
    spans = list(pairwise([top, *inner, bottom]))
    shares = [math.sqrt(end - start) for start, end in spans]
    shares[0] *= 1.5  # Stress changes fastest beneath a head or a toe.
    edges, whole = [np.array([top], dtype=float)], sum(shares)
    for (start, end), share in zip(spans, shares, strict=True):
        pieces = max(round(count * (share / whole)), count // 8, 2)
        turn = np.arange(1, pieces + 1) * (np.pi / 2 / pieces)
        edges.append(start + (end - start) * np.sin(turn) ** 2)
    return np.concatenate(edges)
