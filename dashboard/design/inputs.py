"""Inputs as tables: all of one design's, or those in which designs differ."""

from collections.abc import Iterator, Sequence

from dashboard.content.blocks import Cell, Table
from engine.design import Design
from engine.design.design import HEADING
from engine.design.fields import Choice, Field, Quantity, Value

__all__ = ["differing_inputs", "input_label", "input_tables"]


def input_label(key: str, field: Field) -> str:
    """An input's name on its own, with its layer and its unit."""
    table, *middle, _ = key.split(".") if "." in key else ("", key)
    owner = {"geosynthetics": "Geosynthetic", "ground": "Ground layer"}.get(table)
    layer = f"{owner} {middle[0]}: " if middle else f"Every {owner.lower()}: " if owner else ""
    unit = f" ({field.unit})" if isinstance(field, Quantity) and field.unit else ""
    return f"{layer}{field.label}{unit}"


def input_tables(design: Design) -> Iterator[Table]:
    for place, group in design.groups():
        fields = group.fields()
        rows = [
            (
                fields[k].label,
                getattr(fields[k], "symbol", ""),
                _shown(fields[k], v),
                getattr(fields[k], "unit", ""),
            )
            for k, v in group.values().items()
        ]
        title = f"{group.title} {place.partition('.')[2]}".strip()
        yield Table(title, ("Input", "Symbol", "Value", "Unit"), rows, wide=False)


def differing_inputs(designs: Sequence[Design]) -> list[Sequence[Cell]]:
    """A row for each input that is not the same in all; a layer that one lacks shows a dash."""
    values = [design.values() for design in designs]
    fields = {key: field for design in designs for key, field in design.fields().items()}
    rows: list[Sequence[Cell]] = []
    for key, field in fields.items():
        cells = [_shown(field, own[key]) if key in own else None for own in values]
        if len(set(cells)) > 1 and key != "notes" and (key in HEADING or any(cells)):
            rows.append([input_label(key, field), *cells])
    return rows


def _shown(field: Field, value: Value) -> Cell:
    if isinstance(field, Choice):
        return field.options[str(value)]
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(field, Quantity) and value is None:
        return field.blank
    # A table rounds numbers to four digits; an input with more must not lose them.
    return f"{value:.12g}" if isinstance(value, float) and float(f"{value:.4g}") != value else value
