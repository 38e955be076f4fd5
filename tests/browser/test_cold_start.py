import sys

from playwright.sync_api import expect

from tests.browser.harness import Server, settle

# The kernels are held back until a file appears, which stands for a long compilation.
HELD_BACK = """
import os, sys, time
from dashboard.cli import main
from dashboard.jobs.worker import Worker

def compile_slowly(worker, *_):
    while not (os.path.exists(sys.argv[1]) or worker.closing):
        time.sleep(0.05)

Worker.run = compile_slowly
sys.exit(main(["serve"]))
"""


def test_the_page_works_before_the_kernels_are_ready_and_fills_in_by_itself(visit, tmp_path):
    with Server([sys.executable, "-c", HELD_BACK, tmp_path / "compiled"]) as server:
        page = visit(server.url, wait=False)
        slips, cell = page.locator("#panel-stability"), page.locator("#panel-unit_cell .caption")
        expect(slips).to_contain_text("Preparing")
        before = cell.inner_text()
        page.locator("#key-columns\\.spacing").fill("1.9")
        page.locator("#key-columns\\.spacing").press("Enter")
        expect(cell).not_to_have_text(before, use_inner_text=True)
        expect(page.locator("#verdicts .tile").first).to_contain_text("pending")
        (tmp_path / "compiled").touch()
        settle(page)
        expect(slips).not_to_contain_text("Preparing")
        expect(page.locator("#verdicts")).not_to_contain_text("pending")
        page.close()
    assert "Traceback" not in server.log
