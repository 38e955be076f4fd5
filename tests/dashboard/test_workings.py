"""Every equation that is shown gives its value: from its terms, and read back from its MathML."""

import json
import math
import re
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import pytest
import typst

import assets
from dashboard.learn.sketches import SKETCHES, sketch
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.load_parts import content as load_parts
from dashboard.methods.platform import content as platform
from dashboard.methods.settlement import content as settlement
from dashboard.methods.unit_cell import content as unit_cell
from dashboard.render.html import blocks_html
from dashboard.render.maths import step_html
from dashboard.render.maths_typst import working_data
from engine import analyse, load
from engine.design.case import example_names
from engine.methods.coupled.results.working import model_working, safety_working
from engine.notation.working import Status, Step, Working, worked
from tests.designs import PHYSICAL, random_design
from tests.engine.coupled.runs import SMALL, run
from tests.equations import faults, workings_of

EXAMPLES = [
    name for name in example_names() if not name.startswith("borges") or name == "borges-d1"
]
OPTIONS = (*PHYSICAL, "guidelines", "consolidation", "stability")
FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "sinh", "cosh", "tanh", "pi")},
    **{n: lambda x, n=n: getattr(math, n)(math.radians(x)) for n in ("sin", "cos", "tan")},
    **{n: lambda x, n=n: math.degrees(getattr(math, n)(x)) for n in ("asin", "acos", "atan")},
    **{
        f"{n}_2": lambda x, n=n: getattr(math, n)(math.radians(x)) ** 2
        for n in ("sin", "cos", "tan")
    },
    "ln": math.log,
    "log10": math.log10,
}


@cache
def shown(name):
    if name == "finite elements":
        result = run(SMALL)
        return [
            model_working(result.input),
            safety_working(result.input, result.end_of_construction),
        ]
    return workings_of(load(name) if name in EXAMPLES else random_design(name, tables=OPTIONS))


def as_python(element):
    """What a reader of the MathML would type into a calculator."""
    parts = [as_python(child) for child in element]
    match element.tag, parts:
        case "mfrac", [above, below]:
            return f"(({above})/({below}))"
        case "msup", ["sin" | "cos" | "tan" as name, power]:
            return f"{name}_{power}"
        case "msup", [base, power]:
            return f"{base}**({power})"
        case "msqrt", _:
            return f"sqrt({''.join(parts)})"
        case "mspace", _:
            return "" if element.get("height") else "*"
        case "mrow", ["|", inside, "|"]:
            return f"abs({inside})"
    signs = {"×": "*", "−": "-", "°": "", "=": "", "π": "pi"}
    return (element.text or "").translate(str.maketrans(signs)) + "".join(parts)


def assert_true(workings):
    assert [fault for working in workings for fault in faults(working)] == []
    for step in (
        step for working in workings for step in working.steps if "∫" not in step.equation
    ):
        for side in ElementTree.fromstring(f"<li>{step_html(step)}</li>").iter("span"):
            if side.get("class").startswith("numbers"):
                found = eval(as_python(side), dict(FUNCTIONS))
                assert found == pytest.approx(step.value, rel=6e-4, abs=1e-9), step


@pytest.mark.parametrize("name", [*EXAMPLES, "finite elements", 0, 1, 2])
def test_every_working_of_the_report_is_true_and_has_a_sketch(name):
    workings = shown(name)
    assert_true(workings)
    assert [working.title for working in workings if not working.sketches] == []
    assert {name for working in workings for name in working.sketches} <= set(SKETCHES)


def test_the_quick_methods_workings_are_true_of_seeded_designs():
    views, seen = (unit_cell, platform, guidelines, load_parts, settlement), set()
    for seed in range(3, 23):
        analysis = analyse(random_design(seed, tables=OPTIONS), quick=True)
        workings = [b for view in views for b in view.blocks(analysis) if isinstance(b, Working)]
        assert_true(workings)
        seen |= {step.equation for working in workings for step in working.steps if step.numbers}
    assert len(seen) > 100


def test_a_working_has_real_fractions_roots_subscripts_and_the_designs_numbers():
    html = blocks_html([w for w in shown("road") if w.title == "Unit cell"])
    assert "<mfrac><msub><mi>d</mi><mtext>e</mtext></msub><msub><mi>d</mi>" in html
    assert re.search(r"<msqrt><mrow><mn>1</mn><mo[^>]*>\+</mo><msup><mn>0\.0\d+</mn>", html)
    assert html.count("<svg") == 1


@pytest.mark.parametrize("name", SKETCHES)
def test_a_sketch_is_well_formed_and_shows_symbols(name):
    drawing = ElementTree.fromstring(sketch(name).svg)
    assert len([part for part in drawing.iter() if part.get("font-style") == "italic"]) >= 4


def test_typst_sets_every_equation_and_sketch_and_keeps_words_as_text():
    words = '#panic("x") $ <b>'
    steps = {s.equation: s for name in EXAMPLES for w in shown(name) for s in w.steps}
    hostile = (*worked({"y": 1.0}, (words, f"y: {words}", words)), Step(words, words, words, 1.0))
    working = Working(words, words, Status.DERIVED, (*steps.values(), *hostile), (words,))
    data = json.dumps(working_data(replace(working, sketches=tuple(SKETCHES))))
    source = b'#import "working.typ": draw-working\n#draw-working(json(bytes(sys.inputs.data)))'
    options = {"root": assets.ROOT / "templates", "ignore_system_fonts": True}
    pdf, warnings = typst.compile_with_warnings(source, sys_inputs={"data": data}, **options)
    assert pdf.startswith(b"%PDF") and warnings == []
    assert "<b>" not in blocks_html([replace(working, title="", steps=hostile)]).replace(
        "<b></b>", ""
    )
