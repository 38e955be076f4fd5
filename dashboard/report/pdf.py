"""The report as a PDF. Typst receives it as data, never as markup, so users' text stays text."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from itertools import groupby
from typing import Any

from dashboard.content.blocks import Bars, Block, Chart, Table
from dashboard.content.conversion import OWN_COLUMNS
from dashboard.content.layout import cell_text
from dashboard.content.symbols import subscripts
from dashboard.render.maths_typst import working_data
from dashboard.report.document import Content
from dashboard.report.figures import chart_svg
from dashboard.report.typeset import typeset
from engine.progress import Progress
from engine.working import Working

__all__ = ["pdf_data", "write_pdf"]

_FONT = "Libertinus Serif"
"""It comes with Typst, so a report looks the same wherever it is made."""
_TITLES = {
    "Summary": "Conclusion",
    "Settlement": "Column and settlement",
    "Slip circles": "Stability",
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
            "blocks": [_plain(b, sketched) for b in _paired(blocks)],
        }
        for title, blocks in content.sections.items()
    ]
    return json.dumps({**vars(content), "sections": sections})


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
    return {"kind": type(block).__name__.lower(), **asdict(block)}


def _lowered(text: str, heading: str = "") -> str:
    """With each subscript between two private characters, by which the template knows it."""
    if heading in OWN_COLUMNS:
        return text
    pieces = subscripts(text, symbols=heading == "Symbol")
    return "".join(f"{words}\ue000{below}\ue001" if below else words for words, below in pieces)


def _table(table: Table) -> dict[str, Any]:
    rows = [list(map(cell_text, row, table.headings)) for row in table.rows]
    columns = range(len(table.headings))
    return {
        "kind": "table",
        "title": table.title,
        "caption": _lowered(table.caption),
        "wide": not _is_narrow(table),
        "headings": [_lowered(heading) for heading in table.headings],
        "rows": [list(map(_lowered, row, table.headings)) for row in rows],
        "words": [all(not isinstance(r[i], float) for r in table.rows) for i in columns],
        "longest": [max((len(row[i]) for row in rows), default=0) for i in columns],
    }
