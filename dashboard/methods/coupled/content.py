"""What a finite element run shows, apart from its contours."""

from dashboard.content.blocks import Block, Heading, Note, Table, Tile
from dashboard.content.common import warning_notes
from dashboard.methods.coupled import charts, safety
from dashboard.methods.coupled.beside import beside_design
from engine.design import Design
from engine.methods.coupled import CoupledInput, CoupledResult, CoupledStage
from engine.methods.coupled.results.working import model_working, safety_working
from engine.notation.working import figure

__all__ = [
    "THIS_LENGTH",
    "before_run",
    "blocks",
    "headline",
    "stage_caption",
    "stage_table",
    "summary",
]

THIS_LENGTH = Heading("The design's own column length")


def before_run(given: CoupledInput) -> list[Block]:
    """What a run would do, and what it would assume."""
    text = (
        "A plane-strain analysis after Borges (2024): the fill is placed in lifts on critical "
        "state ground with any columns as walls, and the ground consolidates to the end. "
        f"This mesh has about {round(given.layout().unknowns, -2):,} unknowns; "
        "10,000 take about ten seconds."
    )
    notes = Note(text), _left_out(given), *warning_notes(given.warnings)
    return [*notes, _parameters(given), model_working(given)]


def headline(result: CoupledResult, design: Design | None = None) -> list[Block]:
    """The main figures and the warnings, with the settlement of the `design` that was run."""
    where = "between the first columns" if result.input.section.axes else "on the centre line"
    built, settled = result.end_of_construction, result.end_of_consolidation
    return [
        Tile(
            "Final settlement",
            _millimetres(settled.max_settlement),
            f"{_millimetres(built.max_settlement)} at the end of construction",
        ),
        *(_staged(result) if result.input.ramps else _unstaged(result)),
        Tile("90% of settlement", f"day {result.time_to(0.9):,.0f}", where),
        *warning_notes(result.warnings),
        *([] if design is None else beside_design(result, design)),
        _left_out(result.input),
    ]


def _unstaged(result: CoupledResult) -> list[Tile]:
    built, settled = result.end_of_construction, result.end_of_consolidation
    pressure = f"{figure(built.max_excess_pore_pressure, 3)} kPa"
    later = f"when built; {settled.factor_of_safety:.2f} after consolidation"
    return [
        Tile("Excess pore pressure", pressure, "greatest at the end of construction"),
        Tile("Factor of safety", f"{built.factor_of_safety:.2f}", later),
    ]


def _staged(result: CoupledResult) -> list[Tile]:
    """The worst of all the stages."""
    wettest = max(result.stages, key=lambda stage: stage.max_excess_pore_pressure)
    weakest = min(result.stages, key=lambda stage: stage.factor_of_safety)
    pressure = f"{figure(wettest.max_excess_pore_pressure, 3)} kPa"
    return [
        Tile("Greatest excess pore pressure", pressure, charts.stage_name(wettest)),
        Tile(
            "Least factor of safety", f"{weakest.factor_of_safety:.2f}", charts.stage_name(weakest)
        ),
    ]


def _left_out(given: CoupledInput) -> Note:
    return Note(f"These elements leave out: {'; '.join(given.left_out)}.")


def blocks(
    result: CoupledResult, design: Design, chosen: CoupledStage | None = None
) -> list[Block]:
    """The charts and tables of the two end stages, and of another if one is `chosen`.

    `design` is the one that was run; its limit equilibrium circles are shown for comparison.
    """
    ends = [result.end_of_construction, result.end_of_consolidation]
    stages = ends if chosen is None or chosen in ends else [*ends, chosen]
    curves = charts.curves(result, stages)
    return [
        Heading("Movement"),
        charts.base_settlement(curves),
        charts.toe_movement(curves),
        charts.settlement_in_time(result),
        charts.pressure_in_time(result),
        Heading("Load transfer"),
        charts.base_stress(result, curves),
        *([charts.concentration(curves)] if result.input.section.axes else []),
        *charts.tension(result, curves),
        Heading("Stability"),
        *safety.beside_limit_equilibrium(result, design, curves),
        safety.sums(stages),
        *safety.cuts(stages),
        Heading("The model"),
        _parameters(result.input),
        model_working(result.input),
        safety_working(result.input, chosen or ends[0]),
    ]


def summary(result: CoupledResult, design: Design | None = None) -> list[Block]:
    """The words and tables, for a terminal."""
    ends = [result.end_of_construction, result.end_of_consolidation]
    tables = [stage_table(result), safety.sums(ends), *safety.cuts(ends)]
    tables += [_columns(result)] if result.input.section.axes else []
    return [*headline(result, design), *tables, _parameters(result.input)]


def _millimetres(length: float) -> str:
    return f"{figure(1000 * length, 3)} mm"


def stage_caption(stage: CoupledStage) -> str:
    return (
        f"At this stage the base has settled {_millimetres(stage.max_settlement)}, and the dashed "
        f"circle has F = {stage.factor_of_safety:.2f}."
    )


def stage_table(result: CoupledResult) -> Table:
    headings = ("Stage", "Day", "Fill (m)", "Settlement (mm)", "Toe (mm)", "Excess u (kPa)", "F")
    rows = [
        (
            stage.label,
            stage.time,
            stage.height,
            1000 * stage.max_settlement,
            1000 * stage.max_toe_movement,
            round(stage.max_excess_pore_pressure, 2),
            stage.factor_of_safety,
        )
        for stage in result.stages
    ]
    size = f"{len(result.mesh.elements):,} triangles and {result.unknowns:,} unknowns"
    return Table("Stages", headings, rows, f"Greatest values, from {size}.")


def _columns(result: CoupledResult) -> Table:
    pairs = zip(
        result.end_of_construction.columns, result.end_of_consolidation.columns, strict=True
    )
    headings = ("Column", "x (m)", "Ratio, built", "Ratio, final", "Head (kPa)", "Soil (kPa)")
    rows = [
        (number, built.x, built.ratio, final.ratio, final.column_stress, final.soil_stress)
        for number, (built, final) in enumerate(pairs, start=1)
    ]
    return Table("Stress concentration", headings, rows, "Stresses are after consolidation.")


def _parameters(given: CoupledInput) -> Table:
    rows = [
        (
            p.material,
            f"{p.symbol} ({p.unit})" if p.unit else p.symbol,
            p.value,
            f"Estimate: {p.relation}" if p.relation else "From the design",
        )
        for p in given.parameters
    ]
    caption = "An estimate stands in for a test result. Enter measured values where you have them."
    return Table(
        "Critical state parameters", ("Material", "Constant", "Value", "Origin"), rows, caption
    )
