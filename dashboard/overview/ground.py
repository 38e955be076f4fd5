"""Settlement in time, and what stands in for the methods that are written for stiff columns."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from dashboard.checks.cards import Reading
from dashboard.content.blocks import Chart, Label, Line
from dashboard.content.palette import BLUE, GREEN, INK, ORANGE
from dashboard.design.programme.charts import settlement_chart
from dashboard.overview.panel import PREPARING, Panel, design_line
from engine.analysis import Analysis
from engine.checks.settlement import checked_settlement
from engine.common.compiling import preparing
from engine.notation.working import figure

__all__ = ["in_time", "pore_pressure", "soil_stress", "stone_stress", "with_depth"]

_DEPTH = "Depth (m)"
_ZERO = Line("", (0, 0), (0, 0), "#00000000", legend=False, data=False)
"""It keeps zero on an axis of stress."""


def in_time(analysis: Analysis, readings: Mapping[str, Reading]) -> Panel:
    checked = [readings[name] for name in ("settlement", "residual") if name in readings]
    # The curve for cautious values is drawn only where it is what keeps the design from passing.
    doubted = any(c.verdict == "not checked" and c.cautious for r in checked for c in r.checks)
    chart = settlement_chart(analysis, whole_life=True, as_given=not doubted)
    if _waiting(analysis):
        return Panel("Settlement", "settlement", chart, PREPARING, checked)
    chart = _with_a_short_legend(chart)
    result, note = checked_settlement(analysis.design, analysis.settlement), ""
    if result.history.final < 0.98 * result.lifetime:
        note = "Consolidation outlasts the design life, and all of it is checked."
        days = float(np.min(chart.lines[0].x)), float(np.max(chart.lines[0].x))
        chart = replace(
            chart, lines=[*chart.lines, design_line(days, [1000 * result.lifetime] * 2)]
        )
    return Panel("Settlement", "settlement", chart, note, checked, {}, "Settlement")


def stone_stress(analysis: Analysis, readings: Mapping[str, Reading]) -> Panel:
    checked = [readings["column"]] if "column" in readings else []
    lines = [_ZERO]
    if stone := analysis.settlement.stone:
        lines += (
            Line("Stone", stone.column_stress, stone.depths, BLUE),
            Line("Soil", stone.soil_stress, stone.depths, ORANGE),
        )
    for reading in checked:
        if (stress := reading.check.demand) is not None:
            lines.append(design_line([stress] * 2, [0, analysis.design.improved_depth]))
    chart = Chart("Stress in stone and soil", "Added stress (kPa)", _DEPTH, lines, y_down=True)
    note = "The curves are for the load that lasts. The design value is for the heaviest load."
    return Panel("Stone and soil", "settlement", chart, note, checked)


def soil_stress(analysis: Analysis, _: Mapping[str, Reading]) -> Panel:
    chart = Chart("Stress in the soil", "Added effective stress (kPa)", _DEPTH, y_down=True)
    if _waiting(analysis):
        return Panel("Stress in the soil", "settlement", chart, PREPARING)
    run = analysis.settlement.history
    lines = [
        _ZERO,
        Line("At the handover", run.stress[run.handover].astype(float), run.depths, INK),
        Line("In the long term", run.stress[-1].astype(float), run.depths, BLUE),
    ]
    note = "The soil carries everything. The gap between the curves comes after the handover."
    return Panel("Stress in the soil", "settlement", replace(chart, lines=lines), note)


def with_depth(analysis: Analysis, _: Mapping[str, Reading]) -> Panel:
    """Of the run that the settlement panel shows, so that the two agree at the surface."""
    title = "Settlement with depth"
    chart = Chart(title, "Settlement (mm)", _DEPTH, y_down=True)
    if _waiting(analysis):
        return Panel(title, "settlement", chart, PREPARING)
    result = checked_settlement(analysis.design, analysis.settlement)
    run, thickness = result.history, result.treated.thickness
    depths = np.append(0.0, thickness.cumsum())

    def curve(name: str, step: int, colour: str) -> Line:
        """The crest's settlement, shared among the slices as they lose volume."""
        below = np.append((run.strain[step] * thickness)[::-1].cumsum()[::-1], 0.0)
        return Line(name, 1000 * run.settlement[step] * below / (below[0] or 1), depths, colour)

    lines = [curve("At the handover", run.handover, INK), curve("In the long term", -1, BLUE)]
    note = "The flatter the curve, the more that soil compresses."
    if analysis.design.has_columns:
        note += " The platform models do not apply."
    return Panel(title, "settlement", replace(chart, lines=lines), note)


def pore_pressure(analysis: Analysis, _: Mapping[str, Reading]) -> Panel:
    design = analysis.design
    chart = Chart("Pore pressure", "Excess pore pressure (kPa)", _DEPTH, y_down=True)
    if _waiting(analysis):
        return Panel("Pore pressure", "settlement", chart, PREPARING)
    run = analysis.settlement.history
    mean = np.trapezoid(run.pore_pressure, run.depths, axis=1)
    peak = int(np.argmax(mean[: run.handover + 1]))
    half = peak + int(np.argmax(mean[peak:] <= mean[peak] / 2))
    moments = [("Highest", run.days[peak], GREEN), ("Handover", run.days[run.handover], INK)]
    values = {}
    if half > peak:
        day = float(np.interp(mean[peak] / 2, mean[[half, half - 1]], run.days[[half, half - 1]]))
        moments.insert(1, ("Half gone", day, BLUE))
        values["Half gone"] = f"day {figure(day, 2)}"
    lines = [Line(name, run.on(day, run.pore_pressure), run.depths, c) for name, day, c in moments]
    between = "the drains" if design.drains.used else "the columns" if design.has_columns else ""
    note = f"Under the centre line, between {between}." if between else "There are no drains."
    note += " What is left at the handover will settle in service."
    return Panel("Pore pressure", "settlement", replace(chart, lines=lines), note, (), values)


def _with_a_short_legend(chart: Chart) -> Chart:
    """The panel's title names the curve, and the handover is named where it stands.

    Of a pinned design, only the curve is drawn.
    """
    own = "Settlement", "Handover"
    lines = [
        replace(line, legend=line.name not in own, data=line.name == own[0]) for line in chart.lines
    ]
    days = [float(line.x[0]) for line in chart.lines if line.name == "Handover"]
    labels = [replace(label, align="right") for label in chart.labels]
    labels += (Label(" Handover", day, 0, baseline="top") for day in days)
    shapes = [replace(shape, opacity=0.3) for shape in chart.shapes]
    return replace(chart, lines=lines, shapes=shapes, labels=labels)


def _waiting(analysis: Analysis) -> bool:
    return analysis.quick and preparing()
