from playwright.sync_api import expect

from engine import dump_case, load
from engine.common.limits import UPLOAD_BYTES
from engine.design.link import encode_link
from tests.browser.harness import design_in, enter, numbers, open_tab, plot, settle

MARKUP = "<img src=x onerror=alert(1)>"


def test_an_edit_changes_all_five_panels_and_the_axes_follow(visit):
    page = visit()
    assert page.evaluate("results.scrollHeight <= results.clientHeight")
    before, old = numbers(page), plot(page, "Sag of the platform")
    enter(page, "columns.spacing", "3,1")
    assert len(before) == 5 and all(a != b for a, b in zip(before, numbers(page), strict=True))
    assert design_in(page) == load().replace({"columns.spacing": 3.1})
    page.wait_for_timeout(500)
    new = plot(page, "Sag of the platform")
    deepest = max(map(max, new["lines"]["y"]))
    assert max(old["y"]) < deepest < max(new["y"]) < 1.2 * deepest
    assert new["x"][1] > 1.1 > old["x"][1]


def test_the_copied_link_shows_the_same_to_another_visitor_who_stays_apart(visit):
    page = visit("?example=ghosh-2017")
    page.get_by_label("Column spacing slider").press("End")
    page.get_by_label("Fill height H").first.fill("5")
    page.get_by_role("button", name="Copy link").click()
    expect(page.locator("#notice")).to_contain_text("copied")
    settle(page)
    other = visit(page.evaluate("navigator.clipboard.readText()"))
    shown = numbers(page)
    assert numbers(other) == shown
    assert design_in(other) == load("ghosh-2017").replace(
        {"columns.spacing": 4, "embankment.height": 5}
    )
    enter(other, "columns.spacing", 2)
    assert numbers(page) == shown != numbers(other)


def test_a_damaged_link_is_explained_and_kept_in_the_address(visit):
    address = f"?d={encode_link(load('wu'))[:-30]}"
    page = visit(address)
    expect(page.locator("#notice")).to_contain_text("link: is damaged")
    assert page.url.endswith(address) and "Winkler" in numbers(page)[3]


def test_users_text_stays_text(visit):
    texts = {"name": MARKUP, "notes": MARKUP, "ground.1.description": f"</script>{MARKUP}"}
    page = visit(f"?d={encode_link(load().replace(texts))}")
    expect(page).to_have_title(f"{MARKUP} · Springline")
    expect(page.get_by_label("Design name")).to_have_value(MARKUP)
    enter(page, "columns.length", MARKUP)
    expect(page.locator("#rejected")).to_contain_text(MARKUP)
    open_tab(page, "Unit cell")
    expect(page.locator("#detail")).to_contain_text(MARKUP)
    assert page.locator('img[src="x"]').count() == 0


