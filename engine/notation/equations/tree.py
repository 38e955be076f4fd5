"""The nodes of an expression."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

__all__ = [
    "BRACKETS",
    "DEGREES",
    "Call",
    "Chain",
    "Fraction",
    "Node",
    "Number",
    "Power",
    "Symbol",
    "bare",
    "is_sum",
    "juxtaposed",
    "rebuilt",
    "walk",
]

BRACKETS, DEGREES = "()", "°"
"""Two functions that change no value, and are only there to be typeset."""

_PARTS = re.compile(r"([Δ∂ⅆ]²?(?=\w))?([A-Z]{3,}|EI|.)(′*)_?(.*?)(′*)")


@dataclass(frozen=True)
class Number:
    text: str


@dataclass(frozen=True)
class Symbol:
    name: str

    def parts(self) -> tuple[str, str, str, str]:
        """Its prefix, letter or word, primes and subscript."""
        match = _PARTS.fullmatch(self.name)
        assert match is not None
        prefix, letter, early, subscript, late = match.groups("")
        return prefix.replace("ⅆ", "d"), letter, early + late, subscript.replace("_", ",")


@dataclass(frozen=True)
class Chain:
    """A sum, a product or a relation: each part after its operator, the first's usually empty."""

    links: tuple[tuple[str, "Node"], ...]

    @property
    def operator(self) -> str:
        return self.links[-1][0]


@dataclass(frozen=True)
class Fraction:
    above: "Node"
    below: "Node"


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True)
class Call:
    name: str
    arguments: tuple["Node", ...]


Node = Number | Symbol | Chain | Fraction | Power | Call


def bare(node: Node) -> Node:
    """Without the brackets that a fraction bar, a root or a raised exponent makes needless."""
    return bare(node.arguments[0]) if isinstance(node, Call) and node.name == BRACKETS else node


def is_sum(node: Node) -> bool:
    return isinstance(node, Chain) and node.operator in ("+", "−")


def juxtaposed(first: Node, second: Node) -> bool:
    """Whether two factors may stand side by side. Numbers need their sign between them."""
    leading = next(part for part in walk(second) if isinstance(part, Number | Symbol | Call))
    symbolic = any(isinstance(part, Symbol) for node in (first, second) for part in walk(node))
    return symbolic and not isinstance(leading, Number)


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """The same node with each of its children changed."""
    match node:
        case Chain(links):
            return Chain(tuple((operator, change(part)) for operator, part in links))
        case Fraction(above, below):
            return Fraction(change(above), change(below))
        case Power(base, exponent):
            return Power(change(base), change(exponent))
        case Call(name, arguments):
            return Call(name, tuple(map(change, arguments)))
    return node


def walk(node: Node) -> Iterator[Node]:
    """The node and everything below it."""
    yield node
    children: tuple[Node, ...] = ()
    match node:
        case Chain(links):
            children = tuple(part for _, part in links)
        case Fraction(first, second) | Power(first, second):
            children = first, second
        case Call(_, arguments):
            children = arguments
    for child in children:
        yield from walk(child)
