"""The report as a workbook: a sheet of tables and a sheet of curves for each section."""

import io
import math
from collections.abc import Iterable, Sequence

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from dashboard.content.blocks import Bars, Block, Cell, Chart, Heading, Note, Table, Tile
from dashboard.content.layout import chart_table
from dashboard.report.document import Content
from dashboard.report.governing import Outcome
from engine.notation.working import Working

__all__ = ["write_workbook"]

_BOLD = Font(bold=True)


def write_workbook(content: Content) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, blocks in content.sections.items():
        sheet = _Sheet(book.create_sheet(title))
        if title == "Summary":
            sheet.row([content.name], bold=True)
            about = {"Notes": content.notes, "Springline": content.version, "Date": content.date}
            sheet.rows([*about.items(), ("Link", content.link), *content.job.items()])
            sheet.rows([("Verdict", content.verdict, content.conclusion), ()])
        for block in blocks:
            sheet.block(block)
        if charts := [block for block in blocks if isinstance(block, Chart | Bars)]:
            curves = _Sheet(book.create_sheet(f"{title} curves"))
            for chart in charts:
                curves.block(chart_table(chart))
                curves.move_right(4)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


class _Sheet:
    def __init__(self, sheet: Worksheet) -> None:
        self._sheet, self._row, self._left = sheet, 0, 1

    def move_right(self, columns: int) -> None:
        self._row, self._left = 0, self._left + columns

    def row(self, values: Sequence[Cell], *, bold: bool = False) -> None:
        self._row += 1
        for offset, value in enumerate(values):
            if value is None or value == "" or (isinstance(value, float) and math.isnan(value)):
                continue
            cell = self._sheet.cell(self._row, self._left + offset, value)
            if isinstance(value, str):
                # Otherwise text that starts with an equals sign is stored as a formula.
                cell.data_type, cell.quotePrefix = "s", value.startswith(("=", "+", "-", "@"))
            if bold:
                cell.font = _BOLD
            column = self._sheet.column_dimensions[get_column_letter(self._left + offset)]
            if len(values) > 1 and isinstance(value, str):
                column.width = max(column.width, min(len(value) + 2, 48))

    def rows(self, rows: Iterable[Sequence[Cell]]) -> None:
        for values in rows:
            self.row(values)

    def block(self, block: Block) -> None:
        match block:
            case Heading(text):
                self.row([text], bold=True)
            case Outcome():
                self.row([block.text, block.verdict])
            case Note(text):
                self.rows([line] for line in text.splitlines())
            case Tile(label, value, detail, verdict):
                self.row([label, value, verdict, detail])
            case Table():
                self._table(block.title, block.headings, block.rows, [block.caption])
            case Working():
                steps = [
                    (s.label, s.equation.replace("`", ""), s.numbers, s.value, s.unit)
                    for s in block.steps
                ]
                notes = [f"Source: {block.source}", block.status.value, *block.departures]
                self._table(
                    block.title, ("Step", "Equation", "With numbers", "Value", "Unit"), steps, notes
                )

    def _table(
        self,
        title: str,
        headings: Sequence[str],
        rows: Iterable[Sequence[Cell]],
        notes: Sequence[str],
    ) -> None:
        self.row([title], bold=True)
        self.row(headings, bold=True)
        self.rows([*rows, *([note] for note in notes if note), ()])
