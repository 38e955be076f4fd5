"""The quick results as plain values: the JSON of `springline run`."""

from collections.abc import Iterable
from typing import Any

from engine.analysis import Analysis, chosen_degree
from engine.checks import Check, governing, verdict_of
from engine.checks.knowledge import assumed_values
from engine.common.errors import AnalysisError, Failed, NotApplicable
from engine.design.case import FORMAT, to_document
from engine.guidelines import GuidelineResult
from engine.methods.arching.load_parts import load_parts, yield_load, yield_surcharge
from engine.methods.platform import FOUNDATIONS
from engine.methods.settlement.compatibility import Compatibility, solve_compatibility
from engine.methods.stability import stability_json
from engine.notation.working import Status
from engine.soil import column_capacity

__all__ = ["to_json"]

_UNIT_CELL = (
    "column_stress soil_stress equal_settlement_height tension stress_ratio efficacy complete "
    "column_stress_above soil_stress_above differential_settlement column_settlement"
)
_PLATFORM = (
    "max_settlement column_shear max_tension column_settlement soil_stress column_stress "
    "stress_concentration_ratio changeovers"
)
_GUIDELINE = (
    "efficacy stress_reduction_ratio soil_stress column_stress tension strain minimum_height"
)
_COMPATIBILITY = "settlement stress_above net_stress stress_below tension strain"
_TRANSFER = (
    "crest column_head differential max_force neutral_depth head_force toe_force stress_below "
    "tension"
)
_SETTLEMENT = (
    "total improved_zone below_toes residual creep lifetime at_handover by_surcharge toe_movement"
)
_PARTS = "arching geosynthetic subsoil applied efficacy efficacy_with_geosynthetic yielded"
_CHECK = "key topic title demand resistance unit utilisation verdict note unsettled cautious"
_STATUS = {
    Status.REPRODUCED: "Recalled; reproduces a published number",
    Status.CROSS_CHECKED: "Recalled; agrees with an outside program, which is not the standard",
    Status.UNCONFIRMED: "Recalled; unconfirmed",
}
"""Scripts compare these, so they stay as released where the page words them otherwise."""


def to_json(analysis: Analysis, defaulted: Iterable[str] = ()) -> dict[str, Any]:
    """Everything that `springline run --json` prints. Units are m, kN, kPa, degrees and days."""
    design, platform, settlement = analysis.design, analysis.platform, analysis.settlement
    degree, worst = chosen_degree(design), governing(analysis.checks)
    run = settlement.history
    absent = None if design.has_columns else analysis.load_transfer
    return {
        "format": FORMAT,
        "name": design.name,
        "unit_cell": _values(analysis.unit_cell, _UNIT_CELL),
        "platform": {
            name: _values(
                platform if isinstance(platform, NotApplicable) else platform.responses[name],
                _PLATFORM,
            )
            for name in FOUNDATIONS
        },
        "guidelines": {name: _guideline(analysis, name) for name in analysis.guidelines},
        "compatibility": _values(
            absent or solve_compatibility(Compatibility.from_design(design)), _COMPATIBILITY
        ),
        "load_transfer": _values(analysis.load_transfer, _TRANSFER),
        "capacity": _values(absent or column_capacity(design), "shaft toe ultimate source"),
        "stability": _stability(analysis, degree),
        "settlement": {
            **_values(settlement, _SETTLEMENT),
            "history": {"days": run.days.tolist(), "settlement": run.settlement.tolist()},
            "untreated": settlement.untreated.final,
            "untreated_residual": settlement.untreated.remaining(design.consolidation.handover),
            "untreated_days_to_90_percent": settlement.untreated.time_to(0.9),
            "days_to_90_percent": settlement.treated.time_to(0.9),
            "degree_of_consolidation": degree,
        },
        "checks": [_check(check) for check in analysis.checks],
        "not_relied_on": [_check(check) for check in analysis.not_relied_on],
        "role": _values(analysis.role, "name reason bare_factor"),
        "assumed": list(assumed_values(design)),
        "premises": {each.key: str(each) for each in analysis.premises},
        "verdict": verdict_of(analysis.checks),
        "governing_check": worst and worst.title,
        "warnings": [str(warning) for warning in analysis.warnings],
        "defaults": list(defaulted),
        "inputs": to_document(design),
    }


def _status(status: Status) -> str:
    return _STATUS.get(status, status.value)


def _values(result: object, names: str) -> dict[str, Any]:
    """Named attributes; all null, with the reason, for a method that gave no result."""
    if isinstance(result, NotApplicable):
        cause = "error" if isinstance(result, Failed) else "reason"
        return {**dict.fromkeys(names.split()), cause: result.reason}
    values = {name: getattr(result, name) for name in names.split()}
    return {name: list(v) if isinstance(v, tuple) else v for name, v in values.items()}


def _check(check: Check) -> dict[str, Any]:
    return {**_values(check, _CHECK), "status": check.status and _status(check.status)}


def _guideline(analysis: Analysis, name: str) -> dict[str, Any]:
    result, limit = analysis.guidelines[name], yield_load(analysis.design)
    values = _values(result, _GUIDELINE)
    if isinstance(result, GuidelineResult):
        values |= {
            "load_parts": _values(load_parts(result).capped(limit), _PARTS),
            "yield_surcharge": limit and yield_surcharge(name, result.cell, limit),
            "status": _status(result.method.status),
            "confirmation": result.method.confirmation,
            "convention": result.method.convention,
            "warnings": list(result.warnings),
        }
    return values


def _stability(analysis: Analysis, degree: float | None) -> dict[str, Any]:
    try:
        return stability_json(analysis.design, degree)
    except AnalysisError as error:
        empty = _values(Failed(str(error)), "factor_of_safety circle")
        methods = dict.fromkeys(("fellenius", "bishop", "spencer"), empty)
        return dict.fromkeys(("end_of_construction", "long_term"), methods)
