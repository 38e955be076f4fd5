"""The Panel component through which the page's script and the session talk."""

import json
from collections.abc import Callable
from typing import Any

from panel.custom import JSComponent

__all__ = ["Bridge"]


class Bridge(JSComponent):
    """It draws nothing. See assets/static/page.js for the other end."""

    _esm = """
    export function render({ model }) {
      window.springlineBridge = model;
      window.dispatchEvent(new Event("springline-bridge"));
    }
    """

    def __init__(self, receive: Callable[[Any], None]) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._receive = receive

    def send(self, **parts: object) -> None:
        """Send the page its `form`, its `results` or a `file`."""
        self._send_msg(json.dumps(parts, ensure_ascii=False))

    def _handle_msg(self, data: Any) -> None:
        self._receive(data)
