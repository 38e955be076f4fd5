"""A patch of the column grid in plan, with x across the embankment."""

import math

from dashboard.content.palette import BLUE, MATERIALS
from dashboard.design.drawing.pen import Disc, Drawing, Outline, Point, Words, metres, rectangle
from engine.design import Design, Grid

__all__ = ["plan"]

_SIZE = 210
"""Of the patch, in pixels."""


def plan(design: Design) -> Drawing:
    columns, grid = design.columns, design.grid
    across, along, head = grid.across, grid.along, (columns.cap_width or columns.diameter) / 2
    drawing = Drawing("Plan", 2 * (max(across, along) + head) / _SIZE)
    staggered = grid.pattern == "triangular"
    centres = [
        (place * across, row * along)
        for row in (-1, 0, 1)
        for place in ((-0.5, 0.5) if staggered and row else (-1, 0, 1))
    ]
    name = f"One column's cell, {grid.cell_area:.3g} m²"
    drawing.add("CELL", "columns.pattern", name, Outline(_cell(grid), "#e3eff7", BLUE, 1, True))
    if columns.cap_width:
        caps = (Outline(_square(centre, head), "#d5d9de") for centre in centres)
        drawing.add("CAPS", "columns.cap_width", "Caps", *caps)
    half, colour = columns.diameter / 2, MATERIALS["column"]
    shafts = (
        Outline(_square(centre, half), colour) if grid.square else Disc(centre, half, colour)
        for centre in centres
    )
    drawing.add("COLUMNS", "columns.diameter", "Columns", *shafts)
    _dimensions(drawing, design, centres, head)
    return drawing


def _square(centre: Point, half: float) -> list[Point]:
    x, y = centre
    return rectangle(x - half, y - half, x + half, y + half)


def _cell(grid: Grid) -> list[Point]:
    if grid.pattern != "triangular":
        return rectangle(-grid.across / 2, -grid.along / 2, grid.across / 2, grid.along / 2)
    turns = (math.radians(30 + 60 * corner) for corner in range(6))
    return [(grid.diagonal / 2 * math.cos(t), grid.diagonal / 2 * math.sin(t)) for t in turns]


def _dimensions(drawing: Drawing, design: Design, centres: list[Point], head: float) -> None:
    columns, grid, u, draw = design.columns, design.grid, drawing.pixel, drawing.dimension
    top, left, (first, _), (last, _) = (
        grid.along + head,
        -grid.across - head,
        *centres[:: len(centres) - 1],
    )
    draw(
        "columns.spacing", f"s = {metres(grid.across)}", (last - grid.across, top), (last, top), 12
    )
    rows = "columns.spacing_along" if grid.pattern == "rectangular" else "columns.spacing"
    draw(rows, f"{metres(grid.along)} along", (left, 0), (left, grid.along), -12)
    sizes = [
        ("columns.cap_width", "a", columns.cap_width),
        ("columns.diameter", "d", columns.diameter),
    ]
    for row, (key, symbol, size) in enumerate(entry for entry in sizes if entry[2]):
        ends = (first - size / 2, -top), (first + size / 2, -top)
        draw(key, f"{symbol} = {metres(size)}", *ends, -12 - 26 * row)
    note = f"Cell {grid.cell_area:.3g} m²; heads cover {grid.coverage:.1%}"
    drawing.add("NAMES", "columns.pattern", note, Words(note, (0, drawing.bounds()[1] - 16 * u)))
