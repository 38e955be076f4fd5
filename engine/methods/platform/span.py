"""The platform's own input: one span in plane strain, with its load, ground and support."""

from dataclasses import dataclass, replace
from typing import Literal

from engine.common.errors import NotApplicable
from engine.design import Design
from engine.guidelines.low import low_stress
from engine.inputs.ground import Soil
from engine.methods.platform.foundations import (
    Foundation,
    kerr_ground,
    pasternak_ground,
    winkler_ground,
)
from engine.methods.platform.section import BeamSection, BeamSheet
from engine.soil import equivalent_soil

__all__ = ["FOUNDATIONS", "Span"]

FOUNDATIONS = {"winkler": "Winkler", "pasternak": "Pasternak", "kerr": "Kerr"}

_LEAST_DEGREE = 1e-3
"""The springs are k/U, so a floor keeps them finite at the moment of loading."""


@dataclass(frozen=True)
class Span:
    """Lengths in m, pressures in kPa."""

    clear_span: float
    head_width: float
    section: BeamSection
    pressure: float
    """The mean on the span."""
    profile: tuple[float, ...]
    head_pressure: float
    grounds: tuple[Foundation, ...]
    """In the order of FOUNDATIONS."""
    column_stiffness: float
    """Of one wall, in kN/m per m of settlement."""
    column_settles: bool
    """True for the 2016 support, False for the 2017 spring."""
    warnings: tuple[str, ...] = ()
    soils: tuple[Soil, ...] = ()
    """What the grounds were made from: the whole depth, and Kerr's upper and lower layers."""
    decay: float = 0.0

    @classmethod
    def from_design(cls, design: Design, degree: float | None = None) -> "Span":
        """The widest span of a design at a degree of consolidation (default: complete)."""
        platform, grid = design.platform, design.grid
        spacing, head = max(grid.across, grid.along), grid.cap_width or grid.diameter
        pressure, head_pressure, warnings = _pressures(design, spacing, head)
        settles = platform.support == "2016"
        soils = _soils(design, 1.0 if degree is None else max(degree, _LEAST_DEGREE))
        kerr = kerr_ground(soils[1], soils[2], platform.kerr_decay)
        if design.geosynthetics and _way(design) == "along":
            warnings += (
                "No geosynthetic carries load across the embankment; this is the span along it.",
            )
        return cls(
            clear_span=spacing - head,
            head_width=head,
            section=_section(design),
            pressure=pressure,
            profile=platform.profile,
            head_pressure=head_pressure,
            grounds=(winkler_ground(soils[0]), pasternak_ground(soils[0]), kerr),
            column_stiffness=_wall_stiffness(design, spacing) if settles else _spring(design),
            column_settles=settles,
            warnings=warnings,
            soils=soils,
            decay=platform.kerr_decay,
        )

    def with_single_layer(self) -> "Span":
        """The same span with one layer of the same total stiffness at the layers' centroid."""
        sheets = self.section.sheets
        total = sum(sheet.stiffness for sheet in sheets)
        level = sum(sheet.stiffness * sheet.level for sheet in sheets) / total
        single = BeamSheet(min(level, self.section.thickness), total, sheets[0].poisson_ratio)
        return replace(
            self, section=replace(self.section, sheets=(single,), outer_layer_only=False)
        )


def _way(design: Design) -> Literal["across", "along"]:
    return "across" if any(s.stiffness_in("across") for s in design.geosynthetics) else "along"


def _section(design: Design) -> BeamSection:
    platform = design.platform
    sheets = tuple(
        BeamSheet(s.level, s.stiffness_in(_way(design)), s.poisson_ratio)
        for s in design.geosynthetics
    )
    levels = sorted(sheet.level for sheet in sheets if sheet.stiffness)
    straddle = len(levels) == 2 and levels[0] < platform.thickness / 2 < levels[1]
    published = platform.section == "published" and platform.support == "2017"
    return BeamSection(
        platform.thickness, platform.modulus, platform.poisson_ratio, sheets, published and straddle
    )


def _pressures(design: Design, spacing: float, head: float) -> tuple[float, float, tuple[str, ...]]:
    """The pressure on the span and on the head, and any warning."""
    applied, fill = design.applied_stress, design.embankment
    if design.platform.load == "given" and design.platform.pressure is not None:
        return design.platform.pressure, design.platform.pressure, ()
    if design.platform.load == "overburden":
        return applied, applied, ()
    weight = design.mean_unit_weight
    stress = low_stress(fill.height, weight, fill.friction_angle, spacing, head)
    if isinstance(stress, NotApplicable):
        return applied, applied, (f"{stress.reason} The full overburden is used instead.",)
    span = stress * applied / (weight * fill.height)
    return span, (applied * spacing - span * (spacing - head)) / head, ()


def _soils(design: Design, degree: float) -> tuple[Soil, ...]:
    def soil(top: float, bottom: float) -> Soil:
        drained = equivalent_soil(design, top, bottom)
        return replace(drained, modulus=drained.modulus / degree)

    depth = design.support_depth
    upper = min(design.platform.kerr_upper_depth, depth / 2)
    return soil(0, depth), soil(0, upper), soil(upper, depth)


def _spring(design: Design) -> float:
    """Kc of Ghosh 2017, Eqs. 42-43."""
    return _mixed_modulus(design, 1.0) * design.columns.diameter / design.improved_depth


def _wall_stiffness(design: Design, spacing: float) -> float:
    """The wall that matches the stiffness of column and soil together (Tan et al. 2008)."""
    grid = design.grid
    covered = max((grid.cap_width or grid.diameter) / spacing, grid.replacement_ratio)
    return _mixed_modulus(design, covered) * spacing / design.improved_depth


def _mixed_modulus(design: Design, covered: float) -> float:
    ratio = design.grid.replacement_ratio
    soil = equivalent_soil(design, 0, design.improved_depth)
    return design.columns.modulus * ratio + soil.modulus * (covered - ratio)
