"""The axisymmetric unit cell of Zhao et al. (2019)."""

from engine.methods.unit_cell.cell import UnitCell
from engine.methods.unit_cell.closure import UnitCellResult, solve_marching, solve_unit_cell

__all__ = ["UnitCell", "UnitCellResult", "solve_marching", "solve_unit_cell"]
