"""`springline run`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from dashboard.checks import content as checks
from dashboard.commands.common import (
    add_case,
    add_json,
    add_units,
    print_blocks,
    print_json,
    read_case,
)
from dashboard.content.blocks import Block, Heading, Note
from dashboard.content.reader import Reader, reading
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.platform import content as platform
from dashboard.methods.settlement import content as settlement
from dashboard.methods.stability import content as stability
from dashboard.methods.unit_cell import content as unit_cell
from engine.analysis import Analysis, analyse, chosen_degree
from engine.common.errors import NotApplicable
from engine.export import to_json

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    add_json(parser)
    add_units(parser)


def run(arguments: Namespace) -> int:
    case = read_case(arguments)
    analysis = analyse(case.design)
    if arguments.json:
        print_json(to_json(analysis, case.defaulted))
    else:
        with reading(Reader.of(arguments.units, [case.design])):
            print_blocks(_blocks(analysis, case.defaulted))
    return 0


def _blocks(analysis: Analysis, defaulted: tuple[str, ...]) -> Iterator[Block]:
    design = analysis.design
    yield Heading(design.name)
    yield from [Note(design.notes)] if design.notes else []
    yield from checks.verdicts(analysis)
    for topic in (unit_cell, platform, guidelines) if design.has_columns else ():
        yield from topic.summary(analysis)
    if not isinstance(analysis.mechanisms, NotApplicable):
        yield from stability.summary(design, chosen_degree(design))
    yield from (*settlement.summary(analysis), *checks.summary(analysis))
    if analysis.warnings:
        yield Heading("Warnings")
        yield from (Note(str(warning)) for warning in analysis.warnings)
    if defaulted:
        yield Heading("Left out, and at their defaults")
        tables: dict[str, list[str]] = {}
        for key in defaulted:
            table, _, name = key.rpartition(".")
            tables.setdefault(table, []).append(name)
        yield from (
            Note(f"{t}: {', '.join(names)}".removeprefix(": ")) for t, names in tables.items()
        )
