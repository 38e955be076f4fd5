"""The first screen's plots as the page has them: their models exist in the browser alone.

The five plots are about 170 Bokeh models, and making and walking those was most of what a new
visitor cost. So each kind of plot is made and serialised once, for everybody, and a session holds
only that text and the plot's data. assets/static/plots.js turns them into a plot.
"""

from typing import Any

import panel as pn
from bokeh.core.json_encoder import serialize_json
from bokeh.core.properties import Dict, String
from bokeh.core.serialization import Serializer
from bokeh.model import DataModel

from dashboard.content.blocks import Bars, Chart
from dashboard.content.conversion import converted
from dashboard.content.layout import as_chart, has_marks
from dashboard.overview.content import FirstScreen
from dashboard.render.plot import LivePlot, mark_columns

__all__ = ["RemoteOverview"]

_KEPT = 64
_FRAMES: dict[tuple[object, ...], str] = {}
"""By all that a plot shows beside its marks."""


class RemotePlot(DataModel):
    """A plot without data, and the columns of each kind of mark in it, all as Bokeh's JSON."""

    frame: Any = String()
    marks: Any = Dict(String, String)


class _Plot:
    def __init__(self, block: Chart | Bars) -> None:
        self._model, self._form, self._kinds = RemotePlot(), tuple[object, ...](), set[str]()
        self.pane = pn.Row(tags=[self._model], sizing_mode="stretch_both", margin=0)
        self.show(block)

    def show(self, block: Chart | Bars) -> None:
        shown = converted(block)
        chart, rows = as_chart(shown)
        columns = mark_columns(chart) if has_marks(block) else {}
        marks = {kind: _json(each) for kind, each in columns.items() if len(each["x"])}
        form = *LivePlot.form_of(shown), *rows
        if marks and (form != self._form or not self._kinds.issuperset(marks)):
            self._form, self._kinds = form, set(marks)
            self._model.frame = _frame((*form, tuple(marks)), block)
        self._model.marks = marks


class RemoteOverview:
    """As `Overview`, for a page that has our scripts."""

    def __init__(self, first: FirstScreen) -> None:
        self._plots = {root: _Plot(chart) for root, chart in first.charts.items()}
        self.panes = {root: plot.pane for root, plot in self._plots.items()}

    def show(self, screen: FirstScreen) -> None:
        for root, chart in screen.charts.items():
            self._plots[root].show(chart)


def _frame(key: tuple[object, ...], block: Chart | Bars) -> str:
    if key not in _FRAMES:
        plot = LivePlot(block, compact=True).plot
        for renderer in plot.renderers:  # Others will be sent this, so no design's data stays.
            renderer.data_source.data = {name: [] for name in renderer.data_source.data}
        for model in plot.references():
            model.syncable = False
        if len(_FRAMES) == _KEPT:
            del _FRAMES[next(iter(_FRAMES))]
        _FRAMES[key] = _json(plot)
    return _FRAMES[key]


def _json(value: object) -> str:
    return serialize_json(Serializer(deferred=False).encode(value), pretty=False)
