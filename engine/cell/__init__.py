"""Axisymmetric finite elements of one column's cell: a second opinion, which no check uses."""

from engine.cell.inputs import CellInput
from engine.cell.result import CellResult
from engine.cell.run import CellRuns, run_both, run_cell

__all__ = ["CellInput", "CellResult", "CellRuns", "run_both", "run_cell"]
