"""The column from head to toe, and settlement with and without the columns."""

from dataclasses import replace

from dashboard.content.blocks import Block, Cell, Table, Tile
from dashboard.content.common import warning_notes
from dashboard.content.precision import rounded
from dashboard.methods.settlement.charts import against_depth, in_time, is_treated
from engine.analysis import Analysis, chosen_degree
from engine.checks.settlement import checked_settlement
from engine.design import Design
from engine.design.staging import has_preload, stage_names
from engine.methods.settlement import Settlement
from engine.methods.settlement.explain import explain_drains, explain_settlement, explain_stone
from engine.methods.settlement.unknowns import cautious_values
from engine.methods.transfer.explain import explain_capacity, explain_transfer
from engine.soil import column_capacity

__all__ = ["blocks", "summary"]


def summary(analysis: Analysis) -> list[Block]:
    """The tables, with the wide ones on their sides to fit a terminal."""
    turned: list[Block] = [*_stages(analysis)]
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
        in_time(analysis),
        _settlements(analysis),
        *_stages(analysis),
        *against_depth(analysis),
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
    design, options = analysis.design, analysis.design.consolidation
    result = checked_settlement(design, analysis.settlement)
    bare = f"{_mm(result.without_columns().lifetime)} untreated"
    causes = {"creep": result.creep, "the surcharge": result.by_surcharge}
    less = [f"{_mm(part)} less without {name}" for name, part in causes.items() if part >= 5e-4]
    tiles = [
        Tile("Settlement", _mm(result.lifetime), bare if is_treated(design) else "with creep"),
        Tile("At the handover", _mm(result.at_handover), f"on day {options.handover:g}"),
        Tile(
            "Residual settlement", _mm(result.residual), ", or ".join(less) or "after the handover"
        ),
    ]
    if state := analysis.settlement.aged:
        cell = analysis.settlement
        force = f"{rounded(cell.greatest_force, '(kN)')} kN"
        tiles.append(Tile("Sag between heads", _mm(cell.greatest_sag), "the greatest at any time"))
        tiles.append(Tile("Greatest force", force, f"neutral plane at {state.neutral_depth:.1f} m"))
    elif design.has_columns:
        improvement = f"{analysis.settlement.improvement:.2f}"
        tiles.append(Tile("Improvement factor", improvement, "of consolidation alone"))
    if (toe := result.toe_movement) is not None:
        tiles.append(Tile("Toe movement", _mm(toe), "outwards; a guide only, from memory"))
    if (degree := chosen_degree(design)) is not None:
        when = "as given" if options.degree is not None else f"on day {options.time or 0:g}"
        tiles.append(Tile("Degree of consolidation", f"{degree:.0%}", when))
    return tiles


def _settlements(analysis: Analysis) -> Table:
    """A row for the design as it is given, for its cautious twin and for untreated ground."""
    design, unknowns = analysis.design, cautious_values(analysis.design)
    result = checked_settlement(design, analysis.settlement)
    cases = {"As given": result}
    if unknowns:
        cases["With cautious values"] = checked_settlement(design.replace(unknowns))
    if is_treated(design):
        cases["Untreated"] = result.without_columns()
    figures = {name: _figures(design, each) for name, each in cases.items()}
    rows: list[tuple[Cell, ...]] = [(name, *own.values()) for name, own in figures.items()]
    caption = (
        f"The residual runs from day {design.consolidation.handover:g} to day "
        f"{result.profile.end_of_life:.0f}. What it would lose without creep and without the "
        "surcharge overlap, since the surcharge also causes creep. Degrees and times are of "
        "consolidation under the fill alone, and times count from day 0."
    )
    if has_preload(design):
        caption += " The settlement by consolidation leaves out what the preload adds for good."
    if unknowns:
        values = ", ".join(f"{key} = {value:g}" for key, value in unknowns.items())
        caption += f" The cautious values are from memory, for what is not given: {values}."
    place = "under the centre line" if result is analysis.settlement else "of the untreated crest"
    return Table(f"Settlement {place}", ("", *figures["As given"]), rows, caption)


def _figures(design: Design, result: Settlement) -> dict[str, float]:
    lengths = {
        "Settlement": result.lifetime,
        "By consolidation": result.total,
        **({"Below the toes": result.below_toes} if not design.reaches_base else {}),
        "At the handover": result.at_handover,
        "Residual": result.residual,
        "Less without creep": result.creep,
        "Less without the surcharge": result.by_surcharge,
    }
    return {f"{name} (mm)": 1000 * length for name, length in lengths.items()} | {
        "Degree at the handover (%)": 100 * result.degree(design.consolidation.handover),
        "Time to 50% (days)": result.treated.time_to(0.5),
        "Time to 90% (days)": result.treated.time_to(0.9),
    }


def _stages(analysis: Analysis) -> list[Table]:
    design = analysis.design
    if not design.stages:
        return []
    run = checked_settlement(design, analysis.settlement).history
    headings = ("", "Start (days)", "End (days)", "Fill height (m)", "Settlement by then (mm)")
    named = zip(stage_names(design), design.programme.ramps, strict=True)
    rows: list[tuple[Cell, ...]] = [(n, *ramp, 1000 * float(run.at(ramp.end))) for n, ramp in named]
    day, height = design.consolidation.handover, design.embankment.height
    rows.append(("Handover", None, day, height, 1000 * run.at_handover))
    return [Table("Stages of filling", headings, rows)]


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
    least = "at least " if capacity.source == "lower_bound" else ""
    caption = f"Its capacity is {least}{capacity.ultimate:.0f} kN."
    return [Table("One column", headings, rows, caption)]
