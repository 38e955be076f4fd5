"""The tab of one cell: run it in the pool, and show its arch."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import holoviews as hv
import panel as pn

from dashboard.content.blocks import Block, Note, Table
from dashboard.methods.cell import content
from dashboard.methods.cell.pictures import overlay
from dashboard.methods.cell.scenes import Scene, scenes
from dashboard.methods.coupled.contours import finished
from dashboard.page.job import JobControl
from dashboard.page.state import State
from dashboard.page.view import View, toolbar
from dashboard.render.board import Board, Part, card, column, html_pane, lay_out
from dashboard.render.html import macro
from engine.design import Design
from engine.methods.cell import CellInput, CellResult, CellRuns, run_both
from engine.methods.cell.arch import Arch
from engine.studies.cell import SecondOpinion

__all__ = ["CellView"]

_SUPPORT = ("With subsoil support", "Without subsoil support")
_ROW = {
    "display": "grid",
    "grid-template-columns": "repeat(auto-fit, minmax(min(100%, 18rem), 1fr))",
    "gap": "10px",
}


class _Figure(NamedTuple):
    title: str
    plot: Any
    foot: str


class _Drawn(NamedTuple):
    key: tuple[object, ...]
    figures: list[_Figure]


class _Composed(NamedTuple):
    top: list[Part]
    drawn: _Drawn | None
    stale: bool
    rest: list[Part]


class CellView(View):
    """The pictures are drawn once for each run, choice of support and set of units."""

    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._run = JobControl[CellRuns](state, "Run the cell", run_both, _arguments)
        self._support = pn.widgets.Select(
            label="Draw the arch", options=list(_SUPPORT), width=220, visible=False
        )
        self._support.param.watch(self.refresh, "value")
        self._top, self._row = Board(), column(styles=_ROW)
        self._drawn: _Drawn | None = None

    def above(self) -> Sequence[Any]:
        self._run.layout.param.update(sizing_mode=None, styles={"width": "auto"})
        return [toolbar(self._run.layout, self._support), self._top.layout, self._row]

    def prepare(self, design: Design) -> Sequence[Block]:
        """What stands in the place of a result."""
        return content.before_run() if design.has_columns else [Note(content.NO_COLUMNS)]

    def compose(self, design: Design, pinned: Sequence[Design]) -> _Composed:
        runs, ran = self._run.result, self._run.design
        if runs is None or ran is None:
            return _Composed([], None, False, lay_out(self.prepare(design)))
        stale = self._run.stale_note(design)
        # While the cell is the same, the other methods follow the design's present options.
        opinion, arch = SecondOpinion(ran if stale else design, runs), Arch(runs.supported)
        top, rest = [*stale, *content.headline(opinion)], content.blocks(opinion, arch)
        second = runs.unsupported
        if self._support.value == _SUPPORT[1] and isinstance(second, CellResult):
            arch = Arch(second)
        key, drawn = (arch.result, self.state.units), self._drawn
        if drawn is None or drawn.key != key:
            drawn = _Drawn(key, [_figure(scene) for scene in scenes(arch)])
        return _Composed(lay_out(top), drawn, bool(stale), lay_out(rest))

    def display(self, composed: Any) -> None:
        self._run.layout.visible = self.state.design.has_columns
        self._top.show(composed.top)
        if composed.drawn is not self._drawn:
            self._drawn = composed.drawn
            self._row.objects = [_card(figure) for figure in composed.drawn.figures]
        runs = self._run.result
        self._support.visible = runs is not None and isinstance(runs.unsupported, CellResult)
        self._row.styles = _ROW | {"opacity": "0.45" if composed.stale else "1"}
        super().display(composed.rest)


def _arguments(design: Design) -> tuple[CellInput]:
    return (CellInput.from_design(design),)


def _figure(scene: Scene) -> _Figure:
    height = int(min(max(130 + 250 * scene.y[-1] / scene.x[-1], 220), 460))
    drawn = overlay(scene).opts(backend="bokeh", responsive=True, height=height)
    keys = [(name, colour, "area") for name, colour in zip(scene.names, scene.colours, strict=True)]
    keys += dict.fromkeys((line.name, line.colour, line.dash) for line in scene.lines)
    caption = macro("chart_numbers", scene.caption, Table("", (), ()))
    plot = finished(hv.render(drawn, backend="bokeh"), scene.title)
    plot.min_border_left = 64
    return _Figure(macro("chart_title", scene.title), plot, macro("legend", keys, None) + caption)


def _card(figure: _Figure) -> pn.Column:
    plot = pn.pane.Bokeh(figure.plot, sizing_mode="stretch_width", margin=0)
    return card(html_pane(figure.title), plot, html_pane(figure.foot), wide=False)
