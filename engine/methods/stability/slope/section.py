"""A general cross-section, in m, kN, kPa and degrees. x runs to the right and y upwards."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from engine.common.arrays import Floats, hats, middles
from engine.common.cache import Key, cached
from engine.methods.stability.slope.columns import Rows

__all__ = [
    "METHODS",
    "Circle",
    "Crack",
    "Gained",
    "Limits",
    "LineLoad",
    "Material",
    "Method",
    "Point",
    "Polyline",
    "Reinforcement",
    "Section",
    "StripLoad",
    "Support",
    "Zone",
]

Point = tuple[float, float]
Method = Literal["fellenius", "bishop", "spencer", "morgenstern_price"]

METHODS: dict[Method, str] = {
    "fellenius": "Fellenius",
    "bishop": "Bishop",
    "spencer": "Spencer",
    "morgenstern_price": "Morgenstern-Price",
}


class Circle(NamedTuple):
    """Centre and radius, in m."""

    xc: float
    yc: float
    r: float


@dataclass(frozen=True)
class Polyline:
    """A slip surface of straight segments, from left to right, with both ends on the ground."""

    points: tuple[Point, ...]
    root: tuple[float, float] | None = field(default=None, compare=False, repr=False)
    """The F and λ that a search found, from which to solve it again."""


@dataclass(frozen=True)
class Gained:
    """The undrained strength that a soil has gained by consolidating, in kPa.

    It is straight between the table's values, symmetric about x = 0, and nil beyond the last
    offset. Every soil of a section has the same number of offsets.
    """

    offsets: tuple[float, ...]
    levels: tuple[float, ...]
    """Elevations, from the top down. Above and below them the nearest one holds."""
    values: tuple[tuple[float, ...], ...]
    """For each level, at each offset."""

    def __hash__(self) -> int:
        """Of a few values only, since every zone of a section asks for it."""
        return hash(self.values[len(self.values) // 2])

    @cached_property
    def table(self) -> Floats:
        """A row of the offsets, and then a row for each level that starts with that level."""
        rows = zip(self.levels, self.values, strict=True)
        return np.array([(0.0, *self.offsets), *((y, *row) for y, row in rows)])

    @cached(32, solver=False)
    def mean(self, left: float, right: float) -> tuple[Floats, Floats]:
        """The depths of the levels, and the mean at each between two distances."""
        depths, across = -self.table[1:, 0], self._across(middles(left, right, 8))
        return depths, self.table[1:, 1:] @ across.mean(axis=1)

    def times(self, share: float) -> "Gained":
        return replace(self, values=tuple(tuple(share * v for v in row) for row in self.values))

    def at(self, levels: Floats, x: Floats) -> Floats:
        """With a row for each elevation and a column for each distance."""
        return np.asarray(hats(-self.table[1:, 0], -levels) @ self.table[1:, 1:] @ self._across(x))

    def _across(self, x: Floats) -> Floats:
        return np.asarray(hats(self.offsets, abs(x)).T * (abs(x) <= self.offsets[-1]))


@dataclass(frozen=True)
class Material:
    """A soil whose strength is c + (σ − u)·tan φ. An undrained soil has φ = 0 and c = su.

    c = cohesion + gradient·(datum − y) + gain·max(0, preload − threshold) + gained, where the
    preload is the section's. `gain` carries stress concentration, and `gained` consolidation.
    """

    name: str
    unit_weight: float
    cohesion: float = 0.0
    friction_angle: float = 0.0
    gradient: float = 0.0
    datum: float = 0.0
    gain: float = 0.0
    threshold: float = 0.0
    gained: Gained | None = None


class Zone(NamedTuple):
    """An anticlockwise polygon of one material, not closed."""

    material: Material
    polygon: tuple[Point, ...]


@dataclass(frozen=True)
class StripLoad:
    """A uniform vertical pressure on the ground, in kPa."""

    left: float
    right: float
    pressure: float
    name: str = ""


@dataclass(frozen=True)
class LineLoad:
    """A horizontal force at a point, in kN/m, positive in the direction of sliding."""

    x: float
    y: float
    force: float
    name: str = ""


@dataclass(frozen=True)
class Reinforcement(Key):
    """A horizontal sheet or tie. It gives the lesser of its strength and its pull-out."""

    level: float
    left: float
    right: float
    strength: float
    """In kN/m."""
    bond: tuple[Point, ...] = ()
    """Pull-out resistance per metre of length, as (x, kPa) from end to end; empty if anchored."""
    active: bool = False
    """Whether it lessens the driving moment, rather than being divided by F like soil strength."""
    direction: float = 1.0
    """Borges' coefficient: 1 for a force along the sheet, 0 for one along the slip surface."""
    interaction: float = 1.0
    """The share of the soil's strength that a slip surface has where it runs along the sheet."""
    name: str = ""
    spread: bool = False
    """Whether a polyline's slices take its force by their bond, rather than all at the cut.

    A strong sheet's force at one point puts the soil between the slices beyond it in tension, and
    the true mechanism then has no sound root.
    """


