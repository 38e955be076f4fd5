"""The whole embankment to scale: its critical slips, its settled shape, and what fails."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from dashboard.checks.cards import Reading
from dashboard.content.blocks import Label, Line, Shape
from dashboard.content.common import box
from dashboard.content.palette import BLUE, FAILING, MATERIALS, MUTED
from dashboard.methods.stability.drawing import Drawing
from dashboard.overview.frame import Frame
from dashboard.overview.motion import Mark
from dashboard.overview.slips import Tag, critical_slips
from dashboard.render.html import macro
from engine.analysis import Analysis
from engine.checks import Check
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.inputs.ground import slices_between
from engine.methods.settlement.gain import ground_state
from engine.methods.stability.embankment.layout import layer_name

__all__ = ["section_slots"]

_ENLARGEMENTS = (200, 100, 50, 20, 10, 5, 2, 1)
_DEEPEST_SAG = 0.4
"""Of the fill's height, to which the settlement or its limit is enlarged."""
_MOST_DRAWN = 90
"""Of drains or caps. More would merge."""
_KINDS = {"rigid": "Piles", "deep_mixed": "Deep-mixed columns", "stone": "Stone columns"}


@dataclass(frozen=True)
class _Part:
    """An entry in the key under the drawing."""

    name: str
    colour: str
    style: str
    failing: Sequence[str] = ()
    """The names of its checks that fail."""
    reading: Reading | None = None


def section_slots(
    analysis: Analysis, readings: Mapping[str, Reading], pinned: Sequence[Line] = ()
) -> dict[str, str]:
    """The drawing and its key. `pinned` has each pinned design's deep slip, under its name."""
    design, tags = analysis.design, critical_slips(analysis)
    motions = [tag.motion for tag in tags if tag.motion]
    frame = Frame.around(design, [motion.path for motion in motions])
    failing = _failing(design, analysis.checks)
    settled, enlarged = _settled(analysis, readings, FAILING if "settled" in failing else BLUE)
    marks = [*_structure(design, frame, failing), *settled, *pinned]
    for motion in sorted(motions, key=lambda each: each.leading):
        if motion.fill.height != design.embankment.height:
            marks.append(_lift(motion.fill.height, motion.fill.half_crest, design.toe))
        marks += motion.marks(frame.arrowhead)
    parts = [*_parts(design, failing, readings, enlarged)]
    parts += (_Part(line.name, line.colour, line.dash) for line in pinned)
    result = analysis.mechanisms
    absent = result.reason if isinstance(result, NotApplicable) else ""
    drawn = absent, frame, frame.paths(marks), _leaders(frame, tags), frame.labels(marks)
    return {
        "stability-drawing": macro("section", tags, *drawn, template="overview.html"),
        "stability-numbers": macro("parts", parts, template="overview.html"),
    }


def _failing(design: Design, checks: Sequence[Check]) -> dict[str, list[str]]:
    """The names of the checks that fail, by the part that is drawn in red. Slips have tags."""
    failing: dict[str, dict[str, None]] = {}
    for check in checks:
        if check.verdict != "fail" or (check.topic == "stability" and not check.unit):
            continue
        part = {"column": "columns", "settlement": "settled", "stability": "walls"}.get(check.topic)
        if check.key == "extent_of_columns":
            part = "columns"
        elif check.topic == "height" or "on_the_ground" in check.key or not design.geosynthetics:
            part = part or "fill"
        name = check.name.removeprefix("Shear walls: ")
        failing.setdefault(part or "geosynthetic", {})[name[0].lower() + name[1:]] = None
    return {part: list(names) for part, names in failing.items()}


def _structure(design: Design, frame: Frame, failing: Mapping[str, object]) -> Iterator[Mark]:
    reach = 4 * frame.half_width  # The ground fills a panel of any shape.
    flooded = bool(design.stability.flood_depth)
    drawing = Drawing(design, -reach, reach, frame.depth, sheared=False, flooded=flooded)
    parts = {"Columns": "columns", "Shear walls": "walls"}
    for shape in drawing.shapes():
        if part := parts.get(shape.name):
            colour = FAILING if part in failing else shape.colour
            yield replace(shape, colour=colour, opacity=0.55 if part == "walls" else 0.72)
        elif shape.name in ("Fill", "Platform") and "fill" in failing:
            yield replace(shape, colour="#efb9a8", outline=FAILING)
        else:
            yield shape
    yield from _drains(design, frame.depth)
    yield from _caps(design, FAILING if "columns" in failing else MATERIALS["column"])
    for line in drawing.lines():
        fails = line.name.startswith("Geosynthetic") and "geosynthetic" in failing
        yield replace(line, colour=FAILING, width=2.6) if fails else line
    for index, (_, top, bottom) in enumerate(slices_between(design.ground, 0, frame.depth)):
        if bottom - top > 1.2 * frame.arrowhead:
            name = layer_name(design, index)
            yield Label(name, -frame.half_width, -(top + bottom) / 2, baseline="middle")


