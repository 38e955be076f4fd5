"""The ground table, and beneath it the ground file that is open."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from dashboard.content.blocks import Block, Html, Note
from dashboard.content.palette import SOIL_COLOURS
from dashboard.design.ground.content import (
    FIELDS,
    holdings,
    location_tables,
    origins_table,
    proposed_values,
    remarks_beside,
)
from dashboard.design.ground.reading import LISTED, Reading
from dashboard.design.ground.statement import Statement, for_the_page, stated
from dashboard.design.ground.table import ground_table
from dashboard.design.ground.tracks import tracks
from dashboard.page.state import State
from dashboard.page.view import View
from dashboard.render.board import Part
from dashboard.render.html import macro
from engine.common.errors import InputError
from engine.design import Design, Water
from engine.design.soils import SOIL_TYPES, with_firm_base
from engine.readers.site.cells import table_columns
from engine.readers.site.formats.choices import ConeChoices
from engine.readers.site.paste import paste_ground
from engine.readers.site.proposal import Proposal
from engine.readers.site.records import one_line

__all__ = ["GroundView"]

_OPEN_ROWS = 25
_MOST_ASIDES = 200


class GroundView(View):
    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._upload: tuple[str, bytes] | None = None
        self._uploads = 0
        self._reading: Reading | None = None
        self._statement: Statement | None = None
        self._choices = ConeChoices()
        self._shown: tuple[Reading, Water, Proposal] | None = None

    def prepare(self, design: Design) -> Sequence[Block]:
        self._open(self.state.ground_file)
        return [ground_table(design), *self._file_blocks(design)]

    def display(self, composed: Sequence[Part]) -> None:
        """A log's tracks are narrower than other charts, so that they share one row."""
        count = max(sum(part.chart is not None for part in composed), 1)
        least = f"max(min(100%, 12.5rem), {100 / count:.3f}% - 10px)"
        columns = {"grid-template-columns": f"repeat(auto-fill, minmax({least}, 1fr))"}
        self.board.layout.styles = {**self.board.layout.styles, **columns}
        super().display(composed)

    def act(self, message: Mapping[str, Any]) -> None:
        state, reading = self.state, self._reading
        match message:
            case {
                "action": "ground_paste",
                "text": str(text),
                "layer": int(at),
                "column": str(key),
            }:
                pasted = paste_ground(state.design, text, at, key, state.units)
                state.adopt(pasted.design)
                state.tell(f"{pasted.notice} Undo takes it back.")
            case {"action": "ground_firm"}:
                state.adopt(with_firm_base(state.design))
            case {"action": "ground_close"}:
                state.ground_file = None
            case {"action": "ground_column" | "ground_unit"}:
                self._choices = stated(self._choices, message)
            case {"action": "ground_adopt"} if reading:
                proposal = self._proposal(reading, state.design)
                state.adopt(proposal.adopted(state.design))
                state.tell(
                    f"Adopted the layers of {reading.location.name}, to {proposal.boundaries[-1]:g}"
                    f" m, with the water table {proposal.water.depth:g} m below the column heads. "
                    "Undo takes them back."
                )
            case {"action": str(action)} if reading and action.startswith("ground_"):
                shown = self._shown[2] if self._shown else None
                self._reading = reading.changed(message, state.design, shown)

    def unread_bytes(self) -> int:
        upload = self.state.ground_file
        return len(upload[1]) if upload and self._is_unread(upload) else 0

    def _is_unread(self, upload: tuple[str, bytes]) -> bool:
        statement = self._statement
        return upload is not self._upload or not statement or statement.choices != self._choices

    def _open(self, upload: tuple[str, bytes] | None) -> None:
        """Read an upload when it is new, or when more is stated about it.

        A new one that is refused leaves the last file open.
        """
        if new := upload is not self._upload:
            self._upload, self._uploads, self._choices = upload, self._uploads + 1, ConeChoices()
        if not upload:
            self._reading = self._statement = self._shown = None
        elif new or self._is_unread(upload):
            self._statement = Statement.of(*upload, self._choices)
            if file := self._statement.file:
                self._reading, self._shown = Reading.of(file), None
            elif not new:
                self._reading = self._shown = None

    def _proposal(self, reading: Reading, design: Design) -> Proposal:
        """Of the design it needs only the water, so most edits leave it as it is."""
        shown = self._shown
        if not shown or shown[0] is not reading or shown[1] != design.water:
            shown = self._shown = reading, design.water, reading.proposal(design)
        return shown[2]

    def _file_blocks(self, design: Design) -> Iterator[Block]:
        if not (statement := self._statement):
            return
        reading, proposal, lacking = self._reading, None, ""
        places = [(p, holdings(p)) for p in reading.file.locations[:LISTED]] if reading else []
        try:
            proposal = self._proposal(reading, design) if reading else None
        except InputError as error:
            lacking = f"{error}."
        remarks = list(reading.file.remarks) if reading else []
        if reading and proposal:
            remarks = [*proposal.warnings, *remarks_beside(reading.file)]
        strata = reading.location.strata if reading else ()
        self.state.file_words = tuple(one_line(stratum.description, 160) for stratum in strata)
        remarks = [for_the_page(remark) for remark in remarks]
        yield _html("file", reading, places, statement, remarks, self._uploads)
        if not reading:
            return
        if proposal:
            values = proposed_values(proposal, design)
            keys = table_columns(proposal.layers)[1:]
            fields = {k: FIELDS[k] for k in keys if any(k in own for own in values)}
            yield from tracks(proposal, design, reading.options.cone_factor)
            yield _html("proposal", reading, proposal, values, fields, SOIL_TYPES, SOIL_COLOURS)
            if proposal.set_aside:
                yield _html("asides", proposal.set_aside[:_MOST_ASIDES], len(proposal.set_aside))
            yield origins_table(values, folded=True)
        else:
            yield Note(lacking, "warning")
        for table in location_tables(reading.location, proposal.set_aside if proposal else ()):
            yield replace(table, folded=table.title != "Strata" or len(table.rows) > _OPEN_ROWS)


def _html(name: str, *arguments: object) -> Html:
    return Html(macro(name, *arguments, template="ground.html"))
