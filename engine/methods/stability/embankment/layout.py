"""All that slip surfaces need of a design at one stage: the solver's input and its cache key."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from engine.common.cache import Key, cached
from engine.design import Design
from engine.inputs.stability import StabilityOptions
from engine.methods.arching.strength import sheet_reduction
from engine.methods.stability.embankment.estimates import pile_capacity, sheet_strengths
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.embankment.latest import for_latest_design
from engine.methods.stability.embankment.materials import LayerAtStage, averaged, bridged
from engine.methods.stability.embankment.mixing import centre_material, slip_factor, wall_material
from engine.methods.stability.embankment.moment import gains_of
from engine.methods.stability.embankment.rows import rows_of
from engine.methods.stability.embankment.situations import partial_factors, required_factor
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.slope.columns import Rows
from engine.methods.stability.slope.section import (
    Crack,
    Limits,
    Material,
    Reinforcement,
    Section,
    StripLoad,
    Support,
    Zone,
)
from engine.soil import column_capacity

__all__ = [
    "MOST_WALLS",
    "ColumnModel",
    "Layout",
    "checked_layout",
    "checked_model",
    "column_model",
    "layer_name",
    "layout_of",
]

ColumnModel = Literal[
    "walls", "equivalent_area", "support", "none", "rows", "brittle", "shear_walls"
]
"""`walls` stand for isolated columns in plane strain, and `shear_walls` are really built."""

MOST_WALLS = 150
"""On one side of the centre line. More columns than this are taken as an equivalent area."""

_AMPLE = 1.3
"""Times a lift's required F. No shorter search is known to have read so much too high."""
_FAR = 1e6
_UNLIMITED = StabilityOptions()


@dataclass(frozen=True)
class Band(Key):
    """Ground between two elevations: outside the treated width, within it, and in a wall."""

    top: float
    bottom: float
    outside: Material
    inside: Material
    wall: Material | None = None
    centre: Material | None = None
    """Under the crest, where shear walls make that differ from the rest of the treated width."""


