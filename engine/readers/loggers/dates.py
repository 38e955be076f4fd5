"""Dates and clock times as people spell them, with day or month decided for the whole column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from itertools import pairwise
from typing import Any

from dateutil import parser

from engine.common.errors import shown

__all__ = ["CellError", "clock_days", "is_clock", "is_date", "read_dates", "read_moments"]

_CLOCK = re.compile(
    r"(?:^|[T\s,_@]++|(?<=\d{4})[-:])(\d{1,5}):([0-5]\d)(?::([0-6]\d(?:[.,]\d+)?))?"
    r"\s*+(?:([ap])\.?m\b\.?|uhr)?\s*+([a-z]{1,4}\b)?\s*+(?:([+\-−])(\d\d?):?(\d\d)?\b)?",
    re.IGNORECASE,
)
_COMPACT = re.compile(r"^(\d{8}T\d\d)(\d\d)(\d\d)?")
_FIGURES = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?")
_DATE = re.compile(r"\d{1,4}([-/.]) ?\d{1,2}\1 ?\d|(?=.*\d).*[^\W\d_]{3}|\d{8}(T|$)")
# fmt: off
_ZONES = {
    "": 0, "z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "mez": 1, "cest": 2,
    "mesz": 2, "eet": 2, "eest": 3, "est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7,
    "mdt": -6, "pst": -8, "pdt": -7, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13,
}
_FOREIGN_MONTHS = (
    "januar januari janv janvier ene", "februar februari févr février",
    "mär mrz märz mrt maart mars",
    "avr avril abr", "mai mei", "juni juin", "juli juil juillet", "augustus août ago", "septembre",
    "okt oktober octobre", "novembre", "dez dezember déc décembre dic",
)
# fmt: on
_FEWEST_IN_ORDER = 5
"""So many dates that run in order one way, and not the other, do so by no accident."""


class _Months(parser.parserinfo):
    MONTHS: list[Any] = [  # noqa: RUF012
        (*english, *others.split())
        for english, others in zip(parser.parserinfo.MONTHS, _FOREIGN_MONTHS, strict=True)
    ]


_PARSER = parser.parser(_Months())


class CellError(ValueError):
    """A cell that cannot be read, with its place in the column."""

    def __init__(self, index: int, message: str) -> None:
        super().__init__(message)
        self.index = index


@dataclass(frozen=True)
class _Stamp:
    day: str
    seconds: float
    zone: str
    offset: float | None
    """Seconds ahead of UTC; None for a zone whose name is not known."""


def is_clock(cell: str) -> bool:
    return bool(_CLOCK.fullmatch(cell))


def is_date(cell: str) -> bool:
    return not is_clock(cell) and bool(_DATE.match(cell[:60]))


def clock_days(cell: str) -> float:
    """A time such as 36:30:00, in days."""
    return _stamp(cell).seconds / 86400


def read_dates(cells: Sequence[str], order: str) -> tuple[list[float], list[str]]:
    """Days since the earliest, and what had to be assumed. Raises CellError."""
    return read_moments(cells, order)[:2]


def read_moments(cells: Sequence[str], order: str) -> tuple[list[float], list[str], float]:
    """The same, and the earliest as a date's ordinal with its part of a day."""
    stamps = [_stamp(cell[:80]) for cell in cells]
    for index, stamp in enumerate(stamps):
        if stamp.zone != stamps[0].zone and (
            None in (stamp.offset, stamps[0].offset) or "" in (stamp.zone, stamps[0].zone)
        ):
            cause = f"and {shown(cells[0])} are in time zones that cannot be compared"
            raise CellError(
                index, f"{shown(cells[index])} {cause}; give each its offset, as +01:00"
            )
    days, remarks = _decide([stamp.day for stamp in stamps], order)
    seconds = [86400 * days[s.day] + s.seconds - (s.offset or 0) for s in stamps]
    start = min(seconds)
    return [(moment - start) / 86400 for moment in seconds], remarks, start / 86400


