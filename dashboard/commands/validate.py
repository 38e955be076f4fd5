"""`springline validate`."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from dashboard.commands.common import add_json, print_blocks, print_json, progress_bar
from dashboard.content.blocks import Note
from dashboard.learn.validation.content import blocks
from engine.common.comparison import KINDS, Comparison
from engine.studies.validation import counts, validate

__all__ = ["add_arguments", "run"]

_QUICK = "The finite elements are left out of these counts, and their misses with them."


def add_arguments(parser: ArgumentParser) -> None:
    add_json(parser)
    parser.add_argument(
        "--quick", action="store_true", help="leave out the finite elements, which take minutes"
    )


def run(arguments: Namespace) -> int:
    """The status is 1 if a value has left its pin, or misses with no known reason."""
    with progress_bar() as progress:
        comparisons = validate(not arguments.quick, progress)
    if arguments.json:
        rows: dict[str, object] = {
            kind: [_row(c) for c in comparisons if c.kind == kind] for kind in KINDS
        }
        print_json({"counts": counts(comparisons), **rows})
    else:
        caveats = [Note(_QUICK, "warning")] if arguments.quick else []
        print_blocks([*caveats, *blocks(comparisons)])
    return int(not all(comparison.expected for comparison in comparisons))


def _row(comparison: Comparison) -> dict[str, object]:
    derived = ("difference", "agrees", "outcome", "drifted")
    return asdict(comparison) | {name: getattr(comparison, name) for name in derived}
