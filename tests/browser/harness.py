"""A real server and a real Chromium on loopback, for the browser tests and the benchmarks."""

import os
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from engine.design.link import decode_link
from tests.__main__ import installed_chromium

expect.set_options(timeout=30_000)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def fetch(url, **options):
    """A request that no proxy setting can divert from loopback."""
    return urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, **options)


class Server:
    """`springline serve`, or another command that listens on `$PORT`."""

    def __init__(self, command=None, port=None, health="health", cwd=None, **environment):
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}/"
        self._log = tempfile.TemporaryFile("a+")  # noqa: SIM115
        self.process = subprocess.Popen(
            command or [sys.executable, "-m", "dashboard.cli", "serve"],
            env={**os.environ, "PORT": str(self.port), **environment},
            stdout=self._log,
            stderr=subprocess.STDOUT,
            cwd=cwd,
        )
        deadline = time.monotonic() + 240
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                fetch(self.url + health, timeout=5).close()
                return
            except OSError:
                time.sleep(0.1)
        self.stop()
        raise RuntimeError(f"The server did not start:\n{self.log}")

    @property
    def log(self):
        self._log.seek(0)
        return self._log.read()

    def stop(self):
        self.process.terminate()
        try:
            return self.process.wait(20)
        except subprocess.TimeoutExpired:
            self.process.kill()
            raise

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


def launch(playwright, *switches):
    """A Chromium that can reach loopback and nothing else."""
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]
    shut_in = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    return playwright.chromium.launch(
        executable_path=installed_chromium(), args=[*quiet, *shut_in, *switches]
    )


def settle(page):
    """Wait until the page shows the results of everything that was asked of it."""
    at_rest = "document.getElementById('results')?.ariaBusy === 'false'"
    page.wait_for_function(at_rest, polling=15, timeout=60_000)


def by_id(page, name):
    """The browser answers an XPath itself, where Playwright would walk every shadow root."""
    return page.locator(f'//*[@id="{name}"]')


def design_in(page):
    """The design in the address bar."""
    return decode_link(parse_qs(urlsplit(page.url).query)["d"][0])


def numbers(page):
    """The words and numbers of the five panels."""
    return page.locator("#view-overview article").evaluate_all(
        """panels => panels.map(panel => [...panel.querySelectorAll(".tags, .legend, p")]
            .map(part => part.textContent).join(" "))"""
    )


def open_tab(page, title):
    """Open a place, or a tab by way of its place."""
    title = {"Slip circles": "Stability", "Settlement": "Column and settlement"}.get(title, title)
    tab = page.locator(f'//*[@role="tab"][.="{title}"]')
    if not tab.is_visible():
        by_id(page, f"tab-{tab.evaluate('e => e.parentElement.dataset.place')}").click()
    tab.click()
    settle(page)


def enter(page, key, value):
    """Set an input by its dotted key as a user does, opening its group if need be."""
    within = '//*[@id="top" or @id="inputs"]'
    field = page.locator(f'{within}//*[@data-key="{key}"][not(@type="range")]').last
    field.evaluate("e => { while (e = e.parentElement?.closest('details')) e.open = true }")
    if field.evaluate("e => e.tagName") == "SELECT":
        field.select_option(value)
    elif isinstance(value, bool):
        field.set_checked(value)
    else:
        field.fill(str(value))
        field.press("Enter")
    settle(page)


def plot(page, title):
    """A plot's axis ranges, and the data of each kind of mark in it."""
    return page.wait_for_function(
        """title => {
            const plot = [...Bokeh.documents[0].all_models].find(m => m.name === title);
            if (!plot || !Number.isFinite(plot.x_range.start)) return false;
            const plain = v => typeof v === "object" ? Array.from(v, plain) : v;
            const marks = plot.renderers.map(r => [r.name, Object.fromEntries(
                ["x", "y", "tip"].map(c => [c, plain(r.data_source.get_column(c) ?? [])]))]);
            return {x: [plot.x_range.start, plot.x_range.end],
                    y: [plot.y_range.start, plot.y_range.end], ...Object.fromEntries(marks)};
        }""",
        arg=title,
    ).json_value()
