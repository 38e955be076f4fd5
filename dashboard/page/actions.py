"""What the page asks of a visitor's state, and what it is told of that state."""

import base64
import re
from collections.abc import Mapping, Sequence
from typing import Any

from dashboard.content.reader import quantity, reader, reading, said
from dashboard.content.words import field_of, label_of, labelled
from dashboard.page.changes import apply_changes, edit, use_materials
from dashboard.page.form import as_typed, form_html, typed_values
from dashboard.page.history import Stack, link_of
from dashboard.page.state import State
from dashboard.page.tabs import tab_named
from engine.common.errors import InputError
from engine.design.cautions import input_cautions
from engine.design.relevance import unused_inputs
from engine.design.starts import KINDS, new_design
from engine.inputs.fields import Quantity
from engine.notation.customary import system_named

__all__ = ["FormReport", "act"]

_MOST_EDITS = 100
_LONGEST = 4000
_METRIC_SLIP = re.compile(r" If you meant \w+, enter .*")
"""A guess that one SI unit was taken for another."""


def act(state: State, message: Mapping[str, Any]) -> None:
    """Carry out one message. Bad input becomes a notice and changes nothing."""
    # A case file is fixed by its own keys and units, so those stay.
    of_a_file = message.get("action") == "open"
    with reading(state.reader):
        try:
            _check_size(message)
            _dispatch(state, message)
        except InputError as error:
            words = str(error) if of_a_file else _worded(error)
            state.tell(f"{words}\nThe design is unchanged.", error=True)
        if not of_a_file:
            state.notice = said(state.notice)


def _check_size(message: Mapping[str, Any]) -> None:
    """A message is carried out on the event loop. Files and pasted text have their own limits."""
    changes = message.get("changes")
    changes = changes if isinstance(changes, dict) else {}
    if len(changes) > _MOST_EDITS:
        raise InputError.at(
            "Inputs", f"{len(changes)} were changed at once; allowed: {_MOST_EDITS}"
        )
    for key, value in (*message.items(), *changes.items()):
        typed = isinstance(value, str) and key not in ("content", "text")
        if len(key) > _LONGEST or (typed and len(value) > _LONGEST):
            raise InputError.at(key[:100], f"is longer than the limit of {_LONGEST} characters")


def _dispatch(state: State, message: Mapping[str, Any]) -> None:
    match message:
        case {"action": "edit", "changes": dict(changes)}:
            edit(state, changes, continues=bool(message.get("continues")))
        case {"action": "apply", "changes": dict(changes)}:
            apply_changes(state, changes)
        case {"action": "materials"}:
            use_materials(state)
        case {"action": "tab", "tab": str(tab)}:
            state.tab = tab_named(tab) or state.tab
        case {"action": "units", "value": str(name)}:
            state.understood, state.units = {}, system_named(name)
        case {"action": "new", "kind": str(kind)} if kind in KINDS:
            design, name = new_design(kind, state.units), str(message.get("name", "")).strip()
            state.adopt(design.replace({"name": name}) if name else design)
        case {"action": "example", "name": str(name)}:
            state.open_example(name)
        case {"action": "open", "name": str(name), "content": content}:
            state.open_file(name, _content(name, content))
        case {
            "action": "readings" | "plate" | "ground_file" as kind,
            "name": str(name),
            "content": content,
        }:
            setattr(state, kind, (name, _content(name, content)))
        case {"action": "add_layer", "table": str(table)}:
            state.add_layer(table)
        case {"action": "remove_layer", "table": str(table), "number": str(n)} if n.isdecimal():
            state.remove_layer(table, int(n))
        case {"action": "undo" | "redo" | "pin" as action}:
            getattr(state, action)()
        case {"action": "restore", "past": list(past), "future": list(future)}:
            state.past, state.future = Stack(past), Stack(future)
        case {"action": "hello"}:
            state.refresh()
        case {"action": str()}:
            state.request = dict(message)
            state.request = None


def _content(name: str, encoded: Any) -> bytes:
    try:
        return base64.b64decode(encoded)
    except (TypeError, ValueError):
        raise InputError.at(name, "did not arrive whole; try again") from None


def _worded(error: InputError) -> str:
    return "\n".join(f"{label_of(f.key)}: {_plain(f.key, f.message)}" for f in error.faults)


def _plain(key: str, message: str) -> str:
    if reader().units == "us":
        message = _METRIC_SLIP.sub("", message)
    return said(labelled(message, key.partition(".")[0])).replace(", or unset", ", or empty")


def _fault(key: str, message: str, rejected: Mapping[str, object]) -> str:
    """A value that its own field refuses is refused in the unit that the field shows."""
    if key in rejected and isinstance(field := field_of(key), Quantity):
        try:
            quantity(field).read(as_typed(key, rejected[key]))
        except ValueError as error:
            return f"{error}; allowed: {quantity(field).allowed}".replace("or unset", "or empty")
    return _plain(key, message)


class FormReport:
    """Tells the page of the inputs, leaving out what it has been told already."""

    def __init__(self, state: State) -> None:
        self._state = state
        self.forget()
        self._groups: str = state.reader.call(form_html, state.design)

    def forget(self) -> None:
        """Make the next report a whole one."""
        self._values: dict[str, str | bool] = {}
        self._unused: list[str] | None = None
        self._past: list[str] = []
        self._future: list[str] = []
        self._groups = ""

    def next(self, serial: int, *, address: bool = True) -> dict[str, object]:
        return self._state.reader.call(self._report, serial, address)

    def _report(self, serial: int, address: bool) -> dict[str, object]:
        state = self._state
        values, groups = typed_values(state.design), form_html(state.design)
        unused = sorted(unused_inputs(state.design))
        faults = {f.key: _fault(f.key, f.message, state.rejected) for f in reversed(state.faults)}
        report = {
            "serial": serial,
            "whole": not self._values,
            "values": {k: v for k, v in values.items() if self._values.get(k) != v},
            "groups": groups if groups != self._groups else "",
            "unused": unused if unused != self._unused else None,
            "rejected": {key: as_typed(key, value) for key, value in state.rejected.items()},
            "faults": faults,
            "labels": {key: label_of(key) for key in faults},
            "doubts": {key: _plain(key, doubt) for key, doubt in input_cautions(state.design)},
            "understood": state.understood,
            "notice": state.notice,
            "error": state.notice_is_error,
            "offer": state.offer,
            "link": link_of(state.design),
            "query": state.query(),
            "address": address,
            "tab": state.tab,
            "units": state.units,
            "undo": state.can_undo,
            "redo": state.can_redo,
            "past": _difference(self._past, state.past.links),
            "future": _difference(self._future, state.future.links),
            "pins": len(state.pinned),
        }
        self._values, self._groups, self._unused = values, groups, unused
        self._past, self._future = list(state.past.links), list(state.future.links)
        state.tell("")
        return report


def _difference(old: Sequence[str], new: Sequence[str]) -> tuple[int, Sequence[str]]:
    """How many of the old to keep, and what follows them."""
    unlike = (i for i, (a, b) in enumerate(zip(old, new, strict=False)) if a != b)
    kept = next(unlike, min(len(old), len(new)))
    return kept, new[kept:]
