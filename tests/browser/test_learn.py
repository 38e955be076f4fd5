import re

from playwright.sync_api import expect

from engine.design.link import encode_link
from engine.studies.lessons import lessons
from engine.studies.validation import counts
from engine.studies.validation.pins import pinned_rows
from tests.browser.harness import open_tab, plot, settle

OVERFLOWING = """steps => steps.flatMap(list => [...list.querySelectorAll("math")].filter(
    math => math.getBoundingClientRect().right > list.getBoundingClientRect().right + 1
).map(math => math.textContent))"""


def test_a_class_predicts_slides_and_goes_on_without_losing_the_design(visit):
    page = visit("?example=piled-peat&view=lessons")
    page.get_by_role("button", name="Present").click()
    frame = page.locator(".frame:visible")
    before = frame.inner_text()
    page.get_by_role("slider", name="Friction angle of the fill").press("End")
    expect(page.locator(".lesson output")).to_have_text("45°")
    assert frame.inner_text() != before
    expect(page.get_by_text("Friction does the work")).to_be_hidden()
    page.get_by_label("About twice that").check()
    page.get_by_text("Reveal the answer").click()
    expect(page.get_by_text("Not quite.")).to_be_visible()
    expect(page.locator(".lesson output")).to_have_text("35°")

    page.get_by_role("link", name="Next: How high").click()
    expect(page).to_have_url(re.compile("lesson=height"))
    expect(page.locator("html")).to_have_class(re.compile("presenting"))
    expect(page.locator(".quiz :checked, .quiz [open]")).to_have_count(0)
    page.keyboard.press("Escape")
    page.get_by_role("link", name="Geosynthetic stiffness (Fig. 9)").click()
    expect(page.get_by_role("heading", name="Doubling the stiffness")).to_be_in_viewport()
    expect(page.locator("#name")).to_have_value("Capped piles through peat into sand")


def test_a_released_link_to_a_figure_opens_with_its_slider(visit):
    page = visit(f"?d={encode_link(lessons()['ghosh-9'].design)}&view=lessons&lesson=ghosh-9")
    before = plot(page, "Settlement on Kerr ground")["lines"]["y"][0][0]
    page.get_by_label(re.compile("pressure slider")).last.press("Home")
    settle(page)
    assert abs(plot(page, "Settlement on Kerr ground")["lines"]["y"][0][0] / before - 0.5) < 1e-6


def test_equations_fit_a_phone_in_our_own_font_and_validation_counts_its_misses(visit):
    page = visit("?view=guidelines", width=360, height=740)
    page.locator(".working").evaluate_all("all => all.forEach(each => each.open = true)")
    page.wait_for_function(
        "[...document.fonts].some(f => f.family.includes('Maths') && f.status === 'loaded')"
    )
    assert page.locator(".steps mfrac:visible").count() > 20
    assert page.locator(".steps").evaluate_all(OVERFLOWING) == []

    open_tab(page, "Validation")
    published = counts(pinned_rows())["published"]
    expected = [f"{count} of {sum(published.values())}" for count in published.values()]
    expect(page.locator("#detail .tile .value")).to_have_text(expected)
    expect(page.get_by_text(re.compile(r"[1-9]\d+ of \d+ have just been"))).to_be_visible(
        timeout=90_000
    )
    expect(page.locator("#detail .note.error")).to_have_count(0)
