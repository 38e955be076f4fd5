"""A table's columns as numbers and times, with the row of whatever cannot be read."""

import math
import re
from collections.abc import Mapping, Sequence

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import Fault, InputError, shown
from engine.readers.loggers.choices import Choices
from engine.readers.loggers.dates import CellError
from engine.readers.loggers.table import LoggerTable
from engine.readers.loggers.times import Times, joined, times_of
from engine.readers.tables import Row, cell_number, is_blank

__all__ = ["listed", "read_numbers", "read_time", "unit_fault", "unit_of"]

_CODE = re.compile(
    r"-?(9{4,}(\.9+)?|999\.(9+|25)|[67]999|8{4,}|3276[78]|6553[56]|2147483\d{3}|.*e\+[23]\d)"
    r"|-(99|999|99\.9+)"
)
"""What loggers write for no reading."""
_MOST_FAULTS = 10
_LARGEST = 1e7


def unit_of(table: LoggerTable, name: str, place: int, choices: Choices) -> str:
    return choices.unit(name) or table.units[place]


def unit_fault(table: LoggerTable, name: str, error: ValueError) -> Fault:
    remedy = f"state the unit on the page, or with --unit {name}=UNIT"
    return Fault(f"{table.source}, {name}", f"{error}; {remedy}")


def read_numbers(
    table: LoggerTable, places: Mapping[str, int], mark: str, code: re.Pattern[str] = _CODE
) -> tuple[dict[str, Floats], list[str]]:
    """In the file's units, with NaN for a gap; and a warning for each column that holds a code."""
    columns, warnings, faults = {}, [], list[Fault]()
    for name, place in places.items():
        values, coded = np.full(len(table.body), math.nan), []
        for index, row in enumerate(table.body):
            if is_blank(cell := row.cell(place)):
                continue
            try:
                if code.fullmatch(f"{(value := cell_number(cell, mark)):.12g}"):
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
            first = coded[0].cell(place)
            warnings.append(
                f"{name}: {first} is taken as a missing reading, in rows {listed(coded)}"
            )
        columns[name] = values
    if faults:
        raise InputError(*faults)
    return columns, warnings


def read_time(table: LoggerTable, places: Sequence[int], choices: Choices, mark: str) -> Times:
    """Two columns are a date and its hour, or else must tell the same time."""
    columns = [(table.cells(place), unit_of(table, "time", place, choices)) for place in places]
    if columns[1:] and (both := joined(columns[0][0], columns[1][0])):
        columns = [(both, "")]
    try:
        read = [times_of(cells, unit, mark, choices.dates) for cells, unit in columns]
    except CellError as error:
        where = f"{table.source}, row {table.body[error.index].number}, time"
        raise InputError.at(where, str(error)) from None
    except ValueError as error:
        raise InputError(unit_fault(table, "time", error)) from None
    if np.ptp(read[0].days - read[-1].days) >= 1:
        first, second = (shown(table.header.cell(place)) for place in places)
        raise InputError.at(table.source, f"{first} and {second} both mean time; {table.offer}")
    return max(read, key=lambda times: len(np.unique(times.days)))


def listed(rows: Sequence[Row]) -> str:
    """The numbers of the first rows, as the end of a sentence."""
    return ", ".join(str(row.number) for row in rows[:20]) + ("…" if rows[20:] else ".")
