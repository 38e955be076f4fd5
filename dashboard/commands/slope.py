"""`springline slope`: slip surfaces on a general section."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from dashboard.commands.common import (
    add_json,
    add_set,
    print_blocks,
    print_json,
    read_settings,
    write_file,
)
from dashboard.content.blocks import Block, Cell, Heading, Note, Table, Tile
from dashboard.methods.stability.circle import reinforcement_table, slice_table
from dashboard.methods.stability.section import load_name, section_chart
from dashboard.report.figures import chart_png, chart_svg
from engine.common.errors import AnalysisError, InputError, NotApplicable, shown
from engine.inputs.fields import folded
from engine.methods.stability import METHODS, warm_up
from engine.methods.stability.slope.section import Circle, Method, Polyline
from engine.readers.sections import SectionCase, load_document, read_section
from engine.studies.slope.analysis import SectionResult, analyse_section
from engine.studies.slope.export import section_json

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("section", metavar="SECTION.json", help="a section file")
    parser.add_argument(
        "--method",
        metavar="M",
        help=f"{', '.join(METHODS)}; default bishop, or spencer if the surface is no circle",
    )
    parser.add_argument("--case", metavar="ID", help="which section, if the file lists several")
    parser.add_argument("--slices", action="store_true", help="print the slice table too")
    parser.add_argument("-o", "--output", metavar="FILE", help="write the drawing, as .svg or .png")
    add_set(parser, "materials.clay.su_top=25 or surcharges.1.q=10")
    add_json(parser)


def run(arguments: Namespace) -> int:
    method = arguments.method and _method(arguments.method)
    output = arguments.output and _picture_path(arguments.output)
    document = load_document(arguments.section, arguments.case, read_settings(arguments))
    case = read_section(document)
    if case.noncircular and method in ("fellenius", "bishop"):
        allowed = "spencer or morgenstern_price for a surface that is not a circle"
        raise InputError.at("--method", f"{method} needs a centre; allowed: {allowed}")
    warm_up()
    try:
        result = analyse_section(case, method or ("spencer" if case.noncircular else "bishop"))
    except AnalysisError as error:
        if arguments.json:
            print_json({"factor_of_safety": None, "circle": None, "reason": str(error)})
        raise
    if output:
        _draw(case, result, output)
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


def _picture_path(typed: str) -> Path:
    if (path := Path(typed)).suffix.lower() not in (".svg", ".png"):
        raise InputError.at("--output", f"{shown(typed)} is no picture; allowed: .svg or .png")
    return path


def _draw(case: SectionCase, result: SectionResult, path: Path) -> None:
    chart = section_chart(case, result)
    if path.suffix.lower() == ".svg":
        picture = chart_svg(chart, titled=True).encode()
    else:
        picture = chart_png(chart, titled=True)
    write_file(str(path), picture)


def _blocks(case: SectionCase, result: SectionResult) -> Iterator[Block]:
    solved, units = result.solved, case.units
    yield Heading(case.title)
    yield Tile("Factor of safety", f"{solved.slip.factor_of_safety:.3f}", METHODS[solved.method])
    if found := result.search:
        kind = "surfaces" if case.noncircular else "circles"
        yield Note(f"The search solved {found.solved} {kind}; {found.unsolved} had no solution.")
    yield from (Note(text, "warning") for text in result.warnings)
    yield from (*_surface_tables(case, result), *_load_tables(case))
    if solved.sheets:
        yield reinforcement_table(solved, units)
    if isinstance(needed := result.required, NotApplicable):
        yield Note(f"Force for the target: {needed.reason}.", "warning")
    elif needed:
        yield Note(
            f"\nF = {case.target:g} needs {needed.force:.1f} {units.force} in the first line."
        )


def _surface_tables(case: SectionCase, result: SectionResult) -> Iterator[Table]:
    unit, first = case.units.length, "Critical" if result.search else "Given"
    slips = {first: result.solved.slip, "Deep": result.deep}
    rows: list[list[Cell]] = [
        [name, s.factor_of_safety, *(f"{v:.4f}" for v in s.circle), s.entry[0], s.exit[0], s.depth]
        for name, s in slips.items()
        if s and isinstance(s.surface, Circle)
    ]
    if rows:
        lengths = ("xc", "yc", "r", "Entry x", "Exit x", "Depth")
        yield Table("Circles", ["Circle", "F", *(f"{n} ({unit})" for n in lengths)], rows)
    if isinstance(line := result.lowest.surface, Polyline):
        yield Table(
            f"{first} polyline: F = {result.lowest.factor_of_safety:.3f}",
            ["Corner", f"x ({unit})", f"y ({unit})"],
            [[str(n), f"{x:.4f}", f"{y:.4f}"] for n, (x, y) in enumerate(line.points, start=1)],
        )


def _load_tables(case: SectionCase) -> Iterator[Table]:
    section, units = case.section, case.units
    if section.loads:
        yield Table(
            "Strip loads",
            [
                "Load",
                f"From ({units.length})",
                f"To ({units.length})",
                f"Pressure ({units.stress})",
            ],
            [
                [load_name(q.name, "Surcharge", n), q.left, q.right, q.pressure]
                for n, q in enumerate(section.loads, start=1)
            ],
        )
    if section.line_loads:
        yield Table(
            "Line loads",
            ["Load", f"x ({units.length})", f"y ({units.length})", f"Force ({units.force})"],
            [
                [load_name(p.name, "Line load", n), p.x, p.y, p.force]
                for n, p in enumerate(section.line_loads, start=1)
            ],
        )
