"""The job from end to end, with every action counted."""

import re

from playwright.sync_api import expect

from engine import analyse, load
from engine.checks import verdict_of
from engine.design.link import encode_link
from engine.design.starts import fitting_materials
from tests.browser.harness import design_in, enter, settle

GROUND = "Soil\tThickness (m)\nFirm clay\t1.5\nPeat\t3\nSoft clay\t5.5\nDense sand\t4"
ALL_PASS = re.compile(r"(\d+) of \1 pass")
VERDICT = "#verdicts .tile:first-child"


def click(page, name):
    page.get_by_role("button", name=name).first.click()
    settle(page)


def test_from_new_design_to_a_passing_piled_design_on_four_layers(visit):
    page = visit()
    page.evaluate("text => navigator.clipboard.writeText(text)", GROUND)
    needed = page.locator("#needed")

    def fill(place, label, text):
        place.get_by_label(label).fill(text)
        page.keyboard.press("Enter")

    actions = [
        lambda: click(page, "New design"),
        lambda: page.get_by_label("Name of the new design").fill("North approach"),
        lambda: click(page, "Rigid piles"),
        lambda: page.locator(".ground-table input").first.click(),
        lambda: page.keyboard.press("Control+v"),
        lambda: fill(page.locator("#key-inputs"), "Column length L", "12"),
        lambda: needed.get_by_label("Guideline to satisfy").select_option(label="BS 8006 Marston"),
        lambda: fill(needed, "Allowed settlement", "100 mm"),
        lambda: fill(needed, "Allowed residual settlement", "30 mm"),
        lambda: fill(needed, "Expected creep strain", "1 %"),
        lambda: fill(needed, "Anchorage provided", "10"),
    ]
    for action in actions:
        action()
        settle(page)
    design = design_in(page)
    expect(page.locator(VERDICT)).to_contain_text(ALL_PASS)
    assert verdict_of(analyse(design).checks) == "pass" and len(actions) <= 15
    assert (design.columns.kind, len(design.ground), design.notes) == ("rigid", 4, "")
    assert design.columns.modulus > 1e7 and design.name == "North approach"
    expect(needed).not_to_contain_text("still need")


def test_a_failing_link_says_why_and_passes_within_three_clicks(visit):
    failing = load().replace({"columns.spacing": 2.4, "geosynthetics.strength": 200})
    page = visit(f"?d={encode_link(failing)}")
    expect(page.locator("#why")).to_contain_text(re.compile(r"settles [\d.]+ mm after the"))
    assert page.evaluate("results.scrollHeight <= results.clientHeight")
    page.locator(VERDICT).click()
    click(page, "Fix it all")
    expect(page.locator(VERDICT)).to_contain_text(ALL_PASS)
    click(page, "Undo")
    assert design_in(page) == failing
    expect(page.locator("#notice")).to_be_hidden()


def test_a_new_kind_offers_its_materials_and_hides_what_it_does_not_use(visit):
    page = visit("?view=design")
    page.locator('.design-drawing [data-focus="platform"] text').first.click()
    expect(page.locator('[data-key="platform.thickness"]')).to_be_focused()
    page.get_by_label("Find an input").fill("column modulus")
    page.keyboard.press("Enter")
    expect(page.locator('[data-key="columns.modulus"]')).to_be_focused()
    expect(page.get_by_label("Stone friction angle")).to_be_hidden()
    enter(page, "columns.kind", "stone")
    expect(page.get_by_label("Stone friction angle")).to_be_visible()
    assert fitting_materials(design_in(page))
    click(page, "Use these materials")
    assert design_in(page).columns.kind == "stone" and not fitting_materials(design_in(page))
    click(page, "Undo")
    assert design_in(page) == load()
    for kind, start in (("SVG", "<svg"), ("DXF", "SECTION")):
        with page.expect_download() as saved:
            click(page, f"Download {kind}")
        assert start in saved.value.path().read_text("utf-8")[:200]


def test_a_verdict_is_pending_until_the_slow_mechanisms_have_run(visit):
    page = visit()
    page.evaluate("""() => {
        const verdict = () => verdicts.querySelector(".badge").textContent;
        window.seen = [];
        document.addEventListener("results", () => seen.push(verdict()));
    }""")
    enter(page, "embankment.height", 3.917)
    assert page.evaluate("seen") == ["pending", "pass"]
