"""From a file to nested plain values, with any overrides applied."""

import json
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from engine.common.errors import InputError, shown
from engine.inputs.fields import folded
from engine.notation.text import decode, read_bytes

__all__ = ["load_document", "parse_document"]

_MOST_KEYS = 1000
"""In one object."""
_MOST_OBJECTS = 20_000
"""In one file. The largest section has about 1,100."""


def load_document(
    path: str | Path, case: str | None = None, changes: Mapping[str, str] | None = None
) -> dict[str, Any]:
    """One section from a file. `changes` are by dotted key, with lists counted from 1."""
    document = parse_document(read_bytes(path), str(path), case)
    for key, value in (changes or {}).items():
        _override(document, key, value)
    return document


def parse_document(content: bytes, source: str, case: str | None = None) -> dict[str, Any]:
    """One section from a file's content. `case` picks it from a file that lists several."""
    text = decode(content, source)
    if not text.strip():
        raise InputError.at(source, "is empty; a section needs surface, materials and zones")
    if text.count("{") > _MOST_OBJECTS:
        raise InputError.at(source, f"has more than the limit of {_MOST_OBJECTS} objects")
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        hint = "JSON has no comments, and no comma after a last item"
        raise InputError.at(source, f"is not valid JSON: {error}; {hint}") from None
    if isinstance(document, dict):
        document = document.get(_spelling(document, "cases"), [document])
    if not (isinstance(document, list) and document and all(isinstance(c, dict) for c in document)):
        raise InputError.at(source, "holds no section; write an object with surface and zones")
    return _pick(document, source, case)


def _pick(cases: list[dict[str, Any]], source: str, wanted: str | None) -> dict[str, Any]:
    if wanted is None and len(cases) == 1:
        return cases[0]
    names = [str(case.get(_spelling(case, "id"), n)) for n, case in enumerate(cases, start=1)]
    for name, case in zip(names, cases, strict=True):
        if wanted is not None and folded(name) == folded(wanted):
            return case
    cause = f"holds {len(cases)} sections" if wanted is None else f"has no section {shown(wanted)}"
    listed = ", ".join(name[:40] for name in names[:40])
    raise InputError.at(source, f"{cause}; choose one with --case: {listed}")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(pairs) > _MOST_KEYS:
        raise InputError.at(pairs[0][0], f"is one of {len(pairs)} keys; allowed: {_MOST_KEYS}")
    if len(table := dict(pairs)) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError.at(key, "is given twice in one object")
    return table


def _spelling(table: Mapping[str, Any], word: str) -> str:
    """The key as this table spells it."""
    return next((key for key in table if folded(key) == folded(word)), word)


def _override(document: dict[str, Any], key: str, text: str) -> None:
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        value = text
    *path, last = key.split(".")
    held: Any = document
    for part in path:
        place = _place(held, part, key)
        if isinstance(held, dict) and held.get(place) is None:
            held[place] = {}
        held = held[place]
    held[_place(held, last, key)] = value


def _place(held: object, part: str, key: str) -> Any:
    if isinstance(held, dict):
        return _spelling(held, part)
    if not isinstance(held, list):
        raise InputError.at(key, f"{shown(held)} has no part called {shown(part)}")
    if part not in map(str, range(1, len(held) + 1)):
        raise InputError.at(key, f"no such item; items count from 1 and there are {len(held)}")
    return int(part) - 1
