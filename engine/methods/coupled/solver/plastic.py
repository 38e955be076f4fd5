"""Elastic, perfectly plastic solids, returned exactly in principal stresses.

Stresses are in kPa, compression positive, in the order xx, yy, hoop, xy. The yield condition is
(σ1 − σ3)/2 = k + sin ψ·(σ1 + σ3)/2 with associated flow, which is Tresca's for ψ = 0. Friction
beyond ψ enters through k, from the stresses of the step before, so that each step is convex.
"""

import math

import numpy as np

from engine.common.arrays import Floats
from engine.common.compiling import compiled

__all__ = ["extremes", "respond_plastic"]

_KEPT = 1e-6
"""The share of the elastic stiffness that is added to a plastic tangent."""


def extremes(stress: Floats) -> tuple[Floats, Floats]:
    """The major and the minor principal stress."""
    centre = (stress[..., 0] + stress[..., 1]) / 2
    radius = np.hypot(stress[..., 0] - centre, stress[..., 3])
    return np.maximum(centre + radius, stress[..., 2]), np.minimum(centre - radius, stress[..., 2])


def respond_plastic(constants: Floats, stress: Floats, strain: Floats) -> tuple[Floats, Floats]:
    """Stress and consistent tangent after a strain increment, at three points to an element.

    Each element has a row of `constants`: Young's modulus, Poisson's ratio, k and sin ψ.
    """
    stress, tangent = stress.copy(), np.zeros((len(stress), 4, 4))
    _update_all(constants, strain, stress, tangent)
    return stress, tangent


@compiled
def _update_all(constants: Floats, strain: Floats, stress: Floats, tangent: Floats) -> None:
    work = np.empty((5, 4))
    for i in range(len(stress)):
        row = constants[i // 3]
        shear = row[0] / (2 + 2 * row[1])
        lame = 2 * shear * row[1] / (1 - 2 * row[1])
        swell = lame * (strain[i, 0] + strain[i, 1] + strain[i, 2])
        for j in range(3):
            stress[i, j] += swell + 2 * shear * strain[i, j]
            for m in range(3):
                tangent[i, j, m] = lame
            tangent[i, j, j] += 2 * shear
        stress[i, 3] += shear * strain[i, 3]
        tangent[i, 3, 3] = shear
        if row[2] < math.inf:
            _return(lame, shear, row[2], row[3], stress[i], tangent[i], work)


@compiled
def _return(
    lame: float,
    shear: float,
    k: float,
    sin_psi: float,
    stress: Floats,
    tangent: Floats,
    work: Floats,
) -> None:
    """Bring a trial stress and its elastic tangent, in place, to a face, an edge or the apex."""
    centre, half = (stress[0] + stress[1]) / 2, (stress[0] - stress[1]) / 2
    radius, hoop = math.sqrt(half * half + stress[3] * stress[3]), stress[2]
    upper, lower = (1, 2) if hoop > centre + radius else (0, 1 if hoop < centre - radius else 2)
    ring = 3 - upper - lower
    trial, end, normal, push = work[0], work[1], work[2], work[3]
    trial[upper], trial[lower], trial[ring] = centre + radius, centre - radius, hoop
    if (1 - sin_psi) * trial[0] - (1 + sin_psi) * trial[2] <= 2 * k:
        return
    edge, stiffness = -1, 1.0
    normal[0], normal[1], normal[2] = 1 - sin_psi, 0.0, -1 - sin_psi
    for _ in range(2):
        stiffness, excess = 0.0, -2 * k
        for j in range(3):
            push[j] = 2 * shear * normal[j] - 2 * lame * sin_psi
            stiffness += normal[j] * push[j]
            excess += normal[j] * trial[j]
        for j in range(3):
            end[j] = trial[j] - excess / stiffness * push[j]
        if edge >= 0 or end[0] >= end[1] >= end[2]:
            break
        # Two stresses have crossed. Make the pair that met first equal, and return along the edge.
        edge = int((1 + sin_psi) * (trial[0] - trial[1]) > (1 - sin_psi) * (trial[1] - trial[2]))
        trial[edge] = trial[edge + 1] = (trial[edge] + trial[edge + 1]) / 2
        normal[edge] = normal[edge + 1] = (normal[edge] + normal[edge + 1]) / 2
    if sin_psi > 0 and end[0] < end[2]:
        stress[:3], stress[3] = -k / sin_psi, 0.0
        tangent *= _KEPT
        return
    cos, sin = (half / radius, stress[3] / radius) if radius > 0 else (1.0, 0.0)
    turned = work[4]
    _to_axes(end[upper], end[lower], end[ring], cos, sin, stress)
    _to_axes(push[upper], push[lower], push[ring], cos, sin, turned)
    _relieve(tangent, turned, 1 / stiffness)
    if edge >= 0:
        normal[:] = 0.0
        normal[edge], normal[edge + 1] = 1.0, -1.0
        _to_axes(normal[upper], normal[lower], normal[ring], cos, sin, turned)
        _relieve(tangent, turned, shear)
    turned[0], turned[1], turned[2], turned[3] = -sin, sin, 0.0, cos
    _relieve(tangent, turned, shear * (1 - (end[upper] - end[lower]) / max(2 * radius, 1e-30)))


@compiled
def _to_axes(upper: float, lower: float, hoop: float, cos: float, sin: float, out: Floats) -> None:
    """Components from principal values; `cos` and `sin` are of twice the principal angle."""
    centre, radius = (upper + lower) / 2, (upper - lower) / 2
    out[0], out[1], out[2], out[3] = (
        centre + radius * cos,
        centre - radius * cos,
        hoop,
        radius * sin,
    )


@compiled
def _relieve(tangent: Floats, direction: Floats, stiffness: float) -> None:
    for j in range(4):
        for m in range(4):
            tangent[j, m] -= (1 - _KEPT) * stiffness * direction[j] * direction[m]
