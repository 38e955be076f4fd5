"""Stability: the first screen's drawing, the detailed view and its summary."""

from collections.abc import Iterator
from dataclasses import replace

from dashboard.content.blocks import Block, Chart, Heading, Note, Table
from dashboard.design.programme.charts import safety_chart
from dashboard.methods.stability.explorer import Selection, explored
from dashboard.methods.stability.mechanisms import (
    governing_chart,
    jump_note,
    mechanism_table,
    row_table,
    stage_chart,
)
from dashboard.methods.stability.situations import situation_table, tiles
from dashboard.methods.stability.tables import (
    force_table,
    method_notes,
    method_table,
    stage_title,
    variant_table,
)
from engine.analysis import analyse
from engine.checks import Check
from engine.checks.stability import stability_checks
from engine.checks.walls import wall_checks
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.methods.stability import Assessment, assess
from engine.methods.stability.embankment.caveat import column_caveat
from engine.methods.stability.embankment.situations import at_once
from engine.methods.stability.embankment.stage import Stage, stages
from engine.methods.stability.embankment.working import ground_working, stage_workings
from engine.methods.stability.mechanisms.assessment import (
    StageAssessment,
    assess_stage,
    design_stages,
    model_status,
)
from engine.methods.stability.mechanisms.basis import describe_stage
from engine.methods.stability.mechanisms.outer_row import outer_row
from engine.methods.stability.mechanisms.walls import wall_block
from engine.methods.stability.mechanisms.working import (
    mechanism_working,
    mechanism_workings,
    wall_working,
)
from engine.notation.working import Working

__all__ = ["Selection", "blocks", "overview", "stage_choices", "summary"]

_MOST_LIFTS = 3


def overview(design: Design) -> Chart:
    """The section with the mechanism that governs each stage, and the slide in the face."""
    return governing_chart(design, _assessed(design))


def summary(design: Design, degree: float | None) -> list[Block]:
    """Each situation, each mechanism's factors, then each method's with the columns sheared."""
    assessed = _assessed(design)
    return [
        situation_table(design, assessed, _checks(design, assessed)),
        mechanism_table(design, _tabled(design, degree, assessed.worst.stage)),
        Note(model_status(design)),
        *_sheared(design, degree),
    ]


def blocks(design: Design, degree: float | None, selection: Selection | None = None) -> list[Block]:
    """Everything about stability. Raises AnalysisError if Bishop finds no deep circle."""
    selection, assessed = selection or Selection(checked=True), _assessed(design)
    offered = stage_choices(design, degree)
    stage = next((each for each in offered if each.key == selection.stage), assessed.worst.stage)
    found, checks, row = assess_stage(design, stage), _checks(design, assessed), outer_row(design)
    *surface, working = explored(design, stage, selection)
    first, columns = found.governing, design.has_columns
    return [
        *tiles(assessed, checks),
        *(Note(w, "warning") for w in assessed.warnings if not row or w != row.explanation),
        *_no_such_stage(selection, found),
        *([situation_table(design, assessed, checks)] if assessed.stages[2:] else []),
        *([] if at_once(design) else [replace(safety_chart(analyse(design)), wide=True)]),
        Heading(f"What governs: {stage_title(stage).lower()}"),
        Note(describe_stage(design, stage)),
        stage_chart(design, found),
        mechanism_table(design, _tabled(design, degree, stage)),
        *([row_table("Rows in the governing mechanism", first.rows)] if first.rows else []),
        Note(model_status(design)),
        *jump_note(design, found),
        *_wall_table(design),
        *surface,
        working,
        Heading("The working of each mechanism"),
        *stage_workings(design, stage),
        *mechanism_workings(design, found),
        *_other_workings(design, assessed, found, checks),
        *([wall_working(design, wall_block(design, stage))] if _has_walls(design) else []),
        Heading(f"Circles{' that shear the columns,' if columns else ''} by each method"),
        *_sheared(design, degree),
        variant_table(design, stages(degree)),
        force_table(design, stages(degree)),
        *([ground_working(design, stage)] if columns else []),
    ]


def stage_choices(design: Design, degree: float | None) -> list[Stage]:
    """Those that can be shown in full: any lifts, and then the finished embankment."""
    checked = design_stages(design)
    return list(dict.fromkeys((*(s for s in checked if s.lift), *stages(degree), *checked)))


def _assessed(design: Design) -> Assessment:
    found = assess(design)
    assert not isinstance(found, NotApplicable)
    return found


def _checks(design: Design, assessed: Assessment) -> dict[str, Check]:
    return {check.key: check for check in stability_checks(design, assessed)}


def _tabled(design: Design, degree: float | None, shown: Stage) -> list[StageAssessment]:
    """Of many lifts, only that which is shown has a column."""
    offered = stage_choices(design, degree)
    few = sum(bool(stage.lift) for stage in offered) <= _MOST_LIFTS
    return [assess_stage(design, s) for s in offered if few or not s.lift or s == shown]


def _other_workings(
    design: Design, assessed: Assessment, shown: StageAssessment, checks: dict[str, Check]
) -> Iterator[Working]:
    """Of what decides a check at another stage, and of each mechanism that this one lacks."""
    seen, deciding = {each.key for each in shown.every}, {c.resistance for c in checks.values()}
    deciding -= {each.factor_of_safety for each in shown.every}
    for at in assessed.stages:
        for each in at.every:
            if each.key not in seen or each.factor_of_safety in deciding:
                seen.add(each.key)
                deciding.discard(each.factor_of_safety)
                if working := mechanism_working(design, at.stage, each):
                    yield working


def _sheared(design: Design, degree: float | None) -> list[Block]:
    every = stages(degree)
    return [method_table(design, every), *method_notes(design, every), Note(column_caveat(design))]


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
        yield Note("Set consolidation.time to see the strength gained by then.", "warning")
    elif (selection.stage or "").endswith("flooded") and not shown.stage.flooded:
        yield Note("Set stability.flood_depth to see the embankment in a flood.", "warning")
