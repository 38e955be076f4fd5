"""One running instance: Panel's server on sockets that are open already, until it is stopped."""

import asyncio
import gc
import mimetypes
import signal
import socket
import sys
import warnings
from collections.abc import Callable, Sequence
from typing import Any

from bokeh.server.server import BaseServer
from bokeh.server.tornado import BokehTornado
from bokeh.server.util import create_hosts_allowlist
from panel.io.application import build_applications
from panel.io.server import get_static_routes
from tornado.httpserver import HTTPServer
from tornado.ioloop import IOLoop

from dashboard.jobs import close_pools
from dashboard.page.app import build_page
from dashboard.server.auth import SharedPassword
from dashboard.server.hosting import Hosting
from dashboard.server.routes import ROUTES
from dashboard.server.shortcuts import take_shortcuts
from dashboard.server.socket import prompt_socket
from engine.design import Design

__all__ = ["run_instance"]

_MESSAGE_BYTES = 8 * 2**20
"""The page sends a file in pieces of a megabyte, so this need not follow the upload limit."""
_STOPPING = ("SIGINT", "SIGTERM", "SIGBREAK")
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
"""Windows' registry often has these wrong, and a browser refuses a module of another type."""


async def run_instance(
    hosting: Hosting, default: Design, sockets: Sequence[socket.socket], begin: Callable[[], None]
) -> None:
    """`begin` is called just before the first request is read."""
    port = sockets[0].getsockname()[1]
    _tune()
    application = _application(hosting, default, port)
    http = HTTPServer(application, xheaders=True, max_body_size=2**16)
    server = BaseServer(IOLoop.current(), application, http)
    stop = _stop_event()
    begin()
    http.add_sockets(sockets)
    server.start()
    shown = {"0.0.0.0": "127.0.0.1", "::": "127.0.0.1"}.get(hosting.address, hosting.address)
    shown = f"[{shown}]" if ":" in shown else shown
    print(f"Springline is at http://{shown}:{port}{server.prefix}/", flush=True)
    try:
        await stop.wait()
    finally:
        http.stop()
        close_pools()


def _application(hosting: Hosting, default: Design, port: int) -> BokehTornado:
    """Put together here, since Panel's `get_server` cannot be given sockets."""
    options: dict[str, Any] = {"extra_patterns": [*ROUTES, *get_static_routes({})]}
    if hosting.password:
        gate = SharedPassword(hosting.password)
        options |= {"auth_provider": gate, "cookie_secret": gate.secret}
        options["extra_patterns"] += gate.routes
    application = BokehTornado(
        build_applications({"/": lambda: build_page(default)}, title="Springline", location=False),
        extra_websocket_origins=create_hosts_allowlist(
            [*hosting.hosts, f"localhost:{port}", f"127.0.0.1:{port}"], port
        ),
        prefix=hosting.prefix,
        include_headers=[],
        include_cookies=[],
        websocket_max_message_size_bytes=_MESSAGE_BYTES,
        unused_session_lifetime_milliseconds=30_000,
        check_unused_sessions_milliseconds=2_000,
        **options,
    )
    prompt_socket(application)
    return application


def _stop_event() -> asyncio.Event:
    """Set by Ctrl+C and its kin."""
    stop, loop = asyncio.Event(), asyncio.get_running_loop()
    for number in (getattr(signal, name) for name in _STOPPING if hasattr(signal, name)):
        try:
            loop.add_signal_handler(number, stop.set)
        except NotImplementedError:  # Windows
            signal.signal(
                number, lambda *_: loop.is_closed() or loop.call_soon_threadsafe(stop.set)
            )
    return stop


def _tune() -> None:
    for suffix, kind in _TYPES.items():
        mimetypes.add_type(kind, suffix)
    # A browser sends a model whole when it could have named it. Bokeh recovers, and warns.
    warnings.filterwarnings("ignore", "reference already known")
    take_shortcuts()
    # A full collection walks every session. Spare it the libraries, and let it come about once in
    # a hundred visits: ended sessions are freed by nothing else while visitors keep leaving.
    gc.freeze()
    gc.set_threshold(50_000, 2, 2)
    # Each compiled kernel releases the GIL, and by default would wait 5 ms to have it back.
    sys.setswitchinterval(0.0005)
