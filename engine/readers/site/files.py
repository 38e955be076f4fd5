"""Opens a ground investigation file. Its content shows the format, whatever its name."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePath

import numpy as np

from engine.common.errors import InputError
from engine.common.limits import UPLOAD_BYTES
from engine.notation.text import decode, encoding_remarks, read_bytes
from engine.readers.site.formats.ags import read_ags
from engine.readers.site.formats.ags_syntax import ags_version
from engine.readers.site.formats.bro import read_bro
from engine.readers.site.formats.choices import ConeChoices
from engine.readers.site.formats.columns import ColumnReader
from engine.readers.site.formats.cone_table import read_cone_table
from engine.readers.site.formats.gef import GEF, read_gef
from engine.readers.site.formats.remarks import Rank
from engine.readers.site.formats.sgf import SGF, read_sgf
from engine.readers.site.records import Investigation, Location

__all__ = ["load_ground", "parse_ground", "read_ground"]

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_HEAD = 20_000
_FEW_LINES, _LINE_BYTES = 2000, 8
"""A file may have so many lines, and one more for each so many bytes."""
_DECLARED = re.compile(
    rb"""<\?xml[^>]{0,40}encoding=["']((?:windows|iso|cp|gb|shift|euc|ks)[\w-]{1,12})["']""",
    re.IGNORECASE,
)


def load_ground(path: str | Path, choices: ConeChoices | None = None) -> Investigation:
    """The locations in an AGS, GEF, BRO-XML, SGF, CSV or xlsx file."""
    return parse_ground(read_bytes(path), str(path), choices)


def parse_ground(
    content: bytes, source: str = "ground file", choices: ConeChoices | None = None
) -> Investigation:
    """The locations in a file's content. `source` names the file in messages."""
    return read_ground(content, ColumnReader(source, choices))


def read_ground(content: bytes, reader: ColumnReader) -> Investigation:
    """As `parse_ground`. Afterwards the reader knows a table's headings, even if it refused it."""
    reader.size = len(content)
    if content.startswith(_WORKBOOKS):
        kind, locations = "xlsx", read_cone_table(content, reader)
    else:
        kind, locations = _from_text(_text(content, reader), reader)
    if not locations:
        raise reader.refusal(f"is an {kind} file that names no location{_why(reader)}")
    if reader.choices.columns and not reader.headings:
        raise reader.refusal(f"is {kind}, which names its own columns; only units can be stated")
    if not any(map(_has_data, locations)):
        if all(location.cone for location in locations):
            raise reader.refusal(
                f"has no row with both a depth and a cone resistance{_why(reader)}"
            )
        reader.remark("No location has strata or tests that can be read.", Rank.VALUES)
    for remark in (remark for location in locations for remark in location.remarks):
        reader.remark(remark, Rank.ASSUMED if locations[1:] else Rank.VALUES)
    name = PurePath(reader.source).name
    return Investigation(name, kind, _named_apart(locations), reader.remarks)


def _why(reader: ColumnReader) -> str:
    """The first remarks, to follow a refusal."""
    return "".join(f". {remark[:-1]}" for remark in reader.remarks[:3])[:600]


def _from_text(text: str, reader: ColumnReader) -> tuple[str, list[Location]]:
    head = text[:_HEAD]
    if not text.strip():
        raise reader.refusal("is empty")
    if head.lstrip().startswith("<"):
        return "BRO-XML", read_bro(text, reader)
    gef, version = GEF.search(head), ags_version(head)
    if not (gef or version or SGF.match(head[:6000])):
        return "CSV", read_cone_table(text.encode(errors="replace"), reader)
    if text.count("\n") > _FEW_LINES + len(text) // _LINE_BYTES:
        raise reader.refusal("has too many lines that are empty, or too short to hold a row")
    if gef:
        return "GEF", read_gef(text, reader)
    if version:
        return f"AGS{version}", read_ags(text, version, reader)
    return "SGF", read_sgf(text, reader)


def _text(content: bytes, reader: ColumnReader) -> str:
    """Old loggers pad their files with zeros, and write bytes that Windows-1252 lacks."""
    name = PurePath(reader.source).name
    if len(content) <= UPLOAD_BYTES and (declared := _DECLARED.match(content)):
        with suppress(LookupError, UnicodeDecodeError):
            return content.decode(declared[1].decode())
    try:
        text = decode(content, reader.source)
    except InputError:
        trimmed = content.rstrip(b"\0")
        if len(content) > UPLOAD_BYTES or b"\0" in trimmed:
            raise
        content = trimmed.translate(bytes.maketrans(b"\x81\x8d\x8f\x90\x9d", b"?????"))
        text = decode(content, reader.source)
    for remark in encoding_remarks(content, name):
        reader.remark(remark, Rank.LETTERS)
    return text


def _has_data(location: Location) -> bool:
    cone = location.cone
    tested = cone is not None and not np.isnan(cone.depth + cone.resistance).all()
    return bool(tested or location.strata or location.results or location.oedometers)


def _named_apart(locations: list[Location]) -> list[Location]:
    seen: dict[str, int] = {}
    named = []
    for location in locations:
        count = seen[location.name] = seen.get(location.name, 0) + 1
        named.append(
            replace(location, name=f"{location.name} ({count})") if count > 1 else location
        )
    return named
