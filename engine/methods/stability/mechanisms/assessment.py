"""Every mechanism of a design at each stage, and the one that governs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from engine.common.compiling import preparing
from engine.common.errors import AnalysisError, NotApplicable
from engine.design import Design
from engine.methods.stability.embankment.critical import deep_circles
from engine.methods.stability.embankment.estimates import (
    cracking_moment,
    estimate_warnings,
    is_brittle,
)
from engine.methods.stability.embankment.layout import Layout, checked_layout
from engine.methods.stability.embankment.mixing import slip_factor
from engine.methods.stability.embankment.moment import THINNEST
from engine.methods.stability.embankment.situations import design_stages
from engine.methods.stability.embankment.stage import Stage, lift_stages
from engine.methods.stability.mechanisms.blocks import closed_forms
from engine.methods.stability.mechanisms.face import infinite_slope
from engine.methods.stability.mechanisms.mechanism import Mechanism
from engine.methods.stability.mechanisms.outer_row import outer_row
from engine.methods.stability.mechanisms.slips import (
    base_slip,
    deep_circle,
    deep_slips,
    face_slip,
    first_circle,
)
from engine.methods.stability.searches.descent import Effort
from engine.methods.stability.searches.searching import FIRST_LOOK, GLANCE, Search

__all__ = [
    "Assessment",
    "Preparing",
    "StageAssessment",
    "assess",
    "assess_stage",
    "design_stages",
    "least_deep",
    "model_status",
    "slip_on",
]

_CLEARLY = 1.4
"""A first look that reads above this is not below 1: it has been up to 11% too high."""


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
    toe: Mechanism | None = field(default=None, repr=False)
    """A slip through the ground beside the crest, if one is less safe than every deep slip."""
    required: float = field(default=1.0, repr=False)
    """The F that slips through the ground must have at this stage."""

    @property
    def every(self) -> tuple[Mechanism, ...]:
        """The deep mechanisms, then those at the toe, at the base and in the face."""
        return (*self.mechanisms, *filter(None, (self.toe, self.sliding, self.face)))


@dataclass(frozen=True)
class Assessment:
    """Before and after the ground has drained, then any flood and earthquake, then the lifts."""

    stages: tuple[StageAssessment, ...]
    complete: bool
    """If not, the deep circles had only a first look, and no other deep mechanism had any."""
    warnings: tuple[str, ...] = field(repr=False)
    design: Design | None = field(default=None, repr=False, compare=False)

    def __repr__(self) -> str:
        least = (
            f"{s.stage.key}={s.governing.factor_of_safety:.3f} ({s.governing.key})"
            for s in self.stages
        )
        return f"<Assessment {', '.join(least)}, face={self.face.factor_of_safety:.3f}>"

    @property
    def end_of_construction(self) -> StageAssessment:
        """At the handover, under the whole surcharge."""
        return self.stages[0]

    @property
    def long_term(self) -> StageAssessment:
        return self.stages[1]

    @property
    def lifts(self) -> tuple[StageAssessment, ...]:
        """As each lift ends; its `stage` has the `day`, and the height as `lift`."""
        checked = tuple(each for each in self.stages if each.stage.lift)
        if checked or not (design := self.design):
            return checked
        return tuple(assess_stage(design, s, quick=not self.complete) for s in lift_stages(design))

    @property
    def worst(self) -> StageAssessment:
        """The stage whose deep mechanism has the least to spare over its required F."""
        return min(self.stages, key=lambda each: each.governing.factor_of_safety / each.required)

    @property
    def face(self) -> Mechanism:
        """The least safe of any stage, as is the next."""
        return min((each.face for each in self.stages), key=_factor)

    @property
    def sliding(self) -> Mechanism | None:
        return min(
            (each.sliding for each in self.stages if each.sliding), key=_factor, default=None
        )


def model_status(design: Design) -> str:
    """How far the model of this design's columns can be trusted."""
    if not design.has_columns:
        return "Slips are by the methods of slices, which are checked against published cases."
    if design.walls.apply_to(design.columns):
        return "Walls and columns have FHWA's strengths, read in another source."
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
    return Assessment(stages, not quick, tuple(_warnings(design, stages)), design)


