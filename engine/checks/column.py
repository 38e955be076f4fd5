"""A column against its load: its section, and the ground that bears it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from engine.checks.capacity import bearing_capacity, typed_capacity
from engine.checks.caps import cap_checks
from engine.checks.check import Check
from engine.checks.loading import heaviest, loadings, worst_of
from engine.checks.role import Role, role_of
from engine.checks.stone import stone_checks
from engine.checks.words import listed
from engine.design import Design
from engine.methods.settlement import Profile, Settlement, solve_settlement
from engine.methods.settlement.unknowns import cautious_profile, cautious_values
from engine.methods.transfer import LoadTransfer
from engine.notation.working import Status, Working, figure, worked
from engine.soil.resistance import radial_stress

__all__ = ["column_checks"]

_STRENGTH = partial(Check, "column", "Column strength", unit="kN")
_LASTING = 0.9
"""The share of its confined strength that mixed soil keeps under a lasting load."""


def column_checks(
    design: Design,
    result: Settlement | None = None,
    role: Role | None = None,
    *,
    as_given: bool = False,
) -> Iterator[Check]:
    """Loads are unfactored. `result` is not needed, since each loading has its own.

    If `as_given`, a check that has still to be tried with cautious values is pending.
    """
    if design.columns.kind == "stone":
        yield from worst_of(loadings(design), stone_checks)
    elif design.has_columns:
        moments, role = heaviest(design), role or role_of(design)
        make = _stiff if as_given else _tried
        untried = as_given and cautious_values(design)
        for check in worst_of(moments, lambda m: make(m.design, role, aged=m is moments[0])):
            waits = role.pending or (untried and check.verdict == "pass")
            yield replace(check, pending=True) if waits else check


def _tried(design: Design, role: Role, *, aged: bool) -> Iterator[Check]:
    """Soil that creeps hangs more on the column, so unknown creep is tried at a cautious value."""
    unknowns = tuple(cautious_values(design)) if aged else ()
    given = list(_stiff(design, role, aged=aged))
    worse = _stiff(design, role, aged=aged, careful=True) if unknowns else given
    for check, other in zip(given, worse, strict=True):
        if check.verdict == "pass" and other.verdict != "pass":
            doubt = "It does not pass with a cautious value, from memory, for the soil's creep."
            check = replace(check, unsettled=f"{doubt} Give {listed(unknowns)}.")
        yield replace(check, cautious=other.demand) if other.demand != check.demand else check


def _stiff(design: Design, role: Role, *, aged: bool, careful: bool = False) -> Iterator[Check]:
    states = _states(design, aged=aged, careful=careful)
    greatest = max(states, key=lambda state: state.max_force)
    if design.columns.strength is None:
        yield _STRENGTH(greatest.max_force, None, note="Needs columns.strength")
    elif role.name == "composite" and design.columns.kind == "deep_mixed":
        yield _confined(design, states[0])
    else:
        yield _section(design, greatest, role)
    if role.name == "bearing":
        yield bearing_capacity(design, max(state.neutral_depth for state in states))
    elif design.columns.capacity:
        yield typed_capacity(design, greatest.max_force)
    yield from cap_checks(design)


def _states(design: Design, *, aged: bool, careful: bool) -> list[LoadTransfer]:
    """The cell after consolidation and, if `aged`, after creep, with a column that holds.

    A column that yields would carry just its strength, and so would seem always to be enough.
    """
    result = solve_settlement(cautious_profile(design) if careful else Profile.from_design(design))
    states = [state for state in (result.transfer, result.aged if aged else None) if state]
    if design.columns.strength and any(state.yields for state in states):
        return _states(design.replace({"columns.strength": None}), aged=aged, careful=careful)
    return states


def _section(design: Design, state: LoadTransfer, role: Role) -> Check:
    """Drag can rise to the whole cell's load, unless the soil is relied on for its share."""
    columns, limits, grid = design.columns, design.checks, design.grid
    rigid = columns.kind == "rigid"
    factor = max(limits.column_factor, limits.section_factor) if rigid else limits.column_factor
    supported = design.guidelines.subsoil_support and limits.column_role != "bearing"
    depth = f"at {state.neutral_depth:.1f} m"
    if role.name == "composite" or supported:
        force, basis = state.max_force, f"The greatest force with drag, {depth}"
        load = "Greatest force", "N: from the load transfer, with drag and creep", "kN"
    else:
        force = design.applied_stress * grid.cell_area
        basis = (
            f"The whole cell's load. The load transfer finds {state.max_force:.0f} kN {depth}, of "
            f"which {state.drag:.0f} kN is drag"
        )
        load = "The cell's load", "N = σv·A", "kN"
    allowed = (columns.mobilised_strength or 0.0) * grid.shaft_area / factor
    terms = {"σv": design.applied_stress, "A": grid.cell_area, "N": force, "Nd": allowed}
    terms |= {"η": columns.mobilised_fraction, "qu": columns.strength or 0.0}
    terms |= {"Ac": grid.shaft_area, "F": factor}
    working = Working(
        "Column strength",
        "Eurocode 2's factors, from memory" if rigid else "Unconfined strength, with our factor",
        Status.UNCONFIRMED if rigid else Status.JUDGEMENT,
        worked(terms, load, ("Allowed force", "Nd = η·qu·Ac/F", "kN")),
        ("Bending is checked with the slips. Stresses from driving or lifting are not checked.",),
    )
    return _STRENGTH(
        force,
        allowed,
        note=f"{basis}; strength ÷ {factor:g}",
        wording="The column must carry {demand} and its section allows {resistance}.",
        working=working,
    )


