"""Which checks of tension, strain, height and the edge a design gets, and from whom."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from engine.checks.check import Check
from engine.checks.edge import edge_checks
from engine.checks.membrane import membrane_checks, spreading_checks
from engine.design import Design
from engine.errors import NotApplicable
from engine.guidelines import Guideline, GuidelineResult
from engine.guidelines.bs8006 import BritishFactors
from engine.guidelines.edges import Edges, edges
from engine.guidelines.methods import chosen
from engine.soil import subgrade_modulus
from engine.working import figure

__all__ = ["british_edges", "guideline_checks"]

Results = Mapping[str, GuidelineResult | NotApplicable]

_OTHERWISE = "Change that, or choose another checks.guideline."


def guideline_checks(design: Design, results: Results) -> Iterator[Check]:
    """The checks of the guidelines that the design is to satisfy, and those of its edge.

    Stone columns get none that rests on arching, and a design with no sheet none of a sheet's.
    """
    records, lengths = chosen(design), british_edges(design, results)
    if not records:
        yield from spreading_checks(design, lengths)
    elif design.geosynthetics:
        for record in records:
            yield from _one(design, record, results[record.key])
    if design.columns.kind != "stone" and not (records and design.geosynthetics):
        yield _critical_height(design, [results[record.key] for record in records])
    if design.columns.kind != "stone" and not records:
        reason = "The chosen guideline is not for these columns; choose another checks.guideline"
        yield Check("height", "Arching", None, None, "", reason)
    if design.geosynthetics:
        yield _creep(design)
    british = any(record.factors is BritishFactors for record in records)
    yield from edge_checks(design, lengths, "BS 8006" if british else "")


def british_edges(design: Design, results: Results) -> Edges:
    """The edge lengths, for the chosen guidelines' largest tension under BS 8006's load factor."""
    found = (results[record.key] for record in chosen(design))
    pulls = [r.across.tension for r in found if isinstance(r, GuidelineResult) and r.across]
    factor = max(design.factors.bs8006_fill, design.factors.bs8006_surcharge)
    return edges(design, factor * max(pulls, default=0.0))


def _one(
    design: Design,
    record: Guideline[Any, Any],
    result: GuidelineResult | NotApplicable,
) -> list[Check]:
    checks = _of_guideline(design, record, result)
    return [replace(c, key=f"{record.key}_{c.name.replace(' ', '_')}") for c in checks]


def _of_guideline(
    design: Design,
    record: Guideline[Any, Any],
    result: GuidelineResult | NotApplicable,
) -> list[Check]:
    title = record.title
    if isinstance(result, NotApplicable):
        note, topics = f"{result.reason} {_OTHERWISE}", ("tension", "strain", "height")
        return [Check(topic, topic, None, None, "", note, title) for topic in topics]
    wording = f"{title} needs {{demand}} of fill and there is {{resistance}}."
    least, height = result.minimum_height, design.embankment.height
    checks = [
        *membrane_checks(design, record, result),
        Check("height", "minimum height", least, height, "m", "", title, wording=wording),
    ]
    if not result.warnings:
        doubt = _overstated_support(design, result)
        return [replace(c, unsettled=doubt) if doubt and c.topic != "height" else c for c in checks]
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


def _critical_height(design: Design, results: list[GuidelineResult | NotApplicable]) -> Check:
    """The guidelines' lower heights count on a sheet, so without one McGuire's is asked too."""
    heights = [r.minimum_height for r in results if isinstance(r, GuidelineResult)]
    return Check(
        "height",
        "Critical height",
        max(design.grid.critical_height, *heights, 0.0),
        design.embankment.height,
        "m",
        "McGuire's, or a chosen guideline's minimum if that is more",
        wording="With no sheet, the crest settles evenly only on {demand} of fill, and there is "
        "{resistance}.",
    )


def _creep(design: Design) -> Check:
    limits = design.checks
    note = "As given" if limits.creep_strain is not None else "Needs checks.creep_strain"
    creep = None if limits.creep_strain is None else 100 * limits.creep_strain
    wording = "The sheets creep by {demand} and {resistance} is allowed."
    return Check(
        "strain", "Creep strain", creep, 100 * limits.creep_limit, "%", note, wording=wording
    )
