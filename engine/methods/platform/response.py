"""The platform's response on each kind of ground."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.common.errors import NotApplicable
from engine.common.headline import headline
from engine.methods.platform.beam import Beam, deflect
from engine.methods.platform.foundations import Foundation
from engine.methods.platform.load import PlatformLoad
from engine.methods.platform.span import FOUNDATIONS, Span

__all__ = ["PlatformResult", "Response", "respond", "solve_platform"]


@dataclass(frozen=True)
class Response:
    """Curves from mid-span to the column's edge, per metre of width, in m, kN and kPa."""

    x: Floats
    settlement: Floats
    rotation: Floats
    moment: Floats
    """Positive in sagging."""
    shear: Floats
    soil_shear: Floats
    contact_pressure: Floats
    tensions: tuple[Floats, ...]
    """One curve for each layer, in the order of the design."""
    max_strain: float
    """In any layer."""
    changeovers: tuple[float, ...]
    """Where the moment changes sign."""
    soil_stress: float
    """The mean contact pressure."""
    column_stress: float
    """The pressure on the head, and the shear of the spans on both sides of it."""

    def __repr__(self) -> str:
        return headline(self, "max_settlement column_shear max_tension")

    @property
    def max_settlement(self) -> float:
        return float(self.settlement.max())

    @property
    def column_settlement(self) -> float:
        return float(self.settlement[-1])

    @property
    def sag(self) -> float:
        """The greatest settlement relative to the column."""
        return self.max_settlement - self.column_settlement

    @property
    def column_shear(self) -> float:
        """The shear that one half span hands to the column."""
        return float(abs(self.shear[-1]))

    @property
    def max_tension(self) -> tuple[float, ...]:
        return tuple(float(curve.max()) for curve in self.tensions)

    @property
    def stress_concentration_ratio(self) -> float | None:
        """Column stress over mean soil stress; None where the soil carries nothing."""
        loaded = self.soil_stress > 1e-9 * self.column_stress
        return self.column_stress / self.soil_stress if loaded else None


@dataclass(frozen=True)
class PlatformResult:
    """One span on the three kinds of ground."""

    span: Span = field(repr=False)
    responses: Mapping[str, Response]


@cached()
def solve_platform(span: Span) -> PlatformResult | NotApplicable:
    """The span on Winkler, Pasternak and Kerr ground."""
    if not span.section.sheets:
        return NotApplicable("With no geosynthetic, the cracked fill has no bending stiffness.")
    grounds = zip(FOUNDATIONS, span.grounds, strict=True)
    return PlatformResult(span, {name: respond(span, ground) for name, ground in grounds})


def respond(span: Span, foundation: Foundation) -> Response:
    """The span on one foundation."""
    section, half = span.section, span.clear_span / 2
    sagging, hogging = section.sagging, section.hogging
    spring = None if span.column_settles else span.column_stiffness
    beam = Beam(
        half, sagging.bending_stiffness, hogging.bending_stiffness, section.shear_stiffness, spring
    )
    solved = deflect(beam, foundation, PlatformLoad.shaped(span.pressure, span.profile, half))
    moment, shear = solved.state[1], solved.slopes[1]
    sag = np.maximum(moment, 0) / beam.bending()[0]
    hog = np.maximum(-moment, 0) / beam.bending()[1]
    strains = [a * sag + b * hog for a, b in zip(sagging.levers, hogging.levers, strict=True)]
    column_load = span.head_pressure * span.head_width - 2 * float(shear[-1])
    sinking = column_load / span.column_stiffness if span.column_settles else 0.0
    return Response(
        x=solved.x,
        settlement=solved.state[0] + sinking,
        rotation=solved.slopes[0] - shear / beam.shear_stiffness,
        moment=moment,
        shear=shear,
        soil_shear=foundation.soil_shear(solved.slopes),
        contact_pressure=solved.contact_pressure,
        tensions=tuple(s.stiffness * e for s, e in zip(section.sheets, strains, strict=True)),
        max_strain=max(float(strain.max()) for strain in strains),
        changeovers=solved.changeovers,
        soil_stress=span.pressure + float(shear[-1]) / half,
        column_stress=column_load / span.head_width,
    )
