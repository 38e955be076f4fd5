"""What the subcommands share: naming a case, overriding its keys, and printing."""

import json
import sys
import textwrap
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Never

from tqdm import tqdm

from dashboard.content.blocks import Block, Heading, Note, Table, Tile
from dashboard.content.conversion import converted
from dashboard.content.layout import cell_text
from engine.common.errors import InputError
from engine.common.progress import Progress
from engine.design.case import Case, conversions, load_case
from engine.inputs.fields import folded
from engine.notation.customary import SYSTEMS

__all__ = [
    "add_case",
    "add_json",
    "add_set",
    "add_units",
    "print_blocks",
    "print_json",
    "print_result",
    "progress_bar",
    "read_case",
    "read_pairs",
    "read_settings",
    "write_file",
]


def add_case(parser: ArgumentParser) -> None:
    """Add CASE and `--set`."""
    parser.add_argument("case", metavar="CASE", help="a case file, or the name of an example")
    add_set(parser, "columns.spacing=2.5 or ground.1.modulus=0.9MPa")


def add_set(parser: ArgumentParser, example: str) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        dest="settings",
        metavar="KEY=VALUE",
        help=f"override an input, such as {example}",
    )


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON instead of tables")


def add_units(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--units",
        type=str.lower,
        choices=SYSTEMS,
        default="si",
        help="show SI or US customary units; files, JSON and bare numbers in --set are always SI",
    )


def read_settings(arguments: Namespace) -> dict[str, str]:
    """The `--set` overrides."""
    return read_pairs("--set", arguments.settings)


def read_pairs(flag: str, settings: Iterable[str]) -> dict[str, str]:
    """The KEY=VALUE words of a flag, with any TOML quotes taken off their values."""
    changes = {}
    for setting in settings:
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError.at(flag, f"{setting!r} has no value; write KEY=VALUE")
        quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "\"'"
        changes[folded(key)] = value[1:-1] if quoted else value
    return changes


def read_case(arguments: Namespace) -> Case:
    """The named case, with its overrides applied."""
    case = load_case(arguments.case)
    changes = read_settings(arguments)
    for remark in case.remarks:
        print(f"Warning: {remark}", file=sys.stderr)

    def overridden(key: str) -> bool:
        parts = key.split(".")
        return key in changes or f"{parts[0]}.{parts[-1]}" in changes

    defaulted = tuple(key for key in case.defaulted if not overridden(key))
    design = case.design.replace(changes)
    for reading in (*case.understood, *conversions(changes)):
        print(f"Read {reading}", file=sys.stderr)
    return Case(design, defaulted)


def write_file(path: str, content: bytes) -> None:
    """Write an output file; a path that cannot be written is an input error."""
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise InputError.at(path, f"cannot be written ({error.strerror})") from None


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A progress callback that draws a bar on standard error, from its first report on."""
    bars: list[tqdm[Never]] = []

    def report(fraction: float, message: str) -> None:
        if not bars:
            bars.append(tqdm(total=100, bar_format="{percentage:3.0f}% |{bar:30}| {desc}"))
        bars[0].set_description_str(message, refresh=False)
        bars[0].update(round(100 * fraction) - bars[0].n)

    try:
        yield report
    finally:
        for bar in bars:
            bar.close()


def print_json(document: object) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def print_result(case: Case, result: dict[str, object] | list[Block]) -> None:
    """A document as JSON, or blocks as text, with the case's name and the keys that it left out."""
    design = case.design
    if isinstance(result, dict):
        print_json(
            {"name": design.name, "notes": design.notes, **result, "defaulted": case.defaulted}
        )
        return
    notes = [Note(design.notes)] if design.notes else []
    left_out = f"Left out, and at their defaults: {', '.join(case.defaulted)}"
    ending = [Note(left_out)] if case.defaulted else []
    print_blocks([Heading(design.name), *notes, *result, *ending])


def print_blocks(blocks: Iterable[Block]) -> None:
    """Print a view's words and tables; charts are left out."""
    for block in map(converted, blocks):
        match block:
            case Heading(text):
                print(f"\n{text}\n{'=' * len(text)}")
            case Note(text, tone):
                lead = "" if tone == "plain" else f"{tone.capitalize()}: "
                print(textwrap.fill(lead + text, 100, subsequent_indent="  "))
            case Tile(label, value, detail, verdict):
                print(f"{label}: {value}", *(f"({part})" for part in (verdict, detail) if part))
            case Table():
                print(f"\n{_table_text(block)}")


def _table_text(table: Table) -> str:
    rows = [list(table.headings), *([cell_text(cell) for cell in row] for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    wordy = [any(isinstance(row[i], str) for row in table.rows) for i in range(len(widths))]
    rows.insert(1, ["-" * width for width in widths])
    lines = [
        "  ".join(
            cell.ljust(width) if left else cell.rjust(width)
            for cell, width, left in zip(row, widths, wordy, strict=True)
        ).rstrip()
        for row in rows
    ]
    return "\n".join([table.title, *lines, *textwrap.wrap(table.caption, 100)])
