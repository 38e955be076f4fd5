import pytest
from playwright.sync_api import sync_playwright

from tests.browser.harness import Server, launch, settle

CLIPBOARD = ["clipboard-read", "clipboard-write"]
OURS = ("http://127.0.0.1:", "blob:http://127.0.0.1:")


def _is_error(said):
    """Chromium also logs each refused request, which some tests provoke."""
    return said.type == "error" and not said.text.startswith(("Failed to load res", "WebSocket"))


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running
    assert "Traceback" not in running.log, running.log


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright, "--process-per-site")


@pytest.fixture(scope="session")
def regular(browser, server):
    """A profile that has been here before, and so has the libraries cached and compiled.

    A tab stays open, since the compiled code would go with the process of the last one.
    """
    profile = browser.new_context(permissions=CLIPBOARD)
    profile.new_page().goto(f"{server.url}health")
    return profile


@pytest.fixture
def visit(browser, regular, server):
    """`visit("?example=wu&view=platform")` opens the page in a new tab, and returns it.

    A test's further visits are a stranger's, who shares nothing with the first visitor.
    The test fails if the page throws or logs an error, opens a dialog, or calls another host.
    """
    opened, problems = [], []

    def open_page(address="", *, width=1440, height=900, wait=True, stranger=False):
        alone = stranger or opened
        page = browser.new_page(permissions=CLIPBOARD) if alone else regular.new_page()
        opened.append(page)
        page.set_viewport_size({"width": width, "height": height})
        page.on("request", lambda asked: asked.url.startswith(OURS) or problems.append(asked.url))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("console", lambda said: _is_error(said) and problems.append(said.text))
        page.on("dialog", lambda dialog: (problems.append(dialog.message), dialog.dismiss()))
        page.goto(address if address.startswith("http") else server.url + address)
        if wait:
            settle(page)
        return page

    yield open_page
    for page in opened:
        page.close()
    regular.clear_cookies()
    assert not problems
