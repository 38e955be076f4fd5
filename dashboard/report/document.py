"""A report before it has a format."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from dashboard.content.blocks import Block

__all__ = ["Content"]


@dataclass(frozen=True)
class Content:
    """Sections by their title, under a heading that identifies the calculation."""

    name: str
    notes: str
    version: str
    date: str
    link: str
    sections: dict[str, Sequence[Block]]
    job: dict[str, str] = field(default_factory=dict)
    """The title block's entries, by their label."""
    verdict: str = ""
    conclusion: str = ""
    """The verdict as a sentence."""
    drawings: Sequence[str] = ()
    """The section and the plan, as SVG."""
    short: bool = False
    paper: str = "a4"
    """As Typst names it."""
    appendix: Sequence[str] = ()
    """The titles of the sections that decide nothing, which come last."""
