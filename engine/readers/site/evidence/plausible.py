"""What a test can give in each soil. The limits are our judgement, and wide on purpose."""

import re
from collections.abc import Mapping

from engine.design.soils import GRANULAR

__all__ = ["amount", "greatest_weight", "plausible_range", "symbol"]

Range = tuple[float, float]

# fmt: off
_COLUMNS = ("peat", "organic", "clay", "silt", "sand", "any")
_ROWS: Mapping[str, tuple[Range, ...]] = {
    #                 peat        organic    clay         silt         sand         any
    "unit_weight":   ((8, 15),    (10, 21),  (12, 24),    (12.5, 23),  (13, 24),    (8, 25)),
    "water_content": ((1, 30),    (0.25, 6), (0.05, 2.5), (0.03, 1.5), (0, 0.8),    (0, 30)),
    "void_ratio":    ((1, 30),    (0.4, 12), (0.2, 6),    (0.2, 4),    (0.2, 1.6),  (0.1, 30)),
    "undrained_strength":
                     ((1, 60),    (1, 150),  (1, 1000),   (1, 500),    (0, 5000),   (1, 1000)),
    "friction_angle": ((15, 40),  (15, 42),  (14, 42),    (18, 45),    (24, 50),    (14, 50)),
    "cohesion":      ((0, 25),    (0, 30),   (0, 60),     (0, 30),     (0, 25),     (0, 60)),
    "permeability":  ((1e-7, 30), (1e-7, 3), (1e-8, 1),   (1e-6, 10),  (1e-4, 1e4), (1e-8, 1e4)),
    "mv":            ((2e-4, 1),  (5e-5, 1), (0, 0.01),   (0, 0.01),   (0, 0.001),  (0, 1)),
    "blows":         ((0, 20),    (0, 40),   (0, 500),    (0, 500),    (0, 500),    (0, 500)),
}
# Fibres give peat a φ′ of 50° or more in a triaxial test, which a slip along them does not meet.
_SHOWN = {
    "unit_weight": ("γ", "kN/m³"), "water_content": ("w", "%"),
    "undrained_strength": ("su", "kPa"), "friction_angle": ("φ′", "°"), "cohesion": ("c′", "kPa"),
    "permeability": ("k", "m/day"), "blows": ("N60", ""), "void_ratio": ("e0", ""),
    "modulus": ("Es", "kPa"), "compression_index": ("Cc", ""), "creep_index": ("Cα", ""),
    "consolidation_coefficient": ("cv", "m²/day"), "preconsolidation_margin": ("POP", "kPa")}
# fmt: on
_FAMILIES = {"peat": "peat", "organic_clay": "organic", "silt": "silt"}
_FAMILIES |= dict.fromkeys(("soft_clay", "firm_clay", "stiff_clay"), "clay")
_FAMILIES |= dict.fromkeys(GRANULAR, "sand")
_LEAST_STRENGTH = {"firm_clay": 8.0, "stiff_clay": 15.0}
"""A fifth of where the class begins. A low strength is doubted less readily than a high one."""
_CONSISTENCIES: tuple[tuple[re.Pattern[str], dict[str, float]], ...] = (
    (re.compile(r"\b(stiff|hard|high strength|stevig|vast|stijf|\w*fest)"), {}),
    (re.compile(r"\b(firm|medium strength|crust|steif)"), {"undrained_strength": 150, "blows": 35}),
    (
        re.compile(r"(?<!very )\b(soft|low strength|slap|weich)"),
        {"undrained_strength": 75, "cohesion": 15, "blows": 16},
    ),
    (re.compile(r"\bvery soft"), {"undrained_strength": 50, "cohesion": 10, "blows": 10}),
)
"""The most for a fine soil, by the firmest word that describes it: about twice its class's end."""
_SOFT_MV = 5e-5
_FIBROUS = re.compile(r"(?<![\w-])(fibrous|spongy)")
_LEAST_WET = {"water_content": (2.0, 0.4), "void_ratio": (3.0, 1.0)}
"""For a fibrous peat, and for a soft organic clay."""


def plausible_range(quantity: str, soil: str, description: str = "") -> Range:
    """In our units. For mv it is that of the most compressible stage of a test."""
    family = _FAMILIES.get(soil, "any")
    low, high = _ROWS[quantity][_COLUMNS.index(family)]
    if quantity == "undrained_strength":
        low = _LEAST_STRENGTH.get(soil, low)
    words = description[:1000].lower()
    fibrous, soft = _LEAST_WET.get(quantity, (low, low))
    if family == "peat" and _FIBROUS.search(words):
        low = fibrous
    if family in ("clay", "silt", "organic"):
        most = next((own for pattern, own in _CONSISTENCIES if pattern.search(words)), {})
        high = min(most.get(quantity, high), high)
        low = soft if family == "organic" and most and "soft" in words else low
        low = _SOFT_MV if quantity == "mv" and most and soil == "soft_clay" else low
    return low, high


def greatest_weight(water_content: float, water_weight: float) -> float:
    """In kN/m³: that of a saturated soil with heavy grains, Gs = 2.8, and 15% for scatter."""
    return 1.15 * water_weight * 2.8 * (1 + water_content) / (1 + 2.8 * water_content)


def symbol(quantity: str) -> str:
    return _SHOWN[quantity][0]


def amount(quantity: str, value: float) -> str:
    """To three figures, with its unit."""
    unit = _SHOWN[quantity][1]
    number = float(f"{value * (100 if unit == '%' else 1):.3g}")
    return f"{number:g}{unit}" if unit in ("", "%", "°") else f"{number:g} {unit}"
