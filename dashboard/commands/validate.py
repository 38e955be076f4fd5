"""`springline validate`."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from dashboard.commands.common import add_json, print_blocks, print_json, progress_bar
from dashboard.learn.validation.content import blocks
from engine.studies.validation import validate

__all__ = ["add_arguments", "run"]


def add_arguments(parser: ArgumentParser) -> None:
    add_json(parser)
    parser.add_argument(
        "--quick", action="store_true", help="leave out the finite elements, which take minutes"
    )


def run(arguments: Namespace) -> int:
    """The status is 1 if a value lies outside the tolerance claimed for it."""
    with progress_bar() as progress:
        comparisons = validate(not arguments.quick, progress)
    if arguments.json:
        rows = [{**asdict(c), "difference": c.difference, "agrees": c.agrees} for c in comparisons]
        print_json(
            {
                kind: [r for r in rows if r["kind"] == kind]
                for kind in ("published", "measured", "computed")
            }
        )
    else:
        print_blocks(blocks(comparisons))
    return int(any(comparison.agrees is False for comparison in comparisons))
