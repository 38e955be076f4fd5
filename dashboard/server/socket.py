"""Panel's websocket, fair to the other visitors and quiet about one's leaving."""

import asyncio
import logging
import re
from typing import Any

from bokeh.server.server import Server
from bokeh.server.tornado import BokehTornado
from panel.io.server import WSHandler
from tornado.websocket import WebSocketClosedError

from engine.common.limits import MESSAGE_ITEMS

__all__ = ["prompt_socket"]

_TEXT = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_TOO_BIG = 1009
"""The closing code of RFC 6455."""


class _PromptSocket(WSHandler):
    def open(self, *arguments: Any, **options: Any) -> Any:
        self.set_nodelay(True)  # TCP would hold a short message back for 40 ms.
        return super().open(*arguments, **options)  # type: ignore[no-untyped-call]

    async def on_message(self, fragment: str | bytes) -> None:
        if _has_too_many_items(fragment):
            self.close(_TOO_BIG, f"A message may hold {MESSAGE_ITEMS} items")
            return
        await super().on_message(fragment)
        await asyncio.sleep(0)  # Tornado would read all that this visitor has queued first.

    async def send_message(self, message: Any) -> None:
        if self.ws_connection is None:
            self.on_close()  # If it closed while it was opening, its session is still held.
        elif not self.ws_connection.is_closing():
            await super().send_message(message)

    def on_close(self) -> None:
        if self.connection:
            # A page that loses its socket loads again, so nobody comes back for the session.
            self.connection.session.request_expiration()
            super().on_close()
            self.connection = None


def _has_too_many_items(fragment: str | bytes) -> bool:
    """Bokeh decodes each item of a message's JSON on the event loop. Text of any length is one."""
    if len(fragment) <= MESSAGE_ITEMS:
        return False
    text = fragment if isinstance(fragment, str) else fragment.decode("latin-1")
    bare, texts = _TEXT.subn("", text, count=MESSAGE_ITEMS)
    return texts + sum(map(bare.count, ",[{")) > MESSAGE_ITEMS


def _is_news(record: logging.LogRecord) -> bool:
    """A write that a closing socket lost is not. Each of its frames would log a traceback."""
    lost = record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError)
    return not lost and "as connection was closed" not in str(record.msg)


def prompt_socket(server: BokehTornado | Server) -> None:
    """Put this socket in front of Panel's. A `Server` gives up its application only privately."""
    for logger in ("asyncio", "bokeh.server.views.ws", "panel.io.document"):
        logging.getLogger(logger).addFilter(_is_news)
    application = server if isinstance(server, BokehTornado) else server._tornado
    path = f"{application.prefix}/ws"
    context = {"application_context": application.applications["/"], "bokeh_websocket_path": path}
    application.add_handlers(".*", [(path, _PromptSocket, context)])
