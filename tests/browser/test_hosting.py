import asyncio
import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.error import HTTPError

import psutil
import pytest
from bokeh.util.token import generate_jwt_token
from playwright.sync_api import expect
from tornado.httpclient import HTTPClientError
from tornado.websocket import WebSocketClosedError, websocket_connect

from engine import load
from engine.common.limits import MESSAGE_ITEMS
from engine.design.link import encode_link
from tests.benchmarks.visitor import Visitor
from tests.browser.harness import Server, enter, fetch, free_port, settle

CHECKOUT = Path(__file__).parents[2]
LINK = f"?d={encode_link(load('wu'))}"
PASSWORD = "pässword 1"

NGINX = """
daemon off; master_process off; pid {folder}/nginx.pid; error_log {folder}/error.log;
events {{}}
http {{
    log_format instances '$upstream_addr $uri';
    access_log {folder}/access.log instances;
    {temporary}
    upstream springline {{
        hash seat$cookie_seat;
        server 127.0.0.1:{first};
        server 127.0.0.1:{second};
    }}
    server {{
        listen 127.0.0.1:{port};
        proxy_http_version 1.1;
        proxy_set_header Upgrade $http_upgrade;
        proxy_set_header Connection upgrade;
        location /tools/springline/ {{ proxy_pass http://springline; }}
        location /stripped/ {{ proxy_pass http://127.0.0.1:{bare}/; }}
    }}
}}
"""


def outcome(coroutine):
    with ThreadPoolExecutor(1) as thread:  # Playwright may hold this thread's event loop.
        return thread.submit(asyncio.run, asyncio.wait_for(coroutine, 60)).result()


def as_a_platform_runs_it(**environment):
    command = (CHECKOUT / "Procfile").read_text().removeprefix("web:").strip()
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    health = f"{environment.get('SPRINGLINE_PREFIX', '').strip('/')}/health".lstrip("/")
    return Server(["sh", "-c", f"exec {command}"], health=health, PATH=path, **environment)


@pytest.fixture(scope="module")
def proxy(tmp_path_factory):
    """Two instances under a prefix with a password, and one behind a proxy that strips its prefix.

    nginx rewrites Host here, so the socket is allowed only by the public host name.
    """
    if not shutil.which("nginx") and not os.environ.get("CI"):
        pytest.skip("nginx is not installed")
    folder, port = tmp_path_factory.mktemp("nginx"), free_port()
    public = {"SPRINGLINE_HOST": f"127.0.0.1:{port}"}
    guarded = {**public, "SPRINGLINE_PREFIX": "/tools/springline", "SPRINGLINE_PASSWORD": PASSWORD}
    with (
        as_a_platform_runs_it(**guarded) as first,
        as_a_platform_runs_it(**guarded) as second,
        as_a_platform_runs_it(**public) as bare,
    ):
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        temporary = " ".join(f"{kind}_temp_path {folder};" for kind in kinds)
        ports = {"port": port, "first": first.port, "second": second.port, "bare": bare.port}
        (folder / "nginx.conf").write_text(
            NGINX.format(folder=folder, temporary=temporary, **ports)
        )
        with Server(["nginx", "-c", folder / "nginx.conf"], port, "stripped/health") as nginx:
            nginx.access_log, nginx.instances = folder / "access.log", (first, second)
            yield nginx
    assert not [server.log for server in (first, second, bare) if "Traceback" in server.log]


def test_a_proxy_may_strip_the_prefix(proxy, visit):
    page = visit(f"{proxy.url}stripped/{LINK}&view=platform")
    enter(page, "columns.spacing", 0.35)
    expect(page.locator("#detail .card").first).to_have_css(
        "background-color", "rgb(255, 255, 255)"
    )
    assert page.url.startswith(f"{proxy.url}stripped/?d=")


def test_one_password_opens_both_instances_and_keeps_the_link(proxy, visit):
    page = visit(f"{proxy.url}tools/springline/{LINK}", wait=False)
    for password in ("wrong", PASSWORD):
        page.get_by_label("Password").fill(password)
        page.get_by_label("Password").press("Enter")
    for seat in range(12):
        settle(page)
        expect(page.get_by_label("Design name")).to_have_value(load("wu").name)
        enter(page, "embankment.surcharge", seat)
        with page.expect_download() as saved:
            page.get_by_role("button", name="Save").click()
        assert load(saved.value.path()).embankment.surcharge == seat
        lines = proxy.access_log.read_text().splitlines()
        if len(served := {line.split()[0] for line in lines if "download" in line}) == 2:
            break
        page.context.add_cookies([{"name": "seat", "value": str(seat), "url": proxy.url}])
        page.reload()
    assert len(served) == 2