def _drains(design: Design, deepest: float) -> Iterator[Line]:
    drains = design.drains
    if drains.used and 2 * (count := int(design.toe / drains.spacing)) < _MOST_DRAWN:
        x = np.repeat(drains.spacing * (np.arange(-count, count) + 0.5), 3)
        y = np.tile([0, -min(drains.length or deepest, deepest), np.nan], 2 * count)
        yield Line("Band drains", x, y, MATERIALS["water"], width=0.8)


def _caps(design: Design, colour: str) -> Iterator[Shape]:
    half, positions = design.columns.cap_width / 2, design.column_positions
    if half and 2 * len(positions) < _MOST_DRAWN:
        depth = design.columns.cap_thickness or 0.6 * half
        for x in sorted({side * x for x in positions for side in (-1, 1)}):
            yield box("Cap", (x - half, x + half), (0, -depth), colour)


def _settled(
    analysis: Analysis, readings: Mapping[str, Reading], colour: str
) -> tuple[list[Mark], int]:
    """The outline once it has sunk, and its enlargement. A quick one is straight to each toe."""
    design, fill = analysis.design, analysis.design.embankment
    check = readings["settlement"].check if "settlement" in readings else None
    if not (check and check.demand):
        return [], 0
    greatest = max(check.demand, check.resistance or 0.0) / 1000
    enlarged = next((n for n in _ENLARGEMENTS if n * greatest <= _DEEPEST_SAG * fill.height), 1)
    offsets, shares = np.array([0, fill.crest_width / 2, design.toe]), np.array([1.0, 1.0, 0.0])
    if not analysis.quick:
        state = ground_state(design, analysis.settlement.profile.end_of_life)
        offsets, shares = state.offsets, state.settlement / max(state.settlement.max(), 1e-12)
    sunk = enlarged * check.demand / 1000 * np.append(shares[:0:-1], shares)
    x = np.append(-offsets[:0:-1], offsets)
    surface = np.minimum((design.toe - abs(x)) / fill.side_slope, fill.height)
    outline = np.concatenate([x, x[::-1]]), np.concatenate([surface - sunk, -sunk[::-1]])
    bowl = Shape("Settled shape", np.append(x, x[[-1, 0]]), np.append(-sunk, [0, 0]), colour, 0.2)
    return [bowl, Line("Settled shape", *outline, colour, "dashed", 1.6)], enlarged


def _lift(height: float, half_crest: float, toe: float) -> Line:
    x, y = (-toe, -half_crest, half_crest, toe), (0, height, height, 0)
    return Line("The fill at that lift", x, y, MUTED, "dotted", 1.6)


def _parts(
    design: Design,
    failing: Mapping[str, Sequence[str]],
    readings: Mapping[str, Reading],
    enlarged: int,
) -> Iterator[_Part]:
    tension = readings.get("tension")
    pull = tension if tension and tension.panel == "stability" else None
    settled = f"Settled shape (× {enlarged})" if enlarged > 1 else "Settled shape"
    columns = _KINDS.get(design.columns.kind, "")
    layers = "Geosynthetic, against spreading" if pull else "Geosynthetic"
    entries = (
        ("settled", enlarged, settled, BLUE, "dashed"),
        ("fill", False, "Fill", MATERIALS["fill"], "area"),
        ("columns", design.has_columns, columns, MATERIALS["column"], "area"),
        ("walls", design.walls.apply_to(design.columns), "Shear walls", "#a5adb8", "area"),
        ("geosynthetic", design.geosynthetics, layers, MATERIALS["geosynthetic"], "solid"),
        ("drains", design.drains.used, "Band drains", MATERIALS["water"], "solid"),
    )
    for part, present, name, colour, style in entries:
        if present or part in failing:
            reading = pull if part == "geosynthetic" else None
            yield _Part(
                name, FAILING if part in failing else colour, style, failing.get(part, ()), reading
            )


def _leaders(frame: Frame, tags: Sequence[Tag]) -> list[tuple[tuple[float, float, float], str]]:
    """The line from each tag to its slip, and its colour."""
    drawn = ((tag, tag.motion) for tag in tags if tag.motion and len(tag.motion.path))
    return [(frame.leader(tag.place, motion.path), motion.colour) for tag, motion in drawn]
