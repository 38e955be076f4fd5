"""The shape on the section of each mechanism that is not a slip surface."""

import math

import numpy as np

from engine.guidelines.earth import passive_coefficient
from engine.methods.stability.embankment.layout import Layout
from engine.methods.stability.slope.section import Point

__all__ = ["outline_of"]


def outline_of(key: str, depths: tuple[float, float], layout: Layout) -> list[Point]:
    """The boundary of what moves, for a mechanism that acts between two depths."""
    fill, (top, bottom) = layout.fill, depths
    crest, height, toe = fill.half_crest, fill.height, fill.face(0)
    if key in ("tilting", "shearing"):
        back = crest - min(bottom, 2 * crest)
        wedge = height / math.sqrt(passive_coefficient(fill.body.friction_angle))
        entry = max(back - wedge, -crest), height
        return [entry, (back, 0), (crest, -bottom), (toe, -bottom), (toe + bottom, 0)]
    if key == "squeezing":
        half = (bottom - top) / 2
        behind = (crest, -top), (crest - half, -top - half), (crest, -bottom)
        return [*behind, (toe, -bottom), (toe + half, -top - half), (toe, -top), behind[0]]
    if key == "buckling" and (rows := layout.rows):
        x, along = max(at for at in rows.x if at <= crest), np.linspace(0, 1, 13)
        bow = x + 0.3 * rows.bay * np.sin(math.pi * along)
        return list(zip(bow.tolist(), (-top - along * (bottom - top)).tolist(), strict=True))
    if key == "infinite_slope":
        skin = 0.08 * height
        run = skin * fill.side_slope
        return [(crest - run, height), (toe - 2 * run, skin), (toe - run, skin)]
    if key == "level_ground":
        return [(crest, -bottom), (toe + fill.slope_width, -bottom)]
    return [(0.0, 0.0), (toe, 0.0)]
