"""The one table of units, for fields, case files and every reader.

Letter case is ignored, so MPA and mpa are megapascals. A mass stands for its weight under
standard gravity, which is how densities and pressures in t/m² are meant on site.
"""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from engine.common.errors import shown
from engine.notation.text import parse_number

__all__ = ["factor", "is_unit", "read_amount"]

Dimension = tuple[int, int, int, int]
"""The powers of length, force, time and angle."""


class _Unit(NamedTuple):
    size: float
    """In m, kN, days and degrees."""
    dimension: Dimension


_GRAVITY, _FOOT, _YEAR = 9.80665, 0.3048, 365.25
_INCH, _POUND = _FOOT / 12, 0.45359237e-3 * _GRAVITY
_PSF, _PSI = _POUND / _FOOT**2, _POUND / _INCH**2
_GALLON = 231 * _INCH**3

# fmt: off
_TABLE: dict[Dimension, dict[str, float]] = {
    (0, 0, 0, 0): {"1": 1, "% percent pct": 0.01, "‰": 0.001},
    (1, 0, 0, 0): {
        "m metre metres meter meters": 1, "mm": 1e-3, "cm": 0.01, "dm": 0.1, "km": 1e3,
        "ft foot feet '": _FOOT, 'in inch inches "': _INCH, "yd": 3 * _FOOT},
    (3, 0, 0, 0): {
        "l litre litres liter liters": 1e-3, "ml cc": 1e-6, "gal gallon gallons": _GALLON},
    (3, 0, -1, 0): {"gpm": 1440 * _GALLON},
    (0, 1, 0, 0): {
        "kn": 1, "n": 1e-3, "mn": 1e3, "gn": 1e6, "lb lbs lbf": _POUND, "kip kips": 1e3 * _POUND,
        "g": _GRAVITY / 1e6, "kg kgf": _GRAVITY / 1e3, "t tf tonne tonnes mg": _GRAVITY},
    (0, 0, 1, 0): {
        "d day days tage dagen jours": 1, "s sec secs second seconds": 1 / 86400,
        "ms": 1e-3 / 86400, "min mins minute minutes": 1 / 1440, "h hr hrs hour hours": 1 / 24,
        "wk wks week weeks": 7, "mo mth mths month months": _YEAR / 12,
        "a y yr yrs year years": _YEAR},
    (0, 0, 0, 1): {"° deg degree degrees graden": 1, "rad radians": 180 / math.pi},
    (-1, 1, 0, 0): {"plf": _POUND / _FOOT, "klf": 1e3 * _POUND / _FOOT},
    (-2, 1, 0, 0): {
        "kpa": 1, "pa": 1e-3, "hpa mbar": 0.1, "mpa": 1e3, "gpa": 1e6, "bar": 100, "atm": 101.325,
        "psf": _PSF, "ksf": 1e3 * _PSF, "tsf": 2e3 * _PSF, "psi": _PSI, "ksi": 1e3 * _PSI},
    (-3, 1, 0, 0): {"pcf": _POUND / _FOOT**3, "pci": _POUND / _INCH**3},
}
_KINDS: dict[Dimension, tuple[str, str]] = {
    (0, 0, 0, 0): ("a ratio", "%"),
    (1, 0, 0, 0): ("a length", "m, mm, cm, ft, in"),
    (2, 0, 0, 0): ("an area", "m², cm², ft²"),
    (0, 1, 0, 0): ("a force", "kN, MN, kip"),
    (1, 1, 0, 0): ("a moment", "kN·m, kip·ft"),
    (0, 0, 1, 0): ("a time", "days, h, min, s, weeks, months, years"),
    (0, 0, 0, 1): ("an angle", "°, deg, rad"),
    (-1, 1, 0, 0): ("a force per length", "kN/m, lb/ft"),
    (-2, 1, 0, 0): ("a pressure", "kPa, MPa, GPa, bar, psf, psi"),
    (-3, 1, 0, 0): ("a force per volume", "kN/m³, kPa/m, Mg/m³, pcf"),
    (1, 0, -1, 0): ("a speed", "m/day, m/s, cm/s, ft/day"),
    (2, 0, -1, 0): ("an area per time", "m²/day, m²/yr, cm²/s, ft²/day"),
    (3, 0, 0, 0): ("a volume", "m³, litres, ft³, yd³"),
    (3, 0, -1, 0): ("a discharge", "m³/day, m³/yr, cm³/s, l/min, ft³/day, gpm"),
    (2, -1, 0, 0): ("a compressibility", "m²/MN, 1/kPa"),
}
# fmt: on
_NAMED = {
    name: _Unit(size, dimension)
    for dimension, sizes in _TABLE.items()
    for names, size in sizes.items()
    for name in names.split()
}
_SIGNS = str.maketrans({"º": "°", "˚": "°", "′": "'", "’": "'", "″": '"', "”": '"', "−": "-"})
_TERM = re.compile(r"([^\d^-]+|1)\^?(-?[1-4])?")
_AMOUNT = re.compile(r"([+\-−]?[\d.,][\d.,\s]*(?:[eE][+\-−]?\d+)?)\s*(.*)", re.DOTALL)
_FEET_AND_INCHES = re.compile(r"(\d+)\s*(?:ft|['′’])[\s-]*([\d.]+)\s*(?:in|[\"″”])")
_RATIO = re.compile(r"([\d.,]+)\s*([vh]?)\s*(:|in|on|to)\s*([\d.,]+)\s*([vh]?)")
_SLOPE = "H:V"
_LONGEST = 60


