"""Slip circles: the first screen's drawing, the detailed view and its summary."""

from dataclasses import dataclass

from dashboard.content.blocks import Block, Chart, ColourScale, Heading, Note, Tile
from dashboard.content.palette import VERMILION, shade
from dashboard.methods.stability.centres import centre_table, map_chart
from dashboard.methods.stability.circle import reinforcement_table, slice_chart, slice_table
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE, Drawing, arc
from dashboard.methods.stability.tables import (
    force_table,
    method_notes,
    method_table,
    stage_title,
    variant_table,
)
from engine.checks import Check
from engine.design import Design
from engine.errors import AnalysisError, InputError, NotApplicable
from engine.stability import METHODS, Circle, Inspection, inspect, quick_stability
from engine.stability.embankment.critical import Critical, critical_circles
from engine.stability.embankment.estimates import estimate_warnings
from engine.stability.embankment.exploring import centre_map, circle_about
from engine.stability.embankment.layout import Layout, layout_of
from engine.stability.embankment.stage import END_OF_CONSTRUCTION, LONG_TERM, Stage, stages
from engine.stability.embankment.working import circle_working, ground_working
from engine.stability.quick import column_caveat
from engine.stability.section import Method, Point

__all__ = ["Selection", "blocks", "overview", "summary"]

_NEAR = 1.3
"""A rival is drawn if its factor is within this multiple of the critical one."""


@dataclass(frozen=True)
class Selection:
    """Which circle the view shows in full. By default, Bishop's lowest deep one of any stage."""

    stage: str | None = None
    method: Method = "bishop"
    centre: Point | None = None
    radius: float | None = None
    """Without one, the critical radius about the centre."""
    face: bool = False
    """Without a centre: the critical slide in the face rather than the deep one."""


def overview(design: Design) -> Chart:
    """The section with Bishop's critical deep circles, their near rivals and the face slide."""
    quick = quick_stability(design)
    early, late = quick.end_of_construction, quick.long_term
    view = Drawing.around(design, [early.deep.critical, late.deep.critical])
    rivals = [
        rival
        for found in (early, late)
        for rival in found.deep.rivals
        if rival.factor_of_safety <= _NEAR * found.factor_of_safety and view.nearly_holds(rival)
    ]
    slips = [early.deep.critical, late.deep.critical, *rivals]
    low = min(slip.factor_of_safety for slip in slips)
    high = max(1.05 * low, *(slip.factor_of_safety for slip in slips))
    lines = [
        arc(f"Rival: F = {s.factor_of_safety:.2f}", s, shade(s.factor_of_safety, low, high),
            width=0.8, legend=False)
        for s in rivals
    ]  # fmt: skip
    for stage, found in ((END_OF_CONSTRUCTION, early), (LONG_TERM, late)):
        colour = shade(found.factor_of_safety, low, high)
        lines.append(arc(stage.title, found.deep.critical, colour, width=3, dashed=stage.drained))
    faces = [found.face for found in (early, late) if found.face]
    if face := min(faces, key=lambda slip: slip.factor_of_safety, default=None):
        lines.append(arc("Face slide", face, VERMILION, width=2))
        slips.append(face)
    drawing = Drawing.around(design, slips)
    return Chart(
        "Slip circles",
        X_TITLE,
        Y_TITLE,
        lines=[*drawing.lines(), *lines],
        shapes=drawing.shapes(),
        labels=drawing.labels(),
        to_scale=True,
        scale=ColourScale("F", low, high),
        height=230,
    )


def summary(design: Design, degree: float | None) -> list[Block]:
    """Each method's factors, and what they leave out."""
    every = stages(degree)
    return [method_table(design, every), *method_notes(design, every), Note(column_caveat(design))]


def blocks(design: Design, degree: float | None, selection: Selection | None = None) -> list[Block]:
    """Everything about slip circles. Raises AnalysisError if Bishop finds no deep circle."""
    selection, every = selection or Selection(), stages(degree)
    stage = _stage(design, degree, selection.stage)
    return [
        *_tiles(design, every),
        *(Note(text, "warning") for text in quick_stability(design).warnings),
        *_no_time(selection, degree),
        Heading(f"{stage_title(stage)}, by {METHODS[selection.method]}"),
        *_circle(design, stage, selection),
        Heading("Methods and alternatives"),
        *summary(design, degree),
        variant_table(design, every),
        force_table(design, every),
        ground_working(design, stage),
    ]


def _stage(design: Design, degree: float | None, key: str | None) -> Stage:
    """The stage with this key, or else the one with Bishop's lower factor."""
    quick = quick_stability(design)
    late = quick.long_term.factor_of_safety < quick.end_of_construction.factor_of_safety
    governing = LONG_TERM if late else END_OF_CONSTRUCTION
    return next((stage for stage in stages(degree) if stage.key == key), governing)


def _tiles(design: Design, every: tuple[Stage, ...]) -> list[Tile]:
    target, estimated = design.checks.factor_of_safety, any(estimate_warnings(design))

    def tile(label: str, factor: float, kind: str) -> Tile:
        detail = f"Bishop, {kind}; {target:g} required"
        check = Check(
            "stability", label, target, factor, "", estimated=estimated and kind == "deep"
        )
        return Tile(label, f"F = {factor:.2f}", detail, check.verdict)

    found = {stage: critical_circles(layout_of(design, stage), "bishop") for stage in every}
    solved = {stage: result for stage, result in found.items() if isinstance(result, Critical)}
    tiles = [tile(stage_title(s), result.factor_of_safety, "deep") for s, result in solved.items()]
    faces = [result.face_factor for result in solved.values() if result.face_factor is not None]
    return [*tiles, tile("Face slide", min(faces), "shallow")] if faces else tiles


def _circle(design: Design, stage: Stage, selection: Selection) -> list[Block]:
    layout, method = layout_of(design, stage), selection.method
    found = critical_circles(layout, method)
    if isinstance(found, NotApplicable):
        return [Note(found.reason, "warning")]
    section, notes = layout.section(), []
    centres, step = centre_map(layout, method, found.circle)
    try:
        solved = _selected(layout, found, selection)
    except (InputError, AnalysisError) as error:
        cause = f"{error.faults[0].message}." if isinstance(error, InputError) else str(error)
        notes.append(f"{cause[0].upper()}{cause[1:]} The critical deep circle is shown instead.")
        solved = inspect(section, found.circle, method, layout.slices)
    return [
        *(Note(text, "warning") for text in (*notes, *solved.warnings)),
        map_chart(design, centres, step, found.deep, solved.slip),
        slice_chart(design, section, solved),
        *([reinforcement_table(solved)] if solved.sheets else []),
        slice_table(solved),
        centre_table(centres),
        circle_working(design, solved),
    ]


def _selected(layout: Layout, found: Critical, selection: Selection) -> Inspection:
    circle: Circle | None = found.circle
    if selection.centre and selection.radius is not None:
        circle = Circle(*selection.centre, max(selection.radius, 0.0))
    elif selection.centre:
        circle = circle_about(layout, selection.method, *selection.centre)
    elif selection.face:
        circle = found.face.circle if found.face else None
    if circle is None:
        where = (
            "about ({:g}, {:g})".format(*selection.centre) if selection.centre else "in the face"
        )
        raise AnalysisError(f"No circle {where} has a factor of safety.")
    return inspect(layout.section(), circle, selection.method, layout.slices)


def _no_time(selection: Selection, degree: float | None) -> list[Note]:
    if selection.stage != "partly_consolidated" or degree is not None:
        return []
    return [Note("Set the time since loading to see the strength gained by then.", "warning")]
