"""The Design view: the drawing, and beneath it the ground."""

from collections.abc import Mapping, Sequence
from typing import Any

from dashboard.content.blocks import Block, Html
from dashboard.design.drawing import drawing_file, plan_svg, section_svg
from dashboard.design.ground.view import GroundView
from dashboard.page.state import State
from dashboard.page.view import View
from dashboard.render.board import lay_out
from dashboard.render.html import macro
from engine.design import Design

__all__ = ["DesignView"]

_PHONE_PIXELS = 360


class DesignView(View):
    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._ground = GroundView(state)

    def below(self) -> Sequence[Any]:
        return [self._ground.__panel__()]

    def prepare(self, design: Design) -> Sequence[Block]:
        sections = section_svg(design), section_svg(design, _PHONE_PIXELS)
        return [Html(macro("drawing", *sections, plan_svg(design), template="design.html"))]

    def compose(self, design: Design, pinned: Sequence[Design]) -> Any:
        return lay_out(self.prepare(design)), self._ground.compose(design, ())

    def display(self, composed: Any) -> None:
        super().display(composed[0])
        self._ground.display(composed[1])

    def act(self, message: Mapping[str, Any]) -> None:
        match message:
            case {"action": "drawing", "format": "svg" | "dxf" as suffix}:
                self.state.download(f"drawing.{suffix}", drawing_file(self.state.design, suffix))
            case _:
                self._ground.act(message)
