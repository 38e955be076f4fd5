"""Starting one instance: the port first, then the page, with the kernels behind it."""

import asyncio

from tornado.netutil import bind_sockets

from dashboard.server.hosting import Hosting
from dashboard.server.kernels import Kernels
from engine.common.errors import InputError
from engine.design import Design

__all__ = ["Hosting", "serve"]


def serve(hosting: Hosting, default: Design) -> None:
    """Serve until interrupted. Whoever connects while the libraries load is answered after."""
    try:
        sockets = bind_sockets(hosting.port, hosting.address, backlog=512)
    except OSError as error:
        reason = f"cannot listen on {hosting.address}:{hosting.port} ({error.strerror})"
        raise InputError.at("--port", reason) from None
    with Kernels() as kernels:
        from dashboard.server.instance import run_instance

        asyncio.run(run_instance(hosting, default, sockets, kernels.start))
