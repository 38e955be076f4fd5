"""The p-q-θ critical state model (Borges 2024, Eqs. 1-2), integrated implicitly.

Stresses are effective, in kPa, compression positive, in the order xx, yy, zz, xy. The yield
surface is g² + p(p − 2α) = 0 with g = q/M(θ), and flow is associated. In the plane
X = q·cos θ, Y = q·sin θ the function g is linear, so the deviatoric return is exact: to the
Mohr-Coulomb face, or to a corner. That leaves one bracketed unknown at each point.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.common.arrays import Floats
from engine.common.compiling import compiled

__all__ = ["SOFTENING", "SOFTENING_COLUMN", "SoilResponse", "respond"]

SOFTENING = ("none", "at_once", "lagged")
"""How α falls on the dry side. Lagged, it falls after the increment and not within it, which
keeps the tangent positive in granular soils that would otherwise soften almost at once."""
SOFTENING_COLUMN = 5
"""Where a row of constants holds its place in that list."""

_AT_ONCE, _LAGGED = SOFTENING.index("at_once"), SOFTENING.index("lagged")
_ROOT3 = math.sqrt(3)
_LEAST_PRESSURE = 1e-3
"""The lowest shifted mean stress from which a step starts, as a fraction of the shift."""


class SoilResponse(NamedTuple):
    """The state of every point after a strain increment."""

    stress: Floats
    size: Floats
    """α, the mean stress at the centre of the yield surface, shift included."""
    tangent: Floats
    """The consistent tangent for xx, yy and xy."""


def respond(
    constants: Floats, shift: float, stress: Floats, size: Floats, volume: Floats, strain: Floats
) -> SoilResponse:
    """Integrate a strain increment (xx, yy, zz, engineering xy) at each point.

    A row of `constants` comes from `Material.constants`. Specific volume and shear modulus keep
    their values from the start of the increment.
    """
    result = SoilResponse(stress.copy(), size.copy(), np.empty((len(size), 3, 3)))
    _update_all(constants, shift, volume, strain, *result)
    return result


@compiled
def _update_all(
    constants: Floats,
    shift: float,
    volume: Floats,
    strain: Floats,
    stress: Floats,
    size: Floats,
    tangent: Floats,
) -> None:
    for i in range(len(size)):
        lam, kappa, sin_phi = constants[i, 0], constants[i, 1], constants[i, 2]
        nu, modulus, softens = constants[i, 3], constants[i, 4], constants[i, SOFTENING_COLUMN]
        if modulus > 0:
            _elastic(modulus, nu, strain[i], stress[i], tangent[i])
            continue
        k, h = volume[i] / kappa, volume[i] / (lam - kappa)
        own_shift = shift + constants[i, 6]
        size[i] = _critical_state(
            k, h, softens, sin_phi, nu, own_shift, size[i], strain[i], stress[i], tangent[i]
        )


@compiled
def _elastic(modulus: float, nu: float, strain: Floats, stress: Floats, tangent: Floats) -> None:
    shear = modulus / (2 + 2 * nu)
    lame = 2 * shear * nu / (1 - 2 * nu)
    for j in range(3):
        stress[j] += lame * (strain[0] + strain[1] + strain[2]) + 2 * shear * strain[j]
    stress[3] += shear * strain[3]
    _isotropic(lame + 2 * shear / 3, shear, tangent)


@compiled
def _isotropic(bulk: float, shear: float, tangent: Floats) -> None:
    tangent[0, 0] = tangent[1, 1] = bulk + 4 * shear / 3
    tangent[0, 1] = tangent[1, 0] = bulk - 2 * shear / 3
    tangent[0, 2] = tangent[2, 0] = tangent[1, 2] = tangent[2, 1] = 0.0
    tangent[2, 2] = shear


class _Trial(NamedTuple):
    """The elastic predictor, with the constants of the return."""

    log_ratio: float
    """ln(p/α)."""
    size: float
    x: float
    y: float
    k: float
    """d ln p over elastic volume strain."""
    h: float
    """d ln α over plastic volume strain."""
    shear: float
    sin_phi: float


class _Return(NamedTuple):
    """A candidate for the end of the increment."""

    excess: float
    """ln((g² + p²)/2αp): zero on the yield surface."""
    p: float
    size: float
    multiplier: float
    g: float
    nx: float
    """The gradient of g in the X-Y plane, on the face or along the corner."""
    ny: float
    corner: bool


@compiled
def _critical_state(
    k: float,
    h: float,
    softens: float,
    sin_phi: float,
    nu: float,
    shift: float,
    size: float,
    strain: Floats,
    stress: Floats,
    tangent: Floats,
) -> float:
    """Update one point's stress and tangent in place, and return its α."""
    mean = (stress[0] + stress[1] + stress[2]) / 3
    p = max(mean + shift, _LEAST_PRESSURE * shift)
    shear = 1.5 * k * max(p, shift) * (1 - 2 * nu) / (1 + nu)
    squeeze = strain[0] + strain[1] + strain[2]
    szz = stress[2] - mean + 2 * shear * (strain[2] - squeeze / 3)
    half = (stress[0] - stress[1]) / 2 + shear * (strain[0] - strain[1])
    sxy = stress[3] + shear * strain[3]
    radius = math.sqrt(half * half + sxy * sxy)
    cos, sin = (half / radius, sxy / radius) if radius > 0 else (1.0, 0.0)
    rank = 0 if 1.5 * szz > radius else 2 if 1.5 * szz < -radius else 1
    x, y = _to_plane(radius, szz, rank)
    log_ratio = math.log(p / size) + min(max(k * squeeze, -200.0), 30.0)
    hardening = h if log_ratio > 0 or softens == _AT_ONCE else 0.0
    trial = _Trial(log_ratio, size, x, y, k, hardening, shear, sin_phi)
    end = _solve(trial)
    final = radius
    if end.multiplier > 0:
        final, szz = _from_plane(*_project(end, x, y, end.g), rank)
        _plastic_tangent(trial, end, rank, cos, sin, final / max(radius, 1e-30), tangent)
    else:
        _isotropic(k * end.p, shear, tangent)
    centre = end.p - shift - szz / 2
    stress[0], stress[1] = centre + final * cos, centre - final * cos
    stress[2], stress[3] = end.p - shift + szz, final * sin
    if softens == _LAGGED and log_ratio < 0:
        dilation = (math.log(end.p / size) - log_ratio) / k
        return max(size * math.exp(-h * dilation), end.p, shift / 2)
    return max(end.size, shift / 2)