def _stamp(cell: str) -> _Stamp:
    """The zone is read here, since dateutil takes GMT+2 to be behind Greenwich."""
    cell = _COMPACT.sub(lambda found: ":".join(filter(None, found.groups())), cell)
    if not (clock := _CLOCK.search(cell)):
        return _Stamp(cell, 0.0, "", 0)
    hour, minute, second, half, name, sign, hours, minutes = (g or "" for g in clock.groups())
    whole = int(hour) % 12 + (12 if half.lower() == "p" else 0) if half else int(hour)
    seconds = 3600 * whole + 60 * int(minute) + float(second.replace(",", ".") or 0)
    ahead = (3600 * int(hours or 0) + 60 * int(minutes or 0)) * (1 if sign == "+" else -1)
    base = _ZONES.get(name.lower())
    day = f"{cell[: clock.start()]} {cell[clock.end() :]}".strip()
    zone = f"{name.lower()}{sign}{hours}{minutes}"
    return _Stamp(day, seconds, zone, ahead if sign else base and 3600 * base)


def _decide(texts: Sequence[str], given: str) -> tuple[dict[str, int], list[str]]:
    """Each date's ordinal, in the one order that reads the whole column."""
    distinct = list(dict.fromkeys(texts))
    figures = [found for text in distinct if (found := _FIGURES.fullmatch(text))]
    doubtful = [found for found in figures if len(found[1]) < 4]
    orders = ["day-first", "month-first"] if doubtful else ["day-first"]
    if doubtful and all(len(found[4]) == len(found[1]) == 2 for found in doubtful):
        orders.append("year-first")
    readings, failures = {}, []
    for order in [given] if given else orders:
        days = _ordinals(distinct, order)
        if len(days) == len(distinct):
            readings[order] = days
        failures.append((len(days), order))
    if not readings:
        place, order = max(failures, key=lambda failure: failure[0])
        how = f" with the {order.replace('-', ' ')}, as the others are" if doubtful else ""
        cause = f"{shown(distinct[place])} is not a date{how}; write it as 2024-01-31"
        raise CellError(texts.index(distinct[place]), cause)
    spans = {order: max(days) - min(days) for order, days in readings.items()}
    if any(span <= spans.get("year-first", -1) for o, span in spans.items() if o != "year-first"):
        del readings["year-first"]
    order, remarks = next(iter(readings)), []
    if len({tuple(day - days[0] for day in days) for days in readings.values()}) > 1:
        dotted = "year-first" not in readings and all(found[2] == "." for found in doubtful)
        running = [order for order, days in readings.items() if _in_order(days)]
        if len(running) == 1 and len(distinct) >= _FEWEST_IN_ORDER:
            order, why = running[0], "only then do they run in order"
        elif dotted:
            why = "they are written with full stops"
        else:
            raise CellError(
                texts.index(doubtful[0][0]),
                f"{shown(doubtful[0][0])} is an ambiguous date, and no other row settles it; "
                f"choose the order on the page, or with --dates {' or '.join(readings)}",
            )
        remarks.append(f"Dates were read with the {order.replace('-', ' ')}, since {why}.")
    return dict(zip(distinct, readings[order], strict=True)), remarks


def _ordinals(texts: Sequence[str], order: str) -> list[int]:
    """The ordinals of as many as are dates in that order."""
    days = []
    for text in texts:
        try:
            days.append(_date(text, order).toordinal())
        except (ValueError, ArithmeticError):
            break
    return days


def _date(text: str, order: str) -> date:
    if figures := _FIGURES.fullmatch(text):
        # Spelt out for the parser, which would otherwise swap a 13th month without a word.
        first, second, third = figures[1], figures[3], figures[4]
        year, month, day = (
            (first, second, third)
            if len(first) == 4 or order == "year-first"
            else (third, second, first)
            if order == "day-first"
            else (third, first, second)
        )
        if len(year) not in (2, 4):
            raise ValueError(text)
        return date(_PARSER.info.convertyear(int(year), len(year) == 4), int(month), int(day))
    one, other = (
        _PARSER.parse(text, default=default, ignoretz=True)
        for default in (datetime(2000, 1, 1), datetime(2004, 3, 3, 1))
    )
    if one.date() != other.date() or one.hour == other.hour:
        raise ValueError(text)  # A part is missing, or a time of day was not understood.
    return one.date()


def _in_order(days: Sequence[int]) -> bool:
    return len({a < b for a, b in pairwise(days)}) <= 1
