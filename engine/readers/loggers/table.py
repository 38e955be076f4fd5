"""A logger's file as headed columns, and which column holds which reading."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

from engine.common.errors import Fault, InputError, shown
from engine.notation.units import factor
from engine.readers.loggers.choices import OPTIONAL, Choices
from engine.readers.loggers.headings import is_guess, name_of, stated_unit
from engine.readers.loggers.template import HEADINGS
from engine.readers.tables import Row, is_blank, read_rows

__all__ = ["FileKind", "LoggerTable", "is_value", "read_table", "table_of"]

_VALUE = re.compile(r"[+\-−]?[.,]?\d")
_MOST_LISTED = 32


@dataclass(frozen=True)
class FileKind:
    """The readings that a kind of file holds."""

    units: Mapping[str, str]
    """Of each reading, by its name."""
    name_of: Callable[[str], str | None]
    optional: tuple[str, ...] = ()

    @property
    def required(self) -> list[str]:
        return [name for name in self.units if name not in self.optional]

    def has_known_names(self, cells: Sequence[str]) -> bool:
        return len(set(map(self.name_of, cells)) & set(self.units)) >= min(len(self.units), 3)

    def is_words(self, cells: Sequence[str]) -> bool:
        """Campbell Scientific's files start with a row that describes the logger."""
        words = {cell for cell in cells if cell and not is_blank(cell)}
        enough = len(words) >= len(self.required)
        return enough and cells[0] not in ("TOA5", "TOACI1") and not any(map(is_value, words))


_CELLS = FileKind(HEADINGS, name_of, OPTIONAL)


@dataclass(frozen=True)
class LoggerTable:
    """The text of a file of readings. Columns count from 0."""

    source: str
    title: str
    """All that stands above the header."""
    header: Row
    units: tuple[str, ...]
    """As each column states it, known or not."""
    body: Sequence[Row]
    layout: FileKind = _CELLS

    def cells(self, place: int) -> list[str]:
        return [row.cell(place) for row in self.body]

    def is_empty(self, place: int) -> bool:
        """Whether a column has no reading. Rows that end before it cost nothing."""
        rows = takewhile(lambda row: place < len(row.cells), self._longest_first)
        return all(is_blank(row.cells[place]) for row in rows)

    @cached_property
    def _longest_first(self) -> list[Row]:
        return sorted(self.body, key=lambda row: -len(row.cells))

    def candidates(self, name: str) -> list[int]:
        """The columns whose headings mean a name. Those in a fitting unit, or spelt out, win."""
        meanings = map(self.layout.name_of, self.header.cells)
        places = [i for i, meaning in enumerate(meanings) if meaning == name]
        places = [i for i in places if not self.is_empty(i)] or places
        places = [i for i in places if _fits(self.units[i], self.layout.units[name])] or places
        return [i for i in places if not is_guess(self.header.cell(i))] or places

    def assigned(self, choices: Choices) -> dict[str, list[int]]:
        """The columns that are chosen or found for each reading, however few or many."""
        chosen = {name: self._find(name, given) for name, given in choices.columns.items()}
        taken = [place for places in chosen.values() for place in places]
        found = {
            name: [i for i in self.candidates(name) if i not in taken] for name in self.layout.units
        }
        return {name: at for name, at in (found | chosen).items() if at}

    def places(self, choices: Choices) -> dict[str, list[int]]:
        """One column for each reading; the time may have two, such as a date and an hour."""
        places = self.assigned(choices)
        taken = [place for at in places.values() for place in at]
        causes = [
            f"the column {name} is missing" for name in self.layout.required if name not in places
        ]
        causes += (
            f"{' and '.join(shown(self.header.cell(i)) for i in at[:2])} both mean {name}"
            for name, at in places.items()
            if len(at) > (2 if name == "time" else 1)
        )
        causes += (
            f"{shown(self.header.cell(place))} is assigned twice"
            for place in dict.fromkeys(taken)
            if taken.count(place) > 1
        )
        if causes:
            where = f"{self.source}, row {self.header.number}"
            raise InputError(*(Fault(where, cause) for cause in [*causes, self.offer]))
        return places

    @property
    def offer(self) -> str:
        """The headings, and how to assign them."""
        listed = [f"{i}: {shown(h, 40)}" for i, h in enumerate(self.header.cells, start=1) if h]
        more = ", …" if listed[_MOST_LISTED:] else ""
        return (
            f"the headings are {', '.join(listed[:_MOST_LISTED])}{more}; "
            "assign them on the page, or with --column NAME=HEADING"
        )

    def _find(self, name: str, given: str) -> list[int]:
        headings, wanted = [cell.casefold() for cell in self.header.cells], given.strip().casefold()
        if not wanted:
            return []
        if wanted.isdecimal() and len(wanted) < 4 and 1 <= int(wanted) <= len(headings):
            return [int(wanted) - 1]
        bare = [re.split(r"[(\[]", heading)[0].strip() for heading in headings]
        for spellings in (headings, bare):
            if found := [i for i, heading in enumerate(spellings) if heading == wanted]:
                return found
        raise InputError.at(f"{self.source}, {name}", f"{shown(given)} is no heading; {self.offer}")


def read_table(content: bytes, source: str) -> LoggerTable:
    """The header is the first row with names that we know, or else the first row of words."""
    for is_header in (_CELLS.has_known_names, _CELLS.is_words):
        rows = read_rows(content, source, is_header)
        start = next((i for i, row in enumerate(rows) if is_header(row.cells)), None)
        if start is not None:
            return table_of(rows, start, source, _CELLS)
    raise InputError.at(source, f"has no header row; it needs {', '.join(HEADINGS)}")


def table_of(rows: Sequence[Row], start: int, source: str, layout: FileKind) -> LoggerTable:
    """The rows of a file, of which that at `start` is the header."""
    header, after = rows[start], rows[start + 1 :]
    beneath = list(takewhile(lambda row: not any(map(is_value, row.cells)), after[:4]))
    units = tuple(
        stated_unit(heading, [cell for row in beneath if not is_blank(cell := row.cell(i))])
        for i, heading in enumerate(header.cells)
    )
    # A logger that restarts writes its header again.
    repeats = {tuple(row.cells) for row in rows[: start + 1 + len(beneath)]}
    body = [row for row in after if tuple(row.cells) not in repeats]
    title = " ".join(cell for row in rows[:start] for cell in row.cells)
    return LoggerTable(source, title, header, units, body, layout)


def is_value(cell: str) -> bool:
    """Whether a cell starts as a number or a date in figures does."""
    return bool(_VALUE.match(cell))


def _fits(unit: str, to: str) -> bool:
    try:
        return bool(factor(unit or to, to))
    except ValueError:
        return False
