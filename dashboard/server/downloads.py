"""The download routes. A file is made from the link that is given, so they need no session."""

import asyncio
import logging
import re
from urllib.parse import urlencode

from tornado.web import RequestHandler

from dashboard.content.words import labelled
from dashboard.jobs import JobError
from dashboard.report import file_stem
from dashboard.server.orders import QueueFull, Request, order_for
from engine.common.errors import AnalysisError, InputError, shown
from engine.design import Design, dump_case
from engine.design.link import decode_link
from engine.notation.customary import system_named

__all__ = ["Download"]

_LOG = logging.getLogger(__name__)
_TYPES = {
    "toml": "application/toml; charset=utf-8",
    "csv": "text/csv; charset=utf-8",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_POLL_SECONDS = 1.0
_HOLD_SECONDS = 20.0
"""The longest that a request is kept waiting. Proxies commonly give up at 30 s."""


class Download(RequestHandler):
    """A report that is not ready in time is answered by a redirection to itself.

    With `Prefer: respond-async` the answer comes sooner, as 202 with its progress in words.
    """

    _waiting: asyncio.Task[None] | None = None

    async def get(self, name: str) -> None:
        self.set_header("Cache-Control", "no-store")
        gate = self.application.auth_provider.get_user  # type: ignore[attr-defined]
        if gate and not gate(self):
            return self._say(403, "Enter the password on the dashboard's page first.")
        try:
            await self._answer(*name.split("."))
        except (AnalysisError, InputError) as error:
            self._say(400, labelled(str(error)))
        except QueueFull as error:
            self._say(202 if self._polled else 503, str(error), retry=3)
        except JobError as error:
            self._say(503, str(error))
        except asyncio.CancelledError:
            pass
        except Exception:
            _LOG.exception("A download failed")
            self._say(500, "The file could not be made. Your inputs were kept.")
        return None

    def decode_argument(self, value: bytes, name: str | None = None) -> str:
        try:
            return value.decode()
        except UnicodeDecodeError:
            cause = "is damaged in the address: it is not text. Ask for the whole link again"
            raise InputError.at("link" if name == "d" else name or "address", cause) from None

    def on_connection_close(self) -> None:
        if self._waiting:
            self._waiting.cancel()

    @property
    def _polled(self) -> bool:
        return "respond-async" in self.request.headers.get("Prefer", "")

    async def _answer(self, stem: str, suffix: str) -> None:
        if stem == "readings-template":
            return self._send(stem, suffix, await asyncio.to_thread(_readings_template, suffix))
        design = decode_link(self.get_argument("d", ""))
        stem = file_stem(design)
        if suffix == "toml":
            return self._send(stem, suffix, dump_case(design).encode())
        return await self._report(design, stem, suffix)

    async def _report(self, design: Design, stem: str, suffix: str) -> None:
        options = self._flag("short"), self._flag("finite_elements")
        units, appendix = system_named(self.get_argument("units", "si")), self._flag("appendix")
        order = order_for(Request(design, suffix, self._page(), *options, units, appendix))
        self._waiting = asyncio.current_task()
        await order.wait(_POLL_SECONDS if self._polled else _HOLD_SECONDS)
        self._waiting = None
        if order.task.done():
            self._send(stem, suffix, order.task.result())
        elif self._polled:
            self._say(202, order.status, retry=0)
        else:
            # The address differs each time, or clients would take it for a loop.
            query = {name: self.get_argument(name) for name in self.request.query_arguments}
            query["waited"] = query.get("waited", "")[:100] + "1"
            self.redirect(f"report.{suffix}?{urlencode(query)}", status=307)

    def _flag(self, name: str) -> bool:
        if (value := self.get_argument(name, "0")) not in ("0", "1"):
            raise InputError.at(name, f"{shown(value)} is not allowed; allowed: 0, 1")
        return value == "1"

    def _page(self) -> str:
        """The dashboard's address as the visitor sees it, which a proxy hides from the server."""
        page, host = self.get_argument("page", ""), self.request.host
        if re.fullmatch(r"https?://[\w.:\[\]-]{1,255}/[\w/.~%-]{0,255}", page, re.ASCII):
            return page
        return f"{self.request.protocol}://{host}{self.request.path.rpartition('download/')[0]}"

    def _send(self, stem: str, suffix: str, content: bytes) -> None:
        self.set_header("Content-Type", _TYPES[suffix])
        self.set_header("Content-Disposition", f'attachment; filename="{stem}.{suffix}"')
        self.write(content)

    def _say(self, status: int, message: str, retry: int | None = None) -> None:
        self.set_status(status)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.set_header("Springline-Download", "message")  # The page shows no other's words.
        if retry is not None:
            self.set_header("Retry-After", retry)
        self.write(message)


def _readings_template(suffix: str) -> bytes:
    from engine.readers.loggers.template import template_file

    return template_file(suffix)
