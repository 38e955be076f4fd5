import re

import pytest
from playwright.sync_api import expect

from engine import load
from engine.design.link import encode_link
from tests.browser.harness import enter, settle

SEVERAL = {
    "columns.spacing": 2.6,
    "columns.extent": 6,
    "geosynthetics.strength": 150,
    "embankment.side_slope": 1.5,
}


def link(changes):
    return f"?d={encode_link(load('piled-peat').replace(changes))}"


@pytest.mark.parametrize(
    ("changes", "card", "button", "width"),
    [
        ({"geosynthetics.1.strength": 300}, "Reinforcement", r"^Use \d+ kN.m geosynthetics$", 1440),
        (SEVERAL, "Design checks", "Fix it all", 390),
    ],
    ids=["one fault", "several faults, on a phone"],
)
def test_a_failing_link_passes_in_two_clicks_and_one_undo_takes_it_back(
    visit, changes, card, button, width
):
    page = visit(link(changes), width=width)
    verdict = page.locator("#verdicts .tile").first
    expect(verdict).to_contain_text("fail")
    expect(
        page.get_by_text(re.compile(r"needs \d+ kN/m across and the geosynthetics give"))
    ).to_be_visible()
    page.locator("#verdicts").get_by_role("button", name=card).click()
    page.get_by_role("button", name=re.compile(button)).click(timeout=120_000)
    settle(page)
    expect(verdict).to_contain_text(re.compile(r"(\d+) of \1 pass"))
    expect(page.locator(".finding")).to_have_count(0)
    badge = page.locator("table.checks .badge").first.bounding_box()
    assert badge["x"] + badge["width"] <= width
    page.get_by_role("button", name="Undo", exact=True).click()
    page.wait_for_url(lambda url: link(changes) in url)


def test_what_is_not_checked_asks_for_its_input_by_label(visit):
    page = visit(link({"checks.creep_strain": None}) + "&view=checks")
    finding = page.locator(".finding")
    expect(finding).to_contain_text("Enter Expected creep strain.")
    assert not re.search(r"[a-z]\.[a-z]+_[a-z]", page.locator("table.checks").inner_text())
    finding.locator("input").fill("0.01")
    finding.locator("input").press("Enter")
    expect(page.locator(".findings")).to_contain_text("checks pass")
    enter(page, "checks.guideline", "ebgeo")
    methods = page.get_by_role("region", name="Every method side by side")
    expect(methods.get_by_role("row", name="EBGEO")).to_contain_text("tension")
    expect(methods.get_by_role("row", name="Load transfer")).to_contain_text("settlement, sag")
