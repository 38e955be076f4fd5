"""The column against its load: its section, the ground that bears it, and bulging."""

from collections.abc import Iterator
from dataclasses import replace

from engine.checks.check import Check
from engine.design import Design
from engine.guidelines.load_parts import yield_load
from engine.settlement import Profile, Settlement, solve_settlement
from engine.settlement.cautions import unfit_for_stone, unknown_creep
from engine.settlement.stone import Bulging
from engine.soil import bearing_tops, column_capacity

__all__ = ["column_checks"]


def column_checks(design: Design, result: Settlement | None = None) -> Iterator[Check]:
    """Loads are unfactored, and each resistance is divided by the factor on column load."""
    result = result or solve_settlement(Profile.from_design(design))
    whole = design.applied_stress * design.grid.cell_area
    if design.columns.kind == "stone":
        # A low stress concentration would relieve the stone, so Priebe's share is tried as well.
        profiles = {result.profile, replace(result.profile, sharing="priebe")}
        shares = (Bulging.of(design, profile) for profile in profiles)
        yield from _stone(design, max(shares, key=lambda share: share.utilisations.max()))
    else:
        yield _section(design, result, whole)
        yield _capacity(design, whole, "The whole cell's load")


def _section(design: Design, result: Settlement, whole: float) -> Check:
    """Drag can rise to the whole cell's load, unless the soil may be relied on to keep its share.

    A yielded column's force is its strength, so there too the whole load stands.
    """
    limit, factor = yield_load(design), design.checks.column_factor
    states = [state for state in (result.transfer, result.aged) if state]
    greatest = max(states, key=lambda state: state.max_force)
    depth = f"at {greatest.neutral_depth:.1f} m"
    force = whole
    basis = f"The whole cell's load, of which drag brings {greatest.max_force:.0f} kN {depth}"
    if any(state.yields for state in states):
        basis = "The whole cell's load, under which the column yields"
    elif design.guidelines.subsoil_support and not any(unknown_creep(design)):
        force, basis = greatest.max_force, f"The greatest force with drag, {depth}"
    note = f"{basis}; strength ÷ {factor:g}" if limit else "Needs columns.strength"
    wording = "The column must carry {demand} and its section allows {resistance}."
    allowed = limit and limit / factor
    return Check("column", "Column strength", force, allowed, "kN", note, wording=wording)


def _capacity(design: Design, load: float, basis: str) -> Check:
    capacity, factor = column_capacity(design), design.checks.column_factor
    ground = f"shaft {capacity.shaft:.0f} kN and toe {capacity.toe:.0f} kN"
    source = {"given": "the given capacity", "load_test": "the load test"}.get(
        capacity.source, ground
    )
    allowed: float | None = capacity.ultimate / factor
    note = f"{basis}; {source} ÷ {factor:g}"
    if capacity.source == "ground" and design.columns.capacity:
        note += ". More than the ground gives counts only with columns.load_tested"
    if capacity.source == "lower_bound" and load > capacity.ultimate / factor:
        allowed = None
        note = "Needs columns.capacity, or the ground beneath the toes as a layer of its own"
    giver = "the ground allows" if source == ground else "its capacity allows"
    wording = f"A column must pass {{demand}} to the ground and {giver} {{resistance}}."
    check = Check("column", "Column capacity", load, allowed, "kN", note, wording=wording)
    return replace(check, unsettled=_barely_bearing(design, load * factor))


def _barely_bearing(design: Design, load: float) -> str:
    """No stratum's top is level, so an untested pile must go a diameter into one that it needs."""
    columns = design.columns
    if columns.kind != "rigid" or (columns.load_tested and columns.capacity) or design.reaches_base:
        return ""
    for top in bearing_tops(design):
        if -1e-6 < columns.length - top < columns.diameter - 1e-6:
            short = design.resize({"columns.length": max(top - 0.01, 0.1)})
            if column_capacity(short).ultimate < load:
                return (
                    "The toes only just reach the layer that bears them, and some would miss it. "
                    f"Make columns.length at least {top + columns.diameter:.3g} m."
                )
    return ""


def _stone(design: Design, bulging: Bulging) -> Iterator[Check]:
    columns, factor = design.columns, design.checks.column_factor
    stone, worst = bulging.stone, bulging.worst
    yield Check(
        "column",
        "Bulging",
        float(stone.column_stress[worst]),
        float(bulging.limit[worst]) / factor,
        "kPa",
        f"At {stone.depths[worst]:.1f} m; limit ÷ {factor:g}",
        unsettled=next(unfit_for_stone(design), ""),
        wording="The stone carries {demand} and its confinement allows {resistance}.",
    )
    if columns.cased_length and columns.casing_stiffness:
        hoop = float(stone.strain[stone.casing > 0].max(initial=0.0)) / 2
        stretched = columns.casing_stiffness * columns.casing_strain
        yield Check(
            "column",
            "Casing tension",
            columns.casing_stiffness * hoop,
            min(stretched, columns.casing_strength or stretched),
            "kN/m",
            "Against the lesser of its strength and its tension at the allowed strain",
            unsettled="" if columns.casing_strength else "Needs columns.casing_strength",
            wording="The casing is stretched by {demand} and {resistance} is allowed.",
        )
    if not design.reaches_base or columns.capacity:
        load = float(stone.column_stress.max()) * design.grid.shaft_area
        yield _capacity(design, load, "The stone's share of the load")
