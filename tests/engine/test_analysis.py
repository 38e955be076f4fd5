import doctest
import json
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
from engine.common.cache import clear_caches, computations
from engine.design import example_names
from engine.notation.working import Working
from tests.designs import PHYSICAL, random_design
from tests.equations import faults

OPTIONS = (*PHYSICAL, "guidelines", "consolidation", "factors", "checks")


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
    views = (unit_cell, platform, settlement)
    workings = [b for view in views for b in view.blocks(analysis) if isinstance(b, Working)]
    assert workings
    assert not [fault for working in workings for fault in faults(working)]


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
