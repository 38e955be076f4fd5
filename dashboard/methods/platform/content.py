"""The platform on Winkler, Pasternak and Kerr ground, overlaid."""

from collections.abc import Callable

from dashboard.content.blocks import Bars, Block, Cell, Chart, Dash, Line, Note, Table
from dashboard.content.common import NO_COLUMNS, warning_notes
from dashboard.content.palette import METHODS
from engine.analysis import Analysis
from engine.common.arrays import Floats
from engine.common.errors import NotApplicable
from engine.methods.platform import FOUNDATIONS, PlatformResult, Response, solve_platform
from engine.methods.platform.explain import explain_platform

__all__ = ["blocks", "panel", "summary"]

_ALONG = "From mid-span to the column (m)"
_COLOURS = [METHODS[name] for name in FOUNDATIONS]
_DASHES: tuple[Dash, ...] = ("solid", "dashed")

_CURVES: dict[str, tuple[str, Callable[[Response], Floats]]] = {
    "Settlement": ("mm", lambda r: 1000 * r.settlement),
    "Rotation": ("mrad", lambda r: 1000 * r.rotation),
    "Sagging moment": ("kN·m/m", lambda r: r.moment),
    "Shear": ("kN/m", lambda r: r.shear),
    "Shear in the soil": ("kN/m", lambda r: r.soil_shear),
    "Contact pressure": ("kPa", lambda r: r.contact_pressure),
}


def panel(analysis: Analysis) -> tuple[list[Chart | Bars], Table | Note]:
    result = analysis.platform
    if isinstance(result, NotApplicable):
        return [Chart("Settlement", _ALONG, "Settlement (mm)", y_down=True)], Note(result.reason)
    rows = [
        (
            FOUNDATIONS[name],
            1000 * r.max_settlement,
            r.column_shear,
            max(r.max_tension),
            r.stress_concentration_ratio,
        )
        for name, r in result.responses.items()
    ]
    headings = (
        "",
        "Settlement (mm)",
        "Shear (kN/m)",
        "Tension as a beam (kN/m)",
        "Stress ratio (–)",
    )
    chart = _chart("Settlement", *_CURVES["Settlement"], result, legend=False)
    return [chart], Table("Platform", headings, rows, colours=_COLOURS)


def summary(analysis: Analysis) -> list[Block]:
    result = analysis.platform
    return [Note(result.reason) if isinstance(result, NotApplicable) else _table(result)]


def blocks(analysis: Analysis, *, single_layer: bool = False) -> list[Block]:
    """With `single_layer`, one layer of the same total stiffness is drawn beside the design's."""
    if not analysis.design.has_columns:
        return [NO_COLUMNS]
    result = analysis.platform
    notes = warning_notes(w.message for w in analysis.warnings_on("Platform"))
    if isinstance(result, NotApplicable):
        return [*notes]
    several = len(result.span.section.sheets) > 1
    other = solve_platform(result.span.with_single_layer()) if single_layer and several else None
    single = other if isinstance(other, PlatformResult) else None
    if single_layer and not several:
        notes.append(Note("The design has a single layer already. Add another to compare."))
    tensions = [
        _chart(f"Tension in layer {i + 1}", "kN/m", _tension(i), result, single, "Tension")
        for i in range(len(result.span.section.sheets))
    ]
    return [
        *notes,
        *([_against_single(result, single)] if single else []),
        _table(result),
        *(_chart(title, unit, curve, result, single) for title, (unit, curve) in _CURVES.items()),
        *tensions,
        explain_platform(result),
    ]


def _tension(layer: int) -> Callable[[Response], Floats]:
    return lambda response: response.tensions[min(layer, len(response.tensions) - 1)]


def _chart(
    title: str,
    unit: str,
    curve: Callable[[Response], Floats],
    result: PlatformResult,
    single: PlatformResult | None = None,
    quantity: str = "",
    legend: bool = True,
) -> Chart:
    lines = [
        Line(
            FOUNDATIONS[name] + suffix,
            response.x,
            curve(response),
            METHODS[name],
            dash,
            legend=legend,
        )
        for each, suffix, dash in zip((result, single), ("", ", one layer"), _DASHES, strict=True)
        if each
        for name, response in each.responses.items()
    ]
    y_title = f"{quantity or title} ({unit})"
    return Chart(title, _ALONG, y_title, lines, y_down=title == "Settlement", height=230)


def _table(result: PlatformResult) -> Table:
    layers = range(1, len(result.span.section.sheets) + 1)
    headings = (
        "Ground",
        "Settlement (mm)",
        "At the column (mm)",
        "Sagging (kN·m/m)",
        "Hogging (kN·m/m)",
        "M = 0 at (m)",
        "Column shear (kN/m)",
        *(f"T{number} (kN/m)" for number in layers),
        "Stress ratio (–)",
    )
    rows: list[tuple[Cell, ...]] = [
        (
            FOUNDATIONS[name],
            1000 * r.max_settlement,
            1000 * r.column_settlement,
            float(r.moment.max()),
            float(r.moment.min()),
            r.changeovers[-1] if r.changeovers else None,
            r.column_shear,
            *r.max_tension,
            r.stress_concentration_ratio,
        )
        for name, r in result.responses.items()
    ]
    caption = (
        "The stress ratio is that on the head over that on the soil beneath the platform. A stiff "
        "beam leaves soft soil almost nothing, so it can reach thousands. No check uses it."
    )
    return Table("Platform results", headings, rows, caption, _COLOURS)


def _against_single(result: PlatformResult, single: PlatformResult) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (
            FOUNDATIONS[name],
            *(
                value
                for r in pair
                for value in (1000 * r.sag, float(abs(r.rotation).max()), 100 * r.max_strain)
            ),
        )
        for name in FOUNDATIONS
        for pair in [(result.responses[name], single.responses[name])]
    ]
    quantities = ("sag (mm)", "rotation (rad)", "strain (%)")
    headings = (
        "Ground",
        *(f"{who} {what}" for who in ("Layers:", "One layer:") for what in quantities),
    )
    sheet = single.span.section.sheets[0]
    caption = (
        f"One layer of {sheet.stiffness:g} kN/m at the layers' centroid, {sheet.level:.3g} m up."
    )
    return Table(
        "The layers against one of the same total stiffness", headings, rows, caption, _COLOURS
    )
