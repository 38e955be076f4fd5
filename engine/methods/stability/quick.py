"""Bishop's circles with the columns sheared: what a plain slope program would give."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from engine.common.errors import AnalysisError, NotApplicable
from engine.design import Design
from engine.methods.settlement.gain import ground_state
from engine.methods.stability.embankment.critical import Critical, critical_circles
from engine.methods.stability.embankment.estimates import estimate_warnings
from engine.methods.stability.embankment.layout import (
    MOST_WALLS,
    checked_layout,
    column_model,
    layout_of,
)
from engine.methods.stability.embankment.situations import required_factor
from engine.methods.stability.embankment.stage import END_OF_CONSTRUCTION, LONG_TERM, Stage
from engine.methods.stability.mechanisms.assessment import assess_stage
from engine.methods.stability.slope.inspection import inspect

__all__ = ["QuickStability", "quick_stability", "warm_up"]


@dataclass(frozen=True)
class QuickStability:
    """The critical circles before and after the ground has drained."""

    end_of_construction: Critical
    long_term: Critical
    warnings: tuple[str, ...] = field(repr=False)


def quick_stability(design: Design) -> QuickStability:
    """Raises AnalysisError if a stage has no deep circle with a solution."""
    early, late = _bishop(design, END_OF_CONSTRUCTION), _bishop(design, LONG_TERM)
    warnings = (
        *estimate_warnings(design),
        *_model_warnings(design),
        *early.limit_warnings(END_OF_CONSTRUCTION.title),
        *late.limit_warnings(LONG_TERM.title),
        *_face_warnings(design, early, late),
    )
    return QuickStability(early, late, warnings)


def warm_up(quick: bool = False) -> None:
    """Load or compile every kernel, so that no visitor waits for it; or the first screen's."""
    design = Design()
    ground_state(design, 1.0)
    circle = assess_stage(design, LONG_TERM, quick=quick).mechanisms[0].slip
    if circle and not quick:
        inspect(checked_layout(design, LONG_TERM).section(), circle.surface)


def _bishop(design: Design, stage: Stage) -> Critical:
    found = critical_circles(layout_of(design, stage), "bishop")
    if isinstance(found, NotApplicable):
        raise AnalysisError(f"Slip circles, {stage.title.lower()}: {found.reason}")
    return found


def _model_warnings(design: Design) -> Iterator[str]:
    if design.stability.column_model == "walls" and column_model(design) == "equivalent_area":
        yield (
            f"With more than {MOST_WALLS} columns each side of the centre line, slip circles take "
            "them as an equivalent area and not as walls."
        )


def _face_warnings(design: Design, *stages: Critical) -> Iterator[str]:
    face = min(
        (stage.face_factor for stage in stages if stage.face_factor is not None), default=None
    )
    deep = min(stage.factor_of_safety for stage in stages)
    target = required_factor(design, LONG_TERM)
    if face is not None and face < min(0.995 * deep, target):
        yield (
            f"A shallow slide in the face has F = {face:.2f}, lower than any deep circle and than "
            f"the {target:g} required."
        )
