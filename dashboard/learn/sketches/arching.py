"""The guidelines' pictures of the fill between two heads, and of the sheet beneath it."""

import math

from dashboard.content.palette import INK, MUTED
from dashboard.learn.canvas import Canvas, Point, curve
from dashboard.learn.colours import COLUMN, FILL, FORCE, MARK, PLATFORM, SHEET, SOIL

__all__ = [
    "concentric",
    "dome",
    "grid",
    "load_parts",
    "marston",
    "membrane",
    "prism",
    "pyramid",
    "shells",
    "wedge",
]

_CREST, _HEADS = 32, 165
_FILL = "Fill of height `H`, unit weight `γ` and friction angle `φ` carries the surcharge `p`. "


def _span(canvas: Canvas, spacing: str = "s", head: str = "a", soil: str = "σs") -> None:
    """Heads from 70 to 120 and from 240 to 290, under fill."""
    canvas.box(40, _CREST, 320, _HEADS, FILL)
    canvas.box(40, _HEADS, 320, 205, SOIL)
    for x in (95, 265):
        canvas.box(x - 25, _HEADS, x + 25, _HEADS + 8, COLUMN)
        canvas.box(x - 10, _HEADS, x + 10, 205, COLUMN)
    canvas.pressure(40, 320, _CREST, 13, FORCE)
    canvas.text(180, 13, "`p`", colour=FORCE)
    canvas.dimension((30, _CREST), (30, _HEADS), "`H`", -1)
    canvas.dimension((95, 212), (265, 212), f"`{spacing}`")
    canvas.dimension((70, 181), (120, 181), "")
    canvas.text(66, 186, f"`{head}`", "end")
    canvas.text(150, 50, "`γ`, `φ`")
    if soil:
        canvas.pressure(126, 234, _HEADS, 11, FORCE)
        canvas.text(180, 181, f"`{soil}`", colour=FORCE)


def _arch(half: float, rise: float) -> list[Point]:
    return curve(lambda t: (180 - half * math.cos(t), _HEADS - rise * math.sin(t)), 0, math.pi)


def _on_heads(canvas: Canvas, label: str = "σc") -> None:
    for x in (95, 265):
        canvas.pressure(x - 22, x + 22, _HEADS, 28, FORCE)
    canvas.text(293, 150, f"`{label}`", "start", FORCE)


def _drag(canvas: Canvas, top: float) -> None:
    """The prisms over the heads, and the shear that the sinking fill puts on them."""
    for x, side in ((70, -1), (120, 1), (240, -1), (290, 1)):
        canvas.line([(x, top), (x, _HEADS)], MARK, dashed=True)
        for y in (62, 98):
            canvas.arrow((x + 5 * side, y), (x + 5 * side, y + 24), MARK)


def grid(canvas: Canvas) -> str:
    canvas.box(60, 8, 300, 200, SOIL)
    for x0, y0, x1, y1 in ((135, 25, 225, 75), (135, 135, 225, 185)):
        canvas.box(x0, y0, x1, y1, FILL)
    for x in (85, 225):
        canvas.box(x, 75, x + 50, 135, FILL)
        for y in (25, 135):
            canvas.box(x, y, x + 50, y + 50, "#c3c9d1")
            canvas.disc(x + 25, y + 25, 13, COLUMN)
    canvas.dimension((110, 160), (250, 50), "")
    canvas.text(170, 103, "`sd`")
    canvas.dimension((110, 208), (250, 208), "`sx`")
    canvas.dimension((310, 50), (310, 160), "`sy`")
    canvas.dimension((52, 25), (52, 75), "`a`", -1)
    canvas.note(180, 54, "strip")
    canvas.note(200, 129, "square")
    return (
        "The grid in plan, with x across the embankment. `s` is the wider spacing and `sd` the "
        "diagonal. A head is a square of side `a`, or a circle of diameter `d` with the same "
        "area; `as` is the share of the plan that the heads cover."
    )


def marston(canvas: Canvas) -> str:
    _span(canvas)
    _drag(canvas, _CREST)
    _on_heads(canvas)
    canvas.note(180, 85, "sinking fill hangs")
    canvas.note(180, 99, "on the heads")
    return _FILL + (
        "Each head, of width `a` at spacing `s`, draws load as a buried pipe does. It takes `σc`, "
        "and `σs` is left between."
    )


def dome(canvas: Canvas) -> str:
    _span(canvas)
    canvas.shape([*_arch(110, 110), *reversed(_arch(60, 60))], MARK, 0.3)
    for x, y, name in ((180, 80, "crown"), (265, 155, "cap")):
        canvas.box(x - 7, y - 7, x + 7, y + 7, MARK)
        canvas.note(x, y - 11, name)
    return _FILL + (
        "A dome spans heads of width `a` at spacing `s`. It yields at its crown or on the cap, "
        "with the passive coefficient `Kp`, and leaves `σs` beneath it."
    )


def shells(canvas: Canvas) -> str:
    _span(canvas, "sd", "d")
    for half, rise in ((60, 22), (66, 38), (72, 54), (78, 70), (85, 85)):
        canvas.line(_arch(half, rise), MARK, 1.4)
    canvas.line([(180, 80), (332, 80)], MUTED, 0.6, dashed=True)
    canvas.dimension((328, 80), (328, _HEADS), "`hg`")
    return _FILL + (
        "Shells, flatter towards the ground, rise to `hg` over the diagonal `sd` between heads of "
        "diameter `d`. They leave `σs`, which the areas `Ax` and `Ay` hand to the strips."
    )


