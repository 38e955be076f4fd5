"""The embankment against sliding."""

from collections.abc import Iterator

from engine.checks.check import Check
from engine.design import Design
from engine.errors import NotApplicable
from engine.stability import QuickStability
from engine.stability.embankment.estimates import estimate_warnings
from engine.stability.quick import column_caveat

__all__ = ["stability_checks"]


def stability_checks(
    design: Design, result: QuickStability | NotApplicable, *, quick: bool = False
) -> Iterator[Check]:
    """The required factor of safety against Bishop's, for deep circles and for the face."""
    required = design.checks.factor_of_safety
    if isinstance(result, NotApplicable):
        yield Check("stability", "Slip circles", required, None, "", result.reason)
        return
    stages = {"end of construction": result.end_of_construction, "long term": result.long_term}
    estimates = list(estimate_warnings(design))
    note = " ".join(["Bishop.", *estimates, column_caveat(design)])
    for name, stage in stages.items():
        title, factor = f"Deep slip, {name}", stage.factor_of_safety
        yield Check("stability", title, required, factor, "", note, estimated=bool(estimates))
    faces = [stage.face_factor for stage in stages.values() if stage.face_factor is not None]
    if faces:
        yield Check("stability", "Face slide", required, min(faces), "", "Bishop")
