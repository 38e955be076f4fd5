"""Models of one column and its soil, or of one span between columns."""

import math

from dashboard.content.palette import INK, MUTED
from dashboard.learn.canvas import Canvas, curve
from dashboard.learn.colours import BASE, COLUMN, FILL, FORCE, MARK, PLATFORM, SHEET, SOIL, WATER

__all__ = ["consolidation", "load_transfer", "platform", "stone", "unit_cell"]


def _spring(canvas: Canvas, x: float, top: float, bottom: float) -> None:
    sways = (0, 0, 4, -4, 4, -4, 0, 0)
    canvas.line([(x + s, top + (bottom - top) * i / 7) for i, s in enumerate(sways)], INK, 0.9)


def unit_cell(canvas: Canvas) -> str:
    bowl = curve(lambda t: (22 + 78 * t, 138 - 18 * (1 - t) ** 2))
    surface = [(180 - x, y) for x, y in reversed(bowl)] + [(180 + x, y) for x, y in bowl]
    canvas.box(80, 28, 280, 140, FILL)
    canvas.shape([*surface, (280, 195), (80, 195)], SOIL)
    canvas.box(158, 120, 202, 195, COLUMN)
    canvas.box(80, 195, 280, 201, BASE)
    canvas.line(surface, SHEET, 2)
    canvas.pressure(80, 280, 28, 12, FORCE)
    canvas.text(180, 11, "`p`", colour=FORCE)
    canvas.line([(80, 60), (296, 60)], MARK, dashed=True)
    canvas.note(180, 54, "plane of equal settlement, `σ0`")
    canvas.pressure(162, 198, 119, 24, FORCE)
    canvas.text(180, 89, "`σi`", colour=FORCE)
    canvas.text(180, 136, "`σc`", colour="#fff")
    canvas.pressure(88, 128, 134, 14, FORCE)
    canvas.text(108, 153, "`σs`", colour=FORCE)
    canvas.text(232, 119, "`T`, `J`", colour=SHEET)
    canvas.line([(252, 120), (296, 120)], MUTED, 0.6, dashed=True)
    canvas.dimension((292, 60), (292, 120), "`he`")
    canvas.dimension((292, 120), (292, 138), "`Se`")
    canvas.dimension((68, 28), (68, 120), "`H`", -1)
    canvas.dimension((68, 120), (68, 195), "`l`", -1)
    canvas.dimension((158, 186), (202, 186), "")
    canvas.text(207, 190, "`dc`", "start")
    canvas.dimension((80, 209), (280, 209), "`de`")
    canvas.text(180, 167, "`Ec`", colour="#fff")
    canvas.text(243, 167, "`Es`, `νs`")
    canvas.text(112, 85, "`γ`, `φ`")
    return (
        "One column of diameter `dc` in a cylinder of soil of diameter `de`. The soil sinks in a "
        "bowl of size `α` and shape `β`, and the fill over it drags on the fill over the column "
        "up to the height `he`. `R` is the radius over the column's."
    )


def platform(canvas: Canvas) -> str:
    canvas.box(20, 50, 340, 96, PLATFORM)
    for y in (62, 85):
        canvas.line([(20, y), (340, y)], SHEET, 1.6)
    canvas.text(130, 78, "`J1`, `J2`", colour=SHEET)
    canvas.text(235, 78, "`Eg`, `νg`")
    canvas.pressure(76, 284, 50, 18, FORCE)
    canvas.text(180, 26, "`p`", colour=FORCE)
    for x in (20, 290):
        canvas.box(x, 96, x + 50, 195, COLUMN)
        canvas.pressure(x + 3, x + 47, 50, 28, FORCE)
    canvas.text(45, 16, "`pc`", colour=FORCE)
    canvas.text(45, 152, "`Kc`", colour="#fff")
    for x in (108, 144, 216, 252):
        _spring(canvas, x, 96, 140)
        _spring(canvas, x, 150, 195)
    canvas.box(76, 140, 284, 150, "#a9b89c")
    for y, name in ((130, "ku"), (149, "G"), (178, "kl")):
        canvas.text(180, y, f"`{name}`")
    canvas.line(
        curve(lambda t: (70 + 220 * t, 96 + 14 * math.sin(math.pi * t) ** 2)), MARK, 1.6, True
    )
    canvas.text(180, 106, "`w`", colour=MARK)
    canvas.arrow((284, 128), (284, 99), FORCE, 1.8)
    canvas.text(278, 126, "`V`", "end", FORCE)
    canvas.box(20, 195, 340, 200, BASE)
    canvas.dimension((346, 50), (346, 96), "`h`")
    canvas.dimension((70, 209), (290, 209), "`s`")
    canvas.dimension((20, 209), (70, 209), "`d`")
    return (
        "The platform is a cracked beam over the clear span `s`, with compressed depth `x` and "
        "layers at levers `y`. Kerr ground has a shear layer `G` between two beds of springs; "
        "Pasternak's has `Gp` on one bed `kw`, and Winkler's the bed alone. The soil is `H` "
        "deep; Kerr's upper and lower layers have depths `hu` and `hl`, and constrained moduli "
        "`Mu` and `Ml`."
    )


