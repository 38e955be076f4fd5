"""Ways to fail that a slip through sheared columns does not show."""

import math

from dashboard.content.palette import INK, MUTED
from dashboard.learn.canvas import Canvas, curve
from dashboard.learn.colours import BASE, COLUMN, FILL, FORCE, MARK, SHEET, SOIL, WATER

__all__ = ["buckling", "column_mechanisms", "face", "squeezing", "walls"]


def _slope(canvas: Canvas, base: float) -> None:
    """A side slope from 130 to 260, on ground from 100 down to the base."""
    canvas.shape([(15, 45), (130, 45), (260, 100), (15, 100)], FILL)
    canvas.box(15, 100, 345, base, SOIL)
    canvas.box(15, base, 345, base + 7, BASE)
    canvas.dimension((130, 32), (260, 32), "`B`", -1)


def column_mechanisms(canvas: Canvas) -> str:
    shapes = {
        "shear": [[(12, 50), (12, 115)], [(0, 115), (0, 185)]],
        "bending": [[(14, 50), (14, 92), (0, 138), (0, 185)]],
        "rotation": [[(18, 50), (-10, 185)]],
        "tilting": [[(x + 16, 50), (x, 150), (x, 185)] for x in (-24, 0, 24)],
    }
    for x, (name, pieces) in zip((50, 128, 206, 298), shapes.items(), strict=True):
        half = 52 if name == "tilting" else 35
        canvas.box(x - half, 50, x + half, 185, SOIL)
        for piece in pieces:
            canvas.line([(x + dx, y) for dx, y in piece], COLUMN, 11)
            for dx, y in piece[1:-1]:
                canvas.disc(x + dx, y, 3.5, MARK)
        level = 150 if name == "tilting" else 115
        canvas.line([(x - half, level), (x + half, level)], MARK, dashed=True)
        canvas.note(x, 202, name)
    canvas.arrow((62, 20), (62, 48), FORCE, 1.8)
    canvas.text(68, 34, "`N`", "start", FORCE)
    canvas.arrow((54, 108), (22, 108), FORCE, 1.8)
    canvas.text(32, 101, "`T`", colour=FORCE)
    canvas.text(68, 134, "`V`")
    canvas.text(146, 144, "`M`")
    for y in (60, 76, 92):
        canvas.arrow((180, y), (204, y), FORCE)
    canvas.text(186, 108, "`p`", colour=FORCE)
    canvas.dimension((256, 50), (256, 150), "`t`")
    canvas.dimension((266, 40), (346, 40), "`B`", -1)
    return (
        "Where a slip cuts a column, the column holds the sliding mass up with `N` and back with "
        "`T`. Its shear capacity `V`, its moment capacity `M` or the soil's limit pressure `p` "
        "bounds `T`. The columns under a slope of width `B` can also tilt together, to a depth `t`."
    )


def squeezing(canvas: Canvas) -> str:
    _slope(canvas, 165)
    canvas.line([(15, 96), (250, 96)], SHEET, 1.8)
    canvas.shape([(130, 100), (260, 100), (260, 165), (130, 165)], MARK, 0.25)
    canvas.pressure(25, 120, 95, 22, FORCE)
    canvas.text(72, 66, "`qs`", colour=FORCE)
    canvas.arrow((85, 133), (129, 133), FORCE, 2.4)
    canvas.text(55, 138, "`su`")
    for y, label, below in ((107, "`α` `su_top`", 121), (158, "`su_base`", 149)):
        canvas.arrow((235, y), (155, y), MARK, 1.6)
        canvas.text(197, below, label)
    canvas.dimension((300, 100), (300, 165), "`D`")
    return (
        "The stress `qs` on the soil under the crest squeezes a soft layer of thickness `D` out "
        "from under a slope of width `B`. Shear on its two faces holds it back, and `α` is the "
        "part of the upper face's strength that is left to do so."
    )


