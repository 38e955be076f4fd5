"""Made-up readings, to try the forecast with."""

import numpy as np

from engine.design import Design, load
from engine.studies.plates.fit import Factors, scaled
from engine.studies.plates.plate import predicted

__all__ = ["sample"]


def sample() -> tuple[Design, bytes]:
    """An example with a preload, and a late plate on ground that is softer and slower than its."""
    design, days = load("drains-preload"), np.arange(42, 351, 14)
    settled = 1000 * predicted(scaled(design, Factors(1.15, 0.75))).at(days)
    readings = settled + np.random.default_rng(0).normal(0, 2, len(days))
    rows = (f"{day},{mm:.0f}" for day, mm in zip(days, readings - readings[0], strict=True))
    return design, "\n".join(["Synthetic readings", "Day,Settlement (mm)", *rows]).encode()
