"""What the column-length study shows."""

from collections.abc import Callable

from dashboard.content.blocks import Block, Cell, Chart, Heading, Line, Points, Table
from dashboard.content.common import warning_notes
from dashboard.content.palette import SERIES
from engine.methods.coupled import LengthStudy
from engine.methods.coupled.study import StageSummary, StudyPoint

__all__ = ["blocks"]


def blocks(study: LengthStudy) -> list[Block]:
    """Settlement and factor of safety against L/D."""
    headings = (
        "L/D",
        "Length (m)",
        "Final settlement (mm)",
        "Final toe movement (mm)",
        "Excess u, built (kPa)",
        "F, built",
        "F, final",
    )
    failures = (f"L/D = {point.ratio}: {point.failure}" for point in study.points if point.failure)
    return [
        Heading("Column length"),
        *warning_notes(failures),
        _chart(
            study, "Settlement against L/D", "Settlement (mm)", lambda o: 1000 * o.max_settlement
        ),
        _chart(
            study,
            "Factor of safety against L/D",
            "Factor of safety (–)",
            lambda o: o.factor_of_safety,
        ),
        Table("Column-length study", headings, [_row(point) for point in study.points]),
    ]


def _row(point: StudyPoint) -> tuple[Cell, ...]:
    built, final = point.end_of_construction, point.end_of_consolidation
    if built is None or final is None:
        return f"{point.ratio:g}", point.length, *[None] * 5
    movements = 1000 * final.max_settlement, 1000 * final.max_toe_movement
    factors = built.factor_of_safety, final.factor_of_safety
    return f"{point.ratio:g}", point.length, *movements, built.max_excess_pore_pressure, *factors


def _chart(
    study: LengthStudy, title: str, y_title: str, read: Callable[[StageSummary], float]
) -> Chart:
    lines, points = [], []
    for name, colour, outcomes in (
        ("End of construction", SERIES[1], {p.ratio: p.end_of_construction for p in study.points}),
        (
            "End of consolidation",
            SERIES[0],
            {p.ratio: p.end_of_consolidation for p in study.points},
        ),
    ):
        known = {ratio: read(outcome) for ratio, outcome in outcomes.items() if outcome}
        x, y = list(known), list(known.values())
        lines.append(Line(name, x, y, colour))
        points.append(Points(name, x, y, colour, legend=False, data=False))
    return Chart(title, "Column length over ground depth, L/D (–)", y_title, lines, points)
