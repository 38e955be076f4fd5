"""The one slip surface that the view shows in full, and the map from which to pick another."""

from dataclasses import dataclass, replace
from typing import Literal

from dashboard.content.blocks import Block, Heading, Note
from dashboard.methods.stability.centres import centre_table, map_chart
from dashboard.methods.stability.circle import reinforcement_table, slice_chart, slice_table
from dashboard.methods.stability.mechanisms import row_table
from dashboard.methods.stability.tables import stage_title
from engine.common.errors import AnalysisError, InputError, NotApplicable
from engine.design import Design
from engine.methods.stability import METHODS, Circle, Inspection, Mechanism, inspect
from engine.methods.stability.embankment.critical import Critical, checked_circles, critical_circles
from engine.methods.stability.embankment.exploring import centre_map, circle_about
from engine.methods.stability.embankment.layout import Layout, checked_model, layout_of
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.embankment.working import circle_working
from engine.methods.stability.mechanisms.assessment import StageAssessment, assess_stage
from engine.methods.stability.mechanisms.slips import REACH, base_polylines, deep_polylines, is_deep
from engine.methods.stability.searches.searching import Search
from engine.methods.stability.slope.section import Method, Point

__all__ = ["Selection", "explored"]


@dataclass(frozen=True)
class Selection:
    """Which surface the view shows in full. By default, Bishop's deep circle at the worst stage."""

    stage: str | None = None
    method: Method = "bishop"
    centre: Point | None = None
    radius: float | None = None
    """Without one, the critical radius about the centre."""
    face: bool = False
    """Without a centre: the critical slide in the face rather than the deep one."""
    checked: bool = False
    """Whether the columns act as they do in the check, rather than being sheared."""
    polyline: Literal["deep", "base"] | None = None
    """The critical surface of that family, in place of any circle."""
    toe: bool = False
    """Whether a checked surface may pass through the ground anywhere, not only under the crest."""


def explored(design: Design, stage: Stage, selection: Selection) -> list[Block]:
    """A heading, the surface's drawings and tables, and last its working."""
    layout = layout_of(design, stage, checked_model(design) if selection.checked else None)
    method = selection.method
    if selection.checked:
        layout = _as_checked(layout, assess_stage(design, stage), selection)
    if selection.polyline and method in ("fellenius", "bishop"):
        method = "spencer"
    heading = Heading(f"{stage_title(stage)}, by {METHODS[method]}")
    if selection.polyline:
        search = deep_polylines if selection.polyline == "deep" else base_polylines
        if isinstance(free := search(layout, method), NotApplicable):
            return [heading, Note(free.reason, "warning")]
        solved = inspect(layout.section(REACH), free.critical.surface, method, layout.slices)
        return [
            heading,
            *_in_full(design, layout, solved, wide=True),
            circle_working(design, solved),
        ]
    if isinstance(found := critical_circles(layout, method), NotApplicable):
        return [heading, Note(found.reason, "warning")]
    notes = list(found.limit_warnings(stage.title))
    try:
        solved = _selected(layout, found, selection)
    except (InputError, AnalysisError) as error:
        cause = f"{error.faults[0].message}." if isinstance(error, InputError) else str(error)
        notes.append(f"{cause[0].upper()}{cause[1:]} The critical deep circle is shown instead.")
        solved = inspect(layout.section(), found.circle, method, layout.slices)
    centres, step = centre_map(layout, method, found.circle)
    return [
        heading,
        *(Note(text, "warning") for text in (*notes, *solved.warnings)),
        map_chart(design, centres, step, found.deep, solved.slip, layout.section(), layout.fill),
        *_in_full(design, layout, solved, wide=False),
        centre_table(centres),
        circle_working(design, solved),
    ]


def _as_checked(layout: Layout, at: StageAssessment, selection: Selection) -> Layout:
    """With the columns as that surface's check has them, in its family, and the user's limits."""
    checked: Mechanism | None = at.mechanisms[bool(selection.polyline and at.mechanisms[1:])]
    if selection.polyline == "base":
        checked = at.sliding
    elif selection.toe or selection.face:
        checked = at.face if selection.face else at.toe
    if checked and checked.layout:
        layout = replace(checked.layout, deep=layout.deep, face=layout.face)
    if selection.toe or selection.face or selection.polyline == "base":
        return layout
    if selection.polyline:
        found = deep_polylines(layout, "spencer")
    else:
        found = checked_circles(layout, "bishop")
    if isinstance(found, Search) and not is_deep(layout, found.critical):
        return layout.under_crest()
    return layout


def _in_full(design: Design, layout: Layout, solved: Inspection, *, wide: bool) -> list[Block]:
    return [
        slice_chart(design, layout.section(), solved, wide=wide, standing=layout.fill),
        *([reinforcement_table(solved)] if solved.sheets else []),
        *([row_table("Rows on this surface", solved.rows, folded=True)] if solved.rows else []),
        slice_table(solved),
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
            "about ({:g}, {:g}) m".format(*selection.centre) if selection.centre else "in the face"
        )
        raise AnalysisError(f"No circle {where} has a factor of safety.")
    return inspect(layout.section(), circle, selection.method, layout.slices)
