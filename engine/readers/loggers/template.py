"""A file of readings to start from. Its numbers are made up, and it says so."""

import csv
import io
import math
from typing import Any

from engine.design import load

__all__ = ["HEADINGS", "synthetic_rows", "template_file"]

HEADINGS = {
    "time": "days",
    "surcharge": "kPa",
    "column_above": "kPa",
    "column_below": "kPa",
    "strip_above": "kPa",
    "strip_below": "kPa",
    "square_above": "kPa",
    "square_below": "kPa",
}

_TITLE = (
    "Synthetic readings for the example wu: made up and not measured. Replace them with your own."
)
_STAGES = (10, 20, 40, 80)
_STAGE_DAYS = (0.0, 0.05, 0.1, 1.0, 3.0, 7.0, 14.0, 24.0)
_RAMP_DAYS, _SETTLING_DAYS, _YIELD_DAY = 0.1, 5.0, 77.0


def synthetic_rows() -> list[list[float]]:
    """Four load steps on the example `wu`, in balance, with a column that softens in the last."""
    design = load("wu")
    column, strip, square = design.grid.zone_areas
    weight, rows = design.mean_unit_weight * design.embankment.height, []
    for stage, (before, after) in enumerate(zip((0, *_STAGES), _STAGES, strict=False)):
        for day in _STAGE_DAYS:
            time, added = 25 * stage + day, (after - before) * min(1, day / _RAMP_DAYS)
            drained = 1 - math.exp(-max(0, day - _RAMP_DAYS) / _SETTLING_DAYS)
            applied = weight + before + added
            above = 6 * (weight + before) + added * (2.5 + 3.5 * drained)
            below = above + 0.8 * (before + added * drained)
            if time > _YIELD_DAY:
                kept = 0.65 + 0.35 * math.exp((_YIELD_DAY - time) / 3)
                above, below = above * kept, below * kept
            top, under = (
                (applied * (column + strip + square) - s * column) for s in (above, below)
            )
            top, under = top / (1.3 * strip + square), under / (1.3 * strip + square)
            stresses = (above, below, 1.3 * top, 1.3 * under, top, under)
            rows.append([round(value, 2) for value in (time, before + added, *stresses)])
    return rows


def template_file(suffix: str) -> bytes:
    """The template as `csv` or `xlsx`."""
    rows: list[list[Any]] = [[_TITLE], list(HEADINGS), list(HEADINGS.values()), *synthetic_rows()]
    if suffix == "csv":
        text = io.StringIO()
        csv.writer(text).writerows(rows)
        return text.getvalue().encode()
    import openpyxl

    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.worksheets[0].append(row)
    for letter in "ABCDEFGH":
        book.worksheets[0].column_dimensions[letter].width = 15
    book.save(content)
    return content.getvalue()
