"""Cautious values for creep and smear that nobody gave. All are from memory."""

import math
from dataclasses import replace

from engine.common.cache import cached
from engine.design import Design, GroundLayer
from engine.methods.settlement.drainage import wells_of
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.sublayers import creep_ratio, with_creep
from engine.soil import effective_stress, is_peat, void_ratio
from engine.soil.state import boundaries

__all__ = ["cautious", "cautious_profile", "cautious_values", "unknown_smear"]

_CLAY, _ORGANIC, _PEAT = 0.04, 0.05, 0.06
"""Cα/Cc, after Mesri."""
_BELIEVED = 1 / 3
"""Peat always creeps, so less than this share of its usual index counts as not given."""
_SMEAR = {"smear_ratio": 1.5, "smear_permeability_ratio": 3.0}


@cached(16, solver=False)
def cautious(design: Design) -> tuple[Design, tuple[str, ...]]:
    """The design with each unknown at a cautious value, and the keys of those."""
    values = cautious_values(design)
    return design.replace(values) if values else design, tuple(values)


@cached(16, solver=False)
def cautious_profile(design: Design) -> Profile:
    """That of the cautious design, which differs from the design's own only in creep and smear."""
    profile, creep, smear = Profile.from_design(design), _creep(design), unknown_smear(design)
    if smear:
        profile = replace(profile, wells=wells_of(design.replace(smear)))
    if not creep:
        return profile
    ratios = [
        creep_ratio(layer, creep.get(number, layer.creep_index), design.water.unit_weight)
        for number, layer in enumerate(design.ground, start=1)
    ]
    improved, below = with_creep(profile.improved, ratios), with_creep(profile.below, ratios)
    return replace(profile, improved=improved, below=below)


def cautious_values(design: Design) -> dict[str, float]:
    """By dotted key."""
    creep = {f"ground.{number}.creep_index": index for number, index in _creep(design).items()}
    return creep | unknown_smear(design)


def unknown_smear(design: Design) -> dict[str, float]:
    """Around stone."""
    columns = design.columns
    if columns.kind != "stone" or 1 in (columns.smear_ratio, columns.smear_permeability_ratio):
        return {}
    return {f"columns.{k}": value for k, value in _SMEAR.items() if getattr(columns, k) is None}


@cached(16, solver=False)
def _creep(design: Design) -> dict[int, float]:
    """The index of each layer that needs one, by its number."""
    edges, found = boundaries(design), {}
    stresses = effective_stress(design, (edges[1:] + edges[:-1]) / 2) + design.lasting_stress
    for number, (layer, stress) in enumerate(zip(design.ground, stresses, strict=True), start=1):
        peat, given = is_peat(layer), layer.creep_index
        if peat or (given is None and not layer.drained):
            usual = _usual_creep(layer, float(stress), design.water.unit_weight)
            if given is None or given < _BELIEVED * usual:
                found[number] = usual
    return found


def _usual_creep(layer: GroundLayer, stress: float, water: float) -> float:
    """By modulus, Cc/(1 + e0) is ln 10·σ′/M at the final stress, within the soil's pores."""
    organic = layer.soil_type == "organic_clay" or "organic" in layer.description.lower()
    ratio = _PEAT if is_peat(layer) else _ORGANIC if organic else _CLAY
    voids = void_ratio(layer, water)
    index = min((1 + voids) * math.log(10) * stress / layer.constrained_modulus, voids)
    return float(f"{ratio * (layer.compression_index or index):.3g}")
