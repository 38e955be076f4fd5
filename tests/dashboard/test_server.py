"""The server's own parts: passwords, queued reports, and shared work."""

import asyncio
import os
import threading
import time

import pytest
from tornado.httpclient import AsyncHTTPClient
from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from tornado.web import Application

from dashboard.jobs import Pool, sharing
from dashboard.overview import remote
from dashboard.overview.content import compose
from dashboard.page.actions import act
from dashboard.page.state import State
from dashboard.server import auth, downloads, orders
from dashboard.server.routes import ROUTES
from engine import load
from engine.common.compiling import compiled, preparation, preparing
from engine.design.link import encode_link
from tests.slow_work import pid_after


def served(routes, visit):
    """Run `visit(fetch)` against those routes on loopback."""

    async def run():
        application = Application(routes, cookie_secret="secret")
        application.auth_provider = type("Open", (), {"get_user": None})
        server, [socket] = HTTPServer(application), bind_sockets(0, "127.0.0.1")
        server.add_socket(socket)
        base, client = f"http://127.0.0.1:{socket.getsockname()[1]}", AsyncHTTPClient()
        try:
            return await visit(lambda path, **k: client.fetch(base + path, raise_error=False, **k))
        finally:
            server.stop()

    result = []  # Playwright may hold this thread's event loop.
    thread = threading.Thread(target=lambda: result.append(asyncio.run(run())))
    thread.start()
    thread.join()
    return result[0]


def test_wrong_passwords_are_heard_ever_more_slowly_and_then_forgotten():
    attempts, now, waits = auth.Attempts(), 0.0, []
    for _ in range(8):
        waits.append(attempts.wait("a", now))
        attempts.add_wrong("a", now := now + waits[-1])
    assert waits == [0, 0, 0, 1, 2, 4, 8, 8] and attempts.wait("b", now) == 0
    attempts.add_wrong("a", now + 601)
    assert attempts.wait("a", now + 601) == 0


def test_a_new_address_for_every_try_does_not_escape_the_limit():
    attempts = auth.Attempts()
    for address in range(30):
        attempts.add_wrong(str(address), 0)
    assert attempts.wait("new", 0) == 1


