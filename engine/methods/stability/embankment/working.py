"""The hand calculation behind an embankment's slip surface."""

import math
from collections.abc import Iterator

from engine.design import Design
from engine.methods.stability.embankment import estimates, mixing
from engine.methods.stability.embankment.caveat import column_caveat
from engine.methods.stability.embankment.layout import column_model, layer_name, layout_of
from engine.methods.stability.embankment.materials import (
    casing_terms,
    concentration,
    load_shares,
    tangent,
)
from engine.methods.stability.embankment.moment import gains_of, moment_of
from engine.methods.stability.embankment.situations import UNFACTORED, partial_factors
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.slope.inspection import Inspection
from engine.methods.stability.slope.section import METHODS, Circle
from engine.notation.working import Status, Step, Term, Working, worked

__all__ = ["circle_working", "ground_working", "stage_workings"]

Line = tuple[str, str, str]

_NO_GAIN = (
    "The soil's hold on a column, and the bulging limit on stress concentration, count on no gain."
)
_SOURCES = {
    "fellenius": "Fellenius (1936), the ordinary method of slices",
    "bishop": "Bishop (1955), the simplified method",
    "spencer": "Spencer (1967)",
    "morgenstern_price": "Morgenstern & Price (1965), with a half sine",
}
_NORMALS = {
    "fellenius": "N′ is the part of a slice's loads that is normal to its base, less u·l.",
    "bishop": "N′ balances the vertical forces on a slice, with its strength divided by F.",
    "spencer": "N′ balances the forces on a slice, with those between slices all parallel.",
    "morgenstern_price": "N′ balances the forces on a slice, with those between the slices.",
}


def circle_working(design: Design, solved: Inspection) -> Working:
    """From the sums of the slice table to F, on a circle or a polyline."""
    balance = (
        "D, R, G and C are moments about the centre, over the radius. V is a slice's weight with "
        "its loads, and acts at its centroid."
        if isinstance(solved.slip.surface, Circle)
        else "D, R, G and C are horizontal forces, and λ is such that the moments balance too. "
        "Where that would need λ below 0, it is 0 and forces alone are balanced (Janbu)."
    )
    return Working(
        f"Factor of safety by {METHODS[solved.method]}",
        f"{_SOURCES[solved.method]}; reinforcement after Borges (2024), Eqs 3 and 4",
        Status.TEXTBOOK,
        _surface_steps(design, solved),
        (
            balance,
            _NORMALS[solved.method],
            "Borges takes stresses from finite elements; here they come from the slices.",
            "Pull-out is a′·σv·tan φ on each face, without surcharge or a wrapped end.",
            "A geosynthetic's strength is reduced for creep, damage and ageing.",
        ),
        ("slip",),
    )


def ground_working(design: Design, stage: Stage) -> Working:
    """How columns that are sheared enter the section."""
    return Working(
        "Columns sheared on a slip circle",
        "Walls after Borges (2024), section 3; the rest by averaging and statics",
        Status.DERIVED,
        _column_steps(design, stage),
        (
            column_caveat(design),
            "Pore pressure is hydrostatic. Undrained layers are in total stress, with φ = 0.",
            "Stress concentration follows the fill directly above a slice, without surcharge or "
            "spreading with depth.",
        ),
        ("slip",),
    )


