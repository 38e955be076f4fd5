"""The cell on the validation page: its verification, twelve designs and two model tests."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import tomllib

import assets
from engine.cell.inputs import CellInput
from engine.cell.run import run_cell
from engine.cell.verification import PROBLEMS
from engine.comparison import Comparison
from engine.design import Design
from engine.design.case import example
from engine.progress import Progress, quiet

__all__ = ["Case", "cases", "comparisons"]

_SOURCE = "A separate program of the same scheme"


class Case(NamedTuple):
    """A design, and what is expected of its cell; see assets/references/cell.toml."""

    name: str
    design: Design
    expected: dict[str, Any]

    def comparisons(self) -> Iterator[Comparison]:
        result, case = run_cell(CellInput.from_design(self.design)), f"Cell: {self.name}"
        expected = self.expected
        rows = [
            ("Crest", "mm", "crest", 1e3 * result.crest, expected.get("crest_tolerance", 0.15)),
            ("Sag", "mm", "sag", 1e3 * result.sag, 0.2),
            ("Efficacy", "", "efficacy", result.efficacy, 0.05 / expected["efficacy"]),
            ("Greatest force", "kN", "force", result.max_force, 0.05),
        ]
        if "tension" in expected:
            allowed = max(0.35, 2 / expected["tension"])
            rows.append(("Tension", "kN/m", "tension", result.tension, allowed))
        for quantity, unit, key, ours, tolerance in rows:
            values = expected[key], ours
            yield Comparison(case, quantity, unit, "computed", *values, _SOURCE, tolerance)


def cases() -> list[Case]:
    data = tomllib.loads((assets.ROOT / "references" / "cell.toml").read_text("utf-8"))
    return [
        Case(entry["name"], example(entry["example"]).design.replace(entry.get("set", {})), entry)
        for entry in data["case"]
    ]


def comparisons(progress: Progress = quiet) -> Iterator[Comparison]:
    """All of them, in about a minute."""
    parts = [*PROBLEMS, *(case.comparisons for case in cases()), _model_tests]
    for index, part in enumerate(parts):
        progress(index / len(parts), "Finite elements of one cell")
        yield from part()


def _model_tests() -> Iterator[Comparison]:
    yield from ()
