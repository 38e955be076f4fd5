import math
from dataclasses import replace

import pytest

from engine.notation.equations.arithmetic import evaluate
from engine.notation.equations.lines import line_of
from engine.notation.equations.parsing import NotationError, parse
from engine.notation.equations.tree import Symbol
from engine.notation.working import Status, Step, Working, worked
from tests.equations import faults

TERMS = {"a": 2.0, "b": 3.0, "σ′v0": -4.0, "φ": 30.0, "x": [1.0, 2.0, 3.0]}


def working(equation, value):
    return Working("", "", Status.DERIVED, worked({**TERMS, "y": value}, ("", equation, "")))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("a + b·a² − 1", 13),
        ("−a²", -4),
        ("σ′v0² − σ′v0", 20),
        ("a/b·a/4·6", 2),
        ("a^b^a", 512),
        ("(a + b)^(−1/a)", 5**-0.5),
        ("tan(45 − φ/2)²", 1 / 3),
        ("atan(√(b))", 60),
        ("max(0, min(a, b), abs(σ′v0))·π", 4 * math.pi),
        ("Σ(a·x² + 1)/Σ(x)", 31 / 6),
        ("∫(t^a, t, 0, b)", 9),
    ],
)
def test_the_notation_means_what_it_does_on_paper(text, value):
    assert evaluate(parse(text), TERMS) == pytest.approx(value)
    assert faults(working(f"y = {text}", value)) == []


@pytest.mark.parametrize("text", ["2a", "a(b)", "sin φ", "a/b/a", "(a", "a +", "a - b", "", "a; b"])
def test_what_could_be_misread_is_refused(text):
    with pytest.raises(NotationError):
        parse(text)


@pytest.mark.parametrize(
    "equation", ["y = a·b + 0.001", "y = a·c", "y = a b", "y: the root of `y² = 35`", "y: `a b`"]
)
def test_the_check_finds_a_line_that_is_wrong(equation):
    assert len(faults(working(equation, 6.0))) == 1


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("σ′v0", ("", "σ", "′", "v0")),
        ("Δsu", ("Δ", "s", "", "u")),
        ("Δ", ("", "Δ", "", "")),
        ("SRR", ("", "SRR", "", "")),
        ("WT", ("", "W", "", "T")),
        ("σv_max", ("", "σ", "", "v,max")),
    ],
)
def test_a_symbol_is_a_letter_and_its_subscript(name, parts):
    assert Symbol(name).parts() == parts


def test_numbers_get_the_digits_that_a_small_difference_needs():
    (step,) = worked({"y": 1.234e-5, "a": 1.00001234}, ("", "y = a − 1", ""))
    assert evaluate(line_of(step).numbers, {}) == pytest.approx(1.234e-5, rel=1e-3)


def test_a_step_written_by_hand_is_still_shown():
    step = Step("Factor", "F = R/D", "3/2", 1.5)
    assert line_of(step).words == ("F = R/D = 3/2",)
    assert line_of(replace(step, equation="λ in X", numbers="")).words == ("λ in X",)
