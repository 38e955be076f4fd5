"""Layers from cells that were copied in a spreadsheet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from engine.design import Design, GroundLayer
from engine.design.ground import constrained
from engine.errors import Fault, InputError, shown
from engine.site.cells import Heading, read_cells
from engine.site.descriptions import ROCK, soil_type_of
from engine.site.soils import filled_in, with_typical_values

__all__ = ["Pasted", "paste_ground"]


@dataclass(frozen=True)
class Pasted:
    """The design with the pasted ground, and how the cells were read."""

    design: Design
    notice: str


def paste_ground(design: Design, text: str, layer: int = 1, column: str = "thickness") -> Pasted:
    """Paste cells at a layer, counted from 1, and at the column of an input.

    Rows that have a thickness replace the ground from that layer down, or all of it if they
    have headings. Other cells overwrite those that they land on.
    """
    cells = read_cells(text, column)
    records, keys = cells.records, {heading.key for heading in cells.columns}
    first = 0 if cells.headed else min(max(layer, 1), len(design.ground) + 1) - 1
    # A lone column of thicknesses is for the layers that are there.
    alone = keys == {"thickness"} and first + len(records) <= len(design.ground)
    if keys & {"thickness", "base"} and not alone:
        above = sum(layer.thickness for layer in design.ground[:first])
        layers = tuple(_layers(records, design.water.unit_weight, above))
        changed = replace(design, ground=design.ground[:first] + layers)
        done = f"Pasted {len(layers)} layer{'s' * (len(layers) > 1)}"
        done += f", below layer {first}." if first else "."
    else:
        changed, done = _overwritten(design, records, first), f"Pasted {len(records)} rows."
    read = ", ".join(heading.label for heading in cells.columns)
    left = f" Not used: {', '.join(map(shown, cells.unknown))}." if cells.unknown else ""
    return Pasted(changed, f"{done} The columns were read as {read}.{left}")


def _layers(
    records: Sequence[Mapping[str, Any]], water: float, depth: float
) -> Iterator[GroundLayer]:
    for number, record in enumerate(records, start=1):
        known, place = dict(record), f"Pasted row {number}"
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
            named = (Fault(f"{place}, {Heading(f.key).label}", f.message) for f in error.faults)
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
    """A record with its oedometer values as a modulus and a permeability."""
    stiffness, mv, cv = (known.pop(key, None) for key in ("constrained", "mv", "cv"))
    ratio = constrained(1.0, known.get("poisson_ratio", GroundLayer().poisson_ratio))
    if stiffness := stiffness or (mv and 1 / mv):
        known.setdefault("modulus", float(f"{stiffness / ratio:.4g}"))
    if cv and "permeability" not in known:
        if not known.get("modulus"):
            raise InputError.at("cv", "needs a modulus or mv beside it, to give a permeability")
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
