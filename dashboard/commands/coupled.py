"""`springline coupled`."""

from argparse import ArgumentParser, Namespace

from dashboard.commands.common import (
    add_case,
    add_json,
    print_result,
    progress_bar,
    read_case,
)
from dashboard.methods.coupled import content as coupled
from dashboard.methods.coupled import study as coupled_study
from engine.methods.coupled import (
    CoupledInput,
    coupled_json,
    run_coupled,
    run_length_study,
    study_json,
)

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    add_json(parser)
    parser.add_argument(
        "--length-study", action="store_true", help="run five column lengths instead of the case's"
    )


def run(arguments: Namespace) -> int:
    case = read_case(arguments)
    given = CoupledInput.from_design(case.design)
    with progress_bar() as progress:
        if arguments.length_study:
            study = run_length_study(given, progress)
            document = {"length_study": study_json(study), "warnings": list(given.warnings)}
            blocks = coupled_study.blocks(study)
        else:
            result = run_coupled(given, progress)
            document = coupled_json(result)
            blocks = [] if arguments.json else coupled.summary(result, case.design)
    print_result(case, document if arguments.json else blocks)
    return 0
