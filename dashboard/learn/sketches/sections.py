"""Models of the embankment's side: its edge, slips and finite elements."""

import math

from dashboard.content.palette import INK, MUTED
from dashboard.learn.canvas import Canvas, Point, curve
from dashboard.learn.colours import BASE, COLUMN, FILL, FORCE, MARK, SHEET, SOIL

__all__ = ["edge", "finite_elements", "slip"]

_CENTRE, _RADIUS = (205, 22), 158
_ROWS = (45, 85, 125, 165, 205, 245)


def _side(canvas: Canvas, rows: tuple[int, ...] = ()) -> None:
    """The crest at 70 as far as 150, and the ground at 125, with the toe at 270."""
    canvas.box(15, 125, 350, 205, SOIL)
    canvas.box(15, 205, 350, 211, BASE)
    canvas.shape([(15, 70), (150, 70), (270, 125), (15, 125)], FILL)
    for x in rows:
        canvas.box(x - 6, 125, x + 6, 205, COLUMN)
    canvas.line([(15, 120), (259, 120)], SHEET, 1.8)


def _arc() -> list[Point]:
    ends = math.pi - math.asin(48 / _RADIUS), math.asin(103 / _RADIUS)
    x, y = _CENTRE
    return curve(lambda t: (x + _RADIUS * math.cos(t), y + _RADIUS * math.sin(t)), *ends)


def _depth(x: float) -> float:
    return _CENTRE[1] + math.sqrt(_RADIUS**2 - (x - _CENTRE[0]) ** 2)


def edge(canvas: Canvas) -> str:
    _side(canvas, (45, 95, 145, 195))
    canvas.pressure(15, 150, 70, 14, FORCE)
    canvas.text(82, 50, "`p`", colour=FORCE)
    canvas.line([(150, 70), (150, 120)], MUTED, dashed=True)
    canvas.arrow((112, 103), (149, 103), FORCE, 2)
    canvas.text(128, 95, "`Tds`", colour=FORCE)
    canvas.arrow((215, 114), (175, 114), MARK, 1.6)
    canvas.text(168, 115, "`τ`", colour=MARK)
    canvas.text(66, 114, "`Trp`", colour=SHEET)
    canvas.text(218, 90, "1 : `n`")
    canvas.dimension((300, 70), (300, 125), "`H`")
    canvas.dimension((150, 58), (259, 58), "`Le`", -1)
    canvas.dimension((201, 136), (259, 136), "`Lb`")
    canvas.dimension((201, 168), (270, 168), "`Lp`")
    canvas.line([(270, 125), (270, 172)], MUTED, 0.6)
    return (
        "The fill's thrust `Tds` pushes the side slope outwards, against the grip `τ` over the "
        "length `Le`. The geosynthetic anchors it, and its own tension `Trp`, over `Lb`. `Lp` runs "
        "from the outer head to the toe, `a′` is the interaction, and each `f` is a partial factor."
    )


def slip(canvas: Canvas) -> str:
    _side(canvas)
    arc = _arc()
    canvas.shape([(118, 70), (140, 70), (140, _depth(140)), (118, _depth(118))], MARK, 0.3)
    canvas.line(arc, MARK, 2)
    canvas.disc(*_CENTRE, 2.5, INK)
    canvas.text(212, 18, "`xc`, `yc`", "start")
    canvas.arrow(_CENTRE, arc[-3], MUTED, 0.8)
    canvas.text(264, 82, "`r`")
    canvas.dimension((118, 62), (140, 62), "`b`", -1)
    canvas.arrow((129, 84), (129, 114), FORCE, 1.8)
    canvas.text(143, 100, "`V`", "start", FORCE)
    canvas.arrow((113, 190), (128, 162), FORCE, 1.8)
    canvas.text(106, 192, "`N′`", "end", FORCE)
    canvas.line([(140, _depth(140)), (180, _depth(140))], MUTED, 0.7)
    canvas.text(178, 176, "`α`", size=12)
    canvas.text(133, 180, "`l`")
    canvas.arrow((80, 120), (40, 120), SHEET, 2.4)
    canvas.text(50, 112, "`T`", colour=SHEET)
    canvas.text(235, 160, "`c`, `φ`, `u`")
    return (
        "A slice of width `b` and vertical load `V` stands on a base of length `l`, inclined at "
        "`α`, with pore pressure `u`. The factor of safety `F` sets the strength `R` along the "
        "arc against the driving force `D`. `G` is the sum of "
        "what the geosynthetics' forces `T` add, and `C` of what the columns do."
    )


def finite_elements(canvas: Canvas) -> str:
    _side(canvas, _ROWS)
    for x in range(25, 350, 20):
        canvas.line([(x, 125), (x, 205)], MUTED, 0.35)
    for y in (125, 145, 165, 185):
        canvas.line([(15, y), (350, y)], MUTED, 0.35)
        canvas.line([(25 + 20 * i, y + 20 * (i % 2)) for i in range(17)], MUTED, 0.35)
    canvas.line(_arc(), MARK, 2)
    canvas.line([(15, 40), (15, 215)], INK, 0.8, dashed=True)
    canvas.note(19, 48, "centre line", "start")
    canvas.dimension((45, 216), (85, 216), "")
    canvas.text(92, 225, "`s`", "start")
    canvas.line([(159, 211), (159, 217), (171, 217), (171, 211)], MUTED, 0.8)
    canvas.text(176, 225, "`t`", "start")
    canvas.arrow((80, 120), (44, 120), SHEET, 2.4)
    canvas.text(50, 112, "`Ta`", colour=SHEET)
    canvas.text(108, 113, "`θ`")
    canvas.arrow((268, 160), (298, 141), FORCE, 2)
    canvas.text(316, 117, "`τ`, `qf`, `l`", colour=FORCE)
    return (
        "In plane strain each row of columns, at spacing `s`, is a wall of thickness `t`. Over "
        "its length `l` in an element, a circle meets the shear stress `τ` and the strength `qf`. "
        "A geosynthetic crosses it at `θ`, with the tension `Ta`."
    )
