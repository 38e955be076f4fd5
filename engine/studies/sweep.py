"""Results over a range of one or more inputs."""

import csv
import io
import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import cast

import numpy as np

from engine.analysis import analyse
from engine.common.errors import Fault, InputError, NotApplicable, shown
from engine.common.limits import SWEEP_POINTS
from engine.common.progress import Progress, quiet
from engine.design import Design
from engine.inputs.fields import Quantity, folded, nearest
from engine.inputs.shown import shown_quantity
from engine.notation.customary import System
from engine.notation.text import parse_number, spreadsheet_text
from engine.notation.units import read_amount
from engine.studies.outputs import OUTPUTS, Reading

__all__ = [
    "Axis",
    "Column",
    "Sweep",
    "check_sweep",
    "numeric_inputs",
    "present_value",
    "read_point",
    "sweep",
    "usual_range",
    "without_varied",
]

Column = tuple[str, str]
"""An output and one of its series."""


def numeric_inputs(design: Design) -> dict[str, Quantity]:
    """The inputs that can be varied, by key. A key such as `ground.modulus` is every layer's."""
    fields = {key: f for key, f in design.fields().items() if isinstance(f, Quantity)}
    return fields | {key.replace(".1.", "."): f for key, f in fields.items() if ".1." in key}


@dataclass(frozen=True)
class Axis:
    """One input and the values that it takes."""

    key: str
    values: tuple[float, ...]

    @classmethod
    def between(
        cls,
        design: Design,
        key: str,
        start: str,
        stop: str,
        count: str,
        units: System | None = None,
    ) -> "Axis":
        """Evenly spaced values from text as it was typed; with `units`, as into a page's field."""
        inputs, key = numeric_inputs(design), folded(key)
        if key not in inputs:
            raise InputError.at(
                key, f"is not a numeric input; did you mean {nearest(key, inputs)}?"
            )
        field = inputs[key] if units is None else shown_quantity(inputs[key], units)
        scale = 1.0 if units is None else shown_quantity(inputs[key], units).scale
        try:
            first, last = read_amount(start, field.unit), read_amount(stop, field.unit)
            points = parse_number(count)
        except ValueError as error:
            raise InputError.at(key, f"{error}; allowed: a start, a stop and a count") from None
        if not (points.is_integer() and 1 <= points <= SWEEP_POINTS):
            allowed = f"a whole number from 1 to {SWEEP_POINTS}"
            raise InputError.at(
                key, f"{shown(points)} is not a count of points; allowed: {allowed}"
            )
        for end in (first, last):
            if not field.limits[0] <= end <= field.limits[1]:
                raise InputError.at(key, f"{shown(end)} is out of range; allowed: {field.allowed}")
        values = np.linspace(first, last, int(points)) / scale
        tidy = (float(round(v)) if field.whole else float(f"{v:.12g}") for v in values)
        return cls(key, tuple(dict.fromkeys(tidy)))


@dataclass(frozen=True)
class Sweep:
    """Readings at every combination of the axes' values, the last axis changing fastest."""

    name: str
    axes: tuple[Axis, ...]
    readings: Mapping[Column, Sequence[Reading]]

    @property
    def points(self) -> list[tuple[float, ...]]:
        return list(itertools.product(*(axis.values for axis in self.axes)))

    def passing_outline(self) -> list[list[tuple[float, float]]]:
        """For two axes and the utilisation: the edges of the cells in which no check fails."""
        worst = self.readings["utilisation", "worst"]
        passes = [not isinstance(u, NotApplicable) and u <= 1 + 1e-9 for u in worst]
        inside = np.pad(np.reshape(passes, [len(axis.values) for axis in self.axes]), 1)
        x, y = (_cell_edges(axis.values) for axis in self.axes)
        upright = np.argwhere(np.diff(inside[:, 1:-1], axis=0))
        level = np.argwhere(np.diff(inside[1:-1], axis=1))
        return [[(x[i], y[j]), (x[i], y[j + 1])] for i, j in upright] + [
            [(x[i], y[j]), (x[i + 1], y[j])] for i, j in level
        ]

    def gaps(self, index: int) -> dict[str, list[Column]]:
        """Each reason for a missing value at a point, with the columns that it empties."""
        reasons: dict[str, list[Column]] = {}
        for column, readings in self.readings.items():
            if isinstance(reading := readings[index], NotApplicable):
                reasons.setdefault(reading.reason, []).append(column)
        return reasons

    def to_csv(self) -> str:
        """One row a point. A missing value is an empty cell, with its reason in the last column."""
        text = io.StringIO()
        writer = csv.writer(text)
        names = [f"{output}.{series}" for output, series in self.readings]
        writer.writerow([*(axis.key for axis in self.axes), *names, "design", "gaps"])
        for i, point in enumerate(self.points):
            row = [r[i] for r in self.readings.values()]
            cells = ["" if isinstance(value, NotApplicable) else f"{value:.8g}" for value in row]
            words = (self.name, " ".join(self.gaps(i)))
            writer.writerow([*(f"{v:.12g}" for v in point), *cells, *map(spreadsheet_text, words)])
        return text.getvalue()


