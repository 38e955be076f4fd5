"""The embankment and its ground on one day of the programme."""

import numpy as np

from dashboard.content.blocks import Chart, Line
from dashboard.content.palette import BLUE, GREEN, MATERIALS, MUTED, ORANGE, VERMILION
from dashboard.content.precision import rounded
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE, Drawing
from engine.analysis import Analysis
from engine.checks.settlement import checked_settlement
from engine.design import Design
from engine.design.staging import stage_names
from engine.methods.stability import Mechanism, required_factor
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.embankment.stage import Stage
from engine.studies.timeline import settled_shape, slip_or_none

__all__ = ["activity", "facts", "pressure_chart", "section_chart"]

_JUST_AFTER = 0.001
"""In days. A load that comes at once is shown on its own day."""
_MAGNIFICATIONS = (1, 2, 5, 10, 20, 50, 100)
_MOST_DRAINS = 60
"""Each side of the centre line. More would hide the ground, and their zone is tinted anyway."""
_HEIGHT = 240


def activity(design: Design, day: float) -> str:
    """What is going on, in a few words."""
    if day >= (handover := design.consolidation.handover):
        return "In service" if day > handover else "Handover"
    for ramp, name in zip(design.programme.ramps, stage_names(design), strict=True):
        if ramp.start <= day <= ramp.end:
            return f"{name}: finished" if day == ramp.end else name
    return "Waiting"


def facts(analysis: Analysis, day: float) -> list[tuple[str, str]]:
    """The day's fill, settlement and safety, each with its name."""
    design = analysis.design
    sunk = 1000 * float(checked_settlement(design, analysis.settlement).history.at(day))
    slip = slip_or_none(design, day)
    return [
        ("Fill", f"{design.programme.height_at(day):.2f} m"),
        ("Settlement", f"{rounded(sunk, '(mm)')} mm"),
        ("F of the deep circle", f"{slip.factor_of_safety:.2f}" if slip else "–"),
    ]


def section_chart(analysis: Analysis, day: float) -> Chart:
    """To scale, in a frame that stays still from day to day."""
    design, slip = analysis.design, slip_or_none(analysis.design, day)
    reach = design.toe + min(design.ground_depth, design.toe)
    left, right = (
        -1.05 * design.toe,
        max([reach, *(x for x, _ in slip.outline)] if slip else [reach]),
    )
    standing = Fill.at(design, Stage("day", "", day=day, characteristic=True))
    drawing = Drawing(design, left, right, design.ground_depth, False, standing=standing)
    top = design.programme.greatest_height + 0.15 * (design.ground_depth + standing.height)
    half, height = design.embankment.crest_width / 2, design.embankment.height
    outline = (-design.toe, -half, half, design.toe), (0, height, height, 0)
    lines = [
        Line("", (left, right), (top, top), "#00000000", legend=False, data=False),
        Line("Finished outline", *outline, MUTED, "dotted", 1, legend=False, data=False),
        *drawing.lines(),
        *_drains(design),
        _settled(analysis, day),
        *([_slip(design, slip, day)] if slip else []),
    ]
    marks = lines, (), drawing.shapes(), drawing.labels()
    return Chart("Section on the day", X_TITLE, Y_TITLE, *marks, to_scale=True, height=_HEIGHT)


def pressure_chart(analysis: Analysis, day: float) -> Chart:
    """The greatest pressure stays on every day's chart, and so holds its axis still."""
    run = checked_settlement(analysis.design, analysis.settlement).history
    now, added = (run.on(day + _JUST_AFTER, field) for field in (run.pore_pressure, run.stress))
    ends = min(run.pore_pressure.min(), run.stress.min(), 0.0), run.stress.max()
    greatest = run.pore_pressure.max(axis=0).astype(float)
    lines = [
        Line("", np.array(ends, dtype=float), (0, 0), "#00000000", legend=False, data=False),
        Line("Excess pore pressure", now, run.depths, BLUE, width=2.5),
        Line("Its greatest", greatest, run.depths, MUTED, "dashed", 1.2),
        Line("Added effective stress", added, run.depths, ORANGE),
    ]
    titles = "Pore pressure on the day", "Under the crest (kPa)", "Depth (m)"
    return Chart(*titles, lines, y_down=True, height=_HEIGHT)


def _drains(design: Design) -> list[Line]:
    """One line that goes down and up each drain."""
    offsets = np.array(design.drains.offsets(design.toe))
    if not 0 < len(offsets) <= _MOST_DRAINS:
        return []
    x = np.append(-offsets[:0:-1], offsets).repeat(3)
    y = np.resize([0, -design.drain_depth, 0], len(x))
    return [Line("Band drains", x, y, MATERIALS["drain"] + "66", width=0.8, data=False)]


def _settled(analysis: Analysis, day: float) -> Line:
    design, result = analysis.design, analysis.settlement
    room = 0.25 * design.ground_depth
    times = max((n for n in _MAGNIFICATIONS if n * result.lifetime <= room), default=1)
    offsets, sunk = settled_shape(design, result, day)
    name = "Settled shape" if times == 1 else f"Settled shape, magnified {times} times"
    return Line(name, offsets, -times * sunk, BLUE, width=2.5, data=times == 1)


def _slip(design: Design, slip: Mechanism, day: float) -> Line:
    safe = slip.factor_of_safety >= required_factor(design, Stage.on(day))
    x, y = np.array(slip.outline).T
    name = f"Deep circle: F = {slip.factor_of_safety:.2f}{'' if safe else ', too low'}"
    return Line(name, x, y, GREEN if safe else VERMILION, width=2.5)