@dataclass(frozen=True)
class Crack:
    """A vertical tension crack at the upper end of the arc, with water standing in it."""

    depth: float = 0.0
    water_depth: float = 0.0


@dataclass(frozen=True)
class Support:
    """Piles as a vertical support, spread evenly over the ground that they stand in."""

    left: float
    right: float
    head: float
    tip: float
    pressure: float
    """The capacity of a pile over the area that it serves, in kPa."""
    by_friction: bool
    """Whether only the share of the shaft below the slip surface counts."""


@dataclass(frozen=True)
class Section:
    """Zones that tile the ground between `surface` and the firm floor at `base`."""

    surface: tuple[Point, ...]
    """From left to right. Two points with the same x make a vertical face."""
    base: float
    zones: tuple[Zone, ...]
    slides_towards: Literal["left", "right"] = "right"
    water: tuple[Point, ...] = ()
    """The piezometric line, level beyond its ends; empty if the ground is dry."""
    water_unit_weight: float = 9.81
    loads: tuple[StripLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    reinforcement: tuple[Reinforcement, ...] = ()
    crack: Crack = Crack()
    seismic: float = 0.0
    """The horizontal pseudo-static coefficient, on the weight of the soil."""
    preload: tuple[Point, ...] = ()
    """The weight of fill on the original ground, as (x, kPa)."""
    support: Support | None = None
    rows: Rows | None = None
    ponded: bool = False
    """Whether free water stands wherever the piezometric line is above the ground."""
    janbu: bool = False
    """Whether a polyline whose root has λ < 0 takes Janbu's simplified F, with λ = 0, instead.

    Strong sheets make λ negative on the true mechanism. To leave those surfaces out would hide it,
    and to count their roots would let a search run on to false ones.
    """

    def outline(
        self, circle: Circle | Polyline, left: float, right: float
    ) -> tuple[list[float], list[float]]:
        """x and y around the slice of a slip surface between two distances."""
        if isinstance(circle, Polyline):
            base = np.interp([left, right], *np.array(circle.points).T).tolist()
        else:
            xc, yc, r = circle
            base = [yc - math.sqrt(max(r * r - (x - xc) ** 2, 0)) for x in (left, right)]
        ground = np.array(self.surface)
        top = np.interp([right, left], ground[:, 0], ground[:, 1])
        return [left, right, right, left], [*base, *top.tolist()]


@dataclass(frozen=True)
class Limits:
    """Which surfaces a search covers. None leaves a limit to the section."""

    min_depth: float = 0.0
    """The least vertical thickness of the sliding mass at its thickest, in m."""
    entry: tuple[float, float] | None = None
    """The range of x for the upper end of the arc."""
    exit: tuple[float, float] | None = None
    lowest: float | None = None
    """No arc passes below this elevation."""
    parting: Point | None = None
    """Parts deep circles from shallow ones. A deep arc passes below this point's elevation before
    it passes its x."""
    deep: bool = True
    """Which of the two kinds is searched."""
