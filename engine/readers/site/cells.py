"""Cells that were copied in a spreadsheet, as values of a layer's inputs."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from typing import Any

from engine.common.errors import Fault, InputError, shown, stop_if_many
from engine.common.limits import CASE_BYTES, GROUND_LAYERS
from engine.design import GroundLayer
from engine.inputs.fields import Quantity
from engine.inputs.shown import shown_quantity
from engine.notation.customary import System, unit_for
from engine.notation.units import factor, is_unit, read_amount
from engine.readers.site.headings import heading_names, is_total, split_heading
from engine.readers.site.records import one_line
from engine.readers.tables import is_blank

__all__ = ["COLUMNS", "Cells", "LayerHeading", "read_cells", "table_columns"]

# fmt: off
COLUMNS = (
    "thickness", "unit_weight", "undrained_strength", "modulus", "friction_angle", "permeability",
    "compression_index", "void_ratio", "creep_index", "strength_gradient", "cohesion",
    "shaft_resistance", "toe_resistance", "consolidation_coefficient", "preconsolidation_margin")
"""The numbers of the ground table, in the order that a paste without headings must have."""
_WHEN_GIVEN = (
    "consolidation_coefficient", "horizontal_consolidation_coefficient", "preconsolidation_margin",
    "overconsolidation_ratio", "recompression_index", "horizontal_permeability",
    "reloading_modulus", "permeability_index")
# fmt: on

_FIELDS = {key: field for key, field in GroundLayer.fields().items() if key != "marks"}
_OTHER_UNITS = {"top": "m", "base": "m", "constrained": "kPa", "mv": "1/kPa"}
_OTHER_UNITS |= {"sample depth": "m", "preconsolidation pressure": "kPa"}
_NEED_A_UNIT = ("mv", "consolidation_coefficient", "horizontal_consolidation_coefficient")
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
    "consolidation_coefficient": "cv90, cv50, consolidation coefficient, coeff of consolidation",
    "horizontal_consolidation_coefficient": "cvh",
    "preconsolidation pressure": "pc, σp, σc, σvp, σvy, sigma p, preconsolidation, yield stress, "
    "preconsolidation pressure, preconsolidation stress, grensspanning",
    "sample depth": "sample depth, specimen depth, test depth, depth of sample, mid depth",
    "poisson_ratio": "nu, poisson",
    "friction_angle": "friction, angle of friction, effective friction angle, reibungswinkel",
    "cohesion": "effective cohesion",
    "permeability": "k, hydraulic conductivity",
    "void_ratio": "initial void ratio, eo, voids ratio, initial voids ratio",
    "creep_index": "ca, c alpha e, secondary compression index",
    "recompression_index": "cs, swelling index",
    "shaft_resistance": "qs, shaft friction, skin friction",
    "toe_resistance": "end bearing, base resistance",
}
_NAMES = heading_names(
    {key: f"{key},{f.label},{getattr(f, 'symbol', '') or key}" for key, f in _FIELDS.items()}
) | heading_names(_SPELLINGS)
_NUMBER = re.compile(r"[+\-−]?[.,]?\d[\d.,]*")
_SAMPLE = re.compile(r"(sample|specimen|monster|probe)\b", re.IGNORECASE)
_RANGE = re.compile(r"(\d[\d.,]{0,9}) ?(?:-|–|—|to) ?(\d[\d.,]{0,9}) ?(m|ft|)")
_POWER = re.compile(
    r"(?:[x×*·] ?)?10(?:\^\(?|\*\*|(?=[-−–]))([-−–]?\d\d?)\)?|\b1?[eE]([-−]\d\d?)\b"
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True)
class LayerHeading:
    key: str
    unit: str = ""
    power: int = 0
    """Of ten, as in cv (10⁻⁴ cm²/s)."""

    @property
    def wanted(self) -> str:
        return _OTHER_UNITS.get(self.key) or str(getattr(_FIELDS.get(self.key), "unit", ""))

    @property
    def label(self) -> str:
        name = str(_FIELDS[self.key].label) if self.key in _FIELDS else self.key
        unit = self.unit.strip("-–") or self.wanted
        unit = f"1e{self.power} {unit}".strip() if self.power else unit
        return f"{name} ({unit})" if unit else name


@dataclass(frozen=True)
class Cells:
    """Each row's values by key, in the inputs' own units, and the columns that they came from."""

    records: list[dict[str, Any]]
    columns: list[LayerHeading]
    headed: bool
    unknown: list[str]
    """The headings that mean nothing here."""


def table_columns(ground: Sequence[GroundLayer]) -> list[str]:
    """`COLUMNS`, with further inputs that some layer has. With cv they stand beside Cc and e0."""
    given = [k for k in _WHEN_GIVEN if any(getattr(g, k) != _FIELDS[k].default for g in ground)]
    at = COLUMNS.index("void_ratio") + 1 if _WHEN_GIVEN[0] in given else len(COLUMNS)
    return list(dict.fromkeys([*COLUMNS[:at], *given, *COLUMNS[at:]]))


def read_cells(
    text: str, start: str, units: System = "si", table: Sequence[str] = COLUMNS
) -> Cells:
    """Without headings, the numbers are those of the `table` from `start` on.

    A column that states no unit is in that of the page's table, in the system `units`.
    """
    rows = _cells(text)
    columns, body, unknown = _with_headings(rows) or (_by_position(rows, start, table), rows, [])
    headed = body is not rows
    columns, body = _ranges_apart(columns, body)
    columns = [_as_in_the_table(column, units, headed) for column in columns]
    return Cells(_records(columns, body), [c for c in columns if c.key], headed, unknown)


def _as_in_the_table(column: LayerHeading, units: System, headed: bool) -> LayerHeading:
    if column.unit.strip("-–") or (headed and column.key in _NEED_A_UNIT):
        return column
    field = _FIELDS.get(column.key)
    if isinstance(field, Quantity):
        unit = shown_quantity(field, units).unit
    else:
        unit = unit_for(column.wanted, units)[0]
    return column if unit == column.wanted else replace(column, unit=unit)


def _ranges_apart(
    columns: list[LayerHeading], rows: list[list[str]]
) -> tuple[list[LayerHeading], list[list[str]]]:
    """A depth such as 2–4.5 is a layer's top and base, or a sample's: then its top will do."""
    keys = [column.key for column in columns]
    for at, key in enumerate(keys):
        found = [span for row in rows if (span := _RANGE.fullmatch(row[at]))]
        if key == "sample depth":
            rows = [[*r[:at], _RANGE.sub(r"\1 \3", r[at]).strip(), *r[at + 1 :]] for r in rows]
        elif key == "base" and "top" not in keys and len(found) == len(rows):
            ends = ([f"{span[n]} {span[3]}".strip() for n in (1, 2)] for span in found)
            rows = [[*r[:at], *own, *r[at + 1 :]] for r, own in zip(rows, ends, strict=True)]
            return [*columns[:at], replace(columns[at], key="top"), *columns[at:]], rows
    return columns, rows


def _cells(text: str) -> list[list[str]]:
    if len(text) > CASE_BYTES:
        raise InputError.at("Paste", f"is longer than the limit of {CASE_BYTES // 1024} kB")
    text = text.lstrip("\ufeff")
    separator = next((s for s in "\t;|" if s in text), "")
    if not separator:
        spaced = re.search(r"\S {2,}+\S", text)
        text, separator = (re.sub(r" {2,}", "\t", text), "\t") if spaced else (text, ",")
    try:
        lines = csv.reader(io.StringIO(text, newline=None), delimiter=separator)
        filled = (line[:60] for line in lines if "".join(line[:60]).strip())
        rows = [[one_line(cell) for cell in line] for line in islice(filled, 2 * GROUND_LAYERS)]
    except csv.Error:
        rows = []
    many = " or more" if len(rows) == 2 * GROUND_LAYERS else ""
    rows = [row for row in rows if not is_total(row)]
    if many or not 0 < len(rows) <= GROUND_LAYERS + 3:
        count = 2 * GROUND_LAYERS if many else len(rows)
        raise InputError.at(
            "Paste", f"has {count} rows{many}; allowed: 1 to {GROUND_LAYERS} layers"
        )
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows]


def _is_number(cell: str) -> bool:
    found = re.match(r"[+\-−<>~]?[.,]?\d[\d.,\s]*(?:[eE][+-]?\d+)?", cell)
    rest = cell[found.end() :] if found else ""
    return bool(found) and (is_unit(rest) or not re.search(r"[^\W\d]{3}", rest))


def _with_headings(
    rows: list[list[str]],
) -> tuple[list[LayerHeading], list[list[str]], list[str]] | None:
    """The columns, the rows below the headings, and the headings that mean nothing here."""
    for at, row in enumerate(rows[:3]):
        if any(_is_number(cell) for cell in row):
            break
        words, powers = _without_powers(row)
        found = [split_heading(re.sub(r"^e\b", "e0", cell), _NAMES) for cell in words]
        if not any(key not in ("", "description", "soil_type") for key, _ in found):
            continue
        body = rows[at + 1 :]
        below, own = _without_powers(body[0] if body else [])
        below = [cell.strip("()[] ") for cell in below]
        numbers = any(_is_number(cell) and not is_unit(cell) for cell in below)
        if not numbers and any(cell and is_unit(cell) for cell in below):
            found = [(k, unit or cell) for (k, unit), cell in zip(found, below, strict=True)]
            body, powers = body[1:], [a or b for a, b in zip(powers, own, strict=True)]
        columns = [LayerHeading(*named, power) for named, power in zip(found, powers, strict=True)]
        keys = {column.key for column in columns}
        if any(map(_SAMPLE.match, row)) and not keys & {"top", "thickness", "sample depth"}:
            columns = [replace(c, key="sample depth") if c.key == "base" else c for c in columns]
        return (
            _one_each(columns, body),
            body,
            [h for h, c in zip(row, found, strict=True) if h and not c[0]],
        )
    return None


def _without_powers(cells: Sequence[str]) -> tuple[list[str], list[int]]:
    """Headings or units without their powers of ten; and those powers."""
    plain = [_lowered(cell).replace("sq ft", "ft2").replace("sq.ft", "ft2") for cell in cells]
    found = [_POWER.search(cell) for cell in plain]
    powers = [int(re.sub("[−–]", "-", own[1] or own[2])) if own else 0 for own in found]
    return [re.sub(r"[(\[] *[)\]]", "", _POWER.sub("", cell)).strip() for cell in plain], powers


def _lowered(cell: str) -> str:
    """With 10⁻⁴ as 10^-4."""
    return re.sub("10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)", lambda found: f"10^{found[1].translate(_RAISED)}", cell)


def _one_each(columns: list[LayerHeading], body: list[list[str]]) -> list[LayerHeading]:
    """Columns without a layer's running number, and with no quantity twice."""
    for at, column in enumerate(columns):
        cells = [row[at] for row in body if row[at]]
        if column.key == "description" and all(cell.isdigit() for cell in cells):
            columns[at] = LayerHeading("")
        elif column.key in ("description", "soil_type"):
            taken = any(other.key == column.key for other in columns[:at])
            columns[at] = LayerHeading(
                {"description": "soil_type"}.get(column.key, "description") if taken else column.key
            )
        elif not column.key and cells and not any(map(_is_number, cells)) and at == 0:
            named = any(other.key == "description" for other in columns)
            columns[at] = LayerHeading("" if named else "description")
    keys = [column.key for column in columns if column.key]
    if twice := next((key for key in keys if keys.count(key) > 1), None):
        raise InputError.at("Paste", f"has two columns for {LayerHeading(twice).label}; copy one")
    if not body:
        raise InputError.at("Paste", "has headings, but no layers under them")
    return columns


