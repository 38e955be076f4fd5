"""What a verdict rests on, in the sentences that stand beside it."""

from collections.abc import Iterator, Sequence

from engine.checks.caps import cap_for_others
from engine.checks.check import Check, verdict_of
from engine.checks.knowledge import assumed_values
from engine.checks.loading import heaviest
from engine.checks.role import Role
from engine.checks.words import Premise, listed
from engine.design import Design

__all__ = ["premises"]

_ROLES = {"composite": "Composite ground", "bearing": "Bearing columns", "none": "No columns"}


def premises(design: Design, role: Role, not_relied_on: Sequence[Check]) -> Iterator[Premise]:
    """The most pressing first."""
    if not_relied_on:
        unmet = (
            "It does not meet" if verdict_of(not_relied_on) == "fail" else "It is not shown to meet"
        )
        yield Premise(
            "not_relied_on",
            "Geosynthetic not relied on",
            "The checks are those of the design without it, and of the fill sliding on it. "
            f"{unmet} the guideline as reinforcement, and must not be specified as such.",
        )
    yield Premise("role", _ROLES[role.name], role.reason)
    if assumed := assumed_values(design):
        title = f"{len(assumed)} assumed ground {'values' if assumed[1:] else 'value'}"
        text = f"Tests should replace what is only typical or a default: {_named(design)}."
        yield Premise("assumed", title, text)
    if cap := cap_for_others(heaviest(design)[-1].design):
        yield Premise("caps", "Caps not checked", cap)


def _named(design: Design) -> str:
    """Each assumed property with its layers."""
    places: dict[str, list[str]] = {}
    fields = design.fields()
    for key in assumed_values(design):
        places.setdefault(str(fields[key].label).lower(), []).extend(key.split(".")[1:-1])
    return "; ".join(
        f"{label} of {'layers' if own[1:] else 'layer'} {listed(own)}" if own else label
        for label, own in places.items()
    )
