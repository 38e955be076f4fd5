"""Edit to repaint against a bare page: `python -m tests.benchmarks.repaint`."""

import time
from statistics import median

from playwright.sync_api import sync_playwright

from engine import analyse, load
from engine.common.cache import clear_caches
from tests.benchmarks import bare
from tests.browser.harness import Server, launch

WARM_UP = 5

# From the change event until every plot is repainted and our text is in. The slower mechanisms'
# verdicts follow once the visitor pauses, and are waited for but not timed.
EDIT = """async (field, value) => {
    const plots = [...Bokeh.index.all_views()].filter(view => view.frame && view.repainted);
    const changed = new Set();
    let last = 0;
    const slots = plots.map(view => () => { last = performance.now(); changed.add(view) });
    plots.forEach((view, i) => view.repainted.connect(slots[i]));
    const text = new MutationObserver(() => { last = performance.now() });
    const changes = {subtree: true, childList: true, characterData: true};
    document.querySelectorAll("[data-slot]").forEach(e => text.observe(e, changes));
    field.value = value;
    const start = performance.now();
    field.dispatchEvent(new Event("change", {bubbles: true}));
    while (changed.size < plots.length || performance.now() - last < 150) {
        if (performance.now() - start > 20000) throw new Error("no repaint");
        await new Promise(done => setTimeout(done, 25));
    }
    plots.forEach((view, i) => view.repainted.disconnect(slots[i]));
    text.disconnect();
    do await new Promise(done => setTimeout(done, 200));
    while (document.querySelector("#results[aria-busy=true]"));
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
    clear_caches()
    times = []
    for spacing in bare.SPACINGS:
        analysis, start = (
            analyse(load().replace({"columns.spacing": spacing}), quick=True),
            time.perf_counter(),
        )
        for name in names:
            getattr(analysis, name)
        times.append(1000 * (time.perf_counter() - start))
    return median(times)


if __name__ == "__main__":
    page, baseline = repaints()
    quick, checks = solver_time("unit_cell", "platform", "guidelines"), solver_time("checks")
    print(
        f"Edit to repaint: {page:.0f} ms; bare page {baseline:.0f} ms; "
        f"ratio {page / baseline:.2f} (target 1.25)"
    )
    print(f"Unit cell, platform, guidelines: {quick:.1f} ms; {quick / page:.3f} of it (target 0.1)")
    print(f"Quick checks, with the solvers that they need: {checks:.1f} ms")
