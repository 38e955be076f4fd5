"""Seeded designs of every kind of column, and what must hold of their settlement."""

import random
from dataclasses import replace

import numpy as np

from engine.design import Design, Geosynthetic, GroundLayer
from engine.methods.settlement import Profile, solve_settlement

SLACK = 2e-4
"""Another length cuts other slices, so a settlement that should not change can move this much."""


def settle(design, slices=60):
    return solve_settlement(Profile.from_design(design, slices))


def plausible(seed):
    """A design that someone might try: floating or not, by modulus or by indices."""
    rng = random.Random(seed)
    between, kind = rng.uniform, rng.choice(["rigid", "deep_mixed", "stone"])

    def layer():
        indices = {
            "compression_index": between(0.2, 1.2),
            "preconsolidation_margin": between(0, 30),
        }
        return GroundLayer(
            thickness=between(1, 6),
            modulus=between(400, 6000),
            undrained_strength=between(8, 40),
            unit_weight=between(13, 19),
            friction_angle=between(20, 32),
            creep_index=rng.choice([None, None, between(0.005, 0.05)]),
            **(indices if rng.random() < 0.3 else {}),
        )

    sheets = [Geosynthetic(stiffness=between(1000, 8000))] * rng.randint(0, 1)
    design = Design(ground=[layer() for _ in range(rng.randint(1, 3))], geosynthetics=sheets)
    columns = {"diameter": between(0.6, 1.1), "modulus": between(2e4, 2e5)}
    if kind == "rigid":
        columns = {
            "diameter": between(0.25, 0.5),
            "modulus": 2e7,
            "cap_width": rng.choice([0, 0.9]),
        }
        columns["shape"] = rng.choice(["round", "square"])
    elif kind == "deep_mixed":
        columns["strength"] = rng.choice([None, between(400, 2000)])
    columns |= {"kind": kind, "spacing": between(1.6, 3)}
    columns["length"] = design.ground_depth * min(between(0.3, 1.3), 1)
    return design.replace(
        {
            **{f"columns.{key}": value for key, value in columns.items()},
            "embankment.height": between(1.5, 7),
            "embankment.crest_width": between(6, 30),
            "water.depth": between(0, 2),
            "consolidation.spreading": rng.random() < 0.6,
        }
    )


def imbalance(design):
    """The worst misfit, over the cell's load, of the column's force and what the soil leaves."""
    state, grid = settle(design).transfer, design.grid
    if state is None:
        stone, ratio = settle(design).stone, grid.replacement_ratio
        carried = ratio * stone.column_stress + (1 - ratio) * stone.soil_stress
        return np.abs(carried / settle(design).treated.load[: len(carried)] - 1).max()
    whole = design.applied_stress * grid.cell_area
    at_head = state.head_force + (state.stress_below - state.buoyancy) * grid.soil_area
    shaft = grid.shaft_perimeter * np.diff(state.depths) @ state.shaft_shear
    in_slices = state.cell_load - (grid.cell_area - grid.shaft_area) * state.soil_stress
    steps = np.abs(np.diff(state.force)) / 2
    beyond = np.abs(in_slices - (state.force[1:] + state.force[:-1]) / 2) - steps
    misfits = (
        at_head - whole + state.buoyancy * grid.cell_area,
        state.head_force + shaft - state.toe_force,
        np.maximum(beyond - _reversal(state, grid), 0).max(),
    )
    return np.abs(misfits).max() / whole


def _reversal(state, grid):
    """In the slice of the neutral plane the force peaks between its ends."""
    slip = state.soil_settlement - state.column_settlement
    return np.where(slip[1:] * slip[:-1] < 0, state.max_force, 0)


def mesh_error(design):
    return abs(settle(design).total / settle(design, 240).total - 1)


def untreated_error(design):
    """With columns of the soil's own stiffness, and with columns of next to no length."""
    layer = design.ground[0].replace(thickness=design.ground_depth, compression_index=None)
    modulus = layer.modulus if design.columns.kind == "stone" else layer.constrained_modulus
    plain = {"columns.cap_width": 0, "columns.strength": None}
    soft = replace(design, ground=[layer]).replace({**plain, "columns.modulus": modulus})
    short = replace(design, ground=[layer]).replace({**plain, "columns.length": 0.1})
    stub = 0.1 * design.applied_stress / layer.constrained_modulus
    gaps = (
        settle(soft).untreated.final - settle(soft).total,
        settle(short).untreated.final - settle(short).total,
    )
    return max(abs(gaps[0]), abs(gaps[1]) - stub) / settle(soft).untreated.final


def worsening(design):
    """The greatest rise in settlement with a longer, a stiffer or a closer column."""
    columns = design.columns
    better = {"length": 1.1 * columns.length, "modulus": 1.5 * columns.modulus}
    better["spacing"] = 0.9 * columns.spacing
    changed = (design.replace({f"columns.{key}": value}) for key, value in better.items())
    before, results = settle(design), map(settle, changed)
    return max(max(r.total / before.total, r.lifetime / before.lifetime) for r in results) - 1


PROPERTIES = {imbalance: 1e-6, mesh_error: 5e-3, untreated_error: 2e-3, worsening: SLACK}
"""Each measure, and the most that it may be."""
