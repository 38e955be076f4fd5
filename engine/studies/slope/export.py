"""The result of a section file as plain values for JSON."""

from engine.methods.stability import Circle
from engine.methods.stability.export import Json, force_json, sheet_json, slip_json
from engine.readers.sections import SectionCase
from engine.studies.slope.analysis import SectionResult

__all__ = ["section_json"]


def section_json(case: SectionCase, result: SectionResult) -> Json:
    """One method on a section file, in the file's own units."""
    solved, found, needed = result.solved, result.search, result.required
    return {
        "method": solved.method,
        "units": case.units.name,
        **slip_json(solved.slip),
        "search_seconds": result.seconds,
        "interslice_ratio": solved.interslice_ratio,
        "reinforcement": [sheet_json(sheet) for sheet in solved.sheets],
        "required_force": force_json(case.target, needed) if case.target and needed else None,
        "deep_circle": result.deep and slip_json(result.deep),
        "noncircular": result.noncircular and slip_json(result.noncircular),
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
