"""The time of each reading in days, from elapsed times, dates or a spreadsheet's date numbers."""

import re
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import shown
from engine.notation.units import factor
from engine.readers.loggers.dates import CellError, clock_days, is_clock, is_date, read_moments
from engine.readers.tables import cell_number, is_blank

__all__ = ["Times", "is_no_time", "joined", "read_times", "times_of"]

_COUNTS = (
    (25_000, 75_000, 1.0, date(1899, 12, 30), "a spreadsheet's date numbers"),
    (6e8, 4e9, 86400.0, date(1970, 1, 1), "seconds since 1970"),
    (6e11, 4e12, 86400e3, date(1970, 1, 1), "milliseconds since 1970"),
)
"""Numbers that can only be dates: their range, how many make a day, their zero, and their name."""
_LONGEST_DAYS = 1e7
_NO_TIME = re.compile(r"-9{3,}([.,]\d*)?")


class Times(NamedTuple):
    days: Floats
    remarks: list[str]
    """What had to be assumed."""
    origin: float | None = None
    """For dates: the ordinal of the earliest, from which `days` count."""


def is_no_time(cell: str) -> bool:
    """Whether a cell is empty, or holds a logger's code for no value."""
    return is_blank(cell) or bool(_NO_TIME.fullmatch(cell))


def joined(first: Sequence[str], second: Sequence[str]) -> list[str] | None:
    """A column of dates and a column of clock times as one; None if they are something else."""
    for dates, clocks in ((first, second), (second, first)):
        if is_date(dates[0]) and is_clock(clocks[0]):
            return [
                f"{day.removesuffix(' 00:00:00')} {clock}"
                for day, clock in zip(dates, clocks, strict=True)
            ]
    return None


def read_times(cells: Sequence[str], unit: str, mark: str, order: str) -> tuple[Floats, list[str]]:
    """Days, and what had to be assumed. Dates count from the earliest, and need no unit.

    Raises CellError for a cell, and ValueError for the unit.
    """
    return times_of(cells, unit, mark, order)[:2]


def times_of(cells: Sequence[str], unit: str, mark: str, order: str) -> Times:
    """The same, with the date from which dates count."""
    if is_date(cells[0]):
        days, remarks, origin = read_moments(cells, order)
        return Times(np.array(days), remarks, origin)
    if is_clock(cells[0]):
        return Times(_clocks(cells), [])
    values = np.array([_elapsed(index, cell, mark) for index, cell in enumerate(cells)])
    scale = factor(unit or "days", "days")
    for least, most, per_day, zero, what in _COUNTS:
        if least < values.min() <= values.max() < most and (not unit or scale == 1 / per_day):
            remark = f"The times were read as {what}, and count from the earliest."
            origin = zero.toordinal() + float(values.min()) / per_day
            return Times((values - values.min()) / per_day, [remark], origin)
    if abs(values[worst := int(np.abs(values).argmax())]) * scale > _LONGEST_DAYS:
        raise CellError(worst, f"{shown(cells[worst])} is out of range for a time")
    return Times(values * scale, [])


def _elapsed(index: int, cell: str, mark: str) -> float:
    try:
        return cell_number(cell, mark)
    except ValueError as error:
        mixed = f"{shown(cell)} is an ambiguous date, since the rows above hold elapsed times"
        raise CellError(
            index, mixed if re.match(r"\d+[-/.]\d+[-/.]", cell) else str(error)
        ) from None


def _clocks(cells: Sequence[str]) -> Floats:
    for index, cell in enumerate(cells):
        if not is_clock(cell):
            raise CellError(index, f"{shown(cell)} is not a time like {shown(cells[0])}")
    days = np.array([clock_days(cell) for cell in cells])
    steps = np.diff(days)
    if days.max() <= 1 and (steps < 0).any():
        index = int((steps < 0).argmax()) + 1
        raise CellError(index, f"{shown(cells[index])} may be on another day; add the dates")
    return np.asarray(days - days.min())
