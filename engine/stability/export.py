"""Results as plain values for JSON."""

from dataclasses import asdict
from typing import Any

from engine.design import Design
from engine.errors import AnalysisError, NotApplicable
from engine.stability.embankment.contributions import for_comparison, force_for_target, variants
from engine.stability.embankment.critical import Critical
from engine.stability.embankment.layout import Layout, column_model, layout_of
from engine.stability.embankment.methods import by_method, method_warnings
from engine.stability.embankment.situations import required_factor
from engine.stability.embankment.stage import Stage, lift_stages, stages
from engine.stability.files import SectionCase
from engine.stability.general import SectionResult
from engine.stability.inspection import SheetForce, inspect
from engine.stability.mechanisms.assessment import assess_stage, design_stages, least_deep
from engine.stability.mechanisms.mechanism import Mechanism
from engine.stability.mechanisms.outer_row import outer_row
from engine.stability.quick import column_caveat
from engine.stability.required import RequiredForce
from engine.stability.section import Circle, Method, Polyline
from engine.stability.slip import Slip

__all__ = ["section_json", "stability_json"]

Json = dict[str, Any]


def stability_json(design: Design, degree: float | None) -> Json:
    """Every method at every stage. A method without a solution gives null and a reason."""
    finished = (stage for stage in design_stages(design) if not stage.lift)
    every, row = dict.fromkeys((*stages(degree), *finished)), outer_row(design)
    return {
        **{stage.key: _stage(design, stage) | _mechanisms(design, stage) for stage in every},
        "lifts": [_lift(design, stage) for stage in lift_stages(design)],
        "partial_factors": design.stability.partial_factors,
        "outer_row": row and {**asdict(row), "explanation": row.explanation},
        "column_model": column_model(design),
        "not_covered": column_caveat(design),
    }


def section_json(case: SectionCase, result: SectionResult) -> Json:
    """One method on a section file, in the file's own units."""
    solved, found, needed = result.solved, result.search, result.required
    return {
        "method": solved.method,
        "units": case.units.name,
        **_slip(solved.slip),
        "search_seconds": result.seconds,
        "interslice_ratio": solved.interslice_ratio,
        "reinforcement": [_sheet(sheet) for sheet in solved.sheets],
        "required_force": _force(case.target, needed) if case.target and needed else None,
        "deep_circle": result.deep and _slip(result.deep),
        "noncircular": result.noncircular and _slip(result.noncircular),
        "governing": {
            "factor_of_safety": result.lowest.factor_of_safety,
            "mechanism": "circle" if isinstance(result.lowest.surface, Circle) else "noncircular",
        },
        "surcharges": [
            {"name": q.name, "x_from": q.left, "x_to": q.right, "q": q.pressure}
            for q in case.section.loads
        ],
        "circles_solved": found.solved if found else 1,
        "circles_unsolved": found.unsolved if found else 0,
        "on_limits": list(found.on_limits) if found else [],
        "warnings": list(result.warnings),
    }


def _slip(slip: Slip) -> Json:
    return {
        "factor_of_safety": slip.factor_of_safety,
        **_surface(slip.surface),
        "entry": list(slip.entry),
        "exit": list(slip.exit),
        "depth": slip.depth,
    }


def _surface(surface: Circle | Polyline) -> Json:
    if isinstance(surface, Circle):
        return {"circle": list(surface)}
    return {"circle": None, "points": [list(point) for point in surface.points]}


def _mechanisms(design: Design, stage: Stage) -> Json:
    try:
        found = assess_stage(design, stage)
    except AnalysisError as error:
        return {"governing": {"factor_of_safety": None, "mechanism": None, "reason": str(error)}}
    return {
        "governing": {**_mechanism(found.governing), **for_comparison(design, stage)},
        "mechanisms": {each.key: _mechanism(each) for each in found.mechanisms},
        "face": _mechanism(found.face),
        "sliding": found.sliding and _mechanism(found.sliding),
        "toe": found.toe and _mechanism(found.toe),
        "required_factor": found.required,
        "doubts": list(found.doubts),
    }


def _lift(design: Design, stage: Stage) -> Json:
    when = {"day": stage.day, "height": stage.lift}
    try:
        return when | _mechanism(least_deep(design, stage))
    except AnalysisError as error:
        return when | {"factor_of_safety": None, "mechanism": None, "reason": str(error)}


def _mechanism(found: Mechanism) -> Json:
    return {
        "factor_of_safety": found.factor_of_safety,
        "mechanism": found.key,
        "title": found.title,
        **(_slip(found.slip) if found.slip else {"depths": list(found.depths)}),
        "rows": [asdict(row) for row in found.rows],
    }


def _sheet(sheet: SheetForce) -> Json:
    return {**asdict(sheet), "governed_by": sheet.governed_by}


def _force(target: float, needed: RequiredForce | NotApplicable) -> Json:
    if isinstance(needed, NotApplicable):
        return {"target": target, "force": None, "reason": needed.reason}
    return {
        "target": target,
        "force": needed.force,
        "level": needed.level,
        **_surface(needed.circle),
    }


def _stage(design: Design, stage: Stage) -> Json:
    layout, found = layout_of(design, stage), by_method(design, stage)
    return {
        **{method: _method(layout, method, result) for method, result in found.items()},
        **({} if stage.key != "partly_consolidated" else {"degree": stage.degree}),
        "bishop_variants": {
            v.key: v.found.factor_of_safety if isinstance(v.found, Critical) else None
            for v in variants(design, stage)
        },
        "required_force": _force(required_factor(design, stage), force_for_target(design, stage)),
        "warnings": list(method_warnings(stage, found)),
    }


def _method(layout: Layout, method: Method, found: Critical | NotApplicable) -> Json:
    if isinstance(found, NotApplicable):
        return {"factor_of_safety": None, "circle": None, "reason": found.reason}
    sheets = inspect(layout.section(), found.circle, method, layout.slices).sheets
    return {
        **_slip(found.deep.critical),
        "face_slide": found.face and _slip(found.face),
        "reinforcement": [_sheet(sheet) for sheet in sheets],
        "circles_solved": found.deep.solved,
        "circles_unsolved": found.deep.unsolved,
        "on_limits": list(found.deep.on_limits),
    }
