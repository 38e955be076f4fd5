"""What the ground can hold against a column: on its shaft, under its toe and around stone.

Every relation here is from memory of the literature, and none was checked against its source.
"""

import numpy as np
from numpy.typing import ArrayLike

from engine.common.arrays import Floats
from engine.design import Design
from engine.guidelines.earth import passive_coefficient, passive_root
from engine.soil.state import Gain, boundaries, by_layer, effective_stress, undrained_strength

__all__ = [
    "bulging_stress",
    "casing_pressure",
    "radial_stress",
    "shaft_friction",
    "shaft_resistance",
    "toe_resistance",
]

_FULL_ADHESION = 30.0
"""In clay up to this strength, in kPa, a mixed or stone shaft holds all of it (Broms)."""
_STRENGTH_RATIO = 0.22
"""su over σ′v of a clay that has consolidated under it (Mesri)."""
_GREATEST_TOE = 10000.0
_DRIVEN_STRESS = 100.0
"""In kPa, the least σ′v0 at a driven toe. Our own value, which stays within API RP 2A's limits."""
_DRIVEN_DEPTH = 5
"""The diameters into the sand over which that is reached."""


def shaft_friction(design: Design, depth: ArrayLike) -> Floats:
    """β = (1 − sin φ′)·tan φ′ (Burland); 0 where a layer gives its own shaft resistance."""
    angle = _angle(design, depth)
    given = by_layer(design, depth, [layer.shaft_resistance for layer in design.ground])
    return np.where(np.isnan(given), (1 - np.sin(angle)) * np.tan(angle), 0.0)


def shaft_resistance(design: Design, depth: ArrayLike, gain: Gain | None = None) -> Floats:
    """The limit of shear on the shaft before consolidation: as given, β·σ′v0 or α·su.

    α = 0.5·ψ^−0.5 for ψ = su/σ′v0 up to 1, and 0.5·ψ^−0.25 beyond; at most 1 (API RP 2A).
    """
    stress, strength = effective_stress(design, depth), undrained_strength(design, depth, gain)
    inverse = stress / strength
    clay = strength * np.minimum(0.5 * inverse ** np.where(inverse > 1, 0.5, 0.25), 1)
    if design.columns.kind != "rigid":
        clay = np.maximum(clay, np.minimum(strength, _FULL_ADHESION))
    estimate = clay
    if any(layer.drained for layer in design.ground):
        estimate = np.where(_drained(design, depth), shaft_friction(design, depth) * stress, clay)
    given = by_layer(design, depth, [layer.shaft_resistance for layer in design.ground])
    return np.where(np.isnan(given), estimate, given)


def toe_resistance(
    design: Design, depth: ArrayLike, consolidated_under: float = 0.0, gain: Gain | None = None
) -> Floats:
    """The limit of pressure under a toe: as given, 9·su, or Nq·(1 + sin φ′)·σ′v0 up to 10 MPa.

    Nq is Reissner's, with the shape factor of a circle. Clay that has consolidated under an added
    stress has a strength of at least 0.22·σ′v.
    """
    stress, angle = effective_stress(design, depth), _angle(design, depth)
    strength = undrained_strength(design, depth, gain)
    if consolidated_under:
        strength = np.maximum(strength, _STRENGTH_RATIO * (stress + consolidated_under))
    bearing = np.exp(np.pi * np.tan(angle)) * _passive(angle) * (1 + np.sin(angle))
    if design.columns.driven and design.columns.kind == "rigid":
        stress = stress + np.maximum(_DRIVEN_STRESS - stress, 0) * _embedded(design, depth)
    sand = np.minimum(bearing * stress, _GREATEST_TOE)
    given = by_layer(design, depth, [layer.toe_resistance for layer in design.ground])
    return np.where(np.isnan(given), np.where(_drained(design, depth), sand, 9 * strength), given)


def radial_stress(design: Design, depth: ArrayLike) -> Floats:
    """σ′r0 = K0·σ′v0, with K0 as given or 1 − sin φ′."""
    given = by_layer(design, depth, [layer.earth_pressure_coefficient for layer in design.ground])
    at_rest = np.where(np.isnan(given), 1 - np.sin(_angle(design, depth)), given)
    return at_rest * effective_stress(design, depth)


def casing_pressure(design: Design, depth: ArrayLike) -> Floats:
    """What a sleeve can add: the lesser of its strength and J·ε, over the radius."""
    columns = design.columns
    hoop = (columns.casing_stiffness or 0.0) * columns.casing_strain
    hoop = min(hoop, columns.casing_strength or hoop)
    cased = np.less_equal(depth, columns.cased_length) & (columns.cased_length > 0)
    return np.where(cased, 2 * hoop / columns.diameter, 0.0)


def bulging_stress(design: Design, depth: ArrayLike, soil_stress: ArrayLike = 0.0) -> Floats:
    """The vertical stress at which stone bulges: Kp·(σ′r0 + K0·Δσs + 4·su + casing).

    It is Hughes & Withers', with the `soil_stress` Δσs that the fill adds between the columns, at
    K0 = 1 − sin φ′. A layer that drains at once confines it passively instead.
    """
    added = (1 - np.sin(_angle(design, depth))) * np.asarray(soil_stress)
    clay = radial_stress(design, depth) + added + 4 * undrained_strength(design, depth)
    sand = _passive(_angle(design, depth)) * np.add(effective_stress(design, depth), soil_stress)
    confinement = np.where(_drained(design, depth), sand, clay) + casing_pressure(design, depth)
    return np.asarray(passive_coefficient(design.columns.friction_angle) * confinement)


def _embedded(design: Design, depth: ArrayLike) -> Floats:
    """How far a toe is into sand as dense as its own, from 0 to 1 at the full depth."""
    ground, tops = design.ground, []
    for own, layer in enumerate(ground):
        while own and ground[own - 1].drained:
            if ground[own - 1].friction_angle < layer.friction_angle:
                break
            own -= 1
        tops.append(float(boundaries(design)[own]))
    into = np.subtract(depth, by_layer(design, depth, tops))
    return np.asarray(np.clip(into / (_DRIVEN_DEPTH * design.columns.diameter), 0, 1))


def _angle(design: Design, depth: ArrayLike) -> Floats:
    return np.radians(by_layer(design, depth, [layer.friction_angle for layer in design.ground]))


def _drained(design: Design, depth: ArrayLike) -> Floats:
    return by_layer(design, depth, [layer.drained for layer in design.ground])


def _passive(angle: Floats) -> Floats:
    return passive_root(np.tan(angle)) ** 2
