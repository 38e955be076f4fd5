"""The Sweep tab: one or two inputs against a result, and what matters most."""

from collections.abc import Mapping, Sequence
from typing import Any

import panel as pn

from dashboard.content.blocks import Block, Note
from dashboard.content.palette import BLUE, ORANGE
from dashboard.content.reader import reading
from dashboard.content.words import label_of
from dashboard.design.inputs import input_label
from dashboard.page.job import JobControl
from dashboard.page.state import State
from dashboard.page.view import View, toolbar
from dashboard.render.board import Part, card, html_pane
from dashboard.render.html import blocks_html, macro
from dashboard.studies.shown import shown_input, shown_title
from dashboard.studies.sweep.content import sensitivity_table, series_colour, sweep_blocks
from dashboard.studies.sweep.plots import OUTLINE, sweep_curves, sweep_map, tornado
from engine.common.errors import InputError
from engine.design import Design
from engine.design.relevance import unused_inputs
from engine.inputs.shown import shown_quantity
from engine.studies.outputs import OUTPUTS
from engine.studies.sensitivity import STEP, sensitivity
from engine.studies.sweep import (
    Axis,
    check_sweep,
    numeric_inputs,
    sweep,
    usual_range,
    without_varied,
)

__all__ = ["SweepView"]

_NONE = ""
_USUAL = ("columns.spacing", "drains.spacing", "embankment.height")
_OF_ANY_DESIGN = ("settlement", "factor_of_safety", "utilisation")


class _AxisControls:
    """An input and its range. The range is typed text, so that it takes a decimal comma."""

    def __init__(self, state: State, label: str, key: str, points: int) -> None:
        self._state, self._optional = state, key == _NONE
        options = self._options()
        key = _offered(key, options)
        self.key = pn.widgets.Select(label=label, value=key, options=options, width=300)
        self.start, self.stop, self.count = (
            pn.widgets.TextInput(label=name, width=80) for name in ("From", "To", "Points")
        )
        self.count.value = str(points)
        self.layout = toolbar(self.key, self.start, self.stop, self.count)
        self.key.param.watch(self._suggest, "value")
        self._suggested: tuple[str | None, str | None] = ("", "")
        self._suggest()

    def follow(self) -> None:
        """The design's layers, and the page's units."""
        if self._units != self._state.units:
            self._convert()
        if (options := self._options()) != self.key.options:
            self.key.param.update(options=options, value=_offered(self.key.value, options))

    def axes(self, design: Design) -> list[Axis]:
        widgets = self.key, self.start, self.stop, self.count
        key, start, stop, count = (w.value or "" for w in widgets)
        return [Axis.between(design, key, start, stop, count, self._units)] if key else []

    def _options(self) -> dict[str, str]:
        options = {"None": _NONE} if self._optional else {}
        unused = unused_inputs(self._state.design)
        for key, field in numeric_inputs(self._state.design).items():
            label, table = input_label(key, field), label_of(key.partition(".")[0])
            if key not in unused:
                options[f"{table}: {label}" if label in options else label] = key
        return options

    def _convert(self) -> None:
        """A typed range is kept, with the unit that it was typed in."""
        typed, before = (self.start.value, self.stop.value), self._units
        suggested = typed == self._suggested
        self._suggest()
        if not suggested and (field := numeric_inputs(self._state.design).get(self.key.value)):
            old, new = shown_quantity(field, before), shown_quantity(field, self._units)
            unit = "" if old.unit == new.unit else f" {old.unit}"
            self.start.value, self.stop.value = (
                f"{text}{unit}" if text and text.strip()[-1:].isdigit() else text for text in typed
            )

    def _suggest(self, *_: object) -> None:
        key, design, self._units = self.key.value, self._state.design, self._state.units
        self.start.visible = self.stop.visible = self.count.visible = bool(key)
        if key:
            field = shown_quantity(numeric_inputs(design)[key], self._units)
            ends = field.span(usual_range(design, key)) or ()
            self.start.value, self.stop.value = (f"{end:.10g}" for end in ends)
        self._suggested = self.start.value, self.stop.value


def _offered(key: str, options: Mapping[str, str]) -> str:
    """The key if the design uses it, or else the one that is most worth varying."""
    return next(k for k in (key, _NONE, *_USUAL) if k in options.values())


def _outputs(design: Design) -> dict[str, str]:
    return {shown_title(key): key for key in (OUTPUTS if design.has_columns else _OF_ANY_DESIGN)}


class _Figure:
    """A HoloViews plot in a card that is hidden until there is one."""

    def __init__(self) -> None:
        self._head, self._stale = html_pane(), html_pane()
        self._plot = pn.pane.HoloViews(
            backend="bokeh", sizing_mode="stretch_width", linked_axes=False
        )
        self.layout = card(self._stale, self._head, self._plot)
        self.layout.visible = False
        self.drawn: tuple[object, ...] = ()

    def draw(self, plot: Any, title: str, legend: list[tuple[str, str, str]]) -> None:
        self._head.object = macro("chart_title", title) + macro("legend", legend, None)
        self._plot.object, self.layout.visible = plot, True

    def mark(self, stale: Sequence[Block]) -> None:
        self._stale.object = blocks_html(stale)
        self._plot.styles = {"opacity": "0.45" if stale else "1"}


