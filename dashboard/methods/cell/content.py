"""What a run of the cell shows, apart from the pictures of its arch."""

from collections.abc import Iterator

import numpy as np

from dashboard.content.blocks import Bar, Bars, Block, Chart, Heading, Line, Note, Table, Tile
from dashboard.content.common import warning_notes
from dashboard.content.palette import INK, METHODS, MUTED, SERIES
from engine.common.errors import Failed, NotApplicable
from engine.methods.cell import CellResult
from engine.methods.cell.arch import Arch
from engine.notation.working import figure
from engine.studies.cell import LIMITS, Opinion, SecondOpinion, as_near, nearest

__all__ = ["NO_COLUMNS", "before_run", "blocks", "headline", "summary"]

NO_COLUMNS = "This design has no columns, so there is no cell and no arch."
_LIMITS: list[Block] = [Heading("What the cell can and cannot say"), *map(Note, LIMITS)]
_APART = "It is a second opinion: no check uses it, and it changes no verdict."


def before_run() -> list[Block]:
    text = (
        "Each guideline imagines its own arch. This analysis computes one, in a round cell of "
        "the same area as one column's share of the grid, with frictional fill, slipping "
        f"geosynthetics, shaft and toe. It takes about ten seconds. {_APART}"
    )
    return [Note(text), *_LIMITS]


def headline(opinion: SecondOpinion) -> list[Block]:
    """The main figures, and the warnings."""
    cell, model = opinion.runs.supported, opinion.model

    def tile(label: str, name: str, scale: float, unit: str) -> Iterator[Tile]:
        found, other = (getattr(each, name) for each in (cell, model))
        if found is not None:
            beside = "" if other is None else f"design model {figure(scale * other, 3)}{unit}"
            if name in ("sag", "tension") and opinion.unsupported:
                alone = figure(scale * getattr(opinion.unsupported[0], name), 3)
                beside = "; ".join(filter(None, (beside, f"{alone}{unit} without subsoil support")))
            yield Tile(label, f"{figure(scale * found, 3)}{unit}", beside)

    return [
        *tile("Crest settlement", "crest", 1000, " mm"),
        *tile("Sag between heads", "sag", 1000, " mm"),
        *tile("Efficacy", "efficacy", 100, "%"),
        *tile("Greatest column force", "max_force", 1, " kN"),
        *tile("Peak tension", "tension", 1, " kN/m"),
        *warning_notes(opinion.warnings),
    ]


def blocks(opinion: SecondOpinion, arch: Arch) -> list[Block]:
    cell = opinion.runs.supported
    return [
        Heading("Where the load goes"),
        _stresses(opinion, arch),
        _force(opinion),
        *([_tension(opinion)] if cell.sheets else []),
        Heading("Beside the other methods"),
        *_bars(opinion),
        *_tables(opinion),
        *_LIMITS,
        _size(cell),
    ]


def summary(opinion: SecondOpinion) -> list[Block]:
    """The words and tables, for a terminal."""
    return [*headline(opinion), *_tables(opinion), *_LIMITS, _size(opinion.runs.supported)]


def _size(cell: CellResult) -> Note:
    return Note(f"{len(cell.mesh.elements):,} triangles and {cell.unknowns:,} unknowns. {_APART}")


def _stresses(opinion: SecondOpinion, arch: Arch) -> Chart:
    given, (levels, over, beside) = arch.result.input, arch.profiles()
    ends = np.array([0, given.shape.platform, given.shape.height])
    lines = [
        Line("Over the head", over, levels, SERIES[0]),
        Line("Between the heads", beside, levels, SERIES[1]),
        Line("Overburden", given.overburden(ends), ends, MUTED, "dotted", 1.5),
    ]
    caption = "Means over the head and over the rest of the cell, with the ground's support."
    if not isinstance(zhao := opinion.analysis.unit_cell, NotApplicable):
        heights, inner, outer = zhao.fill_profile()
        lines.append(Line("Zhao: over the head", inner, heights, SERIES[0], "dashed", 1.5))
        lines.append(Line("Zhao: between", outer, heights, SERIES[1], "dashed", 1.5))
        caption += f" Zhao's plane of equal settlement is at {zhao.equal_settlement_height:.2f} m."
    axes = "Vertical stress (kPa)", "Above the heads (m)"
    return Chart("Stress in the fill", *axes, lines, caption=caption)


