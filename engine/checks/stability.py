"""The embankment against every way of sliding that applies to it."""

from collections.abc import Callable, Iterator

from engine.checks.check import Check
from engine.checks.thrust import too_thin_to_slide
from engine.checks.walls import wall_checks
from engine.common.errors import AnalysisError, NotApplicable
from engine.design import Design
from engine.methods.stability import Assessment, Mechanism, Preparing, QuickStability, assess
from engine.methods.stability.embankment.estimates import estimate_warnings, unproven_strengths
from engine.methods.stability.embankment.materials import MOST_CONCENTRATION
from engine.methods.stability.embankment.rows import arching_efficacy
from engine.methods.stability.embankment.situations import liquefiable_layers, required_factor
from engine.methods.stability.mechanisms.assessment import StageAssessment, model_status
from engine.methods.stability.mechanisms.basis import describe_stage, status_of

__all__ = ["stability_checks"]

_TRUSTED_EFFICACY = 0.1
"""By how much a typed efficacy may exceed that of arching, where no sheet brings the rest."""


def stability_checks(
    design: Design, result: Assessment | QuickStability | NotApplicable, *, quick: bool = False
) -> Iterator[Check]:
    """Each stage's least deep F; then the toe, the base and the face, each at its worst stage.

    Circles that shear the columns settle nothing, so given those it assesses the design itself.
    """
    if isinstance(result, QuickStability):
        try:
            result = assess(design, quick=quick)
        except AnalysisError as error:
            result = NotApplicable(str(error))
    if isinstance(result, NotApplicable):
        required, pending = design.checks.factor_of_safety, isinstance(result, Preparing)
        yield Check(
            "stability", "Slip circles", required, None, "", result.reason,
            pending=pending, key="slip_circles",
        )  # fmt: skip
        return
    yield from (_deep(design, result, stage) for stage in result.stages)
    if any(stage.toe for stage in result.stages):
        yield _shallow(
            design, result, "face_and_toe", "Face and toe", lambda stage: stage.toe,
            "The slip passes through the ground, but is not 0.5 m deep under the crest (our own "
            "judgement of what is deep).",
        )  # fmt: skip
    yield _shallow(
        design, result, "sliding_at_the_base", "Sliding at the base", lambda stage: stage.sliding,
        "Spencer, along the geosynthetics and the top of the ground.",
    )  # fmt: skip
    yield _shallow(
        design, result, "face_slide", "Face slide", lambda stage: stage.face,
        "It is the lesser of Bishop's shallow circles and the infinite slope, which a flatter "
        "embankment.side_slope or some embankment.cohesion raises.",
    )  # fmt: skip
    yield from wall_checks(design)


def _deep(design: Design, result: Assessment, at: StageAssessment) -> Check:
    found, stage, estimates = at.governing, at.stage, list(estimate_warnings(design))
    listed = "; ".join(f"{m.title}, {m.factor_of_safety:.2f}" for m in at.mechanisms)
    note = f"{found.title} governs. Examined: {listed}."
    doubts = [*at.doubts, *_input_doubts(design), *(_liquefaction(design) if stage.quake else ())]
    return Check(
        "stability",
        f"Deep slip, {stage.title.lower()}",
        at.required,
        found.factor_of_safety,
        "",
        " ".join([note, describe_stage(design, stage), *estimates, model_status(design)]),
        estimated=any(unproven_strengths(design)),
        unsettled=" ".join(doubts),
        pending=not result.complete,
        wording=_wording(found, stage.title),
        key=f"deep_slip_{stage.key}",
        status=status_of(design, found),
    )


def _shallow(
    design: Design,
    result: Assessment,
    key: str,
    name: str,
    read: Callable[[StageAssessment], Mechanism | None],
    about: str,
) -> Check:
    """At the stage that has the least to spare. The toe has the required F of the deep slips."""
    pending, cases = not result.complete, list[tuple[float, Mechanism, StageAssessment]]()
    base = key == "sliding_at_the_base"
    stages = [at for at in result.stages if not (base and too_thin_to_slide(design, at.stage.lift))]
    for at in stages:
        if found := read(at):
            required = at.required if found.key == "toe" else required_factor(design, at.stage)
            cases.append((required, found, at))
    missing = base and len(cases) < len(stages) and not pending
    doubts = ["No surface there has a sound equilibrium."] if missing else []
    if not cases:
        required = required_factor(design, result.stages[0].stage)
        return Check(
            "stability", name, required, None, "", about,
            unsettled=" ".join(doubts), pending=pending, key=key,
        )  # fmt: skip
    required, found, at = min(cases, key=lambda case: case[1].factor_of_safety / case[0])
    estimates = [] if key == "face_slide" else list(estimate_warnings(design))
    listed = "; ".join(
        f"{each.stage.title.lower()}, {least.factor_of_safety:.2f} against {needed:g}"
        for needed, least, each in cases
    )
    return Check(
        "stability",
        name,
        required,
        found.factor_of_safety,
        "",
        " ".join([f"{found.title} governs.", about, f"Examined: {listed}.", *estimates]),
        estimated=bool(estimates) and any(unproven_strengths(design)),
        unsettled=" ".join(doubts),
        pending=pending,
        wording=_wording(found, "" if at is result.stages[0] else at.stage.title),
        key=key,
        status=status_of(design, found),
    )


def _wording(found: Mechanism, stage: str = "") -> str:
    subject = f"{found.title} ({stage.lower()})" if stage else found.title
    return f"{subject}: the factor of safety is {{resistance}} and {{demand}} is required."


def _input_doubts(design: Design) -> Iterator[str]:
    if design.walls.apply_to(design.columns):
        if design.column_positions[-1] + design.columns.spacing < design.embankment.crest_width / 2:
            yield "FHWA's strengths need columns under the whole crest; clear columns.extent."
    elif design.columns.kind == "stone":
        if (design.stability.stress_concentration or 0.0) > MOST_CONCENTRATION:
            yield (
                f"stability.stress_concentration is above {MOST_CONCENTRATION:g}, the most that "
                "stone is trusted to draw (our own judgement); lower or clear it."
            )
    elif design.has_columns and not design.geosynthetics:
        given, arching = design.stability.efficacy or 0.0, arching_efficacy(design)
        if given > arching + _TRUSTED_EFFICACY:
            yield f"stability.efficacy is well above the {arching:.2f} of arching; clear it."


def _liquefaction(design: Design) -> Iterator[str]:
    if keys := [f"ground.{n}.liquefaction_assessed" for n in liquefiable_layers(design)]:
        yield (
            "Loose saturated sand or silt may liquefy, which no slip here allows for (our own "
            f"judgement of when to ask). Have it assessed, then set {' and '.join(keys)}."
        )
