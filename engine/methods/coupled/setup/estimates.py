"""Critical state parameters that a design leaves out, from its ordinary ones."""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.common.arrays import Floats
from engine.design import Design, GroundLayer
from engine.inputs.ground import constrained
from engine.methods.coupled.setup.ground import CoupledLayer, Site, StrengthProfile, StressHistory
from engine.methods.coupled.solver.material import CriticalState
from engine.soil.layers import GRAIN_GRAVITY, void_ratio
from engine.soil.permeability import permeabilities
from engine.soil.state import total_stress

__all__ = ["Granular", "Parameter", "granular_soil", "ground_layer", "sample_depths"]

SWELLING_SHARE = 0.15
"""κ/λ of a ground layer. Borges' clay has 0.14."""
_SLOPE_OVER_VOLUME = (1e-4, 0.25)
"""The range of λ/v for an estimate; the upper end is that of a peat."""


@dataclass(frozen=True)
class Parameter:
    """A constant of the soil model as it was used."""

    material: str
    symbol: str
    value: float
    unit: str = ""
    relation: str = ""
    """How it was estimated; empty if the design gives it."""


@dataclass(frozen=True)
class Granular:
    """What a design says about fill, platform or stone."""

    name: str
    friction_angle: float
    poisson_ratio: float
    modulus: float
    stress: float
    """The vertical stress at which the modulus applies, in kPa."""
    compression_slope: float | None
    swelling_slope: float | None
    critical_volume: float
    slope_ratio: int
    """λ/κ, where only one is known."""
    cohesion: float = 0.0


def granular_soil(given: Granular) -> tuple[CriticalState, list[Parameter]]:
    """A soil whose tangent modulus in first loading is the design's, at its working stress."""
    nu, lam, kappa = given.poisson_ratio, given.compression_slope, given.swelling_slope
    attraction = given.cohesion / math.tan(math.radians(given.friction_angle))
    lam_from = kappa_from = ""
    if lam is None and kappa is None:
        stress = given.stress + attraction
        modulus = constrained(given.modulus, nu)
        lam = given.critical_volume * float(np.clip(stress / modulus, *_SLOPE_OVER_VOLUME))
        lam_from = f"λ = Γ·σ/Eoed at a working stress σ of {stress:.3g} kPa"
    elif lam is None and kappa is not None:
        lam, lam_from = given.slope_ratio * kappa, f"λ = {given.slope_ratio}κ"
    assert lam is not None
    if kappa is None:
        kappa, kappa_from = lam / given.slope_ratio, f"κ = λ/{given.slope_ratio}"
    soil = CriticalState(
        given.friction_angle, nu, lam, kappa, given.critical_volume, "lagged", attraction
    )
    return soil, [
        Parameter(given.name, "λ", lam, "", lam_from),
        Parameter(given.name, "κ", kappa, "", kappa_from),
        Parameter(given.name, "Γ", given.critical_volume),
    ]


def sample_depths(stratum: CoupledLayer, count: int = 20) -> Floats:
    """The middles of equal slices of a layer."""
    return stratum.top + (stratum.bottom - stratum.top) * (np.arange(count) + 0.5) / count


def ground_layer(design: Design, index: int, site: Site) -> tuple[CoupledLayer, list[Parameter]]:
    """A layer's model. The estimates depend on each other, so they are iterated together."""
    layer = design.ground[index]
    stratum = _first_guess(design, index, site)
    for _ in range(30):
        previous, stratum = stratum, _improved(stratum, layer, design.applied_stress)
        if np.allclose(_estimated(previous), _estimated(stratum), rtol=1e-4, atol=0):
            break
    return stratum, _listed(stratum, layer, f"Ground {index + 1}")


def _estimated(stratum: CoupledLayer) -> tuple[float, float]:
    return stratum.material.compression_slope, stratum.earth_pressure_coefficient


def _first_guess(design: Design, index: int, site: Site) -> CoupledLayer:
    layer, above = design.ground[index], design.ground[:index]
    top = math.fsum(other.thickness for other in above)
    lam, kappa = _slopes(layer, 0.1)
    volume = 1 + void_ratio(layer, site.water_unit_weight)
    soil = CriticalState(
        layer.friction_angle,
        layer.poisson_ratio,
        lam,
        kappa,
        layer.critical_volume or volume,
        "at_once" if design.coupled.dry_side_softening else "none",
    )
    vertical, across = permeabilities(design, np.array([top + layer.thickness / 2]))
    flow = float(across[0]), float(vertical[0])
    return CoupledLayer(
        site=site,
        top=top,
        bottom=top + layer.thickness,
        overburden=float(total_stress(design, top)),
        unit_weight=layer.unit_weight,
        material=soil,
        earth_pressure_coefficient=layer.earth_pressure_coefficient or 0.6,
        history=_history(layer, crusted=site.crust_pressure > 0 and top < site.crust_depth),
        uniform_volume=None if layer.critical_volume else volume,
        permeability=(0.0, 0.0) if layer.drained else flow,
    )


