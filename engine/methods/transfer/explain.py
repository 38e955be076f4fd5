"""The working of the load transfer, and of a column's capacity."""

from engine.design import Design
from engine.methods.transfer.result import LoadTransfer
from engine.methods.transfer.shaft import ring_factor
from engine.notation.working import Status, Working, worked
from engine.soil import column_capacity

__all__ = ["explain_capacity", "explain_head", "explain_transfer", "head_terms"]

_SOURCE = "Derived, in the manner of load-transfer methods for rigid inclusions"
_HEAD_NOTES = (
    "The fill is an elastic punch until it reaches the FHWA arching limit. The geosynthetic is a "
    "parabola with the stiffness of its softer direction. Caps bear nothing on the ground.",
    "The laws above the heads follow the outline of Filz et al. (2012, 2019), from memory. They "
    "have not been compared with GeogridBridge.",
)
_SHAFT_NOTES = (
    "The shaft slips either way at its resistance, which rises to (1 − sin φ′)·tan φ′·σ′v as the "
    "soil consolidates. Clay under the toe gains strength to 0.22·σ′v. A resistance that a layer "
    "gives is used as it is.",
    "The model is compared with finite elements, and with no measured embankment.",
)
_HEAD = (
    ("Arching limit", "σlim: the FHWA soil stress", "kPa"),
    ("Sag to reach it", "δy = π·dh·(1 − νf²)·(q − σlim)·A/(4·Ef·Ah)", "m"),
    ("Sag between the heads", "δ: at which fill, geosynthetic, shaft, toe and ground agree", "m"),
    ("From the fill", "σtop = max(σlim, q − 4·Ef·Ah·δ/(π·dh·(1 − νf²)·A))", "kPa"),
    ("Strain of the geosynthetic", "ε = 8·δ²/(3·(s − a)²)", ""),
    ("Tension", "T = J·ε", "kN/m"),
    ("Carried by the geosynthetic", "σnet = 4·J·ε·δ·P/((s − a)·√(1 + 6·ε)·(A − Ah))", "kPa"),
    ("Left on the ground", "σb = σtop − σnet", "kPa"),
)


def head_terms(state: LoadTransfer) -> dict[str, float]:
    """The symbols of the state above the heads."""
    head, grid = state.head, state.head.grid
    return {
        "q": head.applied_stress,
        "A": grid.cell_area,
        "Ah": grid.head_area,
        "dh": grid.head_diameter,
        "P": grid.head_perimeter,
        "s": head.clear_span + grid.head_width,
        "a": grid.head_width,
        "νf": head.fill_poisson_ratio,
        "Ef": head.fill_modulus,
        "J": head.stiffness,
        "σlim": head.arching_limit,
        "δy": head.compliance * (head.applied_stress - head.arching_limit),
        "δ": state.differential,
        "ε": state.strain,
        "T": state.tension,
        "σtop": state.stress_above,
        "σnet": state.net_stress,
        "σb": state.stress_below,
    }


def explain_head(terms: dict[str, float]) -> Working:
    """Fill and sheet alone."""
    steps = worked(terms, *_HEAD)
    return Working(
        "Load transfer above the heads",
        _SOURCE,
        Status.DERIVED,
        steps,
        _HEAD_NOTES,
        sketches=("load_parts", "membrane"),
    )


def explain_transfer(state: LoadTransfer) -> Working:
    """From the head to the toe."""
    grid = state.head.grid
    terms = head_terms(state) | {
        "Ac": grid.shaft_area,
        "as": grid.replacement_ratio,
        "F": ring_factor(grid.replacement_ratio),
        "uw": state.buoyancy,
        "N0": state.head_force,
        "Nd": state.drag,
        "Nmax": state.max_force,
        "zn": state.neutral_depth,
        "NL": state.toe_force,
        "wL": float(state.column_settlement[-1]),
        "Δw": state.column_head - float(state.column_settlement[-1]),
        "wc0": state.column_head,
        "S": state.crest,
    }
    steps = worked(
        terms,
        *_HEAD,
        ("Buoyancy of sunken fill", "uw: the weight of the water that it displaces", "kPa"),
        ("Force on the head", "N0 = q·A − σb·(A − Ah) − uw·Ah", "kN"),
        ("Replacement ratio", "as = Ac/A", ""),
        ("Ring of soil", "F = −ln(as)/(2·(1 − as)²) − (3 − as)/(4·(1 − as))", ""),
        ("Neutral plane", "zn: where soil and column settle alike", "m"),
        ("Drag above it", "Nd: from the shear `τ = G·(ws − wc)/(r·F)`, up to its limit", "kN"),
        ("Greatest force", "Nmax = N0 + Nd", "kN"),
        ("Force at the toe", "NL: what the shaft has not passed to the soil", "kN"),
        ("Settlement of the toe", "wL: the ground beneath, and the toe's punch into it", "m"),
        ("Shortening of the column", "Δw: from its strain `εc = N/(Ec·Ac)`, or its yield", "m"),
        ("Settlement of the head", "wc0 = wL + Δw", "m"),
        ("Settlement of the crest", "S = wc0 + (1 − Ah/A)·δ", "m"),
    )
    notes, title = (*_HEAD_NOTES, *_SHAFT_NOTES), "Load transfer from head to toe"
    return Working(title, _SOURCE, Status.DERIVED, steps, notes, sketches=("load_transfer",))


def explain_capacity(design: Design) -> Working:
    """Shaft plus toe, and what is counted on."""
    capacity, grid = column_capacity(design), design.grid
    terms = {
        "Ps": grid.shaft_perimeter,
        "L": design.improved_depth,
        "Ac": grid.shaft_area,
        "τ": capacity.shaft / (grid.shaft_perimeter * design.improved_depth),
        "qb": capacity.toe / grid.shaft_area,
        "Qs": capacity.shaft,
        "Qb": capacity.toe,
        "Q": capacity.ultimate,
        "Fc": design.checks.column_factor,
        "Qd": capacity.ultimate / design.checks.column_factor,
    }
    typed = {"given": "Q: as given", "load_test": "Q: as load-tested"}
    steps = worked(
        terms,
        ("Mean shaft resistance", "τ: as given, or `α·su` in clay and `β·σ′v0` in sand", "kPa"),
        ("Shaft", "Qs = Ps·L·τ", "kN"),
        ("Toe resistance", "qb: as given, or `9·su` in clay and `Nq·σ′v0` in sand", "kPa"),
        ("Toe", "Qb = Ac·qb", "kN"),
        ("Capacity", typed.get(capacity.source, "Q = Qs + Qb"), "kN"),
        ("Allowed load", "Qd = Q/Fc", "kN"),
    )
    notes = (
        "Strengths are those before consolidation. Drag is not added to the load, since it "
        "reverses as a column plunges.",
        "α is API's, from su/σ′v0; a mixed or stone shaft holds all of su up to 30 kPa. β is "
        "(1 − sin φ′)·tan φ′. Nq is Reissner's times 1 + sin φ′, up to 10 MPa, which is low for a "
        "pile driven into dense sand beneath light soil: give that layer its own resistances.",
        "A weaker layer within ten diameters beneath the toe lowers its resistance.",
    )
    source = "API RP 2A, Broms, Burland and Reissner, from memory"
    return Working(
        "Capacity of a column",
        source,
        Status.UNCONFIRMED,
        steps,
        notes,
        sketches=("load_transfer",),
    )