def load_transfer(canvas: Canvas) -> str:
    canvas.box(40, 26, 190, 84, FILL)
    canvas.shape(
        [(40, 82), (70, 80), (92, 70), (138, 70), (160, 80), (190, 82), (190, 215), (40, 215)], SOIL
    )
    canvas.line([(40, 82), (70, 80), (92, 70), (138, 70), (160, 80), (190, 82)], SHEET, 2)
    canvas.box(92, 70, 138, 76, COLUMN)
    canvas.box(104, 70, 126, 182, COLUMN)
    canvas.box(40, 215, 190, 221, BASE)
    canvas.pressure(40, 190, 26, 11, FORCE)
    canvas.text(196, 24, "`q`", "start", FORCE)
    canvas.arrow((115, 38), (115, 68), FORCE, 2.4)
    canvas.pressure(46, 76, 79, 13, FORCE)
    canvas.text(60, 97, "`σb`", colour=FORCE)
    for x in (98, 132):
        for tail, tip in ((84, 100), (106, 122), (154, 138), (178, 162)):
            canvas.arrow((x, tail), (x, tip), MARK)
    canvas.text(139, 112, "`τ`", "start", MARK)
    canvas.pressure(106, 124, 183, -14, FORCE)
    canvas.text(130, 198, "`qb`", "start", FORCE)
    canvas.dimension((30, 70), (30, 182), "`L`", -1)
    canvas.line([(40, 130), (352, 130)], MUTED, 0.7, dashed=True)
    canvas.text(44, 143, "`zn`", "start")
    canvas.text(121, 52, "`N0`", "start", FORCE)
    for x in (205, 298):
        canvas.line([(x + 54, 70), (x, 70), (x, 215)], MUTED, 0.8)
    canvas.line([(244, 70), (238, 182)], INK, 1.8)
    canvas.line([(282, 70), (258, 96), (241, 130), (226, 182), (205, 215)], MARK, 1.8)
    canvas.dimension((244, 62), (282, 62), "`δ`", -1)
    canvas.text(238, 90, "`wc`", "end")
    canvas.text(242, 186, "`wL`", "start")
    canvas.text(264, 108, "`ws`", "start", MARK)
    canvas.line([(322, 70), (350, 130), (316, 182)], FORCE, 1.8)
    canvas.text(322, 124, "`N`", colour=FORCE)
    return (
        "Under the load `q` the soil settles by `ws` and the column by `wc`; they differ by `δ` "
        "at the head. Shear `τ` drags the shaft down above the neutral plane `zn` and holds "
        "it up below, so the force `N` is greatest there. `A` is the cell's area, `Ac` the "
        "shaft's and `Ah` the head's."
    )


def stone(canvas: Canvas) -> str:
    def side(sign: int) -> list[tuple[float, float]]:
        return curve(lambda t: (180 + sign * (22 + 90 * t * math.exp(-18 * t * t)), 60 + 135 * t))

    canvas.box(70, 60, 290, 195, SOIL)
    canvas.shape([*side(-1), *reversed(side(1))], COLUMN)
    for sign in (-1, 1):
        canvas.line(side(sign)[:15], SHEET, 1.8)
        for y in (74, 88, 102):
            canvas.arrow((180 + 62 * sign, y), (180 + 36 * sign, y), MARK)
    canvas.pressure(160, 200, 60, 36, FORCE)
    canvas.text(180, 17, "`σc`", colour=FORCE)
    for x in (74, 210):
        canvas.pressure(x, x + 76, 60, 13, FORCE)
    canvas.text(112, 40, "`σs`", colour=FORCE)
    canvas.text(247, 92, "`σr`", "start", MARK)
    canvas.text(180, 150, "`φc`", colour="#fff")
    canvas.text(112, 165, "`su`, `ν`")
    canvas.text(208, 134, "casing, `J`", "start", SHEET, 12)
    canvas.dimension((158, 186), (202, 186), "")
    canvas.text(207, 190, "`d`", "start")
    canvas.dimension((70, 205), (290, 205), "`de`")
    return (
        "Stone of friction angle `φc` fills the share `as` of the cell. It bulges under `σc` "
        "until the soil, and any casing, press back hard enough with the radial stress `σr`."
    )


def consolidation(canvas: Canvas) -> str:
    canvas.box(40, 45, 200, 100, "#c9d3c0")
    canvas.box(40, 100, 200, 200, SOIL)
    canvas.box(40, 200, 200, 207, BASE)
    canvas.box(108, 45, 132, 160, COLUMN)
    canvas.pressure(40, 200, 45, 18, FORCE)
    canvas.text(120, 20, "`Δσ`", colour=FORCE)
    canvas.shape([(40, 112), (200, 112), (200, 124), (40, 124)], MARK, 0.35)
    canvas.text(166, 140, "`ε`, `M`, `k`")
    canvas.dimension((30, 45), (30, 118), "`z`", -1)
    for x in (58, 182):
        canvas.arrow((x, 92), (x, 54), WATER, 1.6)
    canvas.arrow((66, 142), (102, 142), WATER, 1.6)
    canvas.line([(40, 160), (200, 160)], MUTED, 0.7, dashed=True)
    canvas.note(120, 184, "below the toes")
    canvas.line([(345, 45), (225, 45), (225, 200)], MUTED, 0.8)
    for size in (105, 66, 28):
        canvas.line(
            [(225 + size * math.sin(i * math.pi / 40) ** 0.7, 45 + 7.75 * i) for i in range(21)],
            WATER,
            1.6,
        )
    canvas.arrow((322, 176), (240, 176), MUTED)
    canvas.text(272, 170, "`t`")
    canvas.text(285, 37, "`u`", colour=WATER)
    canvas.note(285, 218, "excess pore pressure")
    return (
        "A slice at depth `z`, of constrained modulus `M` and permeability `k`, strains by `ε` "
        "under the added stress `Δσ`; the settlement `S` is the sum over the slices. It comes as "
        "water leaves by a draining face, or sideways into any drains."
    )
