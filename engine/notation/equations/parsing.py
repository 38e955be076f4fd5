"""From the Unicode of an equation to its tree."""

import re
from collections.abc import Callable
from functools import lru_cache

from engine.notation.equations.arithmetic import FUNCTIONS, RELATIONS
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
)
from engine.notation.working import SYMBOL

__all__ = ["NotationError", "parse"]

_TOKEN = re.compile(rf"\d+(?:\.\d+)?(?:e[-+]\d+)?|(?:∂²?)?{SYMBOL.pattern}|\S")
_RAISED = {"²": "2", "³": "3", "⁴": "4"}
_CIRCULAR = ("sin", "cos", "tan")
_DIFFERENTIALS = (Symbol("dx"), Symbol("dz"), Symbol("dt"))


class NotationError(ValueError):
    """Text that is not in the notation of `engine.notation.equations`."""


@lru_cache(maxsize=1024)
def parse(text: str) -> Node:
    """An expression, or a relation between expressions."""
    reader = _Reader(text)
    node = reader.chain(tuple(RELATIONS), reader.sum)
    reader.expect("")
    return node


class _Reader:
    """Recursive descent, a method for each level of precedence."""

    def __init__(self, text: str) -> None:
        self._tokens = ["", *reversed(_TOKEN.findall(text))]

    def take(self, *wanted: str) -> str:
        return self._tokens.pop() if self._tokens[-1] in wanted else ""

    def expect(self, wanted: str) -> None:
        if (found := self._tokens.pop()) != wanted:
            raise NotationError(f"expected {wanted or 'the end'}, found {found or 'the end'}")

    def chain(self, operators: tuple[str, ...], part: Callable[[], Node], sign: str = "") -> Node:
        links = [(sign, part())]
        while operator := self.take(*operators):
            links.append((operator, part()))
        return Chain(tuple(links)) if sign or len(links) > 1 else links[0][1]

    def sum(self) -> Node:
        return self.chain(("+", "−"), self.product, self.take("−"))

    def product(self) -> Node:
        """A fraction bar takes in the factors since the last one."""
        done, factors = list[Node](), [self.power()]
        while operator := self.take("·", "/"):
            if operator == "·":
                factors.append(self.power())
            elif not factors:
                raise NotationError("write a/b/c as a/(b·c)")
            else:
                done, factors = [*done, _fraction(_product(factors), self.power())], []
        return _product(done + factors)

    def power(self) -> Node:
        base = self.atom()
        if raised := self.take(*_RAISED):
            return Power(base, Number(_RAISED[raised]))
        return Power(base, bare(self.power())) if self.take("^") else base

    def atom(self) -> Node:
        token = self._tokens.pop()
        if token == "(":
            inner = self.sum()
            self.expect(")")
            return Call(BRACKETS, (inner,))
        if token in FUNCTIONS or token == "∫":
            self.expect("(")
            arguments = [self.sum()]
            while self.take(","):
                arguments.append(self.sum())
            self.expect(")")
            return Call(token, tuple(map(_angle, arguments) if token in _CIRCULAR else arguments))
        if token[:1].isdecimal():
            return Number(token)
        if SYMBOL.fullmatch(token.lstrip("∂²")):
            return Symbol(token)
        raise NotationError(f"expected a value, found {token or 'the end'}")


def _product(factors: list[Node]) -> Node:
    first, *rest = factors
    return Chain((("", first), *(("·", factor) for factor in rest))) if rest else first


def _fraction(above: Node, below: Node) -> Fraction:
    match above, below:
        case Symbol(upper), Symbol(lower) if below in _DIFFERENTIALS and upper.startswith("d"):
            return Fraction(Symbol(f"ⅆ{upper[1:]}"), Symbol(f"ⅆ{lower[1:]}"))
    return Fraction(bare(above), bare(below))


def _angle(node: Node) -> Node:
    """Mark the values in an angle that are in degrees: both in `45 − φ/2`, but not the 2."""
    match node:
        case Number() | Symbol():
            return Call(DEGREES, (node,))
        case Fraction(above, below):
            return Fraction(_angle(above), below)
        case Chain(links) if node.operator == "·":
            return Chain((*links[:-1], ("·", _angle(links[-1][1]))))
        case Chain(links):
            return Chain(tuple((operator, _angle(part)) for operator, part in links))
    return node