@compiled
def _to_plane(radius: float, szz: float, rank: int) -> tuple[float, float]:
    """X and Y from Mohr's radius and the deviatoric zz stress, which is `rank` from the major."""
    if rank == 1:
        return _ROOT3 * radius, 1.5 * szz
    side = 1.0 - rank
    return _ROOT3 / 2 * (radius + 1.5 * side * szz), 1.5 * (side * radius - szz / 2)


@compiled
def _from_plane(x: float, y: float, rank: int) -> tuple[float, float]:
    """The inverse of `_to_plane`."""
    if rank == 1:
        return x / _ROOT3, y / 1.5
    side = 1.0 - rank
    return (x / _ROOT3 + side * y) / 2, side * x / _ROOT3 - y / 3


@compiled
def _project(end: _Return, x: float, y: float, g: float) -> tuple[float, float]:
    """Move a point of the X-Y plane along the flow direction until it has this g."""
    if end.corner:
        x = y = 0.0
    step = (g - end.nx * x - end.ny * y) / (end.nx * end.nx + end.ny * end.ny)
    return x + step * end.nx, y + step * end.ny


@compiled
def _candidate(trial: _Trial, advance: float) -> _Return:
    """The state once plastic volume strain has closed 1 − exp(−advance) of ln(p/α)."""
    left = math.exp(-advance)
    rate, gap = trial.k + trial.h, left * trial.log_ratio
    size = trial.size * math.exp(trial.h * (1 - left) * trial.log_ratio / rate)
    ratio = math.exp(gap)
    slope = (ratio - 1) / gap if abs(gap) > 1e-5 else 1 + gap / 2
    multiplier = (1 - left) / (2 * rate * size * left * slope)
    relax = 6 * trial.shear * multiplier
    nx, ny = 1 / (_ROOT3 * trial.sin_phi), 1 / 3
    g = (nx * trial.x + ny * trial.y) / (1 + relax * (nx * nx + ny * ny))
    corner = _ROOT3 * abs(trial.y - relax * g * ny) > trial.x - relax * g * nx
    if corner:
        ey = 0.5 if nx * trial.y > ny * trial.x else -0.5
        along = nx * _ROOT3 / 2 + ny * ey
        nx, ny = along * _ROOT3 / 2, along * ey
        g = (nx * trial.x + ny * trial.y) / (1 + relax * along * along)
    p = size * ratio
    excess = math.log((1 + (g / p) * (g / p)) / 2) + gap
    return _Return(excess, p, size, multiplier, g, nx, ny, corner)


