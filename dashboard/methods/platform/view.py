"""The view of the platform."""

from collections.abc import Sequence
from typing import Any

import panel as pn

from dashboard.content.blocks import Block
from dashboard.methods.platform import content
from dashboard.page.state import State
from dashboard.page.view import View, toolbar
from engine.analysis import analyse
from engine.design import Design

__all__ = ["PlatformView"]


class PlatformView(View):
    def __init__(self, state: State) -> None:
        super().__init__(state)
        # A group of one, since a lone Checkbox has no label for a screen reader.
        self._single = pn.widgets.CheckBoxGroup(
            options=["Compare with one layer of the same total stiffness"]
        )
        self._single.param.watch(self.refresh, "value")

    def above(self) -> Sequence[Any]:
        return [toolbar(self._single)]

    def prepare(self, design: Design) -> Sequence[Block]:
        return content.blocks(analyse(design), single_layer=bool(self._single.value))
