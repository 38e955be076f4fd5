from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from dashboard.checks.cards import verdicts
from engine import analyse, load
from engine.design.link import decode_link
from tests.browser.harness import enter, open_tab, plot, settle
from tests.engine.site import samples

SCRIPT = "<img src=x onerror=alert(1)>"


def drop(page, name, text):
    """Drop a file on the page, and wait for its card."""
    files = page.evaluate_handle(
        "([name, text]) => { const d = new DataTransfer(); d.items.add(new File([text], name)); "
        "return d }",
        [name, text],
    )
    page.dispatch_event("#results", "drop", {"dataTransfer": files})
    expect(page.locator(".ground-file")).to_contain_text(name)
    settle(page)


def cell(page, key):
    return page.locator(f'.ground-table [data-key="ground.{key}"]')


def mark(page, key):
    return cell(page, key).locator("..").locator(".origin")


def type_in(control, text):
    control.fill(text)
    control.press("Enter")
    settle(control.page)


def test_from_a_dropped_cone_test_to_a_checked_design(visit):
    page = visit("?example=piled-peat")
    drop(page, "s1.gef", samples.gef(samples.readings()).replace("S1", SCRIPT))
    assert plot(page, "Cone resistance")["x"][1] > 15 and plot(page, "Soil behaviour type")
    proposed = page.locator(".ground-proposal tbody tr")
    expect(proposed).to_have_count(4)

    type_in(page.get_by_label("Base of layer 2"), "12")
    expect(page.locator("#notice")).to_contain_text("9 m follows 12 m")
    type_in(page.get_by_label("Base of layer 1"), "1,5")
    type_in(page.get_by_label("Base of layer 2"), "420 cm")
    type_in(page.get_by_label("Cone factor"), "18")
    expect(proposed.nth(2).locator("[title*='Nkt = 18']").first).to_be_visible()
    page.get_by_role("button", name="Split layer 3").click()
    expect(proposed).to_have_count(5)
    page.get_by_role("button", name="Use these 5 layers").click()
    expect(cell(page, "5.soil_type")).to_have_value("dense_sand")
    expect(mark(page, "3.undrained_strength")).to_have_text("C")

    page.locator("#undo").click()
    expect(cell(page, "5.soil_type")).to_have_count(0)
    expect(page.locator("#undo")).to_be_disabled()
    page.locator("#redo").click()
    expect(cell(page, "2.thickness")).to_have_value("2.7")
    type_in(cell(page, "3.undrained_strength"), "17")
    expect(mark(page, "3.undrained_strength")).to_have_count(0)
    enter(page, "columns.length", 12)

    page.wait_for_function("location.search.includes('d=')")
    colleague = visit(page.url)
    expect(colleague.locator("#ground")).to_contain_text(f"Source: {SCRIPT}, s1.gef")
    expect(mark(colleague, "4.undrained_strength")).to_have_text("C")
    assert len(page.url) < 2000
    open_tab(colleague, "Overview")
    design = decode_link(parse_qs(urlsplit(colleague.url).query)["d"][0])
    assert (design.columns.length, design.ground[2].undrained_strength) == (12, 17)
    for tile in verdicts(analyse(design)):
        card = colleague.locator(f".tile:visible:has(.label:text-is('{tile.label}'))").first
        expect(card).to_contain_text(tile.value)
        expect(card.locator(".badge")).to_have_text(tile.verdict)


def test_a_paste_a_soil_type_and_a_borehole_on_a_phone(visit):
    page = visit("?view=design", width=390, height=844)
    rows = "Soil\tThickness (m)\tE (MPa)\nFirm clay\t1,5\t5\nPeat\t3\t\nDense sand\t6\t\n"
    page.evaluate("text => navigator.clipboard.writeText(text)", rows)
    cell(page, "1.description").click()
    page.keyboard.press("Control+V")
    expect(cell(page, "1.modulus")).to_have_value("5000")
    expect(mark(page, "2.creep_index")).to_have_text("A")
    expect(cell(page, "3.drained")).to_be_checked()
    page.locator("#undo").click()
    expect(cell(page, "2.thickness")).to_have_value(f"{load().ground[1].thickness:g}")
    cell(page, "2.soil_type").select_option("organic_clay")
    expect(cell(page, "2.compression_index")).to_have_value("1.1")

    drop(page, "site.ags", samples.BOREHOLES.replace("Soft CLAY", f"Soft CLAY {SCRIPT}"))
    assert plot(page, "Undrained strength")
    drop(page, "notes.txt", "Not a ground file")
    expect(page.locator(".ground-file [role=alert]")).to_contain_text("is not AGS")
    page.locator(".ground-file select").select_option(index=1)
    expect(page.locator(".ground-proposal")).to_contain_text("onerror")
    page.get_by_role("button", name="Adopt layers").click()
    page.get_by_role("button", name="Confirm a firm base at 6 m").click()
    expect(mark(page, "1.thickness")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.get_by_role("button", name="Close file").click()
    expect(page.locator(".ground-file")).to_have_count(0)


def test_a_visitor_states_a_column_and_a_unit_and_takes_a_reading_back(visit):
    page = visit("?view=design")
    rows = [(z, 20 if z == 6 else qc, fs) for z, qc, fs in samples.readings(0.1)]
    drop(page, "s1.csv", samples.table(rows).replace("qc (MPa)", "<img src=x onerror=alert()>"))
    expect(page.locator(".ground-file [role=alert]")).to_contain_text("no heading that names qc")
    page.get_by_label("Column of Cone resistance").select_option(index=2)
    expect(page.locator(".ground-file [role=alert]")).to_contain_text("has no unit")
    page.get_by_label("Unit of Cone resistance").select_option("MPa")
    proposed = page.locator(".ground-proposal tbody tr")
    expect(proposed).to_have_count(4)
    expect(page.locator(".doubts li").first).to_contain_text("qc = 20 kPa at 6 m is far below")
    page.get_by_role("button", name="Take back qc = 20 kPa").click()
    expect(proposed).to_have_count(6)
    page.get_by_role("button", name="Set aside qc = 20 kPa").click()
    expect(proposed).to_have_count(4)
