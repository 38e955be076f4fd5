"""A working in US units, with numbers that a calculator can follow.

Its equations are set in pounds and feet. Nobody declares the unit of a term, so it is found from
the results' units, the usual symbols, and the rule that the terms of a sum are of one kind. An
equation is shown with numbers only if those numbers give its result.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from numbers import Real
from typing import Any

import numpy as np

from dashboard.content.reader import said
from engine.notation.customary import unit_for
from engine.notation.equations.arithmetic import evaluate
from engine.notation.equations.parsing import parse
from engine.notation.equations.tree import (
    BRACKETS,
    DEGREES,
    Call,
    Chain,
    Fraction,
    Node,
    Power,
    Symbol,
)
from engine.notation.units import factor
from engine.notation.working import Step, Working, worked

__all__ = ["customary_working"]

Sum = dict[str, float]
"""Of the logarithms of symbols' factors, each with its weight."""

_IN_POUNDS = {"kN": "lb", "kN·m": "lb·ft", "kN·m²": "lb·ft²", "m³": "ft³", "m³/day": "ft³/day"}
_USUAL = {
    "": "[φνε].*|as|η|n|Fc|a′|f(?:fs|ms|[qnsp])",
    "m": r"[HBLhsadz]|h[ul\d]|[sc][xyd]|d[hc]",
    "m²": "A[chs]?",
    "kPa": "Δ?[στ].*|su|qu|p|E[scfg]",
    "kN/m": "J.*",
    "kN/m³": r"γ\d?",
}
"""The symbols that nearly always have one unit."""
_LIKE_THEIR_ARGUMENTS = (BRACKETS, DEGREES, "abs", "Σ", "min", "max")


class _Converted(Working):
    """One whose terms are in pounds and feet already."""


def customary_working(working: Working) -> Working:
    if isinstance(working, _Converted):
        return working
    scales = _scales(tuple((step.equation, step.unit) for step in working.steps))
    return replace(
        _Converted(**vars(working)),
        title=said(working.title),
        source=said(working.source),
        steps=tuple(_step(step, scales) for step in working.steps),
        departures=tuple(map(said, working.departures)),
    )


def _unit(metric: str) -> tuple[str, float]:
    unit = _IN_POUNDS.get(metric) or unit_for(metric, "us")[0]
    return unit, factor(metric, unit)


def _step(step: Step, scales: Mapping[str, float]) -> Step:
    unit, scale = _unit(step.unit)
    label, value, (name, formula) = said(step.label), scale * step.value, _sides(step.equation)
    if formula is None:
        return Step(label, said(step.equation), "", value, unit)
    terms: dict[str, Any] = {
        symbol: scales[symbol] * term
        if isinstance(term, Real)
        else np.multiply(term, scales[symbol])
        for symbol, term in step.terms.items()
        if symbol in scales
    }
    try:
        if math.isclose(evaluate(formula, terms), value, rel_tol=1e-6, abs_tol=1e-9):
            return worked({**terms, name: value}, (label, step.equation, unit))[0]
    except KeyError:
        pass
    # Terms that are not single numbers are never set out, as with a sum over slices.
    return Step(label, step.equation, "", value, unit, dict.fromkeys(step.terms, ()))


@lru_cache(maxsize=2048)
def _sides(equation: str) -> tuple[str, Node | None]:
    """The symbol, and its formula if it has one."""
    name, *rest = re.split(r"( = |: )", equation, maxsplit=1)
    try:
        return name, parse(rest[1]) if rest[:1] == [" = "] else None
    except ValueError:
        return name, None


@lru_cache(maxsize=256)
def _scales(lines: Sequence[tuple[str, str]]) -> dict[str, float]:
    """The factor of each symbol whose unit can be told."""
    known: dict[str, float] = {}
    rules: list[Sum] = []
    for equation, unit in lines:
        name, formula = _sides(equation)
        known[name] = math.log(_unit(unit)[1])
        if formula is not None:
            rules.append(_less(_kind(formula, rules), {name: 1}))
    names = {name for rule in rules for name in rule} - known.keys()
    guesses = {
        name: math.log(_unit(unit)[1])
        for unit, usual in _USUAL.items()
        for name in sorted(names)
        if re.fullmatch(usual, name)
    }

    def conflicts(found: Mapping[str, float]) -> int:
        whole = (rule for rule in rules if rule.keys() <= found.keys())
        misses = [sum(weight * found[name] for name, weight in rule.items()) for rule in whole]
        return sum(
            abs(miss) > 1e-6 for miss in (*misses, *(found[n] - guesses[n] for n in guesses))
        )

    # An empirical formula misleads the rules, and a symbol with a second meaning misleads a guess.
    by_rules, by_guesses = dict(known), known | guesses
    _deduce(by_guesses, rules)
    _deduce(by_rules, rules)
    for name, scale in guesses.items():
        by_rules.setdefault(name, scale)
        _deduce(by_rules, rules)
    return {n: math.exp(scale) for n, scale in min(by_rules, by_guesses, key=conflicts).items()}


def _deduce(known: dict[str, float], rules: Sequence[Sum]) -> None:
    """Add every symbol that a rule settles, until none does."""
    for rule in rules:
        if len(open_ := [name for name in rule if name not in known]) == 1:
            rest = sum(weight * known.get(name, 0) for name, weight in rule.items())
            known[open_[0]] = -rest / rule[open_[0]]
            return _deduce(known, rules)
    return None


def _kind(node: Node, rules: list[Sum]) -> Sum:
    """That of an expression. What must be alike within it is added to the rules, as zero sums."""
    match node:
        case Symbol(name) if name != "π":
            return {name: 1}
        case Chain(links) if node.operator in ("·", "/"):
            total: Sum = {}
            for sign, part in links:
                total = _less(total, _kind(part, rules), 1 if sign == "/" else -1)
            return total
        case Chain(links):
            return _alike([part for _, part in links], rules)
        case Fraction(above, below):
            return _less(_kind(above, rules), _kind(below, rules))
        case Power(base, exponent):
            try:
                return _less({}, _kind(base, rules), -evaluate(exponent, {}))
            except KeyError:
                rules += (_kind(base, rules), _kind(exponent, rules))
        case Call("√", (inside,)):
            return _less({}, _kind(inside, rules), -0.5)
        case Call("∫", (integrand, *variable_and_limits)):
            return _less(_kind(integrand, rules), _alike(variable_and_limits, rules), -1)
        case Call(name, arguments) if name in _LIKE_THEIR_ARGUMENTS:
            return _alike(arguments, rules)
        case Call(_, arguments):
            rules += [_kind(argument, rules) for argument in arguments]
    return {}


def _alike(parts: Sequence[Node], rules: list[Sum]) -> Sum:
    """A bare 0 is of any kind."""
    first, *others = [_kind(p, rules) for p in parts if getattr(p, "text", "") != "0"] or [{}]
    rules += (_less(first, other) for other in others)
    return first


def _less(first: Sum, second: Sum, times: float = 1) -> Sum:
    total = {name: first.get(name, 0) - times * second.get(name, 0) for name in first | second}
    return {name: weight for name, weight in total.items() if abs(weight) > 1e-9}
