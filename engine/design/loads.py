"""Usual loads on the crest, as places to start."""

from dataclasses import dataclass

from engine.design.design import Design

__all__ = ["LOADS", "Load"]

_ROAD, _TRAIN, _LASTING, _PLANT = 12.0, 52.1, 10.0, 10.0
"""In kPa."""


@dataclass(frozen=True)
class Load:
    """Inputs by dotted key, and where their values come from."""

    title: str
    changes: dict[str, float]
    basis: str

    def is_on(self, design: Design) -> bool:
        values = design.values()
        return all(values[key] == value for key, value in self.changes.items())


def _surcharge(passing: float, lasting: float) -> dict[str, float]:
    whole = passing + lasting
    return {"embankment.surcharge": whole, "embankment.lasting_share": round(lasting / whole, 2)}


LOADS = (
    Load(
        "Road traffic",
        _surcharge(_ROAD, 0),
        f"{_ROAD:g} kPa, all of it passing: the traffic load of FHWA GEC-13, read in another "
        "source. The pavement must be counted in the fill height.",
    ),
    Load(
        "Road with pavement",
        _surcharge(_ROAD, _LASTING),
        f"That traffic, and {_LASTING:g} kPa of lasting pavement, which is assumed.",
    ),
    Load(
        "Railway",
        _surcharge(_TRAIN, _LASTING),
        f"{_TRAIN:g} kPa of passing trains: Load Model 71 of EN 1991-2 with α = 1, read in another "
        "source. It acts over 3 m for each track; here it covers the whole crest, which is "
        f"cautious. A further {_LASTING:g} kPa of lasting ballast and track is assumed.",
    ),
    Load(
        "Plant on each lift",
        {"embankment.construction_load": _PLANT},
        f"{_PLANT:g} kPa for earthmoving plant, which is assumed. Cranes and rigs need more.",
    ),
)