def _force(opinion: SecondOpinion) -> Chart:
    cell, state = opinion.runs.supported, opinion.analysis.load_transfer
    lines = [Line("Finite elements", cell.force, cell.depths, METHODS["cell"])]
    if not isinstance(state, NotApplicable):
        lines.append(
            Line("Design model", state.force, state.depths, METHODS["load_transfer"], "dashed")
        )
    caption = "From the embankment alone. It grows where the soil drags the column down."
    axes = "Axial force (kN)", "Depth (m)"
    return Chart("Force in the column", *axes, lines, caption=caption, y_down=True)


def _tension(opinion: SecondOpinion) -> Chart:
    names = "With subsoil support", "Without subsoil support"
    lines = [
        Line(name, run.sheets[0].radii, np.sum([s.tension for s in run.sheets], axis=0), colour)
        for name, run, colour in zip(names, opinion.runs, (METHODS["cell"], INK), strict=True)
        if isinstance(run, CellResult)
    ]
    edge = opinion.runs.supported.input.shape.head
    caption = f"Radial, in all layers together. The head ends {edge:.2f} m from the axis."
    axes = "From the column's axis (m)", "Tension (kN/m)"
    return Chart("Tension in the geosynthetics", *axes, lines, caption=caption, wide=True)


def _bars(opinion: SecondOpinion) -> Iterator[Bars]:
    for title, opinions in (
        ("Arching with subsoil support", opinion.supported),
        ("Arching without subsoil support", opinion.unsupported),
    ):
        if closest := nearest(opinions, "arching_efficacy"):
            bars = [
                Bar(o.title, _scaled(o.arching_efficacy, 100), METHODS[o.key]) for o in opinions
            ]
            caption = f"The line is the cell's value. Nearest to it: {closest.title}."
            caption = " ".join([caption, *_as_near(opinions)])
            yield Bars(title, "Arching efficacy (%)", bars, bars[0].value, caption)


def _as_near(opinions: list[Opinion]) -> Iterator[str]:
    if others := ", ".join(each.title for each in as_near(opinions)):
        yield f"As near in arching, within the error of the mesh: {others}."


def _scaled(value: float | None, scale: float) -> float | None:
    return None if value is None else scale * value


_COLUMNS = (
    ("arching_efficacy", "Arching efficacy (%)", 100),
    ("efficacy", "Efficacy (%)", 100),
    ("sag", "Mean sag (mm)", 1000),
    ("greatest_sag", "Greatest sag (mm)", 1000),
    ("tension", "Tension (kN/m)", 1),
    ("crest", "Crest (mm)", 1000),
    ("max_force", "Greatest force (kN)", 1),
)


def _tables(opinion: SecondOpinion) -> Iterator[Block]:
    caption = (
        "Unfactored. Efficacy includes what the geosynthetics bring to the head. "
        "The design model is shown for this same cell, so its settlement may differ "
        "from the one that is checked. Its tension is a mean; the others are peaks. A guideline "
        "that never counts on the ground has the same values with and without it."
    )
    yield _table("With subsoil support", opinion.supported, caption)
    if isinstance(second := opinion.runs.unsupported, NotApplicable):
        text = f"There is no run without subsoil support. {second.reason}"
        yield Note(text, "error" if isinstance(second, Failed) else "plain")
        return
    closest = {name: nearest(opinion.unsupported, name) for name in ("arching_efficacy", "tension")}
    words = [f"Nearest in {k.replace('_', ' ')}: {o.title}." for k, o in closest.items() if o]
    caption = "The fill and geosynthetics alone, on rigid heads, as most guidelines assume."
    yield _table(
        "Without subsoil support",
        opinion.unsupported,
        " ".join([caption, *words, *_as_near(opinion.unsupported)]),
    )


def _table(title: str, opinions: list[Opinion], caption: str) -> Table:
    columns = [column for column in _COLUMNS if getattr(opinions[0], column[0]) is not None]
    rows = [
        (each.title, *(_scaled(getattr(each, name), scale) for name, _, scale in columns))
        for each in opinions
    ]
    headings = ("Method", *(heading for _, heading, _ in columns))
    return Table(title, headings, rows, caption, [METHODS[each.key] for each in opinions])
