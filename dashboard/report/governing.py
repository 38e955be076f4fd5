"""Which checks are set out in full, and how each one begins."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from dashboard.content.blocks import Bar, Bars, Block, Heading, Note, Shape
from dashboard.content.palette import BLUE, MUTED, VERMILION
from dashboard.content.reader import told
from dashboard.methods.stability.drawing import Drawing
from engine.analysis import WITH_GEOSYNTHETIC, Analysis
from engine.checks import Check
from engine.checks.check import severity

__all__ = ["Outcome", "as_checked", "clipped", "comparison", "opening", "worst_of_each"]


@dataclass(frozen=True)
class Outcome(Note):
    """A check's result in a sentence, under its verdict."""

    verdict: str = ""


def worst_of_each(
    checks: Iterable[Check], kind: Callable[[Check], Hashable] = lambda check: check.rule
) -> list[Check]:
    """Of those that several guidelines make, or that are of one `kind`, the worst. Worst first."""
    worst: dict[Hashable, Check] = {}
    for check in sorted(checks, key=severity, reverse=True):
        worst.setdefault(kind(check), check)
    return list(worst.values())


def as_checked(analysis: Analysis, check: Check | None = None) -> Analysis:
    """Of the design that the checks, or one of them, count on: perhaps without geosynthetics."""
    on_them = check and (check.key == "sliding_length" or check.key.endswith(WITH_GEOSYNTHETIC))
    if on_them or not analysis.not_relied_on:
        return analysis
    return Analysis(replace(analysis.design, geosynthetics=()))


def opening(check: Check) -> Iterator[Block]:
    used = "" if check.utilisation is None else f" The utilisation is {check.utilisation:.2f}."
    yield Heading(check.title)
    yield Outcome(told(check) + used, verdict=check.verdict)


def clipped(drawing: Drawing) -> list[Shape]:
    """Its shapes, with the columns cut off where the ground that is drawn ends."""
    if drawing.depth >= drawing.design.improved_depth:
        return drawing.shapes()
    return [replace(s, y=np.maximum(s.y, -drawing.depth)) for s in drawing.shapes()]


def comparison(title: str, checks: Iterable[Check], name: Callable[[Check], str]) -> Bars:
    colours = {"pass": BLUE, "fail": VERMILION}
    bars = [Bar(name(c), c.utilisation, colours.get(c.verdict, MUTED)) for c in checks]
    return Bars(title, "Demand over resistance (–)", bars, 1.0)
