"""`springline measured`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from dashboard.commands.common import (
    add_case,
    add_json,
    print_blocks,
    print_json,
    read_case,
    read_pairs,
    write_file,
)
from dashboard.studies.measured.content import summary
from engine.common.errors import InputError
from engine.notation.text import read_bytes
from engine.readers.loggers import DATE_ORDERS, Choices, parse_readings
from engine.readers.loggers.template import template_file
from engine.studies.measured import reduce_readings

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    parser.add_argument("readings", metavar="READINGS", help="a CSV or xlsx file")
    add_json(parser)
    parser.add_argument(
        "--template", action="store_true", help="first write synthetic readings to that new file"
    )
    for flag, value, example in (
        ("column", "HEADING", "column_above=EPC-01, or by the column's number"),
        ("unit", "UNIT", "time=h or pressure=psi"),
    ):
        parser.add_argument(
            f"--{flag}",
            action="append",
            default=[],
            metavar=f"NAME={value}",
            help=f"say which {flag} a reading has, such as {example}",
        )
    parser.add_argument("--dates", choices=DATE_ORDERS, default="", help="how to read 01/02/2024")


def run(arguments: Namespace) -> int:
    design, path = read_case(arguments).design, arguments.readings
    if arguments.template:
        if Path(path).exists():
            raise InputError.at(path, "exists already; give --template a new file's name")
        write_file(path, template_file("xlsx" if path.lower().endswith(".xlsx") else "csv"))
    columns, units = read_pairs("--column", arguments.column), read_pairs("--unit", arguments.unit)
    readings = parse_readings(read_bytes(path), path, Choices(columns, units, arguments.dates))
    measured = reduce_readings(design, readings)
    if arguments.json:
        print_json(measured.to_json())
    else:
        print_blocks(summary(measured))
    return 0
