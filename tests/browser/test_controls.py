"""Every kind of control in every view is worked. The `visit` fixture fails on any console error."""

import pytest
from playwright.sync_api import TimeoutError, expect

from dashboard.page.tabs import PLACES
from tests.browser.harness import by_id, settle

CONTROLS = "button, select, summary, textarea, input:not([type=file]), [role=slider], g[data-focus]"
MOST_OPTIONS = 4
OUR_FAULT = "view could not be computed|That could not be done|failed unexpectedly"

# An element and all the shadow roots within it.
ROOTS = """function roots(top) {
    return [top, ...[...top.querySelectorAll("*")].filter((e) => e.shadowRoot)
        .flatMap((e) => roots(e.shadowRoot))];
}"""
SAYS = f"words => ({ROOTS})(document.body).some((root) => root.textContent.match(words))"
CANCEL = f"""() => ({ROOTS})(detail).flatMap((root) => [...root.querySelectorAll("button")])
    .filter((e) => e.textContent.includes("Cancel") && e.checkVisibility())
    .forEach((e) => e.click())"""

# The first control of a kind that has not been worked. Those that differ only in a number, such
# as one cell in each row of a table, are of one kind.
FIRST_NEW = """(controls, done) => controls.find((e) => {
    if (e.disabled || !e.checkVisibility() || !e.getBoundingClientRect().width) return false;
    const { action, key, tab, focus, changes } = e.dataset;
    const words = e.labels?.[0]?.textContent || e.ariaLabel || e.textContent;
    const fold = e.localName === "summary" && `fold ${e.parentElement.className}`;
    const link = (focus && "focus") || (changes && "changes") || (tab && "tab");
    const name = link || action || key || fold || words;
    const kind = `${e.localName} ${e.type} ${name}`.replace(/\\d+/g, "");
    return !done.includes(kind) && (window.kind = kind);
})"""
NEXT = f"""([places, done]) => ({FIRST_NEW})(
    [...document.querySelectorAll(places)].flatMap({ROOTS})
        .flatMap((root) => [...root.querySelectorAll("{CONTROLS}")]), done)"""
PLOTS_ARE_DRAWN = """() => [...Bokeh.index.all_views()].filter((v) => v.frame && v.el.offsetWidth)
    .every(({ model }) => !model.renderers.length || model.x_range.end > model.x_range.start)"""


def work(page, control):
    tag, kind = control.evaluate("e => [e.localName, e.type ?? e.role]")
    if tag == "select":
        count, first = control.evaluate("e => [e.length, e.selectedIndex]")
        others = [index for index in range(0, count, -(-count // MOST_OPTIONS)) if index != first]
        for index in [*others, first]:
            if control.is_visible() and index < control.evaluate("e => e.length"):
                control.select_option(index=index)
                yield
    elif kind in ("range", "slider"):
        control.press("ArrowLeft" if control.evaluate("e => e.value === e.max") else "ArrowRight")
        yield
    elif kind in ("text", "textarea", "number"):
        old = control.input_value()
        for text in ("3", old):
            if control.is_visible():
                control.fill(text)
                control.evaluate("e => e.blur()")
                yield
    else:
        control.dispatch_event("click") if tag == "g" else click(control)
        yield


def click(control):
    """A control may go just as it is clicked, as Cancel does when its job ends."""
    try:
        control.click(timeout=5000)
    except TimeoutError:
        if control.is_visible():
            control.click()


def work_view(page, tab):
    done, places = [], f"#view-{tab}" if tab == "overview" else f"#view-{tab}, #detail"
    while control := page.evaluate_handle(NEXT, [places, done]).as_element():
        done.append(page.evaluate("kind"))
        for _ in work(page, control):
            page.wait_for_timeout(120)  # Panel's own widgets do not mark the page as busy.
            settle(page)
        page.evaluate(CANCEL)
        if page.evaluate("document.body.dataset.view") != tab:
            show(page, tab)
        page.wait_for_function(PLOTS_ARE_DRAWN)
        assert not page.evaluate(SAYS, OUR_FAULT), (tab, done[-1])
    return done


def show(page, tab):
    place = next(place for place, tabs in PLACES.items() if tab in tabs)
    by_id(page, f"tab-{place}").click()
    by_id(page, f"tab-{tab}").click()
    settle(page)
    page.wait_for_timeout(200)


@pytest.mark.parametrize("place", PLACES)
def test_every_control_of_every_view_works_and_every_view_fits_a_phone(visit, place):
    page = visit()
    page.get_by_role("button", name="Pin", exact=True).click()
    for tab in PLACES[place]:
        show(page, tab)
        expect(page.locator("#detail .note.error")).to_have_count(0)
        assert work_view(page, tab), tab
        page.set_viewport_size({"width": 390, "height": 844})
        page.wait_for_function("document.documentElement.scrollWidth <= 390")
        page.set_viewport_size({"width": 1366, "height": 768})
