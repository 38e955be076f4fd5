"""Blocks in the reader's units. Every renderer passes what it is given through `converted`.

A number is converted by the unit that is declared beside it: in brackets at the end of an axis
title, a heading, a row's name or a table's title, or in a table's `Unit` column. A number with no
such unit is left alone. Text is converted wherever it holds a number, a space and a unit.
"""

import re
from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar, cast

import numpy as np

from dashboard.content import blocks
from dashboard.content.blocks import Bars, Cell, Chart, ColourScale, Html, Table
from dashboard.content.reader import reader, said
from dashboard.content.workings import customary_working
from engine.notation.customary import unit_for
from engine.notation.units import is_unit
from engine.notation.working import Working

__all__ = ["OWN_COLUMNS", "axis_scales", "converted", "titled"]

T = TypeVar("T")

_BRACKETED = re.compile(r"(?<=\()[^()]{1,9}(?=\)$)")
OWN_COLUMNS = ("Description", "Remarks")
"""They hold the words of a user's file."""
_NOT_WORDS = ("changes", "ranges", "keys", "x", "y")


def converted(content: T) -> T:
    """A block, a text, or a list, tuple or dictionary of them. Anything else is left alone."""
    return content if reader().units == "si" else cast(T, _converted(content))


def titled(title: str) -> tuple[str, float]:
    """A title such as `Depth (m)` for the reader, and what its numbers are multiplied by."""
    if not (found := _BRACKETED.search(title)):
        return said(title), 1.0
    unit, scale = unit_for(found[0], reader().units)
    return f"{said(title[: found.start()])}{unit})", scale


def axis_scales(chart: Chart | Bars) -> tuple[float, float]:
    """What a chart's x and y are multiplied by. A drawing's untitled axis is as the other."""
    x = titled(chart.x_title)[1]
    if isinstance(chart, Bars):
        return x, 1.0
    y = titled(chart.y_title)[1]
    return (x if chart.x_title else y, y if chart.y_title else x) if chart.to_scale else (x, y)


def _converted(content: Any) -> Any:
    match content:
        case Html():
            return content
        case Chart():
            return _worded(_chart(content))
        case Bars():
            return _worded(_bars(content))
        case Table():
            return _table(content)
        case ColourScale():
            title, scale = titled(content.title)
            return replace(content, title=title, low=scale * content.low, high=scale * content.high)
        case blocks.Note():
            return _worded(content)
        case Working():
            return customary_working(content)
    if type(content) is str:
        return said(content)
    if type(content) in (list, tuple):
        return type(content)(map(_converted, content))
    if type(content) is dict:
        return {key: _converted(value) for key, value in content.items()}
    is_block = is_dataclass(content) and type(content).__module__ == blocks.__name__
    return _worded(content) if is_block else content


def _worded(block: Any) -> Any:
    names = (field.name for field in fields(block) if field.name not in _NOT_WORDS)
    return replace(block, **{name: _converted(getattr(block, name)) for name in names})


def _chart(chart: Chart) -> Chart:
    across, up = axis_scales(chart)

    def moved(mark: Any) -> Any:
        return replace(mark, x=np.multiply(mark.x, across), y=np.multiply(mark.y, up))

    changes: dict[str, Any] = {
        field.name: [moved(mark) for mark in marks]
        for field in fields(chart)
        if isinstance(marks := getattr(chart, field.name), list | tuple)
        and all(hasattr(mark, "x") for mark in marks)
    }
    x_title, y_title = titled(chart.x_title)[0], titled(chart.y_title)[0]
    return replace(chart, x_title=x_title, y_title=y_title, **changes)


def _bars(bars: Bars) -> Bars:
    title, scale = titled(bars.x_title)
    return replace(
        bars,
        x_title=title,
        bars=[replace(bar, value=bar.value and scale * bar.value) for bar in bars.bars],
        limit=bars.limit and scale * bars.limit,
        ghosts=[
            (name, {said(row): scale * end for row, end in ends.items()})
            for name, ends in bars.ghosts
        ],
    )


def _table(table: Table) -> Table:
    title, scale = titled(table.title)
    headings = [titled(heading)[0] for heading in table.headings]
    rows = [_row(table.headings, row, scale) for row in table.rows]
    return replace(table, title=title, headings=headings, rows=rows, caption=said(table.caption))


def _row(headings: Sequence[str], row: Sequence[Cell], scale: float) -> list[Cell]:
    """A column's own unit comes first, then the row's, then the table's."""
    cells, end = list(row), len(row)
    if "Unit" in headings and isinstance(unit := row[end := headings.index("Unit")], str):
        cells[end], scale = unit_for(unit, "us")
    for place, (heading, cell) in enumerate(zip(headings, cells, strict=False)):
        if heading in OWN_COLUMNS:
            continue
        if isinstance(cell, str) and "Unit" not in headings and _has_unit(cell):
            cells[place], scale = titled(cell)
        elif _has_unit(heading):
            cells[place] = _cell(cell, titled(heading)[1])
        else:
            cells[place] = _cell(cell, scale if 0 < place < end else 1.0)
    return cells


def _has_unit(title: str) -> bool:
    """Brackets may also hold a remark, such as `(Eq. 3)`."""
    found = _BRACKETED.search(title)
    return found is not None and is_unit(found[0])


def _cell(cell: Cell, scale: float) -> Cell:
    if not isinstance(cell, str):
        return cell if cell is None or scale == 1 else float(f"{cell * scale:.11g}")
    if scale != 1 and re.fullmatch(r"[−-]?\d+(\.\d+)?", cell):
        return _cell(float(cell.replace("−", "-")), scale)
    return said(cell)
