"""The finite element factor of safety, beside the limit equilibrium circles."""

from collections.abc import Iterator, Sequence

import numpy as np

from dashboard.content.blocks import Block, Cell, Chart, Line, Note, Points, Table
from dashboard.content.palette import METHODS
from dashboard.methods.coupled.charts import Curve, stage_name
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE, Drawing
from engine.common.errors import AnalysisError
from engine.design import Design
from engine.methods.coupled import CoupledResult, CoupledStage
from engine.methods.coupled.circles.safety import Circle
from engine.methods.stability import quick_stability

__all__ = ["beside_limit_equilibrium", "cuts", "sums"]

_WHY_THEY_DIFFER = (
    "The two need not agree. The finite elements weigh the critical state strength at the soil's "
    "present volume against the stresses that really act, with a geosynthetic's full strength. "
    "Bishop's method takes the design's own strengths, and drained ones in the long term."
)


def beside_limit_equilibrium(
    result: CoupledResult, design: Design, curves: Sequence[Curve]
) -> Iterator[Block]:
    """The circles of both methods on the section, and their factors. The end stages come first."""
    section = result.input.section
    arcs = [
        Line(f"Finite elements, {stage.label.lower()}", x, y, colour, data=False)
        for _, colour, stage in curves
        for x, y in [section.arc(stage.safety.circle, stage.height)]
    ]
    bishop: list[tuple[Circle, float]] = []
    try:
        quick = quick_stability(design)
        bishop = [
            (c.circle, c.factor_of_safety) for c in (quick.end_of_construction, quick.long_term)
        ]
    except AnalysisError as error:
        yield Note(str(error), "warning")
    for (circle, _), when, curve in zip(
        bishop, ("end of construction", "long term"), curves, strict=False
    ):
        arcs.append(
            Line(f"Bishop, {when}", *section.arc(circle), curve.colour, "dashed", data=False)
        )
    yield _section(design, arcs)
    yield _in_time(result, [factor for _, factor in bishop])
    rows = [
        _compared(result, c.stage, bishop[i] if i < len(bishop) else None)
        for i, c in enumerate(curves)
    ]
    headings = ("Stage", "Finite elements", "Bishop", "Finite elements on Bishop's circle")
    yield Table("Factor of safety by both methods", headings, rows, _WHY_THEY_DIFFER)


def sums(stages: Sequence[CoupledStage]) -> Table:
    """Borges' table of acting and resisting forces, with a column for each stage."""
    quantities = {
        "Centre, x (m)": [s.safety.circle[0] for s in stages],
        "Centre, level (m)": [s.safety.circle[1] for s in stages],
        "Radius (m)": [s.safety.circle[2] for s in stages],
        "Acting, foundation (kN/m)": [s.safety.acting_foundation for s in stages],
        "Acting, fill (kN/m)": [s.safety.acting_fill for s in stages],
        "Acting, geosynthetics (kN/m)": [s.safety.acting_sheets for s in stages],
        "Resisting, foundation (kN/m)": [s.safety.resisting_foundation for s in stages],
        "Resisting, fill (kN/m)": [s.safety.resisting_fill for s in stages],
        "Resisting, geosynthetics (kN/m)": [s.safety.resisting_sheets for s in stages],
        "Factor of safety": [s.factor_of_safety for s in stages],
    }
    reinforced = bool(stages[0].sheets)
    rows: list[Sequence[Cell]] = [
        (k, *v) for k, v in quantities.items() if reinforced or "geosynthetics" not in k
    ]
    caption = "On the lowest circle found. The foundation is the ground and the columns together."
    return Table("Acting and resisting sums", ("Quantity", *map(stage_name, stages)), rows, caption)


def cuts(stages: Sequence[CoupledStage]) -> list[Table]:
    """The geosynthetics where the circles cross them, if any do."""
    rows = [
        (stage.label, cut.sheet, cut.x, cut.angle, cut.tension, cut.strength, cut.pull_out)
        for stage in stages
        for cut in stage.safety.cuts
    ]
    headings = ("Stage", "Geosynthetic", "x (m)", "θ (°)", "Ta (kN/m)", "Trg (kN/m)", "Trp (kN/m)")
    caption = "Ta acts. The lesser of the strength Trg and the pull-out strength Trp resists."
    return [Table("Geosynthetics at the cut", headings, rows, caption)] if rows else []


def _compared(
    result: CoupledResult, stage: CoupledStage, bishop: tuple[Circle, float] | None
) -> tuple[Cell, ...]:
    if bishop is None:
        return stage.label, stage.factor_of_safety, None, None
    circle, factor = bishop
    ours = result.safety_on(stage, circle).factor_of_safety if result.covers(circle) else None
    return stage.label, stage.factor_of_safety, factor, ours


def _section(design: Design, arcs: Sequence[Line]) -> Chart:
    x, y = np.concatenate([arc.x for arc in arcs]), np.concatenate([arc.y for arc in arcs])
    depth = min(design.ground_depth, max(-1.5 * y.min(), design.improved_depth + 1))
    drawing = Drawing(design, x.min(initial=0) - 1, x.max(initial=design.toe) + 1, depth)
    lines, shapes = [*drawing.lines(), *arcs], drawing.shapes()
    return Chart("Critical circles", X_TITLE, Y_TITLE, lines, shapes=shapes, to_scale=True)


def _in_time(result: CoupledResult, bishop: Sequence[float]) -> Chart:
    ends = result.end_of_construction, result.end_of_consolidation
    stages = [
        s for s in result.stages if s.factor_of_safety < 2 * max(e.factor_of_safety for e in ends)
    ]
    days, factors = [s.time for s in stages], [s.factor_of_safety for s in stages]
    line = Line("Finite elements", days, factors, METHODS["coupled"])
    points = [Points("Bishop", [e.time for e in ends], bishop, METHODS["bishop"], "diamond", 11)]
    return Chart(
        "Factor of safety against time",
        "Time (days)",
        "Factor of safety (–)",
        [line],
        points if bishop else [],
        caption="Early lifts with over twice the final factor are left out.",
        x_log=True,
    )
