"""The column and its soil against depth, on the bands of the soil log, and settlement in time."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dashboard.content.blocks import Chart, Label, Line, Points, Shape
from dashboard.content.common import box
from dashboard.content.palette import BLUE, INK, MATERIALS, METHODS, MUTED, VERMILION, layer_colour
from engine.analysis import Analysis
from engine.design import Design
from engine.settlement import Settlement
from engine.settlement.stone import Bulging
from engine.soil.state import boundaries
from engine.stability.embankment.layout import layer_name

__all__ = ["against_depth", "in_time"]

_COLUMN, _HEIGHT = METHODS["load_transfer"], 380


def against_depth(analysis: Analysis) -> list[Chart]:
    """Settlement and the column's load, side by side, each with the log at its left."""
    design, result = analysis.design, analysis.settlement
    if not design.has_columns:
        return [_settlement(design, result)]
    load = _force(design, result) if result.transfer else _bulging(design, result)
    return [_settlement(design, result), load]


def in_time(analysis: Analysis) -> Chart:
    result, options = analysis.settlement, analysis.design.consolidation
    life = result.profile.end_of_life
    marked = {
        "Handover": (options.handover, INK),
        "End of design life": (life, MUTED),
        "Chosen time": (options.time, VERMILION),
    }
    days = [day for day, _ in marked.values() if day]
    first = min([max(result.treated.time_to(0.1), 0.01), *days])
    times = np.geomspace(first, max([result.untreated.time_to(0.99), *days]), 80)
    lines = [
        Line("With columns", times, 1000 * result.at(times), BLUE),
        Line("Untreated", times, 1000 * result.without_columns().at(times), MUTED, "dashed"),
    ]
    if result.lifetime > result.total:
        lines.append(Line("Without creep", times, 1000 * result.treated.at(times), BLUE, "dotted"))
    points = [
        Points(name, [day], 1000 * result.at(np.array([day])), colour, size=10)
        for name, (day, colour) in marked.items()
        if day
    ]
    titles = "Settlement against time", "Time since loading (days)", "Settlement (mm)"
    return Chart(*titles, lines, points, y_down=True, x_log=True, wide=True)


def _settlement(design: Design, result: Settlement) -> Chart:
    depth, treated, _ = result.against_depth()
    state, toes = result.transfer, len(result.profile.improved)
    lines = [Line("Stone and soil", 1000 * treated, depth, BLUE)]
    if state:
        lines = [
            Line("Soil", 1000 * state.soil_settlement, state.depths, BLUE),
            Line("Column", 1000 * state.column_settlement, state.depths, _COLUMN),
        ]
        if result.profile.below:
            lines.append(Line("Beneath the toes", 1000 * treated[toes:], depth[toes:], INK))
    caption = "When consolidation ends. " + (
        "Soil that settles past the column drags it down."
        if state
        else "Stone and soil settle together."
    )
    return _on_log(design, "Settlement against depth", "Settlement (mm)", lines, (), caption)


def _force(design: Design, result: Settlement) -> Chart:
    state = result.transfer
    assert state is not None
    whole = design.applied_stress * design.grid.cell_area
    lines = [
        Line("Axial force", state.force, state.depths, _COLUMN),
        Line("Whole cell's load", (whole, whole), (0, state.depths[-1]), MUTED, "dashed", 1.5),
    ]
    if result.aged and result.aged is not state:
        lines.append(Line("After creep", result.aged.force, state.depths, _COLUMN, "dotted"))
    neutral = Points("Neutral plane", [state.max_force], [state.neutral_depth], INK, "diamond", 11)
    caption = "Drag adds to the force down to the neutral plane. Below it, the shaft sheds load."
    return _on_log(design, "Axial force against depth", "Force (kN)", lines, [neutral], caption)


def _bulging(design: Design, result: Settlement) -> Chart:
    bulging = Bulging.of(design, result.profile)
    stone, factor = bulging.stone, design.checks.column_factor
    lines = [
        Line("On the stone", stone.column_stress, stone.depths, _COLUMN),
        Line("On the soil", stone.soil_stress, stone.depths, BLUE),
        Line("Allowed on the stone", bulging.limit / factor, stone.depths, INK, "dashed", 1.5),
    ]
    caption = f"The stress at which the stone bulges, divided by {factor:g}, is allowed."
    return _on_log(design, "Stress against depth", "Added stress (kPa)", lines, (), caption)


def _on_log(
    design: Design,
    title: str,
    x_title: str,
    lines: Sequence[Line],
    points: Sequence[Points],
    caption: str,
) -> Chart:
    """The layers as named bands, with the column drawn in a strip to the left of zero."""
    most = 1.05 * max(float(np.max(line.x)) for line in lines) or 1.0
    edges, shapes, labels = boundaries(design), list[Shape](), list[Label]()
    for i, layer in enumerate(design.ground):
        name, span = layer_name(design, i), (edges[i], edges[i + 1])
        strength = "drains at once" if layer.drained else f"su {layer.undrained_strength:g} kPa"
        band = box(
            name,
            (-0.08 * most, most),
            span,
            layer_colour(i, layer.soil_type),
            f"{name}: {strength}",
        )
        shapes.append(replace(band, opacity=0.55, legend=False))
        if layer.thickness > edges[-1] / 25:
            labels.append(_clear_of(lines, name[:28], float(sum(span)) / 2, most))
    column = box(
        "Column", (-0.055 * most, -0.025 * most), (0, design.improved_depth), MATERIALS["column"]
    )
    shapes.append(replace(column, legend=False))
    marks = lines, points, shapes, labels
    return Chart(title, x_title, "Depth (m)", *marks, caption, y_down=True, height=_HEIGHT)


def _clear_of(lines: Sequence[Line], name: str, depth: float, most: float) -> Label:
    """A layer's name, in the widest gap between the curves at its depth."""
    crossing = (line for line in lines if line.y[0] <= depth <= line.y[-1])
    xs = np.sort([0.0, most, *(np.interp(depth, line.y, line.x) for line in crossing)])
    gap = int(np.argmax(np.diff(xs)))
    return Label(name, float(xs[gap : gap + 2].mean()), depth, "center", "middle")