@dataclass(frozen=True)
class Layout(Key):
    """An embankment on level ground. x is measured from the centre line and y from the ground."""

    fill: Fill
    bands: tuple[Band, ...]
    treated: float
    """Half the width of the ground that has columns."""
    wall_sides: tuple[float, ...]
    """Right of the centre line, on which the first wall stands."""
    support: Support | None
    reinforcement: tuple[Reinforcement, ...]
    water_level: float
    water_unit_weight: float
    crack: Crack
    seismic: float
    slices: int
    deep: Limits
    """Surfaces that pass through the ground anywhere under the fill. `face` has all others."""
    face: Limits
    rows: Rows | None = None
    centre: float = 0.0
    """Half the width between shear walls."""
    ample: float | None = None
    """A first, shorter search suffices if it finds an F above this."""

    @cached(32, solver=False)
    def under_crest(self) -> "Layout":
        """The same, with `deep` narrowed to surfaces that reach their depth under the crest."""
        _, level = self.deep.parting or (0.0, 0.0)
        return replace(self, deep=replace(self.deep, parting=(self.fill.half_crest, level)))

    def edge(self, reach: float = 1.0) -> float:
        """x at the end of the `section`."""
        fill, base = self.fill, self.bands[-1].bottom
        return max(fill.face(0), self.treated) + reach * (3 * -base + 2 * fill.height)

    def section(self, reach: float = 1.0) -> Section:
        """Both halves, with `reach` times the ground beyond the toes that any circle can need."""
        fill, base = self.fill, self.bands[-1].bottom
        toe, crest, edge = fill.face(0), fill.half_crest, self.edge(reach)
        right = ((crest, fill.height), (toe, 0.0), (edge, 0.0))
        return Section(
            surface=(*((-x, y) for x, y in reversed(right)), *right),
            base=base,
            zones=(*fill.zones(), *(z for band in self.bands for z in self._zones(band, edge))),
            water=((-edge, self.water_level), (edge, self.water_level)),
            water_unit_weight=self.water_unit_weight,
            loads=(StripLoad(-crest, crest, fill.surcharge),) if fill.surcharge else (),
            reinforcement=self.reinforcement,
            crack=self.crack,
            seismic=self.seismic,
            preload=fill.overburden(0),
            support=self.support,
            rows=self.rows,
            janbu=True,
            ponded=self.water_level > 0,
        )

    def _zones(self, band: Band, edge: float) -> Iterator[Zone]:
        sides, materials = [edge], [band.outside]
        if band.inside != band.outside or band.centre:
            sides, materials = [self.treated, edge], [band.inside, band.outside]
        if band.centre:
            sides, materials = [self.centre, *sides], [band.centre, *materials]
        if band.wall:
            sides = [*self.wall_sides, *sides]
            between = [band.wall, band.inside] * (len(self.wall_sides) // 2)
            materials = [*between, band.wall, *materials]
        spans = pairwise([*(-x for x in reversed(sides)), *sides])
        for (a, b), material in zip(spans, [*materials[:0:-1], *materials], strict=True):
            yield Zone(material, ((a, band.bottom), (b, band.bottom), (b, band.top), (a, band.top)))


def column_model(design: Design, wanted: ColumnModel | None = None) -> ColumnModel:
    """The model that is used when one is asked for, or by default the design's own."""
    model = (wanted or design.stability.column_model) if design.has_columns else "none"
    if model in ("none", "rows", "brittle"):
        return model
    if design.walls.apply_to(design.columns):
        return "shear_walls"
    if design.columns.kind == "rigid":
        return "support"
    return "equivalent_area" if len(design.column_positions) > MOST_WALLS else model


def checked_model(design: Design) -> ColumnModel:
    """The model of the check: stone and shear walls are sheared, and other columns bend."""
    sheared = design.columns.kind in ("stone", "none") or design.walls.apply_to(design.columns)
    return column_model(design) if sheared else "rows"


def layer_name(design: Design, index: int) -> str:
    """What a ground layer is called, counted from 0."""
    layer = design.ground[index]
    soil = "" if layer.soil_type == "unspecified" else layer.soil_type.replace("_", " ")
    return layer.description.strip() or soil.capitalize() or f"Layer {index + 1}"


def layout_of(design: Design, stage: Stage, columns: ColumnModel | None = None) -> Layout:
    """The design at a stage, with its columns modelled as asked."""
    options, model = design.stability, column_model(design, columns)
    fill, bent = Fill.at(design, stage), model in ("rows", "brittle")
    bands = tuple(_bands(design, stage, model))
    treated = _treated(design, model)
    deep, face = _limits(design, design.stability, fill)
    return Layout(
        fill=fill,
        bands=bands,
        treated=treated,
        wall_sides=_wall_sides(design) if model == "walls" else (),
        support=_support(design, stage, treated) if model == "support" else None,
        reinforcement=tuple(_sheets(design, stage, fill, bands[0].outside)),
        water_level=fill.flood or -design.water.depth,
        water_unit_weight=design.water.unit_weight,
        crack=Crack(options.crack_depth, options.crack_water_depth),
        seismic=options.seismic_coefficient if stage.quake else 0.0,
        slices=options.slices,
        deep=deep,
        face=face,
        rows=rows_of(design, stage, fill, brittle=model == "brittle") if bent else None,
        centre=design.embankment.crest_width / 2,
    )


@for_latest_design
def checked_layout(design: Design, stage: Stage, columns: ColumnModel | None = None) -> Layout:
    """The layout that the verdict rests on. None of the user's limits hides a surface from it."""
    layout = layout_of(design, stage, columns or checked_model(design))
    deep, face = _limits(design, _UNLIMITED, layout.fill)
    ample = _AMPLE * slip_factor(design, stage) if stage.lift else None
    return replace(layout, deep=deep, face=face, ample=ample)


def _treated(design: Design, model: ColumnModel) -> float:
    if model == "none":
        return 0.0
    if model == "shear_walls" or (model != "walls" and design.columns.extent is None):
        return design.toe
    return design.column_positions[-1] + design.columns.spacing / 2


def _wall_sides(design: Design) -> tuple[float, ...]:
    half = design.grid.wall_thickness / 2
    return tuple(x + side for x in design.column_positions for side in (-half, half))[1:]


def _bands(design: Design, stage: Stage, model: ColumnModel) -> Iterator[Band]:
    top, tip = 0.0, 0.0 if model == "none" else design.improved_depth
    gains, partial = gains_of(design, stage), partial_factors(design, stage).column
    for index, layer in enumerate(design.ground):
        stratum = LayerAtStage(design, stage, layer, layer_name(design, index), top, gains[index])
        soil, bottom = stratum.soil(), top + layer.thickness
        split = bottom if tip > bottom - 1e-6 else max(tip, top)
        if split > top and model == "shear_walls":
            between, middle = stratum.between_columns(sheared=False), -(top + split) / 2
            wall, centre = (
                of(design, between, middle, partial) for of in (wall_material, centre_material)
            )
            yield Band(-top, -split, soil, wall, centre=centre)
        elif split > top:
            inside = stratum.between_columns(sheared=model not in ("rows", "brittle"))
            if model == "equivalent_area":
                inside = averaged(stratum.column(), inside, design.grid.replacement_ratio)
            yield Band(-top, -split, soil, inside, stratum.column() if model == "walls" else None)
        if bottom > split:
            yield _beneath(stratum, model, split, bottom)
        top = bottom


def _beneath(stratum: LayerAtStage, model: ColumnModel, top: float, bottom: float) -> Band:
    """Ground below the tips. Stone partly bridges a thin seam that it leaves of its own layer."""
    design, soil = stratum.design, stratum.soil()
    stone = design.columns.kind == "stone" and top > stratum.top
    if not stone or not (share := bridged(bottom - top, design.columns.diameter)):
        return Band(-top, -bottom, soil, soil)
    column, between = stratum.seam(share)
    if model == "walls":
        return Band(-top, -bottom, soil, between, column)
    return Band(-top, -bottom, soil, averaged(column, between, design.grid.replacement_ratio))


def _support(design: Design, stage: Stage, treated: float) -> Support:
    pressure = pile_capacity(design) / design.grid.cell_area / partial_factors(design, stage).column
    by_friction = design.floating or column_capacity(design).source == "lower_bound"
    return Support(-treated, treated, 0.0, -design.improved_depth, pressure, by_friction)


def _sheets(design: Design, stage: Stage, fill: Fill, ground: Material) -> Iterator[Reinforcement]:
    options, reduction = design.stability, partial_factors(design, stage).reinforcement
    if options.reinforcement == "active":
        # Its design strength is already divided by the general factor of safety.
        reduction *= required_factor(design, stage) / design.checks.factor_of_safety
    for sheet, strength in zip(design.geosynthetics, _design_strengths(design), strict=True):
        if sheet.level > fill.height:
            continue
        yield Reinforcement(
            level=sheet.level,
            left=-fill.face(sheet.level),
            right=fill.face(sheet.level),
            strength=strength / reduction,
            bond=fill.bond(sheet.level, sheet.interaction, ground),
            active=options.reinforcement == "active",
            direction=options.direction_coefficient,
            interaction=sheet.interaction,
            spread=True,
        )


@for_latest_design
def _design_strengths(design: Design) -> list[float]:
    reduction = sheet_reduction(design)
    return [strength / reduction for strength in sheet_strengths(design)]


def _limits(design: Design, options: StabilityOptions, fill: Fill) -> tuple[Limits, Limits]:
    """Of deep circles and of face slides. Every circle is one or the other."""

    def span(low: float | None, high: float | None) -> tuple[float, float] | None:
        if low is None and high is None:
            return None
        return -_FAR if low is None else low, _FAR if high is None else high

    ends = span(options.entry_from, options.entry_to), span(options.exit_from, options.exit_to)
    parting = design.toe, -min(options.deep_below, design.ground_depth / 2)
    lowest = None if options.max_depth is None else -options.max_depth
    # Plant would otherwise fail a thin lift by the ravelling of its very edge.
    thinnest = min(options.min_depth, design.embankment.height / 2, fill.height)
    given = thinnest, *ends, lowest, parting
    return Limits(*given), Limits(*given, deep=False)
