"""The results that a study can follow, each for all the methods that give it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any

from engine.analysis import Analysis
from engine.checks import TOPICS, governing
from engine.checks.settlement import checked_settlement
from engine.common.errors import NotApplicable
from engine.design.checks import GUIDELINES
from engine.guidelines import GuidelineResult
from engine.methods.arching.load_parts import load_parts, yield_load
from engine.methods.platform import FOUNDATIONS, PlatformResult
from engine.methods.platform.response import respond
from engine.methods.stability import Assessment
from engine.methods.unit_cell import UnitCellResult, solve_unit_cell

__all__ = ["COMPARATIVE", "OUTPUTS", "Output", "Reading"]

Reading = float | NotApplicable
Reader = Callable[[Analysis, str], Any]


@dataclass(frozen=True)
class Output:
    """One quantity. `series` names its methods or variants, by key."""

    label: str
    unit: str
    series: Mapping[str, str]
    reader: Reader
    missing: str = "There is no such value for this design."

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit or '–'})"

    def read(self, analysis: Analysis, series: str) -> Reading:
        """The value, or why there is none. Only the solvers behind it are run."""
        value = self.reader(analysis, series)
        if value is None:
            return NotApplicable(self.missing)
        return value if isinstance(value, NotApplicable) else float(value)


def _of(result: Any, read: Callable[[Any], Any]) -> Any:
    return result if isinstance(result, NotApplicable) else read(result)


def _arching(guideline: str, unit_cell: str = "") -> Reader:
    def reader(analysis: Analysis, name: str) -> Any:
        if name == "unit_cell":
            return _of(analysis.unit_cell, attrgetter(unit_cell or guideline))
        return _of(analysis.guidelines[name], attrgetter(guideline))

    return reader


def _yielding(attribute: str) -> Reader:
    def reader(analysis: Analysis, name: str) -> Any:
        def read(result: GuidelineResult) -> Any:
            return getattr(load_parts(result).capped(yield_load(analysis.design)), attribute)

        return _of(analysis.guidelines[name], read)

    return reader


def _cell(read: Callable[[UnitCellResult], Any]) -> Reader:
    def reader(analysis: Analysis, name: str) -> Any:
        return _of(_bare(analysis) if name == "bare" else analysis.unit_cell, read)

    return reader


def _bare(analysis: Analysis) -> Any:
    return _of(analysis.unit_cell, lambda r: solve_unit_cell(replace(r.cell, stiffness=0.0)))


def _cell_ratio(analysis: Analysis, name: str) -> Any:
    attribute = "stress_ratio_above" if name == "above" else "stress_ratio"
    return _cell(attrgetter(attribute))(analysis, name)


def _cell_gain(analysis: Analysis, name: str) -> Any:
    read = attrgetter(f"{name}_stress")
    return _of(analysis.unit_cell, lambda r: 100 * (read(r) / read(_bare(analysis)) - 1))


def _platform(read: Callable[[Any], Any]) -> Reader:
    def on(result: PlatformResult, name: str) -> Any:
        if name == "kerr_single":
            return read(respond(result.span.with_single_layer(), result.span.grounds[-1]))
        return read(result.responses[name])

    return lambda analysis, name: _of(analysis.platform, lambda result: on(result, name))


def _safety(analysis: Analysis, name: str) -> Any:
    if name == "end_of_construction":
        return _of(analysis.mechanisms, _least_of_the_lifts)
    mechanism = "face" if name == "face" else f"{name}.governing"
    return _of(analysis.mechanisms, attrgetter(f"{mechanism}.factor_of_safety"))


def _least_of_the_lifts(found: Assessment) -> float:
    """As any lift ends, or at the handover."""
    stages = found.end_of_construction, *(each for each in found.stages if each.stage.lift)
    return min(each.governing.factor_of_safety for each in stages)


def _settlement(analysis: Analysis, name: str) -> float:
    result = checked_settlement(analysis.design, analysis.settlement)
    if name == "residual":
        return result.residual
    return (result if name == "treated" else result.without_columns()).lifetime


def _utilisation(analysis: Analysis, name: str) -> float | None:
    worst = governing(check for check in analysis.checks if name in ("worst", check.topic))
    return worst.utilisation if worst else None


_ARCHING = {"unit_cell": "Unit cell", **GUIDELINES}
_SHEET = {"unit_cell": "With the geosynthetic", "bare": "Without it"}
_AND_SINGLE = {"kerr": "The layers", "kerr_single": "One layer, same total stiffness"}
_NO_SHEET = "There is no geosynthetic."
_STAGES = {
    "end_of_construction": "End of construction",
    "long_term": "Long term",
    "face": "Face slide",
}
_COURSES = {"treated": "As designed", "untreated": "Untreated", "residual": "After the handover"}

# fmt: off
OUTPUTS: Mapping[str, Output] = {
    "efficacy": Output("Efficacy", "", _ARCHING, _arching("efficacy")),
    "stress_reduction_ratio": Output(
        "Stress reduction ratio", "", _ARCHING, _arching("stress_reduction_ratio")),
    "soil_stress": Output(
        "Stress between the heads", "kPa", _ARCHING, _arching("soil_stress", "soil_stress_above")),
    "column_stress": Output(
        "Stress on the head", "kPa", _ARCHING, _arching("column_stress", "column_stress_above")),
    "tension": Output("Membrane tension", "kN/m", GUIDELINES, _arching("tension"), _NO_SHEET),
    "strain": Output("Membrane strain", "", GUIDELINES, _arching("strain"), _NO_SHEET),
    "minimum_height": Output("Minimum height", "m", GUIDELINES, _arching("minimum_height")),
    "yielding_efficacy": Output(
        "Efficacy A, with column yield", "", GUIDELINES, _yielding("efficacy")),
    "column_share": Output(
        "Efficacy A + B, with column yield", "", GUIDELINES,
        _yielding("efficacy_with_geosynthetic")),
    "cell_stress_ratio": Output(
        "Unit cell stress ratio", "", {**_SHEET, "above": "Above the geosynthetic"}, _cell_ratio),
    "cell_sheet_effect": Output(
        "Unit cell change due to the geosynthetic", "%",
        {"column": "Column", "soil": "Soil"}, _cell_gain),
    "cell_plane": Output(
        "Equal settlement plane", "m", _SHEET, _cell(attrgetter("equal_settlement_height"))),
    "cell_plane_ratio": Output(
        "Equal settlement plane over clear spacing", "", _SHEET, _cell(attrgetter("plane_ratio"))),
    "cell_settlement": Output(
        "Unit cell settlement", "m", _SHEET, _cell(lambda r: r.settlement_profile(2)[1][-1])),
    "cell_tension": Output(
        "Unit cell tension", "kN/m", {"unit_cell": "Unit cell"}, _cell(attrgetter("tension"))),
    "platform_settlement": Output(
        "Platform settlement", "m", FOUNDATIONS, _platform(attrgetter("max_settlement"))),
    "platform_tension": Output(
        "Platform tension", "kN/m", FOUNDATIONS, _platform(lambda r: max(r.max_tension))),
    "platform_shear": Output(
        "Platform shear", "kN/m", FOUNDATIONS, _platform(attrgetter("column_shear"))),
    "layers_settlement": Output(
        "Settlement on Kerr ground", "m", _AND_SINGLE, _platform(attrgetter("max_settlement"))),
    "layers_strain": Output(
        "Layer strain on Kerr ground", "", _AND_SINGLE, _platform(attrgetter("max_strain"))),
    "factor_of_safety": Output("Factor of safety", "", _STAGES, _safety),
    "settlement": Output("Settlement", "m", _COURSES, _settlement),
    "utilisation": Output(
        "Utilisation", "", {"worst": "Worst of all", **TOPICS}, _utilisation,
        "Not checked: an input is missing."),
}
# fmt: on

COMPARATIVE = frozenset(key for key in OUTPUTS if key.startswith(("cell_", "layers_")))
"""Outputs that solve a variant of the design too, and are left out unless asked for."""
