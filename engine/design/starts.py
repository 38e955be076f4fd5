"""Where a new design starts: a kind of column with materials that fit it.

The values are typical ones, recalled and not taken from any standard. Limits, product factors and
rates belong to a project, so a new design has none.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.common.errors import InputError, shown
from engine.design.design import Design
from engine.design.soils import typical_layer
from engine.design.staging import in_lifts
from engine.inputs.drains import Drains
from engine.inputs.fields import Quantity, Value
from engine.inputs.marks import Mark
from engine.inputs.platform import Platform
from engine.inputs.shown import shown_quantity
from engine.inputs.structure import Columns, Embankment, Geosynthetic
from engine.notation.customary import System

__all__ = ["KINDS", "Start", "fitting_materials", "new_design"]

_DESCRIBED = ("embankment", "columns", "platform", "geosynthetics", "drains", "ground", "water")
_FILL = Embankment(friction_angle=35)


@dataclass(frozen=True)
class Start:
    """A kind of column: what it is made of, its usual layout, and what it usually carries."""

    title: str
    description: str
    materials: Mapping[str, Value]
    layout: Mapping[str, float]
    sheets: tuple[Geosynthetic, ...]
    embankment: Embankment = _FILL


def _sheets(stiffness: float, strength: float, *levels: float) -> tuple[Geosynthetic, ...]:
    return tuple(Geosynthetic(level=z, stiffness=stiffness, strength=strength) for z in levels)


KINDS = {
    "rigid": Start(
        "Rigid piles",
        "Concrete piles with caps, under strong geosynthetics.",
        {"modulus": 3e7, "poisson_ratio": 0.2, "unit_weight": 24.0, "strength": 30000.0},
        {"spacing": 2.0, "diameter": 0.4, "cap_width": 1.0},
        _sheets(4000, 500, 0.1, 0.3),
    ),
    "deep_mixed": Start(
        "Deep-mixed columns",
        "Soil mixed with binder, under geosynthetics.",
        {"modulus": 1e5, "poisson_ratio": 0.3, "unit_weight": None, "strength": 1000.0},
        {"spacing": 1.8, "diameter": 0.9},
        _sheets(3000, 400, 0.1, 0.3),
    ),
    "stone": Start(
        "Stone columns",
        "Compacted stone that also drains the ground.",
        {
            "modulus": 4e4,
            "poisson_ratio": 0.3,
            "unit_weight": 20.0,
            "strength": None,
            "friction_angle": 42.0,
        },
        {"spacing": 1.6, "diameter": 0.9},
        _sheets(2000, 200, 0.25),
        Embankment(height=2.5, side_slope=2.5, friction_angle=35),
    ),
    "none": Start(
        "Band drains",
        "No columns: the ground drains, and gains strength between lifts.",
        {},
        {},
        (),
        Embankment(height=2.5, side_slope=3, friction_angle=35),
    ),
}


def new_design(kind: str, units: System = "si") -> Design:
    """A fresh design on one layer of soft clay. `kind` is rigid, deep_mixed, stone or none.

    In US units, its sizes, loads and materials are round numbers in those.
    """
    if kind not in KINDS:
        raise InputError.at("kind", f"{shown(kind)} is not an option; allowed: {', '.join(KINDS)}")
    start = KINDS[kind]
    design = Design(
        name=f"New design on {start.title.lower()}",
        embankment=start.embankment,
        columns=Columns().replace(kind=kind, **start.materials, **start.layout),
        # Stone columns settle with the soil, so no arch relieves the platform.
        platform=Platform(thickness=0.6, load="overburden" if kind == "stone" else "arching"),
        geosynthetics=start.sheets,
        ground=(typical_layer("soft_clay", thickness=10),),
        drains=Drains(used=kind == "none"),
    )
    design = _in_round_feet(design) if units == "us" else design
    design = design.replace({"water.marks": design.water.written({"depth": Mark("default")})})
    return design if design.has_columns else in_lifts(design)


def _in_round_feet(design: Design) -> Design:
    fields, [layer] = design.fields(), design.ground
    changes: dict[str, object] = {
        key: shown.tidy(value)
        for key, value in design.values().items()
        if isinstance(field := fields[key], Quantity) and isinstance(value, float)
        if key.startswith(_DESCRIBED) and (shown := shown_quantity(field, "us")).scale != 1
    }
    marks = layer.written(layer.origins())
    return design.replace(changes | {"ground.1.marks": marks, "water.unit_weight": "62.4 pcf"})


def fitting_materials(design: Design) -> dict[str, Value]:
    """The changes, by dotted key, that give a design's columns the materials of their kind."""
    if not design.has_columns:
        return {}
    columns = design.columns.values()
    # A capacity that was given for another kind of column says nothing of this one.
    wanted = {**KINDS[design.columns.kind].materials, "capacity": None, "load_tested": False}
    return {f"columns.{name}": value for name, value in wanted.items() if columns[name] != value}
