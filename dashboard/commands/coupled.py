"""`springline coupled`."""

from argparse import ArgumentParser, Namespace

from dashboard.commands.common import (
    add_case,
    add_json,
    print_blocks,
    print_json,
    progress_bar,
    read_case,
)
from dashboard.content.blocks import Block, Heading, Note
from dashboard.methods.coupled import content as coupled
from dashboard.methods.coupled import study as coupled_study
from engine.coupled import CoupledInput, coupled_json, run_coupled, run_length_study, study_json

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    add_json(parser)
    parser.add_argument(
        "--length-study", action="store_true", help="run five column lengths instead of the case's"
    )


def run(arguments: Namespace) -> int:
    case = read_case(arguments)
    design, given = case.design, CoupledInput.from_design(case.design)
    blocks: list[Block] = [Heading(design.name), *([Note(design.notes)] if design.notes else [])]
    with progress_bar() as progress:
        if arguments.length_study:
            study = run_length_study(given, progress)
            document = {"length_study": study_json(study), "warnings": list(given.warnings)}
            blocks += coupled_study.blocks(study)
        else:
            result = run_coupled(given, progress)
            document = coupled_json(result)
            blocks += coupled.summary(result)
    if arguments.json:
        print_json(
            {"name": design.name, "notes": design.notes, **document, "defaulted": case.defaulted}
        )
    else:
        left_out = f"Left out, and at their defaults: {', '.join(case.defaulted)}"
        print_blocks([*blocks, *([Note(left_out)] if case.defaulted else [])])
    return 0
