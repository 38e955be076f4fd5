"""The slip surfaces' panel on the first screen."""

from dashboard.content.blocks import Bars, Cell, Chart, Note, Table
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE
from dashboard.methods.stability.mechanisms import SHORT, governing_chart, shallowest
from engine.analysis import Analysis
from engine.common.errors import NotApplicable
from engine.methods.stability import Mechanism, Preparing
from engine.methods.stability.embankment.contributions import for_comparison

__all__ = ["panel"]


def panel(analysis: Analysis) -> tuple[list[Chart | Bars], Table | Note]:
    """The values for comparison arrive with the complete analysis."""
    design, result = analysis.design, analysis.mechanisms
    if isinstance(result, NotApplicable):
        empty = Chart("Slip surfaces", X_TITLE, Y_TITLE, to_scale=True, height=230)
        return [empty], Note(result.reason, "plain" if isinstance(result, Preparing) else "error")
    bent = result.stages[0].mechanisms[0].key == "bending"
    rows: list[list[Cell]] = []
    for found in result.stages:
        if found in result.stages[:2] or found is result.worst:
            others = for_comparison(design, found.stage).values() if result.complete else ()
            rows.append([found.stage.title, *_cells(found.governing), *(others or [None, None])])
    name, shallow = shallowest(result)
    rows.append([name, *_cells(shallow), None, None])
    least = "Least F" if result.complete else "F so far"
    headings = ("", "Governs", least, "F if sheared", "F if brittle")[: 5 if bent else 3]
    shown = [
        [f"{c:.2f}" if isinstance(c, float) else c for c in row[: len(headings)]] for row in rows
    ]
    table = Table("Slip surfaces", headings, shown)
    return [governing_chart(design, result)], table


def _cells(found: Mechanism) -> tuple[str, float]:
    return SHORT.get(found.key, found.key), found.factor_of_safety
