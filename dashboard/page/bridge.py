"""The native form as one Panel component: messages in, reports out, and none lost on the way.

Messages are numbered both ways. The server carries out each once and in order, and answers a ping
with the last number, so the browser sends again what went missing. A gap in the server's own
`count` makes the browser ask for everything anew. assets/static/connection.js is the other end.
"""

import json
import logging
from collections.abc import Mapping
from typing import Any

import param
from panel.custom import JSComponent

from dashboard.page.actions import FormReport, act
from dashboard.page.state import State
from dashboard.page.template import input_slots
from engine.common.limits import UPLOAD_BYTES

__all__ = ["NativeForm"]

_LOG = logging.getLogger(__name__)
_ENCODED_BYTES = UPLOAD_BYTES * 4 // 3 + 4


class NativeForm(JSComponent):
    """It edits a state. Its fields are in the page's template, so that they show at once."""

    _esm = """
    export function render({ model }) {
      window.springlineBridge = model;
      window.dispatchEvent(new Event("springline-bridge"));
    }
    """

    def __init__(self, state: State) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._state, self._report = state, FormReport(state)
        self._count, self._pieces, self._size = 0, list[str](), 0
        self._slots = dict(input_slots(state.units))
        # A damaged link stays in the address bar until something is changed.
        self._address = not state.notice
        state.param.watch(self._send_file, "outgoing")

    def report(self, slots: Mapping[str, str], **results: object) -> dict[str, object]:
        """The inputs as they stand; and if there are results, the slots that have changed."""
        form = self._report.next(self._state.serial, address=self._address)
        slots = {**slots, **input_slots(self._state.units)}
        changed = {name: html for name, html in slots.items() if self._slots.get(name) != html}
        self._slots |= changed
        return {"form": form, **({"results": {**results, "slots": changed}} if results else {})}

    def send(self, **parts: object) -> None:
        """Send the page its `form`, its `results`, a `file` or a `pong`."""
        self._count += 1
        self._send_msg(json.dumps({"count": self._count, **parts}, ensure_ascii=False))

    def _send_file(self, event: param.parameterized.Event) -> None:
        if event.new:
            self.send(file={"name": event.new[0], "text": event.new[1]})
            self._state.outgoing = None

    def _handle_msg(self, data: Any) -> None:
        message, last = data if isinstance(data, dict) else {}, self._state.serial
        serial = message.get("serial")
        if not isinstance(serial, int) or serial <= last or message.get("after", last) != last:
            self.send(pong={"sent": message.get("sent", message.get("after")), "serial": last})
            return
        try:
            self._carry_out(message)
        except Exception:
            _LOG.exception("A message could not be carried out")
            self._state.tell("That could not be done. The page shows the design.", error=True)
        self._state.serial = serial

    def _carry_out(self, message: Mapping[str, Any]) -> None:
        match message:
            case {"action": "resync"}:
                self._report.forget()
                self._slots = {}
                self._state.refresh()
            case {"action": "piece", "content": str(piece), "first": bool(first)}:
                if first:
                    self._pieces, self._size = [], 0
                self._size += len(piece)
                self._pieces += [piece] if self._size <= _ENCODED_BYTES else []
            case {"pieces": True}:
                whole = "".join(self._pieces) if self._size <= _ENCODED_BYTES else None
                self._pieces, self._size = [], 0
                act(self._state, {**message, "content": whole})
            case _:
                act(self._state, message)
        self._address |= message.get("action") not in ("hello", "restore", "resync")
