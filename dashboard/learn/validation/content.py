"""The validation table, with published values apart from computed ones."""

from collections.abc import Sequence

from dashboard.content.blocks import Block, Cell, Table, Tile
from engine.comparison import Comparison

__all__ = ["blocks"]

_KINDS = {
    "published": "Published values",
    "measured": "Measured values",
    "computed": "Independently computed values",
}


def blocks(comparisons: Sequence[Comparison]) -> list[Block]:
    kinds = {title: [c for c in comparisons if c.kind == kind] for kind, title in _KINDS.items()}
    return [
        *(_tile(title, rows) for title, rows in kinds.items()),
        *(_table(title, rows) for title, rows in kinds.items() if rows),
    ]


def _tile(title: str, rows: Sequence[Comparison]) -> Tile:
    held = [row.agrees for row in rows if row.agrees is not None]
    parted = f"{len(rows) - len(held)} shown with a reason"
    if not held:
        return Tile(title, f"{len(rows)} compared", parted)
    return Tile(
        title,
        f"{sum(held)} of {len(held)} within tolerance",
        parted,
        "pass" if all(held) else "fail",
    )


def _table(title: str, comparisons: Sequence[Comparison]) -> Table:
    sources = list(dict.fromkeys(c.source for c in comparisons))
    headings = (
        "Case",
        "Quantity",
        "Reference",
        "Ours",
        "Difference (%)",
        "Allowed (%)",
        "Result",
        "Source",
    )
    rows: list[Sequence[Cell]] = [
        (
            c.case,
            f"{c.quantity} ({c.unit})" if c.unit else c.quantity,
            c.reference,
            c.ours,
            round(100 * c.difference, 2),
            None if c.tolerance is None else round(100 * c.tolerance, 3),
            c.reason if c.agrees is None else "pass" if c.agrees else "fail",
            f"[{sources.index(c.source) + 1}]",
        )
        for c in comparisons
    ]
    return Table(
        title,
        headings,
        rows,
        " ".join(f"[{i}] {s}." for i, s in enumerate(sources, 1)),
        folded=title == _KINDS["computed"],
    )
