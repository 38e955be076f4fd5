"""The validation table: the counts, then what drifted, missed, cannot be reproduced and agreed."""

from collections.abc import Sequence

from dashboard.content.blocks import Block, Cell, Note, Table, Tile
from engine.common.comparison import DRIFT, KINDS, Comparison
from engine.studies.validation import counts

__all__ = ["blocks"]

_KINDS = {"published": "Published", "measured": "Measured", "computed": "Computed"}
_OUTCOMES = {
    "agreed": ("Agreed", "are within their tolerance"),
    "missed": ("Missed", "are outside it"),
    "not_reproducible": ("Not reproducible", "lack an input, or hold a slip"),
}


def blocks(comparisons: Sequence[Comparison]) -> list[Block]:
    counted = counts(comparisons)
    published = counted["published"]
    tiles = [
        Tile(
            title, f"{published[outcome]} of {sum(published.values())}", f"published values {words}"
        )
        for outcome, (title, words) in _OUTCOMES.items()
    ]
    summary = Table(
        "Counts by kind of reference",
        ("Reference", *(title for title, _ in _OUTCOMES.values()), "All"),
        [(_KINDS[kind], *row.values(), sum(row.values())) for kind, row in counted.items()],
        "Computed values come from separate or exact solutions of the same equations. They check "
        "our arithmetic, and say nothing of how well a model describes an embankment.",
    )
    return [*tiles, summary, *_surprises(comparisons), *_tables(comparisons)]


def _surprises(comparisons: Sequence[Comparison]) -> list[Block]:
    rows = [
        (c.case, _quantity(c), c.reference, c.pinned, c.ours) for c in comparisons if not c.expected
    ]
    words = (
        f"{len(rows)} of our values moved over {DRIFT:.1%} from the pinned ones, or missed with no "
        "known reason. Do not rely on those methods in this installation."
    )
    headings = ("Case", "Quantity", "Reference", "Pinned", "Ours")
    return [Note(words, "error"), Table("Unexpected", headings, rows)] if rows else []


def _tables(comparisons: Sequence[Comparison]) -> list[Table]:
    groups = {"Missed": [c for c in comparisons if c.outcome == "missed"]}
    for outcome in ("not_reproducible", "agreed"):
        for kind in KINDS:
            title = f"{_OUTCOMES[outcome][0]}: {_KINDS[kind].lower()} values"
            groups[title] = [c for c in comparisons if (c.outcome, c.kind) == (outcome, kind)]
    return [_table(title, rows) for title, rows in groups.items() if rows]


def _table(title: str, comparisons: Sequence[Comparison]) -> Table:
    sources = list(dict.fromkeys(c.source for c in comparisons))
    outcome = comparisons[0].outcome
    columns: dict[str, list[Cell]] = {
        "Case": [c.case for c in comparisons],
        "Quantity": [_quantity(c) for c in comparisons],
        "Reference": [c.reference for c in comparisons],
        "Ours": [c.ours for c in comparisons],
        "Difference in %": [round(100 * c.difference, 2) for c in comparisons],
    }
    if outcome != "not_reproducible":
        columns["Allowed in %"] = [round(100 * (c.tolerance or 0), 3) for c in comparisons]
    if outcome != "agreed":
        columns["Reason"] = [c.reason for c in comparisons]
    columns["Source"] = [f"[{sources.index(c.source) + 1}]" for c in comparisons]
    caption = " ".join(f"[{i}] {source}." for i, source in enumerate(sources, 1))
    rows = list(zip(*columns.values(), strict=True))
    return Table(f"{title} ({len(rows)})", list(columns), rows, caption, folded=outcome != "missed")


def _quantity(comparison: Comparison) -> str:
    return comparison.quantity + (f" ({comparison.unit})" if comparison.unit else "")
