"""US customary units: what stands for each SI unit, and sentences with their amounts converted.

Everything is computed and stored in SI. Converting twice does no harm, since only SI is matched.
"""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, get_args

from engine.common.errors import InputError, shown
from engine.notation.units import factor

__all__ = ["SYSTEMS", "System", "has_amount", "in_customary", "system_named", "unit_for"]

System = Literal["si", "us"]
SYSTEMS: tuple[System, ...] = get_args(System)

# fmt: off
_CUSTOMARY = {
    "m": "ft", "metres": "feet", "mm": "in", "cm": "in", "m²": "ft²", "m³": "yd³", "m⁴": "ft⁴",
    "kN": "kip", "MN": "kip", "kN/m": "lb/ft", "MN/m": "kip/ft",
    "kN·m": "kip·ft", "kNm": "kip·ft", "kN·m/m": "lb·ft/ft", "kNm/m": "lb·ft/ft",
    "m·days": "ft·days", "kN·m²": "kip·ft²", "kN·m²/m": "lb·ft²/ft",
    "kPa": "psf", "kN/m²": "psf", "MPa": "ksf", "MN/m²": "ksf", "GPa": "ksi",
    "kN/m³": "pcf", "MN/m³": "pci", "Mg/m³": "pcf", "kPa/m": "psf/ft",
    "m/day": "ft/day", "m/s": "ft/s", "mm/day": "in/day", "mm/yr": "in/yr", "mm/m": "in/ft",
    "m²/day": "ft²/day", "m²/yr": "ft²/day", "m³/day": "ft³/day", "m³/yr": "ft³/day",
    "1/m": "1/ft", "1/kPa": "1/psf", "m²/MN": "ft²/kip", "/m": "/ft", "/m²": "/yd²", "/m³": "/yd³",
}
# fmt: on

_NUMBER = r"(?:\d{1,3}(?:[,\u202f]\d{3})+|\d+)(?:\.\d+)?(?:e[+-]?\d{1,2})?"
_UNIT = "|".join(re.escape(unit) for unit in sorted(_CUSTOMARY, key=len, reverse=True))
_ENDS = rf"[ \u00a0\u202f]({_UNIT})(?![\w/·])"
_COUNTED = ("ayer", "ayers", "day", "row", "tage", "lift", "tic", "cell", "Eq.", "ratio of")
"""The ends of words after which a number is not the start of a range."""
_FREE = "".join(f"(?<!{re.escape(word)} )" for word in _COUNTED)
_RANGE = rf"{_FREE}(?:{_NUMBER}(?:, [−-]?{_NUMBER})*(?:–| (?:to|and|or|by|of|×) [−+-]?))"
_AMOUNTS = re.compile(rf"(?<![\w.,])((?:{_RANGE})?{_NUMBER}){_ENDS}")
_POINT = re.compile(rf"\([−-]?{_NUMBER}, [−-]?{_NUMBER}\)(?=,? (?:and )?radius {_NUMBER} m\b)")
_POINT_IN_METRES = re.compile(rf"(\([−-]?{_NUMBER}, [−-]?{_NUMBER}\)) m\b(?![/·])")
_ANY = re.compile(rf"[\d)]{_ENDS}")
_NEAR = 0.003
"""How far a converted amount may be moved to a rounder one, within the rounding that it had."""
_MOST_PSF = 2e5


def system_named(name: str) -> System:
    """The system that a link or a flag names."""
    for system in SYSTEMS:
        if name.strip().lower() == system:
            return system
    raise InputError.at("units", f"{shown(name)} is not an option; allowed: {', '.join(SYSTEMS)}")


def unit_for(unit: str, system: System) -> tuple[str, float]:
    """The unit that stands for this one in a system, and what a value is multiplied by."""
    if system == "si" or unit not in _CUSTOMARY:
        return unit, 1.0
    return _CUSTOMARY[unit], factor(unit, _CUSTOMARY[unit])


def has_amount(text: str) -> bool:
    """Whether a text holds a number, a space and an SI unit."""
    return _ANY.search(text) is not None


@lru_cache(maxsize=2048)
def in_customary(text: str) -> str:
    """A sentence with every amount in US units: `2 to 4 m` becomes `6.56 to 13.1 ft`.

    Amounts that differ in the sentence still differ afterwards.
    """
    if not has_amount(text):
        return text
    amounts = {(_value(number), unit) for number, unit in _amounts(text)}
    rounded = {(_scaled(number, unit), unit) for number, unit in _amounts(text)}
    near = _NEAR if len(rounded) >= len(amounts) else 0.0

    def numbers(words: str, unit: str, to: str = "") -> str:
        return re.sub(_NUMBER, lambda number: _scaled(number[0], unit, to, near), words)

    def amount(found: re.Match[str]) -> str:
        to, scale = unit_for(found[2], "us")
        if to == "psf" and scale * _value(re.findall(_NUMBER, found[1])[-1]) > _MOST_PSF:
            to = "psi"
        return numbers(found[1], found[2], to) + found[0][len(found[1])] + to

    text = _POINT.sub(lambda found: numbers(found[0], "m"), text)
    text = _POINT_IN_METRES.sub(lambda found: f"{numbers(found[1], 'm')} ft", text)
    return _AMOUNTS.sub(amount, text)


def _amounts(text: str) -> Iterator[tuple[str, str]]:
    for numbers, unit in _AMOUNTS.findall(text):
        yield from ((number, unit) for number in re.findall(_NUMBER, numbers))


def _value(number: str) -> float:
    return float(re.sub("[,\u202f]", "", number))


def _scaled(number: str, unit: str, to: str = "", near: float = _NEAR) -> str:
    """The shortest number that the written one could have been rounded from."""
    scale = factor(unit, to or _CUSTOMARY[unit])
    if not (value := scale * _value(number)) or not math.isfinite(value):
        return number
    mantissa, _, power = number.partition("e")
    last = 10.0 ** (int(power or 0) - len(mantissa.partition(".")[2]))
    slack = max(min(scale * last / 2, near * value), (2e-5 if near else 5e-5) * value)
    digits = next(n for n in range(1, 8) if abs(float(f"{value:.{n}g}") - value) <= slack)
    if near:
        digits = min(digits, max(3, len(re.sub(r"\D", "", mantissa).strip("0"))))
    value = float(f"{value:.{digits}g}")
    return f"{value:,.15g}" if value >= 1e4 else f"{value:.{digits if value < 1e-4 else 15}g}"
