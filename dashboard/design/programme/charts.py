"""Fill, settlement and the factor of safety against time."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from dashboard.content.blocks import Chart, Label, Line, Points, Shape
from dashboard.content.palette import BLUE, GREEN, INK, MATERIALS, MUTED, VERMILION
from dashboard.content.precision import rounded
from engine.analysis import Analysis
from engine.checks.settlement import checked_settlement
from engine.common.arrays import Floats
from engine.common.compiling import preparing
from engine.design import Design
from engine.methods.settlement import Settlement, cautious
from engine.methods.stability import Assessment, required_factor
from engine.methods.stability.embankment.situations import at_once
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION
from engine.studies.timeline import last_day_shown, safety_in_time

__all__ = ["TITLES", "against_time", "fill_chart", "safety_chart", "settlement_chart"]

TITLES = "Fill against time", "Settlement against time", "Safety against time"
_TIME, _FILL_EDGE = "Time (days)", "#a8893f"
_FILL_SHARE = 0.35
"""Of the settlement chart's height, that the fill takes when it is drawn behind the curve."""
_HIGHEST_F = 3.0
"""Times the required F. Thin fill is far safer, and would flatten the rest of the curve."""


def against_time(analysis: Analysis) -> list[Chart]:
    """Three charts on the same days. A quick analysis leaves out the curve of F."""
    return [
        fill_chart(analysis.design),
        replace(settlement_chart(analysis, fill=False), height=200),
        safety_chart(analysis),
    ]


def fill_chart(design: Design) -> Chart:
    days, heights = _fill(design, design.programme.start, last_day_shown(design))
    lines = [
        Line("Fill height", days, heights, _FILL_EDGE, legend=False),
        _handover(design, 0, float(heights.max())),
    ]
    area = _area(days, heights, 0, legend=False)
    return Chart(TITLES[0], _TIME, "Fill (m)", lines, shapes=[area], height=115)


def settlement_chart(
    analysis: Analysis, *, fill: bool = True, whole_life: bool = False, as_given: bool = False
) -> Chart:
    """The settlement that is checked, with the handover and the limits.

    With `fill`, the fill's height stands behind the curve. With `whole_life`, time is logarithmic
    and runs to the end of the design life. It is empty while a quick analysis may not step in time.
    With `as_given`, it has no curve for cautious values.
    """
    design = analysis.design
    titles = TITLES[1], _TIME, "Settlement (mm)"
    if analysis.quick and preparing():
        return Chart(*titles, y_down=True, x_log=whole_life)
    result, handover = (
        checked_settlement(design, analysis.settlement),
        design.consolidation.handover,
    )
    days = _days(design, result, whole_life)
    first, last = float(days[0]), float(days[-1])
    lines = [Line("Settlement", days, 1000 * result.at(days), BLUE, width=2.5)]
    if not as_given and (careful := cautious(design))[1]:
        worse = 1000 * checked_settlement(careful[0]).at(days)
        if worse.max() > 1.01 * np.max(lines[0].y):
            lines.append(Line("With cautious values", days, worse, BLUE, "dotted", 1.5))
    if not whole_life:
        level = [1000 * result.lifetime] * 2
        lines.append(Line("In the long term", (handover, last), level, MUTED, "dashed", 1.5))
    lowest = max(float(np.max(line.y)) for line in lines)
    lines += _limits(design, result, first, last, lowest)
    lowest = max(float(np.max(line.y)) for line in lines) or 1.0
    if handover >= first:
        lines.append(_handover(design, 0, lowest))
    shapes, labels = _backdrop(design, days, lowest) if fill else ([], [])
    caption = (
        f"The total is {_mm(result.lifetime)}: {_mm(result.at_handover)} by the handover on day "
        f"{handover:g}, and {_mm(result.residual)} from then to the end of the design life."
    )
    return Chart(*titles, lines, (), shapes, labels, caption, y_down=True, x_log=whole_life)


def safety_chart(analysis: Analysis) -> Chart:
    """Deep circles on any day, and the least safe of all deep mechanisms where it is checked."""
    design, titles = analysis.design, (TITLES[2], _TIME, "F (–)")
    span = design.programme.start, last_day_shown(design)
    required = required_factor(design, END_OF_CONSTRUCTION)
    lines = [Line("Required", span, (required, required), VERMILION, "dashed", 1.5)]
    points = list(_checked(analysis))
    factors = [required, *(y for each in points for y in each.y)]
    if not analysis.quick and (by_day := safety_in_time(design)):
        days, found = np.array(by_day).T
        shown = found <= max(_HIGHEST_F * required, 1.5 * max(factors), found[-1])
        lines.insert(0, Line("Deep circle", days[shown], found[shown], GREEN, width=2.5))
        factors += found[shown].tolist()
    lines.append(_handover(design, min(1.0, *factors), max(factors)))
    caption = "The points are what is checked: the least safe of all deep mechanisms."
    if at_once(design):
        caption += " Without stages, the check takes fill and surcharge together, on the first day."
    return Chart(*titles, lines, points, caption=caption, height=160)


