"""FHWA's checks of deep-mixed shear walls, other than the slip surface (FHWA-HRT-13-046, ch. 6).

The wall zone is a block under the slope, with every soil strength divided by the required factor.
Crushing in the centre was read in another source. The rest is from memory, with its statics derived
again; it gives the results of the manual's example, which are from memory too.
"""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from engine.common.arrays import Floats
from engine.design import Design
from engine.guidelines.earth import passive_root
from engine.methods.stability.embankment import mixing
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.embankment.materials import tangent
from engine.methods.stability.embankment.profile import GroundProfile, profile_of
from engine.methods.stability.embankment.situations import required_factor
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.mechanisms.squeezing import soft_runs
from engine.soil import layer_index

__all__ = ["WallBlock", "wall_block"]

_STRIP = 0.9
"""The width of a wall's footing, over the columns' diameter."""


@dataclass(frozen=True)
class WallBlock:
    """The block at one stage. Stresses are in kPa and lengths in m."""

    stage: Stage
    centre_stress: float
    """On the isolated columns under the crest, if they carry everything."""
    centre_limit: float
    overturning: float
    """About the outer toe of the base, in kN·m/m, as is the next."""
    restoring: float
    toe_pressure: float | None
    """None if it overturns."""
    bearing_limit: float | None
    """None on the firm base."""
    crushing_limit: float
    vertical_shear: float
    shear_limit: float
    gap: float
    widest_gap: float | None
    """Against extrusion; None if any will do."""
    terms: dict[str, float] = field(repr=False, compare=False)


def wall_block(design: Design, stage: Stage) -> WallBlock:
    """Checks 1 and 3 to 6 of the procedure, which has its own factor and no partial ones."""
    plain = replace(stage, characteristic=True)
    walls, diameter, profile = design.walls, design.columns.diameter, profile_of(design, plain)
    factor, share, fill = walls.factor, walls.replacement_ratio, Fill.at(design, plain)
    if stage.flooded or stage.quake:
        factor = min(factor, required_factor(design, plain))
    strength, spacing = mixing.mixed_strength(design), walls.spacing(diameter)
    variability = mixing.variability_factor(design, factor)
    terms = _statics(design, fill, profile, factor, stage.quake)
    width, depth, total, arm = terms["B"], terms["D"], terms["N"], terms["x"]
    below = profile.pieces[min(len(profile.beside_columns), len(profile.pieces) - 1)]
    drained = design.reaches_base or bool(below.friction)
    stress = profile.beside_columns[-1].stress[1]
    force = total - terms["U"] * drained
    lever = (total * arm - terms["U"] * drained * width / 2) / force if force > 0 else 0.0
    pressure = None
    if min(arm, lever) > 0:
        ratio = 2 * width / (3 * lever) - 1 if lever <= width / 3 else max(3 - 6 * lever / width, 0)
        pressure = force / width * (1 + ratio / share)
    angle = math.atan(
        tangent(design.ground[int(layer_index(design, depth))].friction_angle) / factor
    )
    water = 0.0 if drained else terms["U"] / width
    confinement = (1 - math.sin(angle)) * stress + water
    bearing = None
    if not design.reaches_base:
        cohesion, strip = below.cohesion[0] / factor, _STRIP * diameter
        buoyed = (below.stress[1] - below.stress[0]) / below.thickness
        bearing = (
            _drained_bearing(cohesion, angle, stress, buoyed * strip)
            if drained
            else 7.5 * (1 + 0.1 * min(strip / max(lever, 1e-9), 1)) * cohesion + stress + water
        )
    near = (
        (1 - 1.5 * max(arm, 0) / width) ** 2
        if arm <= width / 3
        else 0.75 * max(1 - 2 * arm / width, 0)
    )
    chord = diameter * math.sin(walls.chord_angle / 2)
    load = fill.weight + fill.surcharge
    terms |= {"F": factor, "fv": variability, "sdm": strength, "aw": share, "q": load}
    terms |= {"N′": force, "x′": lever, "σh": confinement, "c": chord, "sw": spacing, "d": diameter}
    return WallBlock(
        stage,
        centre_stress=load / design.grid.replacement_ratio,
        centre_limit=2 * strength * variability / factor,
        overturning=terms["Ma"] + terms["U"] * drained * width / 2,
        restoring=terms["Mp"] + terms["Mw"] + terms["Va"] * width,
        toe_pressure=pressure,
        bearing_limit=bearing,
        crushing_limit=2 * strength * variability / factor + confinement,
        vertical_shear=(terms["Vp"] + total * near) / depth,
        shear_limit=variability * chord / spacing * strength / factor,
        gap=max(spacing - diameter, 0.0),
        widest_gap=_widest_gap(profile, factor * load, width),
        terms=terms,
    )


