"""The guidelines beside the unit cell: arching, the membrane, and each method's standing."""

from collections.abc import Iterator
from dataclasses import replace

from dashboard.content.blocks import Bar, Bars, Block, Cell, Chart, Heading, Line, Note, Table
from dashboard.content.common import warning_notes
from dashboard.content.palette import METHODS, SERIES
from engine.analysis import Analysis
from engine.common.errors import NotApplicable
from engine.design.checks import GUIDELINES
from engine.guidelines import GuidelineResult
from engine.guidelines.collin import collin
from engine.guidelines.king import square_sag
from engine.methods.arching.variants import bs8006_variants, load_shapes
from engine.notation.working import Status, Working

__all__ = ["DISCLAIMER", "STONE", "applicable", "blocks", "panel", "summary"]

DISCLAIMER = (
    "No guideline's equations have been checked against the standard's own text, and nothing here "
    "is a claim of code compliance."
)

STONE = (
    "The arching methods are written for stiff piles and do not apply to stone columns, which "
    "settle with the soil. Their checks are left out; a geosynthetic is checked against "
    "spreading."
)
_NO_COLUMNS = "The arching methods describe columns, and this design has none."

_COLOURS = [METHODS[name] for name in ("unit_cell", *GUIDELINES)]
_BRIEF = {
    Status.PAPER: "the paper",
    Status.SECONDARY: "other source",
    Status.REPRODUCED: "from memory",
    Status.CROSS_CHECKED: "from memory",
    Status.UNCONFIRMED: "from memory",
    Status.DERIVED: "derived",
    Status.TEXTBOOK: "classical",
    Status.JUDGEMENT: "our judgement",
}
_SHAPES = {
    "triangular": "Triangular",
    "uniform": "Uniform",
    "inverse_triangular": "Inverse triangular",
}


def applicable(analysis: Analysis) -> dict[str, GuidelineResult]:
    """The guidelines that gave a result."""
    return {k: r for k, r in analysis.guidelines.items() if isinstance(r, GuidelineResult)}


def _absent(analysis: Analysis) -> Note:
    return Note(STONE if analysis.design.has_columns else _NO_COLUMNS)


def panel(analysis: Analysis) -> tuple[list[Chart | Bars], Table | Note]:
    if not applicable(analysis):
        return [_efficacy(analysis)], _absent(analysis)
    rows = [(row[0], *row[3:5], row[6], row[-1]) for row in _rows(analysis)]
    headings = ("", "Soil (kPa)", "Head (kPa)", "Membrane tension (kN/m)", "Equations")
    return [_efficacy(analysis)], Table("Guidelines", headings, rows, colours=_COLOURS)


def summary(analysis: Analysis) -> list[Block]:
    if not applicable(analysis):
        return [_absent(analysis)]
    headings = (
        "Method",
        "Efficacy (%)",
        "SRR (–)",
        "Soil (kPa)",
        "Head (kPa)",
        "Min. height (m)",
        "Membrane tension (kN/m)",
        "Strain (%)",
        "Equations",
    )
    supported = analysis.design.guidelines.subsoil_support
    support = (
        "with subsoil support where it is part of the method"
        if supported
        else "without subsoil support"
    )
    caption = (
        "Unfactored; stresses are on top of the reinforcement, and SRR is the stress reduction "
        f"ratio. The tension is without spreading, {support}. {DISCLAIMER}"
    )
    return [Table("Guideline results", headings, list(_rows(analysis)), caption, _COLOURS)]


def blocks(analysis: Analysis) -> list[Block]:
    results = applicable(analysis)
    if not results:
        return summary(analysis)
    general = [w.message for w in analysis.warnings_on("Guidelines") if w.subject == "Guidelines"]
    return [
        *warning_notes(general),
        *summary(analysis),
        _efficacy(analysis),
        _tensions(analysis),
        _standing(analysis),
        *_reinforcement(analysis),
        Heading("Equations"),
        *(result.working() for result in results.values()),
        *_side_methods(analysis, workings=True),
    ]


def _rows(analysis: Analysis) -> Iterator[tuple[Cell, ...]]:
    cell, missing = analysis.unit_cell, (*[None] * 7, "not applicable")
    if isinstance(cell, NotApplicable):
        yield "Unit cell", *missing
    else:
        stresses = cell.stress_reduction_ratio, cell.soil_stress_above, cell.column_stress_above
        yield "Unit cell", 100 * cell.efficacy, *stresses, None, None, None, _BRIEF[Status.PAPER]
    for name, r in analysis.guidelines.items():
        if isinstance(r, NotApplicable):
            yield GUIDELINES[name], *missing
            continue
        strain = None if r.strain is None else 100 * r.strain
        stresses = r.stress_reduction_ratio, r.soil_stress, r.column_stress
        values = 100 * r.efficacy, *stresses, r.minimum_height, r.tension, strain
        yield GUIDELINES[name], *values, _BRIEF[r.method.status]


def _bars(analysis: Analysis, column: int) -> list[Bar]:
    return [
        Bar(str(row[0]), value if isinstance(value := row[column], float) else None, colour)
        for row, colour in zip(_rows(analysis), _COLOURS, strict=True)
    ]


