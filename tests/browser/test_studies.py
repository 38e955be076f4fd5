import csv
import re

import openpyxl
from playwright.sync_api import expect
from pypdf import PdfReader

from engine import load
from engine.design.link import encode_link
from engine.readers.loggers.template import template_file
from tests.browser.harness import enter, open_tab, plot, settle

SLOW = {"timeout": 120_000}


def press(page, label):
    page.get_by_role("button", name=label, exact=True).click()


def downloaded(page, label):
    with page.expect_download(**SLOW) as download:
        press(page, label)
    return download.value.path()


def click_point(page, title, x, y):
    """Click a plot at a place in its own coordinates."""
    find = "[...Bokeh.index.all_views()].find(v => v.model.name === title && v.frame)"
    page.wait_for_function(f"title => {find}?.frame.bbox.width", arg=title)
    place = page.evaluate(
        f"""([title, x, y]) => {{
            const view = {find};
            view.el.scrollIntoView({{block: "center"}});
            const box = view.el.getBoundingClientRect();
            return [box.x + view.frame.x_scale.compute(x), box.y + view.frame.y_scale.compute(y)];
        }}""",
        [title, x, y],
    )
    page.mouse.click(*place)


def test_a_pinned_design_stays_as_a_ghost_and_travels_in_the_link(visit):
    page = visit()
    pinned = plot(page, "Sag of the platform")["lines"]["y"]
    press(page, "Pin")
    enter(page, "columns.spacing", 2.4)
    other = visit(page.url)
    press(other, "Copy link")
    expect(other.locator("#notice")).to_contain_text("copied")
    assert other.evaluate("navigator.clipboard.readText()") == page.url
    lines = plot(other, "Sag of the platform")["lines"]
    assert lines["tip"][0] == "Pin A: Winkler" and lines["y"][:4] == pinned != lines["y"][4:]
    open_tab(other, "Compare")
    expect(other.get_by_role("row", name="Column spacing (m) 2.4 2", exact=True)).to_be_visible()
    expect(other.locator(".standings .tile").last).to_contain_text("% on now")
    other.get_by_label("Name of pin 1").fill("<b>Tender</b> & co")
    other.keyboard.press("Enter")
    settle(other)
    other.goto(other.url)
    press(other, "Go back to <b>Tender</b> & co")
    expect(other.locator("#key-columns\\.spacing")).to_have_value("2")
    press(other, "Remove <b>Tender</b> & co")
    expect(other.get_by_text("Pin a design, then change it")).to_be_visible()
    assert "pin=" not in other.url


def test_sweep_adopt_download_map_and_tornado(visit):
    page = visit("?view=sweep")
    for label, value in (("From", "0,5"), ("To", "3"), ("Points", "6")):
        page.get_by_label(label, exact=True).first.fill(value)
    press(page, "Run the sweep")
    expect(page.get_by_text("Every curve, at 0.5")).to_contain_text("leaves no gap", **SLOW)
    click_point(page, "Sweep", 2.45, 70)
    expect(page.locator("#key-columns\\.spacing")).to_have_value("2.5")
    settle(page)
    expect(page.get_by_text("Stale: the inputs")).to_have_count(0)
    rows = list(csv.DictReader(downloaded(page, "Download CSV").open(encoding="utf-8-sig")))
    assert [bool(row["efficacy.ebgeo"]) for row in rows] == [False] + [True] * 5
    page.get_by_label("And, for a map").select_option(label="Fill height (m)")
    expect(page.get_by_text("Stale: the inputs")).to_be_visible()
    page.get_by_label("Points", exact=True).last.fill("4")
    press(page, "Run the sweep")
    expect(page.get_by_text("No check fails within the outline")).to_be_visible(**SLOW)
    page.wait_for_timeout(1000)
    click_point(page, "Sweep", 1.55, 6.8)
    expect(page.locator("#key-embankment\\.height")).to_have_value("7")
    press(page, "What matters most?")
    expect(page.get_by_text("What matters most: Efficacy, Unit cell")).to_be_visible(**SLOW)


def test_one_visitors_long_sweep_holds_up_nobody_and_can_be_cancelled(visit):
    page = visit("?view=sweep")
    page.get_by_label("Points", exact=True).first.fill("10000")
    page.get_by_label("Result", exact=True).select_option(label="Utilisation (–)")
    press(page, "Run the sweep")
    expect(page.get_by_text("of 10000")).to_be_visible(**SLOW)
    other = visit()
    enter(other, "columns.spacing", 2.6)
    expect(other.locator("#verdicts")).to_contain_text("fail")
    press(page, "Cancel")
    expect(page.get_by_text("Cancelled.")).to_be_visible()


def test_the_sized_design_passes_and_the_next_step_fails(visit):
    page = visit(f"?view=size&d={encode_link(load().replace({'ground.creep_index': 0}))}")
    press(page, "Size it")
    expect(page.get_by_text("at 2.4 m, the next step")).to_be_visible(**SLOW)
    press(page, "Adopt this size")
    expect(page.locator("#key-columns\\.spacing")).to_have_value("2.35")
    settle(page)
    expect(page.locator("#verdicts")).to_contain_text(re.compile(r"(\d+) of \1 pass"))
    enter(page, "columns.spacing", 2.4)
    expect(page.locator("#verdicts .tile").first).to_contain_text("fail")


def test_readings_are_uploaded_or_pasted_and_a_bad_file_loses_nothing(visit):
    page = visit("?example=wu&view=measured")
    content = downloaded(page, "Template (xlsx)").read_bytes()
    upload = page.get_by_label("Readings (CSV or xlsx)")
    upload.set_input_files({"name": "cells.xlsx", "mimeType": "", "buffer": content})
    expect(page.get_by_text("a sign of yield")).to_contain_text("synthetic")
    upload.set_input_files({"name": "bad.csv", "mimeType": "", "buffer": b"a,b\n1,2"})
    expect(page.get_by_text("bad.csv: has no header row")).to_be_visible()
    assert len(plot(page, "Load parts in time")["lines"]["x"][0]) == 32
    pasted = "\n".join(template_file("csv").decode().replace(",", "\t").splitlines()[1:11])
    page.get_by_label("Or paste them").fill(pasted)
    page.get_by_label("Or paste them").blur()
    expect(page.get_by_role("heading", name="Pasted readings")).to_be_visible()
    expect(page.get_by_text("a sign of yield")).to_have_count(0)


def test_the_reports_download_with_a_link_back_to_this_page(visit, server):
    page = visit("?example=zhao")
    press(page, "Report…")
    assert "Zhao et al. 2019" in PdfReader(downloaded(page, "Download PDF")).pages[0].extract_text()
    press(page, "Report…")
    summary = openpyxl.load_workbook(downloaded(page, "Download xlsx").open("rb"))["Summary"]
    assert summary["B5"].value == page.url and page.url.startswith(server.url)
