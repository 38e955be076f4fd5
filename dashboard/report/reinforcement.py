"""The checks of tension and strain, under the guideline that governs each."""

from collections.abc import Iterator, Sequence

from dashboard.checks.content import tension_table
from dashboard.content.blocks import Block, Heading, Note
from dashboard.report.edge import edge_chart
from dashboard.report.governing import comparison, opening, worst_of_each
from engine.analysis import Analysis
from engine.checks import Check
from engine.checks.loading import heaviest
from engine.guidelines import GuidelineResult, solve_guidelines
from engine.guidelines.catalogue import RECORDS
from engine.methods.arching.cell import cell_of

__all__ = ["blocks"]


def blocks(analysis: Analysis, checks: Sequence[Check]) -> Iterator[Block]:
    worst = worst_of_each(checks)
    yield from tension_table(checks)
    if any(check.guideline for check in checks):
        for topic in ("tension", "strain"):
            own = worst_of_each((c for c in checks if c.topic == topic), lambda c: c.guideline)
            yield comparison(f"Utilisation in {topic}", own, lambda c: c.guideline or c.name)
    else:
        yield edge_chart(analysis.design, "The fill's thrust", "The geosynthetic ties the slopes.")
    for check in worst:
        yield from opening(check)
        if check.working:
            yield check.working
        elif check.utilisation is not None:
            yield Note(f"{check.note.rstrip('.')}.")
    for key in dict.fromkeys(check.guideline_key for check in worst if check.guideline_key):
        yield from _arching(analysis, key, worst)


def _arching(analysis: Analysis, key: str, checks: Sequence[Check]) -> Iterator[Block]:
    """A guideline's unfactored calculation, under each load at which it governs."""
    title = RECORDS[key].title
    notes = [check.note for check in checks if check.guideline_key == key]
    moments = heaviest(analysis.design)
    dated = [m for m in moments if m.title and any(note.startswith(m.title) for note in notes)]
    for moment in dated or moments[:1]:
        result = solve_guidelines(cell_of(moment.design))[key]
        if isinstance(result, GuidelineResult):
            when = f", {moment.title.lower()}" if moment.title else ""
            yield Heading(f"Arching and the membrane by {title}, unfactored{when}")
            yield result.working()
