"""The chapters that decide the verdict. A governing check has its picture and its working."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from dashboard.content.blocks import Block
from dashboard.report import columns, edge, reinforcement, settlement, stability
from engine.analysis import Analysis
from engine.checks import Check
from engine.checks.check import severity
from engine.design import Design
from engine.notation.working import Working

__all__ = ["Chapter", "chapters", "sketched"]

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


def sketched(design: Design, title: str, blocks: Sequence[Block]) -> list[Block]:
    """A section's blocks. A working with no sketch of its own gets that of its subject."""
    stone, arches = design.columns.kind == "stone", design.columns.kind in ("rigid", "deep_mixed")
    sketch = {
        "Stability": "slip",
        "Slip circles": "slip",
        "Settlement": "load_transfer" if arches else "consolidation",
        "Columns": "stone" if stone else "load_transfer",
        "Reinforcement": "membrane" if arches else "edge",
        "Height and edge": "edge",
    }.get(title)

    def drawn(block: Block) -> Block:
        if not (sketch and isinstance(block, Working)) or block.sketches:
            return block
        return replace(block, sketches=("grid" if block.title.endswith("height") else sketch,))

    return list(map(drawn, blocks))
