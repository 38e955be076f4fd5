from playwright.sync_api import expect

from engine.readers.loggers.template import synthetic_rows

LABELS = [
    f"{zone} {side} the geosynthetic"
    for zone in ("Column", "Strip", "Square")
    for side in ("above", "below")
]


def test_a_loggers_own_headings_are_assigned_on_the_page(visit):
    cells = ["<b>VW1</b> (kPa)", *(f"VW{number} (kPa)" for number in range(2, 7))]
    rows = [["Time", "Surcharge", *cells], *synthetic_rows()]
    content = "\n".join(",".join(map(str, row)) for row in rows).encode()
    page = visit("?example=wu&view=measured")
    page.get_by_label("Readings (CSV or xlsx)").set_input_files(
        {"name": "logger.csv", "mimeType": "text/csv", "buffer": content}
    )
    expect(page.get_by_text("Column above the geosynthetic is missing")).to_be_visible()
    for label, heading in zip(LABELS, cells, strict=True):
        page.get_by_label(label).select_option(label=heading)
    expect(page.get_by_text("from 436 kPa on day 76")).to_be_visible()
    page.get_by_label("Unit of time").select_option("weeks")
    expect(page.get_by_text("from 436 kPa on day 532")).to_be_visible()
    expect(page.get_by_label(LABELS[0])).to_have_value("3")
    expect(page.get_by_label("Unit of time")).to_have_value("weeks")
