"""`springline cell`."""

from argparse import ArgumentParser, Namespace

from dashboard.commands.common import (
    add_case,
    add_json,
    add_units,
    print_result,
    progress_bar,
    read_case,
)
from dashboard.content.reader import Reader, reading
from dashboard.methods.cell import content
from engine.methods.cell import CellInput, run_both
from engine.studies.cell import SecondOpinion, cell_json

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    add_json(parser)
    add_units(parser)


def run(arguments: Namespace) -> int:
    case = read_case(arguments)
    given = CellInput.from_design(case.design)
    with progress_bar() as progress:
        opinion = SecondOpinion(case.design, run_both(given, progress))
    with reading(Reader.of(arguments.units, [case.design])):
        print_result(case, cell_json(opinion) if arguments.json else content.summary(opinion))
    return 0
