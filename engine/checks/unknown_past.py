"""A pass that counts on strength gained by clay whose preconsolidation nobody gave.

As given, such clay is normally consolidated and gains from the first load. It is tried again as
if its present strength came from an earlier load, which it must outgrow before it gains any.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from engine.checks.check import Check
from engine.design import Design
from engine.methods.stability.embankment.gained import doubtful_layers, doubtful_shares

__all__ = ["with_unknown_past"]

_GAINING = (
    "deep_slip_lift",
    "deep_slip_end",
    "deep_slip_earthquake",
    "face_and_toe",
    "sliding",
    "bulging",
)
"""How the keys start of the checks that count on gained strength."""


def with_unknown_past(
    design: Design, checks: Sequence[Check], again: Callable[[Design], Sequence[Check]]
) -> Sequence[Check]:
    """The checks, of which those that pass only as given are not checked.

    `again` makes them for another design. No resistance falls by more than the strength does, so
    it is called only if that much would fail one.
    """
    layers = doubtful_layers(design)
    gaining = [each for each in checks if each.verdict == "pass" and _gains(design, each)]
    if not (layers and gaining):
        return checks
    anywhere, under_slope = doubtful_shares(design)
    shares = (under_slope if each.key.startswith("sliding") else anywhere for each in gaining)
    if all(
        (c.utilisation or 0) * (1 + share) <= 1 for c, share in zip(gaining, shares, strict=True)
    ):
        return checks
    careful = again(design.replace({"stability.gain_beyond": "strength"}))
    if not (failing := {each.key: each for each in careful if each.verdict == "fail"}):
        return checks
    keys = " and ".join(f"ground.{number}.preconsolidation_margin" for number in layers)

    def tried(check: Check) -> Check:
        if check not in gaining or check.key not in failing:
            return check
        doubt = (
            "It passes only if the clay is normally consolidated. If that gains strength only "
            f"beyond what it has, the utilisation is {failing[check.key].utilisation:.2f}. Give "
            f"{keys}; 0 is normally consolidated."
        )
        return replace(check, unsettled=doubt)

    return [tried(check) for check in checks]


def _gains(design: Design, check: Check) -> bool:
    """Stone leans on the clay for its capacity too, and shares the thrust with it."""
    shared = design.columns.kind in ("stone", "none") and check.topic in ("column", "tension")
    return shared or check.key.startswith(_GAINING)
