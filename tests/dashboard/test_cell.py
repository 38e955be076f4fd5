"""The cell at the prompt, in a notebook and in a report, on a coarse mesh in few steps."""

import json
import re
from functools import cache

import holoviews as hv
import pytest

from dashboard import plot
from dashboard.cli import main
from dashboard.content.blocks import Chart
from dashboard.methods.cell.view import CellView
from dashboard.methods.coupled.view import CoupledView
from dashboard.page.state import State
from dashboard.report.cell import cell_blocks
from engine import load
from engine.common.progress import quiet
from engine.methods.cell import CellInput, run_cell


@cache
def rough(supported):
    given = CellInput.from_design(load("piled-peat"), 0.4)
    return run_cell(given if supported else given.unsupported(), steps=25)


@pytest.fixture(autouse=True)
def quickly(monkeypatch):
    monkeypatch.setattr(
        "engine.methods.cell.run.run_cell", lambda given, _: rough(bool(given.rows))
    )


def test_the_command_gives_the_fixed_keys_and_every_guideline_both_ways(capsys):
    assert main(["cell", "piled-peat", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    for key in ("crest", "sag", "efficacy", "max_force", "tension"):
        assert found[key] == getattr(rough(True), key)
    helped, alone = found["with_subsoil_support"], found["without_subsoil_support"]
    assert {"load_transfer", "unit_cell"} < set(helped) and len(alone) == 7
    for method in ("cell", "concentric_arches"):
        assert alone[method]["tension"] > helped[method]["tension"]

    assert main(["cell", "piled-peat"]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "no design value" in printed and "kN/m without subsoil support)" in printed
    assert main(["cell", "piled-peat", "--units", "us"]) == 0
    assert not re.search(r"\b(mm|kN)\b", capsys.readouterr().out)
    assert main(["cell", "road", "--set", "columns.kind=none"]) == 2
    assert "columns.kind" in capsys.readouterr().err


def test_the_three_pictures_reach_a_notebook_and_a_report():
    layout = plot(rough(True), "cell")
    assert isinstance(layout, hv.Layout) and len(layout) == 3 and hv.render(layout)
    charts = {b.title: b for b in cell_blocks(load("piled-peat"), quiet) if isinstance(b, Chart)}
    assert "Yielding" in {shape.name for shape in charts["Where the fill yields"].shapes}
    assert "Plane of equal settlement" in {s.name for s in charts["Settlement evens out"].lines}
    assert "Zhao: over the head" in {line.name for line in charts["Stress in the fill"].lines}


@pytest.mark.parametrize("name", ["road", "drains-preload"])
def test_the_cell_and_the_length_study_are_offered_only_with_columns(name):
    design = load(name)
    cell, section = (kind(State(design=design)) for kind in (CellView, CoupledView))
    for view, job in ((cell, cell._run), (section, section._study)):
        view.display(view.compose(design, ()))
        assert job.layout.visible == design.has_columns
