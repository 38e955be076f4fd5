"""What the page asks of a visitor's state, and what it is told of that state."""

import base64
import binascii
from collections.abc import Mapping
from typing import Any

from dashboard.page.form import form_html, typed_values
from dashboard.page.state import State
from dashboard.page.tabs import TABS
from engine.design.cautions import input_cautions
from engine.design.link import encode_link
from engine.errors import InputError

__all__ = ["FormReport", "act"]


def act(state: State, message: Mapping[str, Any]) -> None:
    """Carry out one message. Bad input becomes a notice and changes nothing."""
    try:
        match message:
            case {"action": "edit", "changes": dict(changes)}:
                state.edit(changes, continues=bool(message.get("continues")))
            case {"action": "tab", "tab": str(tab)} if tab in TABS or tab == "overview":
                state.tab = tab
            case {"action": "example", "name": str(name)}:
                state.open_example(name)
            case {"action": "open", "name": str(name), "content": str(content)}:
                state.open_file(name, _content(name, content))
            case {"action": "readings", "name": str(name), "content": str(content)}:
                state.readings = name, _content(name, content)
            case {"action": "add_layer", "table": str(table)}:
                state.add_layer(table)
            case {"action": "remove_layer", "table": str(table), "number": str(n)} if n.isdecimal():
                state.remove_layer(table, int(n))
            case {"action": "undo" | "redo" | "pin" as action}:
                getattr(state, action)()
    except InputError as error:
        state.tell(f"{error}\nThe design is unchanged.", error=True)


def _content(name: str, encoded: str) -> bytes:
    try:
        return base64.b64decode(encoded)
    except (binascii.Error, ValueError):
        raise InputError.at(name, "did not arrive whole; try again") from None


class FormReport:
    """Tells the page of the inputs, leaving out what it has been told already."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._values: dict[str, str | bool] = {}
        self._groups = form_html(state.design)

    def next(self, serial: int, *, address: bool = True) -> dict[str, object]:
        state = self._state
        values, groups = typed_values(state.design), form_html(state.design)
        faults: dict[str, str] = {}
        for fault in state.faults:
            faults.setdefault(fault.key, fault.message)
        report = {
            "serial": serial,
            "values": {k: v for k, v in values.items() if self._values.get(k) != v},
            "groups": groups if groups != self._groups else "",
            "rejected": state.rejected,
            "faults": faults,
            "doubts": dict(input_cautions(state.design)),
            "notice": state.notice,
            "error": state.notice_is_error,
            "link": encode_link(state.design),
            "query": state.query(),
            "address": address,
            "tab": state.tab,
            "undo": state.can_undo,
            "redo": state.can_redo,
            "pins": len(state.pinned),
        }
        self._values, self._groups = values, groups
        state.tell("")
        return report
