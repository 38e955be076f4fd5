"""The unit cell: its drawing, its stresses, its bowl and the marching scheme beside it."""

from dataclasses import replace

import numpy as np

from dashboard.content.blocks import Bar, Bars, Block, Chart, Label, Line, Note, Points, Table, Tile
from dashboard.content.common import NO_COLUMNS, box, warning_notes
from dashboard.content.palette import BLUE, INK, MATERIALS, METHODS, MUTED, ORANGE, layer_colour
from engine.analysis import Analysis
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.inputs.ground import slices_between
from engine.methods.stability.embankment.layout import layer_name
from engine.methods.unit_cell import UnitCellResult, solve_marching, solve_unit_cell
from engine.methods.unit_cell.explain import explain_unit_cell
from engine.notation.working import figure

__all__ = ["blocks", "panel", "summary"]

_LEVEL = "Level (m)"
_STRESS = "Stress against depth", "Vertical stress (kPa)", _LEVEL


def panel(analysis: Analysis) -> tuple[list[Chart | Bars], Table | Note]:
    """For the first screen: the fill and the top of the ground."""
    design, result = analysis.design, analysis.unit_cell
    depth = min(design.improved_depth, 0.6 * design.embankment.height)
    drawing = _drawing(design, result, depth)
    if isinstance(result, NotApplicable):
        return [drawing, Chart(*_STRESS)], Note(result.reason)
    row = (
        result.column_stress,
        result.soil_stress,
        result.stress_ratio,
        result.equal_settlement_height,
        result.tension,
    )
    headings = (
        "",
        "Column (kPa)",
        "Soil (kPa)",
        "Ratio (–)",
        "Plane he (m)",
        "Tension in the bowl (kN/m)",
    )
    return [drawing, _stresses(result, depth)], Table("Unit cell", headings, [("Zhao", *row)])


def summary(analysis: Analysis) -> list[Block]:
    result = analysis.unit_cell
    if isinstance(result, NotApplicable):
        return [Note(result.reason)]
    rows = [
        ("Stress on the column head", result.column_stress, "kPa"),
        ("Stress on the soil", result.soil_stress, "kPa"),
        ("Stress ratio", result.stress_ratio, "–"),
        ("Equal settlement plane", result.equal_settlement_height, "m"),
        ("Mean differential settlement", 1000 * result.differential_settlement, "mm"),
        ("Tension (not a design value)", result.tension, "kN/m"),
    ]
    return [Table("Unit cell results", ("Quantity", "Value", "Unit"), rows)]


def blocks(analysis: Analysis) -> list[Block]:
    if not analysis.design.has_columns:
        return [NO_COLUMNS]
    design, result = analysis.design, analysis.unit_cell
    notes = warning_notes(w.message for w in analysis.warnings_on("Unit cell"))
    depth = min(design.improved_depth, design.embankment.height)
    drawing = replace(_drawing(design, result, depth), height=340)
    if isinstance(result, NotApplicable):
        return [*notes, drawing]
    return [
        *_tiles(result),
        *notes,
        drawing,
        replace(_stresses(result, design.improved_depth, edge=True), height=340),
        _bowl(result),
        _ratios(result),
        *_marching(design, result),
        explain_unit_cell(result),
    ]


def _tiles(result: UnitCellResult) -> list[Tile]:
    plane = "above the heads" if result.complete else "incomplete arch"
    return [
        Tile("Column stress", f"{figure(result.column_stress)} kPa", "beneath the geosynthetic"),
        Tile("Soil stress", f"{figure(result.soil_stress)} kPa", "beneath the geosynthetic"),
        Tile("Equal settlement plane", f"{figure(result.equal_settlement_height, 3)} m", plane),
        Tile(
            "Differential settlement",
            f"{figure(1000 * result.differential_settlement, 3)} mm",
            "mean over the ring",
        ),
        Tile("Tension", f"{figure(result.tension, 3)} kN/m", "never a design tension"),
    ]


