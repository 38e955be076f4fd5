"""From a plate's table to its days and readings."""

import re
from dataclasses import dataclass, replace
from datetime import date
from typing import ClassVar

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import InputError, shown
from engine.notation.units import factor
from engine.readers.loggers import Choices, LoggerTable
from engine.readers.loggers.columns import listed, read_numbers, read_time, unit_fault, unit_of
from engine.readers.loggers.dates import is_clock, is_date
from engine.readers.loggers.table import is_value
from engine.readers.loggers.times import is_no_time
from engine.readers.plates.table import plate_columns, plate_table
from engine.readers.tables import Row, decimal_mark

__all__ = ["SIGNS", "PlateChoices", "PlateRecord", "parse_plate", "read_plate"]

SIGNS = {"positive": "Readings rise", "negative": "Readings fall"}
"""What a plate's readings do as it sinks."""

_CODE = re.compile(
    r"-?(9{4,}(\.9+)?|999\.(99+|25)|[67]999|8{4,}|3276[78]|6553[56]|2147483\d{3}|.*e\+[23]\d)"
)
"""What loggers write for no reading. Unlike a pressure cell, a plate may well read −99 or −999."""
_WITH_UNIT = re.compile(r"([-+−]?[\d.,]++) ?(mm|cm|m|in|ft)")
_FIRST_ROWS = 20
_DISAGREEING = 0.1
"""Of the record's range, between readings at one time."""


@dataclass(frozen=True)
class PlateChoices(Choices):
    """Whatever is left out is found from the file. The names are `time` and `settlement`."""

    day_zero: str = ""
    """The date of the programme's day 0, such as 2024-01-31. A file of dates needs it."""
    down: str = ""
    """One of SIGNS."""
    names: ClassVar[tuple[str, ...]] = "time", "settlement"
    groups: ClassVar[tuple[str, ...]] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.down and self.down not in SIGNS:
            allowed = ", ".join(SIGNS)
            raise InputError.at("down", f"{shown(self.down)} is no sign; allowed: {allowed}")


@dataclass(frozen=True)
class PlateRecord:
    """Readings in order of the programme's days. They grow as the plate sinks, from any zero."""

    source: str
    days: tuple[float, ...]
    readings: tuple[float, ...]
    in_metres: bool = True
    """False if no unit is stated, and the readings are as they were written."""
    day_zero: date | None = None
    warnings: tuple[str, ...] = ()


def parse_plate(content: bytes, source: str, choices: PlateChoices | None = None) -> PlateRecord:
    """The readings in a file's content. `source` names the file in messages."""
    return read_plate(plate_table(content, source), choices or PlateChoices())


def read_plate(table: LoggerTable, choices: PlateChoices) -> PlateRecord:
    places, zero = table.places(plate_columns(table, choices)), _day_zero(choices.day_zero)
    times, (place,) = places["time"], places["settlement"]
    if table.is_empty(place):
        raise InputError.at(table.source, "the column settlement has no readings")
    table, unit = _bare(table, place, unit_of(table, "settlement", place, choices))
    try:
        scale = factor(unit or "m", "m")
    except ValueError as error:
        raise InputError(unit_fault(table, "settlement", error)) from None
    everything = table.body
    timed = [row for row in everything if _is_timed(row, times, place)]
    if not timed:
        raise InputError.at(table.source, "the column time has no readings")
    table = replace(table, body=timed)
    mark = decimal_mark(row.cell(i) for row in timed for i in (*times, place))
    # A column of words is refused before all of the times are read.
    read_numbers(replace(table, body=timed[:_FIRST_ROWS]), {"settlement": place}, mark, _CODE)
    days, warnings = _days(table, times, choices, mark, zero)
    columns, codes = read_numbers(table, {"settlement": place}, mark, _CODE)
    if not (known := np.isfinite(values := columns["settlement"])).any():
        raise InputError.at(table.source, "has no row with both a time and a reading")
    kept = {row.number for row, whole in zip(timed, known, strict=True) if whole}
    if skipped := [row for row in everything if row.number not in kept]:
        warnings.append(f"Rows with no time or no reading are left out: {listed(skipped)}")
    if "synthetic" in table.title.lower():
        warnings.append("The file says that these readings are synthetic.")
    days, values = _one_each(table.source, days[known], values[known])
    readings = scale * _sign(values, choices.down) * values + 0.0
    series = tuple(days.tolist()), tuple(readings.tolist())
    return PlateRecord(table.source, *series, bool(unit), zero, (*codes, *warnings))


def _is_timed(row: Row, times: list[int], place: int) -> bool:
    """A remark or a signature, which has neither a time nor a reading, is not."""
    cells = [row.cell(i) for i in times]
    if any(map(is_no_time, cells)):
        return False
    return is_value(row.cell(place)) or any(is_value(cell) or is_date(cell) for cell in cells)


def _day_zero(text: str) -> date | None:
    try:
        return date.fromisoformat(text.strip()) if text.strip() else None
    except ValueError:
        cause = f"{shown(text)} is not a date; write it as 2024-01-31"
        raise InputError.at("The date of day 0", cause) from None


def _bare(table: LoggerTable, place: int, unit: str) -> tuple[LoggerTable, str]:
    """Without the unit that is typed after readings, if it is the column's; and that unit."""
    typed = (_WITH_UNIT.fullmatch(row.cell(place)) for row in table.body[:_FIRST_ROWS])
    if (first := next(filter(None, typed), None)) is None or unit.lower() not in ("", first[2]):
        return table, unit

    def bare(row: Row) -> Row:
        if (found := _WITH_UNIT.fullmatch(row.cell(place))) and found[2] == first[2]:
            return Row(row.number, [*row.cells[:place], found[1], *row.cells[place + 1 :]])
        return row

    return replace(table, body=[bare(row) for row in table.body]), first[2]


def _days(
    table: LoggerTable, places: list[int], choices: Choices, mark: str, zero: date | None
) -> tuple[Floats, list[str]]:
    """Of a column of dates and one of days, the dates count if day 0 is given."""
    cells = {place: table.body[0].cell(place) for place in places}
    dated = [place for place, cell in cells.items() if is_date(cell)]
    if len(dated) == 1 and not any(map(is_clock, cells.values())):
        places = dated if zero else [place for place in places if place not in dated] or dated
    days, remarks, origin = read_time(table, places, choices, mark)
    if origin is None:
        return days, remarks
    if zero is None:
        raise InputError.at(
            table.source,
            "holds dates, and the programme counts days; give the date of its day 0 on the page, "
            "or with --day-zero 2024-01-31",
        )
    remarks = [remark.replace(", and count from the earliest", "") for remark in remarks]
    return days + (origin - zero.toordinal()), remarks


def _one_each(source: str, days: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Sorted, with the mean of the readings that share a time."""
    distinct, which = np.unique(days, return_inverse=True)
    means = np.bincount(which, values) / np.bincount(which)
    apart = 2 * np.abs(values - means[which])
    if apart.max() > _DISAGREEING * np.ptp(values) > 0:
        raise InputError.at(
            source,
            f"has different readings for day {days[apart.argmax()]:g}; "
            "give one plate at a time, with one reading for each time",
        )
    return distinct, means


def _sign(values: Floats, down: str) -> float:
    """A plate ends lower than it began. Medians keep one wild reading from deciding."""
    if down:
        return 1.0 if down == "positive" else -1.0
    third = max(len(values) // 3, 1)
    return -1.0 if np.median(values[-third:]) < np.median(values[:third]) else 1.0
