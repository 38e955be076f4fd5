"""The kinds of input. Each knows its label and help, and how to read what a user wrote."""

import math
import numbers
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import Any, cast

import param

from engine.common.errors import shown
from engine.common.limits import TEXT_CHARACTERS
from engine.notation.text import parse_number
from engine.notation.units import read_amount

__all__ = [
    "Choice",
    "Field",
    "Flag",
    "Quantity",
    "Text",
    "Value",
    "choice",
    "count",
    "flag",
    "folded",
    "nearest",
    "number",
    "optional",
    "text",
]

Value = float | int | bool | str | None

UNSET = "unset"
"""How an optional input with no value is written, since TOML has no null."""


def folded(word: str) -> str:
    """A key or a choice with letter case, spaces and hyphens evened out."""
    return word.strip().lower().replace("-", "_").replace(" ", "_")


def nearest(word: str, known: Iterable[str]) -> str:
    """The first known word most like this one. A bare word is compared with a key's last part.

    Likeness is the share of letters and pairs of letters in common. With difflib, one hint would
    cost more than reading a whole case.
    """
    words, ours = tuple(known), _letters(word[:100], False)
    size = ours.bit_count()
    likeness = [
        (ours & theirs).bit_count() / (size + count)
        for theirs, count in _index(words, "." not in word)
    ]
    return words[likeness.index(max(likeness))]


@lru_cache(maxsize=64)
def _index(words: tuple[str, ...], last_part: bool) -> list[tuple[int, int]]:
    return [(bits := _letters(word, last_part), bits.bit_count()) for word in words]


def _letters(word: str, last_part: bool) -> int:
    """The set of a word's letters and pairs of letters, as bits."""
    word = word.rpartition(".")[2] if last_part else word
    codes = [0, *(ord(letter) % 37 + 1 for letter in word), 0]
    places = {*codes, *(38 * (first + 1) + second for first, second in pairwise(codes))}
    return sum(1 << place for place in places)


class _Input(param.Parameter[Any]):
    """Solvers read inputs often, and none is dynamic or ever changes, so a table keeps them."""

    __slots__ = ()

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        try:
            return instance._by_field[self]
        except (AttributeError, KeyError):
            return param.Parameter.__get__(self, instance, owner)


