"""The vocabulary of ground tables: whole names in many spellings, and depths below a datum."""

import re
from collections.abc import Mapping, Sequence

from engine.notation.units import is_unit
from engine.readers.tables.headings import first_unit, parse, plain

__all__ = ["heading_names", "is_total", "split_heading"]

_DATUM = re.compile(r"\b(bgl|bsf|bsl|bml|a?od|nap|taw|mv|below \w+( level)?)\b|[+.]", re.IGNORECASE)
_TOTALS = {"total", "totals", "totaal", "sum", "summe", "mean", "average", "min", "max"}


def heading_names(spellings: Mapping[str, str]) -> dict[str, str]:
    """Each key by all its spellings, which are given in one text parted by commas."""
    return {plain(name): key for key, names in spellings.items() for name in names.split(",")}


def split_heading(heading: str, names: Mapping[str, str]) -> tuple[str, str]:
    """The key that a heading names, or nothing; and its unit as written, known or not."""
    parsed = parse(heading)
    stated = [_without_datum(r) for r in parsed.remarks if plain(r) not in names or is_unit(r)]
    name, unit = parsed.name, first_unit(stated, stated[-1] if stated else "")
    if plain(name) not in names:
        name, unit = parsed.name_before_unit, unit or parsed.unit_in_name
    parts = *re.split(r"[,:/]", name, maxsplit=1), *name.rsplit(maxsplit=1), *parsed.remarks
    known = [names[part] for part in set(map(plain, parts)) if part in names]
    # "Cone resistance, qc" names one thing twice; "Remoulded su" is not su.
    twice = len(known) > 1 and len(set(known)) == 1
    return names.get(plain(name), known[0] if twice else ""), unit


def is_total(cells: Sequence[str]) -> bool:
    """Whether a row sums up those above it."""
    return plain(next(filter(None, cells), "")[:30]) in _TOTALS


def _without_datum(unit: str) -> str:
    if is_unit(unit):
        return unit
    bare = _DATUM.sub("", re.sub(r"^m(?=[a-zA-Z]{2,3}$)", "m ", unit)).strip(" -")
    return bare if bare in ("m", "ft") else unit