def _confined(design: Design, state: LoadTransfer) -> Check:
    """Mixed soil in composite ground, at the depth where it is nearest to its strength."""
    columns, area = design.columns, design.grid.shaft_area
    depths = (state.depths[1:] + state.depths[:-1]) / 2
    forces = np.maximum(state.force[1:], state.force[:-1])
    at_rest = radial_stress(design, depths)
    lateral = at_rest + 0.5 * np.maximum(state.soil_stress, 0)
    limits = _LASTING * ((columns.mobilised_strength or 0.0) + 3 * lateral)
    at = int(np.argmax(forces / limits))
    force, limit = float(forces[at]), float(limits[at])
    terms = {"z": depths[at], "N": force, "Ac": area, "σc": force / area, "σ′h0": at_rest[at]}
    terms |= {"Δσs": max(state.soil_stress[at], 0), "σ′h": lateral[at], "σd": limit}
    terms |= {"η": columns.mobilised_fraction, "qu": columns.strength or 0.0}
    steps = worked(
        {symbol: float(value) for symbol, value in terms.items()},
        ("Depth", "z: where the stress is nearest to its limit", "m"),
        ("Force there", "N: from the load transfer, when consolidation ends", "kN"),
        ("Stress in the column", "σc = N/Ac", "kPa"),
        ("Confining stress", "σ′h = σ′h0 + 0.5·Δσs", "kPa"),
        ("Allowed stress", f"σd = {_LASTING}·(η·qu + 3·σ′h)", "kPa"),
    )
    notes = (
        "No further factor applies, since the ground would stand without the columns.",
        "Mixed soil creeps too, so the load that creeping soil would shed is not added to it.",
        "The stress at rest, K0·σ′v0, is our own choice. Δσs is the stress added to the soil.",
    )
    source = "Broms, and EuroSoilStab, from memory"
    return _STRENGTH(
        force,
        limit * area,
        note=f"{figure(force / area, 3)} kPa at {depths[at]:.1f} m, against a confined strength "
        f"of {figure(limit, 3)} kPa",
        wording="The column draws {demand} and its confined strength allows {resistance}.",
        working=Working("Confined strength", source, Status.UNCONFIRMED, steps, notes),
    )
