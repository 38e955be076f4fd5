"""One visitor's state. Nothing in it is shared, and all that lasts is in the address."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain, repeat
from typing import Any
from urllib.parse import urlencode

import param

from dashboard.content.layout import PIN_NAMES
from dashboard.content.reader import Reader
from dashboard.page.history import Stack, design_of, link_of
from engine.common.errors import Fault, InputError
from engine.common.limits import FAULTS, PINNED_DESIGNS
from engine.design import Design, Geosynthetic
from engine.design.case import DEFAULT_EXAMPLE, example, example_names, parse_case
from engine.design.design import LAYERED
from engine.design.soils import layer_beneath, with_typical_values
from engine.design.staging import add_stage, remove_stage
from engine.notation.customary import System, system_named

__all__ = ["PIN_NAME_CHARACTERS", "SHOWN", "State"]

_TABLES_NAMED = 4
"""Of those that took defaults. A longer list would cover the first screen."""
PIN_NAME_CHARACTERS = 40

SHOWN = (
    "design",
    "pinned",
    "pin_names",
    "tab",
    "lesson",
    "readings",
    "plate",
    "ground_file",
    "units",
    "outdated",
)
"""The parameters on which the results depend. Whoever shows results watches these."""

File = tuple[str, bytes]


class State(param.Model):
    """The last good design, and everything around it. The page follows it by watching it."""

    design: Design = param.Field(default_factory=lambda: example(DEFAULT_EXAMPLE).design)
    pinned: tuple[Design, ...] = ()
    pin_names: tuple[str, ...] = PIN_NAMES
    """The name of each pin, followed by the names that further pins will take."""
    tab: str = "overview"
    lesson: str = ""
    units: System = "si"
    readings: File | None = None
    """The name and content of an uploaded file of pressure-cell readings."""
    ground_file: File | None = None
    """Likewise, of a ground investigation."""
    plate: File | None = None
    """Likewise, of a settlement plate."""
    file_words: tuple[str, ...] = ()
    """The descriptions in the open log, which no change of units may touch."""
    outdated = param.Event(doc="Something else that the open view depends on has changed.")

    rejected: dict[str, object] = param.Field(default_factory=dict)
    """Typed values that are not valid yet. They are tried again with every later edit."""
    faults: tuple[Fault, ...] = ()
    understood: dict[str, str] = param.Field(default_factory=dict)
    """How the last edit's values were read, where they were typed with a unit."""
    notice: str = ""
    """What the last file, link or action has to tell."""
    notice_is_error: bool = False
    offer: tuple[str, str] | None = None
    """The label and the action of a button beside the notice."""
    outgoing: tuple[str, str] | None = None
    """The name and text of a file for the browser to save."""
    request: dict[str, Any] | None = None
    """The last message that was meant for the open view."""
    serial: int = 0
    """The number of the last message that was carried out."""
    closed: bool = False

    def __init__(self, **values: Any) -> None:
        super().__init__(**values)  # type: ignore[no-untyped-call]
        self.past, self.future = Stack(), Stack()

    def __repr__(self) -> str:
        return f"<State of {self.design.name!r}: {self.tab}, {len(self.pinned)} pinned>"

    @property
    def can_undo(self) -> bool:
        return bool(self.past or self.rejected)

    @property
    def can_redo(self) -> bool:
        return bool(self.future)

    @property
    def reader(self) -> Reader:
        return Reader.of(
            self.units, (self.design, *self.pinned), (*self.pin_names, *self.file_words)
        )

    def query(self) -> str:
        """The query of the address that opens this state."""
        parts = [("d", link_of(self.design)), *(("pin", link_of(d)) for d in self.pinned)]
        if self.pin_names != PIN_NAMES:
            parts += [("pin_name", name) for name in self.pin_names[: len(self.pinned)]]
        parts += [("view", self.tab)] if self.tab != "overview" else []
        parts += [("lesson", self.lesson)] if self.lesson and self.tab == "lessons" else []
        parts += [("units", self.units)] if self.units != "si" else []
        return urlencode(parts)

    def open_query(self, query: Mapping[str, list[str]]) -> None:
        """Take what can be read of an address, and say what cannot."""
        self.lesson = query.get("lesson", [""])[0]
        self.tab = query.get("view", ["lessons" if self.lesson and "d" not in query else self.tab])[
            0
        ]
        problems, pins = [], []
        try:
            if "d" in query:
                self.design = design_of(query["d"][0])
            elif "example" in query:
                self.design = _example(query["example"][0])
        except InputError as error:
            problems.append(f"{error}. This is the default design, not the one that was sent.")
        try:
            self.units = system_named(query.get("units", [self.units])[0])
        except InputError as error:
            problems.append(f"{error}.")
        names = chain(query.get("pin_name", []), repeat(""))
        for word, name in zip(query.get("pin", [])[:PINNED_DESIGNS], names, strict=False):
            try:
                pins.append((design_of(word), name))
            except InputError as error:
                problems.append(f"A pinned design was left out; {error}.")
        self._set_pins(pins)
        self.tell("\n".join(problems), error=True)

    def tell(self, notice: str, *, error: bool = False) -> None:
        self.notice_is_error, self.offer, self.notice = error, None, notice

    def refresh(self) -> None:
        """Have the open view prepared and shown again."""
        self.param.trigger("outdated")

    def download(self, name: str, text: str) -> None:
        """Hand the browser a text file."""
        self.outgoing = name, text

    def edit(self, changes: Mapping[str, object], *, continues: bool = False) -> None:
        """Apply what is valid and hold the rest. A drag that `continues` is one step of undo."""
        wanted = with_typical_values(self.design, {**self.rejected, **changes})
        try:
            design, wanted, faults = self.design.replace(wanted), {}, tuple[Fault, ...]()
        except InputError:
            design, wanted, faults = _one_by_one(self.design, wanted)
        self.rejected, self.faults = wanted, faults
        self._move_to(design, remember=not continues)

    def apply(self, changes: Mapping[str, object], *, continues: bool = False) -> None:
        """Change all of these inputs as one step of undo, or raise InputError and change none."""
        design = self.design.replace(changes)
        self.rejected, self.faults = {}, ()
        self._move_to(design, remember=not continues)

    def adopt(self, design: Design) -> None:
        """Replace the whole design; undo brings the old one back."""
        self.rejected, self.faults, self.lesson = {}, (), ""
        self._move_to(design)

    def open_file(self, name: str, content: bytes) -> None:
        case = parse_case(content, name)
        self.adopt(case.design)
        tables = list(dict.fromkeys(key.partition(".")[0] for key in case.defaulted))
        where = f", in {', '.join(tables)}" if len(tables) <= _TABLES_NAMED else ""
        left_out = [f"{len(case.defaulted)} inputs took their defaults{where}."] if tables else []
        self.tell(" ".join([f"Opened {name}.", *case.remarks, *left_out, *case.understood]))

    def open_example(self, name: str) -> None:
        self.adopt(_example(name))

    def add_layer(self, table: str) -> None:
        """Append a copy of the last layer, which is the nearest thing to what is wanted."""
        if table == "stages":
            self.restage(add_stage(self.design))
            return
        layers = getattr(self.design, table) if table in LAYERED else ()
        thickness = self.design.platform.thickness
        new: Any = layers[-1] if layers else Geosynthetic(level=min(0.15, thickness))
        if table == "geosynthetics" and layers:
            new = new.replace(level=min(round(new.level + 0.2, 6), thickness))
        if table == "ground":
            new = layer_beneath(self.design.ground[-1])
        self._set_layers(table, (*layers, new))

    def remove_layer(self, table: str, number: int) -> None:
        if table == "stages":
            self.restage(remove_stage(self.design, number))
            return
        layers = getattr(self.design, table) if table in LAYERED else ()
        self._set_layers(table, tuple(x for i, x in enumerate(layers, start=1) if i != number))

    def restage(self, design: Design) -> None:
        """Take the same design with another programme."""
        self._renumber("stages", design)

    def undo(self) -> None:
        if self.rejected:
            self.rejected, self.faults = {}, ()
        else:
            self._step(self.past, self.future)

    def redo(self) -> None:
        self._step(self.future, self.past)

    def pin(self) -> None:
        if self.design in self.pinned:
            self.tell("This design is pinned already. Change an input to compare with it.")
        elif len(self.pinned) == PINNED_DESIGNS:
            raise InputError.at("Pins", f"{PINNED_DESIGNS} is the most; remove one under Compare")
        else:
            self._set_pins([*self._pins(), (self.design, "")])

    def unpin(self, index: int) -> None:
        self._set_pins(pin for i, pin in enumerate(self._pins()) if i != index)

    def name_pin(self, index: int, name: str) -> None:
        self._set_pins((d, name if i == index else old) for i, (d, old) in enumerate(self._pins()))

    def _pins(self) -> list[tuple[Design, str]]:
        return list(zip(self.pinned, self.pin_names, strict=False))

    def _set_pins(self, pins: Iterable[tuple[Design, str]]) -> None:
        """A pin without a name of its own takes the first letter that is free."""
        pins, names = list(pins), list[str]()
        for _, given in pins:
            name = "".join(filter(str.isprintable, given)).strip()[:PIN_NAME_CHARACTERS]
            names.append("" if name in names else name)
        spare = [name for name in PIN_NAMES if name not in names]
        named = [name or spare.pop(0) for name in names]
        pinned = tuple(design for design, _ in pins)
        self.param.update(pinned=pinned, pin_names=(*named, *spare)[:PINNED_DESIGNS])

    def _step(self, source: Stack, back: Stack) -> None:
        if source:
            design = source.pop()
            back.push(self.design)
            self.rejected, self.faults, self.understood, self.design = {}, (), {}, design

    def _set_layers(self, table: str, layers: tuple[Any, ...]) -> None:
        if table in LAYERED:
            tables: dict[str, Any] = {table: layers}
            self._renumber(table, replace(self.design, **tables))

    def _renumber(self, table: str, design: Design) -> None:
        """What was typed into a table and refused no longer has its row."""
        self.rejected = {k: v for k, v in self.rejected.items() if not k.startswith(table)}
        self._move_to(design)
        self.edit({})

    def _move_to(self, design: Design, *, remember: bool = True) -> None:
        if design != self.design:
            if remember or not self.past:
                self.past.push(self.design)
            self.future, self.understood = Stack(), {}
            self.design = design


def _one_by_one(
    design: Design, changes: Mapping[str, object]
) -> tuple[Design, dict[str, object], tuple[Fault, ...]]:
    """Apply the changes that stand alone. Each fault is put at the field that was typed in."""
    rejected, faults, known = dict[str, object](), list[Fault](), design.fields()
    for key, value in reversed(list(changes.items())):
        try:
            design = design.replace({key: value})
        except InputError as error:
            if len(rejected) < FAULTS and (key in known or key.replace(".", ".1.", 1) in known):
                rejected[key] = value
                faults += (f if f.key == key else Fault(key, str(f)) for f in error.faults)
    return design, dict(reversed(rejected.items())), tuple(faults)


def _example(name: str) -> Design:
    if name not in example_names():
        raise InputError.at(
            "example", f"there is no such example; allowed: {', '.join(example_names())}"
        )
    return example(name).design
