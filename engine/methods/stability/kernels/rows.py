"""Rows of columns on a slip surface: each carries load past it, and resists it in bending."""

import math

from engine.methods.stability.kernels.bending import FREE, lateral_resistance, plastic_moment
from engine.methods.stability.kernels.compiler import kernel, subroutine
from engine.methods.stability.kernels.cutting import between, in_bay
from engine.methods.stability.kernels.records import Model, Record, Records

__all__ = ["mobilise_rows", "row_forces", "tabulate"]


@kernel
def _moment(settings: Record, axial: float) -> float:
    """A cage takes nothing from what the section has without it."""
    plain = plastic_moment(axial, settings.crushing, settings.width, settings.square != 0)
    return max(float(settings.moment), plain)


@subroutine
def _free_or_held(
    levels: Records, settings: Record, cut: float, moment: float, held: bool, most: float
) -> float:
    """A held head can take the most that a cut just beneath it could ever give."""
    ends = FREE
    if held:
        ends = (settings.shear, 0.0, 0.0, 0.0)
        grip = lateral_resistance(levels, 0.0, moment, settings.shear, ends, math.inf)[0]
        ends = (grip, 0.0, 0.0, 0.0)
    return lateral_resistance(levels, cut, moment, settings.shear, ends, most)[0]


@kernel
def tabulate(levels: Records, settings: Records, table: Records) -> None:
    """Fill in the shear by the depth of the cut, and by w = √(2·n).

    n is the axial force's distance from nothing or from crushing, as a share of the latter. The
    shear is nearly linear in w. A search reads this table, and only its result is solved exactly.
    """
    depths, forces = table.shape
    for j in range(forces - 1, -1, -1):
        moment = _moment(settings[0], 0.5 * settings[0].crushing * (j / (forces - 1)) ** 2)
        for i in range(depths):
            cut, entry = levels[-1].depth * i / (depths - 1), table[i, j]
            most = table[i, j + 1].free if j < forces - 1 else math.inf
            entry.held = entry.free = _free_or_held(levels, settings[0], cut, moment, False, most)
            matters = i == 0 or table[i - 1, j].held > 1.0001 * table[i - 1, j].free
            if settings[0].head_friction and matters:
                entry.held = _free_or_held(levels, settings[0], cut, moment, True, math.inf)


@kernel
def _looked_up(model: Model, row: Record, axial: float) -> tuple[float, float, float]:
    """The shear with the head free and held, and the force that holding it takes."""
    table, share = model.resistances, axial / model.settings[0].crushing
    i, down = between(row.cut / model.levels[-1].depth, table.shape[0])
    j, up = between(math.sqrt(max(2 * min(share, 1 - share), 0.0)), table.shape[1])
    a, b, c, d = table[i, j], table[i, j + 1], table[i + 1, j], table[i + 1, j + 1]
    wa, wb, wc, wd = (1 - down) * (1 - up), (1 - down) * up, down * (1 - up), down * up
    free = wa * a.free + wb * b.free + wc * c.free + wd * d.free
    if not row.grip:
        return free, free, 0.0
    held = wa * a.held + wb * b.held + wc * c.held + wd * d.held
    return free, held, (1 - up) * table[0, j].held + up * table[0, j + 1].held


@subroutine
def _solved(
    levels: Records, settings: Record, row: Record, axial: float
) -> tuple[float, float, float]:
    """As `_looked_up`, but exactly."""
    moment = _moment(settings, axial)
    free = _free_or_held(levels, settings, row.cut, moment, False, math.inf)
    if not row.grip:
        return free, free, 0.0
    held = _free_or_held(levels, settings, row.cut, moment, True, math.inf)
    return free, held, _free_or_held(levels, settings, 0.0, moment, True, math.inf)


@kernel
def row_forces(model: Model, row: Record, factor: float) -> tuple[float, float]:
    """The axial force N and the shear T of one column, of which the mass receives 1/F.

    Load that a head takes off frictional ground takes friction with it. The head grips the fill
    with that friction instead. T is concave in the grip, so a straight line from the free head to
    the held one is on the safe side.
    """
    settings = model.settings[0]
    axial = min(row.dead_load if settings.brittle else factor * row.load, row.limit)
    if axial != row.at_axial:
        if settings.tabulated:
            row.free, row.held, row.needed = _looked_up(model, row, axial)
        else:
            row.free, row.held, row.needed = _solved(model.levels, settings, row, axial)
        row.at_axial = axial
    free, held, needed = row.free, row.held, row.needed
    if settings.brittle:
        return 0.0, free
    if held > free and needed > 0:
        free += (held - free) * min(row.grip * axial / (factor * needed), 1.0)
    return axial, free


@kernel
def mobilise_rows(model: Model, trial: Record, factor: float) -> tuple[float, float]:
    """Put the rows' forces on their slices. Returns their moment over r, and its rate with F."""
    moment = rate = 0.0
    further, cleared = 1.0001 * factor, -1
    per_factor, per_further, per_change = 1 / factor, 1 / further, 1 / (further - factor)
    for i in range(trial.first_row, trial.last_row):
        row = model.rows[i]
        if row.slice < 0:
            continue
        axial, shear = row_forces(model, row, factor)
        row.axial, row.shear = axial, shear
        if axial < row.limit or row.grip:
            axial, shear = row_forces(model, row, further)
        lift, pull = row.axial * per_factor, row.shear * per_factor
        lift_rate = (axial * per_further - lift) * per_change
        pull_rate = (shear * per_further - pull) * per_change
        for at in range(row.slice, row.last + 1):
            piece = model.slices[at]
            if at > cleared:
                piece.held, cleared = 1, at
                piece.row_pull = piece.row_lift = piece.row_pull_rate = piece.row_lift_rate = 0.0
            count = row.per_bay * in_bay(model.settings[0], piece, row)
            piece.row_lift += count * lift
            piece.row_pull += count * pull
            piece.row_lift_rate += count * lift_rate
            piece.row_pull_rate += count * pull_rate
        moment += row.per_metre * row.part * (lift * row.arm_lift + pull * row.arm_pull)
        rate += row.per_metre * row.part * (lift_rate * row.arm_lift + pull_rate * row.arm_pull)
    trial.columns = moment * factor
    return moment, rate
