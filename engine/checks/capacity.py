"""A column's load against what the ground gives it."""

from dataclasses import replace
from functools import partial

from engine.checks.check import Check
from engine.design import Design
from engine.notation.working import Status, Working, worked
from engine.soil import Capacity
from engine.soil.capacity import SINKING, lasting_capacity
from engine.soil.state import boundaries

__all__ = ["bearing_capacity", "capacity_check", "typed_capacity"]

_CAPACITY = partial(Check, "column", "Column capacity", unit="kN")
_SOURCES = {"given": "the given capacity", "load_test": "the load test"}
_NOTES = (
    "The toe's pressure falls in a straight line to that of a weaker layer within ten diameters "
    "beneath it (Meyerhof, from memory).",
    "A toe meets a stronger layer that lies within a tenth of its diameter, as it sinks.",
)


def bearing_capacity(design: Design, neutral_depth: float) -> Check:
    """The whole cell's load, which includes drag, on the toe and the shaft that holds it up."""
    load = design.applied_stress * design.grid.cell_area
    basis = f"The whole cell's load; no shaft counts above {neutral_depth:.1f} m, where soil drags"
    check = capacity_check(design, load, basis, lasting_capacity(design, neutral_depth))
    needed = load * design.checks.column_factor
    return replace(check, unsettled=_barely_bearing(design, needed, neutral_depth))


def capacity_check(design: Design, load: float, basis: str, capacity: Capacity) -> Check:
    """A load in kN, and the words for it, against a capacity over the factor on column load."""
    factor = design.checks.column_factor
    if capacity.source == "lower_bound" and load > capacity.ultimate / factor:
        note = "Needs columns.capacity, or the ground beneath the toes as a layer of its own"
        return _CAPACITY(load, None, note=note)
    ground = f"shaft {capacity.shaft:.0f} kN and toe {capacity.toe:.0f} kN"
    source = _SOURCES.get(capacity.source, ground)
    note = f"{basis}; {source} ÷ {factor:g}"
    if capacity.source == "ground" and (design.columns.capacity or 0) > capacity.ultimate:
        note += ". More than the ground gives counts only with columns.load_tested"
    terms = {"N": load, "Qs": capacity.shaft, "Qb": capacity.toe, "Q": capacity.ultimate}
    terms |= {"Ac": design.grid.shaft_area, "qb": capacity.toe / design.grid.shaft_area}
    terms |= {"F": factor, "Nd": capacity.ultimate / factor}
    steps = worked(
        terms,
        ("Load", f"N: {basis[0].lower()}{basis[1:]}", "kN"),
        ("Shaft", "Qs: its resistance, summed over the length that counts", "kN"),
        ("Toe", "Qb = qb·Ac", "kN"),
        ("Capacity", "Q = Qs + Qb" if source == ground else f"Q: from {source}", "kN"),
        ("Allowed load", "Nd = Q/F", "kN"),
    )
    origin = "API RP 2A, Burland, Reissner and British practice on drag, from memory"
    giver = "the ground allows" if source == ground else "its capacity allows"
    return _CAPACITY(
        load,
        terms["Nd"],
        note=note,
        wording=f"A column must pass {{demand}} to the ground and {giver} {{resistance}}.",
        working=Working("Column capacity", origin, Status.UNCONFIRMED, steps, _NOTES),
    )


def typed_capacity(design: Design, force: float) -> Check:
    """Composite ground needs no capacity, but its settlement counts on the force that it finds."""
    steps = worked(
        {"N": force, "Q": design.columns.capacity or 0.0},
        ("Greatest force", "N: from the load transfer, with drag and creep", "kN"),
        ("Capacity", "Q: as given, with no factor", "kN"),
    )
    return _CAPACITY(
        force,
        design.columns.capacity,
        note="The greatest force with drag, against the given capacity. Composite ground needs no "
        "factor on it",
        wording="The settlement counts on {demand} in each column, whose capacity is {resistance}.",
        working=Working("Column capacity", "Our own rule", Status.JUDGEMENT, steps),
    )


def _barely_bearing(design: Design, load: float, neutral_depth: float) -> str:
    """No stratum's top is level, so an untested pile must go a diameter into one that it needs."""
    columns = design.columns
    if columns.kind != "rigid" or (columns.load_tested and columns.capacity) or design.reaches_base:
        return ""
    sinking = SINKING * columns.diameter
    for top in boundaries(design)[1:].tolist():
        if -sinking < columns.length - top < columns.diameter - 1e-6:
            short = design.resize({"columns.length": max(top - sinking, 0.1)})
            if lasting_capacity(short, neutral_depth).ultimate < load:
                enough = min(top + columns.diameter, design.ground_depth)
                return (
                    "The toes only just reach the layer that bears them, and some would miss it. "
                    f"Make columns.length at least {enough:.3g} m."
                )
    return ""
