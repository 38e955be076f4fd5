"""The checks as plain blocks, for the page, the report and the command line."""

from collections.abc import Iterator, Sequence
from typing import cast

from dashboard.checks.cards import verdicts, why
from dashboard.checks.methods import compared
from dashboard.content.blocks import Bar, Bars, Block, Heading, Note, Table
from dashboard.content.palette import BLUE, METHODS, MUTED, VERMILION
from dashboard.content.reader import told
from dashboard.content.standing import standing
from dashboard.methods.guidelines.content import DISCLAIMER, STONE
from engine.analysis import Analysis
from engine.checks import TOPICS, Check, governing, verdict_of
from engine.checks.check import severity
from engine.checks.words import conclusion, findings
from engine.design import Design
from engine.design.checks import GUIDELINES
from engine.notation.working import Working

__all__ = [
    "background",
    "basis",
    "blocks",
    "left_out",
    "premise_notes",
    "summary",
    "tables",
    "tagged",
    "tension_table",
    "verdicts",
    "why",
]

_COLOURS = {"pass": BLUE, "fail": VERMILION}


def summary(analysis: Analysis) -> list[Block]:
    return [*tables(analysis, notes=False), *_findings(analysis)]


def blocks(analysis: Analysis) -> list[Block]:
    """Failures first. Remedies take a search, and are left to the view."""
    made = tables(analysis, notes=True)
    return [*_findings(analysis), *compared(analysis), *made, *background(analysis)]


def background(analysis: Analysis) -> list[Block]:
    """What stands behind the checks."""
    return [
        _utilisations(analysis.checks),
        *tension_table([*analysis.checks, *analysis.not_relied_on]),
        Heading("Equations of the checks"),
        *_workings(analysis.checks),
        Note(f"{DISCLAIMER} The factors are inputs, under Partial factors."),
    ]


def left_out(design: Design) -> str:
    """The checks that this kind of design does not get, and why."""
    if not design.has_columns:
        return "With no columns there is no arching, column or anchorage to check."
    if design.columns.kind == "stone":
        return STONE
    if design.geosynthetics:
        return ""
    return (
        "With no geosynthetic there is no tension, strain or anchorage to check. The ground must "
        "hold the fill's thrust, and the fill must be above the critical height."
    )


def premise_notes(analysis: Analysis) -> list[Note]:
    """What the verdict rests on. A geosynthetic that is not relied on stands out."""
    return [
        Note(str(each), "warning" if each.key == "not_relied_on" else "plain")
        for each in analysis.premises
    ]


def basis(check: Check) -> str:
    """How a check was made, and what would settle it if it is open."""
    if check.verdict != "not checked":
        return check.note
    bare = check.utilisation is None or not check.unsettled or not check.note
    return told(check) if bare else f"{check.note.rstrip('.')}. {told(check)}"


def _findings(analysis: Analysis) -> list[Block]:
    rows = [
        (each.title, each.worst.verdict, told(each.worst)) for each in findings(analysis.checks)
    ]
    table = Table("What keeps the design from passing", ("Check", "Verdict", "Why"), rows)
    verdict = Note(f"{conclusion(analysis.checks)} {left_out(analysis.design)}".strip())
    return [verdict, *premise_notes(analysis), *([table] if rows else [])]


def tables(analysis: Analysis, *, notes: bool) -> Iterator[Table]:
    """Every check, and then those of any geosynthetic that is not relied on."""
    yield _table("Demand, resistance and utilisation", analysis.checks, notes=notes)
    if aside := analysis.not_relied_on:
        yield _table("Not relied on: the geosynthetic as reinforcement", aside, notes=notes)


def _table(title: str, checks: Sequence[Check], *, notes: bool) -> Table:
    headings = ("Check", "Verdict", "Utilisation (–)", "Demand", "Resistance", "Unit", "Basis")
    rows = [
        (c.title, c.verdict, c.utilisation, c.demand, c.resistance, c.unit or "–", tagged(c))
        for c in checks
    ]
    shown = len(headings) if notes else -1
    return Table(title, headings[:shown], [r[:shown] for r in rows])


def tagged(check: Check) -> str:
    """Its basis, and how well its rule is confirmed."""
    rule = f"Rule: {standing(check.status)}." if check.status else ""
    rule = "" if check.status and check.status.value in check.note else rule
    return ". ".join(filter(None, (basis(check).rstrip("."), rule)))


def _workings(checks: Sequence[Check]) -> list[Working]:
    """Of a check that several guidelines make, only the worst's."""
    worst = {check.rule: check for check in sorted(checks, key=severity)}
    return [check.working for check in checks if check.working and worst[check.rule] is check]


def _utilisations(checks: Sequence[Check]) -> Bars:
    bars = [
        Bar(name, worst.utilisation if worst else None, _COLOURS.get(verdict_of(own), MUTED))
        for topic, name in TOPICS.items()
        if (own := [check for check in checks if check.topic == topic])
        for worst in [governing(own)]
    ]
    title = "The worst utilisation of each kind"
    return Bars(title, "Demand over resistance (–)", bars, 1.0, height=230)


def tension_table(checks: Sequence[Check]) -> Iterator[Table]:
    """Each guideline's parts of the tension, read from its checks so that the two agree."""
    by_key, rows, colours = {check.key: check for check in checks}, [], []
    for name, title in GUIDELINES.items():
        across, along = (by_key.get(f"{name}_tension_{way}") for way in ("across", "along"))
        if across and along and across.working:
            terms = across.working.steps[0].terms
            parts = (cast(float, terms[symbol]) for symbol in ("Tm", "Ts"))
            rows.append((title, *parts, across.demand, along.demand, cast(float, terms["f"])))
            colours.append(METHODS[name])
    headings = (
        "Method",
        "Membrane across (kN/m)",
        "Spreading (kN/m)",
        "Design, across (kN/m)",
        "Design, along (kN/m)",
        "Divisor of strength (–)",
    )
    caption = (
        "Spreading is the fill's active thrust, Ka·(γH²/2 + pH), less any part that the ground "
        "holds. The design tension is never under a guideline's minimum. Layers share it by "
        "stiffness, and are spent when the first of them is."
    )
    if rows:
        yield Table("Factored tension", headings, rows, caption, colours)
