"""Results as plain values for JSON."""

from dataclasses import asdict
from typing import Any

from engine.common.errors import AnalysisError, NotApplicable
from engine.design import Design
from engine.methods.stability.embankment.caveat import column_caveat
from engine.methods.stability.embankment.contributions import (
    for_comparison,
    force_for_target,
    variants,
)
from engine.methods.stability.embankment.critical import Critical
from engine.methods.stability.embankment.layout import Layout, column_model, layout_of
from engine.methods.stability.embankment.methods import by_method, method_warnings
from engine.methods.stability.embankment.situations import required_factor
from engine.methods.stability.embankment.stage import Stage, lift_stages, stages
from engine.methods.stability.mechanisms.assessment import assess_stage, design_stages, least_deep
from engine.methods.stability.mechanisms.mechanism import Mechanism
from engine.methods.stability.mechanisms.outer_row import outer_row
from engine.methods.stability.searches.required import RequiredForce
from engine.methods.stability.slope.inspection import SheetForce, inspect
from engine.methods.stability.slope.section import Circle, Method, Polyline
from engine.methods.stability.slope.slip import Slip

__all__ = ["Json", "force_json", "sheet_json", "slip_json", "stability_json"]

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


def slip_json(slip: Slip) -> Json:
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
        **(slip_json(found.slip) if found.slip else {"depths": list(found.depths)}),
        "rows": [asdict(row) for row in found.rows],
    }


def sheet_json(sheet: SheetForce) -> Json:
    return {**asdict(sheet), "governed_by": sheet.governed_by}


def force_json(target: float, needed: RequiredForce | NotApplicable) -> Json:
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
        "required_force": force_json(
            required_factor(design, stage), force_for_target(design, stage)
        ),
        "warnings": list(method_warnings(stage, found)),
    }


def _method(layout: Layout, method: Method, found: Critical | NotApplicable) -> Json:
    if isinstance(found, NotApplicable):
        return {"factor_of_safety": None, "circle": None, "reason": found.reason}
    sheets = inspect(layout.section(), found.circle, method, layout.slices).sheets
    return {
        **slip_json(found.deep.critical),
        "face_slide": found.face and slip_json(found.face),
        "reinforcement": [sheet_json(sheet) for sheet in sheets],
        "circles_solved": found.deep.solved,
        "circles_unsolved": found.deep.unsolved,
        "on_limits": list(found.deep.on_limits),
    }