def is_unit(text: str) -> bool:
    """Whether the table knows a unit, alone or as a product or quotient such as MN/m2."""
    return _unit(text) is not None


def factor(unit: str, to: str) -> float:
    """What a value in `unit` is multiplied by to be in `to`. Raises ValueError with the cause."""
    if unit.strip() == to:
        return 1.0
    given, wanted = _unit(unit), _unit(to)
    if wanted is None:
        raise ValueError(f"{shown(unit)} is not wanted here; give the number alone")
    kind, usual = _KINDS.get(wanted.dimension, (f"a value in {to}", to))
    if given is None:
        raise ValueError(f"the unit {shown(unit)} is unknown; {kind} is needed ({usual})")
    if given.dimension != wanted.dimension:
        other = _KINDS.get(given.dimension, ("of another kind",))[0]
        raise ValueError(f"the unit {shown(unit)} is {other}, where {kind} is needed ({usual})")
    return given.size / wanted.size


def read_amount(text: str, to: str) -> float:
    """A number as typed, such as `2,5`, `30 MPa` or `1V:2H`, in the unit `to`.

    A bare number is in `to` already. Raises ValueError with the cause.
    """
    typed = text.strip()
    if len(typed) > _LONGEST or not (found := _AMOUNT.fullmatch(typed)) or not found[2]:
        return parse_number(text)
    if to == _SLOPE:
        value = _slope(typed, found[1], found[2])
    elif mixed := _FEET_AND_INCHES.fullmatch(typed):
        value = (int(mixed[1]) + parse_number(mixed[2]) / 12) * factor("ft", to)
    elif re.match(r"[^\W\d_]|[°º˚%‰/'′’\"″”]", found[2]):
        value = parse_number(found[1]) * factor(found[2], to)
    else:
        return parse_number(text)
    return float(f"{value:.12g}")


@lru_cache(maxsize=512)
def _unit(text: str) -> _Unit | None:
    words = unicodedata.normalize("NFKC", text[:_LONGEST].translate(_SIGNS)).translate(_SIGNS)
    words = re.sub(r"\b([km]n)m(?![a-z])", r"\1 m", words.lower().replace(" per ", "/").strip())
    size, dimension = 1.0, [0, 0, 0, 0]
    if words not in ("", "-", "–"):
        for place, part in enumerate(words.removeprefix("/").split("/"), words[0] == "/"):
            for term in re.split(r"[\s·⋅*.]+|-(?=[a-z])", part.strip(" .")):
                if not (found := _TERM.fullmatch(term)) or not (unit := _NAMED.get(found[1])):
                    return None
                power = int(found[2] or 1) * (-1 if place else 1)
                size *= unit.size**power
                dimension = [a + power * b for a, b in zip(dimension, unit.dimension, strict=True)]
    length, force, time, angle = dimension
    return _Unit(size, (length, force, time, angle))


def _slope(typed: str, number: str, unit: str) -> float:
    """Horizontal per vertical, from a ratio, an angle or a gradient in per cent."""
    if ratio := _RATIO.fullmatch(typed.lower()):
        first, second, sides = parse_number(ratio[1]), parse_number(ratio[4]), ratio[2] + ratio[5]
        if sides == "hv":
            run, rise = first, second
        elif sides == "vh" or (not sides and (ratio[3] in ("in", "on") or first == second)):
            run, rise = second, first
        else:
            raise ValueError(
                f"{shown(typed)} is ambiguous; write {first:g}V:{second:g}H "
                f"or {first:g}H:{second:g}V"
            )
    elif unit == "%":
        run, rise = 100.0, parse_number(number)
    elif unit.upper() == _SLOPE:
        run, rise = parse_number(number), 1.0
    elif (known := _unit(unit)) and known.dimension == _NAMED["°"].dimension:
        angle = math.radians(min(max(parse_number(number) * known.size, 0), 90))
        run, rise = math.cos(angle), math.sin(angle)
    else:
        raise ValueError(f"{shown(unit)} is no unit of a slope (2, 1V:2H, 1 in 2, 26.6°, 50%)")
    if rise == 0:
        raise ValueError(f"{shown(typed)} is level, not a slope")
    return run / rise
