"""How finely a number is shown, by the unit in its heading, such as `Settlement (mm)`."""

import math
import re
from functools import lru_cache

from engine.notation.working import figure

__all__ = ["decimals_for", "rounded", "unit_in"]

_DECIMALS = {
    "m": 2,
    "mm": 1,
    "%": 1,
    "°": 1,
    "kPa": 1,
    "MPa": 1,
    "kN": 1,
    "kN/m": 1,
    "kN·m": 1,
    "kN·m/m": 1,
    "kNm": 1,
    "kNm/m": 1,
    "kN/m³": 1,
    "ft": 2,
    "in": 2,
    "psf": 0,
    "ksf": 1,
    "kip": 1,
    "lb/ft": 0,
    "kip·ft": 1,
    "lb·ft/ft": 0,
    "pcf": 1,
    "days": 0,
    "–": 2,
}
_EXTRA = 2
"""Further decimals that a small number may take. Below those it is numerical noise, and is 0."""
_NOISE = 1e-8


@lru_cache(maxsize=1024)
def _bracketed(heading: str) -> str:
    found = re.search(r"\(([^()]{1,8})\)$", heading)
    return found[1] if found else ""


def unit_in(heading: str) -> str:
    """The unit to write after a number; none for a ratio."""
    return _bracketed(heading).replace("–", "")


def decimals_for(heading: str) -> int:
    """Enough decimals for any value along an axis."""
    return _DECIMALS.get(_bracketed(heading), 3) + 1


def rounded(value: float, heading: str = "") -> str:
    """A number for reading, never with an exponent."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
    if abs(value) < _NOISE:
        return "0"
    unit, magnitude = _bracketed(heading), math.floor(math.log10(abs(value)))
    if isinstance(value, int) or magnitude >= 3:
        return f"{value:.0f}"
    if unit not in _DECIMALS:
        return figure(value) if magnitude >= -4 else f"{value:.{2 - magnitude}f}".rstrip("0")
    usual, digits = _DECIMALS[unit], 3 if unit in ("m", "ft") else 2
    usual = min(usual, 3 - magnitude)
    decimals = min(max(usual, digits - 1 - magnitude), usual + _EXTRA)
    if round(value, decimals) == round(value, usual):
        decimals = usual
    return f"{value:.{decimals}f}" if round(value, decimals) else "0"
