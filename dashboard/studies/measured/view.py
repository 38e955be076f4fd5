"""The Measurements tab."""

from collections.abc import Sequence
from typing import Any

import panel as pn

from dashboard.content.blocks import Block, Heading, Note
from dashboard.page.state import State
from dashboard.page.view import View, toolbar
from dashboard.studies.measured import content as measured
from engine.design import Design
from engine.design.case import example
from engine.errors import InputError
from engine.limits import UPLOAD_BYTES
from engine.studies.measured import reduce_readings
from engine.studies.readings import Readings, parse_readings
from engine.studies.readings_template import template_file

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
        self._tried: tuple[str, bytes] | None = None
        self._good: tuple[str, Readings] | None = None
        self._fault: list[Block] = []

    def above(self) -> Sequence[Any]:
        return [toolbar(self._pasted, self._sample)]

    def prepare(self, design: Design) -> Sequence[Block]:
        if (upload := self.state.readings) and upload is not self._tried:
            self._tried, (name, content) = upload, upload
            try:
                self._good, self._fault = (name, parse_readings(content, name)), []
            except InputError as error:
                kept = "\nThe earlier readings are still shown." if self._good else ""
                self._fault = [Note(f"{error}{kept}", "error")]
        if self._good is None:
            return [*self._fault, Note(_EMPTY)]
        name, readings = self._good
        return [*self._fault, Heading(name), *measured.blocks(reduce_readings(design, readings))]

    def _paste(self, _: object) -> None:
        if (text := self._pasted.value) and text.strip():
            self.state.readings = "Pasted readings", text.encode(errors="replace")
            self.refresh()

    def _try_sample(self, _: object) -> None:
        self.state.readings = "Synthetic sample", template_file("csv")
        self.state.adopt(example("wu").design)
        self.state.tell(
            "The sample belongs to Wu's model test, which is now open. Undo returns to your design."
        )
        self.refresh()
