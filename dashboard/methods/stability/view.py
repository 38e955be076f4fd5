"""The stability view: pick a stage and a surface, and click the map to inspect any circle."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

import panel as pn
import param

from dashboard.content.blocks import Block, Note
from dashboard.content.reader import amount, unit
from dashboard.methods.stability.centres import MAP_TITLE
from dashboard.methods.stability.content import Selection, blocks
from dashboard.page.state import State
from dashboard.page.view import View, toolbar
from dashboard.render.board import Part
from engine.analysis import chosen_degree
from engine.common.errors import shown
from engine.design import Design
from engine.methods.stability import METHODS
from engine.methods.stability.embankment.situations import design_stages
from engine.notation.customary import unit_for
from engine.notation.text import parse_number

__all__ = ["StabilityView"]

_STAGES = {
    "Lowest factor": "lowest",
    "End of construction": "end_of_construction",
    "At the chosen time": "partly_consolidated",
    "Long term": "long_term",
}
_SURFACES = {
    "Deep circle": "circle",
    "Non-circular": "deep",
    "Circle through the toe": "toe",
    "Non-circular, toe": "deep_toe",
    "Sliding at the base": "base",
    "Circle in the face": "face",
    "Chosen circle": "chosen",
}
_POLYLINES: dict[str, Literal["deep", "base"]] = {
    "deep": "deep",
    "deep_toe": "deep",
    "base": "base",
}
_COLUMNS = {"As checked": "checked", "Sheared": "sheared"}
_CIRCLE = {"Centre x": "", "Centre y": "", "Radius": "critical"}
_FARTHEST = 1e5


class StabilityView(View):
    """The controls choose the surface that is shown in full; the design is left as it is."""

    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        methods = {name: method for method, name in METHODS.items()}
        self._stage = pn.widgets.Select(label="Stage", options=_stages(state.design), width=170)
        self._method = pn.widgets.Select(label="Method", options=methods, value="bishop", width=160)
        self._surface = pn.widgets.Select(label="Surface", options=_SURFACES, width=180)
        self._columns = pn.widgets.Select(label="Columns", options=_COLUMNS, width=120)
        self._typed = [
            pn.widgets.TextInput(label=f"{name} ({unit('m')})", placeholder=blank, width=90)
            for name, blank in _CIRCLE.items()
        ]
        self._scale = amount(1.0, "m")
        """Of the typed lengths, to metres."""
        state.param.watch(self._convert, "units")
        self._filling = False
        for select in (self._stage, self._method, self._surface, self._columns):
            select.param.watch(self._changed, "value")
        for field in self._typed:
            field.param.watch(self._choose, "value")
        self.on_tap(MAP_TITLE, self._tapped)

    def above(self) -> Sequence[Any]:
        return [toolbar(self._stage, self._surface, self._method, self._columns, *self._typed)]

    def prepare(self, design: Design) -> Sequence[Block]:
        stage, method, kind = self._stage.value, self._method.value, self._surface.value
        selection, notes = (
            Selection(
                stage,
                method,
                face=kind == "face",
                checked=self._columns.value == "checked",
                polyline=_POLYLINES.get(kind),
                toe=kind in ("toe", "deep_toe"),
            ),
            [],
        )
        if kind == "chosen":
            try:
                x, y, radius = (_length(field, self._scale) for field in self._typed)
                if x is None or y is None:
                    raise ValueError("Click the map, or type both coordinates of a centre")
                selection = replace(selection, centre=(x, y), radius=radius)
            except ValueError as error:
                notes.append(Note(f"{error}. The critical circle is shown.", "warning"))
        return [*notes, *blocks(design, chosen_degree(design), selection)]

    def display(self, composed: Sequence[Part]) -> None:
        """The stages on offer follow the design. One that it has lost gives way to the lowest."""
        super().display(composed)
        options = _stages(self.state.design)
        if options != self._stage.options:
            kept = self._stage.value if self._stage.value in options.values() else "lowest"
            self._stage.param.update(options=options, value=kept)

    def _tapped(self, x: float, y: float) -> None:
        self._fill((x, y, None), "chosen")

    def _convert(self, _: object) -> None:
        """The same circle, in the other units."""
        try:
            lengths = [_length(field, self._scale) for field in self._typed]
        except ValueError:
            lengths = [None] * len(self._typed)
        name, self._scale = unit_for("m", self.state.units)
        for field, label in zip(self._typed, _CIRCLE, strict=True):
            field.label = f"{label} ({name})"
        self._fill(lengths, self._surface.value)

    def _fill(self, lengths: Sequence[float | None], surface: str) -> None:
        self._filling = True
        try:
            for field, length in zip(self._typed, lengths, strict=True):
                field.value = "" if length is None else f"{length * self._scale:.2f}"
            self._surface.value = surface
        finally:
            self._filling = False
        self.refresh()

    def _choose(self, _: param.parameterized.Event) -> None:
        if self._surface.value == "chosen":
            self._changed()
        else:
            self._surface.value = "chosen"

    def _changed(self, *_: object) -> None:
        if not self._filling:
            self.refresh()


def _stages(design: Design) -> dict[str, str]:
    others = (stage for stage in design_stages(design) if stage.key not in _STAGES.values())
    return _STAGES | {stage.title: stage.key for stage in others}


def _length(field: pn.widgets.TextInput, scale: float) -> float | None:
    """In m; None if the field is empty."""
    if not (text := (field.value or "").strip()):
        return None
    try:
        if abs(value := parse_number(text)) > _FARTHEST:
            raise ValueError(f"{shown(value)} is beyond {_FARTHEST:g}")
    except ValueError as error:
        raise ValueError(f"{field.label}: {error}") from None
    return value / scale
