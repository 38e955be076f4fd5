"""Blocks as HTML. Everything passes through Jinja's escaping, so users' text stays text."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import jinja2
from markupsafe import Markup, escape

import assets
from dashboard.content.blocks import Bars, Block, Chart, Fields, Html, Table
from dashboard.content.conversion import OWN_COLUMNS, converted
from dashboard.content.layout import as_chart, cell_text, chart_table, legend
from dashboard.content.palette import RAMP
from dashboard.content.reader import amount, as_shown, quantity, reader, told, unit
from dashboard.content.synonyms import synonyms
from dashboard.content.words import field_of, label_of, labelled, pieces
from dashboard.render.maths import FILTERS
from dashboard.render.text import for_reader, subscripted
from engine.inputs.fields import Field, Quantity
from engine.notation.working import Working, figure

__all__ = [
    "TEMPLATES",
    "blocks_html",
    "chart_foot",
    "chart_head",
    "fields_html",
    "legend_html",
    "linked",
    "macro",
]

_POINTS_A_CURVE = 13
_LINK = Markup('<button type="button" class="link" data-focus="{}">{}</button>')


def linked(text: str) -> Markup:
    """Text in which each input's key has become its label, which leads to the input."""
    if "." not in text:
        return _subscripted(text)
    parts = pieces(text)
    return Markup().join(_LINK.format(key, own) if key else _subscripted(own) for own, key in parts)


def _subscripted(text: str) -> Markup:
    """The reader's own words stay in one piece, or their amounts would be taken for ours."""
    return escape(text) if any(own in text for own in reader().own) else subscripted(text)


def _wordy(table: Table) -> bool:
    """Whether it holds sentences, so that a phone shows it a row at a time."""
    return any(isinstance(cell, str) and len(cell) > 40 for row in table.rows for cell in row[1:])


def _each_time(function: Callable[..., object]) -> Callable[..., object]:
    """Jinja would apply a plain filter to a constant only once, in the first reader's units."""
    return jinja2.pass_context(lambda _, *arguments: function(*arguments))


TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(assets.ROOT / "templates"),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
TEMPLATES.filters |= {"cell": cell_text, "figure": figure, "labelled": labelled, "linked": linked}
TEMPLATES.filters |= FILTERS
TEMPLATES.filters |= {"amount": _each_time(amount), "unit": _each_time(unit)}
TEMPLATES.filters |= {"as_shown": as_shown, "converted": converted, "told": told}
TEMPLATES.filters |= {"subscripted": _subscripted, "synonyms": synonyms}
TEMPLATES.filters["in_field"] = lambda value, field: value * quantity(field).scale
TEMPLATES.filters["symbol"] = partial(subscripted, symbols=True)
TEMPLATES.globals["own_columns"] = OWN_COLUMNS
TEMPLATES.tests["wordy"] = _wordy
TEMPLATES.globals["ramp"] = ", ".join(RAMP[::37])


def macro(name: str, *arguments: Any, template: str = "blocks.html") -> str:
    """The HTML of one of a template's macros, with its amounts in the reader's units."""
    return for_reader(str(getattr(TEMPLATES.get_template(template).module, name)(*arguments)))


def blocks_html(blocks: Iterable[Block]) -> str:
    """Every kind of block but charts."""
    return "".join(map(_block_html, blocks))


def _block_html(block: Block) -> str:
    match block:
        case Html():
            return for_reader(str(block.markup))
        case Fields():
            fields = fields_html(block.keys, "block", block.ranges, sliders=block.sliders)
            return f'<div class="fields">{fields}</div>'
        case Working():
            return macro("working", block, template="working.html")
    return macro(type(block).__name__.lower(), block)


def fields_html(
    keys: Iterable[str],
    place: str,
    ranges: Mapping[str, tuple[float, float]] | None = None,
    *,
    sliders: bool = True,
) -> Markup:
    """Some inputs, for a `place` whose name keeps their ids apart from others'."""
    fields = [(key, field, label_of(key)) for key in keys if (field := field_of(key))]
    spans = {key: _span(field, (ranges or {}).get(key)) for key, field, _ in fields}
    return Markup(macro("featured", fields, place, spans, sliders, template="form.html"))


def _span(field: Field, wanted: tuple[float, float] | None) -> tuple[float, float] | None:
    """The range of a field's slider, in the unit that is shown."""
    return quantity(field).span(wanted or field.softbounds) if isinstance(field, Quantity) else None


def legend_html(block: Chart | Bars) -> str:
    chart = as_chart(converted(block))[0]
    return macro("legend", legend(chart), chart.scale)


def chart_head(block: Chart | Bars) -> str:
    return macro("chart_title", block.title) + legend_html(block)


def chart_foot(block: Chart | Bars) -> str:
    return macro("chart_numbers", block.caption, chart_table(block, _POINTS_A_CURVE))
