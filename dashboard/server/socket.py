"""A websocket that sends a whole message at once, and takes a visitor's leaving quietly."""

import asyncio
import struct
from contextlib import suppress
from typing import Any

from bokeh.server.server import Server
from panel.io.server import WSHandler
from tornado.iostream import StreamClosedError
from tornado.websocket import WebSocketProtocol, WebSocketProtocol13

__all__ = ["prompt_socket"]


class _Gathering(WebSocketProtocol13):
    """Bokeh writes a message as dozens of small frames, which go out here in one write.

    Tornado would make a task for each, and log a traceback for each that a closing socket lost.
    """

    _frames: list[bytes]

    def write_message(self, message: Any, binary: bool = False) -> asyncio.Future[None]:
        loop = asyncio.get_running_loop()
        if not self._frames:
            loop.call_soon(self._flush)
        data = message.encode() if isinstance(message, str) else message
        self._frames += (_frame_header(len(data), binary), data)
        taken = loop.create_future()
        taken.set_result(None)
        return taken

    def _flush(self) -> None:
        frames, self._frames = self._frames, []
        if self.stream and not self.is_closing():
            with suppress(StreamClosedError):
                self.stream.write(b"".join(frames))


def _frame_header(length: int, binary: bool) -> bytes:
    """Of a final, unmasked frame (RFC 6455, section 5.2)."""
    kind = 0x82 if binary else 0x81
    if length < 126:
        return struct.pack("BB", kind, length)
    if length < 2**16:
        return struct.pack("!BBH", kind, 126, length)
    return struct.pack("!BBQ", kind, 127, length)


class _PromptSocket(WSHandler):
    def get_websocket_protocol(self) -> WebSocketProtocol | None:
        usual = super().get_websocket_protocol()
        if not isinstance(usual, WebSocketProtocol13):
            return usual
        protocol = _Gathering(self, False, usual.params)
        protocol._frames = []
        return protocol

    def open(self, *arguments: Any, **options: Any) -> Any:
        self.set_nodelay(True)  # TCP would hold a short message back for 40 ms.
        return super().open(*arguments, **options)  # type: ignore[no-untyped-call]

    async def _async_open(self, token: str) -> None:
        await super()._async_open(token)
        if self.ws_connection is None:  # It closed meanwhile, which would leave its session held.
            self.on_close()

    async def send_message(self, message: Any) -> None:
        if self.ws_connection and not self.ws_connection.is_closing():
            await super().send_message(message)

    def on_close(self) -> None:
        if self.connection:
            # A page that loses its socket loads again, so nobody comes back for the session.
            self.connection.session.request_expiration()
            super().on_close()
            self.connection = None


def prompt_socket(server: Server) -> None:
    """Put this socket in front of Panel's."""
    path, application = f"{server.prefix}/ws", server._tornado
    context = {"application_context": application.applications["/"], "bokeh_websocket_path": path}
    application.add_handlers(".*", [(path, _PromptSocket, context)])
