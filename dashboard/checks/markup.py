"""The findings with their remedies, and the list of checks, as the page shows them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from dashboard.checks.content import left_out, tagged
from dashboard.content.blocks import Html
from dashboard.render.html import fields_html, macro
from engine.analysis import Analysis, analyse
from engine.checks import TOPICS, verdict_of
from engine.checks.words import Finding, conclusion, findings, inputs_named
from engine.design import Design
from engine.studies.quantities import cost
from engine.studies.remedies import Remedy

__all__ = ["every_check", "findings_card"]


@dataclass(frozen=True)
class _Offer:
    words: str
    outcome: str


@dataclass(frozen=True)
class _Entry:
    finding: Finding
    anchor: str
    offers: Sequence[_Offer] | None
    """None while they are being sought."""
    fields: Markup


def findings_card(
    analysis: Analysis,
    remedies: Mapping[Finding, Sequence[Remedy]] | None = None,
    whole: Remedy | None = None,
) -> Html:
    """The verdict, a button that mends it all, and each finding with its own remedies."""
    design, checks, entries = analysis.design, analysis.checks, list[_Entry]()
    for number, finding in enumerate(findings(checks)):
        topic = finding.worst.topic
        anchor = "" if any(entry.anchor == topic for entry in entries) else topic
        offers = None if remedies is None else [_offer(analysis, r) for r in remedies[finding]]
        entries.append(_Entry(finding, anchor, offers, _fields(design, finding, number)))
    verdict = verdict_of(checks), conclusion(checks), left_out(design)
    mended = whole and _offer(analysis, whole)
    return Html(
        macro("findings", *verdict, analysis.premises, mended, entries, template="checks.html")
    )


def every_check(analysis: Analysis) -> Html:
    """By topic. A topic's anchor is here unless one of its checks is among the findings."""
    taken = {finding.worst.topic for finding in findings(analysis.checks)}
    groups = [
        (name, "" if topic in taken else topic, rows)
        for topic, name in TOPICS.items()
        if (rows := [(check, tagged(check)) for check in analysis.checks if check.topic == topic])
    ]
    if aside := [(check, tagged(check)) for check in analysis.not_relied_on]:
        groups.append(("Not relied on: these do not count in the verdict", "", aside))
    return Html(macro("every_check", groups, template="checks.html"))


def _fields(design: Design, finding: Finding, number: int) -> Markup:
    """The empty inputs that would settle it."""
    values, named = design.values(), inputs_named(design, finding.sentence)
    keys = [key for key in named if values[key] is None]
    return fields_html(keys, f"finding{number}", sliders=False) if keys else Markup()


def _offer(analysis: Analysis, remedy: Remedy) -> _Offer:
    design, left = analysis.design, findings(remedy.checks)
    failing = [each for each in left if each.worst.verdict == "fail"]
    known = {check.key for check in analysis.checks if check.verdict == "fail"}
    if new := [each.title for each in failing if known.isdisjoint(c.key for c in each.checks)]:
        parts = [f"But then this fails: {'; '.join(new)}."]
    elif failing:
        parts = [f"{len(failing)} other {'failures remain' if failing[1:] else 'failure remains'}."]
    elif left:
        parts = [f"Then nothing fails. Still not checked: {'; '.join(f.title for f in left)}."]
    else:
        parts = ["Then every check passes."]
    if not failing and remedy.design.geosynthetics and analyse(remedy.design).not_relied_on:
        parts.append("The geosynthetic is then not relied on, and does not meet the guideline.")
    if remedy.design.columns.capacity != design.columns.capacity:
        parts.append("The typed capacity was for another column, and is cleared.")
    before, after = cost(design), cost(remedy.design)
    priced = remedy.design.columns.diameter == design.columns.diameter
    if priced and before and after and abs(after / before - 1) >= 0.005:
        parts.append(f"Cost {after / before - 1:+.0%}.".replace("-", "−"))
    return _Offer(remedy.words, " ".join(parts))