class SweepView(View):
    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._first = _AxisControls(state, "Vary", "columns.spacing", 21)
        self._second = _AxisControls(state, "And, for a map", _NONE, 11)
        self._output = pn.widgets.Select(label="Result", options=_outputs(state.design), width=300)
        self._series = pn.widgets.Select(label="Method, for a map or a tornado", width=264)
        self._sweep = JobControl(state, "Run the sweep", sweep, self._sweep_arguments)
        self._tornado = JobControl(
            state, "What matters most?", sensitivity, lambda d: (d, self._column)
        )
        self._csv = pn.widgets.Button(label="Download CSV", disabled=True, on_click=self._download)
        self._figures = _Figure(), _Figure()
        self._list_series()
        self._output.param.watch(self._list_series, "value")
        for controls in (self._first, self._second):
            for widget in controls.layout:
                widget.param.watch(self.refresh, "value")
        self._series.param.watch(self.refresh, "value")
        self._output.param.watch(self.refresh, "value")

    @property
    def _column(self) -> tuple[str, str]:
        return self._output.value, self._series.value

    def above(self) -> Sequence[Any]:
        self._sweep.add(self._csv)
        choices = self._first.layout, self._second.layout, toolbar(self._output, self._series)
        controls = card(*choices, self._sweep.layout, self._tornado.layout, gap=8)
        return [controls, *(figure.layout for figure in self._figures)]

    def prepare(self, design: Design) -> Sequence[Block]:
        blocks: list[Block] = []
        if (swept := self._sweep.result) and self._sweep.design:
            blocks += sweep_blocks(self._sweep.design, swept, self._swept_column()[0])
        if (swings := self._tornado.result) and self._tornado.design:
            blocks += [] if swings.swings else [Note("No input moves this result.")]
            blocks.append(sensitivity_table(self._tornado.design, swings))
        return blocks

    def display(self, composed: Sequence[Part]) -> None:
        self._first.follow()
        self._second.follow()
        if (outputs := _outputs(self.state.design)) != self._output.options:
            self._output.options = outputs
        self._draw_sweep(self._figures[0])
        self._draw_tornado(self._figures[1])
        self._figures[0].mark(self._sweep.stale_note(self.state.design))
        self._figures[1].mark(self._tornado.stale_note(self.state.design))
        super().display(composed)

    def _swept_column(self) -> tuple[str, str]:
        """The chosen method if the last sweep has it, or else that sweep's first."""
        assert self._sweep.result
        readings = self._sweep.result.readings
        return self._column if self._column in readings else next(iter(readings))

    def _draw_sweep(self, figure: _Figure) -> None:
        result, design = self._sweep.result, self._sweep.design
        if not result or not design:
            return
        if figure.drawn == (drawn := (result, column := self._swept_column(), self.state.units)):
            return
        figure.drawn, self._csv.disabled, output = drawn, False, OUTPUTS[column[0]]
        if len(result.axes) == 1:
            legend = [
                (name, series_colour(column[0], s), "solid") for s, name in output.series.items()
            ]
            plot = sweep_curves(design, result, column[0], self._adopt)
            figure.draw(plot, f"{output.label}. Click to adopt a point", legend)
        else:
            title = f"{shown_title(column[0])}, {output.series[column[1]]}. Click to adopt a point"
            passing = (
                "No check fails within the outline, though some may not be checked"
                if result.passing_outline()
                else "No point passes"
            )
            legend = [(passing, OUTLINE, "solid"), ("No result", "#e9ecef", "area")]
            figure.draw(sweep_map(design, result, column, self._adopt), title, legend)

    def _draw_tornado(self, figure: _Figure) -> None:
        result, design = self._tornado.result, self._tornado.design
        if result and result.swings and design and figure.drawn != (result, self.state.units):
            figure.drawn, output = (result, self.state.units), OUTPUTS[result.column[0]]
            legend = [
                (f"Input {STEP:.0%} lower", BLUE, "area"),
                (f"Input {STEP:.0%} higher", ORANGE, "area"),
            ]
            title = f"What matters most: {output.label}, {output.series[result.column[1]]}"
            figure.draw(tornado(design, result), title, legend)

    def _sweep_arguments(self, design: Design) -> tuple[Any, ...]:
        axes = [*self._first.axes(design), *self._second.axes(design)]
        if len(axes) == 2 and min(len(axis.values) for axis in axes) < 2:
            raise InputError.at("Points", "a map needs at least 2 each way")
        outputs = [self._output.value]
        if len(axes) == 2 and "utilisation" not in outputs:
            outputs.append("utilisation")
        check_sweep(axes, outputs)
        return without_varied(design, axes), axes, outputs

    def _list_series(self, *_: object) -> None:
        series = OUTPUTS[self._output.value].series
        value = self._series.value if self._series.value in series else next(iter(series))
        self._series.param.update(options={name: key for key, name in series.items()}, value=value)

    def _adopt(self, x: float, y: float) -> None:
        if self._sweep.result:
            with reading(self.state.reader):
                nearest = {
                    axis.key: min(axis.values, key=lambda v: abs(shown_input(axis.key, v) - at))
                    for axis, at in zip(self._sweep.result.axes, (x, y), strict=False)
                }
            self.adopt(nearest)

    def _download(self, _: object) -> None:
        if self._sweep.result:
            self.state.download("sweep.csv", "\ufeff" + self._sweep.result.to_csv())
