"""One visitor's state. Nothing in it is shared, and all that lasts is in the address."""

from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

import param

from engine.design import Design, Geosynthetic
from engine.design.case import DEFAULT_EXAMPLE, example, example_names, parse_case
from engine.design.design import LAYERED
from engine.design.link import decode_link, encode_link
from engine.errors import Fault, InputError
from engine.limits import PINNED_DESIGNS

__all__ = ["State"]

_UNDO_STEPS = 100


class State(param.Model):
    """The last good design, and everything around it."""

    design: Design = param.Field(default_factory=lambda: example(DEFAULT_EXAMPLE).design)
    pinned: tuple[Design, ...] = ()
    tab: str = "overview"
    lesson: str = ""
    readings: tuple[str, bytes] | None = None
    """The name and content of an uploaded file of pressure-cell readings."""

    def __init__(self, **values: Any) -> None:
        super().__init__(**values)  # type: ignore[no-untyped-call]
        self.rejected: dict[str, object] = {}
        """Typed values that are not valid yet. They are tried again with every later edit."""
        self.faults: tuple[Fault, ...] = ()
        self.notice = ""
        """What the last file, link or action has to tell."""
        self.notice_is_error = False
        self.refresh: Callable[[], None] = lambda: None
        """Asks the page to prepare and show the open tab again."""
        self.download: Callable[[str, str], None] = lambda name, text: None
        """Hands the browser a text file."""
        self.on_close: list[Callable[[], None]] = []
        self._past: deque[Design] = deque(maxlen=_UNDO_STEPS)
        self._future: list[Design] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._past or self.rejected)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def query(self) -> str:
        """The query of the address that opens this state."""
        parts = [("d", encode_link(self.design)), *(("pin", encode_link(d)) for d in self.pinned)]
        parts += [("view", self.tab)] if self.tab != "overview" else []
        parts += [("lesson", self.lesson)] if self.lesson else []
        return urlencode(parts)

    def open_query(self, query: Mapping[str, list[str]]) -> None:
        """Take what can be read of an address, and say what cannot."""
        self.tab, self.lesson = query.get("view", [self.tab])[0], query.get("lesson", [""])[0]
        problems = []
        try:
            if "d" in query:
                self.design = decode_link(query["d"][0])
            elif "example" in query:
                self.design = _example(query["example"][0])
        except InputError as error:
            problems.append(f"{error}. This is the default design, not the one that was sent.")
        for word in query.get("pin", [])[:PINNED_DESIGNS]:
            try:
                self.pinned = (*self.pinned, decode_link(word))
            except InputError as error:
                problems.append(f"A pinned design was left out; {error}.")
        self.tell("\n".join(problems), error=True)

    def tell(self, notice: str, *, error: bool = False) -> None:
        self.notice, self.notice_is_error = notice, error

    def edit(self, changes: Mapping[str, object], *, continues: bool = False) -> None:
        """Apply what is valid and hold the rest. A drag that `continues` is one step of undo."""
        wanted = {**self.rejected, **changes}
        try:
            design, wanted, faults = self.design.replace(wanted), {}, tuple[Fault, ...]()
        except InputError:
            design, wanted, faults = _one_by_one(self.design, wanted)
        self.rejected, self.faults = wanted, faults
        self._move_to(design, remember=not continues)

    def adopt(self, design: Design) -> None:
        """Replace the whole design; undo brings the old one back."""
        self.rejected, self.faults, self.lesson = {}, (), ""
        self._move_to(design)

    def open_file(self, name: str, content: bytes) -> None:
        case = parse_case(content, name)
        self.adopt(case.design)
        tables = ", ".join(dict.fromkeys(key.partition(".")[0] for key in case.defaulted))
        left_out = (
            [f"{len(case.defaulted)} inputs took their defaults, in {tables}."] if tables else []
        )
        self.tell(" ".join([f"Opened {name}.", *case.remarks, *left_out]))

    def open_example(self, name: str) -> None:
        self.adopt(_example(name))

    def add_layer(self, table: str) -> None:
        """Append a copy of the last layer, which is the nearest thing to what is wanted."""
        layers = getattr(self.design, table) if table in LAYERED else ()
        thickness = self.design.platform.thickness
        new = layers[-1] if layers else Geosynthetic(level=min(0.15, thickness))
        if table == "geosynthetics" and layers:
            new = new.replace(level=min(round(new.level + 0.2, 6), thickness))
        self._set_layers(table, (*layers, new))

    def remove_layer(self, table: str, number: int) -> None:
        layers = getattr(self.design, table) if table in LAYERED else ()
        self._set_layers(table, tuple(x for i, x in enumerate(layers, start=1) if i != number))

    def undo(self) -> None:
        if self.rejected:
            self.rejected, self.faults = {}, ()
        elif self._past:
            self._future.append(self.design)
            self.design = self._past.pop()

    def redo(self) -> None:
        if self._future:
            self.rejected, self.faults = {}, ()
            self._past.append(self.design)
            self.design = self._future.pop()

    def pin(self) -> None:
        if self.design in self.pinned:
            self.tell("This design is pinned already. Change an input to compare with it.")
        elif len(self.pinned) == PINNED_DESIGNS:
            raise InputError.at("pins", f"{PINNED_DESIGNS} is the most; remove one under Compare")
        else:
            self.pinned = (*self.pinned, self.design)

    def unpin(self, index: int) -> None:
        self.pinned = tuple(design for i, design in enumerate(self.pinned) if i != index)

    def _set_layers(self, table: str, layers: tuple[Any, ...]) -> None:
        if table in LAYERED:
            tables: dict[str, Any] = {table: layers}
            design = replace(self.design, **tables)
            self.rejected = {k: v for k, v in self.rejected.items() if not k.startswith(table)}
            self._move_to(design)
            self.edit({})

    def _move_to(self, design: Design, *, remember: bool = True) -> None:
        if design != self.design:
            if remember or not self._past:
                self._past.append(self.design)
            self._future.clear()
            self.design = design


def _one_by_one(
    design: Design, changes: Mapping[str, object]
) -> tuple[Design, dict[str, object], tuple[Fault, ...]]:
    """Apply the changes that stand alone. Each fault is put at the field that was typed in."""
    rejected, faults, known = {}, list[Fault](), design.fields()
    for key, value in reversed(list(changes.items())):
        try:
            design = design.replace({key: value})
        except InputError as error:
            if key in known or key == "geosynthetics.stiffness":
                rejected[key] = value
                faults += (f if f.key == key else Fault(key, str(f)) for f in error.faults)
    return design, rejected, tuple(faults)


def _example(name: str) -> Design:
    if name not in example_names():
        raise InputError.at(
            "example", f"there is no such example; allowed: {', '.join(example_names())}"
        )
    return example(name).design
