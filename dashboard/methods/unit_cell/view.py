"""The view of the unit cell."""

from collections.abc import Sequence

from dashboard.content.blocks import Block
from dashboard.methods.unit_cell import content
from dashboard.page.view import View
from engine.analysis import analyse
from engine.design import Design

__all__ = ["UnitCellView"]


class UnitCellView(View):
    def prepare(self, design: Design) -> Sequence[Block]:
        return content.blocks(analyse(design))
