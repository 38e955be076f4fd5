"""The finite element tab: run in the pool, then step through the stages."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import panel as pn

from dashboard.content.blocks import Block
from dashboard.methods.coupled import content as coupled
from dashboard.methods.coupled import study as coupled_study
from dashboard.methods.coupled.charts import stage_name
from dashboard.methods.coupled.contours import FIELDS, Contours, Picture, take_data
from dashboard.page.job import JobControl
from dashboard.page.state import State
from dashboard.page.view import View, toolbar
from dashboard.render.board import Board, Part, card, html_pane, lay_out
from dashboard.render.html import macro
from engine.design import Design
from engine.methods.coupled import (
    CoupledInput,
    CoupledResult,
    LengthStudy,
    run_coupled,
    run_length_study,
)

__all__ = ["CoupledView"]


class _Frame(NamedTuple):
    contours: Contours
    stage: int
    field: str
    picture: Picture
    stale: bool


class _Composed(NamedTuple):
    top: list[Part]
    frame: _Frame | None
    rest: list[Part]


class CoupledView(View):
    """Whichever of the run and the study was asked for last stands first."""

    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._run = JobControl[CoupledResult](state, "Run analysis", run_coupled, _arguments)
        self._study = JobControl[LengthStudy](
            state, "Run column-length study", run_length_study, _study_arguments
        )
        self._study.button.variant = "outline"
        self._study_first = False
        for control in (self._run, self._study):
            control.button.on_click(self._asked)
        self._top = Board()
        self._field = pn.widgets.Select(label="Contours of", options=list(FIELDS), width=190)
        self._field.param.watch(self.refresh, "value")
        self._stage = self._slider(0, 1)
        self._controls = toolbar(self._field, self._stage)
        self._plot = pn.pane.Bokeh(sizing_mode="stretch_width", margin=0)
        self._legend, self._caption = html_pane(), html_pane()
        self._card = card(self._controls, self._legend, self._plot, self._caption)
        self._card.visible = False
        self._shown: _Frame | None = None

    def above(self) -> Sequence[Any]:
        for control in (self._run, self._study):
            control.layout.param.update(sizing_mode=None, styles={"width": "auto"})
        return [toolbar(self._run.layout, self._study.layout), self._top.layout, self._card]

    def prepare(self, design: Design) -> Sequence[Block]:
        """What stands below the contours, or in their place before the first run."""
        result, ran = self._run.result, self._run.design
        if result is None or ran is None:
            return coupled.before_run(CoupledInput.from_design(design))
        return coupled.blocks(result, ran, result.stages[self._chosen(result)])

    def compose(self, design: Design, pinned: Sequence[Design]) -> _Composed:
        result, study = self._run.result, self._study.result
        top, rest = self._run.stale_note(design), list(self.prepare(design))
        frame = self._frame(result, stale=bool(top)) if result else None
        top += coupled.headline(result, self._run.design) if result else []
        if study:
            heading, *blocks = coupled_study.blocks(study)
            blocks = [heading, *self._study.stale_note(design), *blocks]
            if self._study_first:
                top = [*blocks, *([coupled.THIS_LENGTH] if result else []), *top]
            else:
                rest += blocks
        return _Composed(lay_out(top), frame, lay_out(rest))

    def display(self, composed: Any) -> None:
        self._study.layout.visible = self.state.design.has_columns
        self._top.show(composed.top)
        if composed.frame:
            self._draw(composed.frame)
        super().display(composed.rest)

    def _slider(self, value: int, end: int) -> pn.widgets.IntSlider:
        """Each result has its own, since a slider's End key keeps to its first range."""
        slider = pn.widgets.IntSlider(value=value, end=end, show_value=False, width=300, margin=0)
        slider.param.watch(self.refresh, "value")
        return slider

    def _asked(self, event: Any) -> None:
        self._study_first = event.obj is self._study.button

    def _chosen(self, result: CoupledResult) -> int:
        """The slider's stage; the end of construction for a result that is not yet shown."""
        if self._shown and self._shown.contours.result is result:
            return min(self._stage.value or 0, len(result.stages) - 1)
        return result.stages.index(result.end_of_construction)

    def _frame(self, result: CoupledResult, stale: bool) -> _Frame:
        shown, stage, field = self._shown, self._chosen(result), str(self._field.value)
        units = self.state.units
        if shown is None or shown.contours.result is not result or shown.contours.units != units:
            contours = Contours(result)
        elif (shown.stage, shown.field) == (stage, field):
            return shown._replace(stale=stale)
        else:
            contours = shown.contours
        return _Frame(contours, stage, field, contours.picture(result.stages[stage], field), stale)

    def _draw(self, frame: _Frame) -> None:
        old, self._shown = self._shown, frame
        result = frame.contours.result
        if old is None or old.contours is not frame.contours:
            self._stage = self._controls[1] = self._slider(frame.stage, len(result.stages) - 1)
            self._plot.object = frame.picture.plot
        elif old.picture is not frame.picture:
            take_data(self._plot.object, frame.picture.plot)
        stage = result.stages[frame.stage]
        self._stage.label, self._legend.object = stage_name(stage), frame.picture.legend
        caption = f"{FIELDS[frame.field].caption} {coupled.stage_caption(stage)}"
        self._caption.object = macro("chart_numbers", caption, coupled.stage_table(result))
        self._plot.styles = {"opacity": "0.45" if frame.stale else "1"}
        self._card.visible = True


def _arguments(design: Design) -> tuple[CoupledInput]:
    given = CoupledInput.from_design(design)
    given.layout()  # An oversized mesh is refused here, without waiting in the queue.
    return (given,)


def _study_arguments(design: Design) -> tuple[CoupledInput]:
    """The design's own column length plays no part, so changing it leaves the study fresh."""
    return (_arguments(design)[0].with_column_length(design.ground_depth),)
