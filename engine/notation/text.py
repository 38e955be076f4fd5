"""Reading files and numbers as people save and type them."""

import codecs
import math
import re
from pathlib import Path

from engine.common.errors import InputError, shown
from engine.common.limits import UPLOAD_BYTES

__all__ = ["decode", "encoding_remarks", "parse_number", "read_bytes", "spreadsheet_text"]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_SPACED_THOUSANDS = re.compile(r"[+-]?\d{1,3}(\s\d{3})+([.,]\d*)?")


def read_bytes(path: str | Path) -> bytes:
    """A file's content; a missing or oversized file is an input error."""
    try:
        with Path(path).open("rb") as file:
            content = file.read(UPLOAD_BYTES + 1)
    except OSError as error:
        raise InputError.at(str(path), f"cannot be read ({error.strerror})") from None
    _check_size(content, str(path))
    return content


def decode(content: bytes, source: str) -> str:
    """The text of a file in UTF-8, UTF-16 or UTF-32, else Windows-1252, with Unix line ends."""
    _check_size(content, source)
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    raise InputError.at(source, "is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def encoding_remarks(content: bytes, source: str) -> tuple[str, ...]:
    """A warning if `decode` had to assume a code page, which a file does not state."""
    if _encodings(content)[0] != "utf-8" or content.decode(errors="ignore").encode() == content:
        return ()
    return (f"{source} is not UTF-8 and was read as Windows-1252. Check the letters in its text.",)


def parse_number(text: str) -> float:
    """A finite number with a decimal point or comma. Raises ValueError with the cause."""
    typed = text.strip().replace("−", "-")
    if _THOUSANDS_OR_DECIMAL.fullmatch(typed):
        whole, decimal = typed.replace(",", ""), typed.replace(",", ".")
        raise ValueError(f"{shown(text)} is ambiguous; write {whole} or {decimal}")
    if _SPACED_THOUSANDS.fullmatch(typed):
        typed = "".join(typed.split())
    if not _NUMBER.fullmatch(typed) or not math.isfinite(value := float(typed.replace(",", "."))):
        raise ValueError(f"{shown(text)} is not a number")
    return value


def spreadsheet_text(text: str) -> str:
    """Text for a CSV cell, with an apostrophe first if a spreadsheet would run it as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    head = content[:200]
    if head.count(0) > len(head) // 4:
        return ("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be",)
    return ("utf-8", "cp1252")


def _check_size(content: bytes, source: str) -> None:
    if len(content) > UPLOAD_BYTES:
        raise InputError.at(source, f"is larger than the limit of {UPLOAD_BYTES // 2**20} MB")
