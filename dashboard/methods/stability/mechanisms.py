"""The mechanisms of a design: drawn, listed side by side, and row by row."""

from collections.abc import Iterator, Sequence

from dashboard.content.blocks import Block, Cell, Chart, Dash, Line, Note, Table
from dashboard.content.palette import (
    BLUE,
    GREEN,
    INDIGO,
    INK,
    MUTED,
    ORANGE,
    PINK,
    SKY,
    VERMILION,
    WINE,
)
from dashboard.methods.stability.drawing import X_TITLE, Y_TITLE, Drawing
from dashboard.methods.stability.marks import details, outline, row_marks
from dashboard.methods.stability.tables import stage_title
from engine.common.errors import AnalysisError, InputError
from engine.design import Design
from engine.methods.stability import Assessment, Mechanism
from engine.methods.stability.embankment.contributions import for_comparison
from engine.methods.stability.embankment.fill import Fill
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.mechanisms.assessment import StageAssessment, assess_stage
from engine.methods.stability.mechanisms.outer_row import outer_row
from engine.methods.stability.slope.columns import RowForce

__all__ = [
    "SHORT",
    "governing_chart",
    "jump_note",
    "mechanism_table",
    "row_table",
    "shallowest",
    "stage_chart",
]

SHORT = {
    "bending": "bending",
    "circle": "circle",
    "noncircular": "non-circular",
    "level_ground": "level ground",
    "infinite_slope": "infinite slope",
    "face": "circle",
    "sliding": "at the base",
    "sheet": "along a geosynthetic",
    "toe": "through the toe",
}
"""A mechanism's name where space is short, if that is not its key."""
_COLOURS = {
    "bending": BLUE,
    "circle": BLUE,
    "noncircular": GREEN,
    "tilting": PINK,
    "shearing": PINK,
    "toe": INDIGO,
    "squeezing": ORANGE,
    "buckling": WINE,
    "sliding": SKY,
    "sheet": SKY,
    "face": VERMILION,
    "infinite_slope": VERMILION,
}


def governing_chart(design: Design, found: Assessment) -> Chart:
    """What governs before and after draining, and the face. The least safe has its rows marked."""
    worst = found.worst
    shown = [worst if worst.stage.drained == s.stage.drained else s for s in found.stages[:2]]
    lines = [
        _line(design, each.governing, each.stage.title, colour, 2.5, dash)
        for each, colour, dash in zip(shown, (INK, BLUE), _STAGE_DASHES, strict=True)
    ]
    name, shallow = shallowest(found)
    lines.append(_line(design, shallow, name, VERMILION, 2))
    marked = max(shown, key=lambda each: (len(each.governing.rows) > 2, each is worst)).governing
    moving = [line for s in shown for line in details(design, s.governing, MUTED)]
    # A lower lift is drawn within the finished embankment, to which the other slips belong.
    inside = (worst.stage.lift or design.embankment.height) < design.embankment.height
    drawing = _drawing(design, lines, found.stages[0].stage if inside else worst.stage)
    if inside:
        fill = Fill.at(design, worst.stage)
        top = [max(drawing.left, -fill.half_crest), fill.half_crest], [fill.height] * 2
        moving.append(Line(worst.stage.title, *top, INK, "dotted", 1.2, legend=False, data=False))
    return Chart(
        "Slip surfaces",
        X_TITLE,
        Y_TITLE,
        lines=[*drawing.lines(), *moving, *lines],
        points=list(row_marks(marked.rows, 7)),
        shapes=drawing.shapes(),
        labels=drawing.labels(),
        to_scale=True,
        height=230,
    )


def shallowest(found: Assessment) -> tuple[str, Mechanism]:
    """The less safe of the face slide and any slip through the toe, with its check's name."""
    named = [("Face slide", found.face), *(("Face and toe", s.toe) for s in found.stages if s.toe)]
    return min(named, key=lambda each: each[1].factor_of_safety)


_STAGE_DASHES: tuple[Dash, Dash] = ("solid", "dashed")


