"""Layers from cells that were copied in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from engine.design import Design, GroundLayer
from engine.design.fields import Quantity
from engine.design.ground import constrained
from engine.errors import Fault, InputError, shown
from engine.limits import CASE_BYTES, GROUND_LAYERS
from engine.site.descriptions import ROCK, soil_type_of
from engine.site.headings import heading_names, is_total, split_heading
from engine.site.records import one_line
from engine.site.soils import filled_in, with_typical_values
from engine.studies.tabular import is_blank
from engine.units import factor, is_unit, read_amount

__all__ = ["COLUMNS", "Pasted", "paste_ground"]

# fmt: off
COLUMNS = (
    "thickness", "unit_weight", "undrained_strength", "modulus", "friction_angle", "permeability",
    "compression_index", "void_ratio", "creep_index", "strength_gradient", "cohesion",
    "shaft_resistance", "toe_resistance")
"""The numbers of the ground table, in the order that a paste without headings must have."""
# fmt: on

_FIELDS = {key: field for key, field in GroundLayer.fields().items() if key != "marks"}
_OTHER_UNITS = {"top": "m", "base": "m", "constrained": "kPa", "mv": "1/kPa", "cv": "m²/day"}
_SPELLINGS = {
    "description": "name, layer, layer name, stratum, unit, soil description, laag, schicht",
    "soil_type": "soil, type, material, grondsoort, bodenart",
    "thickness": "h, d, layer thickness, thick, dikte, dicke, mächtigkeit, épaisseur",
    "top": "top, from, depth from, top depth, depth to top, van, von",
    "base": "base, bottom, to, depth, depth to, base depth, bottom depth, depth to base, tot, bis",
    "unit_weight": "gamma, gamma sat, gamma b, gamma t, weight, density, bulk density, wichte, "
    "bulk unit weight, total unit weight, saturated unit weight, unit wt, volumegewicht",
    "undrained_strength": "cu, strength, shear strength, undrained shear strength",
    "modulus": "E, Young's modulus, stiffness, drained modulus, elastic modulus, E modulus",
    "constrained": "M, Eoed, constrained modulus, oedometer modulus, steifemodul",
    "mv": "mv",
    "cv": "cv, coefficient of consolidation",
    "poisson_ratio": "nu, poisson",
    "friction_angle": "friction, angle of friction, effective friction angle, reibungswinkel",
    "cohesion": "effective cohesion",
    "permeability": "k, hydraulic conductivity",
    "void_ratio": "initial void ratio",
    "creep_index": "ca, c alpha e, secondary compression index",
    "recompression_index": "cs, swelling index",
    "shaft_resistance": "qs, shaft friction, skin friction",
    "toe_resistance": "end bearing, base resistance",
}
_NAMES = heading_names(
    {key: f"{key},{f.label},{getattr(f, 'symbol', '') or key}" for key, f in _FIELDS.items()}
) | heading_names(_SPELLINGS)
_NUMBER = re.compile(r"[+\-−]?[.,]?\d[\d.,]*")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True)
class Pasted:
    """The design with the pasted ground, and how the cells were read."""

    design: Design
    notice: str


@dataclass(frozen=True)
class _Column:
    key: str
    unit: str = ""

    @property
    def wanted(self) -> str:
        return _OTHER_UNITS.get(self.key) or str(getattr(_FIELDS.get(self.key), "unit", ""))

    @property
    def label(self) -> str:
        name = str(_FIELDS[self.key].label) if self.key in _FIELDS else self.key
        unit = self.unit.strip("-–") or self.wanted
        return f"{name} ({unit})" if unit else name


def paste_ground(design: Design, text: str, layer: int = 1, column: str = "thickness") -> Pasted:
    """Paste cells at a layer, counted from 1, and at one of `COLUMNS`.

    Rows that have a thickness replace the ground from that layer down, or all of it if they
    have headings. Other cells overwrite those that they land on.
    """
    rows = _cells(text)
    columns, body, unknown = _with_headings(rows) or (_by_position(rows, column), rows, [])
    first = 0 if body is not rows else min(max(layer, 1), len(design.ground) + 1) - 1
    records = _records(columns, body)
    keys = {c.key for c in columns}
    # A lone column of thicknesses is for the layers that are there.
    alone = keys == {"thickness"} and first + len(records) <= len(design.ground)
    if keys & {"thickness", "base"} and not alone:
        above = sum(layer.thickness for layer in design.ground[:first])
        layers = tuple(_layers(records, design.water.unit_weight, above))
        changed = replace(design, ground=design.ground[:first] + layers)
        done = f"Pasted {len(layers)} layer{'s' * (len(layers) > 1)}"
        done += f", below layer {first}." if first else "."
    else:
        changed, done = _overwritten(design, records, first), f"Pasted {len(records)} rows."
    read = ", ".join(c.label for c in columns if c.key)
    left = f" Not used: {', '.join(map(shown, unknown))}." if unknown else ""
    return Pasted(changed, f"{done} The columns were read as {read}.{left}")


def _cells(text: str) -> list[list[str]]:
    if len(text) > CASE_BYTES:
        raise InputError.at("Paste", f"is longer than the limit of {CASE_BYTES // 1024} kB")
    text = text.lstrip("\ufeff")
    separator = next((s for s in "\t;|" if s in text), "")
    if not separator:
        spaced = re.search(r"\S {2,}\S", text)
        text, separator = (re.sub(r" {2,}", "\t", text), "\t") if spaced else (text, ",")
    try:
        lines = csv.reader(io.StringIO(text, newline=None), delimiter=separator)
        rows = [cells for line in lines if any(cells := [one_line(cell) for cell in line[:60]])]
    except csv.Error:
        rows = []
    rows = [row for row in rows if not is_total(row)]
    if not 0 < len(rows) <= GROUND_LAYERS + 3:
        raise InputError.at("Paste", f"has {len(rows)} rows; allowed: 1 to {GROUND_LAYERS} layers")
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows]


def _is_number(cell: str) -> bool:
    found = re.match(r"[+\-−<>~]?[.,]?\d[\d.,\s]*(?:[eE][+-]?\d+)?", cell)
    rest = cell[found.end() :] if found else ""
    return bool(found) and (is_unit(rest) or not re.search(r"[^\W\d]{3}", rest))


def _with_headings(
    rows: list[list[str]],
) -> tuple[list[_Column], list[list[str]], list[str]] | None:
    """The columns, the rows below the headings, and the headings that mean nothing here."""
    for at, row in enumerate(rows[:3]):
        if any(_is_number(cell) for cell in row):
            break
        found = [split_heading(re.sub(r"^e\b", "e0", cell), _NAMES) for cell in row]
        if not any(key not in ("", "description", "soil_type") for key, _ in found):
            continue
        body = rows[at + 1 :]
        if body and not any(_is_number(cell) and not is_unit(cell) for cell in body[0]):
            below = [cell.strip("()[] ") for cell in body[0]]
            if sum(bool(cell) and is_unit(cell) for cell in below):
                found = [(k, unit or cell) for (k, unit), cell in zip(found, below, strict=True)]
                body = body[1:]
        columns = [_Column(key, unit) for key, unit in found]
        return (
            _one_each(columns, body),
            body,
            [h for h, c in zip(row, found, strict=True) if h and not c[0]],
        )
    return None


def _one_each(columns: list[_Column], body: list[list[str]]) -> list[_Column]:
    """Columns without a layer's running number, and with no quantity twice."""
    for at, column in enumerate(columns):
        cells = [row[at] for row in body if row[at]]
        if column.key == "description" and all(cell.isdigit() for cell in cells):
            columns[at] = _Column("")
        elif column.key in ("description", "soil_type"):
            taken = any(other.key == column.key for other in columns[:at])
            columns[at] = _Column(
                {"description": "soil_type"}.get(column.key, "description") if taken else column.key
            )
        elif not column.key and cells and not any(map(_is_number, cells)) and at == 0:
            named = any(other.key == "description" for other in columns)
            columns[at] = _Column("" if named else "description")
    keys = [column.key for column in columns if column.key]
    if twice := next((key for key in keys if keys.count(key) > 1), None):
        raise InputError.at("Paste", f"has two columns for {_Column(twice).label}; copy one")
    if not body:
        raise InputError.at("Paste", "has headings, but no layers under them")
    return columns


