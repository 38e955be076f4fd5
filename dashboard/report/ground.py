"""The ground as one table, beside its strength against depth."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from dashboard.content.blocks import Block, Cell, Chart, Label, Line, Note, Table
from dashboard.content.common import box
from dashboard.content.palette import BLUE, INK, MATERIALS, MUTED, layer_colour
from dashboard.content.reader import as_shown
from dashboard.design.inputs import shown_value
from engine.design import Design, GroundLayer
from engine.inputs.fields import Quantity
from engine.soil.state import boundaries, effective_stress, undrained_strength

__all__ = ["MarkedTable", "ground_blocks"]

_UNDRAINED = ("undrained_strength", "strength_gradient")
_MOST_LAYERS = 10
"""In one table. More could not be read on paper."""
_FLOW = ("permeability", "consolidation_coefficient")
_OF_FINITE_ELEMENTS = ("compression_slope", "swelling_slope", "critical_volume")


@dataclass(frozen=True)
class MarkedTable(Table):
    """One whose cells, by row and column, may have a letter after them on paper."""

    marks: Mapping[tuple[int, int], str] = field(default_factory=dict)


def ground_blocks(design: Design, leave_out: Container[str], *, with_run: bool) -> Iterator[Block]:
    numbers, skipped = range(1, len(design.ground) + 1), () if with_run else _OF_FINITE_ELEMENTS
    for first in range(0, len(numbers), _MOST_LAYERS):
        yield _table(design, numbers[first : first + _MOST_LAYERS], leave_out, skipped)
    yield _profile(design)
    water, mark = design.water, design.water.origins().get("depth")
    origin = f" ({mark.kind}: {mark.relation})" if mark else ""
    level = f"The water table is {water.depth:g} m below the original ground{origin}"
    yield Note(f"{level}. Water weighs {water.unit_weight:g} kN/m³.")
    yield _layers(design)


def _is_read(layer: GroundLayer, name: str) -> bool:
    """Ground that drains at once has no undrained strength, and takes no time.

    Nor is a value shown that was filled in where another takes its place.
    """
    unread = layer.drained and (name in _UNDRAINED or name.endswith(_FLOW))
    if (mark := layer.origins().get(name)) and mark.kind == "assumed":
        unread = unread or name not in layer.assumed
    return not unread and getattr(layer, name) is not None


def _table(
    design: Design, numbers: range, leave_out: Container[str], skipped: Container[str]
) -> MarkedTable:
    rows: list[list[Cell]] = []
    marks: dict[tuple[int, int], str] = {}
    for name, declared in GroundLayer.fields().items():
        own = {
            number: layer
            for number, layer in enumerate(design.ground, start=1)
            if number in numbers
            and _is_read(layer, name)
            and f"ground.{number}.{name}" not in leave_out
        }
        if not own or name in skipped or not isinstance(declared, Quantity):
            continue
        cells: list[Cell] = [None] * len(numbers)
        for number, layer in own.items():
            cells[number - numbers.start] = shown_value(declared, getattr(layer, name))
            if mark := layer.origins().get(name):
                marks[len(rows), number - numbers.start + 2] = mark.kind[0].upper()
        unit = getattr(as_shown(declared), "unit", "")
        rows.append([declared.label, declared.symbol, *cells, unit])
    headings = ("Layer", "Symbol", *map(str, numbers), "Unit")
    caption = (
        "A: assumed. C: correlated. F: fitted to a plate. M: measured. A value with no letter was "
        "entered, or is the default. A dash marks a value that is not used, or is left to be "
        "estimated."
    )
    return MarkedTable("Layers, from the top down", headings, rows, caption, marks=marks)


def _layers(design: Design) -> Table:
    rows: list[list[Cell]] = []
    edges, types = boundaries(design).tolist(), GroundLayer.fields()["soil_type"]
    for number, layer in enumerate(design.ground, start=1):
        by_origin: dict[str, list[str]] = {}
        for name, mark in layer.origins().items():
            if _is_read(layer, name):
                symbol = getattr(layer.fields()[name], "symbol", name)
                by_origin.setdefault(str(mark), []).append(symbol)
        origins = [f"{origin} ({', '.join(symbols)})." for origin, symbols in by_origin.items()]
        stated = (
            "" if layer.soil_type == "unspecified" else str(shown_value(types, layer.soil_type))
        )
        words = "; ".join(dict.fromkeys(filter(None, (layer.description, stated, layer.source))))
        facts = {
            "Drains at once.": layer.drained,
            "Liquefaction is assessed.": layer.liquefaction_assessed,
        }
        remarks = " ".join([*(fact for fact, true in facts.items() if true), *origins])
        rows.append(
            [str(number), words, edges[number - 1], edges[number], remarks or "As entered."]
        )
    headings = ("Layer", "Description", "Top (m)", "Base (m)", "Origin of its values")
    return Table("What each layer is", headings, rows)


def _profile(design: Design) -> Chart:
    """Before construction. The effective stress leaves the chart, so as not to flatten su."""
    edges, lines = boundaries(design), list[Line]()
    for layer, top, base in zip(design.ground, edges, edges[1:], strict=False):
        depths = np.array([top, base])
        inside = depths.clip(top + 1e-6, base - 1e-6)
        if layer.drained:
            continue
        lines.append(
            Line("Undrained strength", undrained_strength(design, inside), depths, BLUE, width=2.5)
        )
    depths = np.linspace(0, edges[-1], 120)
    stress = effective_stress(design, depths)
    most = 1.25 * max(float(np.max(x)) for x in [line.x for line in lines] or [stress])
    lines.append(
        Line("Effective stress", stress[stress <= most], depths[stress <= most], INK, "dashed", 1.2)
    )
    shapes, labels = [], []
    for i, layer in enumerate(design.ground):
        band = box(
            str(i + 1), (0, most), (edges[i], edges[i + 1]), layer_colour(i, layer.soil_type)
        )
        shapes.append(replace(band, opacity=0.55, outline=MUTED, legend=False))
        if layer.thickness > edges[-1] / 22:
            labels.append(
                Label(f"{i + 1} ", most, float(edges[i : i + 2].mean()), "right", "middle")
            )
    if (depth := design.water.depth) <= edges[-1]:
        lines.append(Line("Water", (0, most), (depth, depth), MATERIALS["water"], "dotted"))
    titles = "Strength before construction", "Strength and stress (kPa)", "Depth (m)"
    return Chart(*titles, lines, (), shapes, labels, y_down=True)
