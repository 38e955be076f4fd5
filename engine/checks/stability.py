"""The embankment against every way of sliding that applies to it."""

from collections.abc import Iterator

from engine.checks.check import Check
from engine.checks.walls import wall_checks
from engine.design import Design
from engine.errors import AnalysisError, NotApplicable
from engine.stability import Assessment, Mechanism, Preparing, QuickStability, assess
from engine.stability.embankment.estimates import estimate_warnings
from engine.stability.embankment.mixing import slip_factor
from engine.stability.embankment.rows import arching_efficacy
from engine.stability.mechanisms.assessment import model_status

__all__ = ["stability_checks"]

_SLIDING = "Sliding at the base"
_TRUSTED_EFFICACY = 0.1
"""By how much a typed efficacy may exceed that of arching, where no sheet brings the rest."""


def stability_checks(
    design: Design, result: Assessment | QuickStability | NotApplicable, *, quick: bool = False
) -> Iterator[Check]:
    """The required factor of safety against the least of each stage, of the base and of the face.

    Circles that shear the columns settle nothing, so given those it assesses the design itself.
    """
    required = design.checks.factor_of_safety
    if isinstance(result, QuickStability):
        try:
            result = assess(design, quick=quick)
        except AnalysisError as error:
            result = NotApplicable(str(error))
    if isinstance(result, NotApplicable):
        pending = isinstance(result, Preparing)
        yield Check("stability", "Slip circles", required, None, "", result.reason, pending=pending)
        return
    estimates, pending = list(estimate_warnings(design)), not result.complete
    for stage in result.stages:
        listed = "; ".join(f"{m.title}, {m.factor_of_safety:.2f}" for m in stage.mechanisms)
        yield Check(
            "stability",
            f"Deep slip, {stage.stage.title.lower()}",
            slip_factor(design),
            stage.governing.factor_of_safety,
            "",
            " ".join(
                [
                    f"{stage.governing.title} governs. Examined: {listed}.",
                    *estimates,
                    model_status(design),
                ]
            ),
            estimated=bool(estimates),
            unsettled=" ".join([*stage.doubts, *_input_doubts(design)]),
            pending=pending,
            wording=_wording(stage.governing, stage.stage.title),
        )
    sliding, searched = result.sliding, all(stage.sliding for stage in result.stages)
    yield Check(
        "stability",
        _SLIDING,
        required,
        sliding.factor_of_safety if sliding else None,
        "",
        " ".join(["Spencer, along the sheets and the top of the ground.", *estimates]),
        estimated=bool(estimates),
        unsettled="" if searched or pending else "No surface there has a sound equilibrium.",
        pending=pending,
        wording=_wording(sliding) if sliding else "",
    )
    yield Check(
        "stability",
        "Face slide",
        required,
        result.face.factor_of_safety,
        "",
        f"{result.face.title} governs: the lesser of Bishop's shallow circles and the infinite "
        "slope, which a flatter embankment.side_slope or some embankment.cohesion raises.",
        pending=pending,
        wording=_wording(result.face),
    )
    yield from wall_checks(design)


def _wording(found: Mechanism, stage: str = "") -> str:
    subject = f"{found.title} ({stage.lower()})" if stage else found.title
    return f"{subject}: the factor of safety is {{resistance}} and {{demand}} is required."


def _input_doubts(design: Design) -> Iterator[str]:
    if design.walls.apply_to(design.columns):
        if design.column_positions[-1] + design.columns.spacing < design.embankment.crest_width / 2:
            yield "FHWA's strengths need columns under the whole crest; clear columns.extent."
    elif design.columns.kind in ("rigid", "deep_mixed") and not design.geosynthetics:
        given, arching = design.stability.efficacy or 0.0, arching_efficacy(design)
        if given > arching + _TRUSTED_EFFICACY:
            yield f"stability.efficacy is well above the {arching:.2f} of arching; clear it."
