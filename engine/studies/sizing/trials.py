"""Trying designs, with the cheap checks first, and saying why none passed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NoReturn

from engine.analysis import analyse
from engine.checks import Check
from engine.checks.words import findings, sentence
from engine.common.errors import AnalysisError, Fault, InputError
from engine.design import Design
from engine.soil import bearing_tops, column_capacity
from engine.soil.capacity import SINKING

__all__ = [
    "Changes",
    "Stopped",
    "Trials",
    "barely_embedded",
    "in_the_way",
    "lacking",
    "shortfall",
    "support_of",
]

Changes = Mapping[str, float | None]

_STAGES = (
    (("tension", "strain", "height", "edge"), True),
    (("column",), True),
    (("settlement",), True),
    (("stability",), True),
    (("tension", "strain", "height", "edge", "column", "settlement", "stability"), False),
)
"""Topics, and whether the quick analysis serves. The last stage is the whole of it."""


class Stopped(AnalysisError):
    """No design passes. `check` is what stops the one that came nearest."""

    check: Check | None = None


class _Lacking(InputError, Stopped):
    def __str__(self) -> str:
        return self.faults[0].message


def lacking(key: str, message: str) -> Stopped:
    """The error of a search that an input would have let go on; it is an InputError too."""
    return _Lacking(Fault(key, message))


def support_of(design: Design) -> str:
    """The table whose spacing and length are sized: the columns', or without any the drains'."""
    if not (design.has_columns or design.drains.used):
        raise lacking("drains.used", "There are no columns or drains to size; add some.")
    return "columns" if design.has_columns else "drains"


def in_the_way(checks: Iterable[Check]) -> Check | None:
    """The worst failure, or else a check that is unsettled."""
    found = findings(checks)
    return found[0].worst if found else None


def barely_embedded(design: Design, length: float) -> bool:
    """Whether toes would stop within two diameters of a strong layer's top, which is uneven."""
    if not design.has_columns:
        return False
    short, reach = SINKING * design.columns.diameter, 2 * design.columns.diameter - 1e-6
    inside = length < design.ground_depth - 1e-6
    return inside and any(-short < length - top < reach for top in bearing_tops(design))


def shortfall(design: Design, trial: Design) -> Check | None:
    """The failure of a trial that would pass only because a low typed capacity was dropped.

    Where the typed capacity is less than the ground gives, the ground is trusted that much less.
    """
    typed = design.columns.capacity
    if typed is None or trial.columns.capacity is not None:
        return None
    untyped = design.replace({"columns.capacity": None, "columns.load_tested": False})
    if (share := typed / column_capacity(untyped).ultimate) >= 1:
        return None
    wording = (
        f"The typed capacity is {share:.0%} of what the ground gives. In that proportion this "
        "column is allowed {resistance}, and it must pass {demand}."
    )
    capacity = max(share * column_capacity(trial).ultimate, 0.1)
    tested = {"columns.capacity": capacity, "columns.load_tested": design.columns.load_tested}
    for check in analyse(trial.replace(tested), quick=True).checks_on(["column"], as_drawn=True):
        if check.key == "column_capacity" and check.verdict == "fail":
            return replace(check, wording=wording)
    return None


class Trials:
    """Variations of one design. It remembers the one that came nearest to passing."""

    def __init__(self, design: Design, topics: Sequence[str], *, as_drawn: bool = False) -> None:
        """If `as_drawn`, no trial passes by leaving its geosynthetics unrelied on."""
        if not topics:
            raise lacking("checks", "Choose at least one kind of check.")
        self.design, self.topics = design, set(topics)
        self.as_drawn = as_drawn
        self._nearest: tuple[tuple[int, float], Changes, Check] | None = None

    def vary(self, changes: Changes) -> Design | None:
        """None if it is not valid. A typed capacity does not follow to another length."""
        try:
            return self.design.resize(changes)
        except InputError:
            return None

    def changes(self, trial: Design, varied: Changes) -> Changes:
        """What was varied, and the capacity if that had to be dropped."""
        dropped = {"columns.capacity": None}
        if trial.columns.capacity == self.design.columns.capacity:
            return varied
        tested = {"columns.load_tested": False} if self.design.columns.load_tested else {}
        return {**varied, **dropped, **tested}

    def checks(self, trial: Design) -> tuple[Check, ...]:
        return analyse(trial).checks_on(self.topics, as_drawn=self.as_drawn)

    def obstacle(self, trial: Design, changes: Changes, skip: str = "") -> Check | None:
        """A check that keeps it from passing; None if a complete analysis passes."""
        quick, complete = analyse(trial, quick=True), analyse(trial)
        for stage, (topics, is_quick) in enumerate(_STAGES):
            analysis = quick if is_quick else complete
            wanted = self.topics & set(topics) - {skip}
            check = in_the_way(analysis.checks_on(wanted, as_drawn=self.as_drawn))
            if wanted == {"column"} and not (check and check.verdict == "fail"):
                check = shortfall(self.design, trial) or check
            if check:
                excess = (check.utilisation or 0) if check.verdict == "fail" else 0
                distance = -stage, excess + len(check.broken)
                if self._nearest is None or distance <= self._nearest[0]:
                    self._nearest = distance, changes, check
                return check
        return None

    def stop(self, what: str) -> NoReturn:
        """Raise the error that says what stops the nearest of the trials."""
        if self._nearest is None:
            raise Stopped(f"No {what} gives a valid design.")
        _, changes, check = self._nearest
        at = ", ".join(
            f"{key} = {value:g} {'kN/m' if key.startswith('geosynthetics') else 'm'}"
            for key, value in changes.items()
        )
        error = Stopped(f"No {what} passes. Even with {at}, {check.title} {_state(check)}")
        if check.utilisation is None:
            error = lacking("checks", f"No {what} can pass: {check.title} {_state(check)}")
        error.check = check
        raise error


def _state(check: Check) -> str:
    if check.verdict == "fail":
        return f"is at {check.utilisation:.2f}. {sentence(check)}"
    reason = check.note.rstrip(".") + "." if check.utilisation is None else sentence(check)
    return f"is not checked. {reason}"
