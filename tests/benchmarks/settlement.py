"""Set the design settlement beside the finite elements on a dozen designs.

    python -m tests.benchmarks.settlement [--mesh coarse] [NUMBER ...]

It prints the table of docs/settlement.md, in mm. The elements have no buoyancy, so it is off.
Theirs is the mean settlement of the ground's surface over the bay beside the centre line.
Bonded is ours again, with no limit on shaft or toe.
"""

import argparse
from dataclasses import replace

import numpy as np

from engine import AnalysisError, analyse, load
from engine.coupled import CoupledInput, run_coupled
from engine.design import GroundLayer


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
        "Bare piles at 2.6 m, no sheet": replace(piles, geosynthetics=()).replace(bare),
        "Stone, to the base": stone,
        "Stone, 7 m of 10": stone.replace({"columns.length": 7}),
    }


def compare(design, mesh):
    """Ours and theirs: the settlement, and the sag between the heads, in mm."""
    ours = analyse(design).settlement
    given = CoupledInput.from_design(design.replace({"coupled.mesh": mesh}))
    x, settled = run_coupled(given, every_stage=False).end_of_consolidation.settlement
    bay = np.interp(np.linspace(0, design.columns.spacing, 201), x, settled)
    sag = f"{1000 * ours.transfer.differential:.0f}" if ours.transfer else "–"
    unlimited = {"ground.shaft_resistance": 2000, "ground.toe_resistance": 1e5}
    bonded = analyse(design.replace(unlimited)).settlement
    return [
        f"{1000 * ours.total:.0f}",
        f"{1000 * bay.mean():.0f}",
        f"{ours.total / bay.mean():.2f}",
        f"{1000 * bonded.total:.0f}" if ours.transfer else "–",
        sag,
        f"{1000 * (bay.mean() - (bay[0] + bay[-1]) / 2):.0f}",
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--mesh", default="medium")
    parser.add_argument("numbers", nargs="*", type=int)
    options = parser.parse_args()
    print("| | Design | Ours | Elements | Ratio | Ours, bonded | Our sag | Elements' sag |")
    print("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    for number, (name, design) in enumerate(designs().items(), start=1):
        if number in (options.numbers or [number]):
            try:
                cells = compare(design, options.mesh)
            except AnalysisError as error:
                cells = [str(error)]
            print(f"| {number} | {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
