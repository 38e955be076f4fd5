"""What a ground investigation holds, whatever its format. Units are m, kN, kPa and days."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from engine.common.arrays import Floats
from engine.common.errors import InputError, shown
from engine.common.limits import TEXT_CHARACTERS

__all__ = [
    "RANGES",
    "Cone",
    "Increment",
    "Investigation",
    "Location",
    "Oedometer",
    "Property",
    "Result",
    "Stratum",
    "in_order",
    "one_line",
]

Property = Literal[
    "undrained_strength",
    "unit_weight",
    "water_content",
    "friction_angle",
    "cohesion",
    "permeability",
    "blows",
]
RANGES: Mapping[Property, tuple[float, float]] = {
    "undrained_strength": (0.1, 5000),
    "unit_weight": (7, 30),
    "water_content": (0.001, 30),
    "friction_angle": (5, 60),
    "cohesion": (0, 1000),
    "permeability": (1e-10, 1e4),
    "blows": (0, 500),
}
"""What a test on soil can give."""


@dataclass(frozen=True, slots=True)
class Stratum:
    """A logged layer. Its base is None if the log gives none."""

    top: float
    base: float | None
    description: str


@dataclass(frozen=True, eq=False)
class Cone:
    """A cone test: one entry for each row of its file, by depth, with NaN where it is void."""

    depth: Floats
    resistance: Floats
    friction: Floats
    pore_pressure: Floats
    """u2, behind the cone."""
    corrected: Floats
    """qt, as the file gives it or as its area ratio and u2 do."""
    predrilled: float = 0.0
    """Readings above this depth were made in a hole."""
    open_water: float = 0.0
    """The depth of the water over the ground, whose weight is in the readings."""


@dataclass(frozen=True, slots=True)
class Result:
    """One value from one test. Blows are N60 where the file gives the hammer's energy."""

    depth: float
    quantity: Property
    method: str
    value: float


@dataclass(frozen=True, slots=True)
class Increment:
    """One stage of an oedometer test, with its stress and void ratio at the end."""

    stress: float
    void_ratio: float | None
    mv: float | None
    cv: float | None
    creep: float | None
    """Strain for each log₁₀ cycle of time."""


@dataclass(frozen=True)
class Oedometer:
    depth: float
    void_ratio: float | None
    increments: tuple[Increment, ...]
    preconsolidation: float | None = None
    """As the laboratory states it."""


@dataclass(frozen=True, eq=False)
class Location:
    """A borehole, pit or cone test. Depths are below its ground level."""

    name: str
    level: float | None = None
    strata: tuple[Stratum, ...] = ()
    cone: Cone | None = None
    results: tuple[Result, ...] = ()
    oedometers: tuple[Oedometer, ...] = ()
    water_depth: float | None = None
    remarks: tuple[str, ...] = ()
    """Those of the file's remarks that are about this location alone."""

    @property
    def depth(self) -> float:
        """The deepest that anything was logged or tested."""
        depths = [s.top if s.base is None else s.base for s in self.strata]
        depths += (test.depth for test in self.results)
        depths += (test.depth for test in self.oedometers)
        if self.cone is not None:
            depths.append(float(np.nanmax(self.cone.depth, initial=0)))
        return max(depths, default=0.0)

    def to_json(self) -> dict[str, Any]:
        channels = ("depth", "resistance", "friction", "pore_pressure")
        return {
            "name": self.name,
            "level": self.level,
            "water_depth": self.water_depth,
            "strata": [_plain(stratum) for stratum in self.strata],
            "cone": {name: _listed(getattr(self.cone, name, None)) for name in channels},
            "tests": [_plain(result) for result in self.results],
            "oedometers": [
                {**_plain(test), "increments": [_plain(step) for step in test.increments]}
                for test in self.oedometers
            ],
        }


@dataclass(frozen=True, eq=False)
class Investigation:
    """A file's locations, with what the reader had to assume or leave out."""

    source: str
    format: str
    locations: Sequence[Location]
    remarks: tuple[str, ...] = ()

    def location(self, name: str | None = None) -> Location:
        """The location of a name; without one, the only location."""
        names = [location.name for location in self.locations]
        if name is None and len(names) == 1:
            return self.locations[0]
        for spelled in (names, [own.casefold() for own in names]):
            if (wanted := name if spelled is names else str(name).casefold()) in spelled:
                return self.locations[spelled.index(wanted)]
        cause = "choose one" if name is None else f"{shown(name)} is not in the file"
        listed = ", ".join(names[:20]) + (", …" if names[20:] else "")
        raise InputError.at("location", f"{cause}; allowed: {listed}")

    def to_json(self) -> dict[str, Any]:
        return {
            "format": self.format,
            "locations": [location.to_json() for location in self.locations],
            "warnings": list(self.remarks),
        }


def in_order(strata: Iterable[Stratum]) -> tuple[Stratum, ...]:
    return tuple(sorted(strata, key=lambda stratum: (stratum.top, stratum.base or 0)))


def one_line(text: str, limit: int = TEXT_CHARACTERS) -> str:
    """A file's text as an input may hold it: printable, on one line and short."""
    words = " ".join(text[: 4 * limit].split())
    if not words.isprintable():
        words = "".join(c for c in words if c.isprintable())
    return words if len(words) <= limit else words[: limit - 1].rstrip() + "…"


def _plain(record: Any) -> dict[str, Any]:
    return {name: getattr(record, name) for name in record.__dataclass_fields__}


def _listed(values: Floats | None) -> list[float | None]:
    return [] if values is None else [None if math.isnan(v) else v for v in values.tolist()]
