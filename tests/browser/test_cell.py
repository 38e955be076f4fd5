"""The tab of one cell, with a real worker process."""

from playwright.sync_api import expect

from engine import load
from engine.design.link import encode_link
from tests.browser.harness import enter

COMPILING = 120_000
DRAWN = """() => [...Bokeh.documents[0].all_models]
    .find(model => model.name === "The arch")?.renderers[0].data_source.data.band.join(";")"""


def test_a_run_can_be_cancelled_draws_its_arch_and_goes_stale(visit):
    page = visit(f"?d={encode_link(load('stone-floating'))}&view=cell")
    run = page.get_by_role("button", name="Run the cell")
    run.click()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_text("Cancelled.")).to_be_visible(timeout=COMPILING)

    run.click()
    expect(page.get_by_text("more than the design model's")).to_be_visible(timeout=COMPILING)
    assert page.wait_for_function(DRAWN).json_value().count("kPa") > 2

    stale = page.get_by_text("Stale: the inputs have changed")
    enter(page, "embankment.crest_width", 20)
    expect(stale).to_have_count(0)
    enter(page, "columns.spacing", 2.2)
    expect(stale).to_be_visible()
