"""Section files: one general section and its analysis, as JSON."""

from engine.readers.sections.document import load_document
from engine.readers.sections.reader import SectionCase, read_section

__all__ = ["SectionCase", "load_document", "read_section"]
