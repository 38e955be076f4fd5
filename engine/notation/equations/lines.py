"""A step as it is shown: symbols, then numbers, then the value."""

import re
from dataclasses import dataclass

from engine.notation.equations.arithmetic import numeral, with_numbers
from engine.notation.equations.parsing import parse
from engine.notation.equations.tree import Node
from engine.notation.working import Step

__all__ = ["EquationLine", "line_of", "words_of"]


@dataclass(frozen=True)
class EquationLine:
    """Either `formula` gives the symbol, or `words` say how it was found."""

    symbol: Node | None
    values: tuple[tuple[Node, str], ...]
    """With its unit; and again in mm, inches or kips, where the rest of the page gives it so."""
    formula: Node | None = None
    numbers: Node | None = None
    """The formula with the design's numbers, where that says more than the value does."""
    words: tuple[str | Node, ...] = ()


def line_of(step: Step) -> EquationLine:
    """A step that is not in the notation, or has no terms, is still shown, as words."""
    values = [(numeral(step.value), step.unit.replace("1/", "per "))]
    if step.unit == "m" and 1e-5 <= abs(step.value) < 0.1:
        values.append((numeral(1000 * step.value), "mm"))
    if step.unit == "ft" and 1e-4 <= abs(step.value) < 0.5:
        values.append((numeral(12 * step.value), "in"))
    if step.unit in ("lb", "lb·ft") and abs(step.value) >= 100:
        values.append((numeral(step.value / 1000), step.unit.replace("lb", "kip")))
    try:
        name, sign, rest = re.split(r"( = |: )", step.equation, maxsplit=1)
        if sign == ": ":
            return EquationLine(parse(name), tuple(values), words=words_of(rest))
        formula = parse(rest)
        numbers = with_numbers(formula, step.terms, step.value)
        needless = numbers in (values[0][0], formula)
        return EquationLine(parse(name), tuple(values), formula, None if needless else numbers)
    except (KeyError, TypeError, ValueError):
        plain = " = ".join(filter(None, (step.equation, step.numbers)))
        return EquationLine(None, tuple(values), words=(plain,))


def words_of(text: str) -> tuple[str | Node, ...]:
    """A sentence, with what stands between backticks parsed."""
    pieces = enumerate(text.split("`"))
    return tuple(parse(piece) if index % 2 else piece for index, piece in pieces if piece)
