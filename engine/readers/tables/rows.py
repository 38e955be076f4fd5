"""The rows of a CSV or xlsx file, as text. The work is in proportion to the file's size."""

import csv
import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from engine.common.errors import InputError
from engine.common.limits import READING_ROWS, UPLOAD_BYTES
from engine.notation.text import decode

__all__ = ["Row", "read_rows"]

IsHeader = Callable[[Sequence[str]], bool]

_SEPARATORS = ";\t,|"
_HEADER_WITHIN = 50
_HEAD_LINES = 500
"""Empty ones included."""
_MOST_ROWS = READING_ROWS + _HEADER_WITHIN
_MOST_LINES = 3 * _MOST_ROWS
_MOST_COLUMNS = 200
_LONGEST_ROW = 2**17
_MOST_SHEETS = 200
_UNPACKED_BYTES = 60 * 2**20
_FEW_TAGS, _TAGS_PER_BYTE, _ROW_TAGS = 30_000, 3, 5
"""The XML tags that a workbook may hold for its size, where a row counts as several. A workbook
of readings has about one for each byte."""


@dataclass(frozen=True, slots=True)
class Row:
    """Trimmed cells, with the row's number as a spreadsheet shows it."""

    number: int
    cells: Sequence[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def read_rows(
    content: bytes, source: str, is_header: IsHeader, other_sheets: list[str] | None = None
) -> list[Row]:
    """The rows that are not empty. The separator, or the sheet, is the one that shows a header.

    `other_sheets` is given the names of a workbook's sheets that were not read.
    """
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError.at(source, "is an old or encrypted Excel file; save it as .xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, source, is_header, [] if other_sheets is None else other_sheets)
    text = decode(content, source)
    # A spreadsheet may add a million empty rows.
    text = text[: text.find("\n", len(text.rstrip(_SEPARATORS + " \n"))) + 1 or None]
    try:
        for separator in _SEPARATORS:
            lines = enumerate(_split(text, separator, source), start=1)
            head = list(islice(_rows(islice(lines, _HEAD_LINES)), _HEADER_WITHIN))
            if header := next((row for row in head if is_header(row.cells)), None):
                if text.count("\n") > _MOST_LINES:
                    raise _too_long(source)
                return _no_wider(header, _limited(chain(head, _rows(lines)), source), source)
    except csv.Error as error:
        raise InputError.at(source, f"is not valid CSV: {error}") from None
    return []


def _split(text: str, separator: str, source: str) -> Iterator[list[str]]:
    """Each row's cells. A row is measured before it is split, as it may span many lines."""
    start = row_start = 0

    def lines() -> Iterator[str]:
        nonlocal start
        while start < len(text):
            begin, start = start, text.find("\n", start) + 1 or len(text)
            if start - row_start > _LONGEST_ROW:
                cause = f"has a row of over {_LONGEST_ROW >> 10} kB, or a quote that never closes"
                raise InputError.at(source, f"is not valid CSV: it {cause}")
            yield text[begin:start]

    for cells in csv.reader(lines(), delimiter=separator, skipinitialspace=True):
        row_start = start
        yield cells


def _rows(lines: Iterable[tuple[int, Sequence[str]]]) -> Iterator[Row]:
    for number, line in lines:
        if any(line) and any(cells := list(map(str.strip, line[:_MOST_COLUMNS]))):
            yield Row(number, cells)


def _limited(rows: Iterable[Row], source: str) -> list[Row]:
    if len(kept := list(islice(rows, _MOST_ROWS + 1))) > _MOST_ROWS:
        raise _too_long(source)
    return kept


def _too_long(source: str) -> InputError:
    return InputError.at(source, f"has more than the limit of {READING_ROWS} rows")


def _no_wider(header: Row, rows: list[Row], source: str) -> list[Row]:
    """A row that overruns the header has been split at its decimal commas, or has slipped."""
    for row in rows:
        if row.number > header.number and any(row.cells[len(header.cells) :]):
            cause = (
                "has more cells than the header; with decimal commas, separate cells by semicolons"
            )
            raise InputError.at(f"{source}, row {row.number}", cause)
    return rows


def _workbook(content: bytes, source: str, is_header: IsHeader, others: list[str]) -> list[Row]:
    import openpyxl

    try:
        _check_packing(content, source)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            for sheet in book.worksheets[:_MOST_SHEETS]:
                sheet.reset_dimensions()
                lines = _sheet_lines(sheet.iter_rows(values_only=True), source)
                head = list(islice(_rows(islice(lines, _HEAD_LINES)), _HEADER_WITHIN))
                if any(is_header(row.cells) for row in head):
                    others += (name for name in book.sheetnames if name != sheet.title)
                    return _limited(chain(head, _rows(lines)), source)
    except InputError:
        raise
    except Exception:  # A damaged archive fails in zipfile, zlib, the XML parser or openpyxl.
        raise InputError.at(source, "is not a readable .xlsx workbook") from None
    return []


def _check_packing(content: bytes, source: str) -> None:
    archive = zipfile.ZipFile(io.BytesIO(content))
    unpacked = sum(item.file_size for item in archive.infolist())
    if len(content) > UPLOAD_BYTES or unpacked > _UNPACKED_BYTES:
        limits = f"{UPLOAD_BYTES >> 20} MB, or {_UNPACKED_BYTES >> 20} MB unpacked"
        raise InputError.at(source, f"is larger than the limit of {limits}")
    left = _FEW_TAGS + _TAGS_PER_BYTE * len(content)
    for item in archive.infolist():
        with archive.open(item) as part:
            while left >= 0 and (piece := part.read(2**16)):
                left -= piece.count(b"<") + _ROW_TAGS * piece.count(b"<row") + len(piece) // 64
        if left < 0:
            raise InputError.at(
                source, "unpacks to far more than its size suggests; save it as CSV"
            )


def _sheet_lines(
    values: Iterable[Sequence[object]], source: str
) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(values, start=1):
        if number > 2**20:
            raise _too_long(source)
        if line or number <= _HEAD_LINES:
            yield number, ["" if cell is None else str(cell) for cell in line[:_MOST_COLUMNS]]
