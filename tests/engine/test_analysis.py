import doctest
import json
import math
import re
import subprocess
import sys

import pytest

import engine
from dashboard.checks import content as checks
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.load_parts import content as load_parts
from dashboard.methods.platform import content as platform
from dashboard.methods.settlement import content as settlement
from dashboard.methods.unit_cell import content as unit_cell
from engine import analyse, load, to_json
from engine.cache import clear_caches, computations
from engine.design import example_names
from engine.working import Working
from tests.designs import PHYSICAL, random_design

OPTIONS = (*PHYSICAL, "guidelines", "consolidation", "factors", "checks")
FUNCTIONS = {
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
    "tanh": math.tanh,
    "π": math.pi,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
}


def test_the_notebook_example_runs():
    assert doctest.testmod(engine) == (0, 3)


def test_the_engine_needs_no_plotting_library():
    script = (
        "import importlib, pkgutil, sys, engine\n"
        "for m in pkgutil.walk_packages(engine.__path__, 'engine.'):\n"
        "    importlib.import_module(m.name)\n"
        "print({'panel', 'bokeh', 'holoviews', 'dashboard'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


@pytest.mark.parametrize("extreme", [False, True])
def test_no_nan_anywhere_in_the_input_range(extreme):
    for seed in range(25):
        analysis = analyse(random_design(seed, extreme=extreme, tables=OPTIONS))
        assert not re.search(r"\b(nan|inf)\b", json.dumps(to_json(analysis), allow_nan=False))
        for sheet in (unit_cell, platform, guidelines, checks, load_parts, settlement):
            assert not re.search(r"\b(nan|inf)\b", repr(sheet.blocks(analysis))), (seed, sheet)


@pytest.mark.parametrize("name", example_names())
def test_the_equations_shown_give_the_values_shown(name):
    analysis = analyse(load(name))
    sheets = (unit_cell, platform, guidelines, checks, load_parts, settlement)
    workings = [b for sheet in sheets for b in sheet.blocks(analysis) if isinstance(b, Working)]
    steps = [step for working in workings for step in working.steps if step.numbers]
    assert len(steps) > 60
    for step in steps:
        text = step.numbers
        for sign, python in zip(
            "×−^²³⁴√", ("*", "-", "**", "**2", "**3", "**4", "sqrt"), strict=True
        ):
            text = text.replace(sign, python)
        assert eval(text, dict(FUNCTIONS)) == pytest.approx(step.value, rel=2e-3, abs=1e-6), step


def test_floating_columns_are_flagged_by_each_method_that_assumes_otherwise():
    warnings = analyse(load().replace({"columns.length": 7})).warnings
    assert {w.subject for w in warnings if "float 3 m" in w.message} == {
        "Unit cell",
        "Platform",
        "Guidelines",
    }


def test_a_modulus_in_mpa_is_caught():
    assert "If you meant MPa, enter 1500." in str(
        analyse(load().replace({"ground.2.modulus": 1.5})).warnings[0]
    )


def test_an_edit_recomputes_only_what_it_touches():
    def solve(design):
        analysis = analyse(design)
        assert analysis.warnings is not None and analysis.checks
        return computations()

    clear_caches()
    before, after = solve(load()), solve(load().replace({"platform.modulus": 50000}))
    assert [name.rpartition(".")[2] for name in after if after[name] != before[name]] == [
        "solve_platform"
    ]