def stage_chart(design: Design, found: StageAssessment) -> Chart:
    """The governing mechanism of a stage in bold, among the others."""
    first = found.governing
    others = [m for m in found.every if m is not first]
    lines = [
        _line(
            design,
            m,
            f"{m.title}: {m.factor_of_safety:.2f}",
            _COLOURS.get(m.key, MUTED),
            1.2,
            "dashed",
        )
        for m in others
    ]
    colour = _COLOURS.get(first.key, INK)
    lines.append(_line(design, first, f"{first.title}: {first.factor_of_safety:.2f}", colour, 3.5))
    drawing = _drawing(design, lines, found.stage)
    marks = " Each row that it cuts is marked by how it fails." if first.rows else ""
    return Chart(
        "Mechanisms",
        X_TITLE,
        Y_TITLE,
        lines=[*drawing.lines(), *details(design, first, colour), *reversed(lines)],
        points=list(row_marks(first.rows)),
        shapes=drawing.shapes(),
        labels=drawing.labels(),
        caption=f"{first.title} is the least safe of the deep mechanisms, and is bold.{marks}",
        to_scale=True,
        wide=True,
        height=320,
    )


def mechanism_table(design: Design, found: Sequence[StageAssessment]) -> Table:
    """Every factor at every stage, with the sheared and the brittle values beside them."""
    by_title: dict[str, list[Cell]] = {}
    for number, stage in enumerate(found):
        for each in stage.mechanisms:
            by_title.setdefault(each.title, [None] * len(found))[number] = each.factor_of_safety
    rows: list[list[Cell]] = [[title, *factors] for title, factors in by_title.items()]
    rows.append(
        ["Least of these, which is checked", *(s.governing.factor_of_safety for s in found)]
    )
    if any(s.toe for s in found):
        rows.append(["Face and toe", *(s.toe.factor_of_safety if s.toe else None for s in found)])
    sliding = (s.sliding.factor_of_safety if s.sliding else None for s in found)
    rows.append(["Sliding at the base", *sliding])
    rows.append(["Face slide", *(s.face.factor_of_safety for s in found)])
    compared = [for_comparison(design, stage.stage) for stage in found]
    sheared = "piles as vertical support" if design.columns.kind == "rigid" else "columns sheared"
    for key, title in (("sheared", sheared), ("brittle", "brittle columns")):
        if any(each[key] for each in compared):
            rows.append([f"For comparison: {title}", *(each[key] for each in compared)])
    beside = ""
    if any(compared[0].values()):
        beside = (
            " The comparisons are of any circle through the ground. Brittle columns give their "
            "shear alone, and lose their load."
        )
    return Table(
        "Factor of safety by mechanism",
        ["Mechanism", *(stage_title(each.stage) for each in found)],
        rows,
        caption="Circles are by Bishop, and other surfaces by Spencer. A dash marks a mechanism "
        f"that does not apply, or a toe that is safer than the deep slips.{beside}",
    )


def row_table(title: str, rows: Sequence[RowForce], folded: bool = False) -> Table:
    """What one column of each row gives, before it is divided by F."""
    return Table(
        title,
        ["Row at (m)", "Depth (m)", "Load Q (kN)", "Axial N (kN)", "Moment M (kN·m)",
         "Shear T (kN)", "Fails by"],
        [[r.x, r.depth, r.load, r.axial, r.moment, r.shear or None, r.failure] for r in rows],
        caption="For one column. The sliding mass receives 1/F of each force.",
        folded=folded,
    )  # fmt: skip


def jump_note(design: Design, found: StageAssessment) -> Iterator[Block]:
    """Where the count of rows next changes, and what F does there, if it moves."""
    if not (row := outer_row(design)):
        return
    try:
        moved = design.replace({"columns.spacing": row.step})
        then = assess_stage(moved, found.stage).governing.factor_of_safety
    except (AnalysisError, InputError):
        return
    now = found.governing.factor_of_safety
    if f"{now:.2f}" == f"{then:.2f}":
        return
    words = f"The least F goes from {now:.2f} to {then:.2f} there"
    before, after = (for_comparison(each, found.stage)["sheared"] for each in (design, moved))
    if before and after and f"{before:.2f}" != f"{after:.2f}":
        words += f", and that of sheared columns from {before:.2f} to {after:.2f}"
    yield Note(f"{row.explanation} {words}.")


def _line(
    design: Design, found: Mechanism, name: str, colour: str, width: float, dash: Dash = "solid"
) -> Line:
    x, y = zip(*outline(design, found), strict=True)
    return Line(name, x, y, colour, dash, width, data=width > 1.5)


def _drawing(design: Design, lines: Sequence[Line], stage: Stage) -> Drawing:
    points = [point for line in lines for point in zip(line.x, line.y, strict=True)]
    sheared = design.columns.kind == "stone"
    return Drawing.holding(design, points, sheared, stage.flooded, Fill.at(design, stage))
