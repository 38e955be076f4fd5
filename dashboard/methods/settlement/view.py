"""The view of the settlement."""

from collections.abc import Sequence

from dashboard.content.blocks import Block
from dashboard.methods.settlement import content
from dashboard.page.view import View
from engine.analysis import analyse
from engine.design import Design

__all__ = ["SettlementView"]


class SettlementView(View):
    def prepare(self, design: Design) -> Sequence[Block]:
        return content.blocks(analyse(design))
