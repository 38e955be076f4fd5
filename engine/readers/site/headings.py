"""What a column's heading names, and in which unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from engine.notation.units import BRACKETED, is_unit, unit_in

__all__ = ["heading_names", "is_total", "split_heading"]

_DATUM = re.compile(r"\b(bgl|bsf|bsl|bml|a?od|nap|taw|mv|below \w+( level)?)\b|[+.]", re.IGNORECASE)
_SPELLED = str.maketrans(
    {"γ": "gamma", "φ": "phi", "ϕ": "phi", "α": "alpha", "ν": "nu", "τ": "tau"}
)
_WIDE = str.maketrans("（）［］", "()[]")
_TOTALS = {"total", "totals", "totaal", "sum", "summe", "mean", "average", "min", "max"}


def heading_names(spellings: Mapping[str, str]) -> dict[str, str]:
    """Each key by all its spellings, which are given in one text parted by commas."""
    return {_plain(name): key for key, names in spellings.items() for name in names.split(",")}


def split_heading(heading: str, names: Mapping[str, str]) -> tuple[str, str]:
    """The key that a heading names, or nothing; and its unit as written, known or not."""
    heading = " ".join(heading[:120].translate(_WIDE).split())
    inside = [part.strip().removeprefix("in ") for part in BRACKETED.findall(heading)]
    words = BRACKETED.sub(" ", heading).strip()
    stated = [_without_datum(part) for part in inside if _plain(part) not in names or is_unit(part)]
    unit = next((part for part in stated if is_unit(part)), stated[-1] if stated else "")
    if _plain(words) not in names and (last := unit_in(words)):
        words, unit = re.sub(r"\sin\s*$", "", words[: words.rfind(last)]), unit or last
    parts = [*re.split(r"[,:/]", words, maxsplit=1), *words.rsplit(maxsplit=1), *inside]
    known = {names[name] for part in parts if (name := _plain(part)) in names}
    # "Cone resistance, qc" names one thing twice; "Remoulded su" is not su.
    twice = len(known) == 1 and sum(_plain(part) in names for part in set(map(_plain, parts))) > 1
    return names.get(_plain(words), known.pop() if twice else ""), unit


def is_total(cells: Sequence[str]) -> bool:
    """Whether a row sums up those above it."""
    return _plain(next(filter(None, cells), "")[:30]) in _TOTALS


def _without_datum(unit: str) -> str:
    if is_unit(unit):
        return unit
    bare = _DATUM.sub("", re.sub(r"^m(?=[a-zA-Z]{2,3}$)", "m ", unit)).strip(" -")
    return bare if bare in ("m", "ft") else unit


def _plain(words: str) -> str:
    letters = unicodedata.normalize("NFKD", words).lower().translate(_SPELLED)
    return "".join(c for c in letters if c.isalnum())
