"""Everything that a reader can be shown of a design, as text, without a browser."""

import html
import json
import re

from dashboard.content.conversion import converted
from dashboard.content.layout import as_chart
from dashboard.content.reader import reading
from dashboard.overview.content import compose
from dashboard.page.form import form_html
from dashboard.page.state import State
from dashboard.page.tabs import TABS
from dashboard.report.content import report_content
from dashboard.report.pdf import pdf_data
from engine.common.progress import quiet


def words_of(markup):
    """The text and the tips of HTML or SVG."""
    markup = re.sub(r"</?sub>|<code>.*?</code>", "", markup)
    tips = re.findall(r'(?:title|aria-label|placeholder)="([^"]*)"', markup)
    return html.unescape("\n".join([re.sub(r"\s*(<[^>]*>\s*)+", "\n", markup), *tips]))


def _strings(content):
    if isinstance(content, str):
        yield words_of(content) if "</" in content else re.sub("[\ue000\ue001]", "", content)
    elif isinstance(content, list | tuple):
        for each in content:
            yield from _strings(each)
    elif isinstance(content, dict):
        yield from _strings(list(content.values()))
    elif hasattr(content, "x_title"):
        chart = as_chart(converted(content))[0]
        yield from _strings(
            [chart.x_title, chart.y_title, chart.shapes, chart.points, chart.labels]
        )
    elif hasattr(content, "__dataclass_fields__"):
        yield from _strings(vars(content))


def view_texts(design, units, tabs=TABS, lesson=""):
    """By tab, with the sidebar and the first screen."""
    state = State(design=design, units=units, lesson=lesson)
    with reading(state.reader):
        shown = {"inputs": form_html(design), "overview": compose(design)}
        shown |= {name: TABS[name].load()(state).compose(design, ()) for name in tabs}
        return {name: "\n".join(_strings(content)) for name, content in shown.items()}


def report_text(design, units):
    data = json.loads(pdf_data(report_content(design, "", quiet, units=units)))
    return "\n".join(_strings({**data, "link": ""}))
