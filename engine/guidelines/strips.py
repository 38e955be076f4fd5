"""The strips between heads that EBGEO and the Dutch guideline load."""

import math

from engine.guidelines.limits import broken
from engine.guidelines.result import Line

__all__ = ["broken", "cable_lines", "loaded_area"]


def loaded_area(spacing: float, other_spacing: float, head_diameter: float) -> float:
    """The area whose load goes to the strip that spans `spacing`, in m²."""
    return (spacing * other_spacing - head_diameter**2 * math.atan(other_spacing / spacing)) / 2


def cable_lines(load: str) -> tuple[Line, ...]:
    """The working of both strips under a named load."""
    return (
        ("Tension across", f"Tx: a cable under {load}, stretched as `Tx/Jx`", "kN/m"),
        ("Strain across", "εx = Tx/Jx", ""),
        ("Tension along", "Ty: the same for the strip along the embankment", "kN/m"),
        ("Strain along", "εy = Ty/Jy", ""),
    )
