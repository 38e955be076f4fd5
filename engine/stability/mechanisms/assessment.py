"""Every mechanism of a design at each stage, and the one that governs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from engine.compiling import preparing
from engine.design import Design
from engine.errors import AnalysisError, NotApplicable
from engine.settlement.formulas import priebe_factor
from engine.stability.embankment.critical import critical_circles, deep_circles
from engine.stability.embankment.estimates import estimate_warnings
from engine.stability.embankment.layout import Layout, checked_layout
from engine.stability.embankment.materials import bulging_limit, concentration, load_shares, tangent
from engine.stability.embankment.profile import profile_of
from engine.stability.embankment.rows import capacities, column_of, efficacy
from engine.stability.embankment.stage import END_OF_CONSTRUCTION, LONG_TERM, Stage
from engine.stability.mechanisms.buckling import buckling
from engine.stability.mechanisms.face import infinite_slope, level_ground, uplift
from engine.stability.mechanisms.mechanism import Mechanism
from engine.stability.mechanisms.outer_row import outer_row
from engine.stability.mechanisms.slips import base_polylines, deep_polylines, on_a_sheet
from engine.stability.mechanisms.squeezing import Relief, squeezing
from engine.stability.mechanisms.tilting import sheet_force, tilting
from engine.stability.searching import BRISK, FIRST_LOOK, GLANCE, Search

__all__ = [
    "Assessment",
    "Preparing",
    "StageAssessment",
    "assess",
    "assess_stage",
    "design_stages",
    "model_status",
]


class Preparing(NotApplicable):
    """Stands for a quick assessment while a server is still compiling the kernels."""


@dataclass(frozen=True)
class StageAssessment:
    """The mechanisms of one stage."""

    stage: Stage = field(repr=False)
    mechanisms: tuple[Mechanism, ...] = field(repr=False)
    """The deep ones that apply. The first is the slip circle."""
    governing: Mechanism
    """The least safe of them."""
    face: Mechanism = field(repr=False)
    sliding: Mechanism | None = field(repr=False)
    """At the base of the fill; None if it is still to be searched, or no surface was solved."""
    doubts: tuple[str, ...] = field(repr=False)
    """Why the governing factor cannot be relied on."""


@dataclass(frozen=True)
class Assessment:
    """Before and after the ground has drained, and then each of those in any flood."""

    stages: tuple[StageAssessment, ...]
    complete: bool
    """If not, the deep circles had only a first look, and no other deep mechanism had any."""
    warnings: tuple[str, ...] = field(repr=False)

    def __repr__(self) -> str:
        least = (
            f"{s.stage.key}={s.governing.factor_of_safety:.3f} ({s.governing.key})"
            for s in self.stages
        )
        return f"<Assessment {', '.join(least)}, face={self.face.factor_of_safety:.3f}>"

    @property
    def end_of_construction(self) -> StageAssessment:
        return self.stages[0]

    @property
    def long_term(self) -> StageAssessment:
        return self.stages[1]

    @property
    def worst(self) -> StageAssessment:
        """The stage with the least safe deep mechanism."""
        return min(self.stages, key=lambda each: each.governing.factor_of_safety)

    @property
    def face(self) -> Mechanism:
        """The least safe of any stage, as is the next."""
        return min((each.face for each in self.stages), key=_factor)

    @property
    def sliding(self) -> Mechanism | None:
        return min(
            (each.sliding for each in self.stages if each.sliding), key=_factor, default=None
        )


def design_stages(design: Design) -> tuple[Stage, ...]:
    """Those that the verdict covers."""
    dry = END_OF_CONSTRUCTION, LONG_TERM
    return (*dry, *(stage.in_flood() for stage in dry if design.stability.flood_depth))


def model_status(design: Design) -> str:
    """How far the model of this design's columns can be trusted."""
    if not design.has_columns:
        return "Slips are by the methods of slices, which are checked against published cases."
    if design.walls.apply_to(design.columns):
        return "Walls and columns have FHWA's strengths, read second-hand and not in the manual."
    if design.columns.kind == "stone":
        return "The slips shear the stone; no published case with columns could be checked."
    return (
        "The model of columns that bend and tilt is checked against limit analysis, and not "
        "against measurements. It assumes that a cracked or crushed column keeps its load."
    )


def assess(design: Design, *, quick: bool = False) -> Assessment | Preparing:
    """Raises AnalysisError if a stage has no deep circle with a solution.

    If `quick`, it examines only circles and the infinite slope, and does not wait for the compiler.
    """
    if quick and preparing():
        return Preparing("Preparing the slip solver; this panel fills in by itself.")
    stages = tuple(assess_stage(design, stage, quick=quick) for stage in design_stages(design))
    return Assessment(stages, not quick, tuple(_warnings(design, stages)))


