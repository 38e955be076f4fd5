"""Set the design settlement beside the finite elements on a dozen designs.

    python -m tests.benchmarks.settlement [--mesh coarse] [NUMBER ...]

It prints the table of docs/settlement.md, in mm. Neither analysis has buoyancy, so it is off.
The section's value is the mean settlement over the bay beside the centre line. Piles are compared
with one cell only, since walls stand for them badly. Beside the cell, our load does not spread.
"""

import argparse
from dataclasses import replace

import numpy as np

from engine import AnalysisError, analyse, load
from engine.design import GroundLayer
from engine.methods.cell import CellInput, run_cell
from engine.methods.coupled import CoupledInput, run_coupled


def designs():
    road = load("road").replace({"consolidation.buoyancy": False})
    concrete = {"kind": "rigid", "diameter": 0.35, "cap_width": 0.9, "modulus": 2e7}
    piles = replace(road, columns=road.columns.replace(**concrete, strength=25000))
    stone = road.replace({"columns.kind": "stone", "columns.modulus": 4e4, "embankment.height": 3})
    sand = GroundLayer(thickness=4, unit_weight=20, modulus=6e4, friction_angle=37, drained=True)
    indices = {"compression_index": 0.6, "void_ratio": 1.7, "preconsolidation_margin": 15}
    clay = road.ground[1].replace(**indices)
    deep = road.ground[1].replace(thickness=16.5, modulus=2500)
    narrow = {"embankment.crest_width": 6, "embankment.height": 3, "columns.length": 12}
    bare = {"columns.spacing": 2.6, "columns.cap_width": 0}
    return {
        "Deep-mixed, to the base (`road`)": road,
        "Deep-mixed, 8.5 m of 10": road.replace({"columns.length": 8.5}),
        "Deep-mixed, 6 m of 10": road.replace({"columns.length": 6}),
        "Deep-mixed, 30 MPa, at 1.6 m": road.replace(
            {"columns.modulus": 3e4, "columns.spacing": 1.6}
        ),
        "Deep-mixed, in clay given by Cc": replace(road, ground=(road.ground[0], clay)),
        "Deep-mixed, 12 m of 18, narrow fill": replace(road, ground=(road.ground[0], deep)).replace(
            narrow
        ),
        "Capped piles, to the base": piles,
        "Capped piles, 1.5 m into sand": replace(piles, ground=(*road.ground, sand)).replace(
            {"columns.length": 11.5}
        ),
        "Capped piles, 7.5 m of 10": piles.replace({"columns.length": 7.5}),
        "Bare piles at 2.6 m, no geosynthetic": replace(piles, geosynthetics=()).replace(bare),
        "Stone, to the base": stone,
        "Stone, 7 m of 10": stone.replace({"columns.length": 7}),
    }


def beside_section(design, mesh):
    if design.columns.kind == "rigid":
        return ["–"]
    given = CoupledInput.from_design(design.replace({"coupled.mesh": mesh}))
    x, settled = run_coupled(given, every_stage=False).end_of_consolidation.settlement
    bay = np.interp(np.linspace(0, design.columns.spacing, 201), x, settled)
    return [f"{1000 * each:.0f}" for each in (analyse(design).settlement.total, bay.mean())]


def beside_cell(design):
    """Ours and the cell's: the settlement, the sag between the heads, and the greatest force."""
    ours = analyse(design.replace({"consolidation.spreading": False})).settlement
    cell, state = run_cell(CellInput.from_design(design)), ours.transfer
    values = [1000 * ours.total, 1000 * cell.crest]
    values += [state and 1000 * state.differential, 1000 * cell.sag]
    values += [state and state.max_force, cell.max_force]
    shown = ["–" if value is None else f"{value:.0f}" for value in values]
    return [" / ".join(shown[start : start + 2]) for start in (0, 2, 4)]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--mesh", default="medium")
    parser.add_argument("numbers", nargs="*", type=int)
    options = parser.parse_args()
    print("| | Design | Ours / section | Ours / cell | Sag | Force, kN |")
    print("| --- | --- | ---: | ---: | ---: | ---: |")
    for number, (name, design) in enumerate(designs().items(), start=1):
        if number in (options.numbers or [number]):
            try:
                cells = [" / ".join(beside_section(design, options.mesh)), *beside_cell(design)]
            except AnalysisError as error:
                cells = [str(error)]
            print(f"| {number} | {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
