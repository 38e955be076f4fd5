"""Axisymmetric finite elements of one column's cell: a second opinion, which no check uses."""

from engine.methods.cell.inputs import CellInput
from engine.methods.cell.result import CellResult
from engine.methods.cell.run import CellRuns, run_both, run_cell

__all__ = ["CellInput", "CellResult", "CellRuns", "run_both", "run_cell"]
