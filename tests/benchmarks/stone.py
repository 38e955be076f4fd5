"""Why the section's elements settle more than the design model on stone columns.

    python -m tests.benchmarks.stone

It prints settlements in mm: the mean over the bay beside the centre line, on the coarse mesh. Each
row keeps the changes of the rows above it. The causes in docs/coupled.md are their differences.
"""

from itertools import chain

import numpy as np

from engine import analyse, load
from engine.methods.cell import CellInput, run_cell
from tests.engine.coupled.variants import construct

SPACINGS = (2.0, 4.05)
WEIGHTLESS = {"columns.unit_weight": None}
DRAINED = {**WEIGHTLESS, "ground.permeability": 100}


def section(design, changes, **switches):
    run = construct(design.replace({"coupled.mesh": "coarse", **changes}), **switches)
    *_, last = chain(run.build(), run.consolidate())
    x, y = run.model.mesh.nodes.T
    surface = np.flatnonzero(y == 0)[np.argsort(x[y == 0])]
    sunk = -last.state.values[run.model.unknowns.movement[surface, 1]]
    return np.interp(np.linspace(0, design.columns.spacing, 81), x[surface], sunk).mean()


def model(design, changes):
    return analyse(design.replace(changes)).settlement.total


ROWS = {
    "The section's elements, as given": lambda d: section(d, {}),
    "Stone no heavier than the soil": lambda d: section(d, WEIGHTLESS),
    "Drained loading, so no undrained distortion": lambda d: section(d, DRAINED),
    "Ground linear, at its given modulus": lambda d: section(d, DRAINED, linear=True),
    "An endless fill": lambda d: section(d, DRAINED, linear=True, endless=True),
    "Round columns in place of walls (one cell)": lambda d: (
        run_cell(CellInput.from_design(d)).crest
    ),
    "Priebe's factor (the design model, endless)": lambda d: model(
        d, {"consolidation.spreading": False}
    ),
    "The design model, as given": lambda d: model(d, {}),
    "Aside: the endless walls, if stone never yielded": lambda d: section(
        d, {**DRAINED, "coupled.column_model": "elastic"}, linear=True, endless=True
    ),
}


def main():
    designs = [load("stone-floating").replace({"columns.spacing": each}) for each in SPACINGS]
    print("| Run |", *(f"At {spacing:g} m |" for spacing in SPACINGS))
    print("| --- | ---: | ---: |")
    for name, settle in ROWS.items():
        print(f"| {name} |", *(f"{1000 * settle(design):.0f} |" for design in designs), flush=True)


if __name__ == "__main__":
    main()
