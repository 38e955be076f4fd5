"""What the checks take on trust about the ground, and what they cannot."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from engine.checks.check import Check
from engine.checks.words import listed
from engine.design import Design

__all__ = ["assumed_values", "on_known_ground"]

_NEED_THE_GROUND = ("column", "stability", "settlement")


def assumed_values(design: Design) -> tuple[str, ...]:
    """The keys of the ground values that the analyses read and that are marked as assumed."""
    layers = enumerate(design.ground, start=1)
    water = (mark := design.water.origins().get("depth")) and mark.kind == "assumed"
    keys = (f"ground.{number}.{name}" for number, layer in layers for name in layer.assumed)
    return (*keys, *(["water.depth"] if water else []))


def on_known_ground(design: Design, checks: Iterable[Check]) -> Iterator[Check]:
    """A check that rests on a default for the soil, or on an unproven base, cannot pass."""
    doubt = " ".join(_doubts(design))
    for check in checks:
        if doubt and check.topic in _NEED_THE_GROUND:
            check = replace(check, unsettled=f"{check.unsettled} {doubt}".strip())
        yield check


def _doubts(design: Design) -> Iterator[str]:
    layers = enumerate(design.ground, start=1)
    if keys := [f"ground.{number}.{name}" for number, layer in layers for name in layer.ungiven]:
        yield (
            f"Nobody gave {listed(keys)}, and a default says nothing of this site. Enter "
            f"{'them' if keys[1:] else 'it'}, or choose a soil type on the page."
        )
    if design.ground[-1].base_unproven:
        yield (
            "The log ends short of a firm base, so that base is only assumed. Add the layers "
            "beneath, or confirm the base in the ground table."
        )
