"""From a table's text to readings in days and kPa."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import InputError
from engine.notation.units import factor
from engine.readers.loggers.choices import OPTIONAL, Choices
from engine.readers.loggers.columns import listed, read_numbers, read_time, unit_fault, unit_of
from engine.readers.loggers.table import LoggerTable, read_table
from engine.readers.loggers.times import is_no_time
from engine.readers.tables import decimal_mark

__all__ = ["Readings", "parse_readings", "read_readings"]

_DEAD_READINGS = 3
_INCOMPLETE = "has no complete row of readings beneath its header"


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
    timed = [row for row in everything if not any(is_no_time(row.cell(i)) for i in times)]
    table, cells = replace(table, body=timed), {name: at[0] for name, at in places.items()}
    mark = decimal_mark(row.cell(i) for row in timed for i in (*times, *cells.values()))
    scales = _scales(table, cells, choices)
    if not timed:
        raise InputError.at(table.source, _INCOMPLETE)
    time, remarks, _ = read_time(table, times, choices, mark)
    stresses, warnings = read_numbers(table, cells, mark)
    for name in OPTIONAL:
        if name in stresses and (gaps := int(np.isnan(stresses[name]).sum())):
            warnings.append(f"{name} lacks {gaps} readings, so its stress path has a gap.")
    whole = np.isfinite(np.sum([v for n, v in stresses.items() if n not in OPTIONAL], axis=0))
    if not whole.any():
        raise InputError.at(table.source, _INCOMPLETE)
    kept = {row.number for row, complete in zip(timed, whole, strict=True) if complete}
    if skipped := [row for row in everything if row.number not in kept]:
        warnings.append(f"Rows with a reading missing give no load parts: {listed(skipped)}")
    order = np.argsort(time, kind="stable")
    if (np.diff(time) <= 0).all() and time[0] > time[-1]:
        order = np.arange(len(time))[::-1]
    record = {"time": time[order], **{n: scales[n] * v[order] for n, v in stresses.items()}}
    columns = {name: values[whole[order]] for name, values in record.items()}
    assumed = [
        n for n in choices.columns if n in cells and not unit_of(table, n, cells[n], choices)
    ]
    if assumed:
        remarks.append(f"No unit is stated for {', '.join(assumed)}, so kPa is taken.")
    warnings += (*remarks, *_doubts(record))
    return Readings(columns, tuple(warnings), "synthetic" in table.title.lower(), record)


def _scales(table: LoggerTable, places: Mapping[str, int], choices: Choices) -> dict[str, float]:
    scales, faults = {}, []
    for name, place in places.items():
        try:
            scales[name] = factor(unit_of(table, name, place, choices) or "kPa", "kPa")
        except ValueError as error:
            faults.append(unit_fault(table, name, error))
    if faults:
        raise InputError(*faults)
    return scales


def _doubts(record: Mapping[str, Floats]) -> Iterator[str]:
    """Numbers that are kept, since they could be true, but that look like a broken cell's."""
    for name, values in record.items():
        if name in ("time", "surcharge") or not (known := values[np.isfinite(values)]).size:
            continue
        if known.min() < -max(20.0, known.max() / 2):
            yield f"{name} reads {known.min():.4g} kPa, which no pressure cell does. Is it a code?"
        elif known.max() > 0 and known.size > _DEAD_READINGS and not known[-_DEAD_READINGS:].any():
            yield f"{name} ends at exactly zero. If the cell died, empty those readings."
