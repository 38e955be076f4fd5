"""One step's equilibrium, by Newton's method.

The water is in balance from the start, and stays so along every Newton step, since it is linear.
What is left is the least of a convex energy, so a line search always finds the one answer.
"""

import math

from engine.common.arrays import Floats
from engine.methods.settlement.kernels.ends import SLIPPING, on_head, on_toe
from engine.methods.settlement.kernels.records import Record, Records, kernel
from engine.methods.settlement.kernels.soil import soil_state

__all__ = ["balance", "drain", "excess"]

_ITERATIONS = 300
_PATIENCE, _ROUNDING = 50, 100
"""In soil whose pores have all but closed, rounding leaves up to so many tolerances unbalanced."""
_HARDENING = 1e-7
"""A yielded column keeps this share of its stiffness, so that its strain has one answer."""


@kernel
def excess(part: Record, below: Record) -> float:
    """By how much the soil's strain exceeds the column's."""
    return float((part.slip - below.slip) / part.thickness) if part.column else 0.0


@kernel
def _solve(bands: Floats, size: int) -> None:
    """LDLᵀ of five diagonals. Each row holds the diagonal, the two beside it and the right side."""
    pivot, beside, side = bands[0, 0], bands[0, 1], bands[0, 3]
    next_pivot, next_side = bands[1, 0], bands[1, 3]
    for i in range(size):
        inverse, outer = 1 / pivot, bands[i, 2]
        near, far = beside * inverse, outer * inverse
        bands[i, 1], bands[i, 2], bands[i, 3] = near, far, side * inverse
        pivot, next_pivot = next_pivot - near * beside, bands[i + 2, 0] - far * outer
        side, next_side = next_side - near * side, bands[i + 2, 3] - far * side
        beside = bands[i + 1, 1] - near * outer
    below = further = 0.0
    for i in range(size - 1, -1, -1):
        below, further = bands[i, 3] - (bands[i, 1] * below + bands[i, 2] * further), below
        bands[i, 3] = below


@kernel
def _flow(cell: Record, part: Record, below: Record) -> tuple[float, float]:
    """A slice's own entry in the matrix of flow, and that with the slice below."""
    own = (part.face + below.face + part.sink * part.thickness) / cell.rate
    return own * (1 + 1e-14), 0.0 if below.drained else below.face / cell.rate


@kernel
def drain(cell: Record, parts: Records, bands: Floats) -> None:
    """Set the pressures that drive out as much water as the present strains ask."""
    count = len(parts) - 1
    for i in range(count):
        part, below = parts[i], parts[i + 1]
        own, shared = _flow(cell, part, below)
        lost = part.thickness * (part.strain + part.soil * excess(part, below) - part.target)
        own, shared, lost = (1.0, 0.0, 0.0) if part.drained else (own, shared, lost)
        bands[i, 0], bands[i, 1], bands[i, 2], bands[i, 3] = own, -shared, 0.0, lost
    _solve(bands, count)
    for i in range(count):
        parts[i].pressure = bands[i, 3]


@kernel
def _drag(part: Record, before: float, slip: float) -> tuple[float, float]:
    """On half a slice after a further slip, and its rise with that."""
    elastic = before + part.spring * slip
    if abs(elastic) < part.limit:
        return elastic, part.spring
    secant = part.spring * part.limit / max(abs(elastic), 1e-300)
    return math.copysign(part.limit, elastic), SLIPPING * secant


@kernel
def _evaluate(cell: Record, parts: Records, layers: Records) -> tuple[float, float]:
    """The worst force that is left over, and the work that all do along Newton's step."""
    beside, worst, work = int(cell.beside), 0.0, 0.0
    if beside:
        cell.head, parts[0].shear = on_head(cell, parts[0].slip)
        parts[0].unbalanced = cell.head
    for i in range(len(parts) - 1):
        part, below = parts[i], parts[i + 1]
        soil_state(part, part.strain + excess(part, below))
        part.misfit = part.soil * part.stress + part.pressure - part.load
        if i < beside:
            stress, modulus = cell.modulus * (part.strain - part.shortening), cell.modulus
            if stress > cell.strength:
                stress = cell.strength + _HARDENING * (stress - cell.strength)
                modulus *= _HARDENING
            part.column_stress, part.column_modulus = stress, modulus
            part.misfit += part.column * stress
            part.carried = part.load - part.soil * (part.stress + part.pressure)
            part.upper, shear = _drag(part, part.upper1, part.slip - part.slip1)
            part.lower, below.shear = _drag(part, part.lower1, below.slip - below.slip1)
            part.shear += shear
            part.unbalanced += part.upper - part.carried
            below.unbalanced = part.lower + part.carried
            worst, work = max(worst, abs(part.unbalanced)), work + part.unbalanced * part.d_slip
        worst = max(worst, abs(part.misfit))
        work += part.thickness * part.misfit * part.d_strain
    if len(layers):
        toe = parts[beside]
        force, stiffness = on_toe(cell, layers, toe.slip)
        toe.unbalanced -= force
        toe.shear += stiffness
        worst, work = max(worst, abs(toe.unbalanced)), work + toe.unbalanced * toe.d_slip
    return worst, work


