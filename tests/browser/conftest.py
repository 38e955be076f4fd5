import pytest
from playwright.sync_api import sync_playwright

from tests.browser.harness import Server, launch, settle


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
        yield launch(playwright)


@pytest.fixture
def visit(browser, request):
    """`visit("?example=wu&view=platform")` opens the page as a new visitor, and returns it.

    The test fails if the page throws or logs an error, opens a dialog, or calls another host.
    """
    contexts, problems = [], []

    def refuse(route):
        problems.append(f"request to {route.request.url}")
        route.abort()

    def open_page(address="", *, width=1440, height=900, wait=True):
        context = browser.new_context(
            viewport={"width": width, "height": height},
            permissions=["clipboard-read", "clipboard-write"],
        )
        contexts.append(context)
        context.route(lambda url: not url.startswith("http://127.0.0.1:"), refuse)
        page = context.new_page()
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("console", lambda said: _is_error(said) and problems.append(said.text))
        page.on("dialog", lambda dialog: (problems.append(dialog.message), dialog.dismiss()))
        base = "" if address.startswith("http") else request.getfixturevalue("server").url
        page.goto(base + address)
        if wait:
            settle(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not problems
