"""Settlement against its limits."""

from collections.abc import Iterator

from engine.checks.check import Check
from engine.design import Design
from engine.settlement import Settlement
from engine.settlement.cautions import crest_untreated, out_of_range, unknown_creep
from engine.transfer import LoadTransfer

__all__ = ["settlement_checks"]

_SAG = 0.15
"""Of the clear span: a parabola's at 6% strain. Beyond it we do not rely on the arch."""


def settlement_checks(design: Design, result: Settlement) -> Iterator[Check]:
    """The crest's settlement in all and after the handover, and the sag between stiff columns."""
    limits, options, aged = design.checks, design.consolidation, result.aged
    where = "At the centre line"
    if crest_untreated(design):
        result, where = result.without_columns(), "Where columns.extent leaves the crest untreated"
    unsettled = " ".join(out_of_range(design, result))
    creep = ", with creep" if result.lifetime > result.total else ""
    after = f"After day {options.handover:g}{creep}"
    rows = (
        ("Settlement", result.lifetime, "settlement", where + creep, "in all"),
        (
            "Residual settlement",
            result.residual,
            "residual_settlement",
            after,
            "after the handover",
        ),
    )
    for name, value, key, basis, when in rows:
        limit = getattr(limits, key)
        yield Check(
            "settlement",
            name,
            1000 * value,
            limit and 1000 * limit,
            "mm",
            basis if limit else f"Needs checks.{key}",
            unsettled=unsettled,
            wording=f"The crest settles {{demand}} {when} and {{resistance}} is allowed.",
        )
    if aged:
        yield _sag(design, aged)


def _sag(design: Design, state: LoadTransfer) -> Check:
    """With no sheet to hold it, or a low fill that shows it, the allowed settlement bounds it."""
    limit, basis = _SAG * state.head.clear_span, f"Against {_SAG:.0%} of the clear span"
    allowed, low = design.checks.settlement, design.embankment.height < design.grid.critical_height
    if allowed and allowed < limit and (low or not state.head.stiffness):
        why = "so low a fill shows it at the crest" if low else "no sheet holds it both ways"
        limit, basis = allowed, f"Against checks.settlement, since {why}"
    return Check(
        "settlement",
        "Sag between heads",
        1000 * max(state.differential, 0.0),
        1000 * limit,
        "mm",
        basis,
        unsettled=next(unknown_creep(design), ""),
        wording="The soil between the heads sinks {demand} and {resistance} is allowed.",
    )
