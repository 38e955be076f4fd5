"""The leanest value of one input that passes.

Checks are not monotonic in spacing or length (BS 8006's load jumps, the outer column comes and
goes, a toe meets a weak layer), so those are tried in order from the leanest. Strength is bisected.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from engine.analysis import analyse
from engine.checks import TOPICS, Check, governing, verdict_of
from engine.common.progress import Progress, quiet
from engine.design import Design
from engine.notation.customary import System
from engine.notation.units import read_amount
from engine.studies.sizing.trials import (
    Changes,
    Trials,
    barely_embedded,
    in_the_way,
    lacking,
    shortfall,
    support_of,
)

__all__ = ["GOALS", "OF_DRAINS", "Goal", "Sized", "size"]


@dataclass(frozen=True)
class Goal:
    """What is made lean, and in what steps."""

    title: str
    key: str
    unit: str
    step: float
    caveat: str
    customary_step: str = ""
    """The step in US units, as it would be typed."""


GOALS = {
    "spacing": Goal(
        "Widest spacing",
        "columns.spacing",
        "m",
        0.05,
        "A given spacing along the embankment stays as it is.",
        "0.25 ft",
    ),
    "strength": Goal(
        "Weakest geosynthetic",
        "geosynthetics.strength",
        "kN/m",
        10,
        "Every layer gets the same strength; stiffness and any strength along stay.",
        "500 lb/ft",
    ),
    "length": Goal(
        "Shortest columns",
        "columns.length",
        "m",
        0.25,
        "A typed capacity holds only at the length it was typed for; at any other, the capacity "
        "comes from the ground.",
        "1 ft",
    ),
}
OF_DRAINS = {"spacing": "Widest drain spacing", "length": "Shortest drains"}
_SAME_PROGRAMME = "The programme stays as it is."


@dataclass(frozen=True)
class Sized:
    """The leanest passing value, and what stops the next step."""

    goal: Goal
    value: float
    design: Design
    checks: tuple[Check, ...]
    beyond: float | None
    """None if the value is the leanest that can be entered."""
    failing: Check | None
    """The check that governs: the worst at `beyond`, where it fails or is not checked."""
    changes: Changes = field(default_factory=dict)

    @property
    def warnings(self) -> tuple[str, ...]:
        design, found = self.design, list[str]()
        if barely_embedded(design, design.columns.length):
            found.append(
                "The toes only just reach their bearing layer, whose top the checks take as level. "
                "Add at least two diameters to the length."
            )
        if design.geosynthetics:
            analysis = analyse(design)
            found += (str(each) for each in analysis.premises if each.key == "not_relied_on")
            if self.goal.key == GOALS["strength"].key and not analysis.not_relied_on:
                plain = analyse(replace(design, geosynthetics=()))
                if verdict_of(plain.checks) == "pass":
                    found.append(
                        "This strength meets the guideline, but the design also passes with no "
                        "geosynthetic at all."
                    )
        return tuple(found)

    @property
    def governing(self) -> Check | None:
        """That which stops the next step or, if there is none, the most utilised."""
        return self.failing or governing(self.checks)


def size(
    design: Design,
    goal: str,
    topics: Sequence[str] = tuple(TOPICS),
    progress: Progress = quiet,
    units: System = "si",
) -> Sized:
    """The leanest design whose every check on `topics` passes. It raises Stopped if none does.

    The weakest geosynthetic is one that meets the guideline, whether or not the design needs it.
    """
    aim, trials = GOALS[goal], Trials(design, topics, as_drawn=goal == "strength")
    if goal != "strength" and support_of(design) == "drains":
        aim = replace(aim, title=OF_DRAINS[goal], key=f"drains.{goal}", caveat=_SAME_PROGRAMME)
    if units == "us" and aim.customary_step:
        aim = replace(aim, step=read_amount(aim.customary_step, aim.unit))
    values = _values(design, goal, aim.step)

    def passes(index: int) -> bool:
        progress(index / len(values), f"Trying {values[index]:g} {aim.unit}")
        changes = {aim.key: values[index]}
        trial = trials.vary(changes)
        return trial is not None and trials.obstacle(trial, changes) is None

    indices = range(len(values))
    if goal == "strength":
        found = bisect_left(indices[:-1], True, key=passes) if passes(indices[-1]) else None
    else:
        found = next(filter(passes, indices), None)
    if found is None:
        trials.stop(goal)
    varied = {aim.key: values[found]}
    sized = design.resize(varied)
    if not (checks := trials.checks(sized)):
        raise lacking("checks", "None of the chosen kinds of check applies to this design.")
    leaner = trials.vary({aim.key: values[found - 1]}) if found else None
    beyond = values[found - 1] if leaner else None
    failing = (in_the_way(trials.checks(leaner)) or shortfall(design, leaner)) if leaner else None
    return Sized(aim, values[found], sized, checks, beyond, failing, trials.changes(sized, varied))


def _values(design: Design, goal: str, step: float) -> list[float]:
    """From the leanest to the safest. The design's own is among them, as it may be the only one."""
    columns = design.columns if design.has_columns else design.drains
    if goal == "spacing":
        steps = (round(i * step, 10) for i in range(2, int(10 / step + 1e-9) + 1))
        return sorted({*steps, columns.spacing}, reverse=True)
    if goal == "length":
        depth = min(design.ground_depth, 100)
        steps = (round(i * step, 10) for i in range(1, math.ceil(depth / step - 1e-9)))
        return sorted({*steps, depth, columns.length or depth})
    if not design.geosynthetics:
        raise lacking("geosynthetics", "There is no geosynthetic to size; add a layer.")
    return [round(i * step, 10) for i in range(1, int(10_000 / step) + 1)]
