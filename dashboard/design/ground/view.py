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
)
from dashboard.design.ground.reading import LISTED, Reading
from dashboard.design.ground.table import ground_table
from dashboard.design.ground.tracks import tracks
from dashboard.page.state import State
from dashboard.page.view import View
from dashboard.render.board import Part
from dashboard.render.html import macro
from engine.design import Design
from engine.errors import InputError
from engine.site.files import parse_ground
from engine.site.paste import paste_ground
from engine.site.soils import SOIL_TYPES, with_firm_base

__all__ = ["GroundView"]

_OPEN_ROWS = 25


class GroundView(View):
    ghosts = False

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._upload: tuple[str, bytes] | None = None
        self._uploads = 0
        self._reading: Reading | None = None
        self._refusal = ""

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
                pasted = paste_ground(state.design, text, at, key)
                state.adopt(pasted.design)
                state.tell(f"{pasted.notice} Undo takes it back.")
            case {"action": "ground_firm"}:
                state.adopt(with_firm_base(state.design))
            case {"action": "ground_close"}:
                state.ground_file = None
            case {"action": "ground_adopt"} if reading:
                proposal = reading.proposal(state.design)
                state.adopt(proposal.adopted(state.design))
                state.tell(
                    f"Adopted the layers of {reading.location.name}, to {proposal.boundaries[-1]:g}"
                    f" m, with the water table {proposal.water.depth:g} m below the column heads. "
                    "Undo takes them back."
                )
            case {"action": str(action)} if reading and action.startswith("ground_"):
                self._reading = reading.changed(message, state.design)

    def _open(self, upload: tuple[str, bytes] | None) -> None:
        """Read a new upload. One that is refused leaves the last file open."""
        if upload is self._upload:
            return
        try:
            self._reading = Reading.of(parse_ground(upload[1], upload[0])) if upload else None
            self._refusal = ""
        except InputError as error:
            self._refusal = f"{error}.\nThe design is unchanged."
        self._upload, self._uploads = upload, self._uploads + 1

    def _file_blocks(self, design: Design) -> Iterator[Block]:
        if not (reading := self._reading) and not self._refusal:
            return
        places = [(p, holdings(p)) for p in reading.file.locations[:LISTED]] if reading else []
        yield _html("file", reading, places, self._refusal, self._uploads)
        if not reading:
            return
        try:
            proposal = reading.proposal(design)
        except InputError as error:
            yield Note(f"{error}.", "warning")
        else:
            values = proposed_values(proposal, design)
            fields = {k: f for k, f in list(FIELDS.items())[1:] if any(k in own for own in values)}
            yield from tracks(proposal, design, reading.options.cone_factor)
            yield _html("proposal", reading, proposal, values, fields, SOIL_TYPES, SOIL_COLOURS)
            yield origins_table(values, folded=True)
        for table in location_tables(reading.location):
            yield replace(table, folded=table.title != "Strata" or len(table.rows) > _OPEN_ROWS)


def _html(name: str, *arguments: object) -> Html:
    return Html(macro(name, *arguments, template="ground.html"))
