"""Whatever goes missing or throws, the page, its link and its downloads end in agreement."""

import base64

import pytest
from playwright.sync_api import expect

from engine import load
from engine.readers.loggers.template import template_file
from tests.browser.harness import design_in, enter, numbers, settle

WIDE = load().replace({"columns.spacing": 2.9})


def meddle(page, script):
    page.evaluate(f"async () => {{ const {{ line }} = await import('./assets/api.js'); {script} }}")


def agree(page, design, shown):
    assert design_in(page) == design and numbers(page) == shown
    expect(page.locator("#key-columns\\.spacing")).to_have_value(f"{design.columns.spacing:g}")
    with page.expect_download() as saved:
        page.get_by_role("button", name="Save").click()
    assert load(saved.value.path()) == design


@pytest.fixture
def edited(visit):
    """A page that has seen the wide design and gone back, and the numbers that it showed."""
    page = visit()
    enter(page, "columns.spacing", 2.9)
    shown = numbers(page)
    enter(page, "columns.spacing", 2.1)
    return page, shown


def test_a_refused_address_a_lost_edit_and_a_failed_or_lost_answer(edited):
    page, shown = edited
    for script in (
        """const real = history.replaceState; let refusals = 2;
           history.replaceState = (...a) => {
               if (refusals-- > 0) throw new DOMException("Too many calls", "SecurityError");
               real.apply(history, a) }""",
        """const real = line.bridge;
           const lose = (m) => m.action === "edit" ? line.bridge = real : real.send_msg(m);
           line.bridge = { send_msg: lose }""",
        """const real = line.onMessage;
           line.onMessage = () => { line.onMessage = real; throw new Error("A fault") }""",
    ):
        meddle(page, script)
        enter(page, "columns.spacing", 2.9)
        agree(page, WIDE, shown)
        page.get_by_role("button", name="Undo").click()
        settle(page)
        assert design_in(page).columns.spacing == 2.1

    page.evaluate("""() => {
        const document = Bokeh.documents[0], real = document.apply_json_patch;
        document.apply_json_patch = () => { document.apply_json_patch = real } }""")
    with page.expect_event("load"):
        page.locator("#key-columns\\.spacing").fill("2.9")
        page.keyboard.press("Enter")
    settle(page)
    agree(page, WIDE, shown)
    page.get_by_role("button", name="Undo").click()
    settle(page)
    assert design_in(page).columns.spacing == 2.1


def test_undo_redo_and_the_design_survive_a_reload_even_if_the_address_never_changes(edited):
    page, shown = edited
    page.evaluate("() => { history.replaceState = () => { throw new Error('Refused') } }")
    page.get_by_role("button", name="Undo").click()
    settle(page)
    assert design_in(page) != WIDE
    page.evaluate("setTimeout(() => location.reload())")
    page.wait_for_url(lambda _: design_in(page) == WIDE)
    settle(page)
    agree(page, WIDE, shown)
    for button, spacing in (("Redo", 2.1), ("Undo", 2.9), ("Undo", load().columns.spacing)):
        page.get_by_role("button", name=button).click()
        settle(page)
        assert design_in(page).columns.spacing == spacing


def test_neither_a_silent_server_nor_a_slow_upload_reloads_the_page(visit):
    page = visit("?example=wu&view=measured", stranger=True)  # A profile keeps its clock.
    page.clock.install()
    page.reload()
    settle(page)
    meddle(page, "window.real = line.bridge; line.bridge = { send_msg() {} }")
    page.clock.run_for(300_000)
    expect(page.locator("#offline")).to_be_hidden()

    meddle(page, "window.held = []; line.bridge = { send_msg: (m) => m.serial && held.push(m) }")
    content = template_file("csv") + b"\n" * 200_000
    page.get_by_label("Readings (CSV").set_input_files(
        {"name": "slow.csv", "mimeType": "", "buffer": content}
    )
    sizes = []
    while page.locator("#results").get_attribute("aria-busy") == "true" and sum(sizes) < len(
        content
    ):
        page.wait_for_function("held.length")
        page.clock.run_for(15_000)
        sizes.append(len(base64.b64decode(page.evaluate("held[0].content"))))
        page.evaluate("real.send_msg(held.shift())")
    meddle(page, "line.bridge = real; held.forEach((m) => real.send_msg(m))")
    expect(page.get_by_role("heading", name="slow.csv")).to_be_visible()
    assert len(sizes) > 5 and page.evaluate("'real' in window")
