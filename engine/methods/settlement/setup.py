"""The ground and its column, as the records that the kernels step."""

import math

import numpy as np

from engine.common.arrays import Floats
from engine.methods.settlement.kernels.records import BEARING, CELL, SLICE, Records
from engine.methods.settlement.sublayers import column_of
from engine.methods.settlement.zones import Ground
from engine.methods.transfer.shaft import ring_factor

__all__ = ["bearing_records", "cell_record", "flow_factors", "slice_records"]

_TOLERANCE = 1e-5
"""Of the greatest load, in any slice or at any node."""
_AGE_AT_REST = 1e6
"""Ground under no load creeps no faster than if it were this many days old."""
_WAKING = 1.0, 10.0
"""Soil creeps fully once half its own stress is added, within these limits in kPa. Our own rule."""
_LEAST_CREEP = 1e-9


def cell_record(ground: Ground) -> Records:
    profile, cell = ground.profile, np.zeros(1, CELL)
    cell["tolerance"] = _TOLERANCE * (profile.fill_stress + profile.surcharge)
    cell["base_drains"], cell["strength"] = profile.base_drains, profile.column_yield or math.inf
    cell["water"], cell["water_depth"] = profile.water_unit_weight, profile.water_depth
    if state := ground.final.transfer:
        head, grid = state.head, state.head.grid
        cell["beside"], cell["replacement"] = ground.count, profile.replacement
        cell["modulus"], cell["coverage"] = profile.column_modulus, grid.coverage
        cell["compliance"], cell["stiffness"] = head.compliance, head.stiffness
        cell["span"], cell["hanging"] = head.clear_span, grid.head_perimeter / grid.soil_area
    return cell


def slice_records(ground: Ground, creep: bool) -> Records:
    """From the surface down, with one more for the foot of the last."""
    records = np.zeros(len(ground.parts) + 1, SLICE)
    records["conductivity"] = records["ring"] = records["other_ring"] = np.inf
    parts = records[:-1]
    parts["thickness"], parts["soil"] = ground.thickness, 1.0
    _soil(ground, parts, creep)
    _water(ground, parts)
    if ground.final.transfer:
        _shaft(ground, parts[: ground.count])
    elif ground.profile.sharing != "none":
        parts["soil"][: ground.count] = 1 / _soil_share(ground)
    return records


def bearing_records(ground: Ground) -> Records:
    """None for a toe on a firm base."""
    toes = ground.profile.toes if ground.final.transfer else ()
    layers = np.zeros(len(toes), BEARING)
    beneath = ground.depths - ground.thickness[: ground.count].sum()
    for layer, toe in zip(layers, toes, strict=True):
        layer["gap"], layer["beneath"] = toe.gap, np.searchsorted(beneath, toe.gap)
        layer["stiffness"], layer["gain"] = toe.stiffness, toe.gain
        layer["resistance"] = toe.initial_resistance
    return layers


def flow_factors(ground: Ground) -> Floats:
    """Water flows only in the soil beside a pile. Beside stone, it is under the soil's pressure."""
    factors, rest = np.ones(len(ground.parts)), 1 - ground.profile.replacement
    if ground.profile.watertight or ground.final.stone:
        factors[: ground.count] = 1 / rest if ground.final.stone else rest
    return factors


def _soil(ground: Ground, parts: Records, creep: bool) -> None:
    law, decade = ground.law, math.log(10)
    indices = law.compression > 0
    whole = np.where(indices, law.compression / decade, law.compliance) * ground.final.softening
    elastic = whole * column_of(ground.parts, "reloading")
    parts["initial"], parts["porosity"] = law.initial_stress, law.porosity
    parts["indices"], parts["plastic"] = indices, whole - elastic
    parts["elastic"] = parts["stiffness"] = elastic
    parts["yield_level"] = indices * np.log(law.preconsolidation / law.initial_stress)
    most = 10 * (ground.profile.fill_stress + ground.profile.surcharge)
    parts["highest"] = np.log1p(most / (1 - ground.profile.replacement) / law.initial_stress)
    if creep:
        rate = column_of(ground.parts, "creep_ratio") / decade
        parts["creep"] = rate * (rate > _LEAST_CREEP)
        start = -parts["plastic"] * parts["yield_level"]
        parts["rest"] = np.maximum(parts["creep"] * math.log(_AGE_AT_REST) + start, 0)
        parts["waking"] = np.clip(law.initial_stress / 2, *_WAKING)
        parts["line1"] = start - parts["rest"]


def _water(ground: Ground, parts: Records) -> None:
    profile, factors = ground.profile, flow_factors(ground)
    water, drained = profile.water_unit_weight, column_of(ground.parts, "drained")
    conductivity = factors * column_of(ground.parts, "permeability") / water
    parts["drained"], parts["conductivity"] = drained, np.where(drained, np.inf, conductivity)
    parts["clogging"] = column_of(ground.parts, "clogging")
    for prefix, well in zip(("", "other_"), profile.wells, strict=False):
        ring, along = well.resistances(ground.parts, profile.base_drains)
        parts[prefix + "ring"] = water * ring / factors
        parts[prefix + "well"] = water * along / np.maximum(factors, 1)


def _shaft(ground: Ground, parts: Records) -> None:
    profile, soil = ground.profile, ground.profile.improved
    assert profile.head is not None
    grid, ratio = profile.head.grid, profile.replacement
    shear = column_of(soil, "modulus") / (2 + 2 * column_of(soil, "poisson_ratio"))
    face = grid.shaft_perimeter * parts["thickness"] / 2 / grid.cell_area
    parts["soil"], parts["column"] = 1 - ratio, ratio
    parts["spring"] = math.pi * shear * parts["thickness"] / ring_factor(ratio) / grid.cell_area
    parts["least"] = face * column_of(soil, "shaft_resistance")
    parts["gain"] = np.minimum(face * column_of(soil, "shaft_friction"), 0.9 * (1 - ratio))


def _soil_share(ground: Ground) -> Floats:
    """The share of its load that gives each slice of soil the strain that it has with stone."""
    final, beside = ground.final, slice(ground.count)
    strain = (final.compression / ground.thickness / final.softening)[beside]
    load = final.load[beside]
    loaded = load > 1e-9
    share = np.clip(ground.beside.stress(strain) / np.where(loaded, load, 1), 1e-6, 1e3)
    return np.where(loaded, share, 1.0)
