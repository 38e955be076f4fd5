"""The column from head to toe, and settlement with and without the columns."""

from dataclasses import replace

from dashboard.content.blocks import Block, Cell, Table, Tile
from dashboard.content.common import warning_notes
from dashboard.content.precision import rounded
from dashboard.methods.settlement.charts import against_depth, in_time
from engine.analysis import Analysis, chosen_degree
from engine.settlement.explain import explain_drains, explain_settlement, explain_stone
from engine.soil import column_capacity
from engine.transfer.explain import explain_capacity, explain_transfer

__all__ = ["blocks", "summary"]


def summary(analysis: Analysis) -> list[Block]:
    """The tables on their sides, to fit a terminal."""
    turned: list[Block] = []
    for table in (_settlements(analysis), *_column(analysis)):
        names, *rows = zip(table.headings, *table.rows, strict=True)
        turned.append(replace(table, headings=[str(name) for name in names], rows=rows))
    return turned


def blocks(analysis: Analysis) -> list[Block]:
    design, result = analysis.design, analysis.settlement
    state = result.transfer
    return [
        *_tiles(analysis),
        *warning_notes(w.message for w in analysis.warnings_on("Settlement")),
        *against_depth(analysis),
        in_time(analysis),
        _settlements(analysis),
        *_column(analysis),
        *([explain_transfer(state)] if state else []),
        *([explain_stone(design, result.profile)] if result.stone else []),
        *([explain_capacity(design)] if state or not design.reaches_base else []),
        *(explain_drains(result.profile, well) for well in result.profile.wells),
        explain_settlement(result),
    ]


def _mm(metres: float) -> str:
    return f"{rounded(1000 * metres, '(mm)')} mm"


def _tiles(analysis: Analysis) -> list[Tile]:
    result, options = analysis.settlement, analysis.design.consolidation
    untreated = _mm(result.without_columns().lifetime)
    tiles = [
        Tile("Settlement", _mm(result.lifetime), f"{untreated} without columns"),
        Tile("Residual settlement", _mm(result.residual), f"after day {options.handover:g}"),
    ]
    if state := result.aged:
        force = f"{rounded(state.max_force, '(kN)')} kN"
        tiles.append(Tile("Sag between heads", _mm(state.differential), "in the long term"))
        tiles.append(Tile("Greatest force", force, f"at {state.neutral_depth:.1f} m depth"))
    else:
        tiles.append(
            Tile("Improvement factor", f"{result.improvement:.2f}", "of consolidation alone")
        )
    if (degree := chosen_degree(analysis.design)) is not None:
        when = "as given" if options.degree is not None else f"on day {options.time or 0:g}"
        tiles.append(Tile("Degree of consolidation", f"{degree:.0%}", when))
    return tiles


def _settlements(analysis: Analysis) -> Table:
    result, handover = analysis.settlement, analysis.design.consolidation.handover
    headings = (
        "",
        "Settlement (mm)",
        "By consolidation (mm)",
        "Below the toes (mm)",
        "Residual (mm)",
        "Residual creep (mm)",
        "Time to 50% (days)",
        "Time to 90% (days)",
    )
    rows: list[tuple[Cell, ...]] = [
        (
            name,
            *(1000 * m for m in (s.lifetime, s.total, s.below_toes, s.residual, s.creep)),
            *(s.treated.time_to(degree) for degree in (0.5, 0.9)),
        )
        for name, s in (("With columns", result), ("Untreated", result.without_columns()))
    ]
    caption = (
        f"Residual is after day {handover:g}. Creep is counted to day "
        f"{result.profile.end_of_life:.0f}; the times are of consolidation alone."
    )
    return Table("Settlement under the centre line", headings, rows, caption)


def _column(analysis: Analysis) -> list[Table]:
    result = analysis.settlement
    if result.transfer is None:
        return []
    states = {"When consolidation ends": result.transfer}
    if result.aged and result.aged is not result.transfer:
        states["After the soil beside it creeps"] = result.aged
    headings = (
        "",
        "Head settlement (mm)",
        "Sag between heads (mm)",
        "Force on the head (kN)",
        "Drag (kN)",
        "Greatest force (kN)",
        "Neutral plane (m)",
        "Force at the toe (kN)",
    )
    rows: list[tuple[Cell, ...]] = [
        (
            *(name, 1000 * s.column_head, 1000 * s.differential),
            *(s.head_force, s.drag, s.max_force, s.neutral_depth, s.toe_force),
        )
        for name, s in states.items()
    ]
    capacity = column_capacity(analysis.design)
    least = "at least " * (capacity.source == "lower_bound")
    caption = f"Its capacity is {least}{capacity.ultimate:.0f} kN."
    return [Table("One column", headings, rows, caption)]
