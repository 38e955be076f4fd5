"""Users read the words of their field, and in US units they meet no metric value."""

import re

import pytest

from dashboard.page.tabs import TABS
from engine import load
from engine.design.starts import new_design
from engine.studies.course import course
from engine.studies.lessons import lessons
from tests.dashboard.rendering import report_text, view_texts
from tests.test_docs import PAGES
from tests.wording import banned_in, metric_in

VIEWS = [name for name in TABS if name != "validation"]
"""That one's rows are those of docs/validation.md."""
DESIGNS = {
    "walls": lambda: load("road").replace({"walls.used": True, "checks.anchorage_length": 2}),
    "piles": lambda: load("piled-peat"),
    "stone": lambda: load("stone-floating"),
    "stages": lambda: load("staged-rail"),
}


def found_in(texts, finder):
    return {place: found for place, text in texts.items() if (found := finder(text))}


@pytest.mark.parametrize("name", DESIGNS)
def test_every_view_and_the_report(name):
    design = DESIGNS[name]()
    texts = view_texts(design, "us", VIEWS) | {"report": report_text(design, "us")}
    assert not found_in(texts, banned_in)
    assert not found_in(texts, metric_in)


def test_the_lessons():
    design = new_design("rigid")
    texts = {name: view_texts(design, "us", ["lessons"], name)["lessons"] for name in course()}
    assert not found_in(texts, metric_in)
    texts |= {name: f"{each.title} {each.question} {each.note}" for name, each in lessons().items()}
    assert not found_in(texts, banned_in)


def test_the_manual():
    code = re.compile(r"```.*?```|`[^`\n]*`", re.DOTALL)
    pages = (page for page in PAGES if page.name != "development.md")
    assert not found_in({p.name: code.sub("", p.read_text("utf-8")) for p in pages}, banned_in)
