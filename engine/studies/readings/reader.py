"""From a table's text to readings in days and kPa."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from engine.arrays import Floats
from engine.errors import Fault, InputError, shown
from engine.reading import Row, cell_number, decimal_mark, is_blank
from engine.studies.readings.choices import OPTIONAL, Choices
from engine.studies.readings.dates import CellError
from engine.studies.readings.table import LoggerTable, read_table
from engine.studies.readings.times import joined, read_times
from engine.units import factor

__all__ = ["Readings", "parse_readings", "read_readings"]

_CODE = re.compile(
    r"-?(9{4,}(\.9+)?|999\.(9+|25)|[67]999|8{4,}|3276[78]|6553[56]|2147483\d{3}|.*e\+[23]\d)"
    r"|-(99|999|99\.9+)"
)
"""What loggers write for no reading."""
_MOST_FAULTS = 10
_LARGEST = 1e7
_DEAD_READINGS = 3


@dataclass(frozen=True)
class Readings:
    """Columns by the names of the template, in days and kPa, in order of time.

    An optional cell's gap is NaN. A row that lacks another reading is only in `record`.
    """

    columns: Mapping[str, Floats]
    warnings: tuple[str, ...] = ()
    synthetic: bool = False
    """Whether the file says that its readings are made up."""
    record: Mapping[str, Floats] = field(default_factory=dict)
    """Every row that has a time, with its gaps."""


def parse_readings(content: bytes, source: str, choices: Choices | None = None) -> Readings:
    """The readings in a file's content. `source` names the file in messages."""
    return read_readings(read_table(content, source), choices or Choices())


def read_readings(table: LoggerTable, choices: Choices) -> Readings:
    places, everything = table.places(choices), table.body
    for name, at in list(places.items()):
        if table.is_empty(at[0]):
            if name not in OPTIONAL:
                raise InputError.at(table.source, f"the column {name} has no readings")
            del places[name]
    times = places.pop("time")
    timed = [row for row in everything if not any(_no_time(row.cell(i)) for i in times)]
    table, cells = replace(table, body=timed), {name: at[0] for name, at in places.items()}
    mark = decimal_mark(row.cell(i) for row in timed for i in (*times, *cells.values()))
    scales = _scales(table, cells, choices)
    stresses, warnings = _stresses(table, cells, mark)
    whole = np.isfinite(np.sum([v for n, v in stresses.items() if n not in OPTIONAL], axis=0))
    if not whole.any():
        raise InputError.at(table.source, "has no complete row of readings beneath its header")
    time, remarks = _time(table, times, choices, mark)
    kept = {row.number for row, complete in zip(timed, whole, strict=True) if complete}
    if skipped := [row for row in everything if row.number not in kept]:
        warnings.append(f"Rows with a reading missing give no load parts: {_listed(skipped)}")
    order = np.argsort(time, kind="stable")
    if (np.diff(time) <= 0).all() and time[0] > time[-1]:
        order = np.arange(len(time))[::-1]
    record = {"time": time[order], **{n: scales[n] * v[order] for n, v in stresses.items()}}
    columns = {name: values[whole[order]] for name, values in record.items()}
    assumed = [n for n in choices.columns if n in cells and not _unit(table, n, cells[n], choices)]
    if assumed:
        remarks.append(f"No unit is stated for {', '.join(assumed)}, so kPa is taken.")
    warnings += (*remarks, *_doubts(record))
    return Readings(columns, tuple(warnings), "synthetic" in table.title.lower(), record)


def _no_time(cell: str) -> bool:
    return is_blank(cell) or bool(re.fullmatch(r"-9{3,}([.,]\d*)?", cell))


def _unit(table: LoggerTable, name: str, place: int, choices: Choices) -> str:
    return choices.unit(name) or table.units[place]


def _unit_fault(table: LoggerTable, name: str, error: ValueError) -> Fault:
    remedy = f"state the unit on the page, or with --unit {name}=UNIT"
    return Fault(f"{table.source}, {name}", f"{error}; {remedy}")


def _scales(table: LoggerTable, places: Mapping[str, int], choices: Choices) -> dict[str, float]:
    scales, faults = {}, []
    for name, place in places.items():
        try:
            scales[name] = factor(_unit(table, name, place, choices) or "kPa", "kPa")
        except ValueError as error:
            faults.append(_unit_fault(table, name, error))
    if faults:
        raise InputError(*faults)
    return scales


def _stresses(
    table: LoggerTable, places: Mapping[str, int], mark: str
) -> tuple[dict[str, Floats], list[str]]:
    """In the file's units, with NaN for a gap; and a warning for each cell that has gaps."""
    stresses, warnings, faults = {}, [], list[Fault]()
    for name, place in places.items():
        values, coded = np.full(len(table.body), math.nan), []
        for index, row in enumerate(table.body):
            if is_blank(cell := row.cell(place)):
                continue
            try:
                if _CODE.fullmatch(f"{(value := cell_number(cell, mark)):.12g}"):
                    coded.append(row)
                elif abs(value) > _LARGEST:
                    raise ValueError(f"{shown(cell)} is out of range; allowed: up to {_LARGEST:g}")
                else:
                    values[index] = value
            except ValueError as error:
                faults.append(Fault(f"{table.source}, row {row.number}, {name}", str(error)))
                if len(faults) == _MOST_FAULTS:
                    raise InputError(*faults) from None
        if coded:
            code = coded[0].cell(place)
            warnings.append(
                f"{name}: {code} is taken as a missing reading, in rows {_listed(coded)}"
            )
        if name in OPTIONAL and (gaps := int(np.isnan(values).sum())):
            warnings.append(f"{name} lacks {gaps} readings, so its stress path has a gap.")
        stresses[name] = values
    if faults:
        raise InputError(*faults)
    return stresses, warnings


def _time(
    table: LoggerTable, places: Sequence[int], choices: Choices, mark: str
) -> tuple[Floats, list[str]]:
    """Two columns are a date and its hour, or else must tell the same time."""
    columns = [(table.cells(place), _unit(table, "time", place, choices)) for place in places]
    if columns[1:] and (both := joined(columns[0][0], columns[1][0])):
        columns = [(both, "")]
    try:
        read = [read_times(cells, unit, mark, choices.dates) for cells, unit in columns]
    except CellError as error:
        where = f"{table.source}, row {table.body[error.index].number}, time"
        raise InputError.at(where, str(error)) from None
    except ValueError as error:
        raise InputError(_unit_fault(table, "time", error)) from None
    if np.ptp(read[0][0] - read[-1][0]) >= 1:
        first, second = (shown(table.header.cell(place)) for place in places)
        raise InputError.at(table.source, f"{first} and {second} both mean time; {table.offer}")
    return max(read, key=lambda times: len(np.unique(times[0])))


def _doubts(record: Mapping[str, Floats]) -> Iterator[str]:
    """Numbers that are kept, since they could be true, but that look like a broken cell's."""
    for name, values in record.items():
        if name in ("time", "surcharge") or not (known := values[np.isfinite(values)]).size:
            continue
        if known.min() < -max(20.0, known.max() / 2):
            yield f"{name} reads {known.min():.4g} kPa, which no pressure cell does. Is it a code?"
        elif known.max() > 0 and known.size > _DEAD_READINGS and not known[-_DEAD_READINGS:].any():
            yield f"{name} ends at exactly zero. If the cell died, empty those readings."


def _listed(rows: Sequence[Row]) -> str:
    return ", ".join(str(row.number) for row in rows[:20]) + ("…" if rows[20:] else ".")