def _efficacy(analysis: Analysis) -> Bars:
    return Bars("Efficacy", "Efficacy (%)", _bars(analysis, 1), height=230)


def _tensions(analysis: Analysis) -> Bars:
    return Bars("Membrane tension", "Membrane tension (kN/m)", _bars(analysis, 6)[1:], height=230)


def _standing(analysis: Analysis) -> Table:
    rows = [
        (GUIDELINES[name], r.reason, None, None)
        if isinstance(r, NotApplicable)
        else (
            GUIDELINES[name],
            " ".join(r.warnings) or "None",
            r.method.convention,
            r.method.confirmation,
        )
        for name, r in analysis.guidelines.items()
    ]
    headings = (
        "Method",
        "Limits broken",
        "Convention",
        "How well it is confirmed",
    )
    caption = "While a limit is broken, that method's checks can fail but cannot pass."
    return Table("Limits, conventions and confirmation", headings, rows, caption, _COLOURS[1:])


def _reinforcement(analysis: Analysis) -> list[Block]:
    results = applicable(analysis)
    strips = {name: (r.across, r.along) for name, r in results.items() if r.across and r.along}
    if not strips:
        return [Note("A membrane needs a geosynthetic that carries both ways.")]
    rows: list[tuple[Cell, ...]] = [
        (
            GUIDELINES[name],
            *(v for m in pair for v in (m.tension, 100 * m.strain, 1000 * m.sag)),
            100 * pair[0].supported_share,
        )
        for name, pair in strips.items()
    ]
    quantities = ("tension (kN/m)", "strain (%)", "sag (mm)")
    headings = (
        "Method",
        *(f"{way} {what}" for way in ("Across:", "Along:") for what in quantities),
        "On the subsoil (%)",
    )
    shapes = [
        Line(GUIDELINES[name], x, 1000 * sag, METHODS[name])
        for name, (across, _) in strips.items()
        for x, sag in [across.deflected_shape()]
    ]
    caption = "Unfactored, without lateral spreading; the checks add both."
    return [
        Heading("Reinforcement"),
        Table("Both directions", headings, rows, caption, [METHODS[name] for name in strips]),
        _sag_chart("Deflected shape across the embankment", shapes),
        *_load_shapes(results),
        _bs8006(results),
        *_side_methods(analysis, workings=False),
    ]


def _sag_chart(title: str, lines: list[Line]) -> Chart:
    return Chart(title, "From mid-span (m)", "Sag (mm)", lines, y_down=True)


def _load_shapes(results: dict[str, GuidelineResult]) -> list[Block]:
    name = "concentric_arches" if "concentric_arches" in results else "ebgeo"
    if (
        name not in results
        or (across := results[name].across) is None
        or not across.strip.stiffness
    ):
        return []
    solved = load_shapes(across.strip)
    lines = [
        Line(_SHAPES[shape], x, 1000 * sag, colour)
        for (shape, membrane), colour in zip(solved.items(), SERIES, strict=False)
        for x, sag in [membrane.deflected_shape()]
    ]
    rows = [
        (_SHAPES[s], m.tension, 100 * m.strain, 1000 * m.sag, 100 * m.supported_share)
        for s, m in solved.items()
    ]
    headings = ("Load", "Membrane tension (kN/m)", "Strain (%)", "Sag (mm)", "On the subsoil (%)")
    caption = f"The strip across the embankment under the {GUIDELINES[name]} load."
    return [
        replace(_sag_chart("One strip under three shapes of load", lines), caption=caption),
        Table("Three shapes of load", headings, rows, caption, wide=False),
    ]


def _bs8006(results: dict[str, GuidelineResult]) -> Table:
    rows = [
        (GUIDELINES[name], *bs8006_variants(name, results[name].cell))
        for name in ("bs8006_marston", "hewlett_randolph")
        if name in results
    ]
    headings = ("Arching", "Standard (kN/m)", "Modified (kN/m)")
    return Table(
        "BS 8006 tension: with its floor, and as modified in 2011", headings, rows, wide=False
    )


def _side_methods(analysis: Analysis, *, workings: bool) -> Iterator[Block]:
    """Collin's beam and King's sag: their results, or their equations."""
    beam = collin(next(iter(applicable(analysis).values())).cell)
    sag = square_sag(analysis.guidelines["concentric_arches"])
    if workings:
        yield from (w for w in (getattr(beam, "working", None), sag) if isinstance(w, Working))
        return
    rows: list[tuple[Cell, ...]] = []
    notes = []
    if isinstance(sag, NotApplicable):
        notes.append(f"King's sag: {sag.reason}")
    else:
        rows.append(("King: sag between four heads", 1000 * sag.steps[-1].value, "mm"))
    if isinstance(beam, NotApplicable):
        notes.append(beam.reason)
    else:
        rows += (
            (f"Collin: tension in layer {i} from the bottom", t, "kN/m")
            for i, t in enumerate(beam.tensions, 1)
        )
        notes += (f"Collin: {warning}" for warning in beam.warnings)
    yield Table(
        "King's sag and Collin's beam",
        ("Quantity", "Value", "Unit"),
        rows,
        " ".join(notes),
        wide=False,
    )
