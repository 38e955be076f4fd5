"""The column against its load."""

from collections.abc import Iterator

from engine.checks.check import Check
from engine.design import Design
from engine.guidelines.load_parts import yield_load

__all__ = ["column_checks"]


def column_checks(design: Design) -> Iterator[Check]:
    """One column under the whole load of its cell, unfactored."""
    load, factor = design.applied_stress * design.grid.cell_area, design.checks.column_factor
    basis = f"The whole cell's load; resistance ÷ {factor:g}"
    limits = [("Column capacity", design.columns.capacity, "columns.capacity")]
    if design.columns.kind != "stone":
        limits.insert(0, ("Column strength", yield_load(design), "columns.strength"))
    for name, limit, key in limits:
        note = basis if limit else f"Needs {key}"
        yield Check("column", name, load, limit and limit / factor, "kN", note)