def test_without_the_password_only_the_health_route_answers(proxy):
    base = f"{proxy.url}tools/springline/"
    assert fetch(f"{base}health").read() == b'{"status": "ok"}'
    assert fetch(base + LINK).url == f"{base}login{LINK}"
    for name in ("case.toml", "report.pdf", "readings-template.csv"):
        with pytest.raises(HTTPError, match="403"):
            fetch(f"{base}download/{name}{LINK}")

    async def first_message():
        address = f"{proxy.instances[0].url.replace('http', 'ws')}tools/springline/ws"
        try:
            socket = await websocket_connect(
                address, subprotocols=["bokeh", generate_jwt_token("a")]
            )
        except HTTPClientError:
            return None
        return await socket.read_message()

    assert outcome(first_message()) is None


def test_a_server_killed_in_the_middle_of_an_edit_loses_nothing_and_stops_cleanly(visit):
    with Server() as first:
        page = visit(first.url + "?view=design")
        enter(page, "embankment.height", 5)
        psutil.Process(first.process.pid).suspend()
        page.locator("#key-columns\\.spacing").fill("2,3")
        page.locator("#key-columns\\.spacing").press("Enter")
        first.process.kill()
    expect(page.locator("#offline")).to_be_visible()
    expect(page.locator("#verdicts")).to_have_css("opacity", "0.45")
    page.locator("#key-columns\\.length").fill("9")
    second = Server(port=first.port)
    try:
        expect(page.locator("#offline")).to_be_hidden(timeout=60_000)
        settle(page)
        edited = load().replace(
            {"embankment.height": 5, "columns.spacing": 2.3, "columns.length": 9}
        )
        assert page.url == f"{first.url}?d={encode_link(edited)}&view=design"
        page.get_by_role("tab", name="Learn").click()
        page.get_by_role("tab", name="Validation").click()
        expect(page.get_by_role("button", name="Cancel")).to_be_visible()
        page.wait_for_timeout(1000)
        workers = psutil.Process(second.process.pid).children()
    finally:
        status = second.stop()
    assert status == 0 and "Traceback" not in second.log
    alive = psutil.wait_procs(workers, 10)[1]
    assert workers and all(worker.status() == psutil.STATUS_ZOMBIE for worker in alive)


def test_a_socket_that_reaches_another_instance_still_asks_nothing_of_other_hosts(server):
    async def document():
        protocols = ["bokeh", generate_jwt_token("unknown-here")]
        socket = await websocket_connect(
            f"{server.url.replace('http', 'ws')}ws", subprotocols=protocols
        )
        for _ in range(3):
            await socket.read_message()
        for part in ('{"msgid": "1", "msgtype": "PULL-DOC-REQ"}', "{}", "{}"):
            await socket.write_message(part)
        return [await socket.read_message() for _ in range(3)][-1]

    pulled = outcome(document())
    assert "loading.css" in pulled and "https://" not in pulled


def test_visitors_who_vanish_at_any_moment_leave_nothing_in_the_log(server):
    async def vanish(number):
        visitor = await Visitor(server.url).arrive()
        asked = visitor.open("platform") if number % 2 else visitor.edit({"name": f"Gone {number}"})
        task = asyncio.create_task(asked)
        await asyncio.sleep(0.01 * number**2)
        task.cancel()
        visitor.vanish()

    async def all_of_them():
        await asyncio.gather(*map(vanish, range(6)))
        await asyncio.sleep(2.5)  # Their sessions are ended.
        (await Visitor(server.url).arrive()).leave()

    before = server.log
    outcome(all_of_them())
    assert server.log == before


def test_a_message_of_too_many_items_closes_its_own_socket_alone(server):
    async def visit():
        flooding, other = [await Visitor(server.url).arrive() for _ in range(2)]
        long_text, _ = await flooding.edit({"name": "a,[{" * MESSAGE_ITEMS})
        with pytest.raises((TypeError, WebSocketClosedError)):  # It reads None, or cannot write.
            await flooding.edit({"name": [0] * MESSAGE_ITEMS})
        form, _ = await other.edit({"name": "Still here"})
        other.leave()
        return long_text["notice"], form["values"]["name"], flooding._socket.close_code

    notice, name, code = outcome(visit())
    assert "longer than the limit" in notice and (name, code) == ("Still here", 1009)
