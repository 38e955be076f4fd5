"""The time of each reading in days, from elapsed times, dates or a spreadsheet's date numbers."""

import re
from collections.abc import Sequence

import numpy as np

from engine.arrays import Floats
from engine.errors import shown
from engine.reading import cell_number
from engine.studies.readings.dates import CellError, clock_days, is_clock, is_date, read_dates
from engine.units import factor

__all__ = ["joined", "read_times"]

_COUNTS = (
    (25_000, 75_000, 1.0, "a spreadsheet's date numbers"),
    (6e8, 4e9, 86400.0, "seconds since 1970"),
    (6e11, 4e12, 86400e3, "milliseconds since 1970"),
)
"""Numbers that can only be dates: their range, how many make a day, and what they are."""
_LONGEST_DAYS = 1e7


def joined(first: Sequence[str], second: Sequence[str]) -> list[str] | None:
    """A column of dates and a column of clock times as one; None if they are something else."""
    for dates, clocks in ((first, second), (second, first)):
        if is_date(dates[0]) and is_clock(clocks[0]):
            return [
                f"{date.removesuffix(' 00:00:00')} {clock}"
                for date, clock in zip(dates, clocks, strict=True)
            ]
    return None


def read_times(cells: Sequence[str], unit: str, mark: str, order: str) -> tuple[Floats, list[str]]:
    """Days, and what had to be assumed. Dates count from the earliest, and need no unit.

    Raises CellError for a cell, and ValueError for the unit.
    """
    if is_date(cells[0]):
        days, remarks = read_dates(cells, order)
        return np.array(days), remarks
    if is_clock(cells[0]):
        return _clocks(cells), []
    values = np.array([_elapsed(index, cell, mark) for index, cell in enumerate(cells)])
    scale = factor(unit or "days", "days")
    for least, most, per_day, what in _COUNTS:
        if least < values.min() <= values.max() < most and (not unit or scale == 1 / per_day):
            remark = f"The times were read as {what}, and count from the earliest."
            return (values - values.min()) / per_day, [remark]
    if abs(values[worst := int(np.abs(values).argmax())]) * scale > _LONGEST_DAYS:
        raise CellError(worst, f"{shown(cells[worst])} is out of range for a time")
    return values * scale, []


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
