from datetime import date, timedelta

from playwright.sync_api import expect

from engine import load
from engine.studies.plates.sample import sample
from tests.browser.harness import design_in, plot, settle


def test_a_dated_plate_is_fitted_and_adopted_in_one_step(visit):
    rows = [line.split(",") for line in sample()[1].decode().splitlines()[2:]]
    lines = [f"{date(2024, 1, 1) + timedelta(int(day))};-{mm}" for day, mm in rows]
    content = "\n".join(["Date;<b>SP1</b> (mm)", *lines]).encode()
    page = visit("?example=drains-preload&view=plates")
    page.get_by_label("Plate readings").set_input_files(
        {"name": "plate.csv", "mimeType": "text/csv", "buffer": content}
    )
    expect(page.get_by_text("give the date of its day 0 below")).to_be_visible()
    page.get_by_label("Date of day 0").fill("2024-01-01")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Preload can come off", exact=True)).to_be_visible(timeout=90_000)
    assert plot(page, "Readings on the prediction")["x"][1] > 475
    adopt = page.get_by_role("button", name="Adopt the fitted values")
    adopt.click()
    expect(adopt).to_be_hidden()
    settle(page)
    assert design_in(page).ground[1].origins()["compression_index"].kind == "fitted"
    expect(page.get_by_text("Preload can come off", exact=True)).to_be_visible()
    page.locator("#undo").click()
    expect(adopt).to_be_visible()
    settle(page)
    assert design_in(page) == load("drains-preload")
