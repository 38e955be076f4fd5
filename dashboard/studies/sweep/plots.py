"""Sweeps and the tornado chart in HoloViews."""

from collections.abc import Callable
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # Registers the backend without touching the page.
import numpy as np
from bokeh.models import BasicTickFormatter

from dashboard.content.palette import BLUE, INK, ORANGE, RAMP
from dashboard.content.precision import decimals_for
from dashboard.render.plot import plot_tools
from dashboard.studies.shown import shown_input, shown_title, shown_value
from dashboard.studies.sweep.content import key_label, plotted, series_colour
from engine.design import Design
from engine.studies.outputs import OUTPUTS
from engine.studies.sensitivity import STEP, Sensitivity
from engine.studies.sweep import Axis, Column, Sweep

__all__ = ["OUTLINE", "sweep_curves", "sweep_map", "tornado"]

OnTap = Callable[[float, float], None]

_BARS = 12
OUTLINE = "#d0021b"


def _tip(title: str, column: str) -> tuple[str, str]:
    return title, f"@{column}{{0.[{'0' * decimals_for(title)}]}}"


def _along(axis: Axis) -> list[float]:
    return [shown_input(axis.key, value) for value in axis.values]


def _framed(
    plot: Any, name: str, tips: list[tuple[str, str]], on_tap: OnTap | None, height: int = 400
) -> Any:
    def finish(rendered: Any, _: object) -> None:
        figure = rendered.state
        figure.update(name=name, toolbar_inner=True, output_backend="canvas")
        hovers = [tool for tool in figure.tools if hasattr(tool, "tooltips")]
        for hover in hovers:
            hover.update(visible=False, tooltips=tips)
        tools = [*hovers, *plot_tools(name)]
        figure.toolbar.update(
            tools=tools, logo=None, autohide=True, active_drag=None, active_scroll=None
        )
        for guide in (*figure.axis, *figure.right):
            guide.formatter = BasicTickFormatter(use_scientific=False)
        figure.axis.axis_label_text_font_style = "normal"
        figure.axis.axis_label_text_font_size = figure.axis.major_label_text_font_size = "12px"
        if on_tap:
            figure.on_event("tap", lambda event: on_tap(event.x, event.y))

    options = {"backend": "bokeh", "responsive": True, "height": height, "show_legend": False}
    return plot.opts(hooks=[finish], shared_axes=False, **options)


def sweep_curves(design: Design, result: Sweep, output: str, on_tap: OnTap) -> Any:
    """Every method against one input."""
    [axis], title = result.axes, shown_title(output)
    x, y = hv.Dimension("x", label=key_label(design, axis.key)), hv.Dimension("y", label=title)
    layers = []
    for series, name in OUTPUTS[output].series.items():
        values, colour = (
            plotted(output, result.readings[output, series]),
            series_colour(output, series),
        )
        data = (_along(axis), values, [name] * len(values))
        dots = {"color": colour, "size": 6 if len(values) <= 60 else 2, "tools": ["hover"]}
        layers += [
            hv.Curve(data[:2], x, y).opts(color=colour, backend="bokeh"),
            hv.Scatter(data, x, [y, "Method"]).opts(backend="bokeh", **dots),
        ]
    tips = [("", "@Method"), _tip(x.label, "x"), _tip(title, "y")]
    return _framed(hv.Overlay(layers).opts(show_grid=True, backend="bokeh"), "Sweep", tips, on_tap)


def sweep_map(design: Design, result: Sweep, column: Column, on_tap: OnTap) -> Any:
    """One result over two inputs, with the passing region outlined."""
    (first, second), output = result.axes, column[0]
    axes = [
        hv.Dimension(n, label=key_label(design, a.key))
        for n, a in zip("xy", result.axes, strict=True)
    ]
    values = np.reshape(
        plotted(output, result.readings[column]), (len(first.values), len(second.values))
    )
    mesh = hv.QuadMesh(
        (_along(first), _along(second), values.T),
        axes,
        hv.Dimension("z", label=shown_title(output)),
    )
    colours = {"cmap": list(RAMP), "colorbar": True, "clipping_colors": {"NaN": "#e9ecef"}}
    mesh = mesh.opts(tools=["hover"], line_alpha=0, backend="bokeh", **colours)
    scales = [shown_input(axis.key, 1.0) for axis in result.axes]
    outline = hv.Path([np.multiply(edge, scales) for edge in result.passing_outline()], axes)
    halo = outline.opts(color="white", line_width=6, line_cap="square", clone=True, backend="bokeh")
    edge = outline.opts(color=OUTLINE, line_width=3, line_cap="square", backend="bokeh")
    tips = [*(_tip(axis.label, axis.name) for axis in axes), _tip(shown_title(output), "z")]
    return _framed(mesh * halo * edge, "Sweep", tips, on_tap, 440)


def tornado(design: Design, result: Sensitivity) -> Any:
    """The strongest inputs, each as a bar from the present result to the changed one."""
    swings, output = result.swings[:_BARS][::-1], result.column[0]
    title, [base] = shown_title(output), plotted(output, [result.base])
    names = [key_label(design, swing.key) for swing in swings]
    rows = [
        (base, y - 0.35, value, y + 0.35, name, change, value, colour)
        for y, (name, swing) in enumerate(zip(names, swings, strict=True))
        for reading, change, colour in (
            (swing.lowered, f"−{STEP:.0%}", BLUE),
            (swing.raised, f"+{STEP:.0%}", ORANGE),
        )
        if (value := shown_value(output, reading)) is not None
    ]
    bars = hv.Rectangles(rows, vdims=["Input", "Change", "Result", "colour"])
    tips = [("Input", "@Input"), ("Change", "@Change"), _tip(title, "Result")]
    bars = bars.opts(color="colour", line_alpha=0, tools=["hover"], backend="bokeh")
    plot = bars * hv.VLine(base).opts(color=INK, line_width=1, backend="bokeh")
    ticks = [(y, name.partition(" (")[0]) for y, name in enumerate(names)]
    plot = plot.opts(xlabel=title, ylabel="", yticks=ticks, padding=0.05, backend="bokeh")
    return _framed(plot, "Tornado", tips, None, 90 + 24 * len(names))
