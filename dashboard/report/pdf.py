"""The report as a PDF. Typst receives it as data, never as markup, so users' text stays text."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from itertools import groupby
from typing import Any

from dashboard.content.blocks import Bars, Block, Cell, Chart, Note, Table
from dashboard.content.conversion import OWN_COLUMNS
from dashboard.content.layout import cell_text
from dashboard.content.symbols import subscripts
from dashboard.render.maths_typst import working_data
from dashboard.render.svg import text_width
from dashboard.report.document import Content
from dashboard.report.figures import chart_svg
from dashboard.report.typeset import typeset
from engine.common.progress import Progress
from engine.notation.working import Working

__all__ = ["pdf_data", "write_pdf"]

_FONT = "Libertinus Serif"
"""It comes with Typst, so a report looks the same wherever it is made."""
_PARAGRAPH = 110
"""Beside many columns, a last one with so many letters goes beneath each row instead."""
_TITLES = {
    "Summary": "Conclusion",
    "Slip circles": "Other slips and methods of slices",
}
"""Where the workbook's sheets, which scripts may read by name, are called otherwise."""


def write_pdf(content: Content, progress: Progress) -> bytes:
    return typeset(pdf_data(content), progress)


def pdf_data(content: Content) -> str:
    """What the template reads, as JSON."""
    sketched: set[str] = set()
    sections = [
        {
            "title": _TITLES.get(title, title),
            "appendix": title in content.appendix,
            "blocks": _ground(blocks)
            if title == "Ground"
            else [_plain(b, sketched) for b in _paired(blocks)],
        }
        for title, blocks in content.sections.items()
    ]
    return json.dumps({**vars(content), "sections": sections})


def _ground(blocks: Sequence[Block]) -> list[dict[str, Any]]:
    """The profile is tall and narrow, to stand beside the table."""
    return [
        {**_plain(b, set()), "svg": chart_svg(b, fonts=_FONT, size=(150, 175))}
        if isinstance(b, Chart)
        else _plain(b, set())
        for b in blocks
    ]


def _paired(blocks: Sequence[Block]) -> Iterator[Block]:
    """Narrow charts and tables stand in pairs, and a chart that is left over takes the row."""
    for narrow, run in groupby(blocks, key=_is_narrow):
        *others, last = run
        alone = narrow and len(others) % 2 == 0
        yield from others
        yield replace(last, wide=True) if alone and isinstance(last, Chart | Bars) else last


def _is_narrow(block: Block) -> bool:
    return not getattr(block, "wide", True) and len(getattr(block, "headings", ())) <= 4


def _plain(block: Block, sketched: set[str]) -> dict[str, Any]:
    """A sketch is drawn the first time that it is asked for."""
    match block:
        case Chart() | Bars():
            described = {"title": block.title, "caption": block.caption, "wide": block.wide}
            return {"kind": "chart", "svg": chart_svg(block, fonts=_FONT), **described}
        case Table():
            return _table(block)
        case Working():
            new = tuple(name for name in block.sketches if name not in sketched)
            sketched.update(new)
            return working_data(replace(block, sketches=new))
        case Note():
            kind = type(block).__name__.lower()
            return {"kind": kind, **asdict(block), "text": _lowered(block.text)}
    return {"kind": type(block).__name__.lower(), **asdict(block)}


def _lowered(text: str, heading: str = "") -> str:
    """With each subscript between two private characters, by which the template knows it."""
    if heading in OWN_COLUMNS:
        return text
    pieces = subscripts(text, symbols=heading == "Symbol")
    return "".join(f"{words}\ue000{below}\ue001" if below else words for words, below in pieces)


def _table(table: Table) -> dict[str, Any]:
    """With each column's widest cell and word, from which the template finds its width."""
    headings = [_lowered(heading) for heading in table.headings]
    rows = [
        [_lowered(cell_text(cell, h), h) for cell, h in zip(row, table.headings, strict=True)]
        for row in table.rows
    ]
    for (row, column), letter in getattr(table, "marks", {}).items():
        rows[row][column] += f"\ue002{letter}"
    beneath = []
    if len(headings) > 5 and any(len(row[-1]) > _PARAGRAPH for row in rows):
        headings, beneath = headings[:-1], [row.pop() for row in rows]
    cells = [[row[i] for row in rows] for i in range(len(headings))]
    return {
        "kind": "table",
        "title": table.title,
        "caption": _lowered(table.caption),
        "wide": not _is_narrow(table),
        "headings": headings,
        "rows": rows,
        "beneath": beneath,
        "words": [_is_words([row[i] for row in table.rows]) for i in range(len(cells))],
        "widest": [_widest(own) for own in cells],
        "widest-words": [
            _widest([word for text in (heading, *own) for word in _words(text)])
            for heading, own in zip(headings, cells, strict=True)
        ],
    }


def _is_words(cells: Sequence[Cell]) -> bool:
    """A column of dashes stands as numbers do."""
    return any(cells) and not any(isinstance(cell, float) for cell in cells)


def _words(text: str) -> list[str]:
    """What cannot be broken: a verdict stays whole, and a very long word breaks anywhere."""
    return [text] if text == "not checked" else [w if len(w) < 40 else w[:20] for w in text.split()]


def _widest(texts: Sequence[str]) -> list[str]:
    return sorted(dict.fromkeys(texts), key=text_width)[-3:]
