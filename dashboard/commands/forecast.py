"""`springline forecast`."""

from argparse import ArgumentParser, Namespace

from dashboard.commands.common import (
    add_case,
    add_json,
    add_units,
    print_blocks,
    print_result,
    read_case,
    read_pairs,
)
from dashboard.content.blocks import Heading
from dashboard.content.reader import Reader, reading, said
from dashboard.studies.plates.content import answers, details
from engine.common.errors import InputError, NotApplicable
from engine.notation.text import read_bytes
from engine.readers.loggers import DATE_ORDERS
from engine.readers.plates.reader import SIGNS
from engine.studies.plates import PlateChoices, forecast, parse_plate, place_plate

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_case(parser)
    parser.add_argument("plate", metavar="PLATE", help="a CSV or xlsx file of readings")
    add_json(parser)
    add_units(parser)
    for flag, value, example in (
        ("column", "HEADING", "settlement=SP-02, or by the column's number"),
        ("unit", "UNIT", "settlement=mm or time=weeks"),
    ):
        parser.add_argument(
            f"--{flag}",
            action="append",
            default=[],
            metavar=f"NAME={value}",
            help=f"say which {flag} a reading has, such as {example}",
        )
    parser.add_argument(
        "--day-zero", default="", metavar="DATE", help="the date of day 0, such as 2024-01-31"
    )
    parser.add_argument("--dates", choices=DATE_ORDERS, default="", help="how to read 01/02/2024")
    parser.add_argument("--down", choices=SIGNS, default="", help="the sign of sinking")


def run(arguments: Namespace) -> int:
    case, path = read_case(arguments), arguments.plate
    columns, units = read_pairs("--column", arguments.column), read_pairs("--unit", arguments.unit)
    choices = PlateChoices(columns, units, arguments.dates, arguments.day_zero, arguments.down)
    record = parse_plate(read_bytes(path), path, choices)
    found = forecast(case.design, place_plate(case.design, record, arguments.units))
    with reading(Reader.of(arguments.units, [case.design])):
        if isinstance(found, NotApplicable):
            raise InputError.at(path, f"no forecast. {said(found.reason)}")
        if arguments.json:
            print_result(case, found.to_json())
        else:
            print_blocks([Heading(case.design.name), *answers(found), *details(found)])
    return 0
