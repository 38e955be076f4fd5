"""What the groups of an AGS file say of one hole, gathered into a location."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from engine.common.arrays import Floats
from engine.readers.site.formats.columns import DEEPEST, ColumnReader
from engine.readers.site.records import Cone, Location, Oedometer, Result, Stratum, in_order

__all__ = ["Hole", "Holes"]

_FLATTEST = 30.0
"""In degrees. A smaller dip is of a trench, or was measured from the vertical."""
_MOST_SECTIONS = 100


@dataclass(slots=True)
class Hole:
    level: float | None = None
    area_ratio: float | None = None
    open_water: float = 0.0
    strata: list[Stratum] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)
    oedometers: list[Oedometer] = field(default_factory=list)
    water: list[float] = field(default_factory=list)
    pushes: list[dict[str, Floats]] = field(default_factory=list)
    predrilled: list[float] = field(default_factory=list)
    dips: dict[float, float] = field(default_factory=dict)
    """Degrees from the horizontal, by the length at which each starts. 0 stands for not given."""

    def location(self, name: str, reader: ColumnReader) -> Location:
        levels = [*self.water, *([0.0] if self.open_water else [])]
        location = Location(
            name=name,
            level=self.level,
            strata=in_order(self.strata),
            cone=self._cone(reader) if self.pushes else None,
            results=tuple(sorted(self.results, key=lambda result: result.depth)),
            oedometers=tuple(sorted(self.oedometers, key=lambda test: test.depth)),
            water_depth=max(min(levels), 0.0) if levels else None,
            remarks=tuple(f"{name}: {remark}" for remark in self._remarks()),
        )
        return _upright(location, self._vertical()) if self._inclined() else location

    def _cone(self, reader: ColumnReader) -> Cone:
        rows = [len(next(iter(push.values()))) for push in self.pushes]
        channels = {
            key: np.concatenate(
                [p.get(key, np.full(n, np.nan)) for p, n in zip(self.pushes, rows, strict=True)]
            )
            for key in {key for push in self.pushes for key in push}
        }
        return reader.cone(channels, self.area_ratio, min(self.predrilled, default=0.0))

    def _inclined(self) -> list[float]:
        return [dip for dip in self.dips.values() if _FLATTEST <= dip < 88]

    def _vertical(self) -> Callable[[float], float]:
        """The depth at a length along the hole."""
        dips = sorted(({0.0: 90.0} | self.dips).items())[:_MOST_SECTIONS]
        lengths = np.array([*(length for length, _ in dips), DEEPEST])
        sines = [math.sin(math.radians(dip)) if _FLATTEST <= dip <= 90 else 1 for _, dip in dips]
        depths = np.cumsum([0, *np.diff(lengths) * sines])
        return lambda length: round(float(np.interp(length, lengths, depths)), 2)

    def _remarks(self) -> Iterator[str]:
        highest = min(self.water, default=math.nan)
        if self.open_water:
            yield f"{self.open_water:g} m of open water stands on the ground" + (
                ". The cone was taken as zeroed on the bed." if self.pushes else "."
            )
        elif highest < 0:
            yield (
                f"water rose to {-highest:g} m above the ground, so it is artesian. The water "
                "table is put at the surface, which understates the pore pressure."
            )
        elif self.water and (
            highest == 0 or highest < min(set(self.water) - {highest}, default=0) / 2
        ):
            others = sorted(set(self.water) - {highest})[:1]
            yield f"the water table follows one reading, of {highest:g} m" + (
                f"; the next highest is {others[0]:g} m." if others else "."
            )
        if inclined := self._inclined():
            yield (
                f"the hole dips at {min(inclined):g}° to the horizontal, so its lengths were "
                "turned into vertical depths."
            )
        elif odd := [dip for dip in self.dips.values() if 0 < dip < _FLATTEST or dip > 92]:
            yield f"an inclination of {odd[0]:g}° is given, but the hole was taken as vertical."


Holes = dict[str, Hole]


def _upright(location: Location, depth: Callable[[float], float]) -> Location:
    """A cone's depths are vertical already."""
    return replace(
        location,
        strata=tuple(
            Stratum(depth(s.top), s.base and depth(s.base), s.description) for s in location.strata
        ),
        results=tuple(replace(test, depth=depth(test.depth)) for test in location.results),
        oedometers=tuple(replace(test, depth=depth(test.depth)) for test in location.oedometers),
        water_depth=location.water_depth and depth(location.water_depth),
    )
