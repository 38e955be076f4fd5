"""An input as a reader sees it: in the unit of its result, and in either system of units.

Files, links, JSON and `--set` always use the unit that the input is declared in.
"""

import math
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import cache
from typing import Any

from engine.inputs.fields import Field, Quantity
from engine.notation.customary import System, in_customary, unit_for
from engine.notation.text import parse_number
from engine.notation.units import factor

__all__ = ["ShownQuantity", "shown_field", "shown_quantity"]

# fmt: off
_OWN_UNITS = (
    # The end of an input's name, its declared unit, and its unit on the page in SI and US.
    ("settlement", "m", "mm", "in"),
    ("strain|creep_limit|efficacy|degree|replacement_ratio|_share", "", "%", "%"),
    (".*", "m²/day", "m²/yr", "ft²/day"),
    (".*", "m³/day", "m³/yr", "ft³/day"),
    ("^strength", "kPa", "kPa", "psi"),
    ("modulus|toe_resistance", "kPa", "kPa", "ksf"),
)
# fmt: on
_STIFF = 1e8
"""In kPa. A modulus that may be so high is that of a column or a cap, and is given in psi."""
_DIGITS, _TYPED_DIGITS = 4, 7
"""Of a converted value, and the most that one is taken to have been typed with."""


class ShownQuantity(Quantity):
    """A number's field, with its bounds in the unit that is shown."""

    __slots__ = ("scale",)

    scale: float
    """What the design's value is multiplied by."""

    def text(self, stored: float | None) -> str:
        """A design's value for its field. One that was typed in this unit comes back as typed."""
        if stored is None:
            return ""
        value = float(f"{stored * self.scale:.{12 if self.scale == 1 else 10}g}")
        decimal = math.log10(self.scale).is_integer()
        if not decimal and value != float(f"{value:.{_TYPED_DIGITS}g}"):
            low, high = self.limits
            rounded = float(f"{value:.{_DIGITS}g}")
            value = min(max(rounded, low), high) if low / 1.01 <= value <= 1.01 * high else rounded
        return format(Decimal(f"{value:.12g}"), "f")

    def span(self, stored: Sequence[Any] | None) -> tuple[float, float] | None:
        """A range of the design's values in round numbers of this unit, for a slider or sweep."""
        if stored is None:
            return None
        if self.scale == 1:
            return stored[0], stored[1]
        start, end = (_rounded(self.scale * value, 2, round) for value in stored)
        if start == end:
            start, end = (_rounded(self.scale * value, _DIGITS, round) for value in stored)
        return max(start, self.limits[0]), min(end, self.limits[1])

    def tidy(self, stored: float) -> float:
        """The nearest value that is round in this unit: a usual step in feet, or two figures."""
        if not (value := abs(self.scale * stored)):
            return 0.0
        if self.unit == "ft":
            step = 0.05 if value < 0.5 else 0.25 if value < 8 else 1
        else:
            power = 10.0 ** math.floor(math.log10(value))
            step = power / 10 if value < 3 * power else power / 2
        return math.copysign(float(f"{step * round(value / step) / self.scale:.12g}"), stored)

    def stored(self, typed: object) -> object:
        """What was typed, for a design: a bare number is in the unit that is shown."""
        if self.scale == 1 or not isinstance(typed, str):
            return typed
        try:
            return float(f"{parse_number(typed) / self.scale:.12g}")
        except ValueError:
            return typed


def shown_field(field: Field, system: System) -> Field:
    """Any field; only those of numbers depend on the system."""
    return shown_quantity(field, system) if isinstance(field, Quantity) else field


@cache
def shown_quantity(field: Quantity, system: System) -> ShownQuantity:
    unit = _unit(field, system)
    scale = 1.0 if unit == field.unit else factor(field.unit, unit)
    low, high = field.limits
    if scale != 1:
        low, high = _rounded(scale * low, 3, math.ceil), _rounded(scale * high, 3, math.floor)
    words = in_customary if system == "us" else str
    shown = ShownQuantity(
        low,
        label=field.label,
        doc=words(field.doc or ""),
        symbol=field.symbol,
        unit=unit,
        blank=words(field.blank),
        whole=field.whole,
        bounds=(low, high),
    )
    shown.scale = scale
    return shown


def _unit(field: Quantity, system: System) -> str:
    if system == "us" and field.unit == "kPa" and field.limits[1] >= _STIFF:
        return "psi"
    for ending, declared, metric, customary in _OWN_UNITS:
        if field.unit == declared and re.search(f"(?:{ending})$", field.name or ""):
            return customary if system == "us" else metric
    return unit_for(field.unit, system)[0]


def _rounded(value: float, digits: int, how: Callable[[float], float]) -> float:
    if not value:
        return 0
    step = 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)
    return float(f"{how(round(value / step, 9)) * step:.12g}")
