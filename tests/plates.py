"""Seeded plates on ground that the design describes wrongly."""

from dataclasses import replace

import numpy as np

from engine.design import FillStage
from engine.methods.settlement.staged_cases import staged_designs
from engine.studies.plates import Plate
from engine.studies.plates.fit import still_to_come
from engine.studies.plates.plate import predicted


def synthetic_plate(seed):
    """A design, a plate, and the settlement that is truly still to come.

    The true clay is three layers, each with its own compressibility, permeability, creep and
    preconsolidation, so that no three factors describe it. The zero is late and the survey rough.
    """
    rng = np.random.default_rng(seed)
    name = rng.choice(["Untreated", "Drains", "Short drains", "Drains and preload", "Stone"])
    design = staged_designs()[name].replace({"ground.2.thickness": rng.uniform(8.5, 12)})
    if name != "Drains and preload" and rng.random() < 0.5:
        design = replace(design, stages=(FillStage(duration=rng.uniform(10, 60), height=4),))
    crust, clay = design.ground
    site, layers = rng.lognormal(0, (0.3, 0.7, 0.4)), []
    for _ in range(3):
        strain, rate, creep = site * rng.lognormal(0, (0.2, 0.5, 0.2))
        layer = clay.replace(
            thickness=clay.thickness / 3,
            compression_index=strain * clay.compression_index,
            recompression_index=strain * clay.recompression_index,
            creep_index=strain * creep * clay.creep_index,
            permeability=rate * clay.permeability,
            horizontal_permeability=rate * clay.horizontal_permeability,
            preconsolidation_margin=rng.uniform(0, 20),
            permeability_index=1.0 if seed % 2 else None,
        )
        layers.append(layer)
    truth = predicted(replace(design, ground=(crust, *layers)))
    days = np.arange(rng.uniform(0, 60), rng.uniform(170, 350), rng.choice([7, 14]))
    readings = truth.at(days) + rng.normal(0, rng.uniform(0.001, 0.005), len(days))
    plate = Plate(tuple(days), tuple(readings - readings[0]), late_zero=True)
    return design, plate, still_to_come(truth, days[-1])
