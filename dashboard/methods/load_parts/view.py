"""The view of the load parts."""

from collections.abc import Sequence

from dashboard.content.blocks import Block
from dashboard.methods.load_parts import content
from dashboard.page.view import View
from engine.analysis import analyse
from engine.design import Design

__all__ = ["LoadPartsView"]


class LoadPartsView(View):
    def prepare(self, design: Design) -> Sequence[Block]:
        return content.blocks(analyse(design))
