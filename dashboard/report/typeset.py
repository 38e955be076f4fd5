"""The last step of a PDF. Typst needs over 100 MB, so this imports nothing else of weight."""

import assets
from engine.common.progress import Progress, quiet

__all__ = ["typeset"]


def typeset(data: str, progress: Progress = quiet) -> bytes:
    """The PDF of `pdf.pdf_data`. It has no accessibility tags, which would treble its size."""
    import typst

    progress(0.5, "Setting the pages")
    template = assets.ROOT / "templates" / "report.typ"
    return typst.compile(template, sys_inputs={"report": data}, pdf_tags=False)
