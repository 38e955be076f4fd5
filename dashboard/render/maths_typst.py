"""Equations as Typst maths, for assets/templates/working.typ.

Only a parsed tree becomes markup. Labels and words travel as text, and are never evaluated.
"""

from typing import Any

from dashboard.learn.sketches import sketch
from dashboard.render.maths_width import narrowed
from engine.notation.equations.lines import EquationLine, line_of, words_of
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
    is_sum,
    juxtaposed,
)
from engine.notation.working import Working

__all__ = ["typst_maths", "working_data"]

_PREFIXES = {"d": "dif", "Δ": "Delta", "∂": "partial"}
_LINE = 30
"""The widest fraction or root, in em."""


def working_data(working: Working) -> dict[str, Any]:
    """What the template's `draw-working` takes, ready for JSON."""
    drawings = [sketch(name) for name in working.sketches]
    return {
        "kind": "working",
        "title": working.title,
        "source": working.source,
        "status": working.status.value,
        "departures": list(working.departures),
        "sketches": [{"svg": s.svg, "key": _words(words_of(s.key))} for s in drawings],
        "steps": [_step(step.label, line_of(step)) for step in working.steps],
    }


def _step(label: str, line: EquationLine) -> dict[str, Any]:
    sides = [typst_maths(narrowed(side, _LINE)) for side in (line.formula, line.numbers) if side]
    return {
        "label": label,
        "symbol": typst_maths(line.symbol) if line.symbol else "",
        "sides": sides,
        "words": _words(line.words),
        "values": [{"maths": typst_maths(value), "unit": unit} for value, unit in line.values],
    }


def _words(words: tuple[str | Node, ...]) -> list[dict[str, str]]:
    return [{"text": w} if isinstance(w, str) else {"maths": typst_maths(w)} for w in words]


def typst_maths(node: Node) -> str:
    """Typst breaks the line at its operators."""
    match node:
        case Number(text):
            return text
        case Symbol():
            return _symbol(node)
        case Chain(links):
            pieces = []
            for index, (sign, part) in enumerate(links):
                if sign == "·":
                    sign = "thin" if juxtaposed(links[index - 1][1], part) else "times"
                pieces += ["slash" if sign == "/" else sign, typst_maths(part)]
            return " ".join(pieces).strip()
        case Fraction(above, below):
            return f"frac({typst_maths(above)}, {typst_maths(below)})"
        case Power(Call("sin" | "cos" | "tan" as name, (angle,)), Number(text)):
            return f"{name}^{text} lr(({typst_maths(angle)}))"
        case Power(base, exponent):
            return f"attach({typst_maths(base)}, tr: {_raised(exponent)})"
        case Call(name, arguments):
            return _function(name, arguments)


def _function(name: str, arguments: tuple[Node, ...]) -> str:
    first, *rest = map(typst_maths, arguments)
    if name == DEGREES:
        return f"{first} degree" if isinstance(arguments[0], Number) else first
    if name == "√":
        return f"sqrt({first})"
    if name == "abs":
        return f"abs({first})"
    if name == "Σ":
        return f"sum lr(({first}))" if is_sum(arguments[0]) else f"sum {first}"
    if name == "∫":
        return f"attach(integral, b: {rest[1]}, t: {rest[2]}) {first} dif {rest[0]}"
    head = {BRACKETS: "", "log10": "log_10 "}.get(name, f'op("{name}") ')
    return f"{head}lr(({', '.join([first, *rest])}))"


def _raised(exponent: Node) -> str:
    match exponent:
        case Fraction(Number() | Symbol() as above, Number() | Symbol() as below):
            return f"{typst_maths(above)} slash {typst_maths(below)}"
    return typst_maths(exponent)


def _symbol(symbol: Symbol) -> str:
    prefix, letter, primes, subscript = symbol.parts()
    body = letter if len(letter) == 1 else f'upright("{letter}")'
    scripts = f', br: upright("{subscript}")' if subscript else ""
    scripts += f", tr: primes(#{len(primes)})" if primes else ""
    body = f"attach({body}{scripts})" if scripts else body
    return f"{_PREFIXES[prefix[0]]}{'^2' if prefix[1:] else ''} {body}" if prefix else body
