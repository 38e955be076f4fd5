"""Evaluates the equations that are shown. `python -m tests.equations [CASE ...]` lists faults."""

import math
import re
import sys

from dashboard.report.content import report_content
from engine import load
from engine.design.case import example_names
from engine.notation.equations.arithmetic import RELATIONS, evaluate
from engine.notation.equations.lines import line_of
from engine.notation.equations.parsing import parse
from engine.notation.equations.tree import Chain
from engine.notation.working import Working


def workings_of(design):
    """Every working of the full report, which holds those of every method's view."""
    sections = report_content(design, "", lambda *_: None).sections
    return [block for blocks in sections.values() for block in blocks if isinstance(block, Working)]


def faults(working):
    """A line of text for each step that does not parse, or does not give its value."""
    found = []
    for step in working.steps:
        try:
            _check(step)
        except KeyError as error:
            found.append(f"{working.title}: {step.equation} -- no value for {error}")
        except (AssertionError, TypeError, ValueError) as error:
            found.append(f"{working.title}: {step.equation} -- {error}")
    return found


def _check(step):
    assert step.terms, "build it with worked()"
    assert math.isfinite(step.value), f"its value is {step.value}"
    name, sign, rest = re.split(r"( = |: )", step.equation, maxsplit=1)
    parse(name)
    if sign == ": " and re.fullmatch("`[^`=]*`", rest):
        _agree(evaluate(parse(rest[1:-1]), step.terms), step.value, 1e-6, "it gives")
    if sign == ": ":
        for maths in rest.split("`")[1::2]:
            _check_relation(parse(maths), step.terms)
        return
    _agree(evaluate(parse(rest), step.terms), step.value, 1e-6, "it gives")
    line = line_of(step)
    assert line.formula is not None, "it is not typeset"
    if line.numbers is not None:
        _agree(
            evaluate(line.numbers, {}), evaluate(line.values[0][0], {}), 1.1e-3, "its numbers give"
        )


def _check_relation(node, terms):
    if not (isinstance(node, Chain) and node.operator in RELATIONS):
        return
    try:
        sides = [evaluate(side, terms) for _, side in node.links]
    except (KeyError, TypeError):
        return  # A differential equation, or one that holds for each slice.
    for left, (sign, _), right in zip(sides, node.links[1:], sides[1:], strict=False):
        if sign == "=" or not RELATIONS[sign](left, right):
            _agree(left, right, 1e-4, "one side is", absolute=1e-6)


def _agree(found, shown, relative, words, absolute=1e-9):
    assert math.isclose(found, shown, rel_tol=relative, abs_tol=absolute), (
        f"{words} {found:.8g}, not {shown:.8g}"
    )


if __name__ == "__main__":
    seen = {}
    for case in sys.argv[1:] or example_names():
        if sys.argv[1:] or not case.startswith("borges") or case == "borges-c2":
            for working in workings_of(load(case)):
                for fault in faults(working):
                    seen.setdefault(fault.partition(" -- ")[0], f"{case}: {fault}")
    print("\n".join(seen.values()) or "Every equation gives its value.")
    sys.exit(bool(seen))