def _statics(
    design: Design, fill: Fill, profile: GroundProfile, factor: float, quake: bool
) -> dict[str, float]:
    """Thrusts, weight and uplift, with moments about the outer toe of the base.

    The active thrust has the centre's composite strength, and the side shears the soil's own.
    """
    soil, edge, depth = profile.sliced(200), design.embankment.crest_width / 2, profile.tip
    width = design.toe - edge
    behind = soil.cohesion + profile.gained(soil.middle, edge, edge, 1)[:, 0]
    centre = np.maximum(behind, _centre_strength(design, behind) * (soil.friction == 0))
    total = (soil.unit_weight * soil.thickness).cumsum() - soil.unit_weight * soil.thickness / 2
    water, arms = total - soil.stress, depth - soil.middle
    root = passive_root(soil.friction / factor)
    active = ((soil.stress + fill.load) / root**2 - 2 * centre / (factor * root) + water).clip(0)
    passive = soil.stress * root**2 + 2 * soil.cohesion * root / factor + water
    thrust, share = fill.thrust(factor), fill.surcharge / (fill.weight / 2 + fill.surcharge)
    driving = thrust * (depth + fill.height * (1 / 3 + share / 6)) + active * soil.thickness @ arms
    shear = float(soil.cohesion @ soil.thickness) / factor
    ground = width * float(soil.unit_weight @ soil.thickness)
    wedge, steadying = _fill_on(fill, width)
    uplift = ground - width * profile.beside_columns[-1].stress[1]
    inertia = width * float(soil.unit_weight * soil.thickness @ arms)
    inertia += width * fill.weight / 2 * (depth + fill.height / 3)
    terms = {
        "B": width,
        "D": depth,
        "Pa": thrust + float(active @ soil.thickness),
        "Ma": float(driving) + (design.stability.seismic_coefficient * inertia if quake else 0.0),
        "Pp": float(passive @ soil.thickness),
        "Mp": float(passive * soil.thickness @ arms),
        "Va": shear,
        "Vp": shear,
        "W": ground + wedge,
        "Mw": width * ground / 2 + steadying,
        "U": uplift,
        "N": ground + wedge,
    }
    return terms | {"x": (terms["Mp"] + terms["Mw"] + shear * width - terms["Ma"]) / terms["N"]}


def _fill_on(fill: Fill, width: float) -> tuple[float, float]:
    """The weight of fill within a distance of the toe, and its moment about the toe."""
    sloping = min(fill.slope_width, width)
    wedge = fill.slope_weight * (sloping / fill.slope_width) ** 2
    level = (fill.load - fill.surcharge) * (width - sloping)
    return wedge + level, 2 * wedge * sloping / 3 + level * (sloping + width) / 2


def _centre_strength(design: Design, soil: Floats) -> Floats:
    share = design.grid.replacement_ratio
    return share * mixing.isolated_strength(design) + (1 - share) * soil


def _drained_bearing(cohesion: float, angle: float, stress: float, weight: float) -> float:
    """c·Nc + σ′v·Nq + γ′·b·Nγ/2, with Vesić's Nγ."""
    friction = math.tan(angle)
    nq = math.exp(math.pi * friction) * passive_root(friction) ** 2
    return cohesion * (nq - 1) / friction + stress * nq + weight * (nq + 1) * friction


def _widest_gap(profile: GroundProfile, stress: float, width: float) -> float | None:
    """1/w ≥ (F·Δσ/(2·su) − 2)/B − 1/h, for the worst run of soft layers."""
    needed = 0.0
    for run in soft_runs(profile.beside_columns):
        thickness = sum(piece.thickness for piece in run)
        strength = sum(piece.thickness * sum(piece.cohesion) / 2 for piece in run) / thickness
        needed = max(needed, (stress / (2 * strength) - 2) / width - 1 / thickness)
    return 1 / needed if needed else None
