"""`springline size`."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import Any

from dashboard.commands.common import add_case, add_json, print_blocks, print_json, read_case
from dashboard.content.blocks import Note
from dashboard.studies.size.content import candidates_table, quantities_table, sized_blocks
from dashboard.studies.size.timing import timed_blocks
from engine.checks import Check
from engine.checks.words import sentence
from engine.design import Design
from engine.design.case import to_document
from engine.studies.quantities import cost
from engine.studies.sizing import (
    GOALS,
    TIMED_GOALS,
    Candidate,
    Sized,
    Stopped,
    Timed,
    cheapest,
    size,
    size_in_time,
)

__all__ = ["add_arguments", "run"]

_CHECK = "topic title demand resistance unit utilisation verdict note"


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    parser.add_argument(
        "--goal",
        required=True,
        choices=[*GOALS, "cost", *TIMED_GOALS],
        help="the widest spacing, weakest geosynthetics, shortest columns, lowest cost, "
        "fastest programme or least preload",
    )
    add_json(parser)


def run(arguments: Namespace) -> int:
    design, goal = read_case(arguments).design, arguments.goal
    try:
        found = _search(design, goal)
    except Stopped as stop:
        if arguments.json:
            print_json(_document(goal, None, {}, stop.check) | {"reason": str(stop)})
        else:
            print_blocks([Note(str(stop))])
        return 0
    if arguments.json:
        print_json(_found(design, goal, found))
    elif isinstance(found, Timed):
        print_blocks([*timed_blocks(found), quantities_table(found.design)])
    elif isinstance(found, Sized):
        print_blocks([*sized_blocks(found), quantities_table(found.design)])
    else:
        amounts = quantities_table(design.resize(found[0].changes))
        print_blocks([candidates_table(design, found), replace(amounts, title="The cheapest")])
    return 0


def _search(design: Design, goal: str) -> Sized | Timed | list[Candidate]:
    if goal in TIMED_GOALS:
        return size_in_time(design, goal)
    return cheapest(design) if goal == "cost" else size(design, goal)


def _found(design: Design, goal: str, found: Sized | Timed | list[Candidate]) -> dict[str, Any]:
    if isinstance(found, Timed):
        before, after = design.values(), found.design.values()
        changes: dict[str, Any] = {key: v for key, v in after.items() if before.get(key) != v}
        options = [
            {
                "extra": option.extra,
                "hold": option.hold,
                "handover": option.design.consolidation.handover,
                "failing": option.failing and option.failing.key,
            }
            for option in found.options
        ]
        document = _document(goal, found.design, changes, found.governing)
        return document | {"value": found.design.consolidation.handover, "options": options}
    if isinstance(found, Sized):
        document = _document(goal, found.design, dict(found.changes), found.governing)
        return document | {"value": found.value, "beyond": found.beyond, "warnings": found.warnings}
    best, others = found[0], [{"changes": dict(c.changes), "cost": c.cost} for c in found[1:]]
    document = _document(goal, design.resize(best.changes), dict(best.changes), best.governing)
    return document | {"runners_up": others}


def _document(
    goal: str, sized: Design | None, changes: dict[str, float | None], check: Check | None
) -> dict[str, Any]:
    details = check and {name: getattr(check, name) for name in _CHECK.split()}
    return {
        "goal": goal,
        "changes": changes,
        "cost": sized and cost(sized),
        "governing_check": check and check.title,
        "check": check and details and details | {"sentence": sentence(check)},
        "reason": None,
        "inputs": sized and to_document(sized),
    }
