"""The mildest move of each lever that clears a finding, and the moves that clear them all."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from engine.analysis import WITH_GEOSYNTHETIC, analyse
from engine.checks import Check
from engine.checks.words import Finding, findings, inputs_named
from engine.common.cache import cached
from engine.design import Design
from engine.notation.customary import System
from engine.studies.remedies.feet import in_round_feet
from engine.studies.remedies.levers import (
    FOR_CHECK,
    FOR_INPUT,
    FOR_RANGE,
    FOR_TOPIC,
    Lever,
    Move,
    added,
)

__all__ = ["Remedy", "mend", "remedies"]

_ALTERNATIVES = 2
_ROUNDS = 10
_FURTHER = 3
"""How many stronger moves are tried when the mildest spoils another check."""


@dataclass(frozen=True)
class Remedy:
    """A changed design, with the checks of its complete analysis."""

    moves: tuple[Move, ...]
    design: Design
    checks: tuple[Check, ...]

    @property
    def words(self) -> str:
        """An imperative sentence without its full stop."""
        *first, last = (move.words for move in self.moves)
        text = f"{', '.join(first)} and {last}" if first else last
        return text[0].upper() + text[1:]


@cached(64)
def remedies(design: Design, finding: Finding, units: System = "si") -> tuple[Remedy, ...]:
    """Single changes that clear a finding and spoil no other check; failing that, one that does."""
    if found := tuple(islice(_harmless(design, finding, units), _ALTERNATIVES)):
        return found
    for _, move, trial in _cleared(design, finding, units):
        return (Remedy((move,), trial, analyse(trial).checks),)
    return ()


@cached(16)
def mend(design: Design, units: System = "si") -> Remedy | None:
    """Changes that together leave nothing failing, and settle what they can; None if none do."""
    moves, current, seen = dict[Lever, Move](), design, {design}
    for _ in range(_ROUNDS):
        steps = (_next(current, finding, units) for finding in _mendable(current))
        if (step := next((step for step in steps if step and step[2] not in seen), None)) is None:
            break
        lever, moves[lever], current = step
        seen.add(current)
    left = findings(analyse(current).checks)
    if not moves or any(each.worst.verdict == "fail" for each in left):
        return None
    needed = list(moves.values())
    for move in needed[:-1]:
        fewer = [other for other in needed if other is not move]
        if (leaner := _applied(design, fewer)) and _no_worse(leaner, left):
            needed, current = fewer, leaner
    if current.geosynthetics and not design.geosynthetics:
        rest = [
            m
            for m in needed
            if m.staging or any(not key.startswith("geosynthetics") for key in m.changes)
        ]
        needed = [added(current.geosynthetics[0]), *rest]
    return Remedy(tuple(needed), current, analyse(current).checks)


def _levers(design: Design, finding: Finding, units: System) -> Sequence[Lever]:
    levers = _suited(design, finding)
    return [in_round_feet(lever) for lever in levers] if units == "us" else levers


def _suited(design: Design, finding: Finding) -> Sequence[Lever]:
    check = finding.worst
    if check.verdict == "fail":
        return FOR_CHECK.get(check.key) or FOR_TOPIC[check.topic]
    if finding.out_of_range:
        return FOR_RANGE
    named = (re.sub(r"\.\d+", "", key) for key in inputs_named(design, finding.sentence))
    levers = [FOR_INPUT[key] for key in named if key in FOR_INPUT]
    # A design that passes even with the cautious values needs none of the missing facts.
    if check.unsettled and (check.topic == "stability" or check.cautious is not None):
        levers += FOR_TOPIC[check.topic]
    return list(dict.fromkeys(levers))


def _no_worse(trial: Design, left: Sequence[Finding]) -> bool:
    """Whether a trial has no findings but those."""
    allowed = {(check.key, check.verdict) for each in left for check in each.checks}
    return all(
        (each.worst.key, each.worst.verdict) in allowed
        for quick in (True, False)
        for each in findings(analyse(trial, quick=quick).checks)
    )


def _mendable(design: Design) -> list[Finding]:
    """Failures and broken limits in the order of mending, and then what is only unsettled."""
    order = list(FOR_TOPIC)

    def rank(finding: Finding) -> tuple[bool, int]:
        topic = "height" if finding.out_of_range else finding.worst.topic
        return finding.worst.verdict != "fail" and not finding.out_of_range, order.index(topic)

    return sorted(findings(analyse(design).checks), key=rank)


def _excess(finding: Finding, trial: Design | None, *, quick: bool = True) -> float:
    """How far a trial is from clearing the finding; 0 if it does.

    Doing without a geosynthetic does not clear what is found against it, and nor does moving
    a slip to another lift. Settlement is that of the verdict, which may not rely on one.
    """
    if trial is None:
        return float("inf")
    known = {check.key.removesuffix(WITH_GEOSYNTHETIC) for check in finding.checks}
    rules = {check.rule for check in finding.checks if check.guideline}
    topics = {check.topic for check in finding.checks}
    analysis = analyse(trial, quick=quick)
    counted = topics == {"settlement"} and trial.geosynthetics
    checks = analysis.checks if counted else analysis.checks_on(topics, as_drawn=True)
    if any(key.startswith("deep_slip") for key in known):
        known |= {check.key for check in checks if check.key.startswith("deep_slip_lift")}
    same = [check for check in checks if check.key in known or check.rule in rules]
    if finding.out_of_range:
        owners = {check.guideline_key for check in finding.checks}
        return max(
            (len(check.broken) for check in same if check.guideline_key in owners), default=0
        )
    own, doubted = [c for c in same if c.key in known], finding.worst.verdict != "fail"
    lost = any(check.utilisation is None and not check.pending for check in own)
    lost |= doubted and any(check.unsettled and not check.broken for check in own)
    failing = [(check.utilisation or 0) - 1 for check in same if check.verdict == "fail"]
    return float("inf") if lost else max(failing, default=0.0)


@cached(128)
def _clearing(design: Design, finding: Finding, lever: Lever) -> list[Move]:
    """A lever's moves from the mildest that clears the finding; none if its strongest does not."""

    def clears(quick: bool) -> Callable[[Move], bool]:
        return lambda move: not _excess(finding, move.apply(design), quick=quick)

    moves = list(lever(design))
    for test in (clears(True), clears(False)):
        if moves and not test(moves[0]):
            if not test(moves[-1]):
                return []
            moves = moves[bisect_left(moves, True, 1, len(moves) - 1, key=test) :]
    return moves


