"""The report's conclusion, which is kept short enough for one page."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from dashboard.checks.content import left_out, premise_notes, verdicts
from dashboard.content.blocks import Block, Cell, Heading, Note, Table, Tile
from dashboard.content.reader import told
from dashboard.methods.guidelines.content import DISCLAIMER
from engine.analysis import Analysis
from engine.checks import TOPICS, Check, governing, verdict_of
from engine.checks.check import severity
from engine.checks.words import findings

__all__ = ["conclusion_blocks"]

_FINDINGS = 8


def conclusion_blocks(
    analysis: Analysis, run: Sequence[Block], warnings: int = 0
) -> Iterator[Block]:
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
    yield from map(Note, filter(None, [left_out(analysis.design)]))
    yield from _origins(analysis)
    if warnings:
        count = "is one warning" if warnings == 1 else f"are {warnings} warnings"
        yield Note(f"There {count} on inputs and methods, which the next section lists.")
    yield Note(f"{DISCLAIMER} The section Sources says how well each is confirmed.", "warning")


def _is_headline(block: Block) -> bool:
    return isinstance(block, Tile | Note)


def _findings(checks: Sequence[Check]) -> Iterator[Table]:
    if found := findings(checks):
        rows = [(each.title, each.worst.verdict, told(each.worst)) for each in found[:_FINDINGS]]
        rest = sum(len(each.checks) for each in found[_FINDINGS:])
        caption = f"{rest} more that do not pass are under Checks." if rest else ""
        yield Table("What does not pass", ("Check", "Verdict", "Why"), rows, caption)


def _topics(checks: Sequence[Check]) -> Table:
    """In the order of the sections that follow: the worst first."""
    rows: list[Sequence[Cell]] = []
    for topic in dict.fromkeys(c.topic for c in sorted(checks, key=severity, reverse=True)):
        own = [check for check in checks if check.topic == topic]
        worst = governing(own)
        name, utilisation = (worst.title, worst.utilisation) if worst else (None, None)
        rows.append((TOPICS[topic], name, utilisation, verdict_of(own)))
    headings = ("Topic", "Most utilised check", "Utilisation (–)", "Verdict")
    caption = "Utilisation is demand over resistance, or the required over the found F."
    return Table("By topic", headings, rows, caption)


def _origins(analysis: Analysis) -> Iterator[Note]:
    """The premises name what is assumed, if anything is."""
    if all(each.key != "assumed" for each in analysis.premises):
        yield Note("No ground value that the checks read is marked as assumed.")
    kinds: list[str] = [
        mark.kind for layer in analysis.design.ground for mark in layer.origins().values()
    ]
    for kind, words in (
        ("correlated", "correlated, not measured"),
        ("fitted", "fitted to a plate"),
    ):
        if count := kinds.count(kind):
            values = "One ground value is" if count == 1 else f"{count} ground values are"
            yield Note(f"{values} {words}. The section Ground gives each origin.")
