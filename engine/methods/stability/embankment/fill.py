"""The embankment's outline, its weight, and the grip that this gives a sheet."""

from dataclasses import dataclass, replace
from functools import cached_property

from engine.common.cache import Key, cached
from engine.design import Design
from engine.guidelines.earth import passive_root
from engine.methods.stability.embankment.materials import tangent
from engine.methods.stability.embankment.moment import moment_of
from engine.methods.stability.embankment.situations import partial_factors
from engine.methods.stability.embankment.stage import LONG_TERM, Stage
from engine.methods.stability.slope.section import Material, Point, Zone

__all__ = ["Fill"]


@dataclass(frozen=True)
class Fill(Key):
    """Symmetric about x = 0, on ground at y = 0."""

    height: float
    half_crest: float
    side_slope: float
    surcharge: float
    body: Material
    platform: Material
    platform_thickness: float
    flood: float = 0.0
    """The level of free water, within the fill and beside it."""
    water_unit_weight: float = 9.81

    @classmethod
    def of(cls, design: Design, flooded: bool = False) -> "Fill":
        """The finished embankment, without partial factors."""
        return cls.at(design, replace(LONG_TERM, flooded=flooded, characteristic=True))

    @classmethod
    def at(cls, design: Design, stage: Stage) -> "Fill":
        """As it stands at a stage. Its toes and slopes are those of the finished embankment."""
        fill, partial = design.embankment, partial_factors(design, stage)
        _, height, surcharge = moment_of(design, stage)
        cohesion, angle = fill.cohesion / partial.friction, design.platform_friction_angle
        return cls(
            height,
            fill.crest_width / 2 + fill.side_slope * (fill.height - height),
            fill.side_slope,
            surcharge * partial.surcharge,
            Material("Fill", fill.unit_weight, cohesion, partial.angle(fill.friction_angle)),
            Material("Platform", design.platform_unit_weight, cohesion, partial.angle(angle)),
            min(design.platform.thickness, height),
            (design.stability.flood_depth or 0.0) if stage.flooded else 0.0,
            design.water.unit_weight,
        )

    @cached_property
    def slope_width(self) -> float:
        return self.side_slope * self.height

    @cached_property
    def weight(self) -> float:
        """Under the crest, without surcharge or buoyancy, in kPa."""
        thickness = self.platform_thickness
        return self.platform.unit_weight * thickness + self.body.unit_weight * (
            self.height - thickness
        )

    @cached_property
    def load(self) -> float:
        """Under the crest, with surcharge and buoyancy, in kPa."""
        return max(self.weight - self.water_unit_weight * self._wet, 0.0) + self.surcharge

    @cached_property
    def slope_weight(self) -> float:
        """Of the fill beyond the crest's edge, with buoyancy, in kN/m."""
        lift = self.water_unit_weight * self._wet * (2 - self._wet / self.height)
        return max(self.weight - lift, 0.0) * self.slope_width / 2

    @cached_property
    def _wet(self) -> float:
        return min(self.flood, self.height)

    def thrust(self, factor: float) -> float:
        """Rankine's effective force of fill and surcharge in kN/m, with tan φ over a factor."""
        friction = tangent(self.body.friction_angle) / factor
        active = passive_root(friction) ** -2
        dry = (self.weight / 2 + self.surcharge) * self.height
        return active * max(dry - self.water_unit_weight * self._wet**2 / 2, 0.0)

    def face(self, level: float) -> float:
        """x of the right-hand face at an elevation."""
        return self.half_crest + self.side_slope * (self.height - level)

    def zones(self) -> list[Zone]:
        parts = (
            (self.platform, 0.0, self.platform_thickness),
            (self.body, self.platform_thickness, self.height),
        )
        return [
            Zone(m, ((-self.face(a), a), (self.face(a), a), (self.face(b), b), (-self.face(b), b)))
            for m, a, b in parts
            if b > a
        ]

    @cached(16, solver=False)
    def overburden(self, level: float) -> tuple[Point, ...]:
        """The effective weight of fill on a level, without surcharge, as (x, kPa) across it."""

        def up_to(top: float) -> float:
            in_platform = min(top, self.platform_thickness) - level
            total = self.platform.unit_weight * in_platform
            total += self.body.unit_weight * (top - level - in_platform)
            return max(total - self.water_unit_weight * max(min(top, self.flood) - level, 0), 0.0)

        tops = {
            self.height,
            self.platform_thickness,
            level,
            min(max(self.flood, level), self.height),
        }
        right = sorted({self.face(top): up_to(top) for top in tops}.items())
        return (*((-x, stress) for x, stress in reversed(right)), *right)

    def bond(self, level: float, interaction: float, ground: Material) -> tuple[Point, ...]:
        """Pull-out resistance of both faces of a sheet, as (x, kPa): 2·a′·σv·tan φ.

        The underside of a sheet on the ground has the ground's strength, where that is less.
        """
        friction = tangent(self.platform.friction_angle)

        def both_faces(stress: float) -> float:
            below = ground.cohesion + stress * tangent(ground.friction_angle)
            upper = stress * friction
            return interaction * (upper + (upper if level > 0 else min(upper, below)))

        return tuple((x, both_faces(stress)) for x, stress in self.overburden(level))
