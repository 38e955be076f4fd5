"""Bare Panel pages with no solver: the baselines of the page's benchmarks.

`same` has the first screen's plots, fed from charts made beforehand. `trial` has 40 inputs and 12
plots of two curves.
"""

import os
import sys

import numpy as np
import panel as pn
from bokeh.models import ColumnDataSource
from bokeh.plotting import figure

SPACINGS = [round(1.7 + 0.017 * i, 3) for i in range(41)]

TEMPLATE = """{% extends base %}
{% block preamble %}<link rel="icon" href="data:,">{% endblock %}
{% block contents %}<div style="display: grid; grid-template-columns: repeat(3, 380px)">
{% for root in roots %}<div style="height: 220px">{{ embed(root) }}</div>{% endfor %}
</div>{% endblock %}"""


def same_plots():
    from dashboard.overview.view import Overview
    from dashboard.render.plot import LivePlot
    from engine import load

    screens = {s: Overview.compose(load().replace({"columns.spacing": s}), ()) for s in SPACINGS}

    def page():
        plots = {k: LivePlot(c, compact=True) for k, c in screens[SPACINGS[0]].charts.items()}
        spacing = pn.widgets.TextInput(label="Column spacing s")

        @pn.io.hold()
        def show(event):
            for name, chart in screens[float(event.new)].charts.items():
                plots[name].show(chart)

        spacing.param.watch(show, "value")
        panes = {k: pn.pane.Bokeh(p.plot, sizing_mode="stretch_both") for k, p in plots.items()}
        return pn.Template(TEMPLATE, items={"spacing": spacing, **panes})

    return page


def trial_page():
    x, items = np.linspace(0, 1, 200), {}
    items["inputs"] = pn.Column(*(pn.widgets.FloatInput(label=f"Input {i}") for i in range(40)))
    for i in range(12):
        plot, source = figure(height=200), ColumnDataSource({"x": x, "a": x**2, "b": np.sin(x)})
        plot.line("x", "a", source=source)
        plot.line("x", "b", source=source)
        items[f"plot{i}"] = pn.pane.Bokeh(plot)
    return pn.Template(TEMPLATE, items=items)


def command(kind):
    return [sys.executable, "-m", "tests.benchmarks.bare", kind]


if __name__ == "__main__":
    app, port = same_plots() if sys.argv[1] == "same" else trial_page, int(os.environ["PORT"])
    pn.serve(
        {"/": app},
        port=port,
        address="127.0.0.1",
        websocket_origin=f"127.0.0.1:{port}",
        show=False,
        liveness=True,
    )
