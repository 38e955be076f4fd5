import io

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.harness import settle

PROXY = {"status": 504, "body": "<html><h1>Gateway Time-out</h1>"}


def test_the_dialog_gives_a_short_report_under_the_job_just_typed(visit):
    page = visit("?example=zhao")
    page.get_by_role("button", name="Report…").click()
    dialog = page.get_by_role("dialog", name="Report")
    dialog.get_by_label("Short").check()
    dialog.get_by_label("Add an appendix").check()
    dialog.get_by_label("Revision").fill("B")
    dialog.get_by_label("Author").fill("A. Designer")
    with page.expect_download(timeout=120_000) as saved:
        dialog.get_by_role("button", name="Download PDF").click()
    cover = PdfReader(io.BytesIO(saved.value.path().read_bytes())).pages[0].extract_text()
    assert "A. Designer" in cover and "short form" in cover and "Unit cell" in cover
    assert saved.value.suggested_filename.endswith("-rev-B.pdf")
    expect(dialog).to_be_hidden()
    expect(page.locator("#notice")).to_be_hidden()


def test_a_proxy_s_own_page_is_never_shown_and_one_failure_is_ridden_out(visit):
    page = visit()
    # Stands in for the proxy without the console error that a real 504 would log.
    page.evaluate(
        """({status, body}) => {
            const usual = window.fetch;
            window.failures = 1;
            window.fetch = async (url, options) =>
                url.startsWith("download/") && window.failures-- > 0
                ? new Response(body, {status}) : usual(url, options);
        }""",
        PROXY,
    )
    with page.expect_download():
        page.get_by_role("button", name="Save").click()
    page.evaluate("window.failures = 9")
    page.get_by_role("button", name="Report…").click()
    page.get_by_role("button", name="Download PDF").click()
    expect(page.locator("#notice")).to_contain_text("The server did not answer (error 504)")
    expect(page.locator("#notice")).not_to_contain_text("Gateway")
    settle(page)
