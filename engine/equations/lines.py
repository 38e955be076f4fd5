"""A step as it is shown: symbols, then numbers, then the value."""

import re
from dataclasses import dataclass

from engine.equations.arithmetic import numeral, with_numbers
from engine.equations.parsing import NotationError, parse
from engine.equations.tree import Node
from engine.working import Step

__all__ = ["Line", "line_of"]


@dataclass(frozen=True)
class Line:
    """Either `formula` gives the symbol, or `words` say how it was found."""

    symbol: Node | None
    formula: Node | None
    words: tuple[str | Node, ...]
    numbers: Node | None
    """The formula with the design's numbers, where that says more than the value does."""
    value: Node


def line_of(step: Step) -> Line:
    """A step that is not in the notation, or has no terms, is still shown, as words."""
    value = numeral(step.value)
    try:
        name, sign, rest = re.split(r"( = |: )", step.equation, maxsplit=1)
        if sign == ": ":
            pieces = enumerate(rest.split("`"))
            words = tuple(parse(piece) if i % 2 else piece for i, piece in pieces if piece)
            return Line(parse(name), None, words, None, value)
        formula = parse(rest)
        numbers = with_numbers(formula, step.terms, step.value)
        return Line(
            parse(name), formula, (), None if numbers in (value, formula) else numbers, value
        )
    except (NotationError, KeyError, TypeError, ValueError):
        return Line(
            None, None, (" = ".join(filter(None, (step.equation, step.numbers))),), None, value
        )
