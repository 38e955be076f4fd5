"""Starting and stopping one instance."""

import asyncio
import gc
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from bokeh.settings import settings
from panel.io.server import get_server
from tornado.ioloop import IOLoop

from dashboard.jobs import ANALYSES, REPORTS
from dashboard.overview.view import Overview
from dashboard.page.app import build_page
from dashboard.server.auth import SharedPassword
from dashboard.server.routes import ROUTES
from dashboard.server.socket import prompt_socket
from engine.design import Design
from engine.errors import InputError
from engine.limits import UPLOAD_BYTES
from engine.stability import warm_up

__all__ = ["Hosting", "serve"]


@dataclass(frozen=True)
class Hosting:
    """Where an instance listens, the public hosts and path that lead to it, and its password."""

    address: str
    port: int
    hosts: Sequence[str] = ()
    prefix: str = ""
    password: str = ""


def serve(hosting: Hosting, default: Design) -> None:
    """Serve until interrupted. The port opens only when no visitor would wait for a compiler."""
    print("Preparing the solvers; the first start compiles them.", flush=True)
    settings.perform_document_validation.set_value(False)  # A tenth of a new visitor's cost.
    warm_up()
    Overview.compose(default, ())
    asyncio.run(_run(hosting, default))


async def _run(hosting: Hosting, default: Design) -> None:
    address, port = hosting.address, hosting.port
    options: dict[str, Any] = {"extra_patterns": list(ROUTES)}
    if hosting.password:
        gate = SharedPassword(hosting.password)
        options |= {"auth_provider": gate, "cookie_secret": gate.secret}
        options["extra_patterns"] += gate.routes
    try:
        server = get_server(
            {"/": lambda: build_page(default)},
            port=port,
            address=address,
            websocket_origin=[*hosting.hosts, f"localhost:{port}", f"127.0.0.1:{port}"],
            loop=IOLoop.current(),
            title="Springline",
            location=False,
            prefix=hosting.prefix,
            use_xheaders=True,
            include_headers=[],
            include_cookies=[],
            websocket_max_message_size=2 * UPLOAD_BYTES,
            http_server_kwargs={"max_body_size": 2**16},
            unused_session_lifetime_milliseconds=30_000,
            check_unused_sessions_milliseconds=5_000,
            **options,
        )
    except OSError as error:
        raise InputError.at(
            "--port", f"cannot listen on {address}:{port} ({error.strerror})"
        ) from None
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        with suppress(NotImplementedError):
            asyncio.get_running_loop().add_signal_handler(number, stop.set)
    prompt_socket(server)
    server.start()
    _tune_interpreter()
    shown = "127.0.0.1" if address in ("0.0.0.0", "::") else address
    print(f"Springline is at http://{shown}:{server.port}{server.prefix}/", flush=True)
    try:
        await stop.wait()
    finally:
        ANALYSES.close()
        REPORTS.close()
        server.unlisten()


def _tune_interpreter() -> None:
    """Shorten the pauses that every visitor shares."""
    # A full collection walks every session. Spare it the libraries, and let it come about once in
    # a hundred visits: ended sessions are freed by nothing else while visitors keep leaving.
    gc.freeze()
    gc.set_threshold(50_000, 2, 2)
    # Each compiled kernel releases the GIL, and by default would wait 5 ms to have it back.
    sys.setswitchinterval(0.0005)
