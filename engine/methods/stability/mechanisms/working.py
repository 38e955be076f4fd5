"""The hand calculation behind each mechanism."""

from collections.abc import Iterator
from dataclasses import replace

from engine.design import Design
from engine.methods.stability.embankment import estimates, mixing
from engine.methods.stability.embankment.rows import efficacy
from engine.methods.stability.embankment.stage import Stage
from engine.methods.stability.embankment.working import circle_working
from engine.methods.stability.mechanisms.assessment import StageAssessment, model_status
from engine.methods.stability.mechanisms.basis import status_of
from engine.methods.stability.mechanisms.mechanism import SAFEST, Mechanism
from engine.methods.stability.mechanisms.slips import REACH
from engine.methods.stability.mechanisms.walls import WallBlock
from engine.methods.stability.slope.inspection import Inspection, inspect
from engine.methods.stability.slope.section import Circle
from engine.notation.working import Status, Working, worked

__all__ = ["mechanism_working", "mechanism_workings", "row_working", "sliced", "wall_working"]

_DERIVED = "Derived from statics"
_THRUST = ("Thrust of the fill", "Pa: Rankine's, with tan φ divided by F", "kN/m")
_SHEETS = ("Force of the reinforcement", "T: strength or pull-out at the crest's edge", "kN/m")
_STRESS = ("Stress on the soil under the crest", "qs: the load less what the columns carry", "kPa")
_BLOCK = (
    _THRUST,
    ("Lever of the load", "Ia: the integral of `Ka·(t − z)` down to t", "m²"),
    ("Both Rankine zones", "Re: the integral of `4·su·(t − z)`, or its drained form", "kN·m/m"),
    ("Shear of the soil", "S: the integral of its strength down to t", "kN/m"),
    _SHEETS,
    ("Work of an earthquake", "Wh: on the fill and the ground that move", "kN·m/m"),
)
_LINES = {
    "tilting": (
        ("Depth that tilts", "t: that which gives the least F", "m"),
        ("Share of arching's load on the heads", "ξ: that which gives the greatest F", ""),
        *_BLOCK,
        ("Relief under the crest", "qr: what the columns carry past t", "kPa"),
        ("Lever of that relief", "Ir: as Ia, but no deeper than the tips", "m²"),
        ("Hinges", "Mr: the rows' moments, per unit length along", "kN·m/m"),
        ("Factor of safety", "F = (Re + B·S + Mr + T·t)/(Pa·t + q·Ia − qr·Ir + Wh)", ""),
    ),
    "shearing": (
        ("Depth that shears", "t: that which gives the least F", "m"),
        *_BLOCK,
        ("Factor of safety", "F = (Re + B·S + T·t)/(Pa·t + q·Ia + Wh)", ""),
    ),
    "squeezing": (
        ("Thickness of the layer", "D: the least safe run of undrained layers", "m"),
        ("Mean strength at its ends", "su: with any stone, and half the gain at the crest", "kPa"),
        _STRESS,
        _THRUST,
        _SHEETS,
        (
            "Hold on the top face",
            "α: 1 under a crust; else what the thrust leaves, from −1 to 1",
            "",
        ),
        ("Factor of safety", "F = (4·su + (su_base + α·su_top)·B/D)/qs", ""),
    ),
    "buckling": (
        ("Half-wave", "L: that which gives the least load", "m"),
        ("Stiffness of the soil", "k = 50·su", "kPa"),
        ("Elastic buckling load", "Ncr = EI·π²/L² + k·L²/π²", "kN"),
        ("Initial bow", "δ = L/300", "m"),
        ("Load at which the soil yields", "Ny = Ncr/(1 + k·δ/p)", "kN"),
        ("Limit", "Nb: that, or the load at which the bent section yields", "kN"),
        ("Factor of safety", "F = Nb/N", ""),
    ),
    "infinite_slope": (
        (
            "Factor of safety",
            "F = (c/(γ·z·cos(β)²) + max(1 − k·tan(β), 0)·tan(φ))/(tan(β) + k)",
            "",
        ),
    ),
    "uplift": (
        ("Weight of the fill", "W: without surcharge, and with any partial factor", "kN/m"),
        ("Water displaced", "U: up to the flood's level", "kN/m"),
        ("Factor of safety", "F = W/U", ""),
    ),
    "level_ground": (
        ("Depth of the weakest level", "z: that which gives the least F", "m"),
        ("Factor of safety", "F = τf/(k·σv)", ""),
    ),
}
_NOTES = {
    "tilting": "The idea is Kitazume & Maruyama's, from memory; these are not their equations.",
    "shearing": "It is the mechanism in which columns would tilt, without any.",
    "squeezing": "Only layers thinner than the slope is wide. The shear of stiff columns is left "
    "out. Stone has friction under its share of the slope's mean weight.",
    "buckling": "The 50 and the 300 are from memory. N is the whole load of a cell.",
    "infinite_slope": "z is the thinnest slide that is searched, and k the seismic coefficient.",
    "uplift": "Neither the geosynthetics nor the columns are counted on to hold it down.",
    "level_ground": "It is the limit of ever longer slips under a pseudo-static force.",
}
_BARE_NOTES = {
    "shearing": "The ground under the slope shears sideways, down to the least safe depth.",
    "squeezing": "Only layers thinner than the slope is wide.",
}
_SKETCHES = {
    "tilting": ("column_mechanisms",),
    "shearing": (),
    "buckling": ("buckling",),
    "squeezing": ("squeezing",),
}
_WITHOUT = (
    "The columns are left out, since the ground is safer without them and they cannot be made to "
    "take load (our own judgement)."
)


