"""Charts as SVG, drawn by Matplotlib."""

import io
from typing import Any, cast

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from dashboard.content.blocks import Bars, Chart, Dash
from dashboard.content.layout import as_chart, legend
from dashboard.content.palette import RAMP

__all__ = ["chart_svg"]

_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "cross": "+", "x": "x", "area": "s"}
_STYLE: Any = {
    "font.size": 7,
    "text.parse_math": False,
    "svg.fonttype": "none",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.5,
    "legend.frameon": False,
}


def chart_svg(block: Chart | Bars) -> str:
    chart, rows = as_chart(block)
    with mpl.rc_context(_STYLE):
        figure = Figure(
            (6.9 if chart.wide else 3.4, 2.6 if chart.wide else 2.3), layout="constrained"
        )
        axes = figure.subplots()
        _draw(axes, chart)
        axes.set(xlabel=chart.x_title, ylabel=chart.y_title)
        if chart.x_log:
            axes.set_xscale("log")
            axes.xaxis.set_major_formatter("{x:g}")
            axes.minorticks_off()
        if chart.to_scale:
            axes.set_aspect("equal", "datalim")
        if chart.y_down:
            axes.invert_yaxis()
        if rows:
            axes.set_yticks(range(len(rows)), rows)
            axes.margins(0)
        _key(figure, axes, chart)
        svg = io.StringIO()
        figure.savefig(svg, format="svg")
    return svg.getvalue()


def _draw(axes: Axes, chart: Chart) -> None:
    for shape in chart.shapes:
        edge = shape.outline or "none"
        axes.fill(
            shape.x, shape.y, facecolor=(shape.colour, shape.opacity), edgecolor=edge, linewidth=0.3
        )
    for line in chart.lines:
        axes.plot(
            line.x, line.y, color=line.colour, linestyle=line.dash, linewidth=0.6 * line.width
        )
    for p in chart.points:
        axes.scatter(
            p.x,
            p.y,
            s=(0.5 * p.size) ** 2,
            color=p.colour,
            marker=_MARKERS[p.marker],
            linewidths=0.5,
            zorder=3,
        )
    for label in chart.labels:
        vertical = "center" if label.baseline == "middle" else label.baseline
        axes.text(label.x, label.y, label.text, ha=label.align, va=vertical)


def _key(figure: Figure, axes: Axes, chart: Chart) -> None:
    handles = [
        Line2D(
            [], [], color=colour, label=name, marker=_MARKERS[style], linestyle="none", markersize=4
        )
        if style in _MARKERS
        else Line2D([], [], color=colour, label=name, linestyle=cast(Dash, style))
        for name, colour, style in legend(chart)
    ]
    if handles:
        longest = max(len(str(handle.get_label())) for handle in handles)
        columns = max(1, (130 if chart.wide else 64) // (longest + 6))
        figure.legend(
            handles=handles, loc="outside upper left", ncols=columns, fontsize=6, columnspacing=1
        )
    if scale := chart.scale:
        colours = ScalarMappable(Normalize(scale.low, scale.high), ListedColormap(list(RAMP)))
        figure.colorbar(colours, ax=axes, label=scale.title, aspect=30, pad=0.02)