def _by_position(rows: list[list[str]], start: str, table: Sequence[str]) -> list[LayerHeading]:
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
    order = list(table[table.index(start) if start in table and not wordy else 0 :])
    if order[0] == "thickness" and numbers[1:] and rows[1:]:
        tops, bases = cells[numbers[0]], cells[numbers[1]]
        if tops[1:] == bases[:-1] and len(set(tops)) == len(tops):
            order[:1] = ["top", "base"]
    if len(wordy) > 2 or len(numbers) > len(order):
        raise InputError.at("Paste", "has more columns than the table; copy the headings too")
    keys = dict(zip(wordy, ("description", "soil_type"), strict=False))
    keys |= zip(numbers, order, strict=False)
    return [LayerHeading(keys.get(at, "")) for at in range(len(cells))]


def _counts(cells: Sequence[str]) -> bool:
    return all(c.isdigit() and c.isascii() and len(c) < 4 for c in cells) and all(
        int(b) == int(a) + 1 for a, b in pairwise(cells)
    )


def _records(
    columns: Sequence[LayerHeading], rows: Sequence[Sequence[str]]
) -> list[dict[str, Any]]:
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
        stop_if_many(faults)
    if faults:
        raise InputError(*faults)
    return records


def _value(column: LayerHeading, cell: str, marks: set[str]) -> object:
    field = _FIELDS.get(column.key)
    if field is not None and not isinstance(field, Quantity):
        return cell
    cell = re.sub(r" ?[x×*·] ?10\^?([-−]?\d\d?)", r"e\1", _lowered(cell))
    found = _NUMBER.match(cell)
    digits, rest = (found[0], cell[found.end() :]) if found else ("", cell)
    own_unit = not re.fullmatch(r"[\d\s.,]*([eE][+\-−]?\d+)?", rest)
    if column.key in _NEED_A_UNIT and not (own_unit or column.unit):
        raise ValueError("has no unit; state it in the heading, as in mv (m²/MN) or cv (m²/yr)")
    scale = 1.0 if own_unit or not column.unit else factor(column.unit, column.wanted)
    scale *= 1 if own_unit else 10.0**column.power
    readings = [read_amount(n + rest, column.wanted) * scale for n in _readings(digits, marks)]
    if readings[1:] and field is not None:
        low, high = max(field.limits[0], field.suspect_below), field.limits[1]
        readings = [value for value in readings if low <= value <= high] or readings[:1]
    if readings[1:] and "," in digits:
        raise ValueError(f"{shown(cell)} is ambiguous; copy it without a thousands separator")
    value = float(f"{readings[0]:.12g}")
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
