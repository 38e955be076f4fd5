"""How wide an expression is set, and a form of it that can break to fit a line."""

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
    is_sum,
    juxtaposed,
    rebuilt,
)

__all__ = ["narrowed", "width"]

_AROUND = {BRACKETS: 1.1, DEGREES: 0.4, "√": 1.3, "∫": 3.0}
_HALF = Fraction(Number("1"), Number("2"))


def width(node: Node) -> float:
    """An estimate in em, a little on the wide side."""
    match node:
        case Number(text):
            return 0.5 * len(text) - (0.25 if "." in text else 0)
        case Symbol(name):
            return 0.3 + 0.4 * len(name)
        case Chain(links):
            signs = sum(
                0.2 if sign == "·" and juxtaposed(links[i - 1][1], part) else 1.2
                for i, (sign, part) in enumerate(links)
                if sign
            )
            return signs + sum(width(part) for _, part in links)
        case Fraction(above, below):
            return 0.2 + max(width(above), width(below))
        case Power(base, exponent):
            return width(base) + 0.75 * width(exponent)
        case Call(name, arguments):
            around = _AROUND.get(name, 0.7 + 0.5 * len(name) + 0.5 * len(arguments))
            return around + sum(map(width, arguments))


def narrowed(node: Node, limit: float) -> Node:
    """Bars and roots cannot break, so those wider than the limit become slashes and powers."""
    if width(node) <= limit:
        return node
    match node := rebuilt(node, lambda child: narrowed(child, limit)):
        case Fraction(above, below) if width(below) < limit / 3:
            return _divided(above, below, limit)
        case Fraction(above, below):
            above = Call(BRACKETS, (above,)) if is_sum(above) else above
            below = Call(BRACKETS, (below,)) if isinstance(below, Chain | Fraction) else below
            return Chain((("", above), ("/", below)))
        case Call("√", arguments):
            return Power(Call(BRACKETS, arguments), _HALF)
        case Power(Power() as base, exponent):
            return Power(Call(BRACKETS, (base,)), exponent)
    return node


def _divided(above: Node, below: Node, limit: float) -> Node:
    """A short denominator keeps its bar, under the last factor or else under a 1."""
    product = isinstance(above, Chain) and above.operator == "·"
    if isinstance(above, Chain) and product and width(last := above.links[-1][1]) < limit / 2:
        return Chain((*above.links[:-1], ("·", Fraction(bare(last), below))))
    rest = above if product or not isinstance(above, Chain) else Call(BRACKETS, (above,))
    return Chain((("", Fraction(Number("1"), below)), ("·", rest)))
