"""The sheets against their tension and strain: as a membrane, or only against spreading."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from engine.checks.check import Check
from engine.design import Design
from engine.guidelines import Guideline, GuidelineResult
from engine.guidelines.edges import Edges, fill_thrust
from engine.guidelines.factoring import DesignTension
from engine.guidelines.strength import WAYS, Way, joint_strength, sheet_reduction
from engine.working import figure

__all__ = ["membrane_checks", "spreading_checks"]


def membrane_checks(
    design: Design, record: Guideline[Any, Any], result: GuidelineResult
) -> Iterator[Check]:
    """Tension each way, and strain. A chosen strain sets the tension but never the strain."""
    factored = record.factored(result, design.factors)
    real, real_forces = result, factored
    if result.cell.design_strain:
        real = record.arching(replace(result.cell, design_strain=None))
        real_forces = record.factored(real, design.factors)
    unset = [f"factors.{k}" for k in record.factors.fields() if getattr(design.factors, k) is None]
    strain_keys = [key for key in unset if key.endswith("_strain")]
    strength_keys = [key for key in unset if key not in strain_keys]
    for way in WAYS:
        check = _tension(design, record.title, factored, way, strength_keys)
        if check.verdict == "pass" and _demand(real_forces, way) > (check.resistance or 0):
            reason = (
                "It passes only at guidelines.design_strain. At the strain that their stiffness "
                f"gives, the sheets carry {figure(_demand(real_forces, way), 3)} kN/m. Clear that "
                "input, or use stronger sheets."
            )
            check = replace(check, unsettled=reason)
        yield check
    yield _strain(design, record.title, real, factored, strain_keys)


def spreading_checks(design: Design, lengths: Edges) -> Iterator[Check]:
    """Where no arching method applies, the sheets still tie the two slopes together."""
    stiffness = sum(sheet.stiffness_in("across") for sheet in design.geosynthetics)
    if not stiffness:
        return
    strength = joint_strength(design, "across")
    divisor = design.factors.bs8006_consequence * sheet_reduction(design)
    yield Check(
        "tension",
        "Spreading tension",
        lengths.thrust,
        strength and strength / divisor,
        "kN/m",
        _needs(_unknown(design, "across")) or "The fill's thrust, with BS 8006's factors",
        wording="The fill's thrust is {demand} and the sheets give {resistance}.",
    )
    yield Check(
        "strain",
        "Spreading strain",
        100 * fill_thrust(design) / stiffness,
        100 * design.factors.bs8006_strain,
        "%",
        "The fill's thrust at working load, against BS 8006's limit",
        wording="The fill's thrust strains the sheets by {demand} and {resistance} is allowed.",
    )


def _demand(factored: DesignTension, way: Way) -> float:
    force = factored.along or 0.0 if way == "along" else (factored.across or 0) + factored.spreading
    return max(force, factored.least_strength)


def _tension(
    design: Design, title: str, factored: DesignTension, way: Way, missing: list[str]
) -> Check:
    name, strength = f"tension {way}", joint_strength(design, way)
    if strength == 0:
        demand = max(_demand(factored, each) for each in WAYS if each != way)
        wording = f"The fill between the heads hangs both ways, and no layer carries load {way}."
        return Check("tension", name, demand, 0.0, "kN/m", "No layer", title, wording=wording)
    if getattr(factored, way) is None:
        note = "It does not apply to the factored friction angle; raise embankment.friction_angle"
        return Check("tension", name, None, None, "kN/m", note, title)
    demand, divisor = _demand(factored, way), factored.strength_divisor
    least = f"; at least {demand:g} kN/m" if demand == factored.least_strength else ""
    return Check(
        "tension",
        name,
        demand,
        strength / divisor if strength and divisor else None,
        "kN/m",
        _needs(_unknown(design, way) + ([] if divisor else missing)) or factored.basis + least,
        title,
        wording=f"{title} needs {{demand}} {way} and the sheets give {{resistance}}.",
    )


def _strain(
    design: Design, title: str, real: GuidelineResult, factored: DesignTension, missing: list[str]
) -> Check:
    across, along = (
        100 * factored.strain_factor * membrane.strain if membrane else 0.0
        for membrane in (real.across, real.along)
    )
    spreading = 100 * fill_thrust(design) / real.cell.stiffness_across if real.across else 0.0
    tied, limit = across + spreading, factored.strain_limit
    where = f"with the spreading force ({across:.1f}% as a membrane alone)"
    note = f"{tied:.1f}% with the spreading force, which is checked"
    if along > tied:
        where = "along the embankment"
        note = f"{along:.1f}% along, which is checked; across, {tied:.1f}% with the spreading force"
    assumed = [
        f"geosynthetics.{number}.stiffness_along"
        for number, sheet in enumerate(design.geosynthetics, start=1)
        if sheet.direction == "both" and sheet.stiffness_along is None
        if sheet.strength_along and sheet.strength and sheet.strength_along < sheet.strength
    ]
    weaker = f"{_needs(assumed)}: a sheet that is weaker along is softer too" if assumed else ""
    return Check(
        "strain",
        "strain",
        max(tied, along),
        limit and 100 * limit,
        "%",
        f"At working load: {note}; {across:.1f}% as a membrane alone" if limit else _needs(missing),
        title,
        unsettled=weaker,
        wording=f"{title} allows {{resistance}} of strain; the sheets reach {{demand}} {where}.",
    )


def _unknown(design: Design, way: Way) -> list[str]:
    """The keys of the strengths that are not known one way."""
    return [
        f"geosynthetics.{number}.{'strength' if sheet.strength is None else 'strength_along'}"
        for number, sheet in enumerate(design.geosynthetics, start=1)
        if sheet.strength_in(way) is None
    ]


def _needs(keys: list[str]) -> str:
    listed = " and ".join(filter(None, (", ".join(keys[:-1]), *keys[-1:])))
    return f"Needs {listed}" if keys else ""
