"""The checks of one column."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dashboard.content.blocks import Block, Chart, Line, Note
from dashboard.content.palette import INK, METHODS
from dashboard.methods.settlement.charts import against_depth
from dashboard.report.governing import as_checked, opening, worst_of_each
from engine.analysis import Analysis
from engine.checks import Check
from engine.checks.loading import loadings
from engine.checks.stone import bulging_against_depth
from engine.design import Design
from engine.methods.transfer.explain import explain_capacity

__all__ = ["blocks"]

_WHOLE_SHAFT = (
    "This capacity is that of a load test, in which the whole shaft resists. The check "
    "leaves out any length on which the soil drags."
)


def blocks(analysis: Analysis, checks: Sequence[Check]) -> Iterator[Block]:
    basis = as_checked(analysis)
    if basis.design.columns.kind != "stone":
        yield against_depth(basis)[-1]
    yield from (Note(str(each)) for each in analysis.premises if each.key == "role")
    for check in worst_of_each(checks):
        yield from opening(check)
        if check.key == "bulging":
            yield _bulging(basis.design, check)
        if check.working:
            yield check.working
        elif check.utilisation is not None:
            yield Note(f"{check.note.rstrip('.')}.")
        bearing = basis.role.name == "bearing" and basis.settlement.transfer
        if check.key == "column_capacity" and check.working and bearing:
            whole = explain_capacity(basis.design)
            # The load that is allowed is the check's, above.
            yield replace(
                whole, steps=whole.steps[:-1], departures=(_WHOLE_SHAFT, *whole.departures)
            )


def _bulging(design: Design, check: Check) -> Chart:
    """At the moment that governs, with the strength gained by then."""
    moments = loadings(design)
    moment = next((m for m in moments if check.note.startswith(f"{m.title}.")), moments[0])
    depths, stress, allowed = bulging_against_depth(moment)
    lines = [
        Line("In the stone", stress, depths, METHODS["load_transfer"]),
        Line("Allowed", allowed, depths, INK, "dashed", 1.5),
    ]
    titles = "Stress in the stone against depth", "Stress (kPa)", "Depth (m)"
    return Chart(*titles, lines, caption=moment.title and f"{moment.title}.", y_down=True)
