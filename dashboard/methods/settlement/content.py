"""Settlement, with and without the columns, and its course in time."""

import numpy as np

from dashboard.content.blocks import Block, Cell, Chart, Line, Points, Table, Tile
from dashboard.content.common import warning_notes
from dashboard.content.palette import BLUE, INK, MUTED, VERMILION
from engine.analysis import Analysis, chosen_degree
from engine.settlement.explain import explain_settlement
from engine.working import figure

__all__ = ["blocks", "summary"]


def summary(analysis: Analysis) -> list[Block]:
    result, handover = analysis.settlement, analysis.design.consolidation.handover
    courses = (result.treated, result.untreated)
    rows: list[tuple[Cell, ...]] = [
        ("Final settlement (mm)", *(1000 * course.final for course in courses)),
        ("In the improved zone (mm)", 1000 * result.improved_zone, None),
        ("Below the toes (mm)", 1000 * result.below_toes, None),
        (
            f"Remaining after day {handover:g} (mm)",
            *(1000 * c.remaining(handover) for c in courses),
        ),
        ("Time to 50% (days)", *(course.time_to(0.5) for course in courses)),
        ("Time to 90% (days)", *(course.time_to(0.9) for course in courses)),
    ]
    return [Table("Settlement under the centre line", ("", "With columns", "Untreated"), rows)]


def blocks(analysis: Analysis) -> list[Block]:
    result, options = analysis.settlement, analysis.design.consolidation
    degree = chosen_degree(analysis.design)
    when = "as given" if options.degree is not None else f"on day {options.time or 0:g}"
    depth, treated, untreated = result.against_depth()
    lines = [
        Line("With columns", 1000 * treated, depth, BLUE),
        Line("Untreated", 1000 * untreated, depth, MUTED, "dashed"),
    ]
    return [
        Tile("Improvement factor", figure(result.improvement, 3), "untreated over treated"),
        Tile(
            "Degree of consolidation",
            f"{1 if degree is None else degree:.0%}",
            "long term" if degree is None else when,
        ),
        Tile(
            "Residual settlement",
            f"{figure(1000 * result.treated.remaining(options.handover), 3)} mm",
            f"after day {options.handover:g}",
        ),
        *warning_notes(w.message for w in analysis.warnings_on("Settlement")),
        _in_time(analysis),
        Chart("Settlement against depth", "Settlement (mm)", "Depth (m)", lines, y_down=True),
        *summary(analysis),
        explain_settlement(result),
    ]


def _in_time(analysis: Analysis) -> Chart:
    result, options = analysis.settlement, analysis.design.consolidation
    marked = {"Handover": (options.handover, INK), "Chosen time": (options.time, VERMILION)}
    days = [day for day, _ in marked.values() if day]
    first = min([max(result.treated.time_to(0.1), 0.01), *days])
    times = np.geomspace(first, max([result.untreated.time_to(0.995), 10, *days]), 60)
    lines = [
        Line("With columns", times, 1000 * result.treated.at(times), BLUE),
        Line("Untreated", times, 1000 * result.untreated.at(times), MUTED, "dashed"),
    ]
    points = [
        Points(name, [day], 1000 * result.treated.at(np.array([day])), colour, size=10)
        for name, (day, colour) in marked.items()
        if day
    ]
    titles = "Settlement against time", "Time since loading (days)", "Settlement (mm)"
    return Chart(*titles, lines, points, y_down=True, x_log=True)