def buckling(canvas: Canvas) -> str:
    canvas.box(90, 45, 270, 210, SOIL)
    canvas.line([(170, 45), (170, 210)], MUTED, 0.8, dashed=True)
    bow = curve(lambda t: (170 + 26 * math.sin(math.pi * t) ** 2, 55 + 145 * t))
    canvas.line([(170, 45), *bow, (170, 210)], COLUMN, 11)
    canvas.arrow((170, 10), (170, 44), FORCE, 2.4)
    canvas.text(178, 28, "`N`", "start", FORCE)
    for y, reach in ((104, 20), (127, 32), (150, 20)):
        canvas.arrow((206 + reach, y), (204, y), MARK, 1.4)
    canvas.text(226, 176, "`k`, `p`", colour=MARK)
    canvas.arrow((150, 127), (169, 127), MUTED, 0.8)
    canvas.text(179, 132, "`δ`")
    canvas.dimension((76, 70), (76, 185), "`L`", -1)
    canvas.text(135, 196, "`su`")
    canvas.text(180, 62, "`EI`", "start")
    return (
        "A pile of bending stiffness `EI`, with an initial bow `δ`, buckles under the load `N` in "
        "half-waves of length `L`. The soil holds it with the stiffness `k`, up to the limit `p`."
    )


def face(canvas: Canvas) -> str:
    canvas.shape([(15, 45), (100, 45), (320, 175), (15, 175)], FILL)
    canvas.shape([(250, 135), (320, 175), (345, 175), (345, 135)], WATER, 0.4)
    canvas.box(15, 175, 345, 205, SOIL)
    canvas.line([(15, 135), (345, 135)], WATER, 1, dashed=True)
    canvas.shape([(133, 64.5), (199, 103.5), (199, 129), (133, 90)], MARK, 0.35)
    canvas.dimension((125, 60), (125, 86), "`z`", -1)
    canvas.arrow((166, 96), (166, 132), FORCE, 1.8)
    canvas.arrow((166, 96), (215, 96), FORCE, 1.2)
    canvas.text(220, 98, "`k`", "start", FORCE)
    canvas.text(284, 171, "`β`")
    canvas.arrow((55, 65), (55, 110), INK, 2)
    canvas.text(62, 92, "`W`", "start")
    canvas.arrow((55, 174), (55, 142), WATER, 2)
    canvas.text(62, 162, "`U`", "start", WATER)
    canvas.text(150, 160, "`γ`, `c`, `φ`")
    return (
        "A skin of depth `z` slides down a face inclined at `β`, pushed also by `k` times its "
        "weight in an earthquake. In a flood, the uplift `U` acts against the fill's weight `W`."
    )


def walls(canvas: Canvas) -> str:
    _slope(canvas, 185)
    for x in (35, 65, 95):
        canvas.box(x - 5, 100, x + 5, 185, "#b6bdc6")
    canvas.box(130, 100, 260, 185, COLUMN)
    canvas.arrow((180, 105), (180, 150), "#fff", 2)
    canvas.text(187, 135, "`W`", "start", "#fff")
    canvas.arrow((98, 150), (129, 150), FORCE, 2)
    canvas.text(114, 168, "`Pa`", colour=FORCE)
    canvas.arrow((292, 160), (261, 160), FORCE, 2)
    canvas.text(280, 178, "`Pp`", colour=FORCE)
    canvas.arrow((124, 106), (124, 136), MARK, 1.4)
    canvas.text(112, 122, "`Va`", colour=MARK)
    canvas.arrow((266, 140), (266, 110), MARK, 1.4)
    canvas.text(280, 126, "`Vp`", colour=MARK)
    canvas.arrow((212, 224), (212, 186), FORCE, 2)
    canvas.text(205, 216, "`N`", "end", FORCE)
    canvas.dimension((212, 202), (260, 202), "`x`")
    canvas.text(246, 179, "`qt`", colour="#fff")
    canvas.dimension((320, 100), (320, 185), "`D`")
    return (
        "Walls `sw` apart fill the share `aw` of a block `B` wide and `D` deep. Its weight `W`, "
        "the thrusts and the shear on its sides leave the force `N` on the base, `x` from the "
        "toe, which bears `qt`. Each `M` is a moment about the toe, and `c` is the chord where "
        "two columns overlap."
    )
