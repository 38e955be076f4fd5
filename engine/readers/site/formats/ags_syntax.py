"""The groups of an AGS file, version 3 or 4, as columns of text."""

import csv
import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from itertools import compress

from engine.readers.site.formats.columns import ColumnReader

__all__ = ["AGS3", "AGS4", "AgsTable", "ags3_tables", "ags4_tables", "ags_version"]

AGS4 = re.compile(r'^[ \t]{0,20}+"?GROUP {0,9}+"? {0,9}+([,;\t])', re.MULTILINE | re.IGNORECASE)
AGS3 = re.compile(r'^[ \t]{0,20}+"?\*\*\??([A-Za-z]\w{2,5})\b', re.MULTILINE)

_RECORD = re.compile(
    r'^[ \t]{0,20}+"?(GROUP|HEADING|UNIT|TYPE|DATA) {0,9}+"? {0,9}+[,;\t]',
    re.MULTILINE | re.IGNORECASE,
)
_LINE = re.compile(r"[^\n]+")
_AGS3_ROW = re.compile(r'^[ \t]{0,20}+"?[^\s"*<,;]', re.MULTILINE)
_AGS3_HEADING = re.compile(r'"? {0,9}\*\??\w{4}_\w{1,9} {0,9}"? {0,9}([,;\t])')
_MOST_HEADINGS = 500
_LONGEST_ROW = 2**16
_MOST_CONTINUED = 200
_ABOUT_THE_FILE = ("PROJ", "TRAN", "UNIT", "TYPE", "ABBR", "DICT", "CODE", "FILE")


@dataclass
class AgsTable:
    """One group. Only the wanted headings' cells are kept."""

    name: str
    headings: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    columns: dict[str, list[str]] = field(default_factory=dict)
    _kept: list[tuple[int, list[str]]] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    """The other headings that have a value."""
    _unseen: list[bool] = field(default_factory=list)
    _repeats: list[tuple[int, str]] = field(default_factory=list)
    _rows: int = 0

    def name_columns(self, headings: list[str], wanted: Container[str]) -> None:
        self.headings = [h.strip().lstrip("*?").upper() for h in headings[:_MOST_HEADINGS]]
        while self.headings and not self.headings[-1]:
            self.headings.pop()
        self.columns, self._kept, self._repeats = {}, [], []
        for at, heading in enumerate(self.headings):
            if heading in self.columns:
                self._repeats.append((at, heading))
            elif heading in wanted:
                self._kept.append((at, self.columns.setdefault(heading, [])))
        self._unseen = [bool(h) and h not in wanted for h in self.headings]

    def name_units(self, units: list[str]) -> None:
        """A repeated heading in another unit cannot fill the gaps of the first."""
        own = [unit.strip() for unit in units[:_MOST_HEADINGS]] + [""] * len(self.headings)
        self.units = dict(reversed(list(zip(self.headings, own, strict=False))))
        for at, heading in list(self._repeats):
            if own[at] != self.units[heading]:
                self._repeats.remove((at, heading))
                self.unread.append(f"the repeated {heading}")

    def add(self, cells: list[str], reader: ColumnReader) -> None:
        """Keep a row. A short one is void at its end; a long one has slipped, and is left out."""
        self._rows += 1
        if (missing := len(self.headings) - len(cells)) > 0:
            if self._kept and self._kept[-1][0] >= len(cells):
                slight = missing < len(cells)
                text = f"{self.name} has rows with fewer fields than headings."
                reader.remark(text) if slight else reader.fault(text, self._rows)
            cells = cells + [""] * missing
        elif missing and "".join(cells[len(self.headings) :]).strip():
            text = f"{self.name}: rows with more fields than headings were left out."
            reader.fault(text, self._rows)
            return
        for at, column in self._kept:
            column.append(cells[at].strip())
        for at, heading in self._repeats:
            if cell := cells[at].strip():
                reader.remark(f"{heading} is repeated. The first value in each row was read.")
                self.columns[heading][-1] = self.columns[heading][-1] or cell
        if any(compress(cells, self._unseen)):
            for at, heading in enumerate(self.headings):
                if self._unseen[at] and cells[at]:
                    self._unseen[at] = False
                    self.unread.append(heading)


def ags_version(head: str) -> int | None:
    """By the first group, since the dictionary of an AGS3 file has rows that start with GROUP."""
    three, four = AGS3.search(head), AGS4.search(head)
    if three and "_" in head and not (four and four.start() < three.start()):
        return 3
    return 4 if four and "HEADING" in head.upper() else None


