"""The cell on the validation page: its verification, twelve designs and two model tests."""

import tomllib
from collections.abc import Iterator
from typing import Any, NamedTuple

import assets
from engine.common.comparison import Comparison
from engine.common.progress import Progress, quiet
from engine.design import Design
from engine.design.case import example
from engine.methods.cell.inputs import CellInput
from engine.methods.cell.run import run_cell
from engine.methods.cell.verification import PROBLEMS

__all__ = ["ReferenceCell", "cases", "comparisons"]

_SOURCE = "A separate program of the same scheme"
_EFFICACY = 0.05
"""The difference allowed in an efficacy."""


class ReferenceCell(NamedTuple):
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
            ("Efficacy", "", "efficacy", result.efficacy, _EFFICACY / expected["efficacy"]),
            ("Greatest force", "kN", "force", result.max_force or 0.0, 0.05),
        ]
        if "tension" in expected:
            allowed = max(0.35, 2 / expected["tension"])
            rows.append(("Tension", "kN/m", "tension", result.tension or 0.0, allowed))
        for quantity, unit, key, ours, tolerance in rows:
            values = expected[key], ours
            yield Comparison(case, quantity, unit, "computed", *values, _SOURCE, tolerance)


def cases() -> list[ReferenceCell]:
    data = tomllib.loads((assets.ROOT / "references" / "cell.toml").read_text("utf-8"))
    return [
        ReferenceCell(
            entry["name"], example(entry["example"]).design.replace(entry.get("set", {})), entry
        )
        for entry in data["case"]
    ]


def comparisons(progress: Progress = quiet) -> Iterator[Comparison]:
    """All of them, in about a minute."""
    parts = [*PROBLEMS, *(case.comparisons for case in cases()), _model_tests]
    for index, part in enumerate(parts):
        progress(index / len(parts), "Finite elements of one cell")
        yield from part()


def _model_tests() -> Iterator[Comparison]:
    given = CellInput.from_design(example("zhao").design)
    result, coverage = run_cell(given), (given.shape.head / given.shape.radius) ** 2
    stress, case = given.applied_stress, "Cell: the model test of Zhao's Table 1"
    source = "Chen et al. 2016, as quoted in Zhao et al. 2019, Table 2"
    reason = "The fill rested on water bags and the soil modulus is fitted."
    for quantity, unit, measured, ours in (
        ("Column stress", "kPa", 158.4, stress * result.efficacy / coverage),
        ("Soil stress", "kPa", 27.4, stress * (1 - result.efficacy) / (1 - coverage)),
        ("Tension", "kN/m", 3.8, result.tension or 0.0),
    ):
        yield Comparison(case, quantity, unit, "measured", measured, ours, source, None, reason)
    efficacies = 0.57, run_cell(CellInput.from_design(example("wu").design)).efficacy
    source = "Wu et al.; inferred from the test's stated agreement with Concentric Arches"
    reason = "The cell arches more than this small model did. Its moduli are assumed."
    case, allowed = "Cell: Wu's model test", _EFFICACY / 0.57
    yield Comparison(case, "Efficacy", "", "measured", *efficacies, source, allowed, reason)
