"""A concrete cap under the whole cell's load: bending, and the pile punching through it."""

import math
from collections.abc import Iterator

from engine.checks.check import Check
from engine.design import Design
from engine.notation.working import Status, Working, figure, worked

__all__ = ["cap_checks", "cap_for_others"]

_LOAD_FACTOR = 1.35
_COVER = 0.05
"""From the cap's face to its steel, in m."""
_MOMENT = "Moment at the pile's face", "M = Q·(a − d)²/(8·a²)", "kN·m/m"


def cap_checks(design: Design) -> Iterator[Check]:
    """Those that the inputs allow. The rest is `cap_for_others`."""
    columns = design.columns
    if not _overhangs(design):
        return
    strength = columns.cap_strength or (columns.strength if columns.kind == "rigid" else None)
    if columns.cap_moment_capacity:
        yield _reinforced(design, columns.cap_moment_capacity)
    if columns.cap_thickness and not strength:
        yield Check("column", "Cap punching", None, None, "kPa", "Needs columns.cap_strength")
    elif columns.cap_thickness and strength:
        if not columns.cap_moment_capacity:
            yield _plain(design, columns.cap_thickness, strength)
        yield _punching(design, columns.cap_thickness, strength)


def cap_for_others(design: Design) -> str:
    """What a cap of unknown thickness must be designed for; empty if there is none."""
    if not _overhangs(design) or design.columns.cap_thickness:
        return ""
    terms = _terms(design)
    return (
        f"The caps are designed by others, for {figure(terms['Q'], 3)} kN and a moment of "
        f"{figure(terms['M'], 3)} kN·m/m, unfactored. Give columns.cap_thickness to check them."
    )


def _overhangs(design: Design) -> bool:
    columns = design.columns
    return columns.kind in ("rigid", "deep_mixed") and columns.cap_width > columns.diameter


def _terms(design: Design) -> dict[str, float]:
    load, grid = design.applied_stress * design.grid.cell_area, design.grid
    a, d = grid.cap_width, grid.diameter
    return {"Q": load, "a": a, "d": d, "M": load * (a - d) ** 2 / (8 * a**2)}


def _bending(demand: float, allowed: float, note: str, working: Working) -> Check:
    wording = "The cap is bent by {demand} and may take {resistance}."
    return Check(
        "column", "Cap bending", demand, allowed, "kN·m/m", note, wording=wording, working=working
    )


def _reinforced(design: Design, capacity: float) -> Check:
    terms = _terms(design)
    terms["Md"] = _LOAD_FACTOR * terms["M"]
    steps = worked(terms, _MOMENT, ("Design moment", f"Md = {_LOAD_FACTOR}·M", "kN·m/m"))
    working = Working("Cap bending", "A cantilever under even pressure", Status.DERIVED, steps)
    return _bending(terms["Md"], capacity, f"Moment × {_LOAD_FACTOR}, against the given", working)


def _plain(design: Design, thickness: float, strength: float) -> Check:
    factor, tensile = design.checks.section_factor, 300 * (strength / 1000) ** (2 / 3)
    terms = _terms(design) | {"t": thickness, "fck": strength, "fctm": tensile, "F": factor}
    terms["Md"] = tensile * thickness**2 / (6 * factor)
    steps = worked(
        terms,
        _MOMENT,
        ("Tensile strength", "fctm = 300·(fck/1000)^(2/3)", "kPa"),
        ("Allowed moment", "Md = fctm·t²/(6·F)", "kN·m/m"),
    )
    source = "A cantilever under even pressure; fctm from a transcription of EN 1992-1-1"
    note = f"Plain concrete, ÷ {factor:g}. A reinforced cap has columns.cap_moment_capacity"
    working = Working("Cap bending", source, Status.DERIVED, steps)
    return _bending(terms["M"], terms["Md"], note, working)


def _punching(design: Design, thickness: float, strength: float) -> Check:
    terms, grid, depth = _terms(design), design.grid, thickness - _COVER
    reach = min(2 * depth, (grid.cap_width - grid.diameter) / 4)
    perimeter = grid.shaft_perimeter + 2 * math.pi * reach
    inside = grid.shaft_area + grid.shaft_perimeter * reach + math.pi * reach**2
    stress = _LOAD_FACTOR * terms["Q"] * (1 - inside / grid.cap_width**2) / (perimeter * depth)
    size = min(1 + math.sqrt(0.2 / depth), 2)
    allowed = 35 * size**1.5 * math.sqrt(strength / 1000) * 2 * depth / reach
    terms |= {"t": thickness, "h": depth, "r": reach, "u0": grid.shaft_perimeter, "u": perimeter}
    terms |= {"Ac": grid.shaft_area, "Ai": inside, "v": stress, "k": size, "fck": strength}
    steps = worked(
        terms | {"vd": allowed},
        ("Effective depth", f"h = t − {_COVER}", "m"),
        ("From the pile to the perimeter", "r = min(2·h, (a − d)/4)", "m"),
        ("Perimeter", "u = u0 + 2·π·r", "m"),
        ("Area within it", "Ai = Ac + u0·r + π·r²", "m²"),
        ("Shear stress", f"v = {_LOAD_FACTOR}·Q·(1 − Ai/a²)/(u·h)", "kPa"),
        ("Size factor", "k = min(1 + √(0.2/h), 2)", ""),
        ("Allowed stress", "vd = 35·k^1.5·√(fck/1000)·2·h/r", "kPa"),
    )
    notes = (
        "Under a small cap the usual perimeter, 2h from the pile, would have no load outside it. "
        "It is then taken halfway to the edge, with the higher strength of a footing.",
    )
    return Check(
        "column",
        "Cap punching",
        stress,
        allowed,
        "kPa",
        f"Load × {_LOAD_FACTOR}, with no shear reinforcement",
        wording="The pile shears its cap with {demand} and {resistance} is allowed.",
        working=Working(
            "Cap punching", "Eurocode 2, from memory", Status.UNCONFIRMED, steps, notes
        ),
    )
