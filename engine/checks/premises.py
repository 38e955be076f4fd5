"""What a verdict rests on, in the sentences that stand beside it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.checks.caps import cap_for_others
from engine.checks.check import Check, verdict_of
from engine.checks.ground import assumed_values
from engine.checks.loading import heaviest
from engine.checks.role import Role
from engine.design import Design

__all__ = ["Premise", "premises"]

_ROLES = {"composite": "Composite ground", "bearing": "Bearing columns", "none": "No columns"}


@dataclass(frozen=True)
class Premise:
    """One thing that a reader must know before trusting the verdict."""

    key: str
    title: str
    text: str

    def __str__(self) -> str:
        return f"{self.title}. {self.text}"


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
        text = "The verdict rests on typical or default values, which tests should replace."
        yield Premise("assumed", title, text)
    if cap := cap_for_others(heaviest(design)[-1].design):
        yield Premise("caps", "Caps not checked", cap)
