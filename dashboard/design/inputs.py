"""Inputs as tables: all of one design's, or those in which designs differ."""

from collections.abc import Container, Iterator, Sequence

from dashboard.content.blocks import Cell, Table
from dashboard.content.reader import as_shown, quantity
from engine.design import Design, GroundLayer
from engine.design.design import HEADING, LAYERED, TABLES
from engine.inputs.fields import Choice, Field, Quantity, Value
from engine.inputs.group import Group
from engine.inputs.marks import Mark, Marked, Marks

__all__ = ["differing_inputs", "input_label", "input_tables", "shown_value", "unmeasured_inputs"]

_UNMARKED = "A value with no origin was entered, or is the default. Unset inputs are left out."


def input_label(key: str, field: Field) -> str:
    """An input's name on its own, with its layer and its unit."""
    table, *middle, _ = key.split(".") if "." in key else ("", key)
    owner = TABLES[table].title if table in LAYERED else ""
    layer = f"{owner} {middle[0]}: " if middle else f"Every {owner.lower()}: " if owner else ""
    unit = quantity(field).unit if isinstance(field, Quantity) else ""
    return f"{layer}{field.label} ({unit})" if unit else f"{layer}{field.label}"


def input_tables(design: Design, leave_out: Container[str] = frozenset()) -> Iterator[Table]:
    """A table for each group. One that has marks says where each of its values came from.

    `leave_out` holds the dotted keys of inputs that are not wanted.
    """
    for place, group in design.groups():
        fields = group.fields()
        marks = _origins(group)
        rows = [
            (
                fields[k].label,
                getattr(fields[k], "symbol", ""),
                shown_value(fields[k], v),
                getattr(as_shown(fields[k]), "unit", ""),
                *([str(marks.get(k, ""))] if marks else []),
            )
            for k, v in group.values().items()
            if k != "marks"
            and (v not in (None, "") if marks else k != "source" or v)
            and f"{place}.{k}" not in leave_out
        ]
        title = f"{group.title} {place.partition('.')[2]}".strip()
        headings = ("Input", "Symbol", "Value", "Unit", *(["Origin"] if marks else []))
        caption = _UNMARKED if marks else ""
        if rows:
            yield Table(title, headings, rows, caption, wide=bool(marks))


def unmeasured_inputs(design: Design) -> list[tuple[str, str]]:
    """For each layer, and the water, its name and which of its values were not measured."""
    found = []
    for place, group in design.groups():
        marks = _origins(group)
        parts = []
        for kind in ("assumed", "correlated", "fitted"):
            fields = (group.fields()[k] for k, mark in marks.items() if mark.kind == kind)
            if symbols := [getattr(field, "symbol", "") for field in fields]:
                parts.append(f"{kind} {', '.join(symbols)}")
        if parts:
            name = f"{group.title} {place.partition('.')[2]}".strip()
            described = getattr(group, "description", "")
            found.append((f"{name} ({described})" if described else name, "; ".join(parts)))
    return found


def differing_inputs(designs: Sequence[Design]) -> list[Sequence[Cell]]:
    """A row for each input that is not the same in all; a layer that one lacks shows a dash."""
    values = [design.values() for design in designs]
    fields = {key: field for design in designs for key, field in design.fields().items()}
    rows: list[Sequence[Cell]] = []
    for key, field in fields.items():
        cells = [shown_value(field, own[key]) if key in own else None for own in values]
        compared = key != "notes" and not isinstance(field, Marks)
        if len(set(cells)) > 1 and compared and (key in HEADING or any(cells)):
            rows.append([input_label(key, field), *cells])
    return rows


def _origins(group: Group) -> dict[str, Mark]:
    """Ground that drains at once has no use for an undrained strength."""
    marks = group.origins() if isinstance(group, Marked) else {}
    if isinstance(group, GroundLayer) and group.drained:
        marks.pop("undrained_strength", None)
    return marks


def shown_value(field: Field, value: Value) -> Cell:
    """In the reader's units, with all its digits."""
    if isinstance(field, Choice):
        return field.options[str(value)]
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(field, Quantity) and value is None:
        return quantity(field).blank
    if isinstance(field, Quantity) and isinstance(value, float):
        value = float(quantity(field).text(value))
    # A table rounds numbers to four digits; an input with more must not lose them.
    return f"{value:.12g}" if isinstance(value, float) and float(f"{value:.4g}") != value else value
