"""The methods that balance moments alone: Fellenius and Bishop."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.cutting import in_bay
from engine.methods.stability.kernels.records import FELLENIUS, Model, Record, Records
from engine.methods.stability.kernels.rows import row_forces

__all__ = ["bishop", "bishop_forces", "bishop_with_rows", "fellenius", "vertical_load"]


@kernel
def vertical_load(piece: Record) -> float:
    """Weight and surcharge, less what piles carry, in kN/m."""
    load: float = piece.weight + piece.load - piece.support
    return load


@kernel
def fellenius(slices: Records, trial: Record, seismic: float) -> float:
    """F with N′ = W·cos α − kh·W·sin α − u·l. No slice has a negative strength."""
    total = trial.passive
    for i in range(trial.slices):
        piece = slices[i]
        piece.normal = vertical_load(piece) * piece.cos - seismic * piece.weight * piece.sin
        piece.normal -= piece.pore * piece.length + piece.pond_push * piece.sin
        piece.strength = max(piece.cohesion * piece.length + piece.normal * piece.tan_phi, 0.0)
        total += piece.strength
    factor: float = total / trial.driving
    return factor


@kernel
def _numerator(piece: Record) -> float:
    """c·b + (W − u·b)·tan φ."""
    width = piece.right - piece.left
    effective = vertical_load(piece) - piece.pore * width
    strength: float = max(piece.cohesion * width + effective * piece.tan_phi, 0.0)
    return strength - float(piece.lift * piece.tan_phi)


@kernel
def _numerators(slices: Records, trial: Record) -> tuple[float, float]:
    """Keep each slice's in its `strength`. Returns the F at which an mα vanishes, and their sum."""
    least, guess = 0.0, trial.passive
    for i in range(trial.slices):
        piece = slices[i]
        piece.strength = _numerator(piece)
        guess += piece.strength
        if -piece.sin * piece.tan_phi > least * piece.cos:
            least = -piece.sin * piece.tan_phi / piece.cos
    return least, guess


@kernel
def bishop(slices: Records, trial: Record) -> float:
    """F = Σ[(c·b + (W − u·b)·tan φ) / mα] / Σ W·sin α, or infinity if there is no root.

    The reciprocal of the mobilised resistance is nearly linear in F, so Newton's method on it
    takes two or three steps. F stays above the value at which any mα vanishes.
    """
    least, guess = _numerators(slices, trial)
    factor: float = max(1.1 * guess / trial.driving, 1.2 * least, 1e-9)
    for _ in range(60):
        inverse = 1 / factor
        mobilised, rate = trial.passive * inverse, trial.passive * inverse * inverse
        for i in range(trial.slices):
            piece = slices[i]
            per_m = 1 / (factor * piece.cos + piece.sin * piece.tan_phi)
            lifted = piece.passive_lift * piece.tan_phi * inverse
            term = (piece.strength - lifted) * per_m
            mobilised += term
            rate += (term * piece.cos - lifted * inverse) * per_m
        if not (rate > 0 and mobilised > 0):
            break
        change = mobilised * (mobilised / trial.driving - 1) / rate
        if abs(change) < 1e-4 * (factor - least):
            return factor + float(change)
        factor = max(factor + change, least + 0.1 * (factor - least))
    return math.inf


@kernel
def _mobilised(model: Model, trial: Record, factor: float, ordinary: float) -> float:
    """The resisting moment over the radius, with every strength divided by a factor.

    `ordinary` is the resistance of soil and sheets by Fellenius, or negative for Bishop.
    Each slice's `normal` is left as the resistance that it loses to a unit of lift.
    """
    slices, inverse = model.slices, 1 / factor
    total = (trial.passive if ordinary < 0 else ordinary) * inverse
    for i in range(trial.slices if ordinary < 0 else 0):
        piece = slices[i]
        lifted = piece.passive_lift * piece.tan_phi * inverse
        per_m = 1 / (factor * piece.cos + piece.sin * piece.tan_phi)
        total, piece.normal = total + (piece.strength - lifted) * per_m, piece.tan_phi * per_m
    trial.columns = 0.0
    for i in range(trial.first_row, trial.last_row):
        row = model.rows[i]
        if row.slice >= 0:
            row.axial, row.shear = row_forces(model, row, factor)
            count = row.per_metre * row.part
            trial.columns += count * (row.axial * row.arm_lift + row.shear * row.arm_pull)
            lifted = row.per_bay * row.axial * inverse
            for at in range(row.slice, row.last + 1 if ordinary < 0 else 0):
                if slices[at].normal:
                    total -= lifted * in_bay(model.settings[0], slices[at], row) * slices[at].normal
    mobilised: float = total + trial.columns * inverse
    return mobilised


@kernel
def bishop_with_rows(model: Model, trial: Record, ceiling: float) -> float:
    """F by Bishop or Fellenius where rows are cut, whose forces depend on it.

    The mobilised moment is piecewise nearly linear in 1/F and vanishes with it, so secants in
    1/F converge fast. A bracket keeps them safe at the kinks where a row crushes. They start from
    a finite `ceiling`, so that one sum tells an F above it, which is then only estimated.
    """
    least, ordinary = 0.0, -1.0
    settings = model.settings[0]
    if settings.method == FELLENIUS:
        guess = ordinary = fellenius(model.slices, trial, settings.seismic) * trial.driving
    else:
        least, guess = _numerators(model.slices, trial)
    low, high = 0.0, 1 / max(least, 1e-6)
    before, short_before = 0.0, -1.0
    capped = 1.3 * least < ceiling < math.inf
    inverse = 1 / (ceiling if capped else max(1.6 * guess / trial.driving, 1.3 * least, 0.1))
    for turn in range(80):
        short = _mobilised(model, trial, 1 / inverse, ordinary) / trial.driving - 1
        if capped and turn == 0 and short > 0:
            return ceiling * (1 + float(short))
        if abs(short) < 1e-7:
            return 1 / inverse
        low, high = (inverse, high) if short < 0 else (low, inverse)
        if high - low < 1e-12 * high:
            return 1 / inverse if abs(short) < 1e-3 else math.inf
        secant = inverse - short * (inverse - before) / (short - short_before)
        close = abs(short) < 1e-4 or (abs(short) < 1e-3 and abs(short * short_before) < 5e-5)
        if settings.tabulated and close and abs(secant - inverse) < 5e-3 * inverse:
            return 1 / float(secant)
        before, short_before = inverse, short
        trusted = low < secant < min(high, 8 * before) and (turn < 8 or turn % 2 == 0)
        inverse = secant if trusted else min(0.5 * (low + high), 8 * before)
    return math.inf


@kernel
def bishop_forces(slices: Records, trial: Record) -> None:
    """Set each slice's effective normal force and strength at the trial's F."""
    for i in range(trial.slices):
        piece = slices[i]
        lifted = piece.passive_lift / trial.factor
        m_alpha = piece.cos + piece.sin * piece.tan_phi / trial.factor
        piece.strength = (_numerator(piece) - lifted * piece.tan_phi) / m_alpha
        down = vertical_load(piece) - piece.lift - lifted
        piece.normal = (down - piece.strength * piece.sin / trial.factor) / piece.cos
        piece.normal -= piece.pore * piece.length