def test_a_bad_field_is_named_and_leaves_the_last_good_design_visibly_stale(visit):
    page = visit()
    before = numbers(page)
    enter(page, "columns.spacing", 0.5)
    expect(page.locator("#key-columns\\.spacing")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#rejected")).to_contain_text("Column spacing: 0.5 m leaves no gap")
    expect(page.locator("#rejected")).not_to_contain_text("columns.")
    expect(page.locator("#view-overview")).to_have_css("opacity", "0.45")
    assert numbers(page) == before and design_in(page) == load()
    enter(page, "columns.diameter", 0.3)
    expect(page.locator("#rejected")).to_be_hidden()
    enter(page, "ground.2.modulus", 1.5)
    expect(page.locator('#inputs [data-field="ground.2.modulus"] .fault')).to_contain_text("MPa")
    assert design_in(page).columns.spacing == 0.5
    enter(page, "columns.modulus", "30 MPa")
    expect(page.locator('[data-field="columns.modulus"] .fault')).to_have_text("30 MPa = 30000 kPa")
    expect(page.locator('[data-key="columns.modulus"]')).to_have_value("30000")


def test_save_open_examples_layers_and_undo(visit, tmp_path):
    page = visit()
    page.get_by_label("Examples").select_option("zhao")
    settle(page)
    with page.expect_download() as saved:
        page.get_by_role("button", name="Save").click()
    assert load(saved.value.path()) == load("zhao")
    for content, message in (
        (b"[columns]\nspacin = 2", "did you mean spacing"),
        (b"x" * (UPLOAD_BYTES + 1), "limit of 25 MB"),
    ):
        (tmp_path / "a.toml").write_bytes(content)
        page.locator("#case-file").set_input_files(tmp_path / "a.toml")
        expect(page.locator("#notice")).to_contain_text(message)
    assert design_in(page) == load("zhao")
    content = dump_case(load("wu")).encode("utf-16")
    page.locator("#case-file").set_input_files(
        {"name": "wu.toml", "mimeType": "", "buffer": content}
    )
    expect(page.locator("#notice")).to_contain_text("Opened wu.toml")
    page.locator('[data-group="ground"] > summary').click()
    page.locator("#inputs").get_by_role("button", name="Add a ground layer").click()
    expect(page.locator('[data-key="ground.2.thickness"]')).to_have_value("0.4")
    for _ in range(2):
        page.get_by_role("button", name="Undo").click()
    settle(page)
    assert design_in(page) == load("zhao")
    expect(page.locator("#notice")).to_be_hidden()
    page.keyboard.press("Control+y")
    expect(page.get_by_label("Design name")).to_have_value(load("wu").name)


def test_tabs_are_built_when_opened_and_time_drives_the_platform(visit):
    page = visit()
    assert page.evaluate("[...Bokeh.documents[0].all_models].filter(m => m.x_range).length") == 4
    page.locator("#panel-platform").get_by_text("How is this computed?").click()
    expect(page.get_by_text("Cowper's factor")).to_be_visible()
    drained = max(plot(page, "Contact pressure")["lines"]["y"][0])
    page.locator("#view-platform").get_by_label("Day to look at slider").fill("15")
    settle(page)
    assert max(plot(page, "Contact pressure")["lines"]["y"][0]) > 2 * drained
    page.get_by_label("Compare with one layer").check()
    expect(page.get_by_text("The layers against one of the same total stiffness")).to_be_visible()


def test_the_layout_follows_the_window_and_present_lasts_until_escape(visit):
    page = visit(width=720)
    page.set_viewport_size({"width": 1366, "height": 768})
    expect(page.locator('[data-group="columns"]')).to_be_visible()
    for row in ("#tabs > *", "#actions > :is(button, select)"):
        tops = page.locator(row).evaluate_all("all => all.map(e => e.offsetTop)")
        assert max(tops) - min(tops) < 8
    page.get_by_role("button", name="Present").click()
    page.goto(page.url.partition("?")[0] + "?view=learn")
    expect(page.locator("html")).to_have_class("presenting")
    page.keyboard.press("Escape")
    expect(page.locator("html")).not_to_have_class("presenting")


def test_a_plot_of_the_first_screen_is_zoomed_and_saved(visit):
    page, panel = visit(), "#panel-platform .plot"
    page.wait_for_function("Bokeh.documents[0].is_idle")
    whole, box = plot(page, "Sag of the platform")["x"], page.locator(panel).bounding_box()
    page.locator(panel).hover()
    page.locator(panel).get_by_title("Box Zoom").click()
    page.mouse.move(box["x"] + 150, box["y"] + 30)
    page.mouse.down()
    page.mouse.move(box["x"] + 250, box["y"] + 90, steps=4)
    page.mouse.up()
    zoomed = plot(page, "Sag of the platform")["x"]
    assert whole[0] < zoomed[0] < zoomed[1] < whole[1]
    with page.expect_download() as saved:
        page.locator(panel).get_by_title("Save").click()
    assert saved.value.path().read_bytes().startswith(b"\x89PNG")


def test_keyboard_labels_contrast_and_print(visit):
    page, order = visit(), []
    for _ in range(18):
        page.keyboard.press("Tab")
        order.append(page.evaluate("document.activeElement.id || document.activeElement.innerText"))
    assert order[:3] == ["Skip to the results", "name", "new"] and "key-columns.spacing" in order
    page.get_by_role("tab", name="Overview").press("ArrowRight")
    expect(page.get_by_role("tab", name="Design")).to_be_focused()
    open_tab(page, "Overview")
    unlabelled = "e => e.filter(c => !c.labels.length && !c.ariaLabel).map(c => c.outerHTML)"
    assert page.locator("input, select").evaluate_all(unlabelled) == []
    assert page.evaluate(LEAST_CONTRAST) >= 4.5
    page.emulate_media(media="print")
    expect(page.locator("#actions")).to_be_hidden()
    expect(page.locator("#panel-stability")).to_be_visible()


LEAST_CONTRAST = """() => {
    const light = colour => colour.match(/[\\d.]+/g).slice(0, 3).map(v => v / 255)
        .map(v => v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4)
        .reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0.05);
    const behind = e => { const c = getComputedStyle(e).backgroundColor;
        return c.endsWith(", 0)") ? behind(e.parentElement) : c };
    const worded = [...document.querySelectorAll("body :not(:disabled, script, style)")]
        .filter(e => [...e.childNodes].some(n => n.nodeType === 3 && n.data.trim()));
    return Math.min(...worded.map(e => light(getComputedStyle(e).color) / light(behind(e)))
        .map(ratio => Math.max(ratio, 1 / ratio)));
}"""


def test_a_saved_plot_of_a_detailed_view_has_its_title_and_legend_above_it(visit):
    page = visit("?view=platform")
    page.wait_for_function("Bokeh.documents[0].is_idle")
    drawn = page.locator("#detail .bk-Plot").first
    drawn.hover()
    page.wait_for_function("[...Bokeh.index.all_views()].some(v => v.model.name === 'save')")
    with page.expect_download() as saved:
        drawn.get_by_title("Save").click()
    height = int.from_bytes(saved.value.path().read_bytes()[20:24])
    assert height >= drawn.bounding_box()["height"] + 40
