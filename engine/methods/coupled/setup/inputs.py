"""The part of a design that the finite element analysis reads."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from engine.common.errors import InputError
from engine.common.limits import MESH_UNKNOWNS
from engine.design import Design, Geosynthetic
from engine.inputs.coupled import CoupledOptions
from engine.inputs.programme import Ramp
from engine.methods.coupled.setup.drains import Drainage
from engine.methods.coupled.setup.estimates import (
    Granular,
    Parameter,
    granular_soil,
    ground_layer,
    sample_depths,
)
from engine.methods.coupled.setup.ground import CoupledLayer, Site
from engine.methods.coupled.setup.layout import HalfSection, MeshLayout, lay_out, spread_levels
from engine.methods.coupled.setup.omissions import omissions
from engine.methods.coupled.solver.material import CriticalState, Elastic, Material
from engine.methods.coupled.solver.sheets import Hardening, Sheet

__all__ = ["CoupledInput"]

_DENSITY = {"coarse": 3.6, "medium": 5.4, "fine": 9.2}
"""Elements to a column spacing."""
_BAYS = 5
"""Without columns, the mesh is that of so many spacings out to the toe."""
_STRENGTH_MISMATCH = 0.2


@dataclass(frozen=True)
class CoupledInput:
    """Equal inputs give equal results. Units are m, kN, kPa and days."""

    section: HalfSection
    strata: tuple[CoupledLayer, ...]
    fill: CriticalState
    fill_unit_weight: float
    platform: CriticalState
    platform_unit_weight: float
    surcharge: float
    """Its lasting share."""
    surcharge_taper: float
    """The width over which the surcharge falls to nothing at the edge of the crest."""
    column: Material
    column_unit_weight: float | None
    columns_drain: bool
    sheets: tuple[Sheet, ...]
    options: CoupledOptions
    parameters: tuple[Parameter, ...]
    """The soil constants, each given or estimated."""
    warnings: tuple[str, ...]
    ramps: tuple[Ramp, ...] = ()
    """The design's stages. Without any, the load rises steadily over the construction time."""
    handover: float = 0.0
    """The day on which the surcharge arrives, if there are stages."""
    drainage: Drainage | None = None
    left_out: tuple[str, ...] = ()
    """What the design holds and this analysis does not."""

    @classmethod
    def from_design(cls, design: Design) -> "CoupledInput":
        """Convert the columns to walls, and estimate what the design leaves out."""
        options, water = design.coupled, design.water
        crust = options.crust_pressure, options.crust_depth
        site = Site(water.depth, water.unit_weight, *crust, options.stress_shift)
        layers = [ground_layer(design, index, site) for index in range(len(design.ground))]
        strata = tuple(stratum for stratum, _ in layers)
        fill, platform, column = _fill(design), _platform(design), _column(design)
        drainage, sheets = options.column_drainage, _sheets(design)
        drains = Drainage.from_design(design)
        return cls(
            section=_section(design, drains),
            strata=strata,
            fill=fill[0],
            fill_unit_weight=design.embankment.unit_weight,
            platform=platform[0],
            platform_unit_weight=design.platform_unit_weight,
            surcharge=_lasting_surcharge(design),
            surcharge_taper=_taper(design),
            column=column[0],
            column_unit_weight=design.columns.unit_weight,
            columns_drain=drainage == "draining"
            or (drainage == "by_kind" and design.columns.kind == "stone"),
            sheets=sheets,
            options=options,
            parameters=tuple(p for _, listed in (*layers, fill, platform, column) for p in listed),
            warnings=(*_strength_warnings(design, strata), *_level_warnings(design, sheets)),
            ramps=design.programme.ramps if design.stages else (),
            handover=design.consolidation.handover if design.stages else 0.0,
            drainage=drains,
            left_out=tuple(omissions(design)),
        )

    def with_column_length(self, length: float) -> "CoupledInput":
        """The same input with columns of another length, at most to the firm base."""
        if not self.section.axes:
            allowed = "allowed: rigid, deep_mixed, stone"
            raise InputError.at("columns.kind", f"none leaves no length to vary; {allowed}")
        return replace(self, section=replace(self.section, length=min(length, self.section.depth)))

    def layout(self) -> MeshLayout:
        """The lines of the mesh. One beyond the limit on unknowns is an input error."""
        options = self.options
        levels = [sheet.level for sheet in self.sheets]
        density = _DENSITY[options.mesh] * options.refinement
        layout = lay_out(self.section, levels, options.lifts, density)
        if layout.unknowns > MESH_UNKNOWNS:
            raise InputError.at(
                "coupled.mesh",
                f"{options.mesh} gives about {layout.unknowns:,} unknowns for "
                f"{len(self.section.axes)} columns in the half section; allowed: up to "
                f"{MESH_UNKNOWNS:,}, so take a coarser mesh or a lower coupled.refinement",
            )
        return layout


