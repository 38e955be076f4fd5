"""Results as plain values for JSON. Units are m, kN, kPa, degrees and days."""

from dataclasses import asdict
from typing import Any

from engine.methods.coupled.results.result import CoupledResult, CoupledStage
from engine.methods.coupled.study import LengthStudy

__all__ = ["coupled_json", "study_json"]


def coupled_json(result: CoupledResult) -> dict[str, Any]:
    """The two end stages in full, and the others in brief."""
    return {
        "end_of_construction": _in_full(result.end_of_construction),
        "end_of_consolidation": _in_full(result.end_of_consolidation),
        "stages": [_in_brief(stage) for stage in result.stages],
        "history": {name: values.tolist() for name, values in result.history._asdict().items()},
        "mesh": {"elements": len(result.mesh.elements), "unknowns": result.unknowns},
        "parameters": [
            {**asdict(parameter), "estimated": bool(parameter.relation)}
            for parameter in result.input.parameters
        ],
        "warnings": list(result.warnings),
        "left_out": list(result.input.left_out),
    }


def study_json(study: LengthStudy) -> list[dict[str, Any]]:
    """One entry for each column length; null stages where it did not converge."""
    return [
        {
            "length_ratio": point.ratio,
            "length": point.length,
            "end_of_construction": point.end_of_construction
            and point.end_of_construction._asdict(),
            "end_of_consolidation": point.end_of_consolidation
            and point.end_of_consolidation._asdict(),
            "failure": point.failure or None,
        }
        for point in study.points
    ]


def _in_brief(stage: CoupledStage) -> dict[str, Any]:
    return {
        "stage": stage.label,
        "time": stage.time,
        "fill_height": stage.height,
        "max_settlement": stage.max_settlement,
        "max_excess_pore_pressure": stage.max_excess_pore_pressure,
        "factor_of_safety": stage.factor_of_safety,
    }


def _in_full(stage: CoupledStage) -> dict[str, Any]:
    safety = stage.safety
    return {
        **_in_brief(stage),
        "max_toe_movement": stage.max_toe_movement,
        "max_tension": stage.max_tension,
        "circle": list(safety.circle),
        "acting": {
            "foundation": safety.acting_foundation,
            "fill": safety.acting_fill,
            "geosynthetics": safety.acting_sheets,
        },
        "resisting": {
            "foundation": safety.resisting_foundation,
            "fill": safety.resisting_fill,
            "geosynthetics": safety.resisting_sheets,
        },
        "geosynthetic_cuts": [cut._asdict() for cut in safety.cuts],
        "columns": [column._asdict() for column in stage.columns],
    }