def assess_stage(design: Design, stage: Stage, *, quick: bool = False) -> StageAssessment:
    """As `assess`, for any one stage."""
    layout, required = checked_layout(design, stage), slip_factor(design, stage)
    face = replace(infinite_slope(layout), layout=layout)
    try:
        if quick:
            circle = first_circle(layout)
            if circle.factor_of_safety < required and layout != (bare := _bare(design, stage)):
                circle = max(circle, replace(first_circle(bare), key=circle.key), key=_factor)
            return StageAssessment(stage, (circle,), circle, face, None, (), None, required)
        bare = _bare(design, stage)
        slips, found = deep_slips(layout, bare), _deep(design, stage)
    except AnalysisError as error:
        raise AnalysisError(f"Slip circles, {stage.title.lower()}: {error}") from None
    return StageAssessment(
        stage,
        found,
        min(found, key=_factor),
        min(face, face_slip(layout, bare, face.factor_of_safety) or face, key=_factor),
        base_slip(layout, bare),
        (*slips.doubts, *_rests_on_ductility(design, stage, layout)),
        slips.toe,
        required,
    )


def least_deep(design: Design, stage: Stage) -> Mechanism:
    """The `governing` mechanism of `assess_stage`, without the work of the others."""
    return min(_deep(design, stage), key=_factor)


def slip_on(design: Design, day: float, *, complete: bool = False) -> Mechanism | None:
    """The critical deep circle on a day, with that day's fill, load and strength.

    If `complete`, it is the least safe of all deep mechanisms, as the checks take it, at several
    times the cost. None while there is no fill. Raises AnalysisError if no circle has a solution.
    """
    if design.programme.height_at(day) < THINNEST:
        return None
    ending = (stage for stage in reversed(lift_stages(design)) if stage.day == day)
    stage = next(ending, Stage.on(day)) if day < design.consolidation.handover else Stage.on(day)
    if complete:
        return least_deep(design, stage)
    return deep_circle(checked_layout(design, stage), _bare(design, stage))


def _bare(design: Design, stage: Stage) -> Layout:
    return checked_layout(design, stage, "none")


def _deep(design: Design, stage: Stage) -> tuple[Mechanism, ...]:
    layout = checked_layout(design, stage)
    circle, polyline, *_ = deep_slips(layout, _bare(design, stage))
    return circle, *([polyline] if polyline else []), *closed_forms(design, stage, layout)


def _rests_on_ductility(design: Design, stage: Stage, layout: Layout) -> Iterator[str]:
    """No measurement supports the model of a row that keeps its load once it has broken."""
    if not layout.rows or not is_brittle(design):
        return
    brittle = checked_layout(design, replace(stage, characteristic=True), "brittle")
    if _least_circle(brittle, FIRST_LOOK) > _CLEARLY:
        return
    if (factor := _least_circle(brittle, GLANCE)) < 1:
        remedy = "turning on walls.used"
        if design.columns.kind == "rigid":
            least = cracking_moment(design)
            remedy = f"a cage with a columns.moment_capacity above {least:.1f} kN·m"
        yield (
            "It stands only if cracked columns keep their load: brittle ones give "
            f"F = {factor:.2f}. Stronger reinforcement or {remedy} would settle it."
        )


def _least_circle(layout: Layout, effort: Effort) -> float:
    found = deep_circles(layout, "bishop", effort)
    return found.critical.factor_of_safety if isinstance(found, Search) else math.inf


def _factor(mechanism: Mechanism) -> float:
    return mechanism.factor_of_safety


def _warnings(design: Design, stages: tuple[StageAssessment, ...]) -> Iterator[str]:
    yield from estimate_warnings(design)
    if design.walls.used and not design.walls.apply_to(design.columns):
        yield "walls.used is ignored, since only deep-mixed columns can make shear walls."
    yield from (f"{each.stage.title}: {doubt}" for each in stages for doubt in each.doubts)
    if (row := outer_row(design)) and row.near:
        yield row.explanation
