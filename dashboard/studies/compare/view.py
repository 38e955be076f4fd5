"""The Compare tab."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import panel as pn

from dashboard.content.layout import PIN_NAMES
from dashboard.page.state import State
from dashboard.page.view import View, toolbar
from dashboard.render.board import Part, lay_out
from dashboard.studies.compare import content as compare
from engine.design import Design

__all__ = ["CompareView"]


class CompareView(View):
    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._buttons = [
            (
                pn.widgets.Button(label=f"Go back to {name}", on_click=partial(self._restore, i)),
                pn.widgets.Button(label=f"Remove {name}", on_click=partial(self._remove, i)),
            )
            for i, name in enumerate(PIN_NAMES)
        ]

    def above(self) -> Sequence[Any]:
        return [toolbar(*(button for pair in self._buttons for button in pair))]

    def compose(self, design: Design, pinned: Sequence[Design]) -> Sequence[Part]:
        return lay_out(compare.blocks(design, pinned))

    def display(self, composed: Sequence[Part]) -> None:
        for i, (restore, remove) in enumerate(self._buttons):
            restore.visible = remove.visible = i < len(self.state.pinned)
        super().display(composed)

    def _restore(self, index: int, _: object) -> None:
        for design in self.state.pinned[index : index + 1]:
            self.state.adopt(design)
        self.refresh()

    def _remove(self, index: int, _: object) -> None:
        self.state.unpin(index)
        self.refresh()
