"""The column from head to toe, and settlement with and without the columns."""

from dashboard.content.blocks import Block, Cell, Table, Tile
from dashboard.content.common import warning_notes
from dashboard.content.precision import rounded
from dashboard.methods.settlement.charts import against_depth, in_time
from engine.analysis import Analysis, chosen_degree
from engine.settlement.explain import explain_settlement, explain_stone
from engine.soil import column_capacity
from engine.transfer.explain import explain_capacity, explain_transfer

__all__ = ["blocks", "summary"]


def summary(analysis: Analysis) -> list[Block]:
    return [_settlements(analysis), *_column(analysis)]


def blocks(analysis: Analysis) -> list[Block]:
    design, result = analysis.design, analysis.settlement
    state = result.transfer
    return [
        *_tiles(analysis),
        *warning_notes(w.message for w in analysis.warnings_on("Settlement")),
        *against_depth(analysis),
        in_time(analysis),
        *summary(analysis),
        explain_transfer(state) if state else explain_stone(design, result.profile),
        *([explain_capacity(design)] if state or not design.reaches_base else []),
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
    if state := result.transfer:
        force = f"{rounded(state.max_force, '(kN)')} kN"
        tiles.append(Tile("Sag between heads", _mm(state.differential), "when consolidation ends"))
        tiles.append(Tile("Greatest force", force, f"at {state.neutral_depth:.1f} m depth"))
    else:
        tiles.append(
            Tile("Improvement factor", f"{result.improvement:.2f}", "untreated over treated")
        )
    if (degree := chosen_degree(analysis.design)) is not None:
        when = "as given" if options.degree is not None else f"on day {options.time or 0:g}"
        tiles.append(Tile("Degree of consolidation", f"{degree:.0%}", when))
    return tiles


def _settlements(analysis: Analysis) -> Table:
    result, handover = analysis.settlement, analysis.design.consolidation.handover
    both = (result, result.without_columns())
    rows: list[tuple[Cell, ...]] = [
        ("Settlement, with all creep (mm)", *(1000 * each.lifetime for each in both)),
        ("By consolidation (mm)", *(1000 * each.total for each in both)),
        ("Of that, below the toes (mm)", *(1000 * each.below_toes for each in both)),
        (f"Residual, after day {handover:g} (mm)", *(1000 * each.residual for each in both)),
        ("Of that, creep (mm)", *(1000 * each.creep for each in both)),
        ("Time to 50% (days)", *(each.treated.time_to(0.5) for each in both)),
        ("Time to 90% (days)", *(each.treated.time_to(0.9) for each in both)),
    ]
    headings = ("", "With columns", "Untreated")
    return Table("Settlement under the centre line", headings, rows, wide=False)


def _column(analysis: Analysis) -> list[Table]:
    if (state := analysis.settlement.transfer) is None:
        return []
    capacity = column_capacity(analysis.design)
    known = capacity.source != "lower_bound"
    rows: list[tuple[Cell, ...]] = [
        ("Settlement of the head", 1000 * state.column_head, "mm"),
        ("Sag between heads", 1000 * state.differential, "mm"),
        ("Force on the head", state.head_force, "kN"),
        ("Drag", state.drag, "kN"),
        ("Greatest force", state.max_force, "kN"),
        ("Depth of the neutral plane", state.neutral_depth, "m"),
        ("Force at the toe", state.toe_force, "kN"),
        ("Capacity" if known else "Capacity, without the firm base", capacity.ultimate, "kN"),
    ]
    return [Table("One column", ("Quantity", "Value", "Unit"), rows, wide=False)]
