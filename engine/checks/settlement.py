"""Settlement against its limits."""

from collections.abc import Iterator

from engine.checks.check import Check
from engine.design import Design
from engine.settlement import Settlement

__all__ = ["settlement_checks"]


def settlement_checks(design: Design, result: Settlement) -> Iterator[Check]:
    """The settlement in all, and what is left of it at the handover."""
    limits, handover = design.checks, design.consolidation.handover
    rows = (
        ("Settlement", result.total, limits.settlement, "settlement", "At the centre line"),
        (
            "Residual settlement",
            result.treated.remaining(handover),
            limits.residual_settlement,
            "residual_settlement",
            f"After day {handover:g}",
        ),
    )
    for name, value, limit, key, basis in rows:
        note = basis if limit else f"Needs checks.{key}"
        yield Check("settlement", name, 1000 * value, limit and 1000 * limit, "mm", note)
