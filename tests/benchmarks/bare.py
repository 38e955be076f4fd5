"""A bare Panel page with the first screen's plots, fed from charts that are made beforehand."""

import os
import sys

import panel as pn

SPACINGS = [round(1.7 + 0.017 * i, 3) for i in range(41)]

COMMAND = [sys.executable, "-m", "tests.benchmarks.bare"]

TEMPLATE = """{% extends base %}
{% block preamble %}<link rel="icon" href="data:,">{% endblock %}
{% block contents %}<div style="display: grid; grid-template-columns: repeat(3, 380px)">
{% for root in roots %}<div style="height: 220px">{{ embed(root) }}</div>{% endfor %}
</div>{% endblock %}"""


def same_plots():
    from dashboard.overview.view import Overview
    from dashboard.render.plot import LivePlot
    from engine import load

    screens = {
        s: Overview.compose(load().replace({"columns.spacing": s}), (), quick=True)
        for s in SPACINGS
    }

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


if __name__ == "__main__":
    app, port = same_plots(), int(os.environ["PORT"])
    pn.serve(
        {"/": app},
        port=port,
        address="127.0.0.1",
        websocket_origin=f"127.0.0.1:{port}",
        show=False,
        liveness=True,
    )
