"""A mechanism drawn on the section, with each row that it cuts marked by how it fails."""

from collections.abc import Iterable, Iterator

from dashboard.content.blocks import Line, Marker, Points
from dashboard.content.palette import BLUE, GREEN, INDIGO, INK, ORANGE, PINK, SKY, VERMILION
from engine.design import Design
from engine.methods.stability import Mechanism
from engine.methods.stability.slope.columns import RowForce
from engine.methods.stability.slope.section import Point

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
    "riding": (PINK, "circle"),
}
_LEAN = 0.12
"""The tilt that is drawn, in radians."""


def outline(design: Design, found: Mechanism) -> list[Point]:
    """The boundary of what moves."""
    return list(found.outline)


def details(design: Design, found: Mechanism, colour: str) -> Iterator[Line]:
    """How it moves: the rows leaning over, or the layer going out."""
    top, bottom = found.depths
    if found.key == "tilting":
        for row in found.rows[:: len(found.rows) // 6 + 1]:
            x = [row.x + _LEAN * (bottom - row.depth), row.x + _LEAN * bottom]
            yield Line(
                "Tilted row", x, [-row.depth, 0], colour, width=1.2, legend=False, data=False
            )
    if found.key == "squeezing" and found.layout:
        start, end = found.layout.fill.half_crest, design.toe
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
            f"Row at {row.x:.1f} m, {row.failure}: N {row.axial:.0f} kN, M {row.moment:.0f} kN·m"
            + (f", T {row.shear:.0f} kN" if row.shear else "")
            for row in alike
        ]
        yield Points(alike[0].failure.capitalize(), x, y, *_MODES[mode], size, tips, data=False)