def _history(layer: GroundLayer, crusted: bool) -> StressHistory | StrengthProfile:
    known = layer.overconsolidation_ratio > 1 or layer.preconsolidation_margin is not None
    if known or crusted or layer.drained:
        return StressHistory(layer.overconsolidation_ratio, layer.preconsolidation_margin or 0.0)
    return StrengthProfile(layer.undrained_strength, layer.strength_gradient)


def _slopes(layer: GroundLayer, fitted: float) -> tuple[float, float]:
    """λ and κ: as given, else from the indices, else from the λ that fits the modulus."""
    lam = layer.compression_slope or (layer.compression_index or 0) / math.log(10)
    kappa = layer.swelling_slope or (layer.recompression_index or 0) / math.log(10)
    lam = lam or max(fitted, 1.5 * kappa)
    return lam, kappa if 0 < kappa < lam else SWELLING_SHARE * lam


def _compression(stratum: CoupledLayer, depths: Floats, load: float) -> Floats:
    """Vertical strain under a wide load: elastic up to σ′p, and then at a constant stress ratio."""
    soil, shift, stress = stratum.material, stratum.site.shift, stratum.stress(depths)
    start, mean = stress[:, 1] + shift, stress[:, :3].mean(axis=1) + shift
    turn = np.clip(stratum.preconsolidation(depths) + shift, start, start + load)
    rise = (turn - start) * (1 + soil.poisson_ratio) / (3 - 3 * soil.poisson_ratio)
    drop = soil.swelling_slope * np.log1p(rise / mean)
    drop += soil.compression_slope * np.log((start + load) / turn)
    strain: Floats = drop / stratum.volume(depths)
    return strain


def _improved(stratum: CoupledLayer, layer: GroundLayer, load: float) -> CoupledLayer:
    depths, soil, shift = sample_depths(stratum), stratum.material, stratum.site.shift
    scale = load / layer.constrained_modulus / _compression(stratum, depths, load).mean()
    least, most = stratum.volume(depths).mean() * np.array(_SLOPE_OVER_VOLUME)
    lam, kappa = _slopes(layer, float(np.clip(scale * soil.compression_slope, least, most)))
    ratios = (stratum.preconsolidation(depths) + shift) / (stratum.stress(depths)[:, 1] + shift)
    normal = stratum.normal_coefficient
    at_rest = min(normal * max(float(np.median(ratios)), 1.0) ** (1 - normal), 1.0)
    return replace(
        stratum,
        material=replace(soil, compression_slope=lam, swelling_slope=kappa),
        earth_pressure_coefficient=layer.earth_pressure_coefficient or at_rest,
    )


def _listed(stratum: CoupledLayer, layer: GroundLayer, name: str) -> list[Parameter]:
    soil, middle = stratum.material, sample_depths(stratum, 1)
    lam, kappa = soil.compression_slope, soil.swelling_slope
    lam_from = "The layer compresses under the whole load as its modulus says"
    kappa_from = f"κ = {SWELLING_SHARE}λ"
    if layer.compression_index:
        lam_from = "λ = Cc/ln 10"
    if layer.recompression_index and math.isclose(kappa * math.log(10), layer.recompression_index):
        kappa_from = "κ = Cr/ln 10"
    critical = soil.critical_pressure(
        stratum.stress(middle), stratum.size(middle), stratum.site.shift
    )
    gamma = float(stratum.volume(middle)[0] + lam * np.log(critical[0]))
    gamma_from = "Eq. 6 at mid-depth with v = 1 + e0" + (
        "" if layer.void_ratio else f"; e0 from γ, saturated, with Gs = {GRAIN_GRAVITY}"
    )
    at_rest_from = "K0 = (1 − sin φ′)·OCR^sin φ′ at mid-depth, at most 1"
    from_strength = isinstance(stratum.history, StrengthProfile)
    return [
        Parameter(name, "λ", lam, "", "" if layer.compression_slope else lam_from),
        Parameter(name, "κ", kappa, "", "" if kappa == layer.swelling_slope else kappa_from),
        Parameter(
            name,
            "Γ",
            layer.critical_volume or gamma,
            "",
            "" if layer.critical_volume else gamma_from,
        ),
        Parameter(
            name,
            "K0",
            stratum.earth_pressure_coefficient,
            "",
            "" if layer.earth_pressure_coefficient else at_rest_from,
        ),
        Parameter(
            name,
            "σ′p at mid-depth",
            float(stratum.preconsolidation(middle)[0]),
            "kPa",
            "Eqs. 5-6 give the undrained strength at every depth" if from_strength else "",
        ),
    ]