def _harmless(design: Design, finding: Finding, units: System) -> Iterator[Remedy]:
    before = {check.key: check.verdict for check in analyse(design).checks}

    def spoils(checks: Iterable[Check]) -> bool:
        return any(
            check.verdict in ("fail", "not checked") if was == "pass" else check.verdict == "fail"
            for check in checks
            if (was := before.get(check.key)) != "fail"
        )

    for lever in _levers(design, finding, units):
        for move in _clearing(design, finding, lever)[: 1 + _FURTHER]:
            trial = move.apply(design)
            if trial is None or spoils(analyse(trial, quick=True).checks):
                continue
            checks = analyse(trial).checks
            if not spoils(checks) and not _excess(finding, trial, quick=False):
                yield Remedy((move,), trial, checks)
                break


def _cleared(
    design: Design, finding: Finding, units: System
) -> Iterator[tuple[Lever, Move, Design]]:
    for lever in _levers(design, finding, units):
        if (moves := _clearing(design, finding, lever)) and (trial := moves[0].apply(design)):
            yield lever, moves[0], trial


def _next(design: Design, finding: Finding, units: System) -> tuple[Lever, Move, Design] | None:
    """Of the first moves that clear the finding, that which leaves least; else the most help."""
    if options := list(islice(_cleared(design, finding, units), _ALTERNATIVES)):
        return min(options, key=lambda option: _trouble(option[2]))
    if finding.worst.verdict != "fail" and not finding.out_of_range:
        return None
    partial = [
        (_excess(finding, trial, quick=False), (lever, move, trial))
        for lever in _levers(design, finding, units)
        if (moves := list(lever(design)))
        for move in [moves[len(moves) // 2]]
        if (trial := move.apply(design))
    ]
    left, step = min(partial, key=lambda option: option[0], default=(float("inf"), None))
    return step if left < _excess(finding, design, quick=False) else None


def _trouble(design: Design) -> int:
    return len(findings(analyse(design, quick=True).checks))


def _applied(design: Design | None, moves: Iterable[Move]) -> Design | None:
    for move in moves:
        design = design and move.apply(design)
    return design
