"""The embankment's cross-section and its arcs, as marks of a chart."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from dashboard.content.blocks import Dash, Label, Line, Shape
from dashboard.content.common import box
from dashboard.content.palette import MATERIALS, layer_colour
from engine.design import Design
from engine.inputs.ground import slices_between
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.embankment.layout import column_model, layer_name
from engine.methods.stability.slope.section import Point, Section
from engine.methods.stability.slope.slip import Slip

__all__ = ["X_TITLE", "Y_TITLE", "Drawing", "arc"]

X_TITLE = "From the centre line (m)"
Y_TITLE = "Level (m)"

_MOST_COLUMNS = 80
"""More than this in view are drawn as one block."""


def arc(
    name: str, slip: Slip, colour: str, *, width: float, dashed: bool = False, legend: bool = True
) -> Line:
    """A slip surface. A thin one gets fewer points, and stays out of the chart's table."""
    x, y = slip.arc(32 if width > 1.5 else 18)
    dash: Dash = "dashed" if dashed else "solid"
    return Line(name, x.round(3), y.round(3), colour, dash, width, legend=legend, data=width > 1.5)


@dataclass(frozen=True)
class Drawing:
    """The part of the section between two distances and above a depth."""

    design: Design
    left: float
    right: float
    depth: float
    sheared: bool = True
    """Whether columns are drawn as the walls that stand for them, if the design asks for those."""
    flooded: bool = False
    standing: Fill | None = None
    """The fill of a stage, in place of the finished embankment."""

    @classmethod
    def around(
        cls,
        design: Design,
        slips: Iterable[Slip],
        on: Section | None = None,
        standing: Fill | None = None,
    ) -> "Drawing":
        """From the centre line to beyond the toe, and wide and deep enough for these arcs."""
        points = [p for s in slips for p in (s.entry, s.exit, (s.exit[0], s.bottom))]
        return cls.holding(design, points, not (on and on.rows), bool(on and on.ponded), standing)

    @classmethod
    def holding(
        cls,
        design: Design,
        points: Sequence[Point],
        sheared: bool,
        flooded: bool,
        standing: Fill | None = None,
    ) -> "Drawing":
        """The same, for any points."""
        left = min([0.0, *(x for x, _ in points)])
        right = max([design.toe, *(x for x, _ in points)])
        margin = 0.06 * (right - left)
        reached = max([design.improved_depth, *(-y for _, y in points)])
        depth = min(design.ground_depth, 1.4 * reached)
        return cls(design, left - margin, right + margin, depth, sheared, flooded, standing)

    def shapes(self) -> list[Shape]:
        return [*self._flood(), *self._ground(), *self._drains(), *self._columns(), *self._fill()]

    def lines(self) -> list[Line]:
        return [*self._water(), *self._sheets()]

    def labels(self) -> list[Label]:
        fill = self._standing
        if not fill.surcharge:
            return []
        x = (max(self.left, -fill.half_crest) + fill.half_crest) / 2
        return [Label(f"{fill.surcharge:g} kPa", x, fill.height + self._band, "center")]

    @property
    def _standing(self) -> Fill:
        return self.standing or Fill.of(self.design)

    @property
    def _band(self) -> float:
        """The drawn thickness of the surcharge and of the firm base."""
        return 0.035 * (self.depth + self.design.embankment.height)

    def _box(self, name: str, top: float, bottom: float, colour: str, tip: str = "") -> Shape:
        return replace(box(name, (self.left, self.right), (top, bottom), colour, tip), legend=False)

    def _flood(self) -> Iterator[Shape]:
        if self.flooded and (depth := self.design.stability.flood_depth):
            yield replace(self._box("Flood", depth, 0, MATERIALS["water"]), opacity=0.25)

    def _ground(self) -> Iterator[Shape]:
        parts = slices_between(self.design.ground, 0, self.depth)
        for index, (layer, top, bottom) in enumerate(parts):
            name = layer_name(self.design, index)
            undrained = "" if layer.drained else f"su {layer.undrained_strength:g} kPa at the top, "
            tip = f"{name}: {undrained}c′ {layer.cohesion:g} kPa, φ′ {layer.friction_angle:g}°"
            yield self._box(name, -top, -bottom, layer_colour(index, layer.soil_type), tip)
        if self.depth == self.design.ground_depth:
            yield self._box("Firm base", -self.depth, -self.depth - self._band, MATERIALS["base"])

    def _drains(self) -> Iterator[Shape]:
        design = self.design
        if design.drains.used:
            depth = min(design.drains.length or self.depth, self.depth)
            span = max(self.left, -design.toe), design.toe
            zone = box("Band drains", span, (0, -depth), MATERIALS["water"])
            yield replace(zone, opacity=0.12, legend=False)

    def _columns(self) -> Iterator[Shape]:
        """One comb-shaped polygon, however many columns there are."""
        design, model = self.design, column_model(self.design)
        if not design.has_columns:
            return
        walls = self.sheared and model == "walls"
        half = (design.grid.wall_thickness if walls else design.columns.diameter) / 2
        axes = np.array(design.column_positions)
        if model == "shear_walls":
            crest, levels = design.embankment.crest_width / 2, (0, -design.improved_depth)
            axes = axes[axes <= crest]
            for span in ((crest, design.toe), (max(-design.toe, self.left), -crest)):
                if span[0] < span[1]:
                    zone = box("Shear walls", span, levels, MATERIALS["column"])
                    yield replace(zone, opacity=0.5, legend=False)
        axes = np.concatenate([-axes[:0:-1], axes])
        axes = axes[(axes + half > self.left) & (axes - half < self.right)]
        sides = np.column_stack([axes - half, axes + half]).clip(self.left, self.right)
        if len(sides) > _MOST_COLUMNS:
            sides = np.array([[sides.min(), sides.max()]])
        y = np.tile([0, -design.improved_depth, -design.improved_depth, 0], len(sides))
        tip = f"Columns as walls {2 * half:.3g} m thick" if walls else "Columns"
        x = sides.repeat(2).round(3)
        yield Shape("Columns", x, y, MATERIALS["column"], 0.5, tip=tip, legend=False)

    def _fill(self) -> Iterator[Shape]:
        fill = self._standing
        for material, polygon in fill.zones():
            x, y = zip(*self._in_view(polygon), strict=True)
            tip = (
                f"{material.name}: c′ {material.cohesion:g} kPa, φ′ {material.friction_angle:.3g}°"
            )
            yield Shape(
                material.name, x, y, MATERIALS[material.name.lower()], tip=tip, legend=False
            )
        if fill.surcharge:
            left, top = max(self.left, -fill.half_crest), fill.height + self._band
            yield Shape(
                "Surcharge",
                [left, fill.half_crest, fill.half_crest, left],
                [fill.height, fill.height, top, top],
                MATERIALS["surcharge"],
                0.45,
                tip=f"Surcharge {fill.surcharge:g} kPa",
                legend=False,
            )

    def _in_view(self, polygon: tuple[tuple[float, float], ...]) -> list[tuple[float, float]]:
        """A trapezoid of fill, cut off at the left of the view."""
        foot, right_foot, right_top, top = polygon
        level = float(np.interp(self.left, [foot[0], top[0]], [foot[1], top[1]]))
        left = max(self.left, foot[0])
        return [(left, foot[1]), right_foot, right_top, (max(left, top[0]), top[1]), (left, level)]

    def _water(self) -> Iterator[Line]:
        flood = self.flooded and self.design.stability.flood_depth
        if (depth := -flood if flood else self.design.water.depth) <= self.depth:
            x, colour = [self.left, self.right], MATERIALS["water"]
            yield Line("Water table", x, [-depth] * 2, colour, "dotted", 1.5, False, data=False)

    def _sheets(self) -> Iterator[Line]:
        fill = self._standing
        for number, sheet in enumerate(self.design.geosynthetics, start=1):
            if sheet.level > fill.height:
                continue
            x = [max(self.left, -fill.face(sheet.level)), fill.face(sheet.level)]
            name, colour = f"Geosynthetic {number}", MATERIALS["geosynthetic"]
            yield Line(name, x, [sheet.level] * 2, colour, width=1.2, legend=False, data=False)
