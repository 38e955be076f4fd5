"""A Bokeh plot that is built once and then follows a chart by replacing its data."""

from collections.abc import Callable, Sequence
from typing import Any

import bokeh.models
import numpy as np
from bokeh.events import Tap

from dashboard.content.blocks import Bars, Chart
from dashboard.content.conversion import axis_scales, converted
from dashboard.content.layout import as_chart, has_marks
from dashboard.content.palette import INK
from dashboard.content.precision import decimals_for

__all__ = ["LivePlot", "mark_columns", "plot_tools"]

# Bokeh's stubs lack some of these classes and reject data-driven properties on the others.
models: Any = bokeh.models

_RULE = "#c5ccd4"
_FONT = "system-ui, sans-serif"

_DASHES = {"solid": "solid", "dashed": "7 4", "dotted": "2 3"}
_KINDS = ("shapes", "lines", "points", "labels")
_NOISE = 1e-7
_LOW = 170
"""Below this height, in pixels, the usual number of ticks would collide."""

Columns = dict[str, Any]


class LivePlot:
    """Four sources at most, whatever the number of marks, so an update stays cheap."""

    def __init__(self, block: Chart | Bars, *, compact: bool = False) -> None:
        chart = as_chart(block)[0]
        self.form = self.form_of(block)
        self._sources: dict[str, Any] = {}
        self._held: dict[str, Columns] = {}
        self._rows: list[str] = []
        self._curves: Any = None
        self._scales = 1.0, 1.0
        self._x, self._y = _axis(chart.x_title, chart.x_log), _axis(chart.y_title, False)
        self._x.major_label_policy = models.NoOverlap(min_distance=4)
        self.plot = _frame(chart, compact)
        self.plot.below, self.plot.left = [self._x], [self._y]
        if isinstance(block, Bars):
            self._y.update(major_tick_line_color=None, axis_line_color=None)
            self.plot.x_range.update(range_padding=0)
            self.plot.y_range.update(range_padding=0)
        elif chart.height < _LOW:
            self._y.ticker.desired_num_ticks = 3
        if chart.to_scale:
            self._x.ticker.desired_num_ticks = 3
        else:
            axes = (self._x,) if isinstance(block, Bars) else (self._x, self._y)
            self.plot.center = [
                models.Grid(dimension=i, axis=axis, grid_line_color="#edf0f3")
                for i, axis in enumerate(axes)
            ]
        self.show(block)

    @staticmethod
    def form_of(block: Chart | Bars) -> tuple[object, ...]:
        """What cannot change without building the plot anew."""
        if isinstance(block, Bars):
            return block.title, block.x_title, block.height, block.wide
        kind = block.to_scale, block.y_down, block.x_log, block.height, block.wide
        return block.title, block.x_title, block.y_title, *kind

    def on_tap(self, callback: Callable[[float, float], None]) -> None:
        def tapped(event: Any) -> None:
            if event.x is not None and event.y is not None:
                callback(event.x / self._scales[0], event.y / self._scales[1])

        self.plot.on_event(Tap, tapped)

    def show(self, block: Chart | Bars) -> None:
        chart, rows = as_chart(converted(block))
        self._scales = axis_scales(block)
        if (self._x.axis_label or "", self._y.axis_label or "") != (chart.x_title, chart.y_title):
            self._x.axis_label, self._y.axis_label = chart.x_title or None, chart.y_title or None
            if self._curves is not None:
                self._curves.tooltips = self._tips(chart)
        self.plot.visible = has_marks(block)
        if rows != self._rows:
            self._rows = rows
            self._y.ticker = models.FixedTicker(ticks=list(range(len(rows))))
            self._y.major_label_overrides = dict(enumerate(rows))
        for kind, columns in mark_columns(chart).items():
            if kind in self._sources and not _same(columns, self._held[kind]):
                self._sources[kind].data = columns
            elif kind not in self._sources and len(columns["x"]):
                self._add(kind, columns, chart)
            self._held[kind] = columns

    def _add(self, kind: str, columns: Columns, chart: Chart) -> None:
        source = self._sources[kind] = models.ColumnDataSource(columns)
        renderer = models.GlyphRenderer(data_source=source, glyph=_glyph(kind), name=kind)
        renderers = sorted([*self.plot.renderers, renderer], key=lambda r: _KINDS.index(r.name))
        self.plot.renderers = renderers
        if kind == "labels":
            renderer.level = "annotation"  # Which the frame does not clip.
        elif kind == "shapes":
            self._hover(renderer, "@tip", "follow_mouse")
        elif self._curves is None:
            self._curves = self._hover(renderer, self._tips(chart), "snap_to_data")
        else:
            self._curves.renderers = [*self._curves.renderers, renderer]

    def _tips(self, chart: Chart) -> list[tuple[str, str]]:
        axes = [(chart.x_title, "$snap_x"), (chart.y_title, "$snap_y")][: 1 if self._rows else 2]
        where = [(title, f"{at}{{%.{decimals_for(title)}f}}") for title, at in axes]
        return [("", "@tip"), *where]

    def _hover(self, renderer: Any, tips: object, policy: str) -> Any:
        hover = models.HoverTool(
            renderers=[renderer],
            tooltips=tips,
            formatters={"$snap_x": "printf", "$snap_y": "printf"},
            line_policy="nearest",
            point_policy=policy,
            visible=False,
        )
        self.plot.add_tools(hover)
        return hover


