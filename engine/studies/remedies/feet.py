"""Any lever's moves, brought to values that are round in US units before they are tried."""

import math
import re
from collections.abc import Iterator, Mapping
from functools import cache

from engine.design import Design
from engine.design.design import TABLES
from engine.inputs.fields import Quantity
from engine.inputs.shown import shown_quantity
from engine.studies.remedies.levers import Lever, Move, added
from engine.studies.remedies.timing import preload

__all__ = ["in_round_feet"]

_NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
_AMOUNT = re.compile(rf"({_NUMBER})(?=(?: and {_NUMBER})* ([^\s,]+))( \2(?![^\s,]))?")


@cache
def in_round_feet(lever: Lever) -> Lever:
    """The same lever each time, since searches are remembered by it."""

    def moves(design: Design) -> Iterator[Move]:
        seen, present = set[str](), design.values()
        for move in preload(design, "ft") if lever is preload else lever(design):
            rounded = _rounded(design, present, move)
            changes = rounded.changes.items()
            same = changes and all(present.get(key) == value for key, value in changes)
            if rounded.words not in seen and not same:
                seen.add(rounded.words)
                yield rounded

    return moves


def _rounded(design: Design, present: Mapping[str, object], move: Move) -> Move:
    if move.staging:
        return move
    if sheet := move.sheet:
        own = {k: _tidy(design, f"geosynthetics.{k}", v, None) for k, v in sheet.values().items()}
        return added(sheet.replace(**own))
    changes = {k: _tidy(design, k, v, present.get(k)) for k, v in move.changes.items()}

    def worded(found: re.Match[str]) -> str:
        for key, old in move.changes.items():
            field, new = _field(key), changes[key]
            if field and field.unit == found[2] and isinstance(new, int | float):
                assert isinstance(old, int | float)
                if math.isclose(old, float(found[1].replace(",", "")), rel_tol=1e-5):
                    shown = shown_quantity(field, "us")
                    number = f"{float(shown.text(new)):,.10g}"
                    return f"{number} {shown.unit}" if found[3] else number
        return found[0]

    return Move(_AMOUNT.sub(worded, move.words), changes)


def _tidy(design: Design, key: str, value: object, present: object) -> object:
    """What is there already stays, and so does a length that reaches the firm base."""
    field = _field(key)
    if not field or not field.unit or not isinstance(value, int | float):
        return value
    shown = shown_quantity(field, "us")
    if shown.scale == 1 or value in (present, design.ground_depth):
        return value
    tidy = shown.tidy(value)
    crossed = isinstance(present, float) and (tidy - present) * (value - present) <= 0
    return present if crossed else tidy


def _field(key: str) -> Quantity | None:
    field = TABLES[key.partition(".")[0]].fields().get(key.rpartition(".")[2])
    return field if isinstance(field, Quantity) else None
