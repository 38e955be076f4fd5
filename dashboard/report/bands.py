"""Filled contours as the shapes of a chart."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import contourpy
import numpy as np

from dashboard.content.blocks import Shape
from engine.common.arrays import Floats

__all__ = ["band_shapes"]


def band_shapes(
    x: Floats,
    y: Floats,
    values: Floats,
    levels: Sequence[float],
    names: Sequence[str],
    colours: Sequence[str],
    opacity: float = 1.0,
) -> list[Shape]:
    """One for each band between two levels that holds any of the values."""
    generator: Any = contourpy.contour_generator(x, y, values, fill_type="ChunkCombinedOffset")
    shapes = []
    for (bottom, top), name, colour in zip(pairwise(levels), names, colours, strict=True):
        [points], [offsets] = generator.filled(bottom, top)
        if points is not None:
            rings = np.insert(points, offsets[1:-1].tolist(), np.nan, axis=0)  # A gap ends each.
            shapes.append(Shape(name, rings[:, 0], rings[:, 1], colour, opacity))
    return shapes
