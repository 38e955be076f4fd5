"""A mechanism drawn on the section, with each row that it cuts marked by how it fails."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from dashboard.content.blocks import Line, Marker, Points
from dashboard.content.palette import BLUE, GREEN, INDIGO, INK, ORANGE, PINK, SKY, VERMILION
from engine.design import Design
from engine.stability import Mechanism
from engine.stability.columns import RowForce
from engine.stability.section import Point

__all__ = ["details", "outline", "row_marks"]

_MODES: dict[str, tuple[str, Marker]] = {
    "crushed": (VERMILION, "square"),
    "two hinges": (INDIGO, "diamond"),
    "hinge above": (ORANGE, "circle"),
    "hinge below": (GREEN, "circle"),
    "hinge": (ORANGE, "circle"),
    "shear": (INK, "square"),
    "flow above": (SKY, "square"),
    "flow below": (BLUE, "square"),
    "rotation": (PINK, "diamond"),
    "rocking on the tip": (PINK, "diamond"),
}
_LEAN = 0.12
"""The tilt that is drawn, in radians."""


def outline(design: Design, found: Mechanism) -> list[Point]:
    """The boundary of what moves."""
    fill, toe, (top, bottom) = design.embankment, design.toe, found.depths
    crest, height = fill.crest_width / 2, fill.height
    if found.slip:
        return list(zip(*(axis.round(3).tolist() for axis in found.slip.arc(32)), strict=True))
    match found.key:
        case "tilting":
            back = crest - min(bottom, 2 * crest)
            wedge = height * math.tan(math.radians(45 - fill.friction_angle / 2))
            entry = max(back - wedge, -crest), height
            return [entry, (back, 0), (crest, -bottom), (toe, -bottom), (toe + bottom, 0)]
        case "squeezing":
            reach = bottom - top
            corners = (crest, -top), (crest - reach / 2, -top - reach / 2), (crest, -bottom)
            return [
                *corners,
                (toe, -bottom),
                (toe + reach / 2, -top - reach / 2),
                (toe, -top),
                corners[0],
            ]
        case "buckling":
            x = max(at for at in design.column_positions if at <= crest)
            along = np.linspace(0, 1, 13)
            bow = x + 0.3 * design.columns.spacing * np.sin(math.pi * along)
            return list(zip(bow.tolist(), (-top - along * (bottom - top)).tolist(), strict=True))
        case "infinite_slope":
            skin = 0.08 * height
            return [
                (crest - skin * fill.side_slope, height),
                (toe - 2 * skin * fill.side_slope, skin),
                (toe - skin * fill.side_slope, skin),
            ]
        case "level_ground":
            return [(crest, -bottom), (toe + fill.side_slope * height, -bottom)]
    return [(0.0, 0.0), (toe, 0.0)]


def details(design: Design, found: Mechanism, colour: str) -> Iterator[Line]:
    """How it moves: the rows leaning over, or the layer going out."""
    top, bottom = found.depths
    if found.key == "tilting":
        for row in found.rows[:: len(found.rows) // 12 + 1]:
            x = [row.x, row.x + _LEAN * bottom]
            yield Line("Tilted row", x, [-bottom, 0], colour, width=1.2, legend=False, data=False)
    if found.key == "squeezing":
        start, end = design.embankment.crest_width / 2, design.toe
        level, barb = -(top + bottom) / 2, min((bottom - top) / 5, (end - start) / 10)
        x = [start, end, end - 2 * barb, end, end - 2 * barb]
        y = [level, level, level + barb, level, level - barb]
        yield Line("Squeezed out", x, y, colour, width=1.2, legend=False, data=False)


def row_marks(rows: Iterable[RowForce], size: float = 9) -> Iterator[Points]:
    """One set of markers for each way of failing."""
    by_mode: dict[str, list[RowForce]] = {}
    for row in rows:
        by_mode.setdefault(row.mode, []).append(row)
    for mode, alike in by_mode.items():
        x, y = [row.x for row in alike], [-row.depth for row in alike]
        tips = [
            f"Row at {row.x:.1f} m, {mode}: N {row.axial:.0f} kN, M {row.moment:.0f} kN·m"
            + (f", T {row.shear:.0f} kN" if row.shear else "")
            for row in alike
        ]
        yield Points(mode.capitalize(), x, y, *_MODES[mode], size, tips, data=False)
