"""Checks in plain sentences. Inputs are named by their keys, which a page shows as labels."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from engine.checks.check import Check, governing, verdict_of
from engine.design import Design
from engine.notation.customary import System, unit_for
from engine.notation.working import figure

__all__ = [
    "Finding",
    "Premise",
    "apart",
    "conclusion",
    "findings",
    "inputs_named",
    "listed",
    "sentence",
]

_KEY = re.compile(r"\b[a-z_]+(?:\.\d+)?\.[a-z][a-z0-9_]*")
_WORDING = {
    "stability": ": the factor of safety is {resistance} and {demand} is required.",
    "settlement": " is {demand} and {resistance} is allowed.",
    "column": ": the load is {demand} and {resistance} is allowed.",
}


@dataclass(frozen=True)
class Premise:
    """One thing that a reader must know before trusting the verdict."""

    key: str
    title: str
    text: str

    def __str__(self) -> str:
        return f"{self.title}. {self.text}"


@dataclass(frozen=True)
class Finding:
    """Checks that fail in one way, or that are unsettled for one reason. The worst is first."""

    checks: tuple[Check, ...]

    @property
    def worst(self) -> Check:
        return self.checks[0]

    @property
    def out_of_range(self) -> bool:
        """Whether it is only a method's range that keeps these checks from passing."""
        check = self.worst
        return bool(check.broken) and check.verdict != "fail" and check.utilisation is not None

    @property
    def title(self) -> str:
        names = dict.fromkeys(check.name for check in self.checks)
        owners = dict.fromkeys(check.guideline for check in self.checks)
        if self.out_of_range:
            return ", ".join(owners)
        shown = "; ".join(name[0].lower() + name[1:] for name in names)
        if len(owners) == 1 and self.worst.guideline:
            return f"{self.worst.guideline}: {shown}"
        return shown[0].upper() + shown[1:]

    @property
    def sentence(self) -> str:
        return sentence(self.worst)


def sentence(check: Check, system: System = "si") -> str:
    """Why a check fails or what would settle it; for one that passes, its two numbers."""
    if check.verdict == "pending":
        return "The slower mechanisms are still being examined."
    if check.verdict == "not checked":
        return re.sub(r"^Needs ", "Enter ", _reason(check)).rstrip(".") + "."
    usual = _WORDING.get(check.topic, ": the demand is {demand} and the resistance {resistance}.")
    demand, resistance = apart(check.demand or 0.0, check.resistance or 0.0, check.unit, system)
    wording = check.wording or check.title + usual
    return wording.replace("{demand}", demand).replace("{resistance}", resistance)


def findings(checks: Iterable[Check]) -> list[Finding]:
    """The failures, worst first, and then what is not checked."""
    ranked = sorted(checks, key=lambda check: -(check.utilisation or 0.0))
    failing: dict[tuple[str, str], list[Check]] = {}
    unsettled: dict[str, list[Check]] = {}
    for check in ranked:
        if check.verdict == "fail":
            failing.setdefault((check.topic, check.rule), []).append(check)
        elif check.verdict == "not checked":
            unsettled.setdefault(sentence(check), []).append(check)
    return [Finding(tuple(group)) for group in (*failing.values(), *unsettled.values())]


def conclusion(checks: Sequence[Check], premises: Iterable[Premise] = ()) -> str:
    """The verdict in one sentence, and then the premises that qualify it, by their titles."""
    said = {
        "not_relied_on": "{}: it does not count as meeting the guideline.",
        "assumed": "The verdict rests on {}.",
    }
    more = (said[each.key].format(each.title) for each in premises if each.key in said)
    return " ".join([_verdict(checks), *more])


def _verdict(checks: Sequence[Check]) -> str:
    failing, unsettled = (sum(c.verdict == v for c in checks) for v in ("fail", "not checked"))
    worst, verdict = governing(checks), verdict_of(checks)
    if verdict == "pass" and worst:
        return (
            f"All {len(checks)} checks pass; the most utilised is {worst.title}, at "
            f"{worst.utilisation:.2f}."
        )
    if verdict == "pending":
        return "No check fails so far; the slower mechanisms are still being examined."
    rest = f"{unsettled} {'is' if unsettled == 1 else 'are'} not checked"
    if failing:
        fail = f"{failing} of {len(checks)} checks {'fails' if failing == 1 else 'fail'}"
        return f"{fail}, and {rest}." if unsettled else f"{fail}."
    return f"No check fails, but of {len(checks)}, {rest}, so the design does not pass."


def inputs_named(design: Design, text: str) -> list[str]:
    """The keys of this design's inputs that a text names."""
    known = design.fields()
    return list(dict.fromkeys(key for key in _KEY.findall(text) if key in known))


def listed(words: Sequence[str]) -> str:
    """As in `a, b and c`."""
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def _reason(check: Check) -> str:
    """Of the note of an estimate, only the sentences that name its inputs."""
    if check.utilisation is None:
        return check.note or check.unsettled
    parts = re.split(r"(?<=\.) ", check.note) if check.estimated else []
    named = [part for part in parts if _KEY.search(part)]
    return " ".join([*named, check.unsettled]).strip() or check.note


def apart(first: float, second: float, unit: str, system: System = "si") -> tuple[str, str]:
    """Two amounts in an SI unit, written in a system with enough figures to tell them apart."""
    if not unit:
        places = 2 if abs(first - second) >= 0.01 else 4
        return f"{first:.{places}f}", f"{second:.{places}f}"
    unit, scale = unit_for(unit, system)
    first, second = scale * first, scale * second
    digits = next((n for n in (3, 4, 5) if figure(first, n) != figure(second, n)), 3)
    tail = unit if unit == "%" else f" {unit}"
    return figure(first, digits) + tail, figure(second, digits) + tail
