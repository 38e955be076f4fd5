"""The unit systems of a section."""

from dataclasses import dataclass

__all__ = ["METRIC", "UNITS", "Units"]


@dataclass(frozen=True)
class Units:
    """A consistent system. The section stays in it, since F has no unit."""

    name: str
    length: str
    stress: str
    force: str
    water_unit_weight: float
    millimetre: float


METRIC = Units("m-kN", "m", "kPa", "kN/m", 9.81, 1e-3)
UNITS = {
    METRIC.name: METRIC,
    "ft-lb": Units("ft-lb", "ft", "psf", "lb/ft", 62.4, 1e-3 / 0.3048),
}
