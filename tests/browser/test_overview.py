"""The first screen: its cards against its panels, and how it sits on each screen."""

import re

from playwright.sync_api import expect

from engine import dump_case, load
from tests.browser.harness import design_in, enter, open_tab, settle

FAILING = {
    "road": ({"columns.length": 5}, "Settlement"),
    "piled-peat": ({"geosynthetics.1.strength": 150}, "Reinforcement tension"),
    "piles-no-sheet": ({"columns.strength": 3000}, "Column load"),
    "stone-floating": ({"ground.1.undrained_strength": 4}, "Stress in the stone"),
    "staged-rail": ({"checks.factor_of_safety": 3}, "Deep slip"),
    "drains-preload": ({"drains.spacing": 3}, "Residual settlement"),
}
"""Each passing example, a change that makes it fail, and the card that must then say so."""
NUMBER = re.compile(r"\d+(?:\.\d+)?(?: (?:mm|kN/m|kN|kPa))?")
CARDS = """cards => cards.map(card => ({
    label: card.querySelector(".label").textContent, fails: card.matches(".fail"),
    text: card.innerText, panel: card.dataset.panel}))"""
TOPS = "all => all.map(e => e.getBoundingClientRect().top)"


def agreeing_cards(page):
    """Each card's value and limit stand together in its panel, and are red there if it fails."""
    cards = page.locator("#verdicts [data-panel]").evaluate_all(CARDS)
    assert len(cards) >= 3
    for card in cards:
        wanted = NUMBER.findall(card["text"])
        assert len(wanted) == 2, card
        places = page.locator(f"#panel-{card['panel']} :is(.checked, .legend > span)").evaluate_all(
            "all => all.map(e => [e.innerText, e.matches('.fail, .failing')])"
        )
        same = [red for text, red in places if NUMBER.findall(text)[-2:] == wanted]
        assert same and same[0] == card["fails"], (card, places)
    assert page.evaluate("results.scrollHeight <= results.clientHeight")
    return cards


def test_every_number_on_a_card_is_in_its_panel_whether_it_passes_or_fails(visit):
    page = visit()
    verdict = page.locator("#verdicts .tile").first
    for name, (changes, culprit) in FAILING.items():
        for design, word in ((load(name), "pass"), (load(name).replace(changes), "fail")):
            file = {"name": "a.toml", "mimeType": "", "buffer": dump_case(design).encode()}
            page.locator("#case-file").set_input_files(file)
            page.wait_for_url(lambda _, design=design: design_in(page) == design)
            settle(page)
            expect(verdict.locator(".badge")).to_have_text(word)
            failing = [card["label"] for card in agreeing_cards(page) if card["fails"]]
            red = page.locator('#panel-stability path:is([fill="#b3261e"], [stroke="#b3261e"])')
            assert any(culprit in label for label in failing) == (word == "fail"), name
            assert bool(red.count()) == (word == "fail"), name
            expect(page.locator("#view-overview")).not_to_contain_text("does not apply")
    count, of = NUMBER.findall(verdict.locator(".value").inner_text())
    verdict.click()
    expect(page.locator(".findings")).to_contain_text(f"{count} of {of} checks fail")


def test_nothing_jumps_back_returns_and_every_screen_has_its_pictures(visit):
    page = visit(width=1280, height=720)
    parts = page.locator("#verdicts, #view-overview article")
    tops = parts.evaluate_all(TOPS)
    for key, value, shown in (("spacing", 0.1, "#rejected"), ("spacing", 3.5, "#why .fail")):
        enter(page, f"columns.{key}", value)
        expect(page.locator(shown)).to_be_visible()
        assert parts.evaluate_all(TOPS) == tops

    open_tab(page, "Design")
    enter(page, "columns.spacing", 2)
    page.go_back()
    page.wait_for_url(lambda url: "view=" not in url and design_in(page) == load())
    page.go_forward()
    expect(page.locator("body")).to_have_attribute("data-view", "design")
    page.go_back()
    settle(page)

    page.get_by_role("button", name="Present").click()
    assert page.evaluate("results.scrollHeight <= results.clientHeight")
    for picture in page.locator("#view-overview :is(.plot, .scene)").all():
        assert picture.bounding_box()["height"] >= 120
    page.keyboard.press("Escape")

    page.set_viewport_size({"width": 390, "height": 844})
    slider = page.get_by_label("Column spacing slider")
    for picture in page.locator("#view-overview :is(.plot, .scene)").all():
        picture.evaluate("e => e.scrollIntoView({block: 'center'})")
        box, dock = picture.bounding_box(), page.locator("#key-inputs").bounding_box()
        expect(slider).to_be_in_viewport(ratio=1)
        assert 0 <= box["y"] < box["y"] + box["height"] <= dock["y"]