def _by_position(rows: list[list[str]], start: str) -> list[_Column]:
    """Words are the name and the soil type, and numbers follow the table's columns."""
    cells = list(zip(*rows, strict=True))
    wordy = [
        at
        for at, own in enumerate(cells)
        if not all(map(is_blank, own)) and not any(map(_is_number, own))
    ]
    numbers = [at for at in range(len(cells)) if at not in wordy]
    before = [at for at in numbers if wordy and at < wordy[0]]
    if len(before) == 1 and wordy[0] + 1 < len(cells) and _counts(cells[0]):
        numbers.remove(0)
    while numbers and not any(cells[numbers[-1]]):
        numbers.pop()
    order = list(COLUMNS[COLUMNS.index(start) if start in COLUMNS and not wordy else 0 :])
    if order[0] == "thickness" and numbers[1:] and rows[1:]:
        tops, bases = cells[numbers[0]], cells[numbers[1]]
        if tops[1:] == bases[:-1] and len(set(tops)) == len(tops):
            order[:1] = ["top", "base"]
    if len(wordy) > 2 or len(numbers) > len(order):
        raise InputError.at("Paste", "has more columns than the table; copy the headings too")
    keys = dict(zip(wordy, ("description", "soil_type"), strict=False))
    keys |= zip(numbers, order, strict=False)
    return [_Column(keys.get(at, "")) for at in range(len(cells))]


