"""The main paths through the page, in Firefox."""

import shutil
import time

import pytest

from dashboard.page.tabs import PLACES
from engine import dump_case, load
from engine.design.link import decode_link
from engine.design.starts import new_design
from tests.browser.firefox import ENTER, Firefox

NUMBERS = "all('[data-slot$=numbers]').map((slot) => slot.textContent)"
SPACING = '[data-key="columns.spacing"]'


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    if not (program := shutil.which("firefox-esr") or shutil.which("firefox")):
        pytest.skip("Firefox is not installed")
    running = Firefox(program, tmp_path_factory.mktemp("firefox"))
    yield running
    running.close()


@pytest.fixture
def firefox(window, server):
    window.open(server.url)
    yield window
    assert not window.errors


def design_in(firefox):
    return decode_link(firefox.run("new URLSearchParams(location.search).get('d')"))


def test_an_edit_repaints_and_is_saved_and_undone_after_a_reload(firefox):
    before = firefox.run(NUMBERS)
    assert firefox.run("$('#results').scrollHeight <= $('#results').clientHeight")
    firefox.type(SPACING, f"2600 mm{ENTER}")
    edited = load().replace({"columns.spacing": 2.6})
    assert all(a != b for a, b in zip(before, firefox.run(NUMBERS), strict=True))
    assert design_in(firefox) == edited

    firefox.click('[data-download="case.toml"]')
    deadline = time.monotonic() + 60
    while not (saved := [f for f in firefox.folder.glob("*.toml") if f.stat().st_size]):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    assert load(saved[0]) == edited

    firefox.call("WebDriver:Refresh")
    firefox.settle()
    firefox.click("#undo")
    assert design_in(firefox) == load() and firefox.run(NUMBERS) == before


def test_a_new_design_its_drawing_an_opened_file_and_every_view(firefox, tmp_path):
    firefox.click("#new")
    firefox.click('[data-kind="rigid"]')
    assert design_in(firefox) == new_design("rigid")
    firefox.click('.design-drawing [data-focus="embankment.crest_width"] text')
    assert firefox.run("document.activeElement.dataset.key") == "embankment.crest_width"

    (tmp_path / "case.toml").write_text(dump_case(load("piled-peat")), "utf-8")
    firefox.type("#case-file", str(tmp_path / "case.toml"), over=False)
    firefox.until("$('#notice').textContent.includes('Opened')")
    assert design_in(firefox) == load("piled-peat")

    for place, tabs in list(PLACES.items())[1:]:
        firefox.click(f"#tab-{place}")
        for tab in (tab for tab in tabs if tab != "validation"):
            firefox.click(f"#tab-{tab}")
            assert firefox.until("$('#detail').offsetHeight > 150")
            assert not firefox.run("all('.flow .note.error').length"), tab
    firefox.click("#tab-overview")
    firefox.click("#panel-platform .how")
    assert firefox.until("$('.working[open] mfrac')?.getBoundingClientRect().height > 15")
