"""The report's conclusion, which is kept short enough for one page."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from dashboard.checks.content import premise_notes, verdicts
from dashboard.content.blocks import Block, Cell, Heading, Note, Table, Tile
from dashboard.design.inputs import unmeasured_inputs
from dashboard.methods.guidelines.content import DISCLAIMER
from engine.analysis import Analysis
from engine.checks import TOPICS, Check, governing, verdict_of
from engine.checks.words import findings
from engine.design import Design

__all__ = ["conclusion_blocks"]

_FINDINGS = 8
_LAYERS = 6


def conclusion_blocks(analysis: Analysis, run: Sequence[Block]) -> Iterator[Block]:
    """The verdicts and their reasons, then what they rest on."""
    yield from verdicts(analysis)
    notes = premise_notes(analysis)
    yield from (note for note in notes if note.tone == "warning")
    yield from _findings(analysis.checks)
    yield _topics(analysis.checks)
    if run:
        yield Heading("Finite elements")
        yield from takewhile(_is_headline, run)
    yield Heading("What this rests on")
    yield from (note for note in notes if note.tone != "warning")
    yield _origins(analysis.design)
    if count := len({warning.message for warning in analysis.warnings}):
        warnings = "is one warning" if count == 1 else f"are {count} warnings"
        yield Note(f"There {warnings} on inputs and methods, which the next section lists.")
    yield Note(f"{DISCLAIMER} Sources, at the end, says how well each is confirmed.", "warning")


def _is_headline(block: Block) -> bool:
    return isinstance(block, Tile | Note)


def _findings(checks: Sequence[Check]) -> Iterator[Table]:
    if found := findings(checks):
        rows = [(each.title, each.worst.verdict, each.sentence) for each in found[:_FINDINGS]]
        rest = sum(len(each.checks) for each in found[_FINDINGS:])
        caption = f"{rest} more that do not pass are under Checks." if rest else ""
        yield Table("What does not pass", ("Check", "Verdict", "Why"), rows, caption)


def _topics(checks: Sequence[Check]) -> Table:
    rows: list[Sequence[Cell]] = []
    for topic, title in TOPICS.items():
        if own := [check for check in checks if check.topic == topic]:
            worst = governing(own)
            name, utilisation = (worst.title, worst.utilisation) if worst else (None, None)
            rows.append((title, name, utilisation, verdict_of(own)))
    headings = ("Topic", "Most utilised check", "Utilisation (–)", "Verdict")
    return Table("By topic", headings, rows, "Utilisation is demand over resistance.")


def _origins(design: Design) -> Block:
    rows = unmeasured_inputs(design)
    if not rows:
        estimated = "Inputs shows which are left to be estimated."
        return Note(f"No ground value is marked as assumed or correlated. {estimated}")
    rest = f"{len(rows) - _LAYERS} more layers have such values. " if rows[_LAYERS:] else ""
    caption = f"{rest}Inputs gives each value's origin."
    return Table("Values that were not measured", ("Where", "Which"), rows[:_LAYERS], caption)
