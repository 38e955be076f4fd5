"""Equations as MathML.

Browsers do not break a line of MathML, so a long expression is set as a run of short pieces.
"""

from functools import lru_cache

from markupsafe import Markup, escape

from dashboard.learn.sketches import sketch
from dashboard.render.maths_width import narrowed, width
from engine.notation.equations.lines import line_of, words_of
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
    walk,
)
from engine.notation.working import Step

__all__ = ["FILTERS", "step_html", "words_html"]

_PIECE, _PHONE, _DESK = 10, 15, 28
"""In em: what is kept in one piece, and the widest fraction or root on each size of screen."""
_THIN = '<mspace width="0.17em"></mspace>'
_EQUALS = '<mo form="infix">=</mo>'


def step_html(step: Step) -> Markup:
    """The equation in symbols, in numbers and as its value; each part may start a new line."""
    line = line_of(step)
    symbol = _math(_whole(line.symbol)) if line.symbol else ""
    sides = [] if line.formula is None else [_formula(line.formula)]
    if line.numbers is not None:
        sides.append(_side(line.numbers, "numbers"))
    for value, unit in line.values:
        gap = "" if unit in ("", "°") else "\u00a0"
        body = f"{_EQUALS}{_whole(value)}<mtext>{gap}{escape(unit)}</mtext>"
        sides.append(f'<span class="value">{_math(body)}</span>')
    if line.words:
        sides.append(f'<span class="words">{_words(line.words)}</span>')
    return Markup(
        f'<span class="symbol">{symbol}</span><span class="sides">{"".join(sides)}</span>'
    )


@lru_cache(maxsize=256)
def words_html(text: str) -> Markup:
    """A sentence of ours, with its maths typeset."""
    return Markup(_words(words_of(text)))


FILTERS = {"typeset": step_html, "words": words_html, "sketch": sketch}
"""For the templates."""


def _words(words: tuple[str | Node, ...]) -> str:
    return "".join(
        escape(w) if isinstance(w, str) else "".join(map(_math, _pieces(narrowed(w, _PHONE))))
        for w in words
    )


@lru_cache(maxsize=1024)
def _formula(node: Node) -> str:
    return _side(node, "formula")


def _side(node: Node, kind: str) -> str:
    """A second form is there for phones, if the first would not fit one."""
    desk, phone = narrowed(node, _DESK), narrowed(node, _PHONE)
    forms = {kind: desk} if desk == phone else {f"{kind} roomy": desk, f"{kind} tight": phone}
    runs = {name: map(_math, _glued(_EQUALS, _pieces(form))) for name, form in forms.items()}
    return "".join(f'<span class="{name}">{"".join(run)}</span>' for name, run in runs.items())


def _math(body: str) -> str:
    return f"<math>{body}</math>"


def _glued(before: str, pieces: list[str], after: str = "") -> list[str]:
    pieces[0] = before + pieces[0]
    pieces[-1] += after
    return pieces


def _whole(node: Node) -> str:
    """One element."""
    pieces = _pieces(node, whole=True)
    return f"<mrow>{''.join(pieces)}</mrow>" if isinstance(node, Chain | Call) else pieces[0]


def _pieces(node: Node, whole: bool = False) -> list[str]:
    """Between which a line may break; there is only one if the node is short, or must be whole."""
    whole = whole or width(node) <= _PIECE
    match node:
        case Number(text):
            return [f"<mn>{text}</mn>"]
        case Symbol():
            return [_symbol(node)]
        case Chain():
            pieces = _row(node, whole)
            return ["".join(pieces)] if whole else pieces
        case Fraction(above, below):
            return [f"<mfrac>{_whole(above)}{_whole(below)}</mfrac>"]
        case Power(base, exponent):
            return _power(base, _raised(exponent), whole)
        case Call(name, arguments):
            return _function(name, arguments, whole)


