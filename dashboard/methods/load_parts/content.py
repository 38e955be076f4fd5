"""Where the load goes, how that changes with the surcharge, and what happens when columns yield."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from dashboard.content.blocks import Bar, Bars, Block, Cell, Chart, Line, Note, Shape, Table
from dashboard.content.common import NO_COLUMNS, box, warning_notes
from dashboard.content.palette import BLUE, GREEN, MATERIALS, METHODS, ORANGE
from dashboard.methods.guidelines.content import STONE, applicable
from engine.analysis import Analysis
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.design.checks import GUIDELINES
from engine.methods.arching.load_parts import LoadParts, load_parts, yield_load, yield_surcharge
from engine.methods.arching.variants import against_surcharge
from engine.methods.settlement.compatibility import Compatibility, solve_compatibility
from engine.notation.working import figure

__all__ = ["PART_COLOURS", "blocks", "surcharge_lines"]

PART_COLOURS = {"A: arching": BLUE, "B: geosynthetic": GREEN, "C: subsoil": ORANGE}

_NAMES = {**GUIDELINES, "compatibility": "Load transfer"}
_EXTENSION = (
    "Column yield is our extension, after the finding of Wu et al.; no guideline covers it. The "
    "column's load is capped at its mobilised strength. The excess leaves the arch first, lands on "
    "the geosynthetic, and goes to the soil, while the geosynthetic keeps the share that it had."
)


def blocks(analysis: Analysis) -> list[Block]:
    if not analysis.design.has_columns:
        return [NO_COLUMNS]
    design, results, limit = analysis.design, applicable(analysis), yield_load(analysis.design)
    if not results:
        return [Note(STONE), _plan(design)]
    parts = {name: load_parts(result).capped(limit) for name, result in results.items()}
    agreed = solve_compatibility(Compatibility.from_design(design))
    if not isinstance(agreed, NotApplicable):
        parts["compatibility"] = agreed.parts.capped(limit)
    yields = {n: limit and yield_surcharge(n, r.cell, limit) for n, r in results.items()}
    reach = max(
        1.5 * design.embankment.surcharge, 50, *(1.5 * p for p in yields.values() if p and p < 1000)
    )
    marks = [p for p in yields.values() if p and p < reach]
    curves = against_surcharge(design, sorted({*np.linspace(0, reach, 21).tolist(), *marks}))
    blocks: list[Block] = [
        *warning_notes(w.message for w in analysis.warnings_on("Columns")),
        _table(parts, yields, limit),
        _bars(parts),
        _plan(design),
        *(
            Chart(title, "Surcharge (kPa)", y_title, surcharge_lines(curves, value))
            for title, y_title, value in _AGAINST_SURCHARGE
        ),
    ]
    if isinstance(agreed, NotApplicable):
        return [*blocks, Note(f"Load transfer: {agreed.reason}")]
    rows = [
        ("Sag between the heads", 1000 * agreed.settlement, "mm"),
        ("Stress from the fill", agreed.stress_above, "kPa"),
        ("Carried by the geosynthetic", agreed.net_stress, "kPa"),
        ("Carried by the soil", agreed.stress_below, "kPa"),
        ("Tension", agreed.tension, "kN/m"),
        ("Strain", 100 * agreed.strain, "%"),
    ]
    caption = (
        "The one method here in which fill, geosynthetic and ground agree on a settlement. It "
        "always has subsoil support."
    )
    title = "Load transfer at the heads"
    return [
        *blocks,
        Table(title, ("Quantity", "Value", "Unit"), rows, caption, wide=False),
        agreed.working(),
    ]


_AGAINST_SURCHARGE: tuple[tuple[str, str, Callable[[LoadParts], float]], ...] = (
    ("Efficacy without the geosynthetic", "Efficacy A (%)", lambda p: 100 * p.efficacy),
    (
        "Efficacy with the geosynthetic",
        "Efficacy A + B (%)",
        lambda p: 100 * p.efficacy_with_geosynthetic,
    ),
    (
        "Stress reduction ratio, above the geosynthetic",
        "Soil over applied stress (–)",
        lambda p: p.stress_reduction_ratio,
    ),
    (
        "Stress reduction ratio, beneath the geosynthetic",
        "Soil over applied stress (–)",
        lambda p: p.subsoil_stress_ratio,
    ),
)


def surcharge_lines(
    curves: Mapping[str, Mapping[float, LoadParts]], value: Callable[[LoadParts], float]
) -> list[Line]:
    """One line for each method."""
    return [
        Line(_NAMES[name], list(curve), [value(parts) for parts in curve.values()], METHODS[name])
        for name, curve in curves.items()
    ]


def _table(
    parts: Mapping[str, LoadParts], yields: Mapping[str, float | None], limit: float | None
) -> Table:
    headings = (
        "Method",
        "A (kN)",
        "B (kN)",
        "C (kN)",
        "Applied (kN)",
        "Efficacy A (%)",
        "Efficacy A + B (%)",
        "Yields at surcharge (kPa)",
        "Column",
    )
    rows: list[Sequence[Cell]] = [
        (
            _NAMES[name],
            p.arching,
            p.geosynthetic,
            p.subsoil,
            p.applied,
            100 * p.efficacy,
            100 * p.efficacy_with_geosynthetic,
            yields.get(name),
            "not checked" if limit is None else "yielded" if p.yielded else "intact",
        )
        for name, p in parts.items()
    ]
    caption = "Column yield needs the strength of a deep-mixed or rigid column."
    if limit is not None:
        caption = f"The column yields at {figure(limit)} kN. {_EXTENSION}"
    return Table("Load parts of one cell", headings, rows, caption, [METHODS[n] for n in parts])


def _bars(parts: Mapping[str, LoadParts]) -> Bars:
    bars = [
        Bar(_NAMES[name], force, colour, part)
        for name, p in parts.items()
        for (part, colour), force in zip(
            PART_COLOURS.items(), (p.arching, p.geosynthetic, p.subsoil), strict=True
        )
    ]
    return Bars("Load parts A, B and C", "Load on one cell (kN)", bars)


def _plan(design: Design) -> Chart:
    grid = design.grid
    sx, sy, half = grid.across, grid.along, grid.head_width / 2
    shapes = [box("Square zone", (-half, 2 * sx + half), (-half, sy + half), "#f6e3b4")]
    for y in (0, sy):
        shapes.append(box("Strip zone", (-half, 2 * sx + half), (y - half, y + half), "#a9d8c8"))
    shift, turn = sx / 2 if grid.pattern == "triangular" else 0, np.linspace(0, 2 * np.pi, 33)
    centres = [(i * sx, 0.0) for i in range(3)] + [
        (i * sx + shift, sy) for i in range(2 if shift else 3)
    ]
    for x in (x for x, y in centres if y):
        for foot in {x - shift, x + shift}:
            xs = (foot - half, foot + half, x + half, x - half)
            shapes.append(Shape("Strip zone", xs, (half, half, sy - half, sy - half), "#a9d8c8"))
    for x, y in centres:
        shapes.append(box("Column zone", (x - half, x + half), (y - half, y + half), "#9cc3de"))
        ring = x + grid.diameter / 2 * np.cos(turn), y + grid.diameter / 2 * np.sin(turn)
        shapes.append(Shape("Shaft", *ring, MATERIALS["column"], opacity=0.6))
    column, strip, square = map(figure, grid.zone_areas)
    caption = f"Per cell: column {column} m², strips {strip} m², square {square} m²."
    return Chart(
        "Zones in plan", "Across (m)", "Along (m)", shapes=shapes, caption=caption, to_scale=True
    )
