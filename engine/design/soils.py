"""Typical values of each soil type: round, cautious figures that stand in until there are tests."""

from collections.abc import Mapping
from typing import Any

from engine.common.errors import InputError
from engine.design.design import Design
from engine.inputs.fields import Choice, folded
from engine.inputs.ground import GroundLayer
from engine.inputs.marks import Mark

__all__ = [
    "GRANULAR",
    "ORGANIC",
    "SOIL_TYPES",
    "TYPICAL",
    "filled_in",
    "layer_beneath",
    "typical_layer",
    "with_firm_base",
    "with_typical_values",
]

_TYPE = GroundLayer.fields()["soil_type"]
assert isinstance(_TYPE, Choice)
SOIL_TYPES = _TYPE.options
GRANULAR = ("loose_sand", "medium_sand", "dense_sand", "gravel")
ORGANIC = ("peat", "organic_clay")

# fmt: off
_NAMES = (
    "unit_weight", "undrained_strength", "modulus", "friction_angle", "permeability",
    "compression_index", "void_ratio", "creep_index")
_ROWS = {
    #                γ     su    E      φ′  k     Cc    e0    Cα
    "peat":         (11,   10,   250,   25, 1e-3, 4.0,  8.0,  0.24),
    "organic_clay": (14,   12,   700,   23, 1e-4, 1.1,  2.8,  0.055),
    "soft_clay":    (16,   15,   1500,  24, 1e-4, None, None, None),
    "firm_clay":    (18,   45,   4000,  25, 5e-5, None, None, None),
    "stiff_clay":   (20,   90,   10000, 26, 2e-5, None, None, None),
    "silt":         (18,   25,   3000,  28, 2e-3, None, None, None),
    "loose_sand":   (18,   None, 12000, 30, 2,    None, None, None),
    "medium_sand":  (19,   None, 30000, 33, 5,    None, None, None),
    "dense_sand":   (20,   None, 60000, 37, 5,    None, None, None),
    "gravel":       (20,   None, 50000, 35, 100,  None, None, None),
    "made_ground":  (18,   25,   4000,  28, 1e-2, None, None, None),
}
# fmt: on
TYPICAL: Mapping[str, Mapping[str, float]] = {
    soil: {name: value for name, value in zip(_NAMES, row, strict=True) if value is not None}
    for soil, row in _ROWS.items()
}
_INDICES = ("compression_index", "recompression_index")


def typical_layer(soil_type: str, /, **given: Any) -> GroundLayer:
    """A layer with the given values, and its soil's typical ones, marked assumed, for the rest."""
    return filled_in(soil_type, given, {})


def filled_in(soil_type: str, known: Mapping[str, Any], marks: Mapping[str, Mark]) -> GroundLayer:
    """As `typical_layer`, where some of the known values have marks of their own."""
    typical = dict(TYPICAL.get(soil_type, {}))
    if "modulus" in known:
        # An index would take the place of the modulus in the settlement.
        typical.pop("compression_index", None)
    fields = GroundLayer.fields()
    assumed = {name: Mark("default") for name in _NAMES if fields[name].default is not None}
    assumed["overconsolidation_ratio"] = Mark("default")
    assumed |= dict.fromkeys(typical, Mark("typical"))
    assumed = {name: mark for name, mark in assumed.items() if name not in known}
    values = {"drained": soil_type in GRANULAR, **typical, **known, "soil_type": soil_type}
    return GroundLayer(**{**values, "marks": GroundLayer.written({**assumed, **marks})})


def with_typical_values(design: Design, changes: Mapping[str, object]) -> dict[str, object]:
    """Edits by dotted key, with what follows from them in the ground.

    A new soil type brings its typical values. A typed modulus removes an assumed compression
    index, which would otherwise overrule it.
    """
    more: dict[str, object] = {}
    for number, layer in enumerate(design.ground, start=1):
        at = f"ground.{number}."
        soil_type = folded(str(changes.get(f"{at}soil_type", layer.soil_type)))
        if soil_type != layer.soil_type and soil_type in TYPICAL:
            old, new = layer.values(), _retyped(layer, soil_type).values()
            more |= {at + name: value for name, value in new.items() if value != old[name]}
        elif f"{at}modulus" in changes and _assumed(layer, "compression_index"):
            try:
                changed = layer.replace(modulus=changes[f"{at}modulus"]).modulus != layer.modulus
            except InputError:
                continue
            more |= {f"{at}compression_index": None} if changed else {}
    return {**more, **changes}


def layer_beneath(layer: GroundLayer) -> GroundLayer:
    """A new layer like this one. What was logged or tested above does not hold for it."""
    if layer.source or any(mark.kind != "assumed" for mark in layer.origins().values()):
        return typical_layer(layer.soil_type, thickness=2.0)
    return layer


def with_firm_base(design: Design) -> Design:
    """The design once its user has confirmed a firm base where the log ended."""
    marks = {
        name: mark for name, mark in design.ground[-1].origins().items() if mark.basis != "log_end"
    }
    return design.replace({f"ground.{len(design.ground)}.marks": GroundLayer.written(marks)})


def _assumed(layer: GroundLayer, name: str) -> bool:
    mark = layer.origins().get(name)
    return mark is not None and mark.kind == "assumed"


def _family(soil_type: str) -> tuple[bool, bool]:
    return soil_type in GRANULAR, soil_type in ORGANIC


def _retyped(layer: GroundLayer, soil_type: str) -> GroundLayer:
    """The layer as another soil. What was measured, correlated or typed beside marks stays,
    but for correlations that hold only for the old kind of soil.

    A layer with no mark and no type is an example's or a default, and all its soil is replaced.
    """
    unmarked = all(mark.basis == "left_out" for mark in layer.origins().values())
    whole = unmarked and layer.soil_type == "unspecified"
    replaced = {"drained", "marks", *(name for name in _NAMES if whole or _assumed(layer, name))}
    if whole:
        replaced |= {"strength_gradient", "cohesion", "horizontal_permeability", *_INDICES}
    if _family(soil_type) != _family(layer.soil_type):
        correlated = {name for name, mark in layer.origins().items() if mark.kind == "correlated"}
        fine = soil_type not in GRANULAR and not layer.drained
        strength = ("undrained_strength", "strength_gradient") if fine else ()
        replaced |= correlated - {"thickness", "unit_weight", *strength}
    if layer.description == SOIL_TYPES[layer.soil_type]:
        replaced.add("description")
    kept: dict[str, Any] = {
        k: v for k, v in layer.values().items() if k not in replaced and v is not None
    }
    if "recompression_index" in kept:
        kept.setdefault("compression_index", layer.compression_index)
    marks = {name: mark for name, mark in layer.origins().items() if name in kept}
    return filled_in(soil_type, kept, marks)
