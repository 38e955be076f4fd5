"""The present design against the pinned ones: verdicts and cost first, then what differs."""

from collections.abc import Sequence
from dataclasses import dataclass

from dashboard.content.blocks import Block, Cell, Note, Table
from dashboard.content.layout import PIN_NAMES, cell_text
from dashboard.content.reader import told
from dashboard.design.inputs import differing_inputs
from dashboard.studies.shown import per_run, shown_title, shown_value
from engine.analysis import Analysis, analyse
from engine.checks import TOPICS, governing, verdict_of
from engine.checks.words import conclusion, findings
from engine.design import Design
from engine.studies.outputs import OUTPUTS
from engine.studies.quantities import cost, quantities

__all__ = ["Standing", "blocks", "standings"]

_COMPARED = (
    "factor_of_safety",
    "settlement",
    "efficacy",
    "tension",
    "platform_settlement",
    "platform_tension",
)
_EMPTY = (
    "Pin a design, then change it. Up to three pinned designs stay as faint curves on the plots, "
    "are compared here, and travel in the link."
)


@dataclass(frozen=True)
class Standing:
    """How one design fares."""

    verdict: str
    reason: str
    cost: str
    remark: str
    """The cost against the present design's, and what it leaves out."""


def standings(designs: Sequence[Design]) -> list[Standing]:
    """The first design is the present one."""
    result, base = list[Standing](), cost(designs[0])
    for design in designs:
        checks, price = analyse(design).checks, cost(design)
        reason = " ".join([conclusion(checks), *(told(f.worst) for f in findings(checks)[:1])])
        remarks = [f"{price / base - 1:+.1%} on now"] if result and price and base else []
        unpriced = [
            item.name.lower() for item in quantities(design) if item.amount and item.rate is None
        ]
        remarks += [f"without {', '.join(unpriced)}"] if unpriced and price is not None else []
        amount = "" if price is None else cell_text(per_run(price))
        result.append(Standing(verdict_of(checks), reason, amount, "; ".join(remarks)))
    return result


def blocks(
    design: Design, pinned: Sequence[Design], names: Sequence[str] = PIN_NAMES
) -> list[Block]:
    if not pinned:
        return [Note(_EMPTY)]
    designs, headings = (design, *pinned), ("Now", *names[: len(pinned)])
    if not (inputs := differing_inputs(designs)):
        return [Note("Nothing differs yet. Change an input to compare with the pinned design.")]
    analyses = [analyse(each) for each in designs]
    results = [row for row in _results(analyses) if len(set(row[1:])) > 1]
    return [
        Table("Inputs that differ", ("Input", *headings), inputs),
        Table(
            "Checks, with the worst utilisation of each kind",
            ("Check", *headings),
            _checks(analyses),
        ),
        *([Table("Results that differ", ("Result", *headings), results)] if results else []),
    ]


def _checks(analyses: Sequence[Analysis]) -> list[Sequence[Cell]]:
    def standing(analysis: Analysis, topic: str) -> Cell:
        if not (checks := [check for check in analysis.checks if check.topic == topic]):
            return None
        worst, verdict = governing(checks), verdict_of(checks)
        return f"{worst.utilisation:.2f}, {verdict}" if worst else verdict

    rows = [[name, *(standing(a, topic) for a in analyses)] for topic, name in TOPICS.items()]
    return [row for row in rows if any(row[1:])]


def _results(analyses: Sequence[Analysis]) -> list[Sequence[Cell]]:
    rows: list[Sequence[Cell]] = []
    for key in _COMPARED:
        output, title = OUTPUTS[key], shown_title(key)
        for series, label in output.series.items():
            values = (shown_value(key, output.read(analysis, series)) for analysis in analyses)
            rows.append([f"{title}: {label}", *(cell_text(value, title) for value in values)])
    return rows
