"""The verdict strip, and the table of checks behind it."""

from collections.abc import Sequence

from dashboard.content.blocks import Bar, Bars, Block, Note, Table, Tile
from dashboard.content.palette import BLUE, METHODS, VERMILION
from dashboard.methods.guidelines.content import DISCLAIMER, applicable
from engine.analysis import Analysis
from engine.checks import TOPICS, Check, governing, verdict_of
from engine.checks.reinforcement import british_edges
from engine.checks.tension import design_tension
from engine.design.checks import GUIDELINES
from engine.working import figure

__all__ = ["blocks", "summary", "verdicts"]


def verdicts(analysis: Analysis) -> list[Tile]:
    """Does it work, and what governs?"""
    checks = analysis.checks
    on = {topic: [check for check in checks if check.topic == topic] for topic in TOPICS}
    efficacies = [100 * result.efficacy for result in applicable(analysis).values()]
    spread = f"{min(efficacies):.0f}–{max(efficacies):.0f}%" if efficacies else "–"
    settlement = analysis.settlement
    untreated = f"{figure(1000 * settlement.untreated.final, 3)} mm without columns"
    return [
        _overall(checks),
        Tile("Efficacy", spread, f"over {len(efficacies)} guidelines"),
        _reinforcement(on["tension"] + on["strain"]),
        Tile(
            "Settlement",
            f"{figure(1000 * settlement.total, 3)} mm",
            untreated,
            verdict_of(on["settlement"]),
        ),
        _stability(on["stability"]),
    ]


def summary(analysis: Analysis) -> list[Block]:
    return [_table(analysis.checks, notes=False)]


def blocks(analysis: Analysis) -> list[Block]:
    checks = analysis.checks
    worst = {
        name: governing(c for c in checks if c.topic == topic) for topic, name in TOPICS.items()
    }
    bars = [
        Bar(
            name,
            check.utilisation if check else None,
            VERMILION if check and check.verdict == "fail" else BLUE,
        )
        for name, check in worst.items()
    ]
    return [
        Note(f"{DISCLAIMER} The factors are inputs, under Partial factors."),
        Bars(
            "The worst utilisation of each kind",
            "Demand over resistance (–)",
            bars,
            1.0,
            height=230,
        ),
        _tensions(analysis),
        _table(checks, notes=True),
        british_edges(analysis.design, analysis.guidelines).working,
    ]


def _overall(checks: Sequence[Check]) -> Tile:
    verdict, worst = verdict_of(checks), governing(checks)
    count = sum(check.verdict == verdict for check in checks)
    detail = f"Governs at {worst.utilisation:.2f}: {worst.title}" if worst else ""
    return Tile("Design checks", f"{count} of {len(checks)}", detail, verdict)


def _reinforcement(checks: Sequence[Check]) -> Tile:
    label, worst = "Reinforcement utilisation", governing(checks)
    if worst is None:
        return Tile(label, "–", checks[0].note if checks else "", "not checked")
    return Tile(label, f"{worst.utilisation:.2f}", worst.title, verdict_of(checks))


def _stability(checks: Sequence[Check]) -> Tile:
    label, worst = "Lowest factor of safety", governing(checks)
    if worst is None:
        return Tile(label, "–", checks[0].note, "not checked")
    deep = min(c.resistance or 0 for c in checks if c.name.startswith("Deep"))
    detail = worst.name if worst.name.startswith("Deep") else f"{worst.name}; deep slip {deep:.2f}"
    return Tile(label, f"{worst.resistance:.2f}", detail, verdict_of(checks))


def _table(checks: Sequence[Check], *, notes: bool) -> Table:
    headings = ("Check", "Demand", "Resistance", "Unit", "Utilisation (–)", "Verdict", "Basis")
    rows = [
        (
            c.title,
            c.demand,
            c.resistance,
            c.unit or "–",
            c.utilisation,
            c.verdict,
            c.note if notes or c.verdict == "not checked" else "",
        )
        for c in checks
    ]
    return Table("Demand, resistance and utilisation", headings, rows)


def _tensions(analysis: Analysis) -> Table:
    factored = {
        name: design_tension(name, result, analysis.design.factors)
        for name, result in applicable(analysis).items()
    }
    rows = [
        (GUIDELINES[n], t.across, t.spreading, t.along, t.strength_divisor)
        for n, t in factored.items()
    ]
    headings = (
        "Method",
        "Membrane across (kN/m)",
        "Spreading (kN/m)",
        "Membrane along (kN/m)",
        "Strength ÷",
    )
    caption = (
        "Spreading is the fill's active thrust, Ka·(γH²/2 + pH), and adds to the membrane across. "
        "Layers share the tension by stiffness, and are spent when the first of them is."
    )
    return Table(
        "Factored tension", headings, rows, caption, [METHODS[n] for n in factored], wide=False
    )