def wedge(canvas: Canvas) -> str:
    _span(canvas, soil="")
    canvas.shape([(120, _HEADS), (180, 40), (240, _HEADS)], MARK, 0.3)
    canvas.note(180, 82, "30°")
    canvas.arrow((180, 108), (180, 150), FORCE, 2)
    canvas.text(186, 135, "`W2`", "start", FORCE)
    canvas.dimension((328, 40), (328, _HEADS), "`hw`")
    return (
        "The geosynthetic carries a wedge of fill with a 30° apex, of height `hw` and weight `W2`, "
        "between heads of width `a` at spacing `s`. The rest of the fill bears on the heads."
    )


def prism(canvas: Canvas) -> str:
    _span(canvas)
    canvas.shape([(40, 128), (320, 128), (320, _HEADS), (40, _HEADS)], PLATFORM, 0.55)
    _drag(canvas, _CREST)
    canvas.dimension((328, _CREST), (328, 128), "`h1`")
    canvas.dimension((328, 128), (328, _HEADS), "`h2`")
    canvas.pressure(141, 219, 128, 16, FORCE)
    canvas.text(180, 106, "`σ1`", colour=FORCE)
    canvas.note(180, 145, "platform")
    return _FILL + (
        "Shear on the perimeter `P` of the prism over each head, with the lateral coefficient "
        "`KT`, unloads the soil's area `As` through each layer in turn."
    )


def concentric(canvas: Canvas) -> str:
    _span(canvas, "sx", soil="Fsq")
    for radius in (24, 42, 60, 72, 85):
        canvas.line(_arch(radius, radius), MARK, 1.4)
    canvas.line([(180, 80), (332, 80)], MUTED, 0.6, dashed=True)
    canvas.dimension((328, 80), (328, _HEADS), "`Hg`")
    canvas.dimension((120, 199), (240, 199), "")
    canvas.text(215, 194, "`cx`")
    return _FILL + (
        "Concentric domes rise to `Hg` over the square between four heads, of clear sides `cx` "
        "and `cy`, and leave `Fsq` on it. They pass `pt` to plane arches, which leave `Fx` and "
        "`Fy` on the strips."
    )


def pyramid(canvas: Canvas) -> str:
    _span(canvas, head="d", soil="")
    canvas.shape([(120, _HEADS), (180, 105), (240, _HEADS)], MARK, 0.3)
    for number, y in enumerate((158, 141, 124), start=1):
        canvas.line([(40, y), (320, y)], SHEET, 1.6)
        canvas.text(325, y + 4, f"`T{number}`", "start", SHEET)
    canvas.dimension((127, 173), (233, 173), "`L1`")
    canvas.note(180, 98, "45° pyramid")
    return (
        "Each layer spans the width `L` of the pyramid at its level, and carries the slice above "
        "it as a pressure `W`. `r` turns that width into the diagonal."
    )


def membrane(canvas: Canvas) -> str:
    sag = curve(lambda t: (180 + 100 * t, 150 - 40 * t * t), -1, 1)
    canvas.shape([(20, 110), *sag, (340, 110), (340, 195), (20, 195)], SOIL)
    for x in (30, 280):
        canvas.box(x, 110, x + 50, 120, COLUMN)
        canvas.box(x + 14, 110, x + 36, 195, COLUMN)
    canvas.line([(20, 110), *sag, (340, 110)], SHEET, 2.4)
    canvas.line([(80, 110), (280, 110)], MUTED, 0.7, dashed=True)
    canvas.pressure(86, 274, 100, 30, FORCE)
    canvas.text(180, 62, "load between the heads", colour=FORCE)
    canvas.dimension((180, 110), (180, 150), "`δ`")
    canvas.arrow((280, 110), (330, 70), SHEET, 1.8)
    canvas.arrow((330, 110), (330, 74), MUTED)
    canvas.text(304, 76, "`T`", colour=SHEET)
    canvas.text(336, 96, "`w`", "start")
    canvas.text(232, 162, "`J`, `ε`", colour=SHEET)
    canvas.dimension((80, 205), (280, 205), "`s` − `a`")
    canvas.dimension((30, 205), (80, 205), "`a`")
    return (
        "A geosynthetic of stiffness `J` sags by `δ` and stretches by `ε`. Its tension `T` hangs "
        "the vertical force `w` on the edge of each head. The subscript x is across the "
        "embankment, and y along it."
    )


def load_parts(canvas: Canvas) -> str:
    _span(canvas, soil="")
    canvas.line(_arch(85, 85), MUTED, dashed=True)
    sag = curve(lambda t: (180 + 60 * t, 179 - 14 * t * t), -1, 1)
    canvas.shape(sag, FILL)
    canvas.line([(40, _HEADS), *sag, (320, _HEADS)], SHEET, 2)
    for side in (-1, 1):
        canvas.arrow((180 + 85 * side, 108), (180 + 85 * side, 162), FORCE, 2.4)
        canvas.arrow((180 + 18 * side, 170), (180 + 56 * side, 158), SHEET, 1.8)
        canvas.text(180 + 97 * side, 132, "`A`", colour=FORCE)
        canvas.text(180 + 36 * side, 155, "`B`", colour=SHEET)
    canvas.arrow((180, 180), (180, 203), INK, 1.8)
    canvas.text(188, 199, "`C`", "start")
    return (
        "A cell's load `W` in three parts: `A` arches straight to the head, `B` reaches it "
        "through the geosynthetic, and `C` rests on the soil."
    )
