"""A plate's file as headed columns, and which of them hold the time and the settlement."""

import re
from collections.abc import Sequence
from dataclasses import replace

from engine.common.errors import InputError
from engine.readers.loggers import Choices, LoggerTable
from engine.readers.loggers.dates import is_clock, is_date
from engine.readers.loggers.headings import plate_name_of
from engine.readers.loggers.table import FileKind, is_value, table_of
from engine.readers.tables import Row, is_blank, read_rows

__all__ = ["plate_columns", "plate_table"]

_PLATE = FileKind({"time": "days", "settlement": "m"}, plate_name_of)
_SPACED = re.compile(rb"(?:[ ]*+[^\s;|]++ ++[-+]?[\d.,]++[ \r]*+(?:\n\s*+|\Z))++")
"""Two values a line with spaces between, as they are typed."""
_TYPED_BYTES = 2**14
_LONGEST_HEADING = 100


def plate_table(content: bytes, source: str) -> LoggerTable:
    """The header is the row that names a time, or else the words above the first values.

    Two columns of values need none.
    """
    if len(content) < _TYPED_BYTES and _SPACED.fullmatch(content.strip()):
        content = re.sub(rb"(?<=\S) +(?=\S)", b"\t", content)
    for is_header in (_PLATE.has_known_names, _names_a_time, _is_values):
        rows = read_rows(content, source, is_header)
        start = next((i for i, row in enumerate(rows[:50]) if is_header(row.cells)), None)
        if start is None:
            continue
        if is_header is _is_values:
            return _unnamed(rows, start, source)
        return table_of(rows, start, source, _PLATE)
    raise InputError.at(source, "has no readings; it needs a column of days or dates, and one more")


def plate_columns(table: LoggerTable, choices: Choices) -> Choices:
    """The choices, with the columns that the headings alone do not settle.

    A lone column beside the time is the settlement, whatever the plate is called. Of a settlement
    and a level, the settlement is taken.
    """
    found, headings = table.assigned(choices), table.header.cells
    if "settlement" in choices.columns:
        return choices
    places = found.get("settlement") or [
        place
        for place, heading in enumerate(headings)
        if place not in found.get("time", ())
        and plate_name_of(heading) is None
        and any(is_value(row.cell(place)) for row in table.body[:20])
    ]
    places = [i for i in places if "sett" in headings[i].lower()] or places
    if len(places) != 1:
        return choices
    return replace(choices, columns={**choices.columns, "settlement": str(places[0] + 1)})


def _names_a_time(cells: Sequence[str]) -> bool:
    short = all(len(cell) < _LONGEST_HEADING for cell in cells)
    return short and _PLATE.is_words(cells) and "time" in map(plate_name_of, cells)


def _is_values(cells: Sequence[str]) -> bool:
    given = [cell for cell in cells if not is_blank(cell)]
    return len(given) > 1 and is_value(given[1]) and (is_value(given[0]) or is_date(given[0]))


def _unnamed(rows: Sequence[Row], start: int, source: str) -> LoggerTable:
    """Under headings that we do not know, or under none."""
    for place in range(max(start - 1, 0), start):
        if _PLATE.is_words(rows[place].cells):
            return table_of(rows, place, source, _PLATE)
    cells = rows[start].cells
    first = next(place for place, cell in enumerate(cells) if not is_blank(cell))
    names = [
        "Time" if place == first or is_clock(cell) else f"Column {place + 1}"
        for place, cell in enumerate(cells)
    ]
    header = Row(rows[start].number, names)
    return LoggerTable(source, "", header, ("",) * len(names), rows[start:], _PLATE)
