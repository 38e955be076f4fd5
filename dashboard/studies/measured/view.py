"""The Measurements tab."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import panel as pn

from dashboard.content.blocks import Block, Heading, Note
from dashboard.page.state import State
from dashboard.page.view import View, toolbar
from dashboard.studies.measured import content as measured
from dashboard.studies.measured.assignment import assignment, for_the_page
from dashboard.studies.pickers import picked
from engine.common.errors import InputError
from engine.common.limits import UPLOAD_BYTES
from engine.design import Design
from engine.design.case import example
from engine.readers.loggers import Choices, LoggerTable, Readings, read_readings, read_table
from engine.readers.loggers.template import template_file
from engine.studies.measured import reduce_readings

__all__ = ["MeasuredView"]

_EMPTY = (
    "Upload or paste pressure-cell readings: time, surcharge, and the stress above and below the "
    "geosynthetic in the column, strip and square zones. The design gives the areas and the fill's "
    "weight. Readings are not part of the link."
)


class MeasuredView(View):
    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._pasted = pn.widgets.TextAreaInput(
            label="Or paste them, with their header",
            rows=2,
            width=340,
            max_length=UPLOAD_BYTES // 4,
        )
        self._pasted.param.watch(self._paste, "value")
        self._sample = pn.widgets.Button(
            label="Try the synthetic sample", on_click=self._try_sample
        )
        self._upload: tuple[str, bytes] | None = None
        self._table: LoggerTable | None = None
        self._choices, self._files = Choices(), 0
        self._tried: Choices | None = None
        self._good: tuple[str, Readings] | None = None
        self._fault: list[Block] = []

    def above(self) -> Sequence[Any]:
        return [toolbar(self._pasted, self._sample)]

    def act(self, message: Mapping[str, Any]) -> None:
        self._choices = picked(self._choices, message)

    def prepare(self, design: Design) -> Sequence[Block]:
        if not design.has_columns:
            return [Note("Pressure cells measure arching onto columns, and this design has none.")]
        if upload := self.state.readings:
            self._read(upload)
        blocks = [*self._fault]
        if self._table:
            needed = bool(self._fault) or self._choices != Choices()
            blocks.append(assignment(self._table, self._choices, self._files, needed=needed))
        if self._good is None:
            return [*blocks, Note(_EMPTY)]
        name, readings = self._good
        return [*blocks, Heading(name), *measured.blocks(reduce_readings(design, readings))]

    def unread_bytes(self) -> int:
        upload = self.state.readings
        return len(upload[1]) if upload and upload is not self._upload else 0

    def _read(self, upload: tuple[str, bytes]) -> None:
        """Only when the file or the choices have changed; a failure keeps the earlier readings."""
        name, content = upload
        try:
            if upload is not self._upload:
                self._upload, self._table, self._choices = upload, None, Choices()
                self._table, self._files = read_table(content, name), self._files + 1
            if self._table and (choices := self._choices) is not self._tried:
                self._tried = choices
                readings = read_readings(self._table, choices)
                readings = replace(readings, warnings=tuple(map(for_the_page, readings.warnings)))
                self._good, self._fault = (name, readings), []
        except InputError as error:
            kept = "\nThe earlier readings are still shown." if self._good else ""
            self._fault = [Note(f"{for_the_page(str(error))}{kept}", "error")]

    def _paste(self, _: object) -> None:
        if (text := self._pasted.value) and text.strip():
            self.state.readings = "Pasted readings", text.encode(errors="replace")

    def _try_sample(self, _: object) -> None:
        self.state.readings = "Synthetic sample", template_file("csv")
        self.state.adopt(example("wu").design)
        self.state.tell(
            "The sample belongs to Wu's model test, which is now open. Undo returns to your design."
        )
