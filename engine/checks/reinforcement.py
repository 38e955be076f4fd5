"""Which checks of tension, strain, height and the edge a design gets, and from whom."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from engine.checks.check import Check
from engine.checks.edge import grip_check, length_checks, slides_on_the_ground
from engine.checks.height import critical_height, minimum_height
from engine.checks.loading import Loading, heaviest, loadings, worst_of
from engine.checks.membrane import membrane_checks, spreading_checks
from engine.checks.role import Role, role_of
from engine.checks.thrust import Thrust, ground_checks, tied_at_the_base
from engine.common.errors import NotApplicable
from engine.design import Design
from engine.guidelines import Guideline, GuidelineResult
from engine.guidelines.bs8006 import BritishFactors
from engine.guidelines.solvers import solve_guideline
from engine.methods.arching.cell import cell_of, chosen
from engine.methods.arching.edges import Edges, edges
from engine.notation.working import Status, figure
from engine.soil import subgrade_modulus

__all__ = ["british_edges", "guideline_checks"]

Results = Mapping[str, GuidelineResult | NotApplicable]

_OTHERWISE = "Change that, or choose another checks.guideline."


def guideline_checks(design: Design, results: Results, role: Role | None = None) -> Iterator[Check]:
    """The checks of the guidelines that the design is to satisfy, and those of its edge.

    Only stiff columns get those that rest on arching.
    """
    records, role = chosen(design), role or role_of(design)
    stiff = design.columns.kind in ("rigid", "deep_mixed")
    fhwa = any(record.key == "fhwa" for record in records)
    if design.geosynthetics and not records:
        yield from _spreading(design, role)
    elif design.geosynthetics:
        for record in records:
            checks = _of_guideline(design, record, results[record.key], role)
            yield from (replace(c, key=f"{record.key}_{c.name.replace(' ', '_')}") for c in checks)
    if stiff and not (records and design.geosynthetics):
        yield critical_height(design, [results[record.key] for record in records], fhwa=fhwa)
    if stiff and not records:
        reason = "The chosen guideline is not for these columns; choose another checks.guideline"
        yield Check("height", "Arching", None, None, "", reason)
    if design.geosynthetics:
        yield _creep(design)
    british = "BS 8006" if any(record.factors is BritishFactors for record in records) else ""
    yield from _lengths(design, role, british, fhwa=fhwa)
    if slides_on_the_ground(design):
        on_ground = partial(ground_checks, fhwa=fhwa and role.name == "bearing")
        yield from worst_of(loadings(design), on_ground)


def british_edges(design: Design, results: Results, share: float = 1.0) -> Edges:
    """The edge lengths, for the chosen guidelines' largest tension and a share of the thrust."""
    pulls = (_pull(design, record, results[record.key]) for record in chosen(design))
    return edges(design, max(pulls, default=0.0), share)


def _pull(
    design: Design, record: Guideline[Any, Any], result: GuidelineResult | NotApplicable
) -> float:
    """BS 8006 anchors the tension that it checks. Another guideline's gets BS 8006's factor."""
    if not (isinstance(result, GuidelineResult) and result.across):
        return 0.0
    if record.factors is BritishFactors:
        return float(record.factored(result, design.factors).across or 0.0)
    factor: float = max(design.factors.bs8006_fill, design.factors.bs8006_surcharge)
    return factor * result.across.tension


def _spreading(design: Design, role: Role) -> list[Check]:
    def at(loading: Loading) -> Iterator[Check]:
        shared = Thrust.of(loading) if role.shares_thrust else None
        return spreading_checks(loading.design, edges(loading.design, 0.0), shared)

    return worst_of(loadings(design), at)


def _lengths(design: Design, role: Role, british: str, *, fhwa: bool) -> list[Check]:
    """Under the full height and any extra fill. The anchorage holds the pull of every lift."""
    moments = loadings(design)
    shared = role.shares_thrust and design.geosynthetics
    pull = max(Thrust.of(loading).left for loading in moments) if shared else None

    def at(loading: Loading) -> Iterator[Check]:
        now, thrust = loading.design, Thrust.of(loading)
        share = 1.0 if pull is None else pull / thrust.whole
        results = {each.key: solve_guideline(cell_of(now), each.key) for each in chosen(now)}
        lengths = british_edges(now, results, share)
        for check in length_checks(now, lengths, british):
            if loading is moments[0] or check.key != "extent_of_columns":
                yield check
        if fhwa and tied_at_the_base(now) and not thrust.held_for_fhwa:
            yield grip_check(thrust)

    height = design.embankment.height - 1e-6
    return worst_of((m for m in moments if m.design.embankment.height >= height), at)


def _of_guideline(
    design: Design, record: Guideline[Any, Any], result: GuidelineResult | NotApplicable, role: Role
) -> list[Check]:
    if isinstance(result, NotApplicable):
        note, topics = f"{result.reason} {_OTHERWISE}", ("tension", "strain", "height")
        return [Check(topic, topic, None, None, "", note, record.title) for topic in topics]

    def at(loading: Loading) -> Iterator[Check]:
        now, thrust = loading.design, Thrust.of(loading)
        share = thrust.share if role.shares_thrust else 1.0
        held = record.key == "fhwa" and thrust.held_for_fhwa
        loaded = result if now is design else solve_guideline(cell_of(now), record.key)
        own = loaded if isinstance(loaded, GuidelineResult) else result
        return membrane_checks(now, record, own, 0.0 if held else share)

    doubt = _overstated_support(design, result)
    checks = [replace(c, unsettled=doubt) if doubt else c for c in worst_of(heaviest(design), at)]
    checks.append(minimum_height(design, result))
    if not result.warnings:
        return checks
    reason = f"Out of range. {' '.join(result.warnings)} {_OTHERWISE}"
    return [replace(check, unsettled=reason, broken=result.warnings) for check in checks]


def _overstated_support(design: Design, result: GuidelineResult) -> str:
    """A typed subgrade modulus cannot carry the sheet far past what the ground gives."""
    typed = design.guidelines.subgrade_modulus
    if typed is None or not any(membrane.supported_share for membrane in result.membranes):
        return ""
    if typed <= 2 * (own := subgrade_modulus(design)):
        return ""
    return (
        f"guidelines.subgrade_modulus is over twice the {figure(own, 3)} kN/m³ that the layers "
        "give. Lower or clear it, or correct the layers."
    )


def _creep(design: Design) -> Check:
    limits = design.checks
    return Check(
        "strain",
        "Creep strain",
        None if limits.creep_strain is None else 100 * limits.creep_strain,
        100 * limits.creep_limit,
        "%",
        "As given" if limits.creep_strain is not None else "Needs checks.creep_strain",
        wording="The geosynthetics creep by {demand} and {resistance} is allowed.",
        status=Status.UNCONFIRMED,
    )