def _counts(cells: Sequence[str]) -> bool:
    return all(c.isdigit() and c.isascii() and len(c) < 4 for c in cells) and all(
        int(b) == int(a) + 1 for a, b in pairwise(cells)
    )


def _records(columns: Sequence[_Column], rows: Sequence[Sequence[str]]) -> list[dict[str, Any]]:
    """Each row's values by key, in the inputs' own units."""
    numbers = [found[0] for row in rows for cell in row if (found := _NUMBER.match(cell))]
    certain = (number for number in numbers if not _EITHER.fullmatch(number))
    marks = {found[1] for number in certain if (found := re.fullmatch(r"[^.,]*([.,])\d+", number))}
    records, faults = [], []
    for number, row in enumerate(rows, start=1):
        record: dict[str, Any] = {}
        for column, cell in zip(columns, row, strict=True):
            try:
                if column.key and not is_blank(cell):
                    record[column.key] = _value(column, cell, marks)
            except ValueError as error:
                faults.append(Fault(f"Pasted row {number}, {column.label}", str(error)))
        records.append(record)
    if faults:
        raise InputError(*faults[:5])
    return records


def _value(column: _Column, cell: str, marks: set[str]) -> object:
    field = _FIELDS.get(column.key)
    if field is not None and not isinstance(field, Quantity):
        return cell
    found = _NUMBER.match(cell)
    digits, rest = (found[0], cell[found.end() :]) if found else ("", cell)
    own_unit = not re.fullmatch(r"[\d\s.,]*([eE][+\-−]?\d+)?", rest)
    if column.key in ("mv", "cv") and not (own_unit or column.unit):
        raise ValueError("has no unit; state it in the heading, as in mv (m²/MN) or cv (m²/yr)")
    scale = 1.0 if own_unit or not column.unit else factor(column.unit, column.wanted)
    readings = [read_amount(n + rest, column.wanted) * scale for n in _readings(digits, marks)]
    if readings[1:] and field is not None:
        low, high = max(field.limits[0], field.suspect_below), field.limits[1]
        readings = [value for value in readings if low <= value <= high] or readings[:1]
    if readings[1:] and "," in digits:
        raise ValueError(f"{shown(cell)} is ambiguous; copy it without a thousands separator")
    value = float(f"{readings[0]:.6g}")
    try:
        return field.read(value) if field else value
    except ValueError as error:
        raise ValueError(f"{error}; allowed: {field and field.allowed}") from None


