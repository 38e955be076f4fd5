"""The checks of settlement, which one calculation decides together."""

from collections.abc import Iterator, Sequence

from dashboard.content.blocks import Block, Note, Tile
from dashboard.content.reader import told
from dashboard.methods.settlement import content
from dashboard.report.governing import Outcome, as_checked, worst_of_each
from engine.analysis import Analysis
from engine.checks import Check

__all__ = ["blocks"]

_ELSEWHERE = (
    "Stages of filling",
    "Axial force against depth",
    "Stress against depth",
    "Capacity of a column",
)
"""The programme and the columns have these."""


def blocks(analysis: Analysis, checks: Sequence[Check]) -> Iterator[Block]:
    for check in worst_of_each(checks):
        yield Outcome(f"{check.title}. {told(check)}", verdict=check.verdict)
    for block in content.blocks(as_checked(analysis)):
        repeated = isinstance(block, Tile) or (isinstance(block, Note) and block.tone == "warning")
        if not repeated and getattr(block, "title", "") not in _ELSEWHERE:
            yield block
    yield from (check.working for check in checks if check.working)