def plot_tools(name: str, *, to_scale: bool = False) -> list[Any]:
    """To zoom and to save. The first screen has its own from assets/static/plots.js."""
    zoom = models.BoxZoomTool(match_aspect=to_scale)
    return [zoom, models.ResetTool(), models.SaveTool(filename=name)]


def _frame(chart: Chart, compact: bool) -> Any:
    padding = 0.03 if chart.to_scale else 0.06
    tools = [] if compact else plot_tools(chart.title, to_scale=chart.to_scale)
    return models.Plot(
        name=chart.title,
        x_range=models.DataRange1d(range_padding=padding),
        y_range=models.DataRange1d(range_padding=padding, flipped=chart.y_down),
        x_scale=models.LogScale() if chart.x_log else models.LinearScale(),
        match_aspect=chart.to_scale,
        sizing_mode="stretch_both" if compact else "stretch_width",
        height=None if compact else chart.height,
        width=None,
        title=None,
        toolbar=models.Toolbar(tools=tools, logo=None, autohide=True, active_drag=None),
        toolbar_location="right",
        toolbar_inner=True,
        outline_line_color=None,
        min_border=4,
        min_border_top=14 if chart.to_scale else 4,
        min_border_right=12,
    )


def _axis(title: str, log: bool) -> Any:
    kind = models.LogAxis if log else models.LinearAxis
    plain = (
        models.LogTickFormatter(min_exponent=7)
        if log
        else models.BasicTickFormatter(use_scientific=False)
    )
    return kind(
        formatter=plain,
        axis_label=title or None,
        axis_label_text_font=_FONT,
        axis_label_text_font_style="normal",
        axis_label_text_font_size="12px",
        axis_label_text_color=INK,
        axis_label_standoff=2,
        major_label_text_font=_FONT,
        major_label_text_font_size="12px",
        major_label_standoff=3,
        axis_line_color=_RULE,
        major_tick_line_color=_RULE,
        major_tick_in=0,
        major_tick_out=4,
        minor_tick_line_color=None,
    )


def _glyph(kind: str) -> Any:
    match kind:
        case "shapes":
            fill = {"fill_color": "colour", "fill_alpha": "opacity", "line_color": "outline"}
            return models.Patches(xs="x", ys="y", line_width=0.7, **fill)
        case "lines":
            stroke = {"line_color": "colour", "line_width": "width", "line_dash": {"field": "dash"}}
            return models.MultiLine(xs="x", ys="y", line_join="round", **stroke)
        case "points":
            paint = {"fill_color": "colour", "line_color": "colour", "marker": "marker"}
            return models.Scatter(x="x", y="y", size="size", **paint)
    anchor = {"text_align": {"field": "align"}, "text_baseline": {"field": "baseline"}}
    font = {"text_font": {"value": _FONT}, "text_font_size": "12px", "text_color": INK}
    return models.Text(x="x", y="y", text="text", **anchor, **font)


def mark_columns(chart: Chart) -> dict[str, Columns]:
    """The data of each kind of mark, in the order in which they are drawn."""
    shapes, labels, points = chart.shapes, chart.labels, chart.points
    lines = [line for line in chart.lines if len(line.x)]
    return {
        "shapes": {
            **_paths(shapes),
            "colour": [s.colour for s in shapes],
            "opacity": [s.opacity for s in shapes],
            "outline": [s.outline or "#00000000" for s in shapes],
            "tip": [s.tip or s.name for s in shapes],
        },
        "lines": {
            **_paths(lines),
            "colour": [line.colour for line in lines],
            "width": [line.width for line in lines],
            "dash": [_DASHES[line.dash] for line in lines],
            "tip": [line.name for line in lines],
        },
        "points": {
            "x": np.array([x for p in points for x in p.x], dtype=np.float32),
            "y": np.array([y for p in points for y in p.y], dtype=np.float32),
            "colour": [c for p in points for c in _each(p.colour, len(p.x))],
            "marker": [p.marker for p in points for _ in p.x],
            "size": np.array([p.size for p in points for _ in p.x], dtype=np.float32),
            "tip": [tip for p in points for tip in _each(p.tips or p.name, len(p.x))],
        },
        "labels": {
            "x": [float(label.x) for label in labels],
            "y": [float(label.y) for label in labels],
            "text": [label.text for label in labels],
            "align": [label.align for label in labels],
            "baseline": [label.baseline for label in labels],
        },
    }


def _paths(marks: Sequence[Any]) -> Columns:
    return {
        "x": [np.asarray(mark.x, dtype=np.float32) for mark in marks],
        "y": [_without_noise(np.asarray(mark.y, dtype=np.float32)) for mark in marks],
    }


def _without_noise(values: Any) -> Any:
    """A curve that is zero but for rounding would otherwise fill the frame."""
    return np.zeros_like(values) if (np.abs(values) < _NOISE).all() else values


def _each(value: str | Sequence[str], count: int) -> Sequence[str]:
    return [value] * count if isinstance(value, str) else value


def _same(one: Columns, other: Columns) -> bool:
    def plain(column: Any) -> object:
        if isinstance(column, np.ndarray):
            return column.tobytes()
        return [item.tobytes() if isinstance(item, np.ndarray) else item for item in column]

    return all(plain(one[name]) == plain(other[name]) for name in one)
