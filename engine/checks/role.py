"""Whether the columns carry the embankment, or only share its load with the ground."""

from dataclasses import dataclass
from typing import Literal

from engine.common.compiling import preparing
from engine.common.errors import AnalysisError
from engine.design import Design
from engine.methods.stability import bare_factor
from engine.methods.stability.embankment.situations import partial_factors
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION
from engine.notation.working import Status
from engine.soil import is_peat

__all__ = ["Role", "role_of"]

_SHARED = (
    "so they share the load with the soil, as composite ground, by {} from memory. FHWA's GEC-13 "
    "allows only columns that carry everything; checks.column_role asks for that."
)
_BEARING = "so the columns must carry all of the load."


@dataclass(frozen=True)
class Role:
    """What the columns are there for, which decides what is checked."""

    name: Literal["composite", "bearing", "none"]
    reason: str
    status: Status
    bare_factor: float | None = None
    """The least deep F with no columns or geosynthetics, where that decided the role."""
    shares_thrust: bool = False
    """Whether the ground may hold part of the fill's thrust beside a geosynthetic."""
    pending: bool = False


def role_of(design: Design, *, quick: bool = False) -> Role:
    """If `quick`, the ground is given the benefit of the doubt, and the solver is not awaited."""
    columns, ours = design.columns, Status.JUDGEMENT
    if not design.has_columns:
        reason = "The ground carries everything."
        return Role("none", reason, Status.DERIVED, shares_thrust=True)
    if columns.kind == "stone":
        reason = "Stone settles with the soil and shares the load with it, as composite ground."
        return Role("composite", reason, Status.TEXTBOOK, shares_thrust=True)
    if design.checks.column_role == "bearing":
        return Role("bearing", f"checks.column_role asks for it, {_BEARING}", Status.SECONDARY)
    if design.walls.apply_to(columns):
        return Role("bearing", f"There are shear walls, {_BEARING}", Status.SECONDARY)
    for number, layer in enumerate(design.ground, start=1):
        if is_peat(layer):
            reason = f"Layer {number} is peat, which gives no lasting support, {_BEARING}"
            return Role("bearing", reason, ours)
    if quick and preparing():
        reason = "The ground without columns is still to be examined."
        return Role("composite", reason, ours, shares_thrust=True, pending=True)
    try:
        return _from_the_ground(design, bare_factor(design, quick=quick))
    except AnalysisError:
        reason = f"The ground without columns could not be analysed, {_BEARING}"
        return Role("bearing", reason, ours)


def _from_the_ground(design: Design, factor: float) -> Role:
    """Ground that is short of the required F by itself has no strength to spare for the thrust.

    F₀ has no partial factors, so under Eurocode 7 it must cover the one on su.
    """
    partial = partial_factors(design, END_OF_CONSTRUCTION)
    required = max(design.checks.factor_of_safety, partial.undrained)
    least, source = (
        (required, "ASIRI's rule") if design.columns.kind == "rigid" else (1, "Swedish practice")
    )
    places = 2 if abs(factor - least) >= 0.005 else 4
    alone = f"Without columns or geosynthetics the factor of safety is {factor:.{places}f}"
    if factor < least:
        return Role("bearing", f"{alone}, below {least:g}, {_BEARING}", Status.UNCONFIRMED, factor)
    reason = f"{alone}. The columns are not needed to reach {least:g}, {_SHARED.format(source)}"
    return Role("composite", reason, Status.UNCONFIRMED, factor, factor >= required)
