import pytest
from playwright.sync_api import expect

from engine.design.link import encode_link
from engine.methods.settlement.staged_cases import staged_designs
from tests.browser.harness import design_in, plot, settle


def rows(page):
    return [(stage.start, stage.duration, stage.height) for stage in design_in(page).stages]


def press(page, name):
    page.locator("#detail").get_by_role("button", name=name, exact=True).click()
    settle(page)


def type_in(page, label, value):
    field = page.locator("#detail").get_by_label(label, exact=True)
    field.fill(str(value))
    field.press("Enter")
    settle(page)


def test_a_programme_on_piles_is_built_refused_and_put_right(visit):
    page = visit("?example=piled-peat&view=programme")
    top = design_in(page).embankment.height
    press(page, "Add a lift")
    type_in(page, "Wait after stage 1", "90")
    (_, first, _), (second, *_) = rows(page)
    assert second == first + 90
    press(page, "Add a preload")
    assert max(plot(page, "Fill against time")["lines"]["y"][0]) > top

    good = design_in(page)
    type_in(page, "Duration of stage 1", f"{first + 100:g}")
    expect(page.locator("#detail .faults").first).to_contain_text("stage 2 starts on day")
    expect(page.get_by_label("Duration of stage 1")).to_have_value(f"{first + 100:g}")
    assert design_in(page) == good
    type_in(page, "Start of stage 2", first + 110)
    expect(page.locator("#rejected")).to_be_hidden()
    assert [row[:2] for row in rows(page)[:1]] == [(0, first + 100)]

    type_in(page, "Wait after stage 1", "soon")
    expect(page.locator("#notice")).to_contain_text("the wait after stage 1")
    press(page, "Remove stage 4")
    press(page, "Railway")
    assert (len(rows(page)), design_in(page).embankment.surcharge) == (2, 62.1)
    page.get_by_role("button", name="Undo", exact=True).click()
    settle(page)
    assert design_in(page).embankment == good.embankment


def test_the_slider_moves_the_day_and_leaves_the_design(visit):
    design = staged_designs()["Drains and preload"]
    page = visit(f"?d={encode_link(design)}&view=programme", width=390)
    slider, day = page.locator("#programme-day"), page.locator(".programme.day")

    def shown():
        fill = max(max(y) for y in plot(page, "Section on the day")["shapes"]["y"])
        return fill, max(plot(page, "Pore pressure on the day")["lines"]["x"][1])

    expect(day).to_contain_text("Day 190")
    loaded = shown()
    for _ in range(30):
        slider.press("ArrowRight")
    settle(page)
    expect(day).to_contain_text("Waiting")
    later = shown()
    assert loaded[0] == later[0] == pytest.approx(5) and later[1] < loaded[1] / 2
    expect(slider).to_have_value(slider.get_attribute("data-place"))
    slider.press("End")
    expect(day).to_contain_text("Day 11350")
    slider.press("Home")
    expect(day).to_contain_text("0.00 m")
    assert design_in(page) == design
    expect(page.get_by_role("button", name="Undo", exact=True)).to_be_disabled()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
