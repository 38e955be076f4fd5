"""A whole design as one URL-safe word, so that the server need store nothing.

The word is the format version, a full stop, the design's JSON deflated and in URL-safe base64,
and a closing letter, which keeps mail programs from trimming it. Deflate's checksum shows damage.
"""

import base64
import binascii
import json
import re
import zlib
from collections.abc import Mapping
from typing import Any

import assets
from engine.common.errors import InputError
from engine.common.limits import CASE_BYTES, LINK_CHARACTERS
from engine.design.case import FORMAT, from_document, to_document
from engine.design.design import HEADING, LAYERED, TABLES, Design
from engine.inputs.fields import UNSET
from engine.inputs.marks import without_values

__all__ = ["decode_link", "encode_link"]

_DICTIONARY = (assets.ROOT / "link-dictionary-1.txt").read_bytes().strip()
"""Text that most designs share. Released links depend on every byte: it must never change."""

_HEADING = {key: field.default for key, field in HEADING.items()}
_DEFAULTS = {
    table: {key: UNSET if f.default is None else f.default for key, f in kind.fields().items()}
    for table, kind in TABLES.items()
}
"""A link leaves these out, which is safe since no default changes within a format."""

_WORD = re.compile(r"(\d{1,4})\.([A-Za-z0-9_-]*)z")
_MOST_BRACKETS = 12_000
"""More than every text of a design could hold."""
_TRAILING = ".,;:!?)]}>'\""


def encode_link(design: Design) -> str:
    """The word that holds a design: its layers and stages, and each input that is not a default."""
    document = to_document(design)
    for table in (*document["ground"], document["water"]):
        table["marks"] = without_values(table["marks"])
    for name, defaults in _DEFAULTS.items():
        rows = [_changed(row, defaults) for row in _rows(document[name])]
        document[name] = rows if name in LAYERED else rows[0]
    document = _changed({k: held for k, held in document.items() if held not in ([], {})}, _HEADING)
    text = json.dumps(document, separators=(",", ":"), ensure_ascii=False)
    deflater = zlib.compressobj(9, zdict=_DICTIONARY)
    packed = deflater.compress(text.encode()) + deflater.flush()
    return f"{FORMAT}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}z"


def decode_link(word: str) -> Design:
    """The design in a word. Line breaks and closing punctuation from a mail are ignored."""
    if len(word) > LINK_CHARACTERS:
        raise InputError.at("link", f"is longer than the limit of {LINK_CHARACTERS} characters")
    found = _WORD.fullmatch("".join(word.split()).rstrip(_TRAILING))
    if not found:
        raise _damaged("it is cut short or holds characters that no link has")
    if int(found[1]) != FORMAT:
        raise InputError.at("link", f"has format {found[1]}; this Springline reads format {FORMAT}")
    try:
        document = json.loads(_inflate(found[2]))
    except InputError:
        raise
    except (ValueError, RecursionError):
        document = None
    if not isinstance(document, dict):
        raise _damaged("it does not hold a design")
    # Every input of a link counts as given, unlike one that a file leaves out.
    for name, defaults in _DEFAULTS.items():
        held = document.setdefault(name, [{}] * LAYERED[name][0] if name in LAYERED else {})
        if isinstance(held, dict):
            document[name] = defaults | held
        elif name in LAYERED and isinstance(held, list) and len(held) <= LAYERED[name][1]:
            document[name] = [defaults | row if isinstance(row, dict) else row for row in held]
    return from_document(document).design


def _rows(held: Any) -> list[dict[str, object]]:
    return held if isinstance(held, list) else [held]


def _changed(values: Mapping[str, object], defaults: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in values.items() if value != defaults.get(key)}


def _inflate(body: str) -> bytes:
    inflater = zlib.decompressobj(zdict=_DICTIONARY)
    try:
        content = inflater.decompress(base64.urlsafe_b64decode(body + "==="), CASE_BYTES + 1)
    except (binascii.Error, zlib.error):
        raise _damaged("some of its characters were changed or lost") from None
    if len(content) > CASE_BYTES:
        raise InputError.at("link", f"unpacks to more than the limit of {CASE_BYTES // 1024} kB")
    if content.count(b"[") + content.count(b"{") > _MOST_BRACKETS:
        raise _damaged("it does not hold a design")
    if not inflater.eof:
        raise _damaged("it is cut short")
    return content


def _damaged(cause: str) -> InputError:
    return InputError.at("link", f"is damaged: {cause}. Ask for the whole link again")
