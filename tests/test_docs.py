import re
from pathlib import Path

import pytest

from engine.design.case import parse_case
from tests.write_docs import DOCS, input_reference

README = DOCS.parent / "README.md"
PAGES = [README, *sorted(DOCS.glob("*.md"))]


def fenced(language):
    pattern = re.compile(rf"```{language}\n(.*?)```", re.DOTALL)
    return [block for page in PAGES for block in pattern.findall(page.read_text("utf-8"))]


def test_the_input_reference_is_current():
    assert (DOCS / "inputs.md").read_text("utf-8") == input_reference()


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}


def test_every_link_to_a_heading_finds_it():
    for page in PAGES:
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)", page.read_text("utf-8")):
            assert anchor in anchors(page.parent / target if target else page), (page.name, anchor)


def test_every_link_leads_somewhere_and_the_readme_lists_every_page():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / Path(target)).exists(), (page.name, target)
    assert [
        page.name for page in PAGES[1:] if f"docs/{page.name}" not in README.read_text("utf-8")
    ] == []


@pytest.mark.parametrize("case", fenced("toml"), ids=lambda case: case[:20])
def test_the_cases_shown_are_valid(case):
    assert parse_case(case.encode()).design.ground


def test_the_python_shown_runs(capsys):
    shown = [block for block in fenced("python") if block.startswith("from engine import")]
    for block in shown:
        exec(block, {})
    assert len(capsys.readouterr().out.splitlines()) >= len(shown) > 0
