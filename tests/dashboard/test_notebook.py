import ast
import json
import subprocess
import sys
from pathlib import Path

import holoviews as hv
import panel as pn
import pytest
from bokeh.document import Document

from dashboard import Dashboard, Inputs, plot
from engine import analyse, load
from engine.common.errors import InputError
from engine.design.design import TABLES

NOTEBOOK = Path(__file__).parents[2] / "docs" / "notebook.ipynb"


def drawn(shown):
    """The Panel layout of something, once it has been rendered."""
    layout = pn.panel(shown)
    layout.get_root(Document())
    return layout


def text_of(layout):
    return " ".join(pane.object or "" for pane in layout.select(pn.pane.HTML))


def widget(layout, label):
    panes = [pane.layout for pane in layout.select(pn.Param)] or [layout]
    return next(w for pane in panes for w in pane.select(pn.widgets.Widget) if w.label == label)


def test_the_example_notebook_runs_and_every_cell_shows_something():
    names, cells = {}, json.loads(NOTEBOOK.read_text("utf-8"))["cells"]
    for source in ("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"):
        *steps, last = ast.parse(source).body
        exec(compile(ast.Module(steps, []), "cell", "exec"), names)
        shown = eval(compile(ast.Expression(last.value), "cell", "eval"), names)
        assert shown is not None
        row = drawn(shown)
    before = row[1]._pane.object
    widget(row, "Column spacing (m)").value = 2.6
    assert names["columns"].value.spacing == 2.6 and row[1]._pane.object != before


def test_importing_the_package_loads_no_dependency():
    code = "import sys, dashboard; print({'panel', 'param', 'numpy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize("example", ["road", "stone-floating"])
def test_every_plot_renders_even_where_its_method_does_not_apply(example):
    analysis = analyse(load(example))
    for name in ("unit_cell", "platform", "guidelines", "stability"):
        assert hv.render(plot(analysis, name), backend="bokeh")
    with pytest.raises(InputError, match="allowed: unit_cell, platform"):
        plot(analysis, "slips")


def test_plots_hold_the_results():
    analysis = analyse(load("road"))
    curves = {c.label: c for c in plot(analysis, "platform").traverse(specs=[hv.Curve])}
    deepest = 1000 * analysis.platform.responses["kerr"].max_settlement
    assert curves["Kerr"].range("y")[1] == pytest.approx(deepest, rel=1e-3)
    bars = plot(analysis, "guidelines")
    assert bars["EBGEO", "value"] == pytest.approx(100 * analysis.guidelines["ebgeo"].efficacy)


def test_the_dashboard_follows_its_design_and_its_widgets_change_it():
    dashboard = Dashboard(load("road"))
    layout = drawn(dashboard)
    before = text_of(layout)
    dashboard.design = load("road").replace({"columns.spacing": 3.2})
    assert text_of(layout) != before and "badge fail" in text_of(layout)
    spacing = widget(layout, "Column spacing (m)")
    assert spacing.value == 3.2
    spacing.value = load("road").columns.spacing
    assert dashboard.design == load("road") and text_of(layout) == before

    layout[0][0].value = "platform"
    widget(layout, "Platform thickness (m)").value = 4.9
    assert dashboard.design == load("road")
    assert "Fill height" in layout.select(pn.pane.Str)[0].object
    for view in dashboard.param.view.objects:
        dashboard.view = view
        assert 'class="note error"' not in text_of(layout), view


@pytest.mark.parametrize("kind", TABLES.values())
def test_any_table_gets_widgets_that_can_be_used(kind):
    widgets = drawn(pn.Param(Inputs(kind()), show_name=False)).layout.select(pn.widgets.Widget)
    assert len(widgets) >= len(kind.fields()) - 1 and not any(w.disabled for w in widgets)


def test_a_bad_value_is_explained_and_leaves_the_last_good_table():
    original = load("road").columns
    inputs = Inputs(original)
    inputs.diameter = 3.0
    assert inputs.value == original and inputs.fault.startswith("Column spacing: ")
    inputs.spacing = 4.0
    assert (inputs.value, inputs.fault) == (original.replace(diameter=3, spacing=4), "")
    inputs.value = original
    assert inputs.diameter == original.diameter


def test_what_a_notebook_prints_is_short_and_says_what_it_is():
    analysis = analyse(load("road"))
    results = analysis.unit_cell, analysis.platform, analysis.settlement, analysis.stability
    design, guideline = analysis.design, analysis.guidelines["ebgeo"]
    for thing in (design, analysis, *results, guideline, analysis.checks[0], Dashboard(design)):
        assert len(repr(thing)) < 700 and " at 0x" not in repr(thing), type(thing)
