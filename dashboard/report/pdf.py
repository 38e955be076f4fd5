"""The report as a PDF. Typst receives it as data, never as markup, so users' text stays text."""

import json
from dataclasses import asdict
from typing import Any

import typst

import assets
from dashboard.content.blocks import Bars, Block, Chart, Table
from dashboard.content.layout import cell_text
from dashboard.report.content import Content
from dashboard.report.figures import chart_svg
from engine.progress import Progress
from engine.working import Working, figure

__all__ = ["write_pdf"]


def write_pdf(content: Content, progress: Progress) -> bytes:
    sections = []
    for done, (title, blocks) in enumerate(content.sections.items()):
        progress(0.3 + 0.6 * done / len(content.sections), f"Drawing: {title}")
        sections.append({"title": title, "blocks": [_plain(block) for block in blocks]})
    data = json.dumps({**vars(content), "sections": sections})
    template = assets.ROOT / "templates" / "report.typ"
    return typst.compile(template, sys_inputs={"report": data})


def _plain(block: Block) -> dict[str, Any]:
    match block:
        case Chart() | Bars():
            described = {"title": block.title, "caption": block.caption, "wide": block.wide}
            return {"kind": "chart", "svg": chart_svg(block, fonts="Libertinus Serif"), **described}
        case Table():
            rows = [[cell_text(cell) for cell in row] for row in block.rows]
            columns = range(len(block.headings))
            return {
                "kind": "table",
                "title": block.title,
                "caption": block.caption,
                "wide": block.wide or len(columns) > 4,
                "headings": list(block.headings),
                "rows": rows,
                "words": [all(not isinstance(r[i], float) for r in block.rows) for i in columns],
                "longest": [max((len(row[i]) for row in rows), default=0) for i in columns],
            }
        case Working():
            steps = [
                [s.label, s.equation, s.numbers, f"{figure(s.value)} {s.unit}"] for s in block.steps
            ]
            return {
                **asdict(block),
                "kind": "working",
                "status": block.status.value,
                "steps": steps,
            }
    return {"kind": type(block).__name__.lower(), **asdict(block)}
