"""Rankine's earth pressure."""

import math
from typing import Any, TypeVar

import numpy as np

from engine.common.arrays import Floats

__all__ = ["active_thrust", "passive_coefficient", "passive_root"]

_Friction = TypeVar("_Friction", float, Floats)


def passive_root(friction: _Friction) -> _Friction:
    """√Kp = 1/√Ka = tan(45° + φ/2), from tan φ: the form in which a factor of safety divides it."""
    hypot: Any = math.hypot if isinstance(friction, float) else np.hypot
    root: _Friction = hypot(1, friction) + friction
    return root


def passive_coefficient(friction_angle: float) -> float:
    """Kp = 1/Ka, from an angle in degrees."""
    return passive_root(math.tan(math.radians(friction_angle))) ** 2


def active_thrust(
    height: float, unit_weight: float, friction_angle: float, surcharge: float
) -> float:
    """The outward push of the fill, Ka·(γH²/2 + pH), in kN/m."""
    return (unit_weight * height / 2 + surcharge) * height / passive_coefficient(friction_angle)
