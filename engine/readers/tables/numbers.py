"""A cell's number, with a decimal point or comma."""

import re
from collections.abc import Iterable

from engine.common.errors import shown
from engine.notation.text import parse_number

__all__ = ["cell_number", "decimal_mark", "is_blank"]

_BLANK = re.compile(
    r"[-–—*?]*|n\.?/?[ad]\.?|[+-]?(nan|inf)|null|none|err(or)?|missing|no data|#[a-z/0]+[!?]?",
    re.IGNORECASE,
)
_DECIMAL_COMMA = re.compile(r"[+-]?(0,\d++|\d*+,(\d{1,2}|\d{4,}+)|\d{4,}+,\d++)([eE][+-]?\d+)?")


def decimal_mark(cells: Iterable[str]) -> str:
    """A comma if some cell can only be read with a decimal comma; otherwise a point."""
    return "," if any("," in cell and _DECIMAL_COMMA.fullmatch(cell) for cell in cells) else "."


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or holds a word for no value, such as NAN or #N/A."""
    return bool(_BLANK.fullmatch(cell))


def cell_number(cell: str, mark: str) -> float:
    """A cell's number, with the file's `decimal_mark`. Raises ValueError with the cause."""
    if mark == "," and "." in cell:
        raise ValueError(f"{shown(cell)} has a point, where the file has decimal commas")
    return parse_number(cell.replace(",", ".") if mark == "," else cell)
