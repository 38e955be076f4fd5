"""Edit to repaint against a bare page: `python -m tests.benchmarks.repaint`."""

import time
from statistics import median

from playwright.sync_api import sync_playwright

from engine import analyse, load
from tests.benchmarks import bare
from tests.browser.harness import Server, launch

WARM_UP = 5

# From the change event to the last paint of any plot, or to the last of our text if that is later.
EDIT = """async (field, value) => {
    const plots = [...Bokeh.index.all_views()].filter(view => view.frame && view.repainted);
    const changed = new Set();
    let last = 0;
    const slots = plots.map(view => () => { last = performance.now(); changed.add(view) });
    plots.forEach((view, i) => view.repainted.connect(slots[i]));
    const text = new MutationObserver(() => { last = performance.now() });
    document.querySelectorAll("[data-slot]").forEach(e => text.observe(e, {childList: true}));
    field.value = value;
    const start = performance.now();
    field.dispatchEvent(new Event("change", {bubbles: true}));
    while (changed.size < plots.length || performance.now() - last < 300) {
        if (performance.now() - start > 20000) throw new Error("no repaint");
        await new Promise(done => setTimeout(done, 50));
    }
    plots.forEach((view, i) => view.repainted.disconnect(slots[i]));
    text.disconnect();
    return last - start;
}"""


def repaints():
    """Medians in ms. The two pages take turns, and no spacing comes twice, so nothing is cached."""
    with (
        Server() as ours,
        Server(bare.COMMAND, health="liveness") as theirs,
        sync_playwright() as playwright,
    ):
        browser, fields = launch(playwright), []
        for server in (ours, theirs):
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            page.goto(server.url)
            page.wait_for_function("window.Bokeh?.documents[0]?.is_idle")
            fields.append(page.get_by_label("Column spacing s").first)
        times = [[field.evaluate(EDIT, s) for field in fields] for s in bare.SPACINGS[1:]]
    return [median(column) for column in zip(*times[WARM_UP:], strict=True)]


def solver_time(*names):
    times = []
    for spacing in bare.SPACINGS:
        analysis, start = analyse(load().replace({"columns.spacing": spacing})), time.perf_counter()
        for name in names:
            getattr(analysis, name)
        times.append(1000 * (time.perf_counter() - start))
    return median(times)


if __name__ == "__main__":
    page, baseline = repaints()
    quick, circles = solver_time("unit_cell", "platform", "guidelines"), solver_time("stability")
    print(
        f"Edit to repaint: {page:.0f} ms; bare page {baseline:.0f} ms; "
        f"ratio {page / baseline:.2f} (target 1.5)"
    )
    print(f"Unit cell, platform, guidelines: {quick:.1f} ms; {quick / page:.3f} of it (target 0.1)")
    print(f"Slip circles, both stages: {circles:.1f} ms")
