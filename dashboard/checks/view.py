"""The view of the checks."""

from collections.abc import Sequence

from dashboard.checks import content
from dashboard.content.blocks import Block
from dashboard.page.view import View
from engine.analysis import analyse
from engine.design import Design

__all__ = ["ChecksView"]


class ChecksView(View):
    def prepare(self, design: Design) -> Sequence[Block]:
        return content.blocks(analyse(design))
