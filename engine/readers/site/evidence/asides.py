"""Doubts about proposed layers, and the values that were kept out of them."""

from dataclasses import dataclass
from typing import Self

__all__ = ["Aside", "Doubt"]


class Doubt(str):
    """A remark that knows how much it may change.

    The weight is the natural logarithm of the factor by which a value may be wrong, times the
    thickness in m for which it holds. Where no factor can be worked out, it is a judgement.
    """

    weight: float

    def __new__(cls, text: str, weight: float = 0.0) -> Self:
        doubt = super().__new__(cls, text)
        doubt.weight = weight
        return doubt


@dataclass(frozen=True, slots=True)
class Aside:
    """A value that is on the log, but that no layer uses unless the user takes it back."""

    key: str
    """T for a test, O for an oedometer or C for a cone's row, and its number at the location."""
    depth: float
    quantity: str
    value: float
    what: str
    reason: str
    used: bool = False
    length: float = 0.0
    """Of a run of cone readings, in m."""

    def __str__(self) -> str:
        return f"{self.what} at {self.depth:g} m {self.reason}"