def _checked(analysis: Analysis) -> Iterator[Points]:
    design, result = analysis.design, analysis.mechanisms
    if not isinstance(result, Assessment):
        return
    opened = design.programme.end if at_once(design) else design.consolidation.handover
    moments = [(s.stage.day or 0.0, s) for s in result.stages if s.stage.lift]
    moments.append((opened, result.end_of_construction))
    for name, colour, fails in (("Checked", INK, False), ("Checked, too low", VERMILION, True)):
        own = [(d, s) for d, s in moments if (s.governing.factor_of_safety < s.required) == fails]
        factors = [s.governing.factor_of_safety for _, s in own]
        tips = [f"{s.stage.title}: {s.governing.title.lower()}" for _, s in own]
        if own:
            yield Points(name, [day for day, _ in own], factors, colour, "diamond", 10, tips)


def _days(design: Design, result: Settlement, whole_life: bool) -> Floats:
    """The model's own steps, which crowd where the load changes, and even ones between them."""
    start, life = design.programme.start, result.profile.end_of_life
    if whole_life:
        even = np.geomspace(max(start, 1.0), life, 60)
    else:
        even = np.linspace(start, last_day_shown(design), 60)
    marked = [day for ramp in design.programme.ramps for day in (ramp.start, ramp.end)]
    days = np.concatenate([even, result.history.days[::3], marked, [design.consolidation.handover]])
    return np.unique(days[(even[0] <= days) & (days <= even[-1])])


def _limits(
    design: Design, result: Settlement, first: float, last: float, lowest: float
) -> Iterator[Line]:
    """One that is far from being reached would flatten the curve, and is left out."""
    handover, limits = max(design.consolidation.handover, first), design.checks
    if limits.settlement and (level := 1000 * limits.settlement) <= 4 * lowest:
        yield Line("Allowed in all", (first, last), (level, level), VERMILION, "dashed", 1.5)
    if limit := limits.residual_settlement:
        level = 1000 * (result.at_handover + limit)
        if level <= 4 * lowest:
            name = "Allowed after the handover"
            yield Line(name, (handover, last), (level, level), VERMILION, "dotted", 2)


def _handover(design: Design, low: float, high: float) -> Line:
    day = design.consolidation.handover
    return Line("Handover", (day, day), (low, high), INK, "dotted", 1.2, data=False)


def _fill(design: Design, first: float, last: float) -> tuple[Floats, Floats]:
    """The corners of the fill's height between two days."""
    programme, corners, before = design.programme, list[tuple[float, float]](), 0.0
    for ramp in programme.ramps:
        corners += (ramp.start, before), (ramp.end, ramp.height)
        before = ramp.height
    if first > programme.start:
        corners = [(first, programme.height_at(first)), *(c for c in corners if c[0] > first)]
    days, heights = np.array([*corners, (last, before)]).T
    return days, heights


def _area(days: Floats, tops: Floats, foot: float, *, legend: bool) -> Shape:
    x, y = np.append(days, days[[-1, 0]]), np.append(tops, [foot, foot])
    return Shape("Fill height", x, y, MATERIALS["fill"], 0.6, legend=legend)


def _backdrop(design: Design, shown: Floats, foot: float) -> tuple[list[Shape], list[Label]]:
    """The fill, rising from the foot of the chart, with its finished and its greatest height."""
    programme, first, last = design.programme, float(shown[0]), float(shown[-1])
    days = np.union1d(shown, _fill(design, first, last)[0])
    heights = np.array([programme.height_at(day) for day in days])
    scale, top = _FILL_SHARE * foot / programme.greatest_height, design.embankment.height
    labels = [Label(f"{top:g} m of fill ", last, foot, "right")]
    if programme.greatest_height > top:
        day = float(days[np.argmax(heights)])
        level = foot - scale * programme.greatest_height
        labels.append(Label(f"{programme.greatest_height:g} m", day, level, "left", "top"))
    return [_area(days, foot - scale * heights, foot, legend=False)], labels


def _mm(metres: float) -> str:
    return f"{rounded(1000 * metres, '(mm)')} mm"
