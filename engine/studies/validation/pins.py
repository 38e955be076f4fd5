"""The validation table as last reviewed, against which every recomputed value is held."""

import csv
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any

import assets
from engine.common.comparison import Comparison

__all__ = ["COLUMNS", "PINS", "completed", "identity", "pinned_rows", "with_pins"]

PINS = assets.ROOT / "references" / "pinned.csv"
COLUMNS = ("case", "quantity", "unit", "kind", "reference", "ours", "tolerance", "source", "reason")


def identity(row: Comparison) -> tuple[str, str, str]:
    return row.case, row.quantity, row.source


@cache
def pinned_rows() -> tuple[Comparison, ...]:
    """Every row as it was recorded; nothing is recomputed."""
    with PINS.open(encoding="utf-8", newline="") as file:
        return tuple(map(_row, csv.DictReader(file)))


def with_pins(rows: Iterable[Comparison]) -> list[Comparison]:
    pins = {identity(row): row.pinned for row in pinned_rows()}
    return [replace(row, pinned=pins.get(identity(row))) for row in rows]


def completed(recomputed: Iterable[Comparison]) -> list[Comparison]:
    """The whole table: the recorded rows, with the recomputed ones in their place."""
    return list({identity(row): row for row in (*pinned_rows(), *recomputed)}.values())


def _row(cells: dict[str, str]) -> Comparison:
    numbers = {
        name: float(cells[name]) if cells[name] else None
        for name in ("reference", "ours", "tolerance")
    }
    fields: dict[str, Any] = {**cells, **numbers}
    return Comparison(**fields, pinned=numbers["ours"])
