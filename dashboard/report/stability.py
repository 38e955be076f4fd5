"""The checks of stability, each with the mechanism that decides it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dashboard.content.blocks import Block, Chart, Heading, Line, Note, Table
from dashboard.content.palette import BLUE, VERMILION
from dashboard.content.reader import told
from dashboard.methods.stability.circle import slice_table
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE, Drawing
from dashboard.methods.stability.marks import details, outline, row_marks
from dashboard.methods.stability.mechanisms import jump_note, mechanism_table, row_table
from dashboard.methods.stability.situations import situation_table
from dashboard.report.governing import Outcome, as_checked, clipped, opening, worst_of_each
from engine.analysis import WITH_GEOSYNTHETIC, Analysis
from engine.checks import Check
from engine.checks.check import severity
from engine.design import Design
from engine.methods.stability import Assessment, Mechanism
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.embankment.working import ground_working, stage_workings
from engine.methods.stability.mechanisms.assessment import (
    StageAssessment,
    design_stages,
    model_status,
)
from engine.methods.stability.mechanisms.basis import describe_stage
from engine.methods.stability.mechanisms.walls import wall_block
from engine.methods.stability.mechanisms.working import (
    mechanism_working,
    row_working,
    sliced,
    wall_working,
)

__all__ = ["blocks", "critical_slips", "slice_tables"]

_WALLS = "shear_walls"
_SLICES = (
    "Of the deep slips that are cut into slices, the least safe has its table of them here. The "
    "appendix and the workbook have that of every slip that is checked."
)
_STONE = (
    " Stone has no cohesion: the friction from the stress that is concentrated on it is listed "
    "under c, and a drained soil's c loses the friction from the stress that it sheds."
)


def blocks(analysis: Analysis, checks: Sequence[Check]) -> Iterator[Block]:
    basis = as_checked(analysis)
    design, result = basis.design, basis.mechanisms
    slips = worst_of_each((c for c in checks if not c.key.startswith(_WALLS)), _kind)
    if isinstance(result, Assessment):
        by_key = {check.key: check for check in checks}
        deciding = {found[0].stage for check in slips if (found := _decided_by(basis, check))}
        shown = [at for at in result.stages if at.stage in deciding or not at.stage.lift]
        yield situation_table(design, result, by_key)
        yield mechanism_table(design, sorted(shown, key=lambda at: not at.stage.lift))
        yield from map(Note, filter(None, [model_status(design)]))
        yield from jump_note(design, result.worst)
        yield Note(_SLICES)
    walls = [check for check in checks if check.key.startswith(_WALLS)]
    walls_govern = bool(walls) and max(checks, key=severity) in walls
    if walls_govern:
        yield from _walls(design, walls)
    given: list[Block] = []
    sliced_yet = False
    for check in slips:
        yield from opening(check)
        for block in _slip(as_checked(analysis, check), check):
            if block not in given:
                yield block
            given += [] if isinstance(block, Chart) else [block]
        if check.key.startswith("deep") and not sliced_yet:
            for table in slice_tables(analysis, [check]):
                sliced_yet = True
                yield table
    if walls and not walls_govern:
        yield from _walls(design, walls)


def slice_tables(analysis: Analysis, checks: Sequence[Check]) -> Iterator[Table]:
    """Of those of the checks that a slip surface decides."""
    for check in checks:
        found = _decided_by(as_checked(analysis, check), check)
        if found and (solved := sliced(found[1])):
            table = slice_table(solved)
            stone = _STONE if analysis.design.columns.kind == "stone" else ""
            yield replace(
                table, title=f"Slices: {check.title.lower()}", caption=table.caption + stone
            )


def critical_slips(analysis: Analysis) -> Iterator[Chart]:
    """The worst deep slip, and a shallow one if that is worse still."""
    slips = worst_of_each(c for c in analysis.checks if c.topic == "stability" and not c.unit)
    deep = [check for check in slips if check.key.startswith("deep")]
    for check in dict.fromkeys([*deep[:1], *slips[:1]]):
        basis = as_checked(analysis, check)
        if found := _decided_by(basis, check):
            chart = _chart(basis.design, check, found[0].stage, found[1])
            yield replace(chart, title=check.title, caption=told(check))


def _kind(check: Check) -> str:
    """Lifts are of one kind, and the table of situations has the others."""
    return "lift" if check.key.startswith("deep_slip_lift") else check.key


def _decided_by(analysis: Analysis, check: Check) -> tuple[StageAssessment, Mechanism] | None:
    if not isinstance(result := analysis.mechanisms, Assessment):
        return None
    key = check.key.removesuffix(WITH_GEOSYNTHETIC)
    for at in result.stages:
        candidates = {
            f"deep_slip_{at.stage.key}": at.governing,
            "face_and_toe": at.toe,
            "sliding_at_the_base": at.sliding,
            "face_slide": at.face,
        }
        if (found := candidates.get(key)) and found.factor_of_safety == check.resistance:
            return at, found
    return None


def _slip(analysis: Analysis, check: Check) -> Iterator[Block]:
    if not (decided := _decided_by(analysis, check)):
        return
    design, (at, found) = analysis.design, decided
    yield _chart(design, check, at.stage, found)
    if working := mechanism_working(design, at.stage, found):
        yield working
    if found.rows:
        yield row_table(f"Rows of columns: {check.title.lower()}", found.rows)
    if found is not at.governing:
        return
    yield from stage_workings(design, at.stage)
    if found.rows and found.key == "bending":
        yield row_working(design, at.stage, found)
    elif design.columns.kind == "stone":
        yield ground_working(design, at.stage)


def _chart(design: Design, check: Check, stage: Stage, found: Mechanism) -> Chart:
    points, colour = outline(design, found), VERMILION if check.verdict == "fail" else BLUE
    x, y = zip(*points, strict=True)
    slip = Line(f"{found.title}: F = {found.factor_of_safety:.2f}", x, y, colour, width=3)
    sheared, fill = design.columns.kind == "stone", Fill.at(design, stage)
    drawing = Drawing.holding(design, points, sheared, stage.flooded, fill)
    if not check.key.startswith("deep"):
        depth = max(-1.5 * min(y), 0.6 * design.embankment.height)
        drawing = replace(drawing, depth=min(drawing.depth, depth))
    return Chart(
        f"{found.title}, {stage.title.lower()}",
        X_TITLE,
        Y_TITLE,
        lines=[*drawing.lines(), *details(design, found, colour), slip],
        points=list(row_marks(found.rows)),
        shapes=clipped(drawing),
        labels=drawing.labels(),
        caption=f"{stage.title}. {describe_stage(design, stage)}",
        to_scale=True,
        wide=True,
    )


def _walls(design: Design, checks: Sequence[Check]) -> Iterator[Block]:
    """The working of each stage at which one of their checks is at its worst."""
    walls, diameter = design.walls, design.columns.diameter
    yield Heading("Shear walls")
    yield from (Outcome(told(c), verdict=c.verdict) for c in worst_of_each(checks))
    yield Note(
        f"The walls stand {walls.spacing(diameter):.2f} m apart along the embankment, and run from "
        f"the crest's edge to the toe. Their columns are {walls.pitch(diameter):.2f} m apart."
    )
    for stage in design_stages(design):
        if any(f", {stage.title.lower()}, with" in check.note for check in checks):
            yield wall_working(design, wall_block(design, stage))
