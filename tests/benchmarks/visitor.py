"""A visitor without a browser: it loads the page, opens the socket, and edits as the page does."""

import asyncio
import itertools
import json
import re

from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import websocket_connect

PATIENCE = 300
_MESSAGES = itertools.count()


def bokeh_value(value):
    if isinstance(value, dict):
        return {"type": "map", "entries": [[k, bokeh_value(v)] for k, v in value.items()]}
    return value


class Visitor:
    def __init__(self, url, query=""):
        self._url, self._query, self._serials = url, query, itertools.count(1)
        self.view, self._slots = "overview", {}

    async def arrive(self):
        patient = {"connect_timeout": PATIENCE, "request_timeout": PATIENCE}
        page = await AsyncHTTPClient(max_clients=50).fetch(self._url + self._query, **patient)
        token = re.search(r'"token":\s*"([^"]+)"', page.body.decode())[1]
        address = HTTPRequest(self._url.replace("http", "ws", 1) + "ws", **patient)
        self._socket = await websocket_connect(address, subprotocols=["bokeh", token])
        self._socket.protocol.set_nodelay(True)  # As browsers do.
        await self._receive()
        await self._send("PULL-DOC-REQ", {})
        roots = (await self._receive())["doc"]["roots"]
        self._bridge = next(root["id"] for root in roots if "ReactiveESM" in root["name"])
        await self._tell("document_ready", bokeh_value({}))  # Until then no plot is updated.
        await self._ask({"action": "hello"})
        return self

    def leave(self):
        self._socket.close()

    def vanish(self):
        """Without a word to the server."""
        self._socket.protocol.stream.close()

    async def open(self, view):
        self.view = view
        await self._ask({"action": "tab", "tab": view}, complete=True)

    async def edit(self, changes, *, complete=False):
        """What the page is told, as its form and results, by the first paint or by the last."""
        return await self._ask({"action": "edit", "changes": changes}, complete)

    async def _ask(self, message, complete=False):
        serial, form, results = next(self._serials), {}, {}
        values = bokeh_value({"model": None, "data": {**message, "serial": serial}})
        values["entries"][0][1] = {"id": self._bridge}
        await self._tell("data_event", values)
        while results.get("serial") != serial or (complete and results.get("complete") is False):
            for sent in (await self._receive()).get("events", ()):
                if sent["kind"] == "MessageSent":
                    told = json.loads(dict(sent["msg_data"]["values"]["entries"])["data"])
                    form, results = told.get("form", form), told.get("results", results)
                    self._slots |= results.get("slots", {})
        return form, {**results, "slots": dict(self._slots)}

    async def _tell(self, name, values):
        event = {"type": "event", "name": name, "values": values}
        sent = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}
        await self._send("PATCH-DOC", {"events": [sent]})

    async def _send(self, kind, content):
        for part in ({"msgid": str(next(_MESSAGES)), "msgtype": kind}, {}, content):
            await self._socket.write_message(json.dumps(part))

    async def _receive(self):
        async with asyncio.timeout(PATIENCE):
            header, _, content = [json.loads(await self._socket.read_message()) for _ in range(3)]
            for _ in range(2 * header.get("num_buffers", 0)):
                await self._socket.read_message()
        if header["msgtype"] == "ERROR":
            raise RuntimeError(content)
        return content
