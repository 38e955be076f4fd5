"""The view of the guidelines."""

from collections.abc import Sequence

from dashboard.content.blocks import Block
from dashboard.methods.guidelines import content
from dashboard.page.view import View
from engine.analysis import analyse
from engine.design import Design

__all__ = ["GuidelinesView"]


class GuidelinesView(View):
    def prepare(self, design: Design) -> Sequence[Block]:
        return content.blocks(analyse(design))
