"""A plate's readings set against a design: their unit if none is stated, and their zero."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from engine.common.errors import InputError
from engine.design import Design
from engine.methods.settlement import History, Profile
from engine.methods.settlement.stepping import history_of
from engine.notation.units import factor
from engine.readers.plates.reader import PlateRecord

__all__ = ["Plate", "place_plate", "predicted"]

_USUAL = {"si": ("m", "mm"), "us": ("ft", "in")}
_NEAR = 3.0
"""Readings within this factor of the prediction are taken to be of its size."""
_SURVEY = 0.02
"""In m: a first reading so small is a zero."""


@dataclass(frozen=True)
class Plate:
    """Settlements in m from the plate's own zero, on the programme's days."""

    days: tuple[float, ...]
    settlement: tuple[float, ...]
    late_zero: bool = False
    """Whether the ground had settled before the plate's zero was taken."""
    day_zero: date | None = None
    warnings: tuple[str, ...] = ()

    def date_of(self, day: float) -> date | None:
        try:
            return self.day_zero and self.day_zero + timedelta(days=int(day // 1))
        except OverflowError:
            return None

    def missed(self, history: History, since: float | None = None) -> float:
        """What a late zero missed: so much puts the readings on a curve.

        That is at the first reading, or on average from a day on.
        """
        if not self.late_zero:
            return 0.0
        days = np.array(self.days)
        used = days == days[0] if since is None else days >= since
        return float((history.at(days) - self.settlement)[used].mean())


def predicted(design: Design) -> History:
    """Under the centre line, where the plate is taken to be."""
    return history_of(Profile.from_design(design))


def place_plate(design: Design, record: PlateRecord, units: str = "si") -> Plate:
    """Readings with no unit are in m or mm, or for `us` in ft or in, if one is near the prediction.

    A first reading that cannot be a settlement, such as a level, becomes the zero.
    """
    expected, readings = predicted(design).at(record.days), np.array(record.readings)
    warnings = list(record.warnings)
    if not record.in_metres:
        unit = _unit(record.source, float(np.ptp(readings)), float(np.ptp(expected)), units)
        readings *= factor(unit, "m")
        warnings.append(
            f"No unit is stated for the readings. They are taken to be in {unit}, which puts them "
            "near the prediction. State the unit if it is another."
        )
    if not -_SURVEY <= readings[0] <= _NEAR * expected[0] + _SURVEY:
        readings -= readings[0]
    late = bool(expected[0] > 0 and readings[0] < expected[0] / 2)
    return Plate(record.days, tuple(readings.tolist()), late, record.day_zero, tuple(warnings))


def _unit(source: str, moved: float, expected: float, units: str) -> str:
    for unit in _USUAL[units]:
        if expected / _NEAR < moved * factor(unit, "m") < expected * _NEAR:
            return unit
    raise InputError.at(
        f"{source}, settlement",
        f"no unit is stated, and neither {' nor '.join(_USUAL[units])} puts the readings near the "
        "prediction; state the unit on the page, or with --unit settlement=UNIT",
    )
