"""One slip surface in full: its slices drawn and listed, and what its reinforcement gives."""

import math

from dashboard.content.blocks import Cell, Chart, Points, Shape, Table
from dashboard.content.palette import INK, MATERIALS, METHODS
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE, Drawing, arc
from dashboard.methods.stability.marks import row_marks
from engine.design import Design
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.slope.inspection import Inspection, Slice
from engine.methods.stability.slope.section import Circle, Section
from engine.notation.working import figure
from engine.readers.sections.units import METRIC, Units

__all__ = ["reinforcement_table", "slice_chart", "slice_table"]

_HEADINGS = {
    "material": "Base in",
    "left": "x from ({0.length})",
    "width": "b ({0.length})",
    "inclination": "α (°)",
    "length": "l ({0.length})",
    "weight": "W ({0.force})",
    "load": "Load ({0.force})",
    "support": "Piles ({0.force})",
    "pore_pressure": "u ({0.stress})",
    "cohesion": "c ({0.stress})",
    "friction_angle": "φ (°)",
    "normal": "N′ ({0.force})",
    "resisting": "Resisting ({0.force})",
    "driving": "Driving ({0.force})",
}
_OUTLINE = "#9aa8b5"
_SUMMED = ("width", "length", "weight", "load", "support", "resisting", "driving")


def slice_chart(
    design: Design,
    section: Section,
    solved: Inspection,
    wide: bool = False,
    standing: Fill | None = None,
) -> Chart:
    """The surface on the section, with each slice's forces on hover."""
    slip, colour = solved.slip, METHODS[solved.method]
    drawing = Drawing.around(design, [slip], section, standing)
    slices = [
        Shape("Slice", *section.outline(slip.surface, s.left, s.right), colour, 0.1, _OUTLINE,
              tip=_tip(number, s), legend=False)
        for number, s in enumerate(solved.slices, start=1)
    ]  # fmt: skip
    cuts = Points(
        "Cut in the reinforcement",
        [sheet.x for sheet in solved.sheets],
        [section.reinforcement[sheet.number - 1].level for sheet in solved.sheets],
        MATERIALS["geosynthetic"],
        "diamond",
        tips=[f"{figure(s.force, 3)} kN/m, limited by {s.governed_by}" for s in solved.sheets],
        legend=False,
        data=False,
    )
    where = f"surface from x = {slip.entry[0]:.2f} to {slip.exit[0]:.2f} m"
    if isinstance(slip.surface, Circle):
        where = "circle with centre ({:.2f}, {:.2f}) and radius {:.2f} m".format(*slip.surface)
    return Chart(
        "Slices",
        X_TITLE,
        Y_TITLE,
        lines=[*drawing.lines(), arc("Slip surface", slip, INK, width=2, legend=False)],
        points=[*([cuts] if solved.sheets else []), *row_marks(solved.rows, 7)],
        shapes=[*drawing.shapes(), *slices],
        labels=drawing.labels(),
        caption=f"F = {slip.factor_of_safety:.3f} on the {where}.",
        wide=wide,
        to_scale=True,
        height=340,
    )


def slice_table(solved: Inspection, units: Units = METRIC) -> Table:
    """Every slice from the upper end down, and the sums that give F."""
    slices = solved.slices
    names = [n for n in _HEADINGS if n != "support" or any(s.support for s in slices)]
    rows: list[list[Cell]] = [
        [str(number), *(getattr(piece, name) for name in names)]
        for number, piece in enumerate(slices, start=1)
    ]
    sums = (math.fsum(getattr(s, n) for s in slices) if n in _SUMMED else None for n in names)
    kind = "moments over the radius" if isinstance(solved.slip.surface, Circle) else "horizontal"
    words, columns = (" + columns", f" + {solved.columns:.2f}") if solved.rows else ("", "")
    return Table(
        "Slice table",
        ["Slice", *(_HEADINGS[name].format(units) for name in names)],
        [*rows, ["Sum", *sums]],
        caption=f"F = (resisting + passive reinforcement{words})/(driving − active reinforcement) "
        f"= ({solved.resisting:.2f} + {solved.passive:.2f}{columns})/({solved.driving:.2f} − "
        f"{solved.active:.2f}) = {solved.slip.factor_of_safety:.3f}. The forces are {kind}.",
        folded=True,
    )


def reinforcement_table(solved: Inspection, units: Units = METRIC) -> Table:
    """Strength against pull-out, for each layer that the surface cuts."""
    forces = ("Strength", "Pull-out behind", "Pull-out ahead", "Force", "Share in F")
    return Table(
        "Reinforcement at the cut",
        ["Layer", f"x ({units.length})", *(f"{f} ({units.force})" for f in forces), "Governed by"],
        [
            [str(s.number), s.x, s.strength, s.pull_out_behind, s.pull_out_ahead, s.force,
             s.along_arc, s.governed_by]
            for s in solved.sheets
        ],
    )  # fmt: skip


def _tip(number: int, piece: Slice) -> str:
    return (
        f"Slice {number} in {piece.material}: α {piece.inclination:.1f}°, "
        f"W {piece.weight:.1f} kN/m, resisting {piece.resisting:.1f} kN/m, "
        f"driving {piece.driving:.1f} kN/m"
    )
