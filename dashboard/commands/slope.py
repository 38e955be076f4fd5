"""`springline slope`: slip circles on a general section."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from dashboard.commands.common import add_json, add_set, print_blocks, print_json, read_settings
from dashboard.content.blocks import Block, Cell, Heading, Note, Table, Tile
from dashboard.methods.stability.circle import reinforcement_table, slice_table
from engine.design.fields import folded
from engine.errors import AnalysisError, InputError, NotApplicable, shown
from engine.stability import METHODS, warm_up
from engine.stability.export import section_json
from engine.stability.files import SectionCase, load_document, read_section
from engine.stability.general import SectionResult, analyse_section
from engine.stability.section import Method

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("section", metavar="SECTION.json", help="a section file")
    parser.add_argument(
        "--method", default="bishop", metavar="M", help=f"{', '.join(METHODS)}; default bishop"
    )
    parser.add_argument("--case", metavar="ID", help="which section, if the file lists several")
    parser.add_argument("--slices", action="store_true", help="print the slice table too")
    add_set(parser, "materials.clay.su_top=25 or surcharges.1.q=10")
    add_json(parser)


def run(arguments: Namespace) -> int:
    method = _method(arguments.method)
    document = load_document(arguments.section, arguments.case, read_settings(arguments))
    case = read_section(document)
    warm_up()
    try:
        result = analyse_section(case, method)
    except AnalysisError as error:
        if arguments.json:
            print_json({"factor_of_safety": None, "circle": None, "reason": str(error)})
        raise
    if arguments.json:
        slices = {"slices": [asdict(s) for s in result.solved.slices]} if arguments.slices else {}
        print_json({**section_json(case, result), **slices})
    else:
        print_blocks(_blocks(case, result))
        if arguments.slices:
            print_blocks([slice_table(result.solved, case.units)])
    return 0


def _method(typed: str) -> Method:
    for method in METHODS:
        if folded(typed) == method:
            return method
    raise InputError.at(
        "--method", f"{shown(typed)} is not a method; allowed: {', '.join(METHODS)}"
    )


def _blocks(case: SectionCase, result: SectionResult) -> Iterator[Block]:
    solved, units = result.solved, case.units
    yield Heading(case.title)
    yield Tile("Factor of safety", f"{solved.slip.factor_of_safety:.3f}", METHODS[solved.method])
    if found := result.search:
        yield Note(f"The search solved {found.solved} circles; {found.unsolved} had no solution.")
    yield from (Note(text, "warning") for text in result.warnings)
    yield _circle_table(case, result)
    if loads := case.section.loads:
        headings = [f"From ({units.length})", f"To ({units.length})", f"Pressure ({units.stress})"]
        yield Table("Strip loads", headings, [[q.left, q.right, q.pressure] for q in loads])
    if solved.sheets:
        yield reinforcement_table(solved, units)
    if isinstance(needed := result.required, NotApplicable):
        yield Note(f"Force for the target: {needed.reason}.", "warning")
    elif needed:
        yield Note(
            f"\nF = {case.target:g} needs {needed.force:.1f} {units.force} in the first line."
        )


def _circle_table(case: SectionCase, result: SectionResult) -> Table:
    slips = {"Critical" if result.search else "Given": result.solved.slip, "Deep": result.deep}
    rows: list[list[Cell]] = [
        [name, s.factor_of_safety, *(f"{v:.4f}" for v in s.circle), s.entry[0], s.exit[0], s.depth]
        for name, s in slips.items()
        if s
    ]
    lengths = ("xc", "yc", "r", "Entry x", "Exit x", "Depth")
    return Table("Circles", ["Circle", "F", *(f"{n} ({case.units.length})" for n in lengths)], rows)
