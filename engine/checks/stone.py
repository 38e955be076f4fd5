"""A stone column: bulging, its casing, and the ground beneath it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from engine.checks.capacity import capacity_check
from engine.checks.check import Check
from engine.checks.loading import Loading
from engine.common.arrays import Floats
from engine.design import Design
from engine.guidelines.earth import passive_coefficient
from engine.methods.settlement import Profile
from engine.methods.settlement.cautions import unfit_for_stone
from engine.methods.settlement.stone import Bulging, Stone
from engine.notation.working import Status, Working, worked
from engine.soil import column_capacity
from engine.soil.state import by_layer

__all__ = ["bulging_against_depth", "stone_checks"]

_NOTES = (
    "The confinement σr is σ′r0 + K0·Δσs + 4·su and any casing, as a mean over one diameter. Δσs "
    "is the stress added to the soil; that term is derived. Sand confines the stone passively.",
    "The stone takes Priebe's share of the load, or that of the chosen method if it is more.",
)


def stone_checks(loading: Loading) -> Iterator[Check]:
    """Under the centre line, with the strength that the ground has gained there."""
    design = loading.design
    columns, shares = design.columns, _shares(design)
    yield max((_bulging(loading, share) for share in shares), key=lambda c: c.utilisation or 0.0)
    stone = max((share.stone for share in shares), key=lambda each: each.column_stress.max())
    if columns.cased_length and columns.casing_stiffness:
        yield _casing(design, stone, columns.casing_stiffness)
    if not design.reaches_base or columns.capacity:
        load = float(stone.column_stress.max()) * design.grid.shaft_area
        capacity = column_capacity(design, partial(loading.gain, 0.0))
        yield capacity_check(design, load, "The stone's share of the load", capacity)


def bulging_against_depth(loading: Loading) -> tuple[Floats, Floats, Floats]:
    """Depths in m, and the stress in the stone and that allowed in kPa, as they are checked."""
    share = max(_shares(loading.design), key=lambda s: _bulging(loading, s).utilisation or 0.0)
    allowed = _limits(loading, share)[1] / loading.design.checks.column_factor
    return share.stone.depths, share.stone.column_stress, allowed


def _shares(design: Design) -> list[Bulging]:
    """A low stress concentration would relieve the stone, so Priebe's share is tried as well."""
    profile = Profile.from_design(design)
    methods = dict.fromkeys((profile.sharing, "priebe"))
    return [Bulging.of(design, replace(profile, sharing=each)) for each in methods]


def _limits(loading: Loading, share: Bulging) -> tuple[Floats, Floats]:
    """The strength gained, and the stress at which the stone then bulges."""
    design, depths = loading.design, share.stone.depths
    drained = by_layer(design, depths, [layer.drained for layer in design.ground])
    gains = np.where(drained, 0.0, loading.gain(0.0, depths))
    return gains, share.limit + 4 * passive_coefficient(design.columns.friction_angle) * gains


def _bulging(loading: Loading, share: Bulging) -> Check:
    design, stone = loading.design, share.stone
    factor, angle = design.checks.column_factor, design.columns.friction_angle
    passive = passive_coefficient(angle)
    gains, limits = _limits(loading, share)
    at = int(np.argmax(stone.column_stress / np.maximum(limits, 1e-300)))
    terms = {"z": stone.depths[at], "σc": stone.column_stress[at], "φc": angle, "Kp": passive}
    terms |= {"σr": share.limit[at] / passive, "Δsu": gains[at], "F": factor}
    terms = {
        symbol: float(value) for symbol, value in (terms | {"σd": limits[at] / factor}).items()
    }
    steps = worked(
        terms,
        ("Depth", "z: where the stone is nearest to bulging", "m"),
        ("Stress in the stone", "σc: its share of the load", "kPa"),
        ("Passive coefficient", "Kp = tan(45 + φc/2)²", ""),
        ("Confinement", "σr: with the strength before construction", "kPa"),
        ("Strength gained", "Δsu: by consolidation so far", "kPa"),
        ("Allowed stress", "σd = Kp·(σr + 4·Δsu)/F", "kPa"),
    )
    source = "Hughes and Withers, from memory"
    return Check(
        "column",
        "Bulging",
        terms["σc"],
        terms["σd"],
        "kPa",
        f"At {terms['z']:.1f} m; limit ÷ {factor:g}",
        unsettled=next(unfit_for_stone(design), ""),
        wording="The stone carries {demand} and its confinement allows {resistance}.",
        working=Working("Bulging", source, Status.UNCONFIRMED, steps, _NOTES),
    )


def _casing(design: Design, stone: Stone, stiffness: float) -> Check:
    columns, strain = design.columns, float(stone.strain[stone.casing > 0].max(initial=0.0))
    allowed = min(stiffness * columns.casing_strain, columns.casing_strength or math.inf)
    terms = {"εv": strain, "Jc": stiffness, "T": stiffness * strain / 2, "Td": allowed}
    steps = worked(
        terms | {"εh": columns.casing_strain, "Tc": columns.casing_strength or allowed},
        ("The column's strain", "εv: the greatest within the casing, after consolidation", ""),
        ("Hoop tension", "T = Jc·εv/2", "kN/m"),
        ("Allowed tension", "Td = min(Jc·εh, Tc)", "kN/m"),
    )
    return Check(
        "column",
        "Casing tension",
        terms["T"],
        allowed,
        "kN/m",
        "Against the lesser of its strength and its tension at the allowed strain",
        unsettled="" if columns.casing_strength else "Needs columns.casing_strength",
        wording="The casing is stretched by {demand} and {resistance} is allowed.",
        working=Working("Casing tension", "Stone that keeps its volume", Status.DERIVED, steps),
    )
