"""An engineer who works in feet, and fields in the units of their results."""

import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from dashboard.page.tabs import TABS
from tests.browser.harness import design_in, enter, plot, settle
from tests.wording import metric_in

EVERY_WORD = """() => {
    const words = [];
    const read = node => {
        if (node.nodeType === Node.TEXT_NODE) words.push(node.data);
        if (node.matches?.("script, style, #examples, #starts, section[hidden]")) return;
        for (const name of ["title", "placeholder"]) words.push(node.getAttribute?.(name) ?? "");
        for (const child of [...node.childNodes, node.shadowRoot].filter(Boolean)) read(child);
    };
    read(document.body);
    for (const model of Bokeh.documents[0].roots().flatMap(root => [...root.references()])) {
        const { tip = [], text = [] } = model.data ?? {};
        words.push(model.axis_label ?? "", model.label ?? "", ...tip, ...text);
        if (Array.isArray(model.tooltips)) words.push(...model.tooltips.flat());
        if (Array.isArray(model.options)) words.push(...model.options.flat());
    }
    return words.filter(word => typeof word === "string").join("\\n");
}"""


def field(page, key, within="#inputs"):
    return page.locator(f'{within} input[type=text][data-key="{key}"]').last


def test_from_a_new_design_to_its_report_no_value_is_metric(visit):
    page = visit()
    page.get_by_label("Units", exact=True).select_option(label="US units")
    page.get_by_role("button", name="New design").click()
    page.locator('[data-kind="rigid"]').click()
    settle(page)
    expect(field(page, "embankment.height")).to_have_value("13")
    enter(page, "embankment.surcharge", "250 psf")
    enter(page, "embankment.height", 16)
    enter(page, "checks.settlement", 4)
    expect(field(page, "embankment.surcharge")).to_have_value("250")
    design = design_in(page)
    assert (design.embankment.height, design.checks.settlement) == pytest.approx((4.8768, 0.1016))

    for name in ("overview", *(name for name in TABS if name != "validation")):
        page.locator(f'#navigation [data-tab="{name}"]').last.dispatch_event("click")
        settle(page)
        found = metric_in(page.evaluate(EVERY_WORD))
        assert not found, name

    page.reload()
    settle(page)
    expect(page.get_by_label("Units", exact=True)).to_have_value("us")
    with page.expect_download(timeout=180_000) as download:
        page.get_by_role("button", name="Report…").click()
        page.get_by_role("button", name="Download PDF").click()
    pages = PdfReader(download.value.path()).pages
    text = "\n".join(each.extract_text() for each in pages)
    assert [round(float(side)) for side in pages[0].mediabox[2:]] == [612, 792]
    assert re.search(r"H = 16\sft", text) and re.search(r"250\spsf", text)
    assert not metric_in(text.partition("The link to this design")[0])


def test_the_switch_converts_what_is_on_the_page_and_leaves_the_design(visit):
    page = visit("?example=road&view=settlement")
    design, title = design_in(page), "Axial force against depth"
    metric = plot(page, title)["lines"]
    page.get_by_label("Units", exact=True).select_option("us")
    settle(page)
    expect(field(page, "columns.spacing")).to_have_value("6.562")
    depths = [max(lines["y"][0]) for lines in (metric, plot(page, title)["lines"])]
    assert depths[1] == pytest.approx(depths[0] / 0.3048) and design_in(page) == design
    enter(page, "embankment.height", 500)
    expect(page.locator("#rejected")).to_contain_text(re.compile(r"500 is out of range.* 98.4 ft"))
    page.get_by_label("Units", exact=True).select_option("si")
    expect(field(page, "embankment.height")).to_have_value("152.4")


def test_an_allowed_settlement_is_in_millimetres_and_its_field_stays(visit):
    page = visit()
    page.get_by_role("button", name="New design").click()
    page.locator('[data-kind="rigid"]').click()
    allowed = field(page, "checks.settlement", "#needed")
    allowed.fill("2")
    allowed.press("Enter")
    settle(page)
    assert design_in(page).checks.settlement == 0.002
    expect(allowed).to_be_focused()
    expect(allowed).to_have_value("2")
    page.get_by_label("Examples").select_option("road")
    expect(allowed).to_have_count(0)


def test_inputs_are_found_by_the_words_of_the_trade(visit):
    page = visit()
    for word, key in {
        "geogrids": "geosynthetics.1.",
        "earthquake": "stability.",
        "traffic load": "embankment.",
        "preload": "(stages|rates.preload)",
        "cv": "ground.1.consolidation_coefficient",
        "wick": "drains.used",
        "su": "ground.1.undrained_strength",
        "groundwater": "water.depth",
    }.items():
        page.get_by_label("Find an input").fill(word)
        expect(page.locator("#found button").first).to_have_attribute("data-focus", re.compile(key))
