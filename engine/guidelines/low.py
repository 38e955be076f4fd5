"""Arching between cap beams in plane strain (Low, Tang & Choa 1994). Recalled; unconfirmed."""

from engine.common.errors import NotApplicable
from engine.guidelines.earth import passive_coefficient

__all__ = ["low_stress"]


def low_stress(
    height: float, unit_weight: float, friction_angle: float, spacing: float, width: float
) -> float | NotApplicable:
    """The stress between beams of a given width under the fill's own weight, in kPa."""
    kp = passive_coefficient(friction_angle)
    if kp <= 2.001:
        return NotApplicable("Low's arch needs a friction angle above 19.5°.")
    if height < spacing / 2:
        return NotApplicable(f"Low's arch needs a fill of half the spacing, {spacing / 2:.3g} m.")
    c = (kp - 1) / (kp - 2)
    through_arch = (1 - width / spacing) ** (kp - 1) * (height - c * spacing / 2)
    return unit_weight * min(c * (spacing - width) / 2 + through_arch, height)