def test_while_an_address_must_wait_even_the_right_password_tells_nothing(monkeypatch):
    monkeypatch.setattr(auth, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(auth, "time", type("Stopped", (), {"monotonic": lambda: 1000.0}))

    async def visit(fetch):
        post = {"method": "POST", "follow_redirects": False}
        words = ("right", "a", "b", "c", "d", "right")
        return [(await fetch("/login", body=f"password={word}", **post)).code for word in words]

    assert served(auth.SharedPassword("right").routes, visit) == [303, 401, 401, 401, 429, 429]


@pytest.fixture
def slow_reports(monkeypatch):
    """Reports that are ready when the test says so; `made` has the request of each."""
    state = type("State", (), {"made": [], "ready": False})

    async def make(order):
        state.made.append(order._request)
        while not state.ready:
            await asyncio.sleep(0.01)
        return b"%PDF"

    monkeypatch.setattr(orders.Order, "_make", make)
    monkeypatch.setattr(orders, "_ORDERS", {})
    monkeypatch.setattr(downloads, "_HOLD_SECONDS", 0.05)
    monkeypatch.setattr(downloads, "_POLL_SECONDS", 0.05)
    return state


def report_path(name="Road", options=""):
    return f"/download/report.pdf?d={encode_link(load().replace({'name': name}))}{options}"


def test_a_slow_report_is_answered_in_time_and_made_once(slow_reports):
    path = report_path(options="&short=1")

    async def visit(fetch):
        held = await fetch(path, follow_redirects=False)
        polled = await fetch(path, headers={"Prefer": "respond-async"})
        slow_reports.ready = True
        return held, polled, await fetch(f"/download/{held.headers['Location']}")

    held, polled, done = served(ROUTES, visit)
    assert (held.code, polled.code, done.body) == (307, 202, b"%PDF")
    assert [request.short for request in slow_reports.made] == [True]


def test_a_full_queue_says_so_and_reports_that_nobody_awaits_are_dropped(slow_reports, monkeypatch):
    monkeypatch.setattr(orders, "QUEUED_JOBS", 1)
    monkeypatch.setattr(orders, "_KEPT_SECONDS", 1)

    async def visit(fetch):
        await fetch(report_path("first"), follow_redirects=False)
        refused = await fetch(report_path("second"))
        while orders._ORDERS:
            await asyncio.sleep(0.05)
        slow_reports.ready = True
        return (
            refused,
            await fetch(report_path("second")),
            await fetch(report_path("a", "&short=x")),
        )

    refused, done, bad = served(ROUTES, visit)
    assert (refused.code, done.code, bad.code) == (503, 200, 400) and b"short" in bad.body
    assert "Retry-After" in refused.headers


def test_quick_work_spreads_to_a_worker_and_survives_its_death():
    pool = Pool(1, polite=False)
    queue, pids, deadline = sharing.Sharing(pool), set(), time.monotonic() + 60
    try:
        while len(pids) < 2 and time.monotonic() < deadline:
            pids |= {
                call.result(60) for call in [queue.submit(pid_after, (0.01,)) for _ in range(8)]
            }
        assert pids == {os.getpid(), pool.workers[0].pid}
        calls = [queue.submit(pid_after, (0.05,)) for _ in range(4)]
        pool.close()
        assert all(call.result(60) in pids for call in calls)
    finally:
        pool.close()


def test_later_work_gives_way_and_cancelled_work_is_not_done(monkeypatch):
    monkeypatch.setattr(sharing.Sharing, "SLOW_SECONDS", 60)
    queue, gate, done = sharing.Sharing(Pool(1), helped=False), threading.Event(), []
    queue.submit(gate.wait, ())
    last = queue.submit(done.append, ("later",), later=True)
    queue.submit(done.append, ("cancelled",)).cancel()
    queue.submit(done.append, ("quick",))
    gate.set()
    last.result(60)
    assert done == ["quick", "later"]


def test_a_kernel_that_is_called_during_the_preparation_waits_for_it():
    def double(x):
        return 2 * x

    kernel, results = compiled(double), []
    caller = threading.Thread(target=lambda: results.append(kernel(2)))
    with preparation():
        caller.start()
        caller.join(0.2)
        assert preparing() and not results
    caller.join()
    assert results == [4] and not preparing()


def test_one_slow_design_does_not_hold_up_the_class():
    queue, gate = sharing.Sharing(Pool(1), helped=False), threading.Event()
    slow = queue.submit(gate.wait, (60,))
    assert queue.submit(abs, (-1,)).result(30) == 1 and not slow.done()
    gate.set()


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("/download/case.toml?d=%ff", b"link: is damaged"),
        ("/download/report.xlsx?d=%00%c3", b"link: is damaged"),
        (report_path(options="&short=%ff"), b"short: is damaged"),
        (report_path(options="&page=%ff"), b"page: is damaged"),
    ],
    ids=range(4),
)
def test_an_address_that_is_not_text_is_refused_in_words(path, words):
    answer = served(ROUTES, lambda fetch: fetch(path))
    assert answer.code == 400 and words in answer.body


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (dict.fromkeys(map(str, range(1000)), "1"), "1000 were changed at once"),
        ({"columns.spacing": "2" + " " * 10**6}, "longer than the limit"),
    ],
)
def test_an_oversized_edit_changes_nothing_and_is_not_kept(changes, words):
    state = State()
    act(state, {"action": "edit", "changes": changes})
    assert words in state.notice and (state.design, state.rejected) == (load(), {})


def test_only_the_latest_twenty_rejected_values_are_tried_again():
    state = State()
    keys = [key for key, value in load().values().items() if isinstance(value, float)][:30]
    for key in keys:
        act(state, {"action": "edit", "changes": {key: "x"}})
    assert len(state.rejected) == 20 and keys[-1] in state.rejected


def test_a_shared_plot_holds_nothing_of_the_design_that_it_was_made_for(monkeypatch):
    monkeypatch.setattr(remote, "_FRAMES", {})
    sent = [
        remote.RemoteOverview(compose(design, quick=True)).panes["platform_plot"].tags[0]
        for design in (load(), load().replace({"columns.spacing": 2.3}))
    ]
    assert sent[0].frame is sent[1].frame and sent[0].marks != sent[1].marks
    assert "Pasternak" in sent[0].marks["lines"] and "Pasternak" not in sent[0].frame


def test_the_compiler_stops_after_a_long_part_and_goes_on_from_there(monkeypatch):
    from dashboard.server import kernels

    ran = []
    monkeypatch.setattr(kernels, "_parts", lambda: [lambda n=n: ran.append(n) for n in range(3)])
    assert kernels._compile(3) == 0 and ran == [0, 1, 2]
    monkeypatch.setattr(kernels, "_COMPILED_SECONDS", -1)
    assert kernels._compile(2) == 1 and ran[3:] == [1]
