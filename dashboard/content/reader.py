"""Whom blocks are being drawn for: their system of units, and the words that are their own.

A page, a report or a command says so once, with `reading`. Every renderer then converts what it is
given, so that content is written in SI and knows nothing of the reader.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

from engine.checks import Check
from engine.checks.words import sentence
from engine.design import Design
from engine.inputs.fields import Field, Quantity, Text
from engine.inputs.shown import ShownQuantity, shown_field, shown_quantity
from engine.notation.customary import System, has_amount, in_customary, unit_for
from engine.notation.working import figure

__all__ = [
    "Reader",
    "amount",
    "as_shown",
    "quantity",
    "reader",
    "reading",
    "said",
    "told",
    "unit",
    "written",
]

R = TypeVar("R")

_QUOTED = r"(?<!\w)'[^']{1,60}'(?!\w)"
"""How a message quotes what was typed."""
_CUT_WITHIN = 40


@dataclass(frozen=True)
class Reader:
    """It can be hashed and pickled, to be part of a cache's key or of a worker's arguments."""

    units: System = "si"
    own: frozenset[str] = frozenset()
    """Those of their own texts that hold an amount, which stay as they were written."""

    @classmethod
    def of(cls, units: System, designs: Iterable[Design], texts: Iterable[str] = ()) -> "Reader":
        if units == "si":
            return cls()
        typed = (text for design in designs for text in _texts(design))
        return cls(units, frozenset(filter(has_amount, (*typed, *texts))))

    def call(self, function: Callable[..., R], *arguments: Any) -> R:
        """For another thread or process, which does not know who is reading."""
        with reading(self):
            return function(*arguments)


_NOBODY = Reader()
_READER = ContextVar("reader", default=_NOBODY)


@contextmanager
def reading(who: Reader) -> Iterator[None]:
    token = _READER.set(who)
    try:
        yield
    finally:
        _READER.reset(token)


def reader() -> Reader:
    return _READER.get()


def unit(metric: str) -> str:
    """The reader's unit for an SI one."""
    return unit_for(metric, reader().units)[0]


def amount(value: float, metric: str) -> float:
    """A value in an SI unit, in the reader's."""
    return value * unit_for(metric, reader().units)[1]


def written(value: float, metric: str) -> str:
    """A value with its unit, converted before it is rounded, so that 4 in does not become 4.02."""
    return f"{figure(amount(value, metric), 3)} {unit(metric)}"


def told(check: Check) -> str:
    """A check's sentence, with its two amounts converted before they are rounded."""
    return sentence(check, reader().units)


def as_shown(field: Field) -> Field:
    """An input's field in the unit that the reader types it in."""
    return shown_field(field, reader().units)


def quantity(field: Quantity) -> ShownQuantity:
    """Likewise, of a number."""
    return shown_quantity(field, reader().units)


def said(text: str) -> str:
    """A sentence with its amounts in the reader's units, but for their own words in it."""
    who = reader()
    if who.units == "si" or not has_amount(text):
        return text
    pieces = enumerate(_kept(who.own).split(text))
    return "".join(piece if own % 2 else in_customary(piece) for own, piece in pieces)


@lru_cache(maxsize=64)
def _kept(own: frozenset[str]) -> re.Pattern[str]:
    """Each text, and its beginnings as a drawing shortens them."""
    cut = (f"{text[:end].rstrip()}…" for text in own for end in range(min(len(text), _CUT_WITHIN)))
    texts = sorted({*map(str.strip, own), *filter(has_amount, cut)}, key=len, reverse=True)
    whole = (rf"(?<![\w.]){re.escape(text)}(?![\w/])" for text in texts)
    return re.compile(f"({'|'.join((*whole, _QUOTED))})", re.IGNORECASE)


@lru_cache(maxsize=64)
def _texts(design: Design) -> tuple[str, ...]:
    fields = design.fields()
    return tuple(str(value) for key, value in design.values().items() if type(fields[key]) is Text)
