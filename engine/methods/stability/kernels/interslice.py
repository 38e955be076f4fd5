"""The methods that balance forces and moments: Spencer and Morgenstern-Price.

The shear between slices is X = λ·f(x)·E, with f = 1 (Spencer) or a half sine. For given F and λ
the thrust E follows slice by slice from the upper end. Newton's method then finds the pair that
leaves no thrust at the lower end and no moment about the centre.
"""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.moments import vertical_load
from engine.methods.stability.kernels.records import MORGENSTERN_PRICE, Model, Record, Records
from engine.methods.stability.kernels.rows import mobilise_rows

__all__ = ["MOST_REVERSED", "full_equilibrium", "reversed_share"]

_STEEPEST = 2.0
"""The greatest |λ|: forces between slices steeper than 63° are not credible."""
_LEAST_M = 0.02
"""The least mα, taken with the forces between slices. At zero the thrust is unbounded."""
MOST_REVERSED = 0.02
"""The share of the base shear that may point the wrong way. A root beyond it has slices hanging
in tension with negative strength, and an F that is far too low."""
_STARTS = (0.6, 0.0, 1.2, -0.4)
"""First guesses of λ, as multiples of the slope of the chord."""


@kernel
def _stops_at_zero(model: Model, trial: Record) -> bool:
    """Whether forces alone are balanced, at λ = 0, where the moments would need λ < 0."""
    return bool(model.settings[0].janbu and trial.corners)


@kernel
def _march(model: Model, trial: Record, f: float, ratio: float) -> tuple[float, float, float]:
    """The size of the imbalance at (F, λ), and Newton's steps in F and λ. Sets the base forces."""
    e = e_f = e_r = 0.0  # E, with its derivatives by F and by λ.
    inverse, shape = 1 / f, 1.0
    m, m_f = mobilise_rows(model, trial, f) if trial.last_row else (0.0, 0.0)
    m, m_f, m_r = m + trial.passive * inverse - trial.driving, m_f - trial.passive * inverse**2, 0.0
    for i in range(trial.slices):
        piece = model.slices[i]
        sin, cos, tan = piece.sin, piece.cos, piece.tan_phi
        down, push = vertical_load(piece) - piece.lift, piece.push
        down_f = push_f = down_r = 0.0
        if piece.held:
            down -= piece.passive_lift * inverse + piece.row_lift
            push -= piece.passive_pull * inverse + piece.row_pull
            down_f = piece.passive_lift * inverse**2 - piece.row_lift_rate
            push_f = piece.passive_pull * inverse**2 - piece.row_pull_rate
        if piece.shape != shape:
            # Where the thrust turns, the shear that it sheds is a load on the slice.
            turn, shape = shape - piece.shape, piece.shape
            down, down_f = down + ratio * turn * e, down_f + ratio * turn * e_f
            down_r = turn * (e + ratio * e_r)
        p, q, lean = f * cos + tan * sin, f * sin - tan * cos, ratio * shape
        if p + lean * q < _LEAST_M * f:
            return math.inf, 0.0, 0.0
        water, per = piece.pore * piece.length, 1 / (p + lean * q)
        gain = (push * p + down * q - piece.cohesion * piece.length + water * tan) * per
        across, upright = push - gain, down - lean * gain
        mobilised, upright_r = upright * sin + across * cos, down_r - shape * gain
        gain_f, gain_r = (push_f * p + down_f * q + mobilised) * per, upright_r * q * per
        piece.normal, piece.strength = upright * cos - across * sin - water, f * mobilised
        lift, arm = piece.arm_lift, lean * piece.arm_lift + piece.arm_push
        m += upright * lift + across * piece.arm_push
        m_f += down_f * lift + push_f * piece.arm_push - gain_f * arm
        m_r += upright_r * lift - gain_r * arm
        e, e_f, e_r = e + gain, e_f + gain_f, e_r + gain_r
    size = math.sqrt(e * e + m * m) / trial.scale
    determinant = e_f * m_r - e_r * m_f
    if determinant == 0:
        return size, 0.0, 0.0
    if ratio <= 0 and _stops_at_zero(model, trial) and (m_f * e - e_f * m) / determinant < 0:
        return abs(e) / trial.scale, -e / e_f, 0.0
    return size, (e_r * m - m_r * e) / determinant, (m_f * e - e_f * m) / determinant


@kernel
def _newton(
    model: Model, trial: Record, factor: float, ratio: float, near: bool, ceiling: float
) -> float:
    """A search for polylines takes the last step on trust, which leaves the base forces off.

    It also stops once a step, less a generous allowance for its error, ends above the `ceiling`.
    """
    hurried = model.settings[0].tabulated != 0 and trial.corners != 0
    size, by_factor, by_ratio, reach, step = math.inf, 0.0, 0.0, 1.0, 0.0
    for _ in range(12 if hurried and near else 26):
        next_factor, next_ratio = factor + step * by_factor, ratio + step * by_ratio
        next_ratio = max(next_ratio, 0.0) if _stops_at_zero(model, trial) else next_ratio
        found = _march(model, trial, next_factor, next_ratio)
        # Between forces alone and forces with moments, the imbalances cannot be compared.
        better = found[0] < (math.inf if by_ratio == 0 and found[2] else size)
        if better and abs(next_ratio) <= _STEEPEST:
            factor, ratio, reach = next_factor, next_ratio, min(2 * reach, 1.0)
            size, by_factor, by_ratio = found
        else:
            reach *= 0.3
        if size < 1e-7:
            trial.ratio = ratio
            return factor
        close = size < 1e-3 and abs(by_factor) < 1e-3 * factor and abs(by_ratio) < 2e-3
        least = factor + by_factor - 0.5 * abs(by_factor) - 2 * factor * by_ratio * by_ratio
        beaten = size < math.inf and least > ceiling and ratio + by_ratio >= 0
        if hurried and (close or beaten):
            trial.ratio = ratio + by_ratio
            return factor + by_factor
        if not size < math.inf or reach < 0.02:
            break
        step = reach / max(1.0, abs(by_factor) / (0.5 * factor), abs(by_ratio) / 0.4)
    return math.inf


@kernel
def reversed_share(slices: Records, trial: Record) -> float:
    """How much of the base shear points the wrong way, apart from under the rows."""
    total = backwards = 0.0
    for i in range(trial.slices):
        piece = slices[i]
        total += piece.strength
        if not (piece.held and piece.row_lift):
            backwards -= min(piece.strength, 0.0)
    return backwards / max(abs(total), 1e-30)


@kernel
def full_equilibrium(
    model: Model, trial: Record, guess: float, ratio: float, ceiling: float
) -> float:
    """F from a guess of it; infinity if no admissible λ is found.

    `ratio` is the λ of a surface close by, from which alone to start; or NaN if there is none.
    """
    slices, settings, span = model.slices, model.settings[0], trial.exit - trial.entry
    for i in range(trial.slices if settings.method == MORGENSTERN_PRICE else 0):
        slices[i].shape = math.sin(math.pi * (slices[i].right - trial.entry) / span)
    slope = min(max((slices[0].base - slices[trial.slices - 1].base) / span, 0.1), 1.0)
    near = not math.isnan(ratio)
    for start in _STARTS:
        factor = _newton(model, trial, guess, ratio if near else start * slope, near, ceiling)
        if factor < math.inf and (trial.corners or reversed_share(slices, trial) <= MOST_REVERSED):
            return factor
        if near:
            break
    return math.inf
