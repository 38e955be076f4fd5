"""Layers from cells that were copied in a spreadsheet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from engine.common.errors import Fault, InputError, shown
from engine.design import Design, GroundLayer
from engine.design.soils import filled_in, with_typical_values
from engine.inputs.ground import constrained
from engine.notation.customary import System
from engine.readers.site.cells import LayerHeading, read_cells, table_columns
from engine.readers.site.descriptions import ROCK, soil_type_of
from engine.soil.state import effective_stress

__all__ = ["Pasted", "paste_ground"]

_DEPTH, _PRESSURE = "sample depth", "preconsolidation pressure"


@dataclass(frozen=True)
class Pasted:
    """The design with the pasted ground, and how the cells were read."""

    design: Design
    notice: str


def paste_ground(
    design: Design, text: str, layer: int = 1, column: str = "thickness", units: System = "si"
) -> Pasted:
    """Paste cells at a layer, counted from 1, and at the column of an input.

    Rows that have a thickness replace the ground from that layer down, or all of it if they
    have headings. Samples go to the layers at their depths. Other cells
    overwrite those that they land on.
    """
    cells = read_cells(text, column, units, table_columns(design.ground))
    records, keys = cells.records, {heading.key for heading in cells.columns}
    first = 0 if cells.headed else min(max(layer, 1), len(design.ground) + 1) - 1
    # A lone column of thicknesses is for the layers that are there.
    alone = keys == {"thickness"} and first + len(records) <= len(design.ground)
    pressures = [(record.get(_DEPTH), record.pop(_PRESSURE, None)) for record in records]
    places = list(range(first, first + len(records)))
    if _DEPTH in keys and not keys & {"thickness", "base"}:
        places = [_layer_at(design, record, row) for row, record in enumerate(records, start=1)]
        means = [_mean(records, places, at) for at in range(len(design.ground))]
        changed = _overwritten(design, means, 0)
        done = f"Pasted {len(records)} samples into the layers at their depths, as means."
    elif keys & {"thickness", "base"} and not alone:
        above = sum(layer.thickness for layer in design.ground[:first])
        layers = tuple(_layers(records, design.water.unit_weight, above))
        changed = replace(design, ground=design.ground[:first] + layers)
        done = f"Pasted {len(layers)} layer{'s' if layers[1:] else ''}"
        done += f", below layer {first}." if first else "."
    else:
        changed, done = _overwritten(design, records, first), f"Pasted {len(records)} rows."
    changed = _with_margins(changed, places, pressures)
    read = ", ".join(heading.label for heading in cells.columns)
    left = f" Not used: {', '.join(map(shown, cells.unknown))}." if cells.unknown else ""
    return Pasted(changed, f"{done} The columns were read as {read}.{left}")


def _layer_at(design: Design, record: Mapping[str, Any], row: int) -> int:
    depth, base = record.get(_DEPTH, -1), 0.0
    for at, layer in enumerate(design.ground):
        if 0 <= depth <= (base := base + layer.thickness):
            return at
    raise InputError.at(f"Pasted row {row}", f"needs a depth within the ground, 0 to {base:g} m")


def _mean(records: Sequence[Mapping[str, Any]], places: Sequence[int], at: int) -> dict[str, Any]:
    """The numbers of one layer's samples."""
    own = [record for record, place in zip(records, places, strict=True) if place == at]
    keys = {key for record in own for key, value in record.items() if isinstance(value, float)}
    return {k: float(f"{fmean(r[k] for r in own if k in r):.4g}") for k in keys - {_DEPTH}}


def _with_margins(
    design: Design, places: Sequence[int], pressures: Sequence[tuple[float | None, float | None]]
) -> Design:
    """Preconsolidation pressures as margins over σ′v0, at their depth or the layer's middle."""
    top, changes = 0.0, dict[str, object]()
    for at, layer in enumerate(design.ground):
        middle, top = top + layer.thickness / 2, top + layer.thickness
        margins = [
            stress - float(effective_stress(design, middle if depth is None else depth))
            for place, (depth, stress) in zip(places, pressures, strict=True)
            if place == at and stress
        ]
        if margins:
            changes[f"ground.{at + 1}.preconsolidation_margin"] = round(max(fmean(margins), 0), 1)
            changes[f"ground.{at + 1}.overconsolidation_ratio"] = 1.0
    return design.replace(changes) if changes else design


def _layers(
    records: Sequence[Mapping[str, Any]], water: float, depth: float
) -> Iterator[GroundLayer]:
    for number, record in enumerate(records, start=1):
        known, place = dict(record), f"Pasted row {number}"
        known.pop(_DEPTH, None)
        soil = _soil_type(known)
        if soil == ROCK and number == len(records) > 1 and not {"thickness", "base"} & set(known):
            return
        top, base = known.pop("top", depth), known.pop("base", None)
        if abs(top - depth) > 0.011:
            raise InputError.at(place, f"starts at {top:g} m; the ground above ends at {depth:g} m")
        if "thickness" not in known and base is None:
            raise InputError.at(place, "has no thickness")
        known.setdefault("thickness", round((base or 0) - top, 6))
        try:
            layer = filled_in("unspecified" if soil == ROCK else soil, _derived(known, water), {})
        except InputError as error:
            named = (
                Fault(f"{place}, {LayerHeading(f.key).label}", f.message) for f in error.faults
            )
            raise InputError(*named) from None
        if "modulus" in record and layer.modulus < record.get("undrained_strength", 0):
            raise InputError.at(
                place,
                f"has a modulus of {layer.modulus:g} kPa, below its undrained strength; "
                "copy headings that name the columns and their units, such as E (MPa)",
            )
        depth += layer.thickness
        yield layer


def _soil_type(known: dict[str, Any]) -> str:
    """Takes the type out of a record. A type in the user's own words also serves as the name."""
    words = known.pop("soil_type", "")
    if words:
        known.setdefault("description", words)
    found = (soil_type_of(text) for text in (words, known.get("description", "")) if text)
    return next((soil for soil in found if soil != "unspecified"), "unspecified")


def _derived(known: dict[str, Any], water: float) -> dict[str, Any]:
    """A record with its oedometer values as a modulus, and with the permeability they imply."""
    stiffness, mv = (known.pop(key, None) for key in ("constrained", "mv"))
    ratio = constrained(1.0, known.get("poisson_ratio", GroundLayer().poisson_ratio))
    if stiffness := stiffness or (mv and 1 / mv):
        known.setdefault("modulus", float(f"{stiffness / ratio:.4g}"))
    if (cv := known.get("consolidation_coefficient")) and stiffness and "permeability" not in known:
        known["permeability"] = float(f"{cv * water / (known['modulus'] * ratio):.4g}")
    return known


def _overwritten(design: Design, records: Sequence[dict[str, Any]], first: int) -> Design:
    if first + len(records) > len(design.ground):
        raise InputError.at(
            "Paste", "runs below the last layer; to add layers, copy their thicknesses too"
        )
    for number, record in enumerate(records, start=first + 1):
        if (soil := _soil_type(record)) not in ("unspecified", ROCK):
            record["soil_type"] = soil
        record.pop("top", None)
        values = _derived(record, design.water.unit_weight)
        changes = {f"ground.{number}.{key}": value for key, value in values.items()}
        design = design.replace(with_typical_values(design, changes))
    return design
