"""The page's charts as HoloViews objects, which a user can overlay, restyle and save."""

from collections.abc import Iterator, Sequence
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # Registers the backend.
import numpy as np

from dashboard.content.blocks import Bars, Chart, Line, Note
from dashboard.content.layout import has_marks
from dashboard.content.precision import rounded
from dashboard.content.words import labelled
from dashboard.methods.cell.pictures import arch_layout
from dashboard.notebook import ready_to_display
from dashboard.overview.content import PANELS
from engine.analysis import Analysis, analyse
from engine.common.errors import InputError, shown
from engine.design import Design
from engine.methods.cell import CellInput, CellResult, run_cell

__all__ = ["plot"]

_SIZE = {"width": 680, "height": 340}


def plot(analysis: Analysis | Design | CellResult, name: str) -> Any:
    """One of the quick methods: `unit_cell`, `platform`, `guidelines` or `stability`.

    Values are in the units of the axes. A method that does not apply has its reason as the title.
    `cell` draws the arch from a `CellResult`, or takes some seconds to run a design's cell first.
    """
    allowed = ["cell"] if isinstance(analysis, CellResult) else [*PANELS, "cell"]
    if name not in allowed:
        raise InputError.at("name", f"{shown(name)} is not a plot; allowed: {', '.join(allowed)}")
    ready_to_display()
    if hv.Store.current_backend not in hv.Store.renderers:
        hv.Store.set_current_backend("bokeh")
    if isinstance(analysis, CellResult):
        return arch_layout(analysis)
    analysis = analyse(analysis) if isinstance(analysis, Design) else analysis
    if name == "cell":
        return arch_layout(run_cell(CellInput.from_design(analysis.design)))
    charts, numbers = PANELS[name][0](analysis)
    drawn = [_bars(c) if isinstance(c, Bars) else _chart(c) for c in charts if has_marks(c)]
    if not drawn:
        reason = labelled(numbers.text) if isinstance(numbers, Note) else "Nothing to draw."
        return _styled(hv.Curve([]), title=reason, **_SIZE)
    return drawn[0] if len(drawn) == 1 else _styled(hv.Layout(drawn).cols(1), shared_axes=False)


def _styled(element: Any, **options: object) -> Any:
    return element.opts(backend="bokeh", **options)


def _bars(bars: Bars) -> Any:
    rows = [
        (bar.row, bar.value, bar.colour, rounded(bar.value, bars.x_title))
        for bar in bars.bars
        if bar.value is not None
    ]
    value = hv.Dimension("value", label=bars.x_title)
    return _styled(
        hv.Bars(rows, "Method", [value, "colour", "shown"]),
        color="colour",
        line_alpha=0,
        invert_axes=True,
        invert_yaxis=True,
        title=bars.title,
        hover_tooltips=[("@Method", "@shown")],
        **_SIZE,
    )


def _chart(chart: Chart) -> Any:
    axes = [hv.Dimension("x", label=chart.x_title), hv.Dimension("y", label=chart.y_title)]
    return _styled(
        hv.Overlay(list(_marks(chart, axes))),
        title=chart.title,
        invert_yaxis=chart.y_down,
        logx=chart.x_log,
        legend_position="right",
        show_grid=not chart.to_scale,
        hooks=[_to_scale] if chart.to_scale else [],
        **_SIZE,
    )


def _marks(chart: Chart, axes: Sequence[Any]) -> Iterator[Any]:
    if chart.shapes:
        shapes = [
            {"x": np.asarray(s.x), "y": np.asarray(s.y), "colour": s.colour, "alpha": s.opacity}
            for s in chart.shapes
        ]
        polygons = hv.Polygons(shapes, list(axes), ["colour", "alpha"])
        yield _styled(polygons, color="colour", fill_alpha="alpha", line_alpha=0, show_legend=False)
    # Where the page's table serves as the legend, the curves need one here.
    keyed = any(line.legend for line in chart.lines)
    for line in (line for line in chart.lines if len(line.x)):
        yield _curve(line, axes, line.name if (line.legend if keyed else line.data) else "")
    for points in chart.points:
        colours = (
            [points.colour] * len(points.x) if isinstance(points.colour, str) else points.colour
        )
        data = points.x, points.y, colours
        dots = hv.Points(data, list(axes), "colour", label=points.name if points.legend else "")
        yield _styled(dots, color="colour", marker=points.marker, size=points.size)
    for label in chart.labels:
        words = hv.Text(label.x, label.y, label.text, kdims=list(axes))
        yield _styled(
            words, text_align=label.align, text_baseline=label.baseline, text_font_size="9pt"
        )


def _curve(line: Line, axes: Sequence[Any], label: str) -> Any:
    curve = hv.Curve((line.x, line.y), *axes, label=label)
    tools = ["hover"] if line.data else []
    return _styled(
        curve, color=line.colour, line_dash=line.dash, line_width=line.width, tools=tools
    )


def _to_scale(rendered: Any, _: object) -> None:
    """Let Bokeh keep the scale, which holds when the plot is resized or zoomed."""
    from bokeh.models import DataRange1d

    rendered.state.update(x_range=DataRange1d(), y_range=DataRange1d(), match_aspect=True)
