"""Every method's settlement, stress ratio and tension in one table, with the design values."""

from collections.abc import Iterator

from dashboard.content.blocks import Cell, Table
from dashboard.content.palette import METHODS, MUTED
from dashboard.methods.guidelines.content import applicable
from engine.analysis import Analysis
from engine.checks import Check, governing
from engine.common.errors import NotApplicable
from engine.guidelines.catalogue import RECORDS
from engine.methods.arching.cell import chosen
from engine.methods.platform import FOUNDATIONS
from engine.notation.working import figure

__all__ = ["compared", "side_by_side"]

_Row = tuple[str, tuple[Cell, ...]]
"""A colour, and the cells."""

_HEADINGS = (
    "Method",
    "Settlement (mm)",
    "Sag (mm)",
    "Stress ratio (–)",
    "Tension (kN/m)",
    "Design value of",
    "Why it differs",
)
_PLATFORMS = {
    "winkler": "A beam on springs; toes never sink.",
    "pasternak": "The same, with shear in the soil.",
    "kerr": "The same, on two beds with shear between.",
}


def compared(analysis: Analysis) -> list[Table]:
    """Without columns only one method applies, and there is nothing to compare."""
    return [side_by_side(analysis)] if analysis.design.has_columns else []


def side_by_side(analysis: Analysis) -> Table:
    tension = governing(check for check in analysis.checks if check.topic == "tension")
    untreated = 1000 * analysis.settlement.without_columns().lifetime
    rows = [
        *_design_model(analysis),
        *_guidelines(analysis, tension),
        *_unit_cell(analysis),
        *_platforms(analysis),
        (MUTED, ("No columns", untreated, None, 1.0, None, "", "The ground takes the whole load.")),
    ]
    caption = (
        "All are unfactored. Only the first and last rows include creep. Sag is how much more the "
        "middle of a span sinks than the heads. The stress ratio is head over soil: above the "
        "geosynthetic, but beneath the platform. Tension is that of all layers, without "
        "spreading."
    )
    if tension and tension.guideline:
        caption += " Without subsoil support it hangs clear of the soil, as it may come to in time."
    if tension and tension.demand is not None:
        source = f"{tension.guideline}'s" if tension.guideline else "the fill's thrust"
        caption += (
            f" The design tension is {source}: {figure(tension.demand, 3)} kN/m with its factors"
            f"{' and the spreading force' if tension.rule == 'tension_across' else ''}."
        )
    colours, cells = zip(*rows, strict=True)
    return Table("Every method side by side", _HEADINGS, cells, caption, colours)


def _ratio(head: float, soil: float) -> float | None:
    return head / soil if soil > 1e-3 * head else None


def _absent(name: str, result: NotApplicable) -> tuple[Cell, ...]:
    return name, None, None, None, None, "", result.reason


def _design_model(analysis: Analysis) -> Iterator[_Row]:
    design, settlement, colour = analysis.design, analysis.settlement, METHODS["load_transfer"]
    crest, state = 1000 * settlement.lifetime, settlement.aged
    if state is None:
        name = "Priebe" if design.consolidation.stone_method == "priebe" else "Stress concentration"
        reason = "Stone and soil settle together."
        yield colour, (name, crest, None, settlement.stress_ratio, None, "settlement", reason)
        return
    grid, soil = design.grid, state.stress_above
    head = (design.applied_stress * grid.cell_area - soil * grid.soil_area) / grid.head_area
    pull = state.tension if design.geosynthetics else None
    values = crest, 1000 * state.differential, _ratio(head, soil), pull
    reason = "Fill, geosynthetic, column and ground agree; the soil helps."
    yield colour, ("Load transfer", *values, "settlement, sag", reason)


def _guidelines(analysis: Analysis, tension: Check | None) -> Iterator[_Row]:
    if not applicable(analysis):
        reason = "They are written for stiff piles, and do not apply to stone."
        yield MUTED, _absent("Guidelines", NotApplicable(reason))
        return
    counted = {record.key for record in chosen(analysis.design)}
    for name, result in analysis.guidelines.items():
        record = RECORDS[name]
        if isinstance(result, NotApplicable):
            yield record.colour, _absent(record.title, result)
            continue
        sag = max((1000 * membrane.sag for membrane in result.membranes), default=None)
        helped = any(membrane.supported_share for membrane in result.membranes)
        reason = record.method.idea
        reason += (
            "; the soil helps."
            if helped
            else "; without subsoil support."
            if result.membranes
            else "."
        )
        reason += " Out of range." if result.warnings else ""
        reason += "" if name in counted else " Not chosen."
        role = "tension" if tension and tension.guideline_key == record.key else ""
        values = None, sag, _ratio(result.column_stress, result.soil_stress), result.tension
        yield record.colour, (record.title, *values, role, reason)


def _unit_cell(analysis: Analysis) -> Iterator[_Row]:
    result, colour = analysis.unit_cell, METHODS["unit_cell"]
    if isinstance(result, NotApplicable):
        yield colour, _absent("Unit cell", result)
        return
    settlement = 1000 * float(result.settlement_profile(2)[1][-1])
    pull = result.tension if analysis.design.geosynthetics else None
    values = settlement, 1000 * result.differential_settlement, result.stress_ratio_above, pull
    reason = "Elastic soil holds the geosynthetic; toes never sink."
    yield colour, ("Unit cell", *values, "", reason)


def _platforms(analysis: Analysis) -> Iterator[_Row]:
    result = analysis.platform
    if isinstance(result, NotApplicable):
        yield MUTED, _absent("Platform", result)
        return
    for name, response in result.responses.items():
        sag = response.max_settlement - response.column_settlement
        pull = sum(response.max_tension) if analysis.design.geosynthetics else None
        values = 1000 * response.max_settlement, 1000 * sag, response.stress_concentration_ratio
        title = f"Platform: {FOUNDATIONS[name]}"
        yield METHODS[name], (title, *values, pull, "", _PLATFORMS[name])
