"""The checks of the fill's height and of its edge, each drawn on the section."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dashboard.content.blocks import Block, Chart, Line
from dashboard.content.palette import BLUE, INK, VERMILION
from dashboard.content.reader import written
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE, Drawing
from dashboard.report.governing import as_checked, clipped, opening, worst_of_each
from engine.analysis import Analysis
from engine.checks import Check
from engine.design import Design
from engine.guidelines import GuidelineResult
from engine.methods.arching.edges import edges
from engine.notation.working import Working

__all__ = ["blocks", "edge_chart"]

_HELD = "The ground under the slope must hold the thrust."


def blocks(analysis: Analysis, checks: Sequence[Check]) -> Iterator[Block]:
    for check in worst_of_each(checks):
        design = as_checked(analysis, check).design
        yield from opening(check)
        if check.demand is None:
            continue
        if check.unit != "m":
            yield edge_chart(design, f"{check.title}, on the section", _HELD)
        else:
            yield _lengths(design, check)
        if working := check.working or _minimum_height(analysis, check):
            yield working


def edge_chart(design: Design, title: str, caption: str, lines: Sequence[Line] = ()) -> Chart:
    """The top of the section. Without other `lines`, it shows the thrust on the slope."""
    fill = design.embankment
    points = [(0.0, 0.0), *(p for line in lines for p in zip(line.x, line.y, strict=True))]
    whole = Drawing.holding(design, points, sheared=False, flooded=False)
    drawing = replace(whole, depth=min(whole.depth, 0.4 * fill.height))
    marks = [*drawing.lines(), *(lines or _thrust(design))]
    shapes = clipped(drawing)
    return Chart(title, X_TITLE, Y_TITLE, marks, (), shapes, (), caption, to_scale=True, wide=True)


def _thrust(design: Design) -> list[Line]:
    edge, height = design.embankment.crest_width / 2, design.embankment.height
    level, barb = height / 3, height / 14
    x = edge - height / 2, edge, edge - 2 * barb, edge, edge - 2 * barb
    y = level, level, level + barb, level, level - barb
    slope = (edge, edge, design.toe), (height, 0, 0)
    return [
        Line("The fill's thrust", x, y, INK, data=False),
        Line("The block that it pushes", *slope, BLUE, "dashed", 2.5, data=False),
    ]


def _lengths(design: Design, check: Check) -> Chart:
    """What is needed, beside what there is."""
    needed = VERMILION if check.verdict == "fail" else BLUE
    lines = [
        Line(f"{name}: {written(length, 'm')}", *_path(design, check, length, row), colour, width=3)
        for row, (name, length, colour) in enumerate(
            (("Needed", check.demand, needed), ("Provided", check.resistance, INK)), start=1
        )
        if length is not None
    ]
    folded = "It runs from the outer head to the face, and is folded back into the fill."
    caption = folded if check.key == "anchorage_length" else ""
    return replace(edge_chart(design, "", caption, lines), title=f"{check.title}, on the section")


def _path(
    design: Design, check: Check, length: float, row: int
) -> tuple[Sequence[float], Sequence[float]]:
    """Where a length is measured. Each `row` is drawn a little apart, so that both are seen."""
    fill, gap = design.embankment, 0.014 * design.toe
    level = max((sheet.level for sheet in design.geosynthetics), default=0.0)
    edge, face, above = (
        fill.crest_width / 2,
        design.toe - fill.side_slope * level,
        level + row * gap,
    )
    if check.topic == "height":
        return [edge / 2 + 2 * row * gap] * 2, (0, length)
    if check.key == "extent_of_columns":
        return (0, length), [-row * gap] * 2
    if check.key != "anchorage_length":
        return (edge, edge + length), [above] * 2
    start = min(edges(design, 0.0).reach, face)
    if (back := length - (face - start)) <= 0:
        return (start, start + length), [above] * 2
    return (start, face, face, max(face - back, -edge)), (level, level, above, above)


def _minimum_height(analysis: Analysis, check: Check) -> Working | None:
    """The one step of its guideline's working."""
    result = analysis.guidelines.get(check.guideline_key)
    if not isinstance(result, GuidelineResult):
        return None
    whole = result.working()
    steps = tuple(step for step in whole.steps if step.equation.startswith("Hmin"))
    return replace(whole, title=check.title, steps=steps, departures=(), sketches=())
