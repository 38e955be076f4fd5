"""The report as a PDF or a workbook. Each step imports its libraries only where it runs."""

from __future__ import annotations

import re
import unicodedata
from typing import TYPE_CHECKING

from engine.common.progress import Progress, quiet

if TYPE_CHECKING:
    from collections.abc import Sequence

    from dashboard.content.blocks import Block
    from dashboard.report.document import Content
    from engine.design import Design
    from engine.notation.customary import System

__all__ = [
    "FORMATS",
    "build_report",
    "file_stem",
    "finite_element_blocks",
    "has_appendix",
    "write_report",
]

FORMATS = ("pdf", "xlsx")


def build_report(
    design: Design,
    suffix: str,
    page: str,
    progress: Progress = quiet,
    *,
    short: bool = False,
    finite_elements: bool = False,
    units: System = "si",
    appendix: bool = False,
) -> bytes:
    """The file's content. `page` is the address of the dashboard that its link should open.

    A `short` report ends after the checks. With `finite_elements`, that analysis is run and added.
    The `appendix` has the methods that decide nothing; a full workbook always has them.
    """
    from dashboard.report.content import report_content

    run = finite_element_blocks(design, progress, short=short) if finite_elements else ()
    after = quiet if run else progress
    more = has_appendix(suffix, short=short, asked=appendix)
    content = report_content(design, page, after, short=short, run=run, units=units, appendix=more)
    return write_report(content, suffix, after)


def has_appendix(suffix: str, *, short: bool, asked: bool) -> bool:
    """Scripts read a full workbook's sheets by name, so it keeps them all."""
    return asked or (suffix == "xlsx" and not short)


def file_stem(design: Design) -> str:
    """The job, the design's name and the revision, in letters that suit any file system."""
    job, name, revision = (
        "-".join(re.findall("[A-Za-z0-9]+", _unaccented(text)))[:most].strip("-")
        for text, most in ((design.job.number, 30), (design.name, 60), (design.job.revision, 12))
    )
    return "-".join(filter(None, (job, name.lower() or "design", revision and f"rev-{revision}")))


def _unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))


def finite_element_blocks(
    design: Design, progress: Progress = quiet, *, short: bool = False
) -> Sequence[Block]:
    """For `report_content`: run the section's elements, and one cell's unless it is `short`."""
    from dashboard.report.cell import cell_blocks
    from dashboard.report.coupled import run_blocks

    if short:
        return run_blocks(design, progress)
    section = run_blocks(design, lambda done, what: progress(0.6 * done, what))
    return [*section, *cell_blocks(design, lambda done, what: progress(0.6 + 0.4 * done, what))]


def write_report(content: Content, suffix: str, progress: Progress = quiet) -> bytes:
    if suffix == "pdf":
        from dashboard.report.pdf import write_pdf

        return write_pdf(content, progress)
    from dashboard.report.workbook import write_workbook

    return write_workbook(content)
