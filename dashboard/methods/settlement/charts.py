"""The column and its soil against depth, on the bands of the soil log, and settlement in time."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dashboard.content.blocks import Chart, Label, Line, Points, Shape
from dashboard.content.common import box
from dashboard.content.palette import BLUE, INK, MATERIALS, METHODS, MUTED, SKY, layer_colour
from dashboard.design.programme.charts import settlement_chart
from engine.analysis import Analysis
from engine.checks.settlement import checked_settlement
from engine.design import Design
from engine.methods.settlement import Settlement
from engine.methods.settlement.stone import Bulging
from engine.methods.stability.embankment.layout import layer_name
from engine.soil.state import boundaries

__all__ = ["against_depth", "in_time", "is_treated"]

_COLUMN, _HEIGHT = METHODS["load_transfer"], 380


def against_depth(analysis: Analysis) -> list[Chart]:
    """Settlement and the column's load, side by side, each with the log at its left."""
    design, result = analysis.design, analysis.settlement
    if not design.has_columns:
        return [replace(_settlement(design, result), wide=True)]
    load = _force(design, result) if result.transfer else _bulging(design, result)
    return [_settlement(design, result), load]


def in_time(analysis: Analysis) -> Chart:
    """The whole design life, beside the same fill on untreated ground."""
    design, chart = analysis.design, settlement_chart(analysis, whole_life=True)
    result = checked_settlement(design, analysis.settlement)
    days, lines, points = np.asarray(chart.lines[0].x), list(chart.lines), list[Points]()
    if result.lifetime > 1.01 * result.total:
        lines.append(Line("Without creep", days, 1000 * result.treated.at(days), SKY, "dashed"))
    if is_treated(design):
        untreated = 1000 * result.without_columns().at(days)
        # Beside stiff columns it would flatten the design's own curve, so it leaves the chart.
        near = untreated <= 2 * max(float(np.max(line.y)) for line in lines)
        lines.append(Line("Untreated", days[near], untreated[near], MUTED, "dashed"))
    if (day := design.consolidation.time) and day >= days[0]:
        sunk = 1000 * result.at(np.array([day]))
        points.append(Points("Day to look at", [day], sunk, INK, size=10))
    return replace(chart, lines=lines, points=points, wide=True, height=320)


def is_treated(design: Design) -> bool:
    """Whether there is anything to compare untreated ground with."""
    return design.has_columns or design.drains.used


def _settlement(design: Design, result: Settlement) -> Chart:
    depth, treated, _ = result.against_depth()
    state, toes = result.transfer, len(result.profile.improved)
    lines = [Line("Stone and soil" if design.has_columns else "Soil", 1000 * treated, depth, BLUE)]
    if state:
        lines = [
            Line("Soil", 1000 * state.soil_settlement, state.depths, BLUE),
            Line("Column", 1000 * state.column_settlement, state.depths, _COLUMN),
        ]
        if result.profile.below:
            lines.append(Line("Beneath the toes", 1000 * treated[toes:], depth[toes:], INK))
    caption = "When consolidation ends."
    if state:
        caption += " Soil that settles past the column drags it down."
    elif design.has_columns:
        caption += " Stone and soil settle together."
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
    if design.has_columns:
        strip = (-0.055 * most, -0.025 * most), (0, design.improved_depth)
        shapes.append(replace(box("Column", *strip, MATERIALS["column"]), legend=False))
    if design.drains.used:
        strip = (-0.016 * most, -0.01 * most), (0, design.drain_depth)
        shapes.append(replace(box("Band drain", *strip, MATERIALS["drain"]), legend=False))
    marks = lines, points, shapes, labels
    return Chart(title, x_title, "Depth (m)", *marks, caption, y_down=True, height=_HEIGHT)


def _clear_of(lines: Sequence[Line], name: str, depth: float, most: float) -> Label:
    """A layer's name, in the widest gap between the curves at its depth."""
    crossing = (line for line in lines if line.y[0] <= depth <= line.y[-1])
    xs = np.sort([0.0, most, *(np.interp(depth, line.y, line.x) for line in crossing)])
    gap = int(np.argmax(np.diff(xs)))
    return Label(name, float(xs[gap : gap + 2].mean()), depth, "center", "middle")
