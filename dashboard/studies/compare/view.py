"""The Compare tab."""

from collections.abc import Mapping, Sequence
from typing import Any

from dashboard.content.blocks import Block, Html
from dashboard.page.state import PIN_NAME_CHARACTERS
from dashboard.page.view import View
from dashboard.render.html import macro
from dashboard.studies.compare import content as compare
from engine.design import Design

__all__ = ["CompareView"]


class CompareView(View):
    ghosts = False

    def prepare(self, design: Design) -> Sequence[Block]:
        pinned, names = self.state.pinned, self.state.pin_names
        standings = compare.standings([design, *pinned])
        cards = macro("cards", standings, names, PIN_NAME_CHARACTERS, template="compare.html")
        return [Html(cards), *compare.blocks(design, pinned, names)]

    def act(self, message: Mapping[str, Any]) -> None:
        number = str(message.get("pin"))
        if not number.isdecimal() or (index := int(number)) >= len(self.state.pinned):
            return
        match message:
            case {"action": "name_pin", "value": str(name)}:
                self.state.name_pin(index, name)
            case {"action": "restore_pin"}:
                self.state.adopt(self.state.pinned[index])
            case {"action": "remove_pin"}:
                self.state.unpin(index)
