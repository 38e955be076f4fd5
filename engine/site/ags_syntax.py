"""The groups of an AGS file, version 3 or 4, as columns of text."""

import csv
import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from engine.site.columns import Reader

__all__ = ["AGS3", "AGS4", "Table", "ags3_tables", "ags4_tables"]

AGS4 = re.compile(r'^[ \t]{0,20}"?GROUP *"? *([,;\t])', re.MULTILINE | re.IGNORECASE)
AGS3 = re.compile(r'^[ \t]{0,20}"?\*\*\??[A-Z]{3,4}\b', re.MULTILINE)

_RECORD = re.compile(
    r'^[ \t]{0,20}"?(GROUP|HEADING|UNIT|TYPE|DATA) {0,9}"? {0,9}[,;\t]',
    re.MULTILINE | re.IGNORECASE,
)
_LINE = re.compile(r"[^\n]+")
_MOST_HEADINGS = 500
_MOST_TABLES = 20_000


@dataclass
class Table:
    """One group. Only the wanted headings' cells are kept."""

    name: str
    headings: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    columns: dict[str, list[str]] = field(default_factory=dict)
    _kept: list[tuple[int, list[str]]] = field(default_factory=list)

    def name_columns(self, headings: list[str], wanted: Container[str]) -> None:
        self.headings = [heading.strip().lstrip("*?").upper() for heading in headings]
        while self.headings and not self.headings[-1]:
            self.headings.pop()
        del self.headings[_MOST_HEADINGS:]
        self.columns = {heading: [] for heading in self.headings if heading in wanted}
        self._kept = [(self.headings.index(name), cells) for name, cells in self.columns.items()]

    def add(self, cells: list[str], reader: Reader) -> None:
        """Keep a row. A short one is void at its end; a long one has slipped, and is left out."""
        if (missing := len(self.headings) - len(cells)) > 0:
            if any(at >= len(cells) for at, _ in self._kept):
                reader.remark(f"{self.name} has rows with fewer fields than headings.")
            cells = cells + [""] * missing
        elif missing and any(cell.strip() for cell in cells[len(self.headings) :]):
            reader.remark(f"{self.name}: rows with more fields than headings were left out.")
            return
        for at, column in self._kept:
            column.append(cells[at].strip())


def ags4_tables(
    text: str, groups: Container[str], wanted: Container[str], reader: Reader
) -> Iterator[Table]:
    """The wanted groups. A row runs until the next begins, so its text may hold line breaks."""
    separator = found[1] if (found := AGS4.search(text)) else ","
    table, count = None, 0
    for kind, record in _records(text):
        if kind != "GROUP" and table is None:
            continue
        width = 2 if kind == "GROUP" or table is None else len(table.headings) + 1
        if (fields := _fields(record, separator, width, reader)) is None:
            table = None if kind == "HEADING" else table
            continue
        cells = fields[1:]
        if kind == "GROUP":
            name = "".join(cells[:1]).strip().upper()
            yield from [table] if table else []
            table, count = Table(name) if name in groups else None, _counted(count, reader)
        elif table is None or kind == "TYPE":
            continue
        elif kind == "HEADING":
            yield from [table] if table.headings else []
            table, count = Table(table.name), _counted(count, reader)
            table.name_columns(cells, wanted)
        elif kind == "UNIT":
            table.units = dict(zip(table.headings, map(str.strip, cells), strict=False))
        else:
            table.add(cells, reader)
    yield from [table] if table else []


def ags3_tables(
    text: str, groups: Container[str], wanted: Container[str], reader: Reader
) -> Iterator[Table]:
    """The wanted groups, with continued headings, units and rows joined."""
    table, count = None, 0
    headings: list[str] = []
    units: list[str] = []
    row: list[list[str]] = []
    for line in _joined_lines(text + '\n"**"'):
        start = line[:12].lstrip('" ')
        if table is None and not start.startswith("**"):
            continue
        cells = _fields(line, ",", 1 if start[:2] == "**" else len(headings), reader) or [""]
        if table and row and not start.upper().startswith("<CONT>"):
            table.add(_continued(row), reader)
            row = []
        if start.startswith("**"):
            yield from [table] if table else []
            name = cells[0].strip().lstrip("*?").upper()
            table, count = Table(name) if name in groups else None, _counted(count, reader)
            headings, units = [], []
        elif table and start.startswith("*") and len(headings) < _MOST_HEADINGS:
            headings += [cell for cell in cells if cell.strip()]
            table.name_columns(headings, wanted)
        elif table and start.upper().startswith("<UNITS>"):
            units = ["", *map(str.strip, cells[1:])]
            table.units = dict(zip(table.headings, units, strict=False))
        elif any(cells):
            row.append(cells)


def _counted(tables: int, reader: Reader) -> int:
    if tables >= _MOST_TABLES:
        raise reader.refusal(f"has more than the limit of {_MOST_TABLES // 2} groups")
    return tables + 1


def _records(text: str) -> Iterator[tuple[str, str]]:
    kind, start = "", 0
    for found in _RECORD.finditer(text):
        if kind:
            yield kind, text[start : found.start()]
        kind, start = found[1].upper(), found.start()
    if kind:
        yield kind, text[start:]


def _joined_lines(text: str) -> Iterator[str]:
    """AGS3 breaks a long line of units after a comma."""
    held: list[str] = []
    for found in _LINE.finditer(text):
        line = found[0].strip()
        if (held or line.upper().startswith('"<UNITS>"')) and line.endswith('",'):
            held.append(line)
        elif line:
            # A line of units that ended in a stray comma is followed by a row, not by more units.
            if (held and not re.match(r'"(|[^"\d*<]{1,12}\d?)"(,|$)', line)) or re.search(
                r'"\d+\.\d+"', line
            ):
                yield from ["".join(held)] if held else []
                held = []
            yield "".join([*held, line])
            held = []


def _continued(lines: list[list[str]]) -> list[str]:
    if len(lines) == 1:
        return lines[0]
    parts = [[cell] for cell in lines[0]]
    for line in lines[1:]:
        for part, cell in zip(parts[1:], line[1:], strict=False):
            part.append(cell)
    return ["".join(part) for part in parts]


def _fields(record: str, separator: str, width: int, reader: Reader) -> list[str] | None:
    """A row's fields. Splitting at `","` comes first, since it survives an undoubled quote."""
    record = record.strip("\n ")
    if record[:1] == record[-1:] == '"':
        fields = record[1:-1].split(f'"{separator}"')
        if len(fields) == width and '"\n' not in record:
            return [cell.replace('""', '"') for cell in fields] if '""' in record else fields
    try:
        rows = csv.reader(record.splitlines(True), delimiter=separator, skipinitialspace=True)
        fields = next(rows, [])
        if any(cell.strip() for row in rows for cell in row):
            reader.remark("Lines that belong to no row were left out.")
    except csv.Error:
        fields = []
    if not fields or (record.count('"') % 2 and not record.rstrip(",;\t").endswith('"')):
        reader.remark("A row that is cut short, or cannot be read, was left out.")
        return None
    return fields
