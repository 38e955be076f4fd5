"""Settlement against its limits, as given and with each unknown at a cautious value."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from engine.checks.check import Check
from engine.design import Design
from engine.methods.settlement import Profile, Settlement, solve_settlement
from engine.methods.settlement.cautions import crest_untreated, heaves, out_of_range
from engine.methods.settlement.unknowns import cautious, cautious_profile, cautious_values
from engine.methods.transfer import LoadTransfer
from engine.notation.working import Status, Working, figure, worked

__all__ = ["arch_holds", "checked_settlement", "settlement_checks"]

_SAG = 0.15
"""Of the clear span: a parabola's at 6% strain. Beyond it we do not rely on the arch."""
_BY_SPAN = f"δa: {_SAG:.0%} of the clear span"


def arch_holds(result: Settlement) -> bool:
    """Whether the soil between any heads sinks little enough for the fill to span them."""
    return not result.transfer or result.greatest_sag <= _SAG * result.transfer.head.clear_span


def checked_settlement(design: Design, result: Settlement | None = None) -> Settlement:
    """That of the centre line, or of the ground beside it where the columns stop short."""
    if crest_untreated(design):
        design, result = design.replace({"columns.kind": "none"}), None
    return result or solve_settlement(Profile.from_design(design))


def settlement_checks(
    design: Design, result: Settlement, *, as_given: bool = False
) -> Iterator[Check]:
    """The crest's settlement in all and after the handover, and the sag between stiff columns.

    If `as_given`, a check that has still to be tried with cautious values is pending.
    """
    unknowns = cautious_values(design)
    untried = as_given and unknowns
    for check in _checks(design, result, {} if untried else unknowns):
        yield replace(check, pending=True) if untried and check.verdict == "pass" else check


def _checks(design: Design, result: Settlement, unknowns: Mapping[str, float]) -> Iterator[Check]:
    crest = checked_settlement(design, result)
    cell = solve_settlement(cautious_profile(design)) if unknowns else result
    worse = crest if not unknowns else cell
    if unknowns and crest is not result:
        worse = checked_settlement(cautious(design)[0])
    where = "Under the centre line"
    if crest is not result:
        where = "Where columns.extent leaves the crest untreated"
    after = f"From day {design.consolidation.handover:g} to the end of the design life"
    doubts = list(out_of_range(design, crest))
    unsettled = {"settlement": doubts, "residual_settlement": [*doubts, *heaves(design, crest)]}
    rows: tuple[tuple[str, str, str, str, Callable[[Settlement], float]], ...] = (
        ("Settlement", "settlement", where, "in all", lambda s: s.lifetime),
        (
            "Residual settlement",
            "residual_settlement",
            after,
            "after the handover",
            lambda s: s.residual,
        ),
    )
    for name, key, basis, when, value in rows:
        limit = getattr(design.checks, key)
        check = Check(
            "settlement",
            name,
            1000 * value(crest),
            limit and 1000 * limit,
            "mm",
            basis if limit else f"Needs checks.{key}",
            unsettled=" ".join(unsettled[key]),
            wording=f"The crest settles {{demand}} {when} and {{resistance}} is allowed.",
            key=key,
            status=Status.DERIVED,
        )
        yield _tried(check, 1000 * value(worse), unknowns)
    if result.transfer:
        check = _sag(design, result.transfer, result.greatest_sag)
        yield _tried(check, 1000 * cell.greatest_sag, unknowns)


def _tried(check: Check, demand: float, unknowns: Mapping[str, float]) -> Check:
    """A check passes only if it also passes with the cautious values."""
    if not unknowns or check.resistance is None:
        return check
    values = ", ".join(f"{key} = {value:g}" for key, value in unknowns.items())
    found = f"With cautious values from memory for what is not given ({values}), it is"
    found = f"{found} {figure(demand, 3)} mm."
    if demand <= check.resistance or check.verdict == "fail":
        return replace(check, note=f"{check.note}. {found}", cautious=demand)
    unsettled = f"{check.unsettled} {found} Give {' and '.join(unknowns)}.".strip()
    return replace(check, unsettled=unsettled, cautious=demand)


def _sag(design: Design, state: LoadTransfer, sag: float) -> Check:
    """With nothing to hold it, or a low fill that shows it, the allowed settlement bounds it."""
    limit, basis = _SAG * state.head.clear_span, f"Against {_SAG:.0%} of the clear span"
    allowed, low = design.checks.settlement, design.embankment.height < design.grid.critical_height
    why = ""
    if allowed and allowed < limit and (low or not state.head.stiffness):
        why = "so low a fill shows it at the crest" if low else "no geosynthetic holds it both ways"
        limit, basis = allowed, f"Against checks.settlement, since {why}"
    steps = worked(
        {"δ": sag, "δa": limit},
        ("Sag", "δ: the greatest at any time, by the load transfer through the programme", "m"),
        ("Allowed sag", f"δa: the allowed settlement, since {why}" if why else _BY_SPAN, "m"),
    )
    return Check(
        "settlement",
        "Sag between heads",
        1000 * sag,
        1000 * limit,
        "mm",
        basis,
        wording="The soil between the heads sinks {demand} and {resistance} is allowed.",
        working=Working("Sag between heads", "Our own rule", Status.JUDGEMENT, steps),
    )
