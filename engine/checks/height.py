"""Whether the fill over stiff columns is high enough, and good enough, to arch."""

from collections.abc import Iterator

from engine.checks.check import Check
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.guidelines import GuidelineResult
from engine.guidelines.catalogue.fhwa import CRITICAL_HEIGHT, height_terms, span_limit
from engine.guidelines.limits import broken, heavy_traffic
from engine.methods.arching.cell import cell_of
from engine.notation.working import Status, Working, worked

__all__ = ["PLATFORM_ANGLE", "PLATFORM_DEPTH", "critical_height", "minimum_height"]

PLATFORM_DEPTH = 0.4
"""Of granular fill over rigid heads, in m (ASIRI, from memory)."""
PLATFORM_ANGLE = 35.0
"""Its least friction angle (GEC-13, section 6.2.3)."""

_NOTES = (
    "sc is the clear span and sd the diagonal. The head's diameter dh is held at half the spacing, "
    "which is our own rule: otherwise wider caps would need more fill.",
)


def minimum_height(design: Design, result: GuidelineResult) -> Check:
    """A guideline's own, with a geosynthetic."""
    title = result.method.title
    return Check(
        "height",
        "minimum height",
        result.minimum_height,
        design.embankment.height,
        "m",
        guideline=title,
        unsettled=" ".join(_platform(design)),
        wording=f"{title} needs {{demand}} of fill and there is {{resistance}}.",
        status=result.method.status,
    )


def critical_height(
    design: Design, results: list[GuidelineResult | NotApplicable], *, fhwa: bool
) -> Check:
    """The guidelines' lower heights count on a geosynthetic, so without one FHWA's is asked too."""
    heights = [r.minimum_height for r in results if isinstance(r, GuidelineResult)]
    cell, doubts = cell_of(design), list(_platform(design))
    if heavy_traffic(cell):
        doubts.append(
            "embankment.surcharge exceeds the fill's weight, and by our judgement an arch without "
            "a geosynthetic cannot be relied on under that. Add one, or use more fill."
        )
    if fhwa:
        doubts += (f"FHWA: {limit} Reduce columns.spacing." for limit in broken([span_limit(cell)]))
    steps = worked(height_terms(design.grid), CRITICAL_HEIGHT)
    source = "FHWA GEC-13, Eq. 6-7, in a close restatement"
    return Check(
        "height",
        "Critical height",
        max(design.grid.critical_height, *heights, 0.0),
        design.embankment.height,
        "m",
        "FHWA's, or a chosen guideline's minimum if that is more",
        unsettled=" ".join(doubts),
        wording="With no geosynthetic, the crest settles evenly only on {demand} of fill, and "
        "there is {resistance}.",
        working=Working("Critical height", source, Status.SECONDARY, steps, _NOTES),
    )


def _platform(design: Design) -> Iterator[str]:
    """The load transfer takes it that rigid heads do not punch into the fill."""
    angle = design.platform_friction_angle
    if design.platform.thickness < PLATFORM_DEPTH:
        angle = min(angle, design.embankment.friction_angle)
    if design.columns.kind == "rigid" and angle < PLATFORM_ANGLE:
        yield (
            f"Rigid heads may punch into fill of {angle:g}°. They need a granular platform: "
            f"platform.friction_angle of at least {PLATFORM_ANGLE:g}° (FHWA), and "
            f"platform.thickness of at least {PLATFORM_DEPTH} m (ASIRI, from memory)."
        )
