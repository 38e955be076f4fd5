"""Forces that act at a point: reinforcement, water on vertical faces and line loads."""

import math

from engine.methods.stability.kernels.compiler import kernel
from engine.methods.stability.kernels.mass import arc_level
from engine.methods.stability.kernels.records import TOUCH, Model, Record, Records

__all__ = ["add_forces", "base_level"]


@kernel
def _slice_at(slices: Records, count: int, x: float) -> int:
    """A point on a boundary belongs to the upper slice."""
    i = 0
    while i < count - 1 and slices[i].right < x - 10 * TOUCH:
        i += 1
    return i


@kernel
def base_level(trial: Record, piece: Record, x: float) -> float:
    """The elevation of the slip surface at an x within a slice."""
    if not trial.corners:
        return arc_level(trial, x)
    level: float = piece.base - (x - 0.5 * (piece.left + piece.right)) * piece.tan
    return level


@kernel
def _descends_through(slices: Records, trial: Record, level: float) -> tuple[float, int]:
    """The x and the slice at which the slip surface first passes down through an elevation."""
    if not trial.corners:
        arm = trial.yc - level
        if not 0 <= arm < trial.r:
            return math.inf, 0
        cut = trial.xc - math.sqrt(trial.r * trial.r - arm * arm)
        return cut, _slice_at(slices, trial.slices, cut)
    for i in range(trial.slices):
        piece = slices[i]
        fall = piece.sin * piece.length
        above = piece.base + 0.5 * fall - level
        if above > -TOUCH and above - fall < -TOUCH:
            return piece.left + max(above, 0.0) / fall * (piece.right - piece.left), i
    return math.inf, 0


@kernel
def _bond_behind(bonds: Records, sheet: Record, x: float, i: int) -> tuple[float, int]:
    """The pull-out resistance from the sheet's left end to an x, in kN/m, and the point before x.

    The points before the i-th are known to lie behind.
    """
    while i < sheet.last - 1 and bonds[i + 1].x < x:
        i += 1
    a = bonds[i]
    run = min(x, bonds[i + 1].x) - a.x
    return a.total + run * (a.bond + 0.5 * run * a.slope), i


@kernel
def _pull(piece: Record, sheet: Record, pull: float, lift: float) -> None:
    if sheet.active:
        piece.push -= pull
        piece.active_pull += pull
        piece.lift += lift
    else:
        piece.passive_pull += pull
        piece.passive_lift += lift
        piece.held = 1
        piece.row_pull = piece.row_lift = piece.row_pull_rate = piece.row_lift_rate = 0.0


@kernel
def _add_sheet(model: Model, sheet: Record, trial: Record) -> None:
    """T = min(strength, pull-out), of which T·cos(cr·θ) resists (Borges 2024, Eqs 3 and 4)."""
    sheet.force = sheet.share = 0.0
    sheet.cut = sheet.behind = sheet.ahead = math.inf
    cut, index = _descends_through(model.slices, trial, sheet.level)
    if not max(sheet.left, trial.entry - TOUCH) <= cut <= min(sheet.right, trial.exit):
        return
    point = sheet.first
    if sheet.last > sheet.first:
        sheet.behind, point = _bond_behind(model.bonds, sheet, cut, point)
        sheet.ahead = max(model.bonds[sheet.last].total - sheet.behind, 0.0)
    sheet.cut, sheet.force = cut, min(sheet.strength, sheet.behind, sheet.ahead)
    piece, arm, pull, lift = model.slices[index], trial.yc - sheet.level, sheet.force, 0.0
    if sheet.direction != 1:
        turn = (1 - sheet.direction) * math.acos(piece.cos if trial.corners else arm / trial.r)
        pull, lift = sheet.force * math.cos(turn), sheet.force * math.sin(turn)
    sheet.share = (pull * arm + lift * (trial.xc - cut)) / trial.r
    if sheet.active:
        trial.driving -= sheet.share
    else:
        trial.passive += sheet.share
    spread, given = sheet.spread and trial.corners and 0 < sheet.ahead < math.inf, 0.0
    per_bond = 1 / sheet.ahead
    for i in range(index, trial.slices):
        share = 1.0
        if spread and i < trial.slices - 1 and model.slices[i].right < sheet.right:
            bond, point = _bond_behind(model.bonds, sheet, model.slices[i].right, point)
            share = (bond - sheet.behind) * per_bond
        _pull(model.slices[i], sheet, (share - given) * pull, lift if i == index else 0.0)
        given = share
        if share >= 1:
            break


@kernel
def _add_push(piece: Record, trial: Record, force: float, y: float) -> None:
    piece.push += force
    piece.driving += force * (trial.yc - y) / trial.r


@kernel
def _thrust(settings: Record, water: float, foot: float, top: float) -> tuple[float, float]:
    """The force of standing water on a vertical face, and the elevation at which it acts."""
    deepest, least = water - foot, max(water - top, 0.0)
    if deepest <= least:
        return 0.0, foot
    force = 0.5 * settings.water_unit_weight * (deepest * deepest - least * least)
    return force, foot + (deepest - least) * (deepest + 2 * least) / (3 * (deepest + least))


@kernel
def _water_level(strips: Records, x: float) -> float:
    i = 0
    while i < len(strips) - 1 and strips[i].right < x:
        i += 1
    level: float = strips[i].water + strips[i].water_slope * (x - strips[i].left)
    return level


@kernel
def _add_flooded_faces(model: Model, trial: Record) -> None:
    for i in range(len(model.surface) - 1):
        a, b = model.surface[i], model.surface[i + 1]
        falls = 1.0 if b.y < a.y else -1.0
        if a.x == b.x and trial.entry + falls * TOUCH < a.x < trial.exit + falls * TOUCH:
            piece = model.slices[_slice_at(model.slices, trial.slices, a.x)]
            foot = max(min(a.y, b.y), base_level(trial, piece, a.x))
            water = _water_level(model.strips, a.x + 10 * falls * TOUCH)
            force, level = _thrust(model.settings[0], water, foot, max(a.y, b.y))
            _add_push(piece, trial, -falls * force, level)


@kernel
def add_forces(model: Model, trial: Record) -> float:
    """Sum the trial's driving and passive moments over its radius; return their gross size."""
    slices, settings = model.slices, model.settings[0]
    trial.crack_thrust = 0.0
    if settings.crack_depth:
        foot = base_level(trial, slices[0], trial.entry)
        water, top = foot + settings.crack_water, foot + settings.crack_depth
        pond = _water_level(model.strips, trial.entry)
        water = pond if settings.ponded and pond > top else water
        trial.crack_thrust, level = _thrust(settings, water, foot, top)
        _add_push(slices[0], trial, trial.crack_thrust, level)
    if settings.ponded:
        _add_flooded_faces(model, trial)
    for i in range(len(model.pushes)):
        push = model.pushes[i]
        if trial.entry <= push.x <= trial.exit:
            piece = slices[_slice_at(slices, trial.slices, push.x)]
            if push.y >= base_level(trial, piece, push.x) - TOUCH:
                _add_push(piece, trial, push.force, push.y)
    driving = gross = 0.0
    for i in range(trial.slices):
        driving += slices[i].driving
        gross += abs(slices[i].driving)
    trial.driving, trial.passive = driving, 0.0
    for i in range(len(model.sheets)):
        _add_sheet(model, model.sheets[i], trial)
    return gross
