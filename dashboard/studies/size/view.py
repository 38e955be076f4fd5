"""The Size it tab."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import panel as pn

from dashboard.content.blocks import Block
from dashboard.page.job import JobControl
from dashboard.page.state import State
from dashboard.page.view import View, toolbar
from dashboard.render.board import Part, card, html_pane
from dashboard.render.html import macro
from dashboard.studies.shown import run_name
from dashboard.studies.size.content import candidates_table, quantities_table, sized_blocks
from dashboard.studies.size.runs import cheapest_in, size_in
from dashboard.studies.size.timing import timed_blocks
from engine.design import Design
from engine.studies.sizing import GOALS, TIMED_GOALS, Timed
from engine.studies.sizing.leanest import OF_DRAINS

__all__ = ["SizeView"]


class SizeView(View):
    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._goal = pn.widgets.Select(label="Find the", options=_goals(state.design), width=220)
        self._size = JobControl(
            state, "Size it", size_in, lambda d: (state.units, d, self._goal.value)
        )
        self._cheap = JobControl(
            state, "Find the cheapest", cheapest_in, lambda d: (state.units, d)
        )
        self._use_size = pn.widgets.Button(label="Adopt this size", on_click=self._adopt_size)
        self._use_cheap = pn.widgets.Button(label="Adopt the cheapest", on_click=self._adopt_cheap)
        self._size.add(self._use_size)
        self._cheap.add(self._use_cheap)
        self._goal.param.watch(self.refresh, "value")

    def above(self) -> Sequence[Any]:
        heading = html_pane(macro("chart_title", "The leanest design whose every check passes"))
        rows = toolbar(self._goal), self._size.layout, self._cheap.layout
        return [card(heading, *rows, gap=8)]

    def prepare(self, design: Design) -> Sequence[Block]:
        blocks: list[Block] = []
        if sized := self._size.result:
            stale = [] if design == sized.design else self._size.stale_note(design)
            shown = timed_blocks(sized) if isinstance(sized, Timed) else sized_blocks(sized)
            blocks += [*stale, *shown]
        if found := self._cheap.result:
            base = self._cheap.design or design
            stale = (
                [] if design == base.resize(found[0].changes) else self._cheap.stale_note(design)
            )
            blocks += [*stale, candidates_table(base, found)]
        title = f"Quantities and cost per {run_name()}, as the design now stands"
        return [*blocks, replace(quantities_table(design), title=title)]

    def display(self, composed: Sequence[Part]) -> None:
        if (goals := _goals(self.state.design)) != self._goal.options:
            self._goal.options = goals
        for button, job in ((self._use_size, self._size), (self._use_cheap, self._cheap)):
            button.visible = job.result is not None and not job.is_stale(self.state.design)
        super().display(composed)

    def _adopt_size(self, _: object) -> None:
        if isinstance(sized := self._size.result, Timed):
            self.state.adopt(sized.design)
            self.state.tell("Adopted the stages and the handover. Undo takes them back.")
        elif sized:
            self.adopt(sized.changes)

    def _adopt_cheap(self, _: object) -> None:
        if found := self._cheap.result:
            self.adopt(found[0].changes)


def _goals(design: Design) -> dict[str, str]:
    """Each goal's key by its title. Without columns, spacing and length are the drains'."""
    titles = {key: goal.title for key, goal in GOALS.items()} | TIMED_GOALS
    return {
        title: key for key, title in (titles | ({} if design.has_columns else OF_DRAINS)).items()
    }
