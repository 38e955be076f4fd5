"""The papers' methods and the guidelines, each beside the value that the design is checked with."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from dashboard.checks.cards import Reading
from dashboard.content.blocks import Bar, Bars, Chart, Label, Line
from dashboard.content.palette import BLUE, METHODS, ORANGE
from dashboard.methods.guidelines.content import applicable
from dashboard.overview.panel import Panel, design_line
from engine.analysis import Analysis
from engine.checks import Check
from engine.common.errors import NotApplicable
from engine.guidelines.catalogue import RECORDS
from engine.methods.platform import FOUNDATIONS
from engine.notation.working import figure

__all__ = ["guidelines", "platform", "unit_cell"]

_DEPTH_SHOWN = 0.6
"""Of the fill's height."""
_ON_THE_SCALE = 7
"""Times the beams' sag. A design value beyond it would flatten their curves."""
_FADED = "59"
"""The opacity of a guideline that does not govern, in hexadecimal."""


def unit_cell(analysis: Analysis, readings: Mapping[str, Reading]) -> Panel:
    design, result = analysis.design, analysis.unit_cell
    titles = "Unit-cell stresses", "Vertical stress (kPa)", "Level (m)"
    checked = [readings["column"]] if "column" in readings else []
    if isinstance(result, NotApplicable):
        return Panel("Unit cell", "unit_cell", Chart(*titles), result.reason, checked)
    deepest = min(design.improved_depth, _DEPTH_SHOWN * design.embankment.height)
    levels, inner, outer = result.fill_profile()
    depth, column, soil, _ = result.ground_profile(deepest)
    level, head = np.append(levels, -depth), design.grid.head_area
    lines = [
        Line("Column", np.append(inner, column), level, BLUE),
        Line("Soil", np.append(outer, soil), level, ORANGE),
    ]
    note = f"Zhao's elastic cell puts {figure(result.column_stress * head, 3)} kN on the head."
    if checked and (force := checked[0].check.demand) is not None:
        lines.append(design_line([force / head] * 2, [-deepest, design.embankment.height]))
        if math.isclose(force, design.applied_stress * design.grid.cell_area, rel_tol=1e-3):
            note += " The design gives the column the whole cell's load."
        else:
            note += " The design value is in the shaft, and has the soil's drag."
    return Panel("Unit cell", "unit_cell", Chart(*titles, lines), note, checked, {}, "Unit cell")


def platform(analysis: Analysis, _: Mapping[str, Reading]) -> Panel:
    """From one head to the next, and below them, since the beams leave out how the toes sink."""
    result, titles = analysis.platform, ("Sag of the platform", "From mid-span (m)", "Sag (mm)")
    if isinstance(result, NotApplicable):
        return Panel("Platform", "platform", Chart(*titles, y_down=True), result.reason)
    lines = list[Line]()
    for name, response in result.responses.items():
        step = len(response.x) // 25 + 1
        x, sag = response.x[::-step], 1000 * (response.settlement - response.column_settlement)
        sag = sag[::-step]
        whole = np.append(-x, x[::-1]), np.append(sag, sag[::-1])
        lines.append(Line(FOUNDATIONS[name], *whole, METHODS[name]))
    note = "The platform is a beam on elastic ground. No check rests on these."
    labels = [Label("", 0, 0)]  # With one from the start, a later one needs no new plot.
    own = [check for check in analysis.checks if check.key == "sag_between_heads"]
    if own and (checked_sag := own[0].demand) is not None:
        note = "These three count on the platform as an elastic beam. The design value does not."
        end, deepest = float(np.max(lines[0].x)), max(float(np.max(line.y)) for line in lines)
        if checked_sag <= _ON_THE_SCALE * deepest:
            lines.append(design_line([-end, end], [checked_sag] * 2))
        else:
            labels = [Label("↓ The design value is off this scale", 0, 1.45 * deepest, "center")]
    checked = [Reading("Design sag", "platform", own)] if own else []
    chart = Chart(*titles, lines, labels=labels, y_down=True)
    return Panel("Platform", "platform", chart, note, checked, {}, "Platform")


def guidelines(analysis: Analysis, readings: Mapping[str, Reading]) -> Panel:
    """Tension; or, where there is no geosynthetic, the share of the load that arches."""
    reading = readings.get("tension")
    check = reading.check if reading else None
    bars = list(_bars(analysis, check))
    if not analysis.design.geosynthetics:
        chart = Bars("Efficacy", "Load that arches onto the heads (%)", bars)
        note = "With no geosynthetic they only limit the fill's height. They differ in their arch."
    else:
        chart = Bars("Tension", "Tension (kN/m)", bars, check.demand if check else None)
        note = _about_tension(analysis, check)
    checked = [replace(reading, label="Design tension")] if reading else []
    return Panel("Guidelines", "guidelines", chart, note, checked, {}, "Guidelines")


def _bars(analysis: Analysis, check: Check | None) -> Iterator[Bar]:
    design, results = analysis.design, applicable(analysis)
    for key, record in RECORDS.items():
        value = None
        if result := results.get(key):
            value = result.tension if design.geosynthetics else 100 * result.efficacy
        # A row's name does not follow what governs, since a new name would build the plot anew.
        name = f"▶ {record.title}" if design.checks.guideline == key else record.title
        bold = design.checks.guideline in ("all", key)
        if check and check.guideline:
            bold = check.guideline_key == key
        yield Bar(name, value, record.colour if bold else record.colour + _FADED)


def _about_tension(analysis: Analysis, check: Check | None) -> str:
    if analysis.not_relied_on:
        return "The design does not rely on its geosynthetic, so none of these is a design value."
    if not (check and check.guideline):
        return "Each has its own arch, and none has its factors here."
    chosen = "governs" if analysis.design.checks.guideline == "all" else "is chosen"
    return f"{check.guideline} {chosen}. The design value adds its factors and any spreading force."
