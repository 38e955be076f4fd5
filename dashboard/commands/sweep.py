"""`springline sweep`."""

import sys
from argparse import ArgumentParser, Namespace

from dashboard.commands.common import add_case, progress_bar, read_case, write_file
from engine.common.errors import InputError, shown
from engine.design import Design
from engine.studies.outputs import COMPARATIVE, OUTPUTS
from engine.studies.sweep import Axis, sweep

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    parser.add_argument(
        "--vary",
        action="extend",
        nargs="+",
        required=True,
        metavar="KEY=START:STOP:COUNT",
        help="an input and its values; several give every combination",
    )
    parser.add_argument(
        "--result",
        action="append",
        metavar="NAME",
        help=f"compute only this, which is quicker; one of {', '.join(OUTPUTS)}",
    )
    parser.add_argument("-o", "--output", metavar="FILE.csv", help="default: standard output")


def run(arguments: Namespace) -> int:
    design = read_case(arguments).design
    axes = [_axis(design, text) for text in arguments.vary]
    outputs = arguments.result or [name for name in OUTPUTS if name not in COMPARATIVE]
    with progress_bar() as progress:
        text = sweep(design, axes, list(dict.fromkeys(outputs)), progress).to_csv()
    if arguments.output:
        # Excel reads accents correctly only after a byte-order mark; other readers like none.
        write_file(arguments.output, text.encode("utf-8" if text.isascii() else "utf-8-sig"))
    else:
        sys.stdout.write(text.replace("\r\n", "\n"))
    return 0


def _axis(design: Design, text: str) -> Axis:
    key, _, values = text.partition("=")
    if len(parts := values.split(":")) != 3:
        raise InputError.at("--vary", f"{shown(text)} is not a range; write KEY=START:STOP:COUNT")
    start, stop, count = parts
    return Axis.between(design, key, start, stop, count)
