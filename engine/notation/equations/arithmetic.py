"""The value of a tree, and the same tree with a design's numbers in it."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from numbers import Real
from typing import Any

import numpy as np

from engine.notation.equations.tree import (
    BRACKETS,
    DEGREES,
    Call,
    Chain,
    Fraction,
    Node,
    Number,
    Power,
    Symbol,
    bare,
    rebuilt,
    walk,
)
from engine.notation.working import Term, figure

__all__ = ["FUNCTIONS", "RELATIONS", "evaluate", "numeral", "with_numbers"]

FUNCTIONS: dict[str, Callable[..., Any]] = {
    BRACKETS: lambda x: x,
    DEGREES: lambda x: x,
    "√": np.sqrt,
    "Σ": np.sum,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "sin": lambda x: np.sin(np.radians(x)),
    "cos": lambda x: np.cos(np.radians(x)),
    "tan": lambda x: np.tan(np.radians(x)),
    "asin": lambda x: np.degrees(np.arcsin(x)),
    "acos": lambda x: np.degrees(np.arccos(x)),
    "atan": lambda x: np.degrees(np.arctan(x)),
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
}
RELATIONS = {"=": operator.eq, "<": operator.lt, ">": operator.gt}
RELATIONS |= {"≤": operator.le, "≥": operator.ge}
_OPERATORS = {"+": operator.add, "−": operator.sub, "·": operator.mul, "/": operator.truediv}
_GAUSS_POINTS = 48


def evaluate(node: Node, terms: Mapping[str, Term]) -> float:
    """The value of an expression. A symbol that `terms` lacks raises KeyError."""
    with np.errstate(all="ignore"):
        return float(_value(node, {"π": math.pi, **terms}))


def _value(node: Node, terms: Mapping[str, Any]) -> Any:
    match node:
        case Number(text):
            return np.float64(text)
        case Symbol(name):
            return np.asarray(terms[name], dtype=float)
        case Chain(links):
            total = 0.0
            for sign, part in links:
                total = _OPERATORS[sign or "+"](total, _value(part, terms))
            return total
        case Fraction(above, below):
            return _value(above, terms) / _value(below, terms)
        case Power(base, exponent):
            return _value(base, terms) ** _value(exponent, terms)
        case Call("∫", (integrand, Symbol(name), start, end)):
            points, weights = np.polynomial.legendre.leggauss(_GAUSS_POINTS)
            low, half = _value(start, terms), (_value(end, terms) - _value(start, terms)) / 2
            values = _value(integrand, {**terms, name: low + half * (points + 1)})
            return half * np.sum(weights * values)
        case Call(name, arguments):
            return FUNCTIONS[name](*(_value(argument, terms) for argument in arguments))


def numeral(value: float, digits: int = 4) -> Node:
    """A rounded number, with a power of ten only if it is very large or small."""
    mantissa, _, power = figure(abs(value), digits).partition("e")
    node: Node = Number(mantissa)
    if power:
        node = Chain((("", node), ("·", Power(Number("10"), numeral(int(power))))))
    return Chain((("−", node),)) if value < 0 else node


def with_numbers(node: Node, terms: Mapping[str, Term], value: float) -> Node | None:
    """The expression in numbers, with digits enough for a calculator to find `value` from it.

    None for a sum over slices, whose terms are too many to show.
    """
    names = {part.name for part in walk(node) if isinstance(part, Symbol)}
    used = {name: terms[name] for name in names & terms.keys()}
    exact = {name: float(term) for name, term in used.items() if isinstance(term, Real)}
    if len(exact) < len(used):
        return None
    for digits in range(4, 16):
        rounded = {name: float(figure(term, digits)) for name, term in exact.items()}
        if math.isclose(evaluate(node, rounded), value, rel_tol=5e-4, abs_tol=1e-12):
            break
    return bare(_substituted(node, {name: numeral(term, digits) for name, term in exact.items()}))


def _substituted(node: Node, numerals: Mapping[str, Node]) -> Node:
    if isinstance(node, Symbol):
        number = numerals.get(node.name, node)
        return Call(BRACKETS, (number,)) if isinstance(number, Chain) else number
    changed = rebuilt(node, lambda child: _substituted(child, numerals))
    if isinstance(changed, Fraction | Call):
        return rebuilt(changed, bare) if getattr(changed, "name", "") != DEGREES else changed
    return changed