def mechanism_workings(design: Design, found: StageAssessment) -> Iterator[Working]:
    """Of the rows on the slip circle, and of every mechanism of a stage."""
    if found.mechanisms[0].key == "bending" and found.mechanisms[0].rows:
        yield row_working(design, found.stage, found.mechanisms[0])
    for each in found.every:
        if working := mechanism_working(design, found.stage, each):
            yield working


def mechanism_working(design: Design, stage: Stage, found: Mechanism) -> Working | None:
    """None if its F is beyond the range that is solved, or it only repeats the circle's."""
    title, status = f"{found.title}, {stage.title.lower()}", status_of(design, found)
    if not found.slip:
        if not 0.011 < found.factor_of_safety < SAFEST:
            return None
        steps, sketches = (
            worked(found.terms, *_LINES[found.key]),
            _SKETCHES.get(found.key, ("face",)),
        )
        notes_by_key = _NOTES if design.has_columns else _NOTES | _BARE_NOTES
        return Working(title, _DERIVED, status, steps, (notes_by_key[found.key],), sketches)
    if not ((layout := found.layout) and (solved := sliced(found))):
        return None
    working = circle_working(design, solved)
    ends = f"It enters at {found.slip.entry[0]:.2f} m from the centre line, leaves at "
    ends += f"{found.slip.exit[0]:.2f} m, and is lowest at a level of {found.slip.bottom:.2f} m."
    left_out = [_WITHOUT] if design.has_columns and not layout.treated else []
    notes = ends, *left_out, *working.departures[:2]
    return replace(working, title=title, status=status, departures=notes, sketches=())


def sliced(found: Mechanism) -> Inspection | None:
    """A slip with its slices. None for a block, or a polyline that only repeats the circle."""
    if not (found.slip and (layout := found.layout)):
        return None
    if isinstance(surface := found.slip.surface, Circle):
        return inspect(layout.section(), surface, "bishop", layout.slices)
    return (
        inspect(layout.section(REACH), surface, "spencer", layout.slices) if surface.root else None
    )


def row_working(design: Design, stage: Stage, found: Mechanism) -> Working:
    """Of the row that gives a slip the most shear."""
    row, grid = max(found.rows, key=lambda each: each.shear), design.grid
    terms = {"η": design.columns.mobilised_fraction, "qu": estimates.unconfined_strength(design)}
    terms |= {"Ac": grid.shaft_area, "Nc": estimates.crushing_load(design)}
    terms |= {"E": efficacy(design, stage)}
    terms |= {"V": estimates.shear_capacity(design), "Q": row.load, "F": found.factor_of_safety}
    terms |= {"N": row.axial, "M": row.moment, "T": row.shear}
    steps = worked(
        terms,
        ("Crushing load", "Nc = η·qu·Ac", "kN"),
        ("Shear capacity", "V: as given; else half of Nc, or a twentieth for concrete", "kN"),
        ("Share of the load on a head", "E: as given, or by Hewlett & Randolph", ""),
        (f"Load on the row at {row.x:.3g} m", "Q: E of the fill and surcharge over its cell", "kN"),
        ("Axial force at the cut", "N: the least of `F·Q`, Nc and the bearing below the cut", "kN"),
        (
            "Moment capacity",
            "M: that of a section with no tension at N, or a cage's if more",
            "kN·m",
        ),
        (
            f"Shear at the cut ({row.failure})",
            "T: the least of shear, flow, rotation and hinges",
            "kN",
        ),
    )
    notes = (
        "The sliding mass receives N/F upwards and T/F against its movement, from each column.",
        "The soil's limit force p is Np·su·d, or 3·Kp·σ′v·d where drained (Broms, from memory).",
        "Head and tip are free, but on frictional ground a head grips the fill with the friction "
        "that its load takes from the soil.",
        model_status(design),
    )
    title = "A column where a slip cuts it"
    return Working(title, _DERIVED, Status.DERIVED, steps, notes, ("column_mechanisms",))