def assess_stage(design: Design, stage: Stage, *, quick: bool = False) -> StageAssessment:
    """As `assess`, for any one stage."""
    layout = checked_layout(design, stage)
    circles = deep_circles(layout, "bishop", FIRST_LOOK if quick else BRISK)
    if isinstance(circles, NotApplicable):
        raise AnalysisError(f"Slip circles, {stage.title.lower()}: {circles.reason}")
    found = [_slip("bending" if layout.rows else "circle", circles)]
    face, sliding, searches, doubts = infinite_slope(layout), None, [circles], []
    if not quick:
        found += filter(None, _closed_forms(design, stage, layout))
        if isinstance(free := deep_polylines(layout, "spencer"), NotApplicable):
            doubts.append(free.reason)
        else:
            found.insert(1, _slip("noncircular", free))
            searches.append(free)
        if isinstance(base := base_polylines(layout, "spencer"), Search):
            sliding = _slip("sheet" if on_a_sheet(layout, base.critical) else "sliding", base)
        both = critical_circles(layout, "bishop")
        if not isinstance(both, NotApplicable) and both.face:
            face = min(face, Mechanism("face", both.face.factor_of_safety, both.face), key=_factor)
        doubts += _rests_on_ductility(design, stage, layout)
    # Under a quake, a slip that runs on for ever tends to the sliding of the level ground.
    if not layout.seismic and any("edge" in each.on_limits for each in searches):
        doubts.append(
            "A critical slip reaches the end of the ground that is modelled. Examine a wider "
            "section with springline slope."
        )
    governing = min(found, key=_factor)
    return StageAssessment(stage, tuple(found), governing, face, sliding, tuple(doubts))


def _rests_on_ductility(design: Design, stage: Stage, layout: Layout) -> Iterator[str]:
    """Mixed soil is brittle, and no measurement supports the model of a row that keeps its load."""
    if not layout.rows or design.columns.kind != "deep_mixed":
        return
    found = deep_circles(checked_layout(design, stage, "brittle"), "bishop", GLANCE)
    if isinstance(found, Search) and (factor := found.critical.factor_of_safety) < 1:
        yield (
            "It stands only if cracked columns keep their load: brittle ones give "
            f"F = {factor:.2f}. Shear walls (walls.used) or stronger sheets would settle it."
        )


def _closed_forms(design: Design, stage: Stage, layout: Layout) -> Iterator[Mechanism | None]:
    profile, relief = profile_of(design, stage), _relief(design, layout)
    if layout.rows:
        yield tilting(layout, profile, efficacy(design) * layout.fill.load)
    yield squeezing(layout.fill, profile, relief, sheet_force(layout), layout.seismic)
    yield uplift(layout)
    yield level_ground(profile, layout.seismic)
    if design.columns.kind == "rigid":
        grid = design.grid
        inertia = grid.diameter**4 * (1 / 12 if grid.square else math.pi / 64)
        soft = column_of(design, END_OF_CONSTRUCTION), profile_of(design, END_OF_CONSTRUCTION)
        load = design.applied_stress * grid.cell_area
        yield buckling(*soft, design.columns.modulus * inertia, load)


def _relief(design: Design, layout: Layout) -> Relief:
    grid, load = design.grid, layout.fill.load
    if design.walls.apply_to(design.columns):
        return Relief(walled=True)
    if (
        not design.has_columns
        or design.column_positions[-1] + grid.across / 2 < layout.fill.half_crest
    ):
        return Relief()
    if rows := layout.rows:
        bearing = np.minimum(rows.capacities, rows.column.crushing) / grid.cell_area
        return Relief(efficacy(design) * load, tuple(bearing.tolist()))
    ratio = grid.replacement_ratio
    bearing = np.minimum(
        np.divide(capacities(design), grid.cell_area), ratio * bulging_limit(design)
    )
    given, priebe = (
        concentration(design),
        priebe_factor(ratio, design.columns.friction_angle, 1 / 3),
    )
    carried = load * (1 - (load_shares(ratio, given)[1] if given else 1 / priebe))
    under_slope = min(max(layout.treated - layout.fill.half_crest, 0) / layout.fill.slope_width, 1)
    friction = tangent(design.columns.friction_angle)
    return Relief(carried, tuple(bearing.tolist()), ratio * under_slope, friction)


def _slip(key: str, found: Search) -> Mechanism:
    return Mechanism(key, found.critical.factor_of_safety, found.critical, found.rows)


def _factor(mechanism: Mechanism) -> float:
    return mechanism.factor_of_safety


def _warnings(design: Design, stages: tuple[StageAssessment, ...]) -> Iterator[str]:
    yield from estimate_warnings(design)
    if design.walls.used and not design.walls.apply_to(design.columns):
        yield "walls.used is ignored, since only deep-mixed columns can make shear walls."
    yield from (f"{each.stage.title}: {doubt}" for each in stages for doubt in each.doubts)
    if (row := outer_row(design)) and row.near:
        yield row.explanation