class Quantity(_Input, param.Number[Any]):
    """A bounded number with a symbol and a unit."""

    __slots__ = ("blank", "suspect_below", "symbol", "unit", "whole")

    def __init__(
        self,
        default: float | None = None,
        *,
        symbol: str = "",
        unit: str = "",
        blank: str = "",
        suspect_below: float = 0.0,
        whole: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(default=default, allow_None=bool(blank), constant=True, **options)
        self.symbol, self.unit, self.whole = symbol, unit, whole
        self.blank = blank
        """What an empty field means; empty if the input is required."""
        self.suspect_below = suspect_below
        """A value in kPa below this was probably meant in MPa."""

    @property
    def limits(self) -> tuple[float, float]:
        """The least and the greatest value allowed."""
        low, high = self.bounds or (None, None)
        assert isinstance(low, int | float) and isinstance(high, int | float)
        return low, high

    @property
    def allowed(self) -> str:
        low, high = self.limits
        kind = "a whole number from" if self.whole else "from"
        span = f"{kind} {low:.10g} to {high:.10g} {self.unit}".rstrip()
        return f"{span}, or {UNSET}" if self.blank else span

    def read(self, given: object) -> float | None:
        empty = given is None or (isinstance(given, str) and folded(given) in ("", UNSET, "none"))
        if empty and self.blank:
            return None
        if empty:
            raise ValueError("a value is needed")
        value = read_amount(given, self.unit) if isinstance(given, str) else given
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            raise ValueError(f"{shown(given)} is not a number")
        low, high = self.limits
        amount = math.inf if isinstance(value, int) and value.bit_length() > 64 else float(value)
        if not low <= amount <= high:
            raise ValueError(f"{self._converted(given, amount) or shown(value)} is out of range")
        if self.whole and not amount.is_integer():
            raise ValueError(f"{shown(value)} is not a whole number")
        return int(amount) if self.whole else amount + 0.0

    def understood(self, given: object) -> str:
        """How a value typed with a unit was read, as in `30 MPa = 30000 kPa`; else nothing."""
        try:
            amount = self.read(given)
        except ValueError:
            return ""
        return "" if amount is None else self._converted(given, amount)

    def _converted(self, given: object, amount: float) -> str:
        if not isinstance(given, str):
            return ""
        try:
            parse_number(given.strip().removesuffix(self.unit))
        except ValueError:
            digits = max(6, len(f"{amount:.0f}"))
            return f"{' '.join(given.split())} = {amount:.{digits}g} {self.unit}".rstrip()
        return ""


class Choice(_Input, param.String[Any]):
    """One of a few named options."""

    __slots__ = ("options",)

    def __init__(self, default: str = "", *, options: Mapping[str, str], **more: Any) -> None:
        super().__init__(default=default, constant=True, **more)
        self.options = options
        """The words for the page, by the value in a file."""

    @property
    def allowed(self) -> str:
        return ", ".join(self.options)

    def read(self, given: object) -> str:
        if isinstance(given, str | int) and (word := folded(str(given))) in self.options:
            return word
        raise ValueError(f"{shown(given)} is not an option")


class Flag(_Input, param.Boolean[Any]):
    """On or off."""

    allowed = "true, false"

    def read(self, given: object) -> bool:
        word = folded(str(given)) if isinstance(given, str | bool) else None
        if word not in ("true", "yes", "on", "false", "no", "off"):
            raise ValueError(f"{shown(given)} is neither true nor false")
        return word in ("true", "yes", "on")


class Text(_Input, param.String[Any]):
    """A user's own words, on one line."""

    allowed = f"one line of up to {TEXT_CHARACTERS} characters"

    def read(self, given: object) -> str:
        if not isinstance(given, str):
            raise ValueError(f"{shown(given)} is not text in quotes")
        if len(given) > TEXT_CHARACTERS:
            raise ValueError(f"{shown(given)} is too long")
        if any(unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" for c in given):
            raise ValueError(f"{shown(given)} holds a control character")
        return given


Field = Quantity | Choice | Flag | Text
Bounds = tuple[float, float]


def number(
    default: float,
    label: str,
    symbol: str,
    unit: str,
    bounds: Bounds,
    doc: str,
    *,
    slider: Bounds | None = None,
    suspect_below: float = 0.0,
) -> float:
    """Declare a number. `slider` is its usual range, for sliders, sweeps and sensitivity."""
    field = Quantity(
        float(default),
        label=label,
        symbol=symbol,
        unit=unit,
        bounds=bounds,
        doc=doc,
        softbounds=slider,
        suspect_below=suspect_below,
    )
    return cast(float, field)


def optional(
    blank: str,
    label: str,
    symbol: str,
    unit: str,
    bounds: Bounds,
    doc: str,
    *,
    slider: Bounds | None = None,
    suspect_below: float = 0.0,
) -> float | None:
    """Declare a number that is unset by default. `blank` says briefly what unset means."""
    field = Quantity(
        blank=blank,
        label=label,
        symbol=symbol,
        unit=unit,
        bounds=bounds,
        doc=doc,
        softbounds=slider,
        suspect_below=suspect_below,
    )
    return cast(float | None, field)


def count(default: int, label: str, symbol: str, bounds: Bounds, doc: str) -> int:
    """Declare a whole number."""
    field = Quantity(default, whole=True, label=label, symbol=symbol, bounds=bounds, doc=doc)
    return cast(int, field)


def choice(default: str, label: str, options: Mapping[str, str], doc: str) -> Any:
    """Declare a choice. Annotate the attribute with the `Literal` of its values."""
    return Choice(default, label=label, options=options, doc=doc)


def flag(default: bool, label: str, doc: str) -> Any:
    """Declare a switch."""
    return Flag(default=default, label=label, doc=doc, constant=True)


def text(default: str, label: str, doc: str) -> Any:
    """Declare a line of text."""
    return Text(default=default, label=label, doc=doc, constant=True)
