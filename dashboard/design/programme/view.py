"""The Programme view: the stages and any one day of them, beside their course in time."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import panel as pn

from dashboard.content.blocks import Block, Chart, Html, Line, Note
from dashboard.content.layout import with_ghosts
from dashboard.content.palette import PINK
from dashboard.content.reader import reader
from dashboard.design.programme.charts import TITLES, against_time
from dashboard.design.programme.day import activity, facts, pressure_chart, section_chart
from dashboard.design.programme.table import loads_card, stage_table
from dashboard.page.state import State
from dashboard.page.view import View
from dashboard.render.board import Board, Part, column, lay_out
from dashboard.render.html import macro
from engine.analysis import analyse
from engine.common.errors import AnalysisError, InputError
from engine.design import Design, FillStage
from engine.design.staging import add_lift, add_preload, add_wait, set_wait
from engine.studies.timeline import day_stops, last_day_shown

__all__ = ["ProgrammeView"]

_EDITS = {"add_lift": add_lift, "add_wait": add_wait, "add_preload": add_preload}
_SIDE_BY_SIDE = {
    "display": "grid",
    "grid-template-columns": "repeat(auto-fit, minmax(min(100%, 27rem), 1fr))",
    "gap": "10px",
    "align-items": "start",
}
_STACKED = {"gap": "10px", "min-width": "0"}

Parts = Sequence[Part]


class ProgrammeView(View):
    """A move of the slider changes no input, and draws only what depends on the day."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._course, self._moment = Board(), Board()
        self._course.taps = dict.fromkeys(TITLES, self._tapped)
        self._day: float | None = None
        self._held: tuple[object, Parts, Parts] = None, (), ()
        """What was last drawn for, with its table and its charts."""

    def prepare(self, design: Design) -> Sequence[Block]:
        return [stage_table(design)]

    def preview(self, design: Design) -> Sequence[Block] | None:
        return None if self._held[0] == self._key(design) else self.prepare(design)

    def compose(self, design: Design, pinned: Sequence[Design]) -> tuple[Parts, Parts, Parts]:
        stops = day_stops(design)
        wanted = design.programme.lifts[-1].day if self._day is None else self._day
        place = int(np.argmin(np.abs(np.array(stops) - wanted)))
        day, analysis = stops[place], analyse(design)
        try:
            if self._held[0] != (key := self._key(design)):
                ghosts = [self._ghost(other) for other in pinned]
                charts = with_ghosts(against_time(analysis), ghosts, self.state.pin_names)
                self._held = (
                    key,
                    lay_out(self.prepare(design)),
                    lay_out([*charts, loads_card(design)]),
                )
            words = activity(design, day), facts(analysis, day)
            slider = macro("slider", place, len(stops) - 1, day, *words, template="programme.html")
            moment = Html(slider), section_chart(analysis, day), pressure_chart(analysis, day)
        except AnalysisError as error:
            failed = Note(str(error), "error"), loads_card(design)
            return lay_out(self.prepare(design)), lay_out(failed), ()
        _, table, in_time = self._held
        if day <= last_day_shown(design):
            in_time = [_with_day(part, day) for part in in_time]
        return table, in_time, lay_out(moment)

    def display(self, composed: Any) -> None:
        for board, parts in zip((self.board, self._course, self._moment), composed, strict=True):
            board.show(parts)

    def act(self, message: Mapping[str, Any]) -> None:
        design = self.state.design
        match message:
            case {"action": "day", "place": int(place)}:
                stops = day_stops(design)
                self._day = stops[min(max(place, 0), len(stops) - 1)]
            case {"action": "wait", "number": str(n), "value": str(typed)} if n.isdecimal():
                self.state.restage(set_wait(design, int(n), _days(typed, n)))
            case {"action": str(action)} if action in _EDITS:
                self.state.restage(_EDITS[action](design))

    def _key(self, design: Design) -> object:
        return design, self.state.pinned, self.state.pin_names, reader()

    def _tapped(self, day: float, _: float) -> None:
        self._day = day
        self.refresh()

    def _ghost(self, design: Design) -> Sequence[Block]:
        try:
            return against_time(analyse(design))
        except AnalysisError:
            return ()

    def __panel__(self) -> pn.Column:
        for board in (self.board, self._course, self._moment):
            board.layout.styles = {**board.layout.styles, "grid-template-columns": "minmax(0, 1fr)"}
        left = column(self.board.layout, self._moment.layout, styles=_STACKED)
        return column(left, self._course.layout, styles=_SIDE_BY_SIDE)


def _days(typed: str, number: str) -> float:
    """A wait is read as a stage's duration is, so it may have a unit."""
    try:
        return FillStage().replace(duration=typed).duration
    except InputError as error:
        message = f"the wait after stage {number}: {error.faults[0].message}"
        raise InputError.at("stages", message) from None


def _with_day(part: Part, day: float) -> Part:
    """A chart against time with a line at the day."""
    if not isinstance(chart := part.chart, Chart):
        return part
    levels = np.concatenate([mark.y for marks in (chart.lines, chart.points) for mark in marks])
    mark = Line(f"Day {day:g}", (day, day), (levels.min(), levels.max()), PINK, data=False)
    return replace(part, chart=replace(chart, lines=(*chart.lines, mark)))
