"""One slip surface that is not a circle, from its corners to its factor of safety."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.cutting import cut_rows
from engine.methods.stability.kernels.extras import add_extras
from engine.methods.stability.kernels.forces import add_forces
from engine.methods.stability.kernels.interslice import (
    MOST_REVERSED,
    full_equilibrium,
    reversed_share,
)
from engine.methods.stability.kernels.mass import ground_level
from engine.methods.stability.kernels.moments import vertical_load
from engine.methods.stability.kernels.records import (
    NOT_DRIVEN,
    OUTSIDE_LIMITS,
    SOLVED,
    TOUCH,
    UNSOLVED,
    WITHIN_CRACK,
    Model,
    Record,
    Records,
)
from engine.methods.stability.kernels.slicing import cut_polyline
from engine.methods.stability.kernels.trial import within_limits

__all__ = ["level_on", "solve_polyline"]

_SOUND_M = 0.2


@kernel
def level_on(a: Record, b: Record, x: float) -> float:
    """The elevation of the line through two corners."""
    level: float = a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x)
    return level


@kernel
def _measure(surface: Records, settings: Record, trial: Record, line: Records) -> float:
    """Set the entry, exit, bottom and depth. Returns how far the line gets below the parting."""
    entry, depth, crack = math.inf, 0.0, settings.crack_depth
    x, i, bottom, lowest = line[0].x, 0, line[0].y, line[0].y
    for k in range(trial.corners - 1):
        a, b = line[k], line[k + 1]
        slope, bottom = (b.y - a.y) / (b.x - a.x), min(bottom, b.y)
        if a.x < min(b.x, settings.parting_x):
            lowest = min(lowest, a.y + slope * (min(b.x, settings.parting_x) - a.x))
        while x < b.x - TOUCH:
            while surface[i + 1].x <= x + TOUCH and i < len(surface) - 2:
                i += 1
            stop = max(min(surface[i + 1].x, b.x), x + TOUCH)
            before = ground_level(surface[i], x) - a.y - slope * (x - a.x)
            after = before + (surface[i].slope - slope) * (stop - x)
            if entry == math.inf and max(before, after) > crack:
                entry = (
                    x + (stop - x) * (crack - before) / (after - before) if before < crack else x
                )
            x, depth = stop, max(depth, before, after)
    trial.entry, trial.exit, trial.depth, trial.bottom = entry, line[-1].x, depth, bottom
    below: float = settings.parting_y - lowest
    return below


@kernel
def _is_driven(slices: Records, trial: Record) -> bool:
    """Whether the horizontal forces drive the mass. Their sum becomes the trial's scale."""
    driving = gross = 0.0
    for i in range(trial.slices):
        piece = slices[i]
        force = (vertical_load(piece) - piece.lift) * piece.tan + piece.push
        driving, gross = driving + force, gross + abs(force)
    trial.scale = driving
    return driving > 1e-4 * gross


@kernel
def _first_guess(slices: Records, trial: Record) -> float:
    """F from horizontal forces alone, without mα."""
    resisting = least = 0.0
    for i in range(trial.slices):
        piece = slices[i]
        width, down = piece.right - piece.left, vertical_load(piece) - piece.lift
        strength = piece.cohesion * width + max(down - piece.pore * width, 0.0) * piece.tan_phi
        resisting += strength * (1 + 0.5 * piece.tan * piece.tan) + piece.passive_pull
        least = max(least, -piece.tan * piece.tan_phi)
    return max((1.5 if trial.last_row else 1.0) * resisting / float(trial.scale), 1.5 * least, 1e-3)


@kernel
def _unsoundness(slices: Records, settings: Record, trial: Record) -> float:
    """Positive if λ < 0, any mα with the forces between slices is below 0.2, or slices hang.

    A search that counts such roots finds false ones, far too low, on notched surfaces. While it
    searches it keeps a margin, since its result is then solved with more slices.
    """
    least, per_factor = math.inf, 1 / trial.factor
    for i in range(trial.slices):
        piece = slices[i]
        lean, tan = trial.ratio * piece.shape, piece.tan_phi * per_factor
        m_alpha = piece.cos + tan * piece.sin + lean * (piece.sin - tan * piece.cos)
        if m_alpha < 0.6:
            least = min(least, m_alpha / math.sqrt(1 + lean * lean))
    margin = 1.0 if settings.tabulated else 0.0
    hanging = 4 * (reversed_share(slices, trial) - (2 - margin) * MOST_REVERSED)
    unsound: float = max(
        4 * (_SOUND_M + 0.002 * margin - least), hanging, trial.ratio - 2 + 0.1 * margin
    )
    return unsound if settings.janbu else max(unsound, -float(trial.ratio))


@kernel
def solve_polyline(
    model: Model, trial: Record, line: Records, factor: float, ratio: float, ceiling: float
) -> None:
    """As `solve_circle`, for a line whose ends are on the ground.

    `factor` and `ratio` are the F and λ of a surface close by, or NaN if there is none.
    """
    settings = model.settings[0]
    trial.factor, trial.ratio, trial.corners = math.inf, 0.0, len(line)
    below = _measure(model.surface, settings, trial, line)
    if not trial.entry < trial.exit - 1e3 * TOUCH:
        trial.status = WITHIN_CRACK
        return
    if not within_limits(settings, trial, below):
        trial.status = OUTSIDE_LIMITS
        return
    trial.r = trial.exit - trial.entry + trial.depth
    trial.xc, trial.yc = 0.5 * (trial.entry + trial.exit), trial.bottom + trial.r
    trial.slices = cut_polyline(model, trial, line)
    add_extras(model, trial)
    add_forces(model, trial)
    if not _is_driven(model.slices, trial):
        trial.status = NOT_DRIVEN
        return
    cut_rows(model, trial)
    guess = _first_guess(model.slices, trial) if math.isnan(ratio) else factor
    trial.factor = full_equilibrium(model, trial, guess, ratio, ceiling)
    trial.unsound = _unsoundness(model.slices, settings, trial) if trial.factor <= ceiling else 0.0
    trial.status = SOLVED if trial.factor < math.inf else UNSOLVED
