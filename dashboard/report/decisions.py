"""The chapters that decide the verdict. A governing check has its picture and its working."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from dashboard.content.blocks import Block
from dashboard.report import columns, edge, reinforcement, settlement, stability
from engine.analysis import Analysis
from engine.checks import Check
from engine.checks.check import severity

__all__ = ["Chapter", "chapters"]

Compose = Callable[[Analysis, Sequence[Check]], Iterator[Block]]

_CHAPTERS: dict[str, tuple[tuple[str, ...], Compose]] = {
    "Stability": (("stability",), stability.blocks),
    "Settlement": (("settlement",), settlement.blocks),
    "Columns": (("column",), columns.blocks),
    "Reinforcement": (("tension", "strain"), reinforcement.blocks),
    "Height and edge": (("height", "edge"), edge.blocks),
}


@dataclass(frozen=True)
class Chapter:
    title: str
    checks: Sequence[Check]
    compose: Compose


def chapters(analysis: Analysis) -> list[Chapter]:
    """Those that this design has checks for: what fails first, and then the most utilised."""
    found = [
        Chapter(title, own, compose)
        for title, (topics, compose) in _CHAPTERS.items()
        if (own := [check for check in analysis.checks if check.topic in topics])
    ]
    return sorted(found, key=lambda chapter: max(map(severity, chapter.checks)), reverse=True)