@kernel
def _newton(cell: Record, parts: Records, free: int, bands: Floats) -> tuple[float, float, float]:
    """Find the step, with the slips of so many nodes free. Slips and pressures take turns.

    Gives the work along it, the share of it to try first, and its greatest strain.
    """
    count = len(parts) - 1
    for i in range(count + 1):
        node, row = parts[i], 2 * i
        bands[row, 0], bands[row, 3] = (node.shear, -node.unbalanced) if i < free else (1.0, 0.0)
        bands[row, 1] = bands[row, 2] = bands[row + 1, 1] = 0.0
    for i in range(count):
        part, row = parts[i], 2 * i
        soil, column = part.soil * part.modulus, part.column * part.column_modulus
        give = 1 / (soil + column)
        own, shared = _flow(cell, part, parts[i + 1])
        stored = part.thickness * give
        bands[row + 1, 0] = -stored - own
        bands[row + 1, 2] = 0.0 if part.drained else shared
        bands[row + 1, 3] = 0.0 if part.drained else stored * part.misfit
        if part.column:
            series = soil * column * give / part.thickness * (1 + 1e-14)
            coupling = 0.0 if part.drained else part.soil - soil * give
            bands[row, 0] += series
            bands[row, 1] = coupling
            bands[row, 3] += soil * give * part.misfit
            if i + 1 < free:
                bands[row + 2, 0] += series
                bands[row, 2], bands[row + 1, 1] = -series / (1 + 1e-14), -coupling
                bands[row + 2, 3] -= soil * give * part.misfit
    _solve(bands, 2 * count + 1)
    work, rise, most = 0.0, 0.0, 0.0
    for i in range(count + 1):
        parts[i].d_slip = bands[2 * i, 3]
        work += parts[i].unbalanced * parts[i].d_slip
    for i in range(count):
        part = parts[i]
        more = (part.d_slip - parts[i + 1].d_slip) / part.thickness if part.column else 0.0
        soil = part.soil * part.modulus
        part.d_pressure = bands[2 * i + 1, 3]
        part.d_strain = -(part.misfit + part.d_pressure + soil * more)
        part.d_strain /= soil + part.column * part.column_modulus
        work += part.thickness * part.misfit * part.d_strain
        rise = max(rise, part.indices * (part.d_strain + more) / part.stiffness)
        most = max(most, abs(part.d_strain), abs(more))
    # Stress rises exponentially with strain, so the tangent of a large step overshoots.
    return work, math.log1p(rise) / rise if rise > 1 else 1.0, most


@kernel
def balance(cell: Record, parts: Records, layers: Records, bands: Floats) -> bool:
    """Bring every slice and node to equilibrium. False if that fails."""
    free = int(cell.beside) + (1 if len(layers) else 0)
    worst = _evaluate(cell, parts, layers)[0]
    for iteration in range(_ITERATIONS):
        if worst <= cell.tolerance * (1 if iteration < _PATIENCE else _ROUNDING):
            return True
        first, size, most = _newton(cell, parts, free, bands)
        if not most > 1e-13:
            return bool(most <= 1e-13)
        low, low_work, high, high_work, done = 0.0, first, size, math.inf, 0.0
        for attempt in range(60):
            for part in parts:
                part.strain += (size - done) * part.d_strain
                part.slip += (size - done) * part.d_slip
                part.pressure += (size - done) * part.d_pressure
            done = size
            worst, work = _evaluate(cell, parts, layers)
            near = abs(work) <= -0.2 * first or (work < 0 and not attempt)
            if near or first >= 0 or worst <= cell.tolerance:
                break
            if work < 0:
                low, low_work = size, work
            else:
                high, high_work = size, work
            size = low + (high - low) * low_work / (low_work - high_work)
            if attempt % 2 or size < low + (high - low) / 100:
                size = math.sqrt(low * high) if low else high / 10
    return False
