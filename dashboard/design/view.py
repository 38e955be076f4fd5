"""The Design view: the drawing, and beneath it the ground."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from dashboard.content.blocks import Block, Html
from dashboard.page.state import State
from dashboard.page.view import View
from dashboard.render.board import lay_out
from dashboard.render.html import macro
from engine.design import Design

__all__ = ["DesignView"]


class DesignView(View):
    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._ground: View | None = None
        if find_spec("dashboard.design.ground") and find_spec("dashboard.design.ground.view"):
            self._ground = import_module("dashboard.design.ground.view").GroundView(state)

    def below(self) -> Sequence[Any]:
        return [self._ground.__panel__()] if self._ground else []

    def prepare(self, design: Design) -> Sequence[Block]:
        if not find_spec("dashboard.design.drawing"):
            return []
        drawing = import_module("dashboard.design.drawing")
        section, plan = drawing.section_svg(design), drawing.plan_svg(design)
        return [Html(macro("drawing", section, plan, template="design.html"))]

    def compose(self, design: Design, pinned: Sequence[Design]) -> Any:
        return lay_out(self.prepare(design)), self._ground and self._ground.compose(design, ())

    def display(self, composed: Any) -> None:
        super().display(composed[0])
        if self._ground:
            self._ground.display(composed[1])

    def act(self, message: Mapping[str, Any]) -> None:
        match message:
            case {"action": "drawing", "format": "svg" | "dxf" as suffix}:
                drawing = import_module("dashboard.design.drawing")
                text = drawing.drawing_file(self.state.design, suffix)
                self.state.download(f"drawing.{suffix}", text)
            case _ if self._ground:
                self._ground.act(message)