def _readings(digits: str, marks: set[str]) -> list[str]:
    """A number without its thousands separators; both ways, if no other cell shows the mark."""
    plain = re.sub("[.,]", "", digits)
    if _EITHER.fullmatch(digits):
        decimal, mark = digits.replace(",", "."), digits[-4]
        return [decimal, plain] if len(marks) != 1 else [decimal if mark in marks else plain]
    grouped = re.fullmatch(r"(\d{1,3}([.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", digits)
    if grouped and (grouped[3] or digits.count(grouped[2]) > 1):
        return [f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"]
    return [digits]


def _layers(
    records: Sequence[Mapping[str, Any]], water: float, depth: float
) -> Iterator[GroundLayer]:
    for number, record in enumerate(records, start=1):
        known, place = dict(record), f"Pasted row {number}"
        soil = _soil_type(known)
        if soil == ROCK and number == len(records) > 1 and not {"thickness", "base"} & set(known):
            return
        top, base = known.pop("top", depth), known.pop("base", None)
        if abs(top - depth) > 0.011:
            raise InputError.at(place, f"starts at {top:g} m; the ground above ends at {depth:g} m")
        if "thickness" not in known and base is None:
            raise InputError.at(place, "has no thickness")
        known.setdefault("thickness", round((base or 0) - top, 6))
        try:
            layer = filled_in("unspecified" if soil == ROCK else soil, _derived(known, water), {})
        except InputError as error:
            named = (Fault(f"{place}, {_Column(f.key).label}", f.message) for f in error.faults)
            raise InputError(*named) from None
        if "modulus" in record and layer.modulus < record.get("undrained_strength", 0):
            raise InputError.at(
                place,
                f"has a modulus of {layer.modulus:g} kPa, below its undrained strength; "
                "copy headings that name the columns and their units, such as E (MPa)",
            )
        depth += layer.thickness
        yield layer


def _soil_type(known: dict[str, Any]) -> str:
    """Takes the type out of a record. A type in the user's own words also serves as the name."""
    words = known.pop("soil_type", "")
    if words:
        known.setdefault("description", words)
    found = (soil_type_of(text) for text in (words, known.get("description", "")) if text)
    return next((soil for soil in found if soil != "unspecified"), "unspecified")


def _derived(known: dict[str, Any], water: float) -> dict[str, Any]:
    """A record with its oedometer values as a modulus and a permeability."""
    stiffness, mv, cv = (known.pop(key, None) for key in ("constrained", "mv", "cv"))
    ratio = constrained(1.0, known.get("poisson_ratio", _FIELDS["poisson_ratio"].default))
    if stiffness := stiffness or (mv and 1 / mv):
        known.setdefault("modulus", float(f"{stiffness / ratio:.4g}"))
    if cv and "permeability" not in known:
        if not known.get("modulus"):
            raise InputError.at("cv", "needs a modulus or mv beside it, to give a permeability")
        known["permeability"] = float(f"{cv * water / (known['modulus'] * ratio):.4g}")
    return known


def _overwritten(design: Design, records: Sequence[dict[str, Any]], first: int) -> Design:
    if first + len(records) > len(design.ground):
        raise InputError.at(
            "Paste", "runs below the last layer; to add layers, copy their thicknesses too"
        )
    for number, record in enumerate(records, start=first + 1):
        if (soil := _soil_type(record)) not in ("unspecified", ROCK):
            record["soil_type"] = soil
        record.pop("top", None)
        values = _derived(record, design.water.unit_weight)
        changes = {f"ground.{number}.{key}": value for key, value in values.items()}
        design = design.replace(with_typical_values(design, changes))
    return design