def wall_working(design: Design, block: WallBlock) -> Working:
    """FHWA's checks at one stage."""
    terms = {**block.terms, "ft": mixing.curing_factor(design), "tc": design.walls.curing_days}
    terms |= {"fr": mixing.residual_factor(design), "qu": estimates.unconfined_strength(design)}
    terms |= {"σc": block.centre_limit, "qc": block.crushing_limit, "τ": block.vertical_shear}
    terms |= {"τa": block.shear_limit, "qt": block.toe_pressure or 0.0}
    ratio = "2·B/(3·x′) − 1" if 3 * terms["x′"] <= terms["B"] else "max(3 − 6·x′/B, 0)"
    near = "(1 − 1.5·max(x, 0)/B)²" if 3 * terms["x"] <= terms["B"] else "0.75·max(1 − 2·x/B, 0)"
    toe = [("Pressure on the toe", f"qt = N′/B·(1 + ({ratio})/aw)", "kPa")]
    terms |= {"as": design.grid.replacement_ratio, "σ": block.centre_stress, "w": block.gap}
    terms |= {"Mo": block.overturning, "Mr": block.restoring, "qa": block.bearing_limit or 0.0}
    terms["wa"] = block.widest_gap or 0.0
    bearing = [("Bearing beneath the toe", "qa: of the ground, with its strength over F", "kPa")]
    widest = [("Widest gap", "wa: at which the worst run of soft layers is squeezed out", "m")]
    steps = worked(
        terms,
        ("Curing", "ft = 0.187·ln(tc) + 0.375", ""),
        ("Shear strength of the mixed soil", "sdm = fr·ft·qu/2", "kPa"),
        ("Variability", "fv: from FHWA's table", ""),
        ("Stress in a column under the crest", "σ = q/as", "kPa"),
        ("Limit on a column under the crest", "σc = 2·sdm·fv/F", "kPa"),
        ("Active thrust", "Pa: of the fill and the ground, with the centre's strength", "kN/m"),
        ("Passive thrust", "Pp: of the ground beyond the toe", "kN/m"),
        ("Overturning", "Mo: Ma, and the uplift's moment on a drained or firm base", "kN·m/m"),
        ("Restoring", "Mr = Mp + Mw + Va·B", "kN·m/m"),
        ("Force on the base", "N = W + Va − Vp", "kN/m"),
        ("Its distance from the toe", "x = (Mp + Mw + Va·B − Ma)/N", "m"),
        ("Effective force", "N′: less the uplift U, on a drained or firm base", "kN/m"),
        ("Its distance from the toe", "x′: less the moment of that uplift", "m"),
        *(toe if block.toe_pressure is not None else []),
        ("Limit on the toe", "qc = 2·sdm·fv/F + σh", "kPa"),
        *(bearing if block.bearing_limit is not None else []),
        ("Vertical shear", f"τ = (Vp + N·{near})/D", "kPa"),
        ("Its limit", "τa = fv·c·sdm/(sw·F)", "kPa"),
        ("Gap between the walls", "w = max(sw − d, 0)", "m"),
        *(widest if block.widest_gap else []),
    )
    notes = (
        "The strength, fv and the limit under the crest were read in a third party's "
        "transcription. The rest is from memory, as are the results of the example it meets.",
        "That the active thrust has the centre's strength was inferred from that example.",
        "The firm base is taken to bear the toe, and the walls to be keyed into it.",
        "The geosynthetics, and friction on the block's sides, are not counted on.",
    )
    source = "FHWA-HRT-13-046, chapter 6, not read in the original"
    title = f"Shear walls, {block.stage.title.lower()}"
    return Working(title, source, Status.REPRODUCED, steps, notes, ("walls",))