def ags4_tables(
    text: str, groups: Container[str], wanted: Container[str], reader: ColumnReader
) -> Iterator[AgsTable]:
    """The wanted groups. A row runs until the next begins, so its text may hold line breaks."""
    separator = found[1] if (found := AGS4.search(text)) else ","
    table, skipped = None, ""
    reader.expect("groups", text.count('\n"GROUP"'))
    for number, (kind, record) in enumerate(_records(text)):
        if kind == "DATA" and skipped:
            _name_unread(skipped, reader)
            skipped = ""
        if kind != "GROUP" and table is None:
            continue
        if kind != "DATA":
            reader.count("groups", 0.25)
        width = 2 if kind == "GROUP" or table is None else len(table.headings) + 1
        if (fields := _fields(record, separator, width, reader, number)) is None:
            if kind in ("GROUP", "HEADING") and table:
                yield table
                table = None
            continue
        cells = fields[1:]
        if kind == "GROUP":
            name = "".join(cells[:1]).strip().upper()
            yield from [table] if table else []
            table, skipped = (AgsTable(name), "") if name in groups else (None, name)
        elif table is None or kind == "TYPE":
            continue
        elif kind == "HEADING":
            yield from [table] if table.headings else []
            table = AgsTable(table.name)
            table.name_columns(cells, wanted)
        elif kind == "UNIT":
            table.name_units(cells)
        else:
            table.add(cells, reader)
    yield from [table] if table else []


def ags3_tables(
    text: str, groups: Container[str], wanted: Container[str], reader: ColumnReader
) -> Iterator[AgsTable]:
    """The wanted groups, with continued headings, units and rows joined."""
    separator = found[1] if (found := _AGS3_HEADING.search(text, 0, _LONGEST_ROW)) else ","
    reader.expect("groups", text.count('\n"**') * 3 // 2)  # Each with its headings and units.
    found = AGS3.search(text)
    while found:
        reader.count("groups")
        name, start = found[1].upper(), text.find("\n", found.end()) + 1 or len(text)
        found = AGS3.search(text, start)
        body = text[start : found.start() if found else None]
        if name in groups:
            yield _ags3_table(AgsTable(name), body, separator, wanted, reader)
        elif _AGS3_ROW.search(body):
            _name_unread(name, reader)


def _ags3_table(
    table: AgsTable, body: str, separator: str, wanted: Container[str], reader: ColumnReader
) -> AgsTable:
    headings: list[str] = []
    row: list[list[str]] = []
    for number, line in enumerate(_joined_lines(body)):
        start = line[:12].lstrip('" ').upper()
        cells = _fields(line, separator, len(headings), reader, number) or [""]
        if start.startswith(("*", "<UNITS>")):
            reader.count("groups", 0.25)
        if start.startswith("*") and not table.headings and len(headings) < _MOST_HEADINGS:
            headings += filter(str.strip, cells)
            continue
        if headings and not table.headings:
            table.name_columns(headings, wanted)
        if start.startswith("<UNITS>"):
            table.name_units(["", *cells[1:]])
        elif not start.startswith("<CONT>"):
            if row:
                table.add(_continued(row), reader)
            row = [cells] if any(cells) else []
        elif 0 < len(row) < _MOST_CONTINUED:
            row.append(cells)
        else:
            reader.fault("Lines that belong to no row were left out.", number)
    if row:
        table.add(_continued(row), reader)
    return table


def _name_unread(group: str, reader: ColumnReader) -> None:
    if group not in _ABOUT_THE_FILE:
        reader.unread("Groups", [group])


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
    held = ""
    for found in _LINE.finditer(text):
        if not (line := found[0].strip()):
            continue
        # A line of units that ended in a stray comma is followed by a row, not by more units.
        if held and (
            len(held) > 2000
            or not re.match(r'"(|[^"\d*<]{1,12}\d?)"(,|$)', line)
            or re.search(r'"\d++\.\d++"', line)
        ):
            yield held
            held = ""
        if (held or line[:9].upper() == '"<UNITS>"') and line.endswith('",'):
            held += line
        else:
            yield held + line
            held = ""
    yield from [held] if held else []


def _continued(lines: list[list[str]]) -> list[str]:
    if len(lines) == 1:
        return lines[0]
    parts = [[cell] for cell in lines[0][:_MOST_HEADINGS]]
    for line in lines[1:]:
        parts += ([] for _ in line[len(parts) : _MOST_HEADINGS])
        for at, cell in enumerate(line[1:_MOST_HEADINGS], start=1):
            parts[at].append(cell)
    return ["".join(part) for part in parts]


def _fields(
    record: str, separator: str, width: int, reader: ColumnReader, number: int
) -> list[str] | None:
    """A row's fields. Splitting at `","` comes first, since it survives an undoubled quote."""
    record = record.strip("\n ")
    if len(record) > _LONGEST_ROW:
        reader.fault(f"A row of more than {_LONGEST_ROW >> 10} kB was left out.", number)
        return None
    if record[:1] == record[-1:] == '"':
        fields = record[1:-1].split(f'"{separator}"')
        if len(fields) == width and '"\n' not in record:
            return [cell.replace('""', '"') for cell in fields] if '""' in record else fields
    try:
        rows = csv.reader(record.splitlines(True), delimiter=separator, skipinitialspace=True)
        fields = next(rows, [])
        if any("".join(row).strip() for row in rows):
            reader.fault("Lines that belong to no row were left out.", number)
    except csv.Error:
        fields = []
    if not fields or (record.count('"') % 2 and not record.rstrip(",;\t").endswith('"')):
        reader.fault("A row that is cut short, or cannot be read, was left out.", number)
        return None
    return fields
