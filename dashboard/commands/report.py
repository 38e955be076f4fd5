"""`springline report`."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from dashboard.commands.common import add_case, add_units, progress_bar, read_case, write_file
from dashboard.report import FORMATS, build_report
from engine.common.errors import InputError, shown
from engine.common.progress import quiet

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    add_units(parser)
    parser.add_argument("-o", "--output", required=True, metavar="FILE.pdf|.xlsx")
    parser.add_argument("--short", action="store_true", help="leave out the workings")
    parser.add_argument(
        "--appendix", action="store_true", help="add the methods that decide nothing"
    )
    parser.add_argument(
        "--finite-elements", action="store_true", help="run the finite elements and add them"
    )
    parser.add_argument(
        "--page",
        default=f"http://127.0.0.1:{os.environ.get('PORT') or 5006}/",
        metavar="URL",
        help="the dashboard that the report's link opens; default: the local one",
    )


def run(arguments: Namespace) -> int:
    suffix = Path(arguments.output).suffix.lower().removeprefix(".")
    if suffix not in FORMATS:
        raise InputError.at(
            "--output", f"{shown(arguments.output)} is not a report; allowed: .pdf, .xlsx"
        )
    design, long = read_case(arguments).design, arguments.finite_elements
    with progress_bar() as bar:
        options = {"short": arguments.short, "finite_elements": long, "units": arguments.units}
        options["appendix"] = arguments.appendix
        report = build_report(design, suffix, arguments.page, bar if long else quiet, **options)
    write_file(arguments.output, report)
    return 0