def _surface_steps(design: Design, solved: Inspection) -> tuple[Step, ...]:
    slices, circular = solved.slices, isinstance(solved.slip.surface, Circle)
    terms: dict[str, Term] = {
        "c": [s.cohesion for s in slices],
        "l": [s.length for s in slices],
        "N′": [s.normal for s in slices],
        "φ": [s.friction_angle for s in slices],
        "α": [s.inclination for s in slices],
        "D": solved.driving,
        "R": solved.resisting,
        "G": solved.passive + solved.active,
        "C": solved.columns,
        "λ": solved.interslice_ratio or 0.0,
        "F": solved.slip.factor_of_safety,
    }
    plain = math.fsum(s.cohesion * s.length + s.normal * tangent(s.friction_angle) for s in slices)
    strength = "R = Σ(c·l + N′·tan(φ))" if circular else "R = Σ((c·l + N′·tan(φ))·cos(α))"
    if circular and not math.isclose(plain, solved.resisting, rel_tol=1e-8):
        strength = "R: the slices' strengths, of which none is taken as negative"
    lines = [
        ("Driving", "D: the sum of the slice table's last column", "kN/m"),
        ("Strength along the surface", strength, "kN/m"),
    ]
    if solved.interslice_ratio is not None:
        lines.append(("Shear between slices", "λ: solved together with F", ""))
    for sheet in solved.sheets:
        n = sheet.number
        limits = {"Td": sheet.strength, "Tb": sheet.pull_out_behind, "Ta": sheet.pull_out_ahead}
        given = {f"{symbol}{n}": value for symbol, value in limits.items() if value is not None}
        terms |= {**given, f"T{n}": sheet.force}
        least = f"min({', '.join(given)})" if len(given) > 1 else f"Td{n}"
        lines.append((f"Geosynthetic {n}: strength or pull-out", f"T{n} = {least}", "kN/m"))
    if solved.sheets:
        lines.append(("Reinforcement", "G: the sum of the layers' shares", "kN/m"))
    if solved.rows:
        lines.append(("Columns", "C: the sum of the rows' shares", "kN/m"))
    active = bool(solved.sheets) and design.stability.reinforcement == "active"
    parts = ["R"]
    if solved.sheets and not active:
        parts.append("G")
    if solved.rows:
        parts.append("C")
    above = f"({' + '.join(parts)})" if len(parts) > 1 else "R"
    return worked(
        terms, *lines, ("Factor of safety", f"F = {above}/{'(D − G)' if active else 'D'}", "")
    )


def _column_steps(design: Design, stage: Stage) -> tuple[Step, ...]:
    if not design.has_columns:
        return ()
    grid, columns, model = design.grid, design.columns, column_model(design)
    layout, ratio = layout_of(design, stage), concentration(design, stage) or 1.0
    terms = {"Ac": grid.shaft_area, "A": grid.cell_area, "as": grid.replacement_ratio}
    terms |= {"s": grid.across, "t": grid.wall_thickness, "η": columns.mobilised_fraction}
    terms |= {"qu": estimates.unconfined_strength(design), "n": ratio}
    terms |= {"cc": estimates.column_shear_strength(design)}
    terms |= {"μc": load_shares(grid.replacement_ratio, ratio)[0]}
    if layout.support:
        terms |= {"Q": estimates.pile_capacity(design), "p": layout.support.pressure}
        terms["γc"] = partial_factors(design, stage).column
        support = "p = Q/A" if terms["γc"] == 1 else "p = Q/(γc·A)"
        return worked(
            terms,
            ("Pile capacity", "Q: that of the ground, or the section's if less", "kN"),
            ("Greatest support", support, "kPa"),
        )
    lines: list[Line] = [("Replacement ratio", "as = Ac/A", "")]
    if model == "shear_walls":
        terms |= {"fv": mixing.slip_strength(design) / mixing.mixed_strength(design)}
        terms |= {"aw": design.walls.replacement_ratio, "sdm": mixing.mixed_strength(design)}
        terms |= {"cw": terms["fv"] * terms["aw"] * terms["sdm"]}
        terms |= {"ci": mixing.isolated_strength(design)}
        return worked(
            terms,
            *lines,
            ("Strength of the walls' zone", "cw = fv·aw·sdm", "kPa"),
            ("Strength of an isolated column", "ci = min(71.8, fv·sdm)", "kPa"),
        )
    if model == "walls":
        lines.append(("Wall thickness", "t = as·s", "m"))
    if columns.kind == "deep_mixed":
        label = "Column shear strength" + ("" if columns.strength else " (estimated)")
        lines.append((label, "cc = η·qu/2", "kPa"))
    if columns.kind == "stone" or design.stability.stress_concentration:
        lines.append(("Column's share of stress", "μc = n/(1 + (n − 1)·as)", ""))
    if model == "equivalent_area":
        terms |= {"c": layout.bands[0].inside.cohesion, "φ": layout.bands[0].inside.friction_angle}
        lines.append(("Averaged cohesion at the top", "c: by plan area", "kPa"))
        lines.append(("Averaged friction angle at the top", "φ: its tangent by plan area", "°"))
    return worked(terms, *lines)


