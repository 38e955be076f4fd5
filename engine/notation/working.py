"""Where a number came from: equations with a design's values in them, and how far to trust them."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from numbers import Real
from typing import TYPE_CHECKING

__all__ = ["Status", "Step", "Working", "figure", "worked"]

SYMBOL = re.compile(r"[^\W\d²³⁴](?:[^\W²³⁴]|′)*")
_SIGN = re.compile(r"( = |: )")
Term = float | Sequence[float]
"""A symbol's value, or its value in each slice of a sum."""


class Status(Enum):
    """How well a method's equations are confirmed. No standard's own text has been checked."""

    PAPER = "Read in the original paper"
    SECONDARY = "Read in a secondary source, not in the standard"
    REPRODUCED = "From memory; reproduces a published number"
    CROSS_CHECKED = "From memory; agrees with an outside program, which is not the standard"
    UNCONFIRMED = "From memory, not checked against the source"
    DERIVED = "Derived from mechanics; not any guideline's wording"
    TEXTBOOK = "Classical method; checked against published or exact solutions"
    JUDGEMENT = "Our own judgement; not any guideline's rule"


@dataclass(frozen=True)
class Step:
    """One line of a hand calculation, in plain Unicode."""

    label: str
    equation: str
    """In symbols, such as `σv = γ·H + p`."""
    numbers: str
    """The right-hand side with values, such as `19 × 4 + 15`; empty if solved or summed."""
    value: float
    unit: str = ""
    terms: Mapping[str, Term] = field(default_factory=dict, compare=False, repr=False)
    """The unrounded values of the symbols."""

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> str:
            """`worked` leaves the numbers to be written when they are read, as few ever are."""
            if name != "numbers":
                raise AttributeError(name)
            return vars(self).setdefault(name, _numbers(self.equation, self.terms))


@dataclass(frozen=True)
class Working:
    """A method's calculation for one design, its source, and our departures from that source."""

    title: str
    source: str
    status: Status
    steps: tuple[Step, ...]
    departures: tuple[str, ...] = ()
    sketches: tuple[str, ...] = ()
    """The names of the drawings that show its symbols."""


def figure(value: float, digits: int = 4) -> str:
    """A number rounded for reading, with an exponent only if it is very large or small."""
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e9:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def worked(terms: Mapping[str, Term], *lines: tuple[str, str, str]) -> tuple[Step, ...]:
    """Steps from (label, equation, unit), with each symbol's value taken from `terms`.

    An equation is `symbol = expression`, or `symbol: words` for a value solved numerically.
    `engine.notation.equations` describes the notation.
    """
    known, steps = dict(terms), []
    for label, equation, unit in lines:
        value, step = known[_SIGN.split(equation, maxsplit=1)[0]], object.__new__(Step)
        vars(step).update(label=label, equation=equation, value=value, unit=unit, terms=known)
        steps.append(step)
    return tuple(steps)


def _numbers(equation: str, terms: Mapping[str, Term]) -> str:
    def value(symbol: re.Match[str]) -> str:
        if not isinstance(term := terms.get(symbol[0]), Real):
            return symbol[0]
        text = figure(float(term), 5)
        return f"({text})" if text.startswith("-") else text

    _, sign, rest = _SIGN.split(equation, maxsplit=1)
    plain = sign == " = " and not {"Σ", "∫"} & set(rest)
    return SYMBOL.sub(value, rest).replace("·", " × ") if plain else ""
