"""What a report holds, whatever its format."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date

from dashboard.checks import content as checks
from dashboard.content.blocks import PAGE_ONLY, Bars, Block, Chart, Heading, Note, Table, Tile
from dashboard.content.conversion import converted
from dashboard.content.reader import Reader, reading, said
from dashboard.content.words import label_of, labelled
from dashboard.design.drawing import plan_svg, section_svg
from dashboard.design.inputs import input_tables
from dashboard.methods.guidelines import content as guidelines
from dashboard.methods.load_parts import content as load_parts
from dashboard.methods.platform import content as platform
from dashboard.methods.settlement import content as settlement
from dashboard.methods.stability import content as stability
from dashboard.methods.unit_cell import content as unit_cell
from dashboard.report.conclusion import conclusion_blocks
from dashboard.report.document import Content
from dashboard.studies.size.content import quantities_table
from engine.analysis import Analysis, analyse, chosen_degree
from engine.checks import verdict_of
from engine.checks.words import conclusion
from engine.customary import System
from engine.design import Design
from engine.design.link import encode_link
from engine.design.relevance import unused_inputs
from engine.errors import AnalysisError
from engine.progress import Progress
from engine.version import VERSION
from engine.working import Working

__all__ = ["Content", "report_content"]

_RUN = "Finite elements"
_OF_COLUMNS = ("Unit cell", "Platform", "Guidelines", "Load parts")
_METHODS: dict[str, Callable[[Analysis], Sequence[Block]]] = {
    "Checks": checks.blocks,
    "Unit cell": unit_cell.blocks,
    "Platform": platform.blocks,
    "Guidelines": guidelines.blocks,
    "Load parts": load_parts.blocks,
    "Settlement": settlement.blocks,
    "Slip circles": lambda a: stability.blocks(a.design, chosen_degree(a.design)),
    "Quantities": lambda a: [quantities_table(a.design)],
}


def report_content(
    design: Design,
    page: str,
    progress: Progress,
    *,
    short: bool = False,
    run: Sequence[Block] = (),
    units: System = "si",
) -> Content:
    """`run` holds the blocks of a finite element run, if the report is to have one."""
    with reading(Reader.of(units, [design])):
        content = _content(design, page, progress, short=short, run=run)
        return replace(
            content,
            link=content.link if units == "si" else f"{content.link}&units={units}",
            sections=converted(content.sections),
            conclusion=said(content.conclusion),
            paper="us-letter" if units == "us" else "a4",
        )


def _content(
    design: Design, page: str, progress: Progress, *, short: bool, run: Sequence[Block]
) -> Content:
    analysis, methods = analyse(design), dict[str, Sequence[Block]]()
    for done, (title, compose) in enumerate(_METHODS.items()):
        if title in _OF_COLUMNS and not design.has_columns:
            continue
        progress(0.5 * done / len(_METHODS), title)
        try:
            methods[title] = _for_paper(compose(analysis))
        except AnalysisError as error:
            methods[title] = [Note(labelled(str(error)), "error")]
    methods |= {_RUN: _for_paper(run)} if run else {}
    sources = _sources(block for blocks in methods.values() for block in blocks)
    if short:
        brief = {_RUN: _first_part(methods[_RUN])} if run else {}
        methods = {"Checks": _abridged(methods["Checks"]), **brief}
    sections = {
        "Summary": _for_paper(conclusion_blocks(analysis, run)),
        "Warnings": _for_paper([_warnings(analysis)]),
        "Inputs": _inputs(design, with_run=bool(run)),
        **methods,
        "Sources": [sources],
    }
    return Content(
        design.name,
        design.notes,
        VERSION,
        str(date.today()),
        f"{page}?d={encode_link(design)}",
        sections,
        job={
            str(field.label): getattr(design.job, key) for key, field in design.job.fields().items()
        },
        verdict=verdict_of(analysis.checks),
        conclusion=conclusion(analysis.checks, analysis.premises),
        drawings=tuple(filter(None, (section_svg(design), plan_svg(design)))),
        short=short,
    )


def _warnings(analysis: Analysis) -> Block:
    """One that holds for several methods stands once."""
    subjects: dict[str, list[str]] = {}
    for warning in analysis.warnings:
        subjects.setdefault(warning.message, []).append(label_of(warning.subject))
    rows = [(", ".join(about), message) for message, about in subjects.items()]
    return Table("Warnings", ("About", "Warning"), rows) if rows else Note("There are no warnings.")


def _inputs(design: Design, *, with_run: bool) -> list[Block]:
    left_out = {design.job.title, *(() if with_run else (design.coupled.title,))}
    tables = input_tables(design, leave_out=unused_inputs(design))
    return [table for table in tables if table.title not in left_out]


def _sources(blocks: Iterable[Block]) -> Table:
    workings = [block for block in blocks if isinstance(block, Working)]
    rows = list(dict.fromkeys((w.title, w.source, w.status.value) for w in workings))
    headings = ("Method", "Source", "Status")
    return Table("Sources and confirmation", headings, rows, guidelines.DISCLAIMER)


def _abridged(blocks: Sequence[Block]) -> list[Block]:
    """Without equations, the tables that the page folds away, or the headings of nothing."""
    kept = [b for b in blocks if not (isinstance(b, Working) or getattr(b, "folded", False))]
    pairs = zip(kept, [*kept[1:], Heading("")], strict=False)
    return [b for b, after in pairs if not (isinstance(b, Heading) and isinstance(after, Heading))]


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
