"""What a report holds, whatever its format."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import chain

from dashboard.checks import content as checks
from dashboard.checks.methods import compared
from dashboard.content.blocks import PAGE_ONLY, Bars, Block, Chart, Heading, Note, Table, Tile
from dashboard.content.conversion import converted
from dashboard.content.reader import Reader, reading, said
from dashboard.content.words import label_of, labelled
from dashboard.design.drawing import plan_svg, section_svg
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.load_parts import content as load_parts
from dashboard.methods.platform import content as platform
from dashboard.methods.settlement.charts import in_time
from dashboard.methods.stability import content as stability
from dashboard.methods.unit_cell import content as unit_cell
from dashboard.report.conclusion import conclusion_blocks
from dashboard.report.decisions import chapters, sketched
from dashboard.report.document import Content
from dashboard.report.governing import as_checked
from dashboard.report.ground import ground_blocks
from dashboard.report.inputs import input_blocks, programme_blocks, unread_inputs
from dashboard.report.stability import critical_slips, slice_tables
from dashboard.studies.size.content import quantities_table
from engine.analysis import Analysis, analyse, chosen_degree
from engine.checks import verdict_of
from engine.checks.words import conclusion
from engine.common.errors import AnalysisError
from engine.common.progress import Progress
from engine.design import Design
from engine.design.checks import GUIDELINES
from engine.design.link import encode_link
from engine.methods.arching.cell import chosen
from engine.notation.customary import System
from engine.notation.working import Working
from engine.version import VERSION

__all__ = ["Content", "report_content"]

Sections = dict[str, Sequence[Block]]
Parts = dict[str, Callable[[], Iterable[Block]]]

_RUN = "Finite elements"
_OF_COLUMNS: dict[str, Callable[[Analysis], Sequence[Block]]] = {
    "Methods compared": compared,
    "Unit cell": unit_cell.blocks,
    "Platform": platform.blocks,
    "Guidelines": guidelines.blocks,
    "Load parts": load_parts.blocks,
}


def report_content(
    design: Design,
    page: str,
    progress: Progress,
    *,
    short: bool = False,
    run: Sequence[Block] = (),
    units: System = "si",
    appendix: bool | None = None,
) -> Content:
    """`run` holds the blocks of a finite element run, if the report is to have one.

    The `appendix` has the methods that decide nothing. By default, all but the short form have it.
    """
    with reading(Reader.of(units, [design])):
        appendix = not short if appendix is None else appendix
        content = _content(design, page, progress, short=short, run=run, appendix=appendix)
        return replace(
            content,
            link=content.link if units == "si" else f"{content.link}&units={units}",
            sections=converted(content.sections),
            conclusion=said(content.conclusion),
            paper="us-letter" if units == "us" else "a4",
        )


def _content(
    design: Design,
    page: str,
    progress: Progress,
    *,
    short: bool,
    run: Sequence[Block],
    appendix: bool,
) -> Content:
    analysis = analyse(design)
    unread = unread_inputs(design, short=short, appendix=appendix, with_run=bool(run))
    decisions: Parts = {c.title: partial(c.compose, analysis, c.checks) for c in chapters(analysis)}
    further = _further(analysis) if appendix else {}
    warnings = _warnings(analysis, appendix=appendix)
    made = _made(
        {
            "Summary": lambda: conclusion_blocks(analysis, run, len(getattr(warnings, "rows", ()))),
            "Warnings": lambda: [warnings],
            "Ground": lambda: ground_blocks(design, unread, with_run=bool(run)),
            "Inputs": list,
            **(
                {"Programme": lambda: programme_blocks(as_checked(analysis))}
                if design.stages
                else {}
            ),
            "Checks": lambda: checks.tables(analysis, notes=True),
            **({"Slip and settlement": lambda: _pictures(analysis)} if short else {}),
            **decisions,
            **({} if short else {"Quantities": lambda: _quantities(design)}),
            **({_RUN: lambda: run} if run else {}),
            "Sources": list,
            **further,
        },
        progress,
    )
    given = [b for title in decisions for b in made[title] if isinstance(b, Working)]
    for title in further:
        made[title] = [b for b in made[title] if not (isinstance(b, Working) and b in given)]
    made = {title: sketched(design, title, blocks) for title, blocks in made.items()}
    made["Inputs"] = input_blocks(design, unread)
    made["Sources"] = [_sources(chain(*made.values(), (c.working for c in analysis.checks)))]
    if short:
        made = {title: blocks for title, blocks in made.items() if title not in decisions}
        made |= {_RUN: _first_part(made[_RUN])} if run else {}
    return Content(
        design.name,
        design.notes,
        VERSION,
        str(date.today()),
        f"{page}?d={encode_link(design)}",
        made,
        job={
            str(field.label): getattr(design.job, key) for key, field in design.job.fields().items()
        },
        verdict=verdict_of(analysis.checks),
        conclusion=conclusion(analysis.checks, analysis.premises),
        drawings=tuple(filter(None, (section_svg(design), plan_svg(design)))),
        short=short,
        appendix=tuple(further),
    )


def _further(analysis: Analysis) -> Parts:
    design = analysis.design
    methods = _OF_COLUMNS if design.has_columns else {}
    parts: Parts = {title: partial(compose, analysis) for title, compose in methods.items()}
    return parts | {
        "Slip circles": lambda: stability.blocks(design, chosen_degree(design)),
        "Slices": lambda: slice_tables(analysis, analysis.checks),
    }


def _quantities(design: Design) -> list[Block]:
    table = quantities_table(design)
    return [replace(table, rows=[row for row in table.rows if row[1] != 0])]


def _made(parts: Parts, progress: Progress) -> Sections:
    """A part whose solver finds no answer says so, and the others carry on."""
    made: Sections = {}
    for done, (title, compose) in enumerate(parts.items()):
        progress(0.5 * done / len(parts), title)
        try:
            made[title] = _for_paper(compose())
        except AnalysisError as error:
            made[title] = [Note(labelled(str(error)), "error")]
    return made


def _pictures(analysis: Analysis) -> list[Block]:
    return [*critical_slips(analysis), in_time(as_checked(analysis))]


def _warnings(analysis: Analysis, *, appendix: bool) -> Block:
    """One that holds for several methods stands once. Those of the appendix go with it."""
    unchosen = {*GUIDELINES.values()} - {record.title for record in chosen(analysis.design)}
    unchosen |= set() if chosen(analysis.design) else {"Guidelines"}
    absent = () if appendix else ("Unit cell", "Platform", *unchosen)
    subjects: dict[str, list[str]] = {}
    for warning in analysis.warnings:
        if warning.subject not in absent:
            subjects.setdefault(warning.message, []).append(label_of(warning.subject))
    rows = [(", ".join(about), message) for message, about in subjects.items()]
    aside = "Those on methods that decide nothing are left to the appendix."
    aside = aside if any(warning.subject in absent for warning in analysis.warnings) else ""
    if not rows:
        return Note(f"The checks have no warnings. {aside}" if aside else "There are no warnings.")
    return Table("Warnings", ("About", "Warning"), rows, aside)


def _sources(blocks: Iterable[Block | None]) -> Table:
    methods: dict[tuple[str, str], dict[str, None]] = {}
    for block in blocks:
        if isinstance(block, Working):
            method = block.title.partition(":")[0]
            methods.setdefault((block.source, block.status.value), {})[method] = None
    rows = [("; ".join(titles), *source) for source, titles in methods.items()]
    headings = ("Method", "Source", "Status")
    return Table("Sources and confirmation", headings, rows, guidelines.DISCLAIMER)


def _first_part(blocks: Sequence[Block]) -> Sequence[Block]:
    """Up to the second heading."""
    starts = [number for number, block in enumerate(blocks) if isinstance(block, Heading)]
    return blocks[: starts[1]] if starts[1:] else blocks


def _for_paper(blocks: Iterable[Block]) -> list[Block]:
    return [_with_labels(block) for block in blocks if not isinstance(block, PAGE_ONLY)]


def _with_labels(block: Block) -> Block:
    match block:
        case Note():
            return replace(block, text=labelled(block.text))
        case Tile():
            return replace(block, detail=labelled(block.detail))
        case Chart() | Bars():
            return replace(block, caption=labelled(block.caption))
        case Table():
            rows = [[labelled(c) if isinstance(c, str) else c for c in row] for row in block.rows]
            return replace(block, rows=rows, caption=labelled(block.caption))
        case Working():
            return replace(block, departures=tuple(map(labelled, block.departures)))
    return block
