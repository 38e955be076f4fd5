"""What a report holds, whatever its format."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from dashboard.checks import content as checks
from dashboard.content.blocks import Block, Note, Table
from dashboard.design.inputs import input_tables
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.load_parts import content as load_parts
from dashboard.methods.platform import content as platform
from dashboard.methods.settlement import content as settlement
from dashboard.methods.stability import content as stability
from dashboard.methods.stability import panel as slip_panel
from dashboard.methods.unit_cell import content as unit_cell
from dashboard.studies.size.content import quantities_table
from engine.analysis import Analysis, analyse, chosen_degree
from engine.design import Design
from engine.design.link import encode_link
from engine.errors import AnalysisError
from engine.progress import Progress
from engine.version import VERSION
from engine.working import Working

__all__ = ["Content", "report_content"]


@dataclass(frozen=True)
class Content:
    """Sections by their title, under a heading that identifies the calculation."""

    name: str
    notes: str
    version: str
    date: str
    link: str
    sections: dict[str, Sequence[Block]]


def _summary(analysis: Analysis) -> list[Block]:
    rows = [(warning.subject, warning.message) for warning in analysis.warnings]
    warnings = (
        Table("Warnings", ("About", "Warning"), rows) if rows else Note("There are no warnings.")
    )
    section = [replace(chart, wide=True) for chart in slip_panel.panel(analysis)[0]]
    return [*checks.verdicts(analysis), Note(guidelines.DISCLAIMER, "warning"), *section, warnings]


_SECTIONS: dict[str, Callable[[Analysis], Sequence[Block]]] = {
    "Summary": _summary,
    "Inputs": lambda a: [t for t in input_tables(a.design) if t.title != a.design.coupled.title],
    "Checks": checks.blocks,
    "Unit cell": unit_cell.blocks,
    "Platform": platform.blocks,
    "Guidelines": guidelines.blocks,
    "Load parts": load_parts.blocks,
    "Slip circles": lambda a: stability.blocks(a.design, chosen_degree(a.design)),
    "Settlement": settlement.blocks,
    "Quantities": lambda a: [quantities_table(a.design)],
}


def report_content(design: Design, page: str, progress: Progress) -> Content:
    analysis, sections = analyse(design), dict[str, Sequence[Block]]()
    for done, (title, compose) in enumerate(_SECTIONS.items()):
        progress(0.3 * done / len(_SECTIONS), title)
        try:
            sections[title] = compose(analysis)
        except AnalysisError as error:
            sections[title] = [Note(str(error), "error")]
    workings = [b for blocks in sections.values() for b in blocks if isinstance(b, Working)]
    rows = list(dict.fromkeys((w.title, w.source, w.status.value) for w in workings))
    sections["Sources"] = [Table("Sources and confirmation", ("Method", "Source", "Status"), rows)]
    link = f"{page}?d={encode_link(design)}"
    return Content(design.name, design.notes, VERSION, str(date.today()), link, sections)
