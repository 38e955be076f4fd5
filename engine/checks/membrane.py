"""The sheets against their tension and strain: as a membrane, or only against spreading."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from engine.checks.check import Check
from engine.checks.loading import Loading
from engine.checks.thrust import THRUST, Thrust
from engine.checks.words import listed
from engine.design import Design
from engine.guidelines import Guideline, GuidelineResult
from engine.guidelines.factoring import DesignTension
from engine.guidelines.result import Method
from engine.methods.arching.edges import Edges, fill_thrust
from engine.methods.arching.strength import WAYS, Way, joint_strength, sheet_reduction
from engine.notation.working import Status, Working, figure, worked

__all__ = ["membrane_checks", "spreading_checks"]


def membrane_checks(
    design: Design,
    record: Guideline[Any, Any],
    result: GuidelineResult,
    share: float = 1.0,
) -> Iterator[Check]:
    """Tension each way, and strain. A chosen strain sets the tension but never the strain.

    The tension has a `share` of the fill's thrust. The strain has all of it, since the ground must
    move before it holds any.
    """

    def forces(arched: GuidelineResult) -> DesignTension:
        whole = record.factored(arched, design.factors)
        if share == 1:
            return whole
        basis = f"{whole.basis}; the ground holds {1 - share:.0%} of the thrust"
        return replace(whole, spreading=share * whole.spreading, basis=basis)

    factored = forces(result)
    real, real_forces = result, factored
    if result.cell.design_strain:
        real = record.arching(replace(result.cell, design_strain=None))
        real_forces = forces(real)
    unset = [
        f"factors.{name}"
        for name, field in record.factors.fields().items()
        if getattr(design.factors, name) is None and getattr(field, "blank", "") == "not given"
    ]
    strain_keys = [key for key in unset if key.endswith("_strain")]
    strength_keys = [key for key in unset if key not in strain_keys]
    for way in WAYS:
        check = _tension(design, record.method, factored, way, strength_keys)
        if check.verdict == "pass" and _demand(real_forces, way) > (check.resistance or 0):
            reason = (
                "It passes only at guidelines.design_strain. At the strain that their stiffness "
                f"gives, the layers carry {figure(_demand(real_forces, way), 3)} kN/m. Clear that "
                "input, or use stronger geosynthetics."
            )
            check = replace(check, unsettled=reason)
        yield check
    yield _strain(design, real, factored, strain_keys)


def spreading_checks(
    design: Design, lengths: Edges, shared: Thrust | None = None
) -> Iterator[Check]:
    """Where no arching method applies, the sheets still tie the two slopes together.

    They take what the ground leaves of a `shared` thrust, or else the whole.
    """
    stiffness = sum(sheet.stiffness_in("across") for sheet in design.geosynthetics)
    if not stiffness:
        return
    thrust, strength = shared or Thrust.of(Loading(design)), joint_strength(design, "across")
    force = shared.left if shared else thrust.whole
    start = shared.lines() if shared else (THRUST, ("On the geosynthetic", "T = P", "kN/m"))
    divisor = design.factors.bs8006_consequence * sheet_reduction(design)
    terms = thrust.terms() | {"T": force, "ff": lengths.thrust / thrust.whole, "J": stiffness}
    terms |= {"Ts": terms["ff"] * force, "ε": 100 * force / stiffness}
    lines = [("With BS 8006's load factors", "Ts = ff·T", "kN/m")]
    if strength:
        terms |= {"Tk": strength, "f": divisor, "Td": strength / divisor}
        lines.append(("Design strength", "Td = Tk/f", "kN/m"))
    source = "Rankine's thrust; the factors and the strain limit are BS 8006's, from memory"
    what = "The fill's thrust, less what the ground holds," if shared else "The fill's thrust"
    yield Check(
        "tension",
        "Spreading tension",
        terms["Ts"],
        terms.get("Td"),
        "kN/m",
        _needs(_unknown(design, "across")) or f"{what} with BS 8006's factors",
        wording=f"{what} is {{demand}} and the geosynthetics give {{resistance}}.",
        working=Working("Spreading tension", source, Status.DERIVED, worked(terms, *start, *lines)),
    )
    steps = worked(terms, *start, ("Strain", "ε = 100·T/J", "%"))
    yield Check(
        "strain",
        "Spreading strain",
        terms["ε"],
        100 * design.factors.bs8006_strain,
        "%",
        f"{what} at working load, against BS 8006's limit",
        wording=f"{what} strains the geosynthetics by {{demand}} and {{resistance}} is allowed.",
        working=Working("Spreading strain", source, Status.DERIVED, steps),
    )


def _demand(factored: DesignTension, way: Way) -> float:
    force = factored.along or 0.0 if way == "along" else (factored.across or 0) + factored.spreading
    return max(force, factored.least_strength)


def _tension(
    design: Design, method: Method, factored: DesignTension, way: Way, missing: list[str]
) -> Check:
    title, name, strength = method.title, f"tension {way}", joint_strength(design, way)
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
        wording=f"{title} needs {{demand}} {way} and the geosynthetics give {{resistance}}.",
        working=_working(method, factored, way, strength),
    )


def _working(
    method: Method, factored: DesignTension, way: Way, strength: float | None
) -> Working | None:
    if not (strength and (divisor := factored.strength_divisor)):
        return None
    terms = {"Tm": getattr(factored, way), "Ts": factored.spreading, "T": _demand(factored, way)}
    terms |= {"Tmin": factored.least_strength, "Tk": strength, "f": divisor}
    lines = [("Membrane tension", "Tm: the method's, with its factors", "kN/m")]
    total = "Tm"
    if way == "across":
        lines.append(("Spreading", "Ts: its share of the fill's thrust, factored", "kN/m"))
        total = "Tm + Ts"
    total = f"max({total}, Tmin)" if factored.least_strength else total
    lines += [("Design tension", f"T = {total}", "kN/m"), ("Design strength", "Td = Tk/f", "kN/m")]
    steps = worked(terms | {"Td": strength / divisor}, *lines)
    title = f"{method.title}: tension {way}"
    return Working(title, method.source, method.status, steps, (f"{factored.basis}.",))


def _strain(
    design: Design, real: GuidelineResult, factored: DesignTension, missing: list[str]
) -> Check:
    method, title, thrust = real.method, real.method.title, fill_thrust(design)
    across, along = (
        100 * factored.strain_factor * membrane.strain if membrane else 0.0
        for membrane in (real.across, real.along)
    )
    spreading = 100 * thrust / real.cell.stiffness_across if real.across else 0.0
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
    weaker = f"{_needs(assumed)}: a layer that is weaker along is softer too" if assumed else ""
    terms = {"εx": across, "εy": along, "T": thrust, "ε": max(tied, along)}
    total = "εx + 100·T/Jx" if real.across else "εx"
    steps = worked(
        terms | {"Jx": real.cell.stiffness_across},
        ("As a membrane, across", "εx: the method's, at working load", "%"),
        ("As a membrane, along", "εy: the same", "%"),
        ("Spreading", "T: the fill's thrust", "kN/m"),
        ("Strain", f"ε = max({total}, εy)", "%"),
    )
    return Check(
        "strain",
        "strain",
        max(tied, along),
        limit and 100 * limit,
        "%",
        f"At working load: {note}; {across:.1f}% as a membrane alone" if limit else _needs(missing),
        title,
        unsettled=weaker,
        wording=f"{title} allows {{resistance}} of strain; the layers reach {{demand}} {where}.",
        working=Working(f"{title}: strain", method.source, method.status, steps),
    )


def _unknown(design: Design, way: Way) -> list[str]:
    """The keys of the strengths that are not known one way."""
    return [
        f"geosynthetics.{number}.{'strength' if sheet.strength is None else 'strength_along'}"
        for number, sheet in enumerate(design.geosynthetics, start=1)
        if sheet.strength_in(way) is None
    ]


def _needs(keys: list[str]) -> str:
    return f"Needs {listed(keys)}" if keys else ""
