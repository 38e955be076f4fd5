"""The same cell under other conventions and loads, for showing side by side."""

from collections.abc import Iterable
from dataclasses import replace

from engine.common.errors import NotApplicable
from engine.design import Design
from engine.guidelines.cell import Cell
from engine.guidelines.membrane import SHAPES, LoadShape, Membrane, Strip, cable
from engine.guidelines.solvers import SOLVERS
from engine.methods.arching.cell import cell_of
from engine.methods.arching.load_parts import LoadParts, parts_at, yield_load

__all__ = ["against_surcharge", "bs8006_variants", "load_shapes"]


def load_shapes(strip: Strip) -> dict[LoadShape, Membrane]:
    """One strip under each shape of load."""
    return {shape: cable(replace(strip, shape=shape)) for shape in SHAPES}


def bs8006_variants(method: str, cell: Cell) -> list[float | None]:
    """The tension with the standard line load, and with that of 2011, in kN/m."""
    results = (SOLVERS[method](replace(cell, modified_line_load=m)) for m in (False, True))
    return [None if isinstance(result, NotApplicable) else result.tension for result in results]


def against_surcharge(
    design: Design, surcharges: Iterable[float]
) -> dict[str, dict[float, LoadParts]]:
    """Each applicable method's load parts at each surcharge, with the column's yield."""
    cell, limit = cell_of(design), yield_load(design)
    curves: dict[str, dict[float, LoadParts]] = {}
    for surcharge in surcharges:
        for method in SOLVERS:
            if isinstance(parts := parts_at(method, cell, surcharge), LoadParts):
                curves.setdefault(method, {})[surcharge] = parts.capped(limit)
    return curves
