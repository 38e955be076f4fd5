"""Moduli for the solvers that are linear. A layer with Cc has the secant of its own curve."""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import brentq

from engine.design import Design
from engine.inputs.ground import Soil, constrained, slices_between
from engine.soil.compression import Compression, slice_edges

__all__ = ["constrained_moduli", "equivalent_soil", "subgrade_modulus", "working_stress"]

_SAG = 1 / 8
"""Of the clear span: the sag of a sheet at about 4% strain."""
_SLICES = 32


def working_stress(design: Design) -> float:
    """The added stress over which a secant is taken between the heads.

    It is that under which the ground sinks as far as a sheet can sag, or the whole load if less.
    """
    grid, whole = design.grid, design.applied_stress
    sag = _SAG * max(max(grid.across, grid.along) - grid.head_width, 0.01 * grid.across)
    edges = slice_edges(design, 0, design.support_depth, _SLICES)
    law, thickness = Compression.at(design, (edges[1:] + edges[:-1]) / 2), np.diff(edges)

    def excess(stress: float) -> float:
        return float(law.strain(stress) @ thickness) - sag

    return whole if excess(whole) <= 0 else float(brentq(excess, 0, whole))


def constrained_moduli(design: Design, stress: float | None = None) -> tuple[float, ...]:
    """Each layer's constrained modulus, over an added stress (default: the working stress)."""
    return tuple(_moduli(design, 0, design.ground_depth, stress))


def equivalent_soil(design: Design, top: float, bottom: float, stress: float | None = None) -> Soil:
    """The layers between two depths as one soil that compresses as they do in series.

    Moduli are harmonic means by thickness; Poisson's ratio and unit weight are plain means.
    """
    parts = [(g, end - start) for g, start, end in slices_between(design.ground, top, bottom)]
    total = sum(t for _, t in parts)
    moduli = _moduli(design, top, bottom, stress)
    compliances = [(g, t / modulus) for (g, t), modulus in zip(parts, moduli, strict=True)]
    return Soil(
        thickness=total,
        modulus=total / sum(c * constrained(1.0, g.poisson_ratio) for g, c in compliances),
        constrained_modulus=total / sum(c for _, c in compliances),
        poisson_ratio=sum(t * layer.poisson_ratio for layer, t in parts) / total,
        unit_weight=sum(t * layer.unit_weight for layer, t in parts) / total,
    )


def subgrade_modulus(design: Design, stress: float | None = None) -> float:
    """The stress that sinks the ground between the heads by a metre, in kN/m³."""
    soil = equivalent_soil(design, 0, design.support_depth, stress)
    return soil.constrained_modulus / soil.thickness


def _moduli(design: Design, top: float, bottom: float, stress: float | None) -> Iterator[float]:
    for layer, start, end in slices_between(design.ground, top, bottom):
        if layer.compression_index is None:
            yield layer.constrained_modulus
            continue
        stress = stress or working_stress(design)
        edges = slice_edges(design, start, end, _SLICES // 2)
        secants = Compression.at(design, (edges[1:] + edges[:-1]) / 2).secant(stress)
        yield (end - start) / float((np.diff(edges) / secants).sum())
