"""The dimensioned section and plan of a design, as SVG and DXF."""

from functools import lru_cache

from dashboard.content.reader import Reader, reader
from dashboard.design.drawing.dxf import dxf
from dashboard.design.drawing.plan import plans
from dashboard.design.drawing.section import section
from dashboard.design.drawing.svg import svg
from engine.design import Design

__all__ = ["drawing_file", "plan_svg", "section_svg"]


def section_svg(design: Design, width: int = 760) -> str:
    """The whole embankment, lettered to be read at that width in pixels."""
    return _drawn(reader(), design, width)


def plan_svg(design: Design) -> str:
    """Empty for untreated ground, which has no grid."""
    return _drawn(reader(), design, None)


@lru_cache(maxsize=64)
def _drawn(_reader: Reader, design: Design, width: int | None) -> str:
    drawings = [section(design, width)] if width else plans(design)
    return svg(drawings) if drawings else ""


def drawing_file(design: Design, kind: str) -> str:
    """The section and the plan in one file; `kind` is `svg` or `dxf`."""
    drawings = [section(design, 900), *plans(design)]
    return dxf(drawings) if kind == "dxf" else svg(drawings, title=design.name)