def sweep(
    design: Design, axes: Sequence[Axis], outputs: Sequence[str], progress: Progress = quiet
) -> Sweep:
    """Every series of each output at every point. An invalid point is a gap, not an error."""
    total = check_sweep(axes, outputs)
    columns = [(output, series) for output in outputs for series in OUTPUTS[output].series]
    keys, rows = [axis.key for axis in axes], []
    for done, point in enumerate(itertools.product(*(axis.values for axis in axes))):
        progress(done / total, f"Point {done + 1} of {total}")
        rows.append(read_point(design, dict(zip(keys, point, strict=True)), columns))
    return Sweep(design.name, tuple(axes), dict(zip(columns, zip(*rows, strict=True), strict=True)))


def check_sweep(axes: Sequence[Axis], outputs: Iterable[str]) -> int:
    """The number of points; InputError if the sweep cannot be run."""
    total, keys = math.prod(len(axis.values) for axis in axes), [axis.key for axis in axes]
    faults = [Fault(key, "is varied twice") for key in dict.fromkeys(keys) if keys.count(key) > 1]
    faults += (
        Fault("result", f"{shown(name)} is unknown; allowed: {', '.join(OUTPUTS)}")
        for name in outputs
        if name not in OUTPUTS
    )
    if total > SWEEP_POINTS:
        faults.append(Fault(", ".join(keys), f"{total} points; allowed: up to {SWEEP_POINTS}"))
    if faults:
        raise InputError(*faults)
    return total


def read_point(
    design: Design, changes: Mapping[str, object], columns: Sequence[Column]
) -> list[Reading]:
    """Some readings of a changed design; if it is invalid, the reason in place of each."""
    try:
        analysis = analyse(design.replace(changes))
    except InputError as error:
        return [NotApplicable(f"{error.faults[0]}.")] * len(columns)
    return [OUTPUTS[output].read(analysis, series) for output, series in columns]


def present_value(design: Design, key: str) -> object:
    """An input's value in a design; the first layer's, for a key that is every layer's."""
    values = design.values()
    return values.get(key, values.get(key.replace(".", ".1.", 1)))


def usual_range(design: Design, key: str) -> tuple[float, float]:
    """A range to suggest: the input's usual one, or half its value either way."""
    field = numeric_inputs(design)[key]
    (low, high), value = field.limits, present_value(design, key)
    if field.softbounds:
        return cast(tuple[float, float], field.softbounds)
    if isinstance(value, int | float) and value > 0:
        return max(low, 0.5 * value), min(high, 1.5 * value)
    return low, high


def without_varied(design: Design, axes: Sequence[Axis]) -> Design:
    """The design at a corner of the sweep: the same, whichever of its points has been adopted."""
    for corner in itertools.product(*((axis.values[0], axis.values[-1]) for axis in axes)):
        with suppress(InputError):
            return design.replace({axis.key: v for axis, v in zip(axes, corner, strict=True)})
    return design


def _cell_edges(values: Sequence[float]) -> list[float]:
    padded = [2 * values[0] - values[1], *values, 2 * values[-1] - values[-2]]
    return [(a + b) / 2 for a, b in itertools.pairwise(padded)]
