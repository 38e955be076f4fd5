"""One demand against one resistance."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from engine.guidelines.catalogue import RECORDS
from engine.notation.working import Status, Working

__all__ = ["TOPICS", "Check", "Verdict", "governing", "severity", "verdict_of"]

Verdict = Literal["pass", "fail", "not checked", "pending"]

TOPICS = {
    "tension": "Reinforcement tension",
    "strain": "Reinforcement strain",
    "height": "Minimum height",
    "edge": "Edge, sliding and anchorage",
    "column": "Column load",
    "stability": "Stability",
    "settlement": "Settlement",
}

_NO_RESISTANCE = 999.0
"""The utilisation that stands for a demand with nothing to resist it."""


@dataclass(frozen=True)
class Check:
    """Demand and resistance are None where an input is missing; `note` then says which."""

    topic: str
    name: str
    demand: float | None
    resistance: float | None
    unit: str
    note: str = ""
    guideline: str = ""
    """Its title, if the check belongs to one."""
    estimated: bool = False
    """Whether an estimate stands in for a missing input. The check can then fail, but not pass."""
    unsettled: str = ""
    """Why it cannot pass, with the input or change that would settle it. It can still fail."""
    pending: bool = False
    """Whether a slower mechanism has still to be examined. It can already fail."""
    wording: str = ""
    """One plain sentence, with `{demand}` and `{resistance}` where their amounts go."""
    broken: tuple[str, ...] = ()
    """The limits of its method's range that the design breaks, which `unsettled` then names."""
    key: str = ""
    """A name for scripts, which never changes. By default, the title's words joined by `_`."""
    status: Status | None = None
    """How well its rule is confirmed."""
    working: Working | None = field(default=None, compare=False)
    """Its equations with the design's numbers, where no method's working gives them."""
    cautious: float | None = None
    """The demand with each input that nobody gave at a cautious value, if there is any."""

    def __post_init__(self) -> None:
        if not self.key:
            object.__setattr__(self, "key", "_".join(re.findall(r"[a-z0-9]+", self.title.lower())))
        if self.working and not self.status:
            object.__setattr__(self, "status", self.working.status)

    def __repr__(self) -> str:
        used = "" if self.utilisation is None else f" at {self.utilisation:.2f}"
        return f"<Check {self.title!r}: {self.verdict}{used}>"

    @property
    def title(self) -> str:
        return f"{self.guideline}: {self.name}" if self.guideline else self.name

    @property
    def guideline_key(self) -> str:
        """That of the arching guideline whose check this is, or nothing."""
        return next((key for key in RECORDS if self.key.startswith(f"{key}_")), "")

    @property
    def rule(self) -> str:
        """Its key without the guideline's: the same for every guideline that makes this check."""
        return self.key.removeprefix(f"{self.guideline_key}_") if self.guideline else self.key

    @property
    def utilisation(self) -> float | None:
        if self.demand is None or self.resistance is None:
            return None
        if self.demand <= 0:
            return 0.0
        return self.demand / max(self.resistance, self.demand / _NO_RESISTANCE)

    @property
    def verdict(self) -> Verdict:
        if (utilisation := self.utilisation) is None:
            return "pending" if self.pending else "not checked"
        if utilisation > 1 + 1e-9:
            return "fail"
        if self.pending:
            return "pending"
        return "not checked" if self.estimated or self.unsettled else "pass"


def governing(checks: Iterable[Check]) -> Check | None:
    """The most utilised of the checks that could be made."""
    made = [check for check in checks if check.utilisation is not None]
    return max(made, key=lambda check: check.utilisation or 0.0, default=None)


def severity(check: Check) -> tuple[bool, bool, float]:
    """Orders checks from the safest to the worst."""
    return check.verdict == "fail", check.verdict == "not checked", check.utilisation or 0.0


def verdict_of(checks: Iterable[Check]) -> Verdict:
    """Fail if any fails; pass only if every one was made and passes."""
    verdicts = {check.verdict for check in checks}
    if "fail" in verdicts:
        return "fail"
    if "pending" in verdicts:
        return "pending"
    return "pass" if verdicts == {"pass"} else "not checked"
