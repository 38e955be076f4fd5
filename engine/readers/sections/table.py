"""Reading the values of a JSON object, noting several faults instead of stopping at the first."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, TypeVar

from engine.common.errors import Fault, shown, stop_if_many
from engine.inputs.fields import folded, nearest
from engine.methods.stability.slope.section import Point
from engine.notation.text import parse_number

__all__ = ["FARTHEST", "LARGEST", "Entries"]

W = TypeVar("W", bound=str)

FARTHEST = 1e7
"""The greatest coordinate, which leaves room for a survey grid."""
LARGEST = 1e9
"""The greatest stress or force."""


class Entries:
    """An object whose keys may be in any letter case. Null counts as left out.

    After a fault a harmless value is returned, so check the list before using any.
    """

    def __init__(
        self, given: object, place: str, known: Collection[str], faults: list[Fault]
    ) -> None:
        self.place, self.faults = place, faults
        self._values: dict[str, Any] = {}
        self._is_object = isinstance(given, dict)
        if not isinstance(given, dict):
            faults.append(Fault(place, f"{shown(given)} is not an object with {', '.join(known)}"))
            stop_if_many(faults)
            return
        for key, value in given.items():
            if (word := folded(key)) not in known:
                hint = nearest(word, known)
                self.fault(key, f"unknown key, set to {shown(value)}; did you mean {hint}?")
            elif word in self._values:
                self.fault(word, "is given twice, in different spellings")
            self._values[word] = value

    def key(self, name: str) -> str:
        return f"{self.place}.{name}" if self.place else name

    def fault(self, name: str, message: str) -> None:
        if self._is_object:
            self.faults.append(Fault(self.key(name), message))
            stop_if_many(self.faults)

    def get(self, name: str) -> Any:
        return self._values.get(name)

    def has(self, name: str) -> bool:
        return self.get(name) is not None

    def number(
        self,
        name: str,
        low: float = -FARTHEST,
        high: float = FARTHEST,
        default: float | None = None,
    ) -> float:
        """Required unless it has a default."""
        if default is not None and not self.has(name):
            return default
        try:
            return _number(self.get(name), low, high)
        except ValueError as error:
            self.fault(name, f"{error}; allowed: from {low:g} to {high:g}")
            return min(max(0.0, low), high)

    def choice(self, name: str, options: Sequence[W], default: W | None = None) -> W:
        given = self.get(name)
        if given is None and default is not None:
            return default
        for option in options:
            if isinstance(given, str) and folded(given) == folded(option):
                return option
        cause = "a value is needed" if given is None else f"{shown(given)} is not an option"
        self.fault(name, f"{cause}; allowed: {', '.join(options)}")
        return options[0]

    def text(self, name: str, most: int = 80) -> str:
        """A label on one line; empty if it is left out."""
        given = str(self.get(name))[:most] if self.has(name) else ""
        return "".join(c if c.isprintable() else " " for c in given).strip()

    def flag(self, name: str) -> bool:
        """False if it is left out."""
        given = self.get(name)
        if isinstance(given, str) and folded(given) in ("true", "false"):
            return folded(given) == "true"
        if not (given is None or isinstance(given, bool)):
            self.fault(name, f"{shown(given)} is not an option; allowed: true or false")
        return given is True

    def pair(self, name: str) -> Point | None:
        """Two numbers in rising order, or None if they are left out."""
        if not self.has(name):
            return None
        first, second = self._point(name, self.get(name), "[from, to]")
        return min(first, second), max(first, second)

    def points(self, name: str, least: int, most: int) -> tuple[Point, ...]:
        given = self.get(name)
        if not isinstance(given, list) or not least <= len(given) <= most:
            cause = f"{len(given)} points" if isinstance(given, list) else shown(given)
            allowed = f"{least} to {most}" if most > least else least
            cause = "a value is needed" if given is None else cause
            self.fault(name, f"{cause}; allowed: a list of {allowed} points [x, y]")
            return ()
        return tuple(self._point(f"{name}.{n}", p, "[x, y]") for n, p in enumerate(given, start=1))

    def table(self, name: str, known: Collection[str]) -> "Entries":
        """A nested object, which is empty if it is left out."""
        return Entries(self.get(name) if self.has(name) else {}, self.key(name), known, self.faults)

    def tables(self, name: str, known: Collection[str], most: int) -> Iterator["Entries"]:
        """A list of objects, which is empty if it is left out."""
        given = self.get(name) if self.has(name) else []
        if not isinstance(given, list) or len(given) > most:
            cause = f"{len(given)} items" if isinstance(given, list) else shown(given)
            self.fault(name, f"{cause}; allowed: a list of up to {most} objects")
            return
        for number, item in enumerate(given, start=1):
            yield Entries(item, self.key(f"{name}.{number}"), known, self.faults)

    def _point(self, name: str, given: object, form: str) -> Point:
        try:
            if not isinstance(given, list) or len(given) != 2:
                raise ValueError(f"{shown(given)} is not two numbers")
            return _number(given[0], -FARTHEST, FARTHEST), _number(given[1], -FARTHEST, FARTHEST)
        except ValueError as error:
            self.fault(name, f"{error}; allowed: {form}, each within ±{FARTHEST:g}")
            return 0.0, 0.0


def _number(given: object, low: float, high: float) -> float:
    if given is None:
        raise ValueError("a value is needed")
    value = parse_number(given) if isinstance(given, str) else given
    if isinstance(value, bool) or not isinstance(value, int | float) or value != value:
        raise ValueError(f"{shown(given)} is not a number")
    if not low <= value <= high:
        raise ValueError(f"{shown(given)} is out of range")
    return float(value)
