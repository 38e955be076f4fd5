"""The unit cell and the platform against their papers and against separate solutions."""

import tomllib
from collections.abc import Iterator, Mapping
from typing import Any, Literal

import assets
from engine.common.comparison import Comparison
from engine.design.case import example
from engine.methods.platform import FOUNDATIONS, Span
from engine.methods.platform.explain import SOURCE_2016, SOURCE_2017
from engine.methods.platform.response import respond
from engine.methods.unit_cell import UnitCell, solve_unit_cell
from engine.methods.unit_cell.explain import SOURCE

__all__ = ["comparisons"]

Values = dict[str, tuple[float, str]]
Case = Mapping[str, Any]

_COMPUTED_TOLERANCE = 0.005
_UNIT_CELL = {
    "equal_settlement_height": (1, "m"),
    "column_stress": (1, "kPa"),
    "column_stress_above": (1, "kPa"),
    "soil_stress": (1, "kPa"),
    "tension": (1, "kN/m"),
    "differential_settlement": (1000, "mm"),
}


def comparisons() -> Iterator[Comparison]:
    data = tomllib.loads((assets.ROOT / "references" / "papers.toml").read_text("utf-8"))
    for case in data["unit_cell"]:
        result = solve_unit_cell(
            UnitCell.from_design(example("zhao").design.replace(case.get("set", {})))
        )
        ours = {k: (scale * getattr(result, k), unit) for k, (scale, unit) in _UNIT_CELL.items()}
        yield from _compare(case, ours, SOURCE, data["reasons"])
    for case in data["platform"]:
        source = SOURCE_2016 if "example" in case else SOURCE_2017
        yield from _compare(case, _platform(case), source, data["reasons"])


def _compare(
    case: Case, ours: Values, paper: str, reasons: Mapping[str, str]
) -> Iterator[Comparison]:
    sources: dict[Literal["published", "measured", "computed"], str] = {
        "published": paper,
        "measured": "Chen et al. 2016, as quoted in Zhao et al. 2019, Table 2",
        "computed": "A separate solution of the same model",
    }
    for kind, source in sources.items():
        for name, entry in case.get(kind, {}).items():
            reference, claim = entry if isinstance(entry, list) else (entry, _COMPUTED_TOLERANCE)
            tolerance, reason = (None, reasons[claim]) if isinstance(claim, str) else (claim, "")
            (value, unit), quantity = ours[name], name.replace("_", " ")
            yield Comparison(
                case["name"], quantity, unit, kind, reference, value, source, tolerance, reason
            )


def _platform(case: Case) -> Values:
    design = example(case.get("example", "ghosh-2017")).design.replace(case.get("set", {}))
    span = Span.from_design(design)
    ground = span.grounds[list(FOUNDATIONS).index(case.get("ground", "kerr"))]
    single = respond(span.with_single_layer(), ground)
    span = span.with_single_layer() if case.get("single") else span
    section, r = span.section, respond(span, ground)
    bottom, top = r.tensions[0], r.tensions[-1]
    strength = 0.1 * section.sheets[0].stiffness  # The papers take 10% of the stiffness.
    return {
        "settlement": (1000 * r.max_settlement, "mm"),
        "sag": (1000 * r.sag, "mm"),
        "rotation": (r.rotation.min(), "rad"),
        "sagging_moment": (r.moment.max(), "kN·m/m"),
        "hogging_moment": (r.moment.min(), "kN·m/m"),
        "column_shear": (r.column_shear, "kN/m"),
        "changeover": (r.changeovers[0], "m"),
        "top_utilisation": (top[-1] / strength, ""),
        "bottom_utilisation": (bottom[0] / strength, ""),
        "top_hogging_tension": (top[-1], "kN/m"),
        "bottom_hogging_tension": (bottom[-1], "kN/m"),
        "top_sagging_tension": (top[0], "kN/m"),
        "bottom_sagging_tension": (bottom[0], "kN/m"),
        "compressed_depth": (section.sagging.compressed_depth, "m"),
        "sagging_stiffness": (section.sagging.bending_stiffness, "kN·m"),
        "hogging_stiffness": (section.hogging.bending_stiffness, "kN·m"),
        "shear_stiffness": (section.shear_stiffness, "kN/m"),
        "column_stiffness": (span.column_stiffness, "kN/m²"),
        "upper_springs": (getattr(ground, "upper", 0), "kN/m³"),
        "lower_springs": (getattr(ground, "lower", 0), "kN/m³"),
        "shear_layer": (ground.shear_layer, "kN/m"),
        "single_layer_sag_gain": (100 * (single.sag / r.sag - 1), "%"),
        "single_layer_strain_cut": (100 * (1 - single.max_strain / r.max_strain), "%"),
        "rotation_cut": (100 * (1 - r.rotation.min() / single.rotation.min()), "%"),
    }