def _row(chain: Chain, whole: bool) -> list[str]:
    pieces = []
    for index, (sign, part) in enumerate(chain.links):
        before = f'<mo form="{"infix" if index else "prefix"}">{escape(sign)}</mo>' if sign else ""
        if sign == "·":
            beside = juxtaposed(chain.links[index - 1][1], part)
            before = _THIN if beside else '<mo form="infix">×</mo>'
        pieces += _glued(before, _pieces(part, whole))
    return pieces


def _power(base: Node, raised: str, whole: bool) -> list[str]:
    match base:
        case Symbol(name) if "′" not in name:
            return [_symbol(base, raised)]
        case Call("sin" | "cos" | "tan" as name, arguments):
            return _fenced(f"<msup><mi>{name}</mi>{raised}</msup>", arguments, whole)
        case Call("()", arguments) if not whole:
            return _fenced("", arguments, whole, raised)
    return [f"<msup>{_whole(base)}{raised}</msup>"]


def _function(name: str, arguments: tuple[Node, ...], whole: bool) -> list[str]:
    first = arguments[0]
    if name == DEGREES:
        return [f"<mn>{first.text}°</mn>"] if isinstance(first, Number) else _pieces(first, whole)
    if name == "√":
        return [f"<msqrt>{_whole(first)}</msqrt>"]
    if name == "abs":
        bar = '<mo stretchy="true" lspace="0" rspace="0">|</mo>'
        return [f"<mrow>{bar}{_whole(first)}{bar}</mrow>"]
    term = Call(BRACKETS, (first,)) if is_sum(first) else first
    if name == "Σ":
        return _glued('<mo largeop="false">∑</mo>', _pieces(term, whole))
    if name == "∫":
        variable, low, high = map(_whole, arguments[1:])
        sign = f"<msubsup><mo>∫</mo>{low}{high}</msubsup>"
        return _glued(sign, _pieces(term, whole), f"{_THIN}<mtext>d</mtext>{variable}")
    heads = {BRACKETS: "", "log10": "<msub><mi>log</mi><mn>10</mn></msub>"}
    return _fenced(heads.get(name, f"<mi>{name}</mi>"), arguments, whole)


def _fenced(head: str, arguments: tuple[Node, ...], whole: bool, raised: str = "") -> list[str]:
    inside = [p for a in arguments[:-1] for p in _glued("", _pieces(a, whole), "<mo>,</mo>")]
    inside += _pieces(arguments[-1], whole)
    tall = any(isinstance(part, Fraction) for argument in arguments for part in walk(argument))
    left, right = (f'<mo stretchy="{str(tall).lower()}">{sign}</mo>' for sign in "()")
    if whole:
        return [f"<mrow>{head}<mrow>{left}{''.join(inside)}{right}</mrow></mrow>"]
    if tall:  # Brackets in different pieces stretch over a strut, since they share no row.
        # The empty number keeps each from stretching to its neighbours as well.
        strut = '<mspace height="1.4em" depth="0.9em"></mspace><mn></mn>'
        left, right = f"<mrow>{left}{strut}</mrow>", f"<mrow>{strut}{right}</mrow>"
    return _glued(head + left, inside, f"<msup>{right}{raised}</msup>" if raised else right)


def _raised(exponent: Node) -> str:
    match exponent:
        case Fraction(Number() | Symbol() as above, Number() | Symbol() as below):
            return f'<mrow>{_whole(above)}<mo lspace="0" rspace="0">/</mo>{_whole(below)}</mrow>'
    return _whole(exponent)


def _symbol(symbol: Symbol, raised: str = "") -> str:
    prefix, letter, primes, subscript = symbol.parts()
    lower = f"<mtext>{subscript}</mtext>" if subscript else ""
    upper = f'<mo class="prime">{primes}</mo>' if primes else raised
    tag = "m" + ("sub" if lower else "") + ("sup" if upper else "")
    body = f"<{tag}><mi>{letter}</mi>{lower}{upper}</{tag}>" if tag != "m" else f"<mi>{letter}</mi>"
    return f"<mrow><mtext>{prefix}</mtext>{body}</mrow>" if prefix else body
