"""The rows of a CSV or xlsx file, as text."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from engine.errors import InputError, shown
from engine.limits import READING_ROWS, UPLOAD_BYTES
from engine.text import decode, parse_number

__all__ = ["Row", "cell_number", "decimal_mark", "is_blank", "read_rows"]

IsHeader = Callable[[Sequence[str]], bool]

_HEADER_WITHIN = 50
_MOST_COLUMNS = 200
_UNPACKED_BYTES = 60 * 2**20
_BLANK = re.compile(
    r"[-–—*?]*|n\.?/?[ad]\.?|[+-]?(nan|inf)|null|none|err(or)?|missing|no data|#[a-z/0]+[!?]?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Row:
    """Trimmed cells, with the row's number as a spreadsheet shows it."""

    number: int
    cells: Sequence[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


def read_rows(content: bytes, source: str, is_header: IsHeader) -> list[Row]:
    """The rows that are not empty. The separator, or the sheet, is the one that shows a header."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError.at(source, "is an old or encrypted Excel file; save it as .xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, source, is_header)
    text = decode(content, source)
    try:
        for separator in ";\t,|":
            rows = _rows(
                csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True), source
            )
            head = list(islice(rows, _HEADER_WITHIN))
            if header := next((row for row in head if is_header(row.cells)), None):
                return _no_wider(header, [*head, *rows], source)
    except csv.Error as error:
        raise InputError.at(source, f"is not valid CSV: {error}") from None
    return []


def decimal_mark(cells: Iterable[str]) -> str:
    """A comma if some cell can only be read with a decimal comma; otherwise a point."""
    certain = re.compile(r"[+-]?(0,\d+|\d*,(\d{1,2}|\d{4,})|\d{4,},\d+)([eE][+-]?\d+)?")
    return "," if any(certain.fullmatch(cell) for cell in cells) else "."


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or holds a word for no value, such as NAN or #N/A."""
    return bool(_BLANK.fullmatch(cell))


def cell_number(cell: str, mark: str) -> float:
    """A cell's number, with the file's `decimal_mark`. Raises ValueError with the cause."""
    if mark == "," and "." in cell:
        raise ValueError(f"{shown(cell)} has a point, where the file has decimal commas")
    return parse_number(cell.replace(",", ".") if mark == "," else cell)


def _rows(lines: Iterable[Iterable[object]], source: str) -> Iterator[Row]:
    for number, line in enumerate(lines, start=1):
        cells = ["" if cell is None else str(cell).strip() for cell in islice(line, _MOST_COLUMNS)]
        if number > (READING_ROWS + _HEADER_WITHIN) * (1 if any(cells) else 25):
            raise InputError.at(source, f"has more than the limit of {READING_ROWS} rows")
        if any(cells):
            yield Row(number, cells)


def _no_wider(header: Row, rows: list[Row], source: str) -> list[Row]:
    """A row that overruns the header has been split at its decimal commas, or has slipped."""
    for row in rows:
        if row.number > header.number and any(row.cells[len(header.cells) :]):
            cause = (
                "has more cells than the header; with decimal commas, separate cells by semicolons"
            )
            raise InputError.at(f"{source}, row {row.number}", cause)
    return rows


def _workbook(content: bytes, source: str, is_header: IsHeader) -> list[Row]:
    import openpyxl

    try:
        unpacked = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if len(content) > UPLOAD_BYTES or unpacked > _UNPACKED_BYTES:
            limits = f"{UPLOAD_BYTES >> 20} MB, or {_UNPACKED_BYTES >> 20} MB unpacked"
            raise InputError.at(source, f"is larger than the limit of {limits}")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            for sheet in book.worksheets:
                sheet.reset_dimensions()
                rows = _rows(sheet.iter_rows(values_only=True), source)
                head = list(islice(rows, _HEADER_WITHIN))
                if any(is_header(row.cells) for row in head):
                    return [*head, *rows]
    except InputError:
        raise
    except Exception:  # A damaged archive fails in zipfile, zlib, the XML parser or openpyxl.
        raise InputError.at(source, "is not a readable .xlsx workbook") from None
    return []