def _section(design: Design, drains: Drainage | None) -> HalfSection:
    grid, fill, options = design.grid, design.embankment, design.coupled
    depths = tuple(accumulate(layer.thickness for layer in design.ground))
    axes, cap = design.column_positions, grid.coverage * grid.across
    beyond = options.far_field or 3 * max(depths[-1], fill.height)
    last = max(axes, default=0.0)
    section = HalfSection(
        height=fill.height,
        crest=fill.crest_width / 2,
        toe=design.toe,
        platform=design.platform.thickness,
        layer_depths=depths,
        width=max(max(design.toe, last) + beyond, last + grid.across),
        axes=axes,
        spacing=grid.across,
        wall=grid.wall_thickness,
        length=depths[-1] if design.reaches_base else design.columns.length,
        cap=cap if cap > 1.05 * grid.wall_thickness else 0.0,
        cap_thickness=options.cap_thickness,
        stage_heights=tuple(stage.height for stage in design.stages),
        drain_length=drains.length if drains else 0.0,
    )
    if design.has_columns:
        return section
    width, scale = design.toe + beyond, max(design.toe / _BAYS, 1.0)
    return replace(section, width=width, spacing=scale, wall=0.0, cap=0.0)


def _lasting_surcharge(design: Design) -> float:
    return design.embankment.lasting_share * design.embankment.surcharge


def _taper(design: Design) -> float:
    """Fill without cohesion bears no load at its very edge, and about 4γ more with each metre."""
    fill, width = design.embankment, design.coupled.surcharge_taper
    automatic = min(_lasting_surcharge(design) / (4 * fill.unit_weight), fill.crest_width / 4)
    return automatic if width is None else min(width, fill.crest_width / 2)


def _fill_properties(design: Design) -> Granular:
    fill, options = design.embankment, design.coupled
    return Granular(
        "Fill",
        fill.friction_angle,
        fill.poisson_ratio,
        fill.modulus,
        fill.unit_weight * fill.height / 2 + fill.surcharge,
        options.fill_compression_slope,
        options.fill_swelling_slope,
        options.fill_critical_volume,
        slope_ratio=6,
        cohesion=fill.cohesion,
    )


def _fill(design: Design) -> tuple[CriticalState, list[Parameter]]:
    return granular_soil(_fill_properties(design))


def _platform(design: Design) -> tuple[CriticalState, list[Parameter]]:
    properties = replace(
        _fill_properties(design),
        name="Platform",
        friction_angle=design.platform_friction_angle,
        poisson_ratio=design.platform.poisson_ratio,
        modulus=design.platform.modulus,
        stress=design.applied_stress,
    )
    return granular_soil(properties)


def _column(design: Design) -> tuple[Material, list[Parameter]]:
    columns, options = design.columns, design.coupled
    model = options.column_model
    if not design.has_columns:
        return Elastic(1.0, 0.0), []
    if model == "elastic" or (model == "by_kind" and columns.kind != "stone"):
        strength = None
        if columns.kind == "deep_mixed" and columns.mobilised_strength:
            strength = columns.mobilised_strength / 2
        return Elastic(columns.modulus, columns.poisson_ratio, strength), []
    properties = Granular(
        "Columns",
        columns.friction_angle,
        columns.poisson_ratio,
        columns.modulus,
        design.applied_stress * min(3.0, 1 / design.grid.replacement_ratio),
        options.column_compression_slope,
        options.column_swelling_slope,
        options.column_critical_volume,
        slope_ratio=4,
    )
    return granular_soil(properties)


def _acting(design: Design) -> dict[int, Geosynthetic]:
    """The sheets that carry load in the plane of the section, by their numbers."""
    numbered = enumerate(design.geosynthetics, start=1)
    return {number: sheet for number, sheet in numbered if sheet.stiffness_in("across")}


def _sheets(design: Design) -> tuple[Sheet, ...]:
    options = design.coupled
    acting = _acting(design).values()
    levels = spread_levels([s.level for s in acting], design.embankment.height)
    friction = math.tan(math.radians(design.platform_friction_angle))
    bar = options.sheet_first_yield, options.sheet_hardening
    face = options.interface_first_yield, options.interface_hardening
    return tuple(
        Sheet(
            level,
            sheet.stiffness,
            Hardening.towards(sheet.strength, *bar) if sheet.strength else None,
            options.interface_stiffness,
            Hardening.towards(sheet.interaction * friction, *face),
        )
        for sheet, level in zip(acting, levels, strict=True)
    )


def _strength_warnings(design: Design, strata: tuple[CoupledLayer, ...]) -> Iterator[str]:
    for number, (layer, stratum) in enumerate(zip(design.ground, strata, strict=True), start=1):
        given = layer.undrained_strength + layer.strength_gradient * layer.thickness / 2
        modelled = float(np.mean(stratum.undrained_strength(sample_depths(stratum))))
        if not layer.drained and abs(modelled / given - 1) > _STRENGTH_MISMATCH:
            yield (
                f"Ground layer {number} has a mean undrained strength of {modelled:.3g} kPa in the "
                f"soil model, not the {given:.3g} kPa of the design. The model follows the layer's "
                "friction angle and stress history, and is never less than normally consolidated."
            )


def _level_warnings(design: Design, sheets: tuple[Sheet, ...]) -> Iterator[str]:
    if len(sheets) < len(design.geosynthetics):
        yield "Geosynthetics that run only along the embankment are left out, and not numbered."
    if design.columns.cased_length:
        yield "The casing of the stone columns is left out, since walls have no hoop."
    for (number, given), sheet in zip(_acting(design).items(), sheets, strict=True):
        if abs(given.level - sheet.level) > 1e-3:
            yield (
                f"Geosynthetic {number} is modelled at {sheet.level:.3g} m, not {given.level:.3g} "
                "m, so that the mesh has a row of elements on each side of it."
            )
