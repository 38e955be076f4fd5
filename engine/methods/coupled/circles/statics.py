"""The acting sum on a circle, against the moment of the fill above it."""

import numpy as np

from engine.methods.coupled.circles.safety import Circle
from engine.methods.coupled.setup.inputs import CoupledInput

__all__ = ["driving_force"]


def driving_force(given: CoupledInput, circle: Circle) -> float:
    """The moment of fill and surcharge about the centre, over the radius, in kN/m.

    Level ground is symmetric about the centre, so its weight has no moment.
    """
    section, (xc, yc, r) = given.section, circle
    slices = 20_000
    arm = r * (1 - (2 * np.arange(slices) + 1) / slices)
    x, arc = np.abs(xc - arm), yc - np.sqrt(r**2 - arm**2)
    surface = section.surface(x)
    foot = np.clip(arc, 0, surface)
    platform = np.clip(section.platform, foot, surface)
    weight = given.platform_unit_weight * (platform - foot)
    weight += given.fill_unit_weight * (surface - platform)
    taper = np.clip((section.crest - x) / max(given.surcharge_taper, 1e-9), 0, 1)
    weight += given.surcharge * taper * (arc < section.height)
    return float(2 * np.mean(weight * arm))