def _drawing(design: Design, result: UnitCellResult | NotApplicable, depth: float) -> Chart:
    grid, height = design.grid, design.embankment.height
    edge, head, shaft = grid.cell_diameter / 2, grid.head_diameter / 2, grid.diameter / 2
    across = (-edge, edge)
    shapes = [
        box("Fill", across, (0, height), MATERIALS["fill"]),
        box("Platform", across, (0, design.platform.thickness), MATERIALS["platform"]),
    ]
    for i, (layer, top, bottom) in enumerate(slices_between(design.ground, 0, depth)):
        shapes.append(
            box(layer_name(design, i), across, (-top, -bottom), layer_colour(i, layer.soil_type))
        )
    shapes.append(box("Column", (-shaft, shaft), (0, -depth), MATERIALS["column"]))
    if grid.cap_width:
        shapes.append(
            box("Column", (-head, head), (0, -min(head / 2, depth)), MATERIALS["column"], "Cap")
        )
    lines = [
        Line("Geosynthetic", across, (sheet.level,) * 2, MATERIALS["geosynthetic"], data=False)
        for sheet in design.geosynthetics
    ]
    labels = []
    if isinstance(result, UnitCellResult):
        plane = result.equal_settlement_height
        lines.append(Line("Equal settlement plane", across, (plane, plane), INK, "dashed", 1.5))
        lines += (
            Line("Shearing surface", (x, x), (0, plane), MUTED, "dotted", 1.5, data=False)
            for x in (-head, head)
        )
        labels.append(Label(f"he = {figure(plane, 3)} m", 0, plane, "center"))
    caption = "To scale; the column is cut short." if depth < design.improved_depth else "To scale."
    return Chart(
        "The cell", "Radius (m)", _LEVEL, lines, (), shapes, labels, caption, to_scale=True
    )


def _stresses(result: UnitCellResult, deepest: float, edge: bool = False) -> Chart:
    levels, inner, outer = result.fill_profile()
    depth, column, soil, at_edge = result.ground_profile(deepest)
    level = np.append(levels, -depth)
    cell = result.cell
    lines = [
        Line("Column, and fill over it", np.append(inner, column), level, BLUE),
        Line("Soil, and fill over it", np.append(outer, soil), level, ORANGE),
        Line(
            "No arching",
            (cell.surcharge, cell.applied_stress, cell.applied_stress),
            (cell.height, 0, -deepest),
            MUTED,
            "dotted",
            1.5,
        ),
    ]
    if edge:
        lines.append(Line("Soil at the cell's edge", at_edge, -depth, ORANGE, "dashed", 1.5))
    caption = "Added by the embankment. The column's is over the head's area; the soil's is a mean."
    return Chart(*_STRESS, lines, caption=caption)


def _bowl(result: UnitCellResult) -> Chart:
    radius, settlement = result.settlement_profile()
    x, y = np.append(-radius[::-1], radius), 1000 * np.append(settlement[::-1], settlement)
    line = Line("Ground surface", x, y, METHODS["unit_cell"])
    return Chart("Settlement bowl", "Radius (m)", "Settlement (mm)", [line], y_down=True)


def _ratios(result: UnitCellResult) -> Bars:
    bare = solve_unit_cell(replace(result.cell, stiffness=0.0))
    bars = [
        Bar(
            "No geosynthetic", None if isinstance(bare, NotApplicable) else bare.stress_ratio, MUTED
        ),
        Bar("Above the geosynthetic", result.stress_ratio_above, METHODS["unit_cell"]),
        Bar("Beneath the geosynthetic", result.stress_ratio, METHODS["unit_cell"]),
    ]
    return Bars(
        "Stress ratio with and without the geosynthetic",
        "Column over soil stress (–)",
        bars,
        height=200,
    )


def _marching(design: Design, result: UnitCellResult) -> list[Block]:
    options, cell = design.unit_cell, result.cell
    counts = sorted({2, 5, 10, 20, 50, 100, 200, 400, 1000, 2000, options.elements})
    marched = {
        n: r
        for n in counts
        if isinstance(r := solve_marching(cell, n, options.rings), UnitCellResult)
    }
    chosen = marched[options.elements]
    lines = [
        Line("Closed form", (2, 2000), (result.stress_ratio,) * 2, METHODS["unit_cell"]),
        Line(
            "Printed scheme",
            counts,
            [r.stress_ratio for r in marched.values()],
            METHODS["marching"],
            "dashed",
        ),
    ]
    point = Points("Chosen N", [options.elements], [chosen.stress_ratio], METHODS["marching"])
    caption = (
        "The printed scheme drifts towards Ec/Es as N grows, so it is shown for comparison only."
    )
    rows = [
        (name, r.column_stress, r.soil_stress, r.equal_settlement_height, r.tension)
        for name, r in (
            ("Closed form", result),
            (f"Printed scheme, N = {options.elements}", chosen),
        )
    ]
    headings = ("Solution", "Column (kPa)", "Soil (kPa)", "he (m)", "Tension in the bowl (kN/m)")
    return [
        Chart(
            "The paper's marching scheme",
            "Elements N (–)",
            "Stress ratio (–)",
            lines,
            [point],
            caption=caption,
            x_log=True,
        ),
        Table("Closed form and printed scheme", headings, rows, wide=False),
    ]
