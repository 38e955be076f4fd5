"""The Plates tab. The fit runs in a worker, and again whenever its inputs change."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import panel as pn

from dashboard.content.blocks import Block, Heading, Html, Note
from dashboard.content.words import labelled
from dashboard.page.job import JobControl
from dashboard.page.state import File, State
from dashboard.page.view import View, toolbar
from dashboard.render.board import Part, html_pane
from dashboard.render.html import macro
from dashboard.studies.pickers import Pickers, picked, without_flags
from dashboard.studies.plates.charts import forecast_chart, readings_chart
from dashboard.studies.plates.content import answers, details
from engine.common.errors import InputError, NotApplicable
from engine.common.limits import UPLOAD_BYTES
from engine.design import Design
from engine.readers.loggers import LoggerTable
from engine.readers.plates.reader import SIGNS
from engine.readers.plates.table import plate_columns
from engine.studies.plates import (
    Forecast,
    Plate,
    PlateChoices,
    PlateRecord,
    forecast,
    place_plate,
    plate_table,
    read_plate,
)
from engine.studies.plates.sample import sample

__all__ = ["PlatesView"]

_EMPTY = (
    "Upload or paste a settlement plate's readings: a column of days or dates, and one of "
    "settlements or levels, in any sign and unit. The zero may be late. The stages under Programme "
    "must be as built. Readings are not part of the link."
)
_UNITS = (
    ("time", "Unit of time", ("days", "h", "weeks", "months", "years")),
    ("settlement", "Unit of the readings", ("mm", "cm", "m", "in", "ft")),
)
_LABELS = {"time": "Day or date", "settlement": "Settlement or level"}
_PICKERS = Pickers(
    "plate_pickers", "Columns, units and the date of day 0", _LABELS, _UNITS, [SIGNS]
)


class PlatesView(View):
    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._pasted = pn.widgets.TextAreaInput(
            label="Or paste them", rows=2, width=300, max_length=UPLOAD_BYTES // 4
        )
        self._pasted.param.watch(self._paste, "value")
        self._sample = pn.widgets.Button(label="Try a synthetic plate", on_click=self._try_sample)
        self._job = JobControl(state, "Fit again", forecast, lambda d: (d, self._plate))
        self._adopt = pn.widgets.Button(label="Adopt the fitted values", on_click=self._use_fit)
        self._job.add(self._adopt)
        self._job.layout.visible = False
        self._upload: File | None = None
        self._table: LoggerTable | None = None
        self._choices, self._files = PlateChoices(), 0
        self._tried: PlateChoices | None = None
        self._record: PlateRecord | None = None
        self._fault = ""
        self._plate: Plate | None = None
        self._shown: Forecast | NotApplicable | None = None
        self._asked: tuple[Design, Plate] | None = None

    def above(self) -> Sequence[Any]:
        upload = html_pane(macro("plate_upload", template="readings.html"), sizing_mode=None)
        return [toolbar(upload, self._pasted, self._sample), self._job.layout]

    def act(self, message: Mapping[str, Any]) -> None:
        self._choices = picked(self._choices, message)

    def prepare(self, design: Design) -> Sequence[Block]:
        if upload := self.state.plate:
            self._read(upload)
        fault, plate, found = self._fault, None, self._job.result
        if isinstance(found, Forecast) and design == found.fit.design:
            design = found.given  # An adopted fit stays on show.
        try:
            if self._record:
                plate = place_plate(design, self._record, self.state.units)
        except InputError as error:
            fault = fault or str(error)
        self._plate = plate
        self._shown = None if plate is None or self._job.is_stale(design) else found
        kept = "\nThe earlier readings are still shown." if plate else ""
        blocks: list[Block] = [Note(without_flags(fault) + kept, "error")] if fault else []
        if self._table:
            blocks.append(self._card(self._table, needed=bool(fault)))
        if plate is None or self._record is None:
            return [*blocks, Note(_EMPTY)]
        return [*blocks, Heading(self._record.source), *_results(design, plate, self._shown)]

    def display(self, composed: Sequence[Part]) -> None:
        design, plate, shown = self.state.design, self._plate, self._shown
        self._job.layout.visible, self._job.button.visible = plate is not None, shown is None
        self._adopt.visible = isinstance(shown, Forecast) and design == shown.given
        super().display(composed)
        idle = not self._job.button.disabled
        if plate and shown is None and idle and self._asked != (design, plate):
            self._asked = design, plate
            pn.state.execute(self._job.run)

    def _card(self, table: LoggerTable, *, needed: bool) -> Html:
        choices = self._choices
        try:
            found = table.assigned(plate_columns(table, choices))
        except InputError:
            found = {}
        opened = needed or choices != PlateChoices()
        return _PICKERS.card(table, found, choices, self._files, opened=opened)

    def _read(self, upload: File) -> None:
        """A failure keeps the earlier readings. The date of day 0 is the site's, and stays."""
        name, content = upload
        try:
            if upload is not self._upload:
                self._upload, self._table = upload, None
                self._choices = PlateChoices(day_zero=self._choices.day_zero)
                self._table, self._files = plate_table(content, name), self._files + 1
            if self._table and (choices := self._choices) is not self._tried:
                self._tried = choices
                self._record, self._fault = read_plate(self._table, choices), ""
        except InputError as error:
            self._fault = str(error)

    def _paste(self, _: object) -> None:
        if (text := self._pasted.value) and text.strip():
            self.state.plate = "Pasted readings", text.encode(errors="replace")

    def _try_sample(self, _: object) -> None:
        design, content = sample()
        self.state.plate = "Synthetic plate", content
        self.state.adopt(design)
        self.state.tell(
            "The plate belongs to the example with drains and a preload, which is now open. "
            "Undo returns to your design."
        )

    def _use_fit(self, _: object) -> None:
        if isinstance(found := self._shown, Forecast) and self.state.design == found.given:
            self.state.adopt(found.fit.design)
            self.state.tell("The ground has the fitted values, marked F. Undo takes them back.")


def _results(design: Design, plate: Plate, found: Forecast | NotApplicable | None) -> list[Block]:
    if isinstance(found, Forecast):
        said = [
            replace(block, text=labelled(block.text)) if isinstance(block, Note) else block
            for block in answers(found)
        ]
        return [*said, readings_chart(design, plate, found), forecast_chart(found), *details(found)]
    blocks: list[Block] = [Note(warning, "warning") for warning in plate.warnings]
    if found:
        blocks.insert(0, Note(f"No forecast. {found.reason}", "warning"))
    return [*blocks, replace(readings_chart(design, plate), wide=True)]
