"""Step by step through a programme, by BDF2 on the strain, with backward Euler at each restart."""

import math

import numpy as np
from numpy.typing import NDArray

from engine.common.arrays import Floats
from engine.methods.settlement.kernels.balance import balance, drain, excess
from engine.methods.settlement.kernels.ends import sag_of, toe_reach
from engine.methods.settlement.kernels.records import Record, Records, kernel

__all__ = ["march"]

_AGREED = 10
"""Tolerances of force, within which the buoyancy must be that of the settlement."""


@kernel
def _prepare(cell: Record, parts: Records, days: float, ratio: float) -> None:
    """Extrapolate the state, and take the step's flows and resistances from it.

    `ratio` is this step's length over the last one's, or 0 at a restart.
    """
    cell.rate = (1 + 2 * ratio) / (1 + ratio) / days
    above, log_days = 0.0, math.log(days)
    for part in parts:
        part.strain += ratio * (part.strain1 - part.strain2)
        part.slip += ratio * (part.slip1 - part.slip2)
        part.target = part.mean1 + ratio**2 / (1 + 2 * ratio) * (part.mean1 - part.mean2)
        part.limit = max(part.least, part.gain * (part.initial + part.stress))
        if part.creep:
            part.clock = (part.line1 - part.kept1) / part.creep + log_days
        slower = 1.0
        if part.clogging:
            squeezed = part.soil1 + ratio * (part.soil1 - part.soil2)
            slower = math.exp(min(max(part.clogging * squeezed, -50.0), 50.0))
        part.sink = 1 / (part.ring * slower + part.well)
        part.sink += 1 / (part.other_ring * slower + part.other_well)
        half = part.thickness * slower / (2 * part.conductivity)
        part.face, above = 1 / max(above + half, 1e-100), half
    if not cell.base_drains:
        parts[-1].face = 0.0


@kernel
def _prepare_toe(cell: Record, parts: Records, layers: Records) -> None:
    for layer in layers:
        layer.closed = 0.0
        for i in range(int(cell.beside), int(layer.beneath) if layer.gap else 0):
            layer.closed += parts[i].strain * parts[i].thickness
        under = parts[min(int(layer.beneath), len(parts) - 2)]
        layer.limit = max(layer.resistance, layer.gain * (under.initial + under.greatest))


@kernel
def _settle(cell: Record, parts: Records, step: Record) -> None:
    """The fill keeps its volume, so its crest sinks by the mean of its base."""
    head = -(1 - cell.replacement) * parts[int(cell.beside)].slip
    for part in parts:
        head += part.strain * part.thickness
    step.sag = sag_of(cell, parts[0].slip) if cell.beside else 0.0
    step.settlement = head + (1 - cell.coverage) * step.sag


@kernel
def _remember(cell: Record, parts: Records, layers: Records, step: Record) -> None:
    step.force = cell.head
    for i in range(len(parts) - 1):
        part = parts[i]
        more = excess(part, parts[i + 1])
        part.strain2, part.soil2, part.mean2 = part.strain1, part.soil1, part.mean1
        part.strain1, part.soil1 = part.strain, part.strain + more
        part.mean1 = part.strain + part.soil * more
        part.kept1, part.line1 = max(part.kept, part.kept1), part.line
        part.upper1, part.lower1 = part.upper, part.lower
        part.greatest = max(part.greatest, part.stress)
        if part.column_stress > cell.strength:
            part.shortening = part.strain - part.column_stress / cell.modulus
        step.force = max(step.force, part.carried)
    for part in parts:
        part.slip2, part.slip1 = part.slip1, part.slip
    for layer in layers:
        reach = toe_reach(cell, layer, parts[int(cell.beside)].slip)
        elastic = layer.limit / layer.stiffness
        layer.sunk += max(reach - elastic, 0.0) + (0.0 if layer.gap else min(reach + elastic, 0.0))


@kernel
def march(
    cells: Records,
    parts: Records,
    layers: Records,
    steps: Records,
    influences: Floats,
    bands: Floats,
    fields: NDArray[np.float32],
) -> int:
    """Fill in the steps after the first, and give the one that failed, or 0.

    `influences` has a row for each shape of the fill, and a last one for the traffic; and a column
    for each slice, and a last one for the toe. `fields` takes pressure, stress and strain.
    """
    cell, count = cells[0], len(parts) - 1
    for n in range(1, len(steps)):
        step, last, before = steps[n], steps[n - 1], steps[max(n - 2, 0)]
        ratio = 0.0 if step.restart else (step.day - last.day) / (last.day - before.day)
        _prepare(cell, parts, step.day - last.day, ratio)
        _prepare_toe(cell, parts, layers)
        drain(cell, parts, bands)
        cell.applied, cell.arching = step.fill + step.traffic, step.arching
        low, high = 0.0, min(cell.water * step.sinkable, cell.applied)
        guess = min(max(last.buoyancy + ratio * (last.buoyancy - before.buoyancy), low), high)
        tried, missed = guess, math.inf
        for attempt in range(100):
            cell.buoyancy = step.buoyancy = guess
            for i in range(count + 1):
                load = (step.fill - guess) * influences[int(step.shape), i]
                parts[i].load = max(load + step.traffic * influences[-1, i], 0.0)
            cell.toe_load = parts[count].load
            if not balance(cell, parts, layers, bands):
                return n
            _settle(cell, parts, step)
            sunken = min(max(step.settlement - cell.water_depth, 0.0), step.sinkable)
            miss = min(cell.water * sunken, cell.applied) - guess
            if min(abs(miss), high - low) <= _AGREED * cell.tolerance:
                break
            low, high = (guess, high) if miss > 0 else (low, guess)
            better = guess - miss * (guess - tried) / (miss - missed) if attempt else guess + miss
            tried, missed = guess, miss
            guess = better if low <= better <= high and attempt % 4 < 3 else (low + high) / 2
        _remember(cell, parts, layers, step)
        for i in range(count):
            part = parts[i]
            fields[0, n, i], fields[1, n, i], fields[2, n, i] = (
                part.pressure,
                part.stress,
                part.mean1,
            )
    return 0
