"""A patch of the grid of columns or of drains in plan, with x across the embankment."""

import math

from dashboard.content.palette import BLUE, MATERIALS
from dashboard.design.drawing.pen import Disc, Drawing, Outline, Point, Words, metres, rectangle
from engine.design import Columns, Design, Grid

__all__ = ["plan", "plans"]

_SIZE = 210
"""Of the patch, in pixels."""


def plans(design: Design) -> list[Drawing]:
    """The columns' grid, the walls and the drains' grid, each if there is one."""
    walled = design.walls.apply_to(design.columns)
    wanted = (plan, design.has_columns), (_walls, walled), (_drains, design.drains.used)
    return [draw(design) for draw, present in wanted if present]


def plan(design: Design) -> Drawing:
    """Of the columns."""
    columns, grid = design.columns, design.grid
    across, along, head = grid.across, grid.along, (columns.cap_width or columns.diameter) / 2
    drawing = Drawing("Plan", 2 * (max(across, along) + head) / _SIZE)
    centres = _centres(grid)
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


def _walls(design: Design) -> Drawing:
    """A length of three walls, which run across the embankment."""
    diameter = design.columns.diameter
    apart, pitch, half = design.walls.spacing(diameter), design.walls.pitch(diameter), diameter / 2
    drawing = Drawing("Plan of the shear walls", 2 * (apart + half) / _SIZE)
    count = min(max(int(0.8 * apart / pitch), 1), 20)
    centres = [(i * pitch, row * apart) for row in (-1, 0, 1) for i in range(-count, count + 1)]
    discs = (Disc(centre, half, "#a5adb8") for centre in centres)
    drawing.add("WALLS", "walls", f"Shear walls, {metres(apart)} apart", *discs)
    last, top = count * pitch, apart + half
    ends = (last - pitch, top), (last, top)
    drawing.dimension("walls.overlap", metres(pitch), *ends, 12)
    ends = (-last - half, 0), (-last - half, apart)
    drawing.dimension("walls.replacement_ratio", f"{metres(apart)} apart", *ends, -12)
    note = f"Shear walls cover {design.walls.replacement_ratio:.0%} under the slopes"
    drawing.add("NAMES", "walls", note, Words(note, (0, -top - 16 * drawing.pixel)))
    return drawing


def _drains(design: Design) -> Drawing:
    """Each drain is the round one that does the same, within the soil that it disturbs."""
    drains = design.drains
    grid = Columns(pattern=drains.pattern, spacing=drains.spacing, diameter=0.1).grid
    smear = min(drains.smear_ratio * drains.diameter, drains.spacing) / 2
    drawing = Drawing("Plan of the drains", 2 * (grid.across + smear) / _SIZE)
    centres, u = _centres(grid), drawing.pixel
    name = f"One drain's cell, {grid.cell_area:.3g} m²"
    drawing.add("CELL", "drains.pattern", name, Outline(_cell(grid), "#e3eff7", BLUE, 1, True))
    zones = (Disc(centre, smear, "#ece6da") for centre in centres)
    drawing.add("SMEAR", "drains.smear_ratio", f"Disturbed soil, {metres(2 * smear)}", *zones)
    cores = (Disc(centre, drains.diameter / 2, MATERIALS["drain"]) for centre in centres)
    drawing.add("DRAINS", "drains.diameter", f"Band drains, {metres(drains.diameter)}", *cores)
    top, last = grid.along + smear, centres[-1][0]
    ends = (last - grid.across, top), (last, top)
    drawing.dimension("drains.spacing", f"s = {metres(grid.across)}", *ends, 12)
    note = f"Band drains; cell {grid.cell_area:.3g} m²"
    drawing.add("NAMES", "drains.pattern", note, Words(note, (0, -top - 16 * u)))
    return drawing


def _centres(grid: Grid) -> list[Point]:
    staggered = grid.pattern == "triangular"
    return [
        (place * grid.across, row * grid.along)
        for row in (-1, 0, 1)
        for place in ((-0.5, 0.5) if staggered and row else (-1, 0, 1))
    ]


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
