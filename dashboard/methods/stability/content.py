"""Stability: the first screen's drawing, the detailed view and its summary."""

from collections.abc import Iterator

from dashboard.content.blocks import Block, Chart, Heading, Note, Table, Tile
from dashboard.methods.stability.explorer import Selection, explored
from dashboard.methods.stability.mechanisms import (
    SHORT,
    governing_chart,
    jump_note,
    mechanism_table,
    row_table,
    stage_chart,
)
from dashboard.methods.stability.tables import (
    force_table,
    method_notes,
    method_table,
    stage_title,
    variant_table,
)
from engine.checks.stability import stability_checks
from engine.checks.walls import wall_checks
from engine.design import Design
from engine.errors import NotApplicable
from engine.stability import Assessment, assess
from engine.stability.embankment.stage import Stage, stages
from engine.stability.embankment.working import ground_working
from engine.stability.mechanisms.assessment import (
    StageAssessment,
    assess_stage,
    design_stages,
    model_status,
)
from engine.stability.mechanisms.outer_row import outer_row
from engine.stability.mechanisms.walls import wall_block
from engine.stability.mechanisms.working import mechanism_workings, wall_working
from engine.stability.quick import column_caveat

__all__ = ["Selection", "blocks", "overview", "summary"]


def overview(design: Design) -> Chart:
    """The section with the mechanism that governs each stage, and the slide in the face."""
    return governing_chart(design, _assessed(design))


def summary(design: Design, degree: float | None) -> list[Block]:
    """Each mechanism's factors, then each method's with the columns sheared."""
    found = [assess_stage(design, stage) for stage in _stages(design, degree)]
    return [mechanism_table(design, found), Note(model_status(design)), *_sheared(design, degree)]


def blocks(design: Design, degree: float | None, selection: Selection | None = None) -> list[Block]:
    """Everything about stability. Raises AnalysisError if Bishop finds no deep circle."""
    selection, assessed = selection or Selection(checked=True), _assessed(design)
    every = [assess_stage(design, stage) for stage in _stages(design, degree)]
    found = next((each for each in every if each.stage.key == selection.stage), assessed.worst)
    stage, first, row = found.stage, found.governing, outer_row(design)
    *surface, working = explored(design, stage, selection)
    return [
        *_tiles(design, assessed),
        *(Note(w, "warning") for w in assessed.warnings if not row or w != row.explanation),
        *_no_such_stage(selection, found),
        Heading(f"What governs: {stage_title(stage).lower()}"),
        stage_chart(design, found),
        mechanism_table(design, every),
        *([row_table("Rows in the governing mechanism", first.rows)] if first.rows else []),
        Note(model_status(design)),
        *jump_note(design, found),
        *_wall_table(design),
        *surface,
        working,
        *mechanism_workings(design, found),
        *([wall_working(design, wall_block(design, stage))] if _has_walls(design) else []),
        Heading("Circles that shear the columns, by each method"),
        *_sheared(design, degree),
        variant_table(design, stages(degree)),
        force_table(design, stages(degree)),
        ground_working(design, stage),
    ]


def _assessed(design: Design) -> Assessment:
    found = assess(design)
    assert not isinstance(found, NotApplicable)
    return found


def _stages(design: Design, degree: float | None) -> list[Stage]:
    return list(dict.fromkeys((*stages(degree), *design_stages(design))))


def _sheared(design: Design, degree: float | None) -> list[Block]:
    every = stages(degree)
    return [method_table(design, every), *method_notes(design, every), Note(column_caveat(design))]


def _tiles(design: Design, assessed: Assessment) -> Iterator[Tile]:
    """One for each check that is a factor of safety."""
    found = [*(each.governing for each in assessed.stages), assessed.sliding, assessed.face]
    for check, each in zip(stability_checks(design, assessed), found, strict=False):
        if each:
            label = check.name.removeprefix("Deep slip, ").capitalize()
            detail = f"{SHORT.get(each.key, each.key).capitalize()}; {check.demand:g} required"
            factor = each.factor_of_safety
            digits = 3 if abs(factor - (check.demand or 0)) < 0.005 else 2
            yield Tile(label, f"F = {factor:.{digits}f}", detail, check.verdict)


def _has_walls(design: Design) -> bool:
    return design.walls.apply_to(design.columns)


def _wall_table(design: Design) -> Iterator[Table]:
    if _has_walls(design):
        diameter, walls = design.columns.diameter, design.walls
        yield Table(
            "Shear walls",
            ["Check", "Demand", "Limit", "Unit", "Verdict", "Source"],
            [
                [c.name.removeprefix("Shear walls: ").capitalize(), c.demand, c.resistance, c.unit,
                 c.verdict, c.note]
                for c in wall_checks(design)
            ],
            caption=f"The walls stand {walls.spacing(diameter):.2f} m apart, and their columns "
            f"{walls.pitch(diameter):.2f} m.",
        )  # fmt: skip


def _no_such_stage(selection: Selection, shown: StageAssessment) -> Iterator[Note]:
    if selection.stage == "partly_consolidated" != shown.stage.key:
        yield Note("Set the time since loading to see the strength gained by then.", "warning")
    elif (selection.stage or "").endswith("flooded") and not shown.stage.flooded:
        yield Note("Set stability.flood_depth to see the embankment in a flood.", "warning")
