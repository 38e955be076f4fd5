"""The `springline` command."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence

from dashboard.console import is_closed_pipe, prepare_streams
from engine.version import VERSION

__all__ = ["main"]

_COMMANDS = {
    "serve": "start the dashboard",
    "run": "all quick analyses of a case",
    "slope": "slip circles on a general section",
    "coupled": "the finite element analysis of a case",
    "cell": "finite elements of one column's cell, and its arch",
    "report": "write a PDF report or an xlsx workbook",
    "sweep": "vary inputs and write the results as CSV",
    "size": "the leanest design whose every check passes",
    "ground": "what a ground investigation file holds",
    "measured": "load parts from pressure-cell readings",
    "forecast": "the settlement still to come, from a plate's readings",
    "validate": "recompute every published case",
}


def main(words: Sequence[str] | None = None) -> int:
    """Run a subcommand. The status is 0 if it ran, 2 for bad input, 1 if a solver gave up."""
    # The matrices are small or sparse, so a pool of BLAS threads only competes with visitors.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from engine.common.errors import AnalysisError, InputError

    prepare_streams()
    words = sys.argv[1:] if words is None else words
    try:
        arguments = _parser(words[0] if words else "").parse_args(words)
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except AnalysisError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _parser(chosen: str) -> argparse.ArgumentParser:
    """Only the chosen command is imported, so that none waits for another's libraries."""
    parser = argparse.ArgumentParser(
        prog="springline", description="Embankments on columns over soft ground."
    )
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if name == chosen:
            module = importlib.import_module(f"dashboard.commands.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


if __name__ == "__main__":
    sys.exit(main())