@compiled
def _solve(trial: _Trial) -> _Return:
    """Return to the yield surface by the Anderson-Björck method; an elastic trial stands."""
    end = _candidate(trial, 0.0)
    if end.excess < 1e-9:
        return end
    old, f_old = 0.0, end.excess
    new = min(f_old, 1.0)
    end = _candidate(trial, new)
    while end.excess > 0 and new < 100:
        old, f_old, new = new, end.excess, 3 * new
        end = _candidate(trial, new)
    for _ in range(100):
        f_new = end.excess
        if abs(f_new) < 1e-11:
            break
        guess = new - f_new * (new - old) / (f_new - f_old)
        end = _candidate(trial, guess)
        if end.excess * f_new < 0:
            old, f_old = new, f_new
        else:
            f_old *= max(1 - end.excess / f_new, 0.25)
        new = guess
    return end


@compiled
def _plastic_tangent(
    trial: _Trial, end: _Return, rank: int, cos: float, sin: float, spin: float, tangent: Floats
) -> None:
    """Differentiate the flow rule and the yield condition for each strain in turn.

    `cos` and `sin` are of twice the principal angle; `spin` scales the stiffness to its rotation.
    """
    p, size, g, k, shear = end.p, end.size, end.g, trial.k, trial.shear
    stiff = 6 * shear * (end.nx * end.nx + end.ny * end.ny)
    damp = 1 / (1 + stiff * end.multiplier)
    a11, a12 = 1 + 2 * end.multiplier * (k * p + trial.h * size), 2 * (size - p)
    a21, a22 = p * (k * (p - size) + trial.h * size), g * g * stiff * damp
    determinant = a11 * a22 - a12 * a21
    for j in range(3):
        squeeze = 1.0 if j < 2 else 0.0
        d_half, d_sxy = shear * squeeze * (1 - 2 * j), shear * (1 - squeeze)
        dx, dy = _to_plane(cos * d_half + sin * d_sxy, -2 * shear * squeeze / 3, rank)
        dg = damp * (end.nx * dx + end.ny * dy)
        b1, b2 = 2 * end.multiplier * k * p * squeeze, g * dg + (p - size) * k * p * squeeze
        dp = k * p * (squeeze - (b1 * a22 - a12 * b2) / determinant)
        dg -= g * stiff * damp * (a11 * b2 - a21 * b1) / determinant
        d_radius, d_szz = _from_plane(*_project(end, dx, dy, dg), rank)
        turn = spin * (cos * d_sxy - sin * d_half)
        tangent[0, j] = dp - d_szz / 2 + d_radius * cos - turn * sin
        tangent[1, j] = dp - d_szz / 2 - d_radius * cos + turn * sin
        tangent[2, j] = d_radius * sin + turn * cos
