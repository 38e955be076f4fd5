"""`springline measured`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from dashboard.commands.common import (
    add_case,
    add_json,
    print_blocks,
    print_json,
    read_case,
    write_file,
)
from dashboard.studies.measured.content import summary
from engine.errors import InputError
from engine.studies.measured import reduce_readings
from engine.studies.readings import parse_readings
from engine.studies.readings_template import template_file
from engine.text import read_bytes

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    parser.add_argument("readings", metavar="READINGS", help="a CSV or xlsx file")
    add_json(parser)
    parser.add_argument(
        "--template", action="store_true", help="first write synthetic readings to that new file"
    )


def run(arguments: Namespace) -> int:
    design, path = read_case(arguments).design, arguments.readings
    if arguments.template:
        if Path(path).exists():
            raise InputError.at(path, "exists already; give --template a new file's name")
        write_file(path, template_file("xlsx" if path.lower().endswith(".xlsx") else "csv"))
    measured = reduce_readings(design, parse_readings(read_bytes(path), path))
    if arguments.json:
        print_json(measured.to_json())
    else:
        print_blocks(summary(measured))
    return 0