def stage_workings(design: Design, stage: Stage) -> Iterator[Working]:
    """Of the strength gained, the stone's share of stress and the partial factors, if any."""
    if steps := tuple(_gain_steps(design, stage)):
        notes = (
            "The stresses are those of the settlement model, on seven verticals from the centre "
            "line to the toe. The gain is interpolated between them, with none beyond the toe.",
            "Where a layer's preconsolidation is not given, σ′p is at least su/k (after Ladd, from "
            "memory). Creep that is not given has its cautious value.",
            *([_NO_GAIN] if design.has_columns else []),
        )
        title = f"Strength gained by day {moment_of(design, stage).day:.4g}"
        yield Working(title, "SHANSEP's exponent, from memory", Status.UNCONFIRMED, steps, notes)
    if design.columns.kind == "stone":
        yield _concentration_working(design, stage)
    if (partial := partial_factors(design, stage)) is not UNFACTORED:
        terms = {"γφ": partial.friction, "γsu": partial.undrained, "γQ": partial.surcharge}
        terms |= {"γc": partial.column, "γr": partial.reinforcement}
        steps = worked(
            terms,
            ("On friction and cohesion", "γφ: divides tan φ′ and c′", ""),
            ("On undrained strength", "γsu: divides su and its gain", ""),
            ("On the surcharge", "γQ: multiplies it, and plant on a lift", ""),
            ("On columns", "γc: divides their strength and capacity", ""),
            ("On reinforcement", "γr: divides its design strength", ""),
        )
        ours = ("The factors on columns and reinforcement are our own judgement. F must reach 1.",)
        source = "A transcription of EN 1997-1, Annex A, sets A2 and M2"
        yield Working("Partial factors", source, Status.SECONDARY, steps, ours)


def _concentration_working(design: Design, stage: Stage) -> Working:
    ratio, replacement = concentration(design, stage) or 1.0, design.grid.replacement_ratio
    casing = {} if design.stability.stress_concentration else casing_terms(design, stage)
    terms = {**casing, "n": ratio, "as": replacement, "μs": load_shares(replacement, ratio)[1]}
    lines: list[Line] = []
    if casing:
        lines.append(("Degree of consolidation", "U: beside the columns, at this stage", ""))
        lines.append(("With the casing", "nc = min(5, 2 + U·Kp·J/(d·Ms))", ""))
    origin = "as given" if design.stability.stress_concentration else "that" if casing else "2"
    lines.append(("Stress concentration", f"n: {origin}, or less if the stone would bulge", ""))
    lines.append(("Soil's share of stress", "μs = 1/(1 + (n − 1)·as)", ""))
    notes = (
        "Circles, other surfaces and squeezing all have this n.",
        "The casing's term is derived from the settlement model, and needs a casing of the full "
        "length. The limit of 5 is our own judgement.",
    )
    title, source = "Stress concentration on stone", "Barksdale & Bachus, from memory"
    return Working(title, source, Status.UNCONFIRMED, worked(terms, *lines), notes)


def _gain_steps(design: Design, stage: Stage) -> Iterator[Step]:
    """Where each layer has gained most on the centre line."""
    ratio = design.stability.strength_gain_ratio / partial_factors(design, stage).undrained
    for index, gained in enumerate(gains_of(design, stage)):
        if gained:
            gain, level = max(zip((row[0] for row in gained.values), gained.levels, strict=True))
            where = f"{layer_name(design, index)}, at {-level:.2g} m on the centre line"
            yield from worked(
                {"k": ratio, "Δσ": gain / ratio, "Δsu": gain},
                (where, "Δσ: the most of `max(0, σ′^0.2·σ′max^0.8 − σ′p)`", "kPa"),
                ("Its gain in strength", "Δsu = k·Δσ", "kPa"),
            )
