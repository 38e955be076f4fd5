"""Blocks as HTML. Everything passes through Jinja's escaping, so users' text stays text."""

from collections.abc import Iterable
from typing import Any

import jinja2

import assets
from dashboard.content.blocks import Bars, Block, Chart
from dashboard.content.layout import as_chart, cell_text, chart_table, legend
from dashboard.content.palette import RAMP
from engine.working import figure

__all__ = ["TEMPLATES", "blocks_html", "chart_foot", "chart_head", "legend_html", "macro"]

_POINTS_A_CURVE = 13

TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(assets.ROOT / "templates"),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
TEMPLATES.filters |= {"cell": cell_text, "figure": figure}
TEMPLATES.globals["ramp"] = ", ".join(RAMP[::37])


def macro(name: str, *arguments: Any, template: str = "blocks.html") -> str:
    """The HTML of one of a template's macros."""
    return str(getattr(TEMPLATES.get_template(template).module, name)(*arguments))


def blocks_html(blocks: Iterable[Block]) -> str:
    """Every kind of block but charts."""
    return "".join(macro(type(block).__name__.lower(), block) for block in blocks)


def legend_html(block: Chart | Bars) -> str:
    chart = as_chart(block)[0]
    return macro("legend", legend(chart), chart.scale)


def chart_head(block: Chart | Bars) -> str:
    return macro("chart_title", block.title) + legend_html(block)


def chart_foot(block: Chart | Bars) -> str:
    return macro("chart_numbers", block.caption, chart_table(block, _POINTS_A_CURVE))
