"""The unit cell's working, and the limits that a design breaks."""

from collections.abc import Iterator

from engine.methods.unit_cell.closure import UnitCellResult
from engine.methods.unit_cell.fill import drag_rate
from engine.notation.working import Status, Working, worked

__all__ = ["SOURCE", "explain_unit_cell", "unit_cell_warnings"]

SOURCE = "Zhao, Zhou, Geng, Yuen & Fatahi 2019, Geotextiles and Geomembranes (accepted manuscript)"

_DEPARTURES = (
    "The printed marching scheme (Eqs. 15–22) depends on the number of elements. The same "
    "assumptions are solved here in closed form, with displacement accumulated from a rigid base.",
    "Eq. 7 is dimensionally wrong, so Eq. 6 is integrated afresh; slips in Eqs. 5, 17, 20 and 27 "
    "are corrected.",
    "The ground layers beside the column act as one soil with the harmonic mean of their moduli. "
    "A cap acts as a column of its equal-area diameter, with the modulus scaled by shaft area over "
    "cap area. All geosynthetic layers act as one layer on the heads.",
    "The tension follows from the slope of the bowl alone. It is far below measured values and is "
    "never used in a strength check.",
)


def unit_cell_warnings(result: UnitCellResult) -> Iterator[str]:
    """The model's limits that this cell breaks."""
    cell = result.cell
    if not result.complete:
        yield (
            "The arch is incomplete: the equal settlement plane lies above the crest, and "
            f"{1000 * result.crest_differential:.3g} mm of differential settlement reaches it."
        )
    if (ratio := cell.column_modulus / cell.soil_modulus) > 100 * (1 + 1e-6):
        yield (
            f"The modulus ratio Ec/Es = {ratio:.4g} is beyond the 100 that the paper studies, "
            "and the model allows no slip on the shaft."
        )


def explain_unit_cell(result: UnitCellResult) -> Working:
    """The closed form with this cell's numbers."""
    cell, bowl = result.cell, result.bowl
    terms = {
        "de": cell.cell_diameter,
        "dc": cell.head_diameter,
        "n": cell.diameter_ratio,
        "l": cell.column_length,
        "Ec": cell.column_modulus,
        "Es": cell.soil_modulus,
        "νs": cell.soil_poisson_ratio,
        "Ef": cell.fill_modulus,
        "H": cell.height,
        "γ": cell.unit_weight,
        "φ": cell.friction_angle,
        "p": cell.surcharge,
        "J": cell.stiffness,
        "β": bowl.beta,
        "g": bowl.edge,
        "gm": bowl.mean,
        "μ": bowl.decay,
        "k": drag_rate(cell),
        "he": result.equal_settlement_height,
        "σ0": cell.applied_stress - cell.unit_weight * result.equal_settlement_height,
        "σi": result.column_stress_above,
        "σc": result.column_stress,
        "σs": result.soil_stress,
        "α": result.amplitude,
        "t": 2 * result.amplitude * (1 - bowl.beta) / cell.head_diameter,
        "T": result.tension,
        "Se": result.differential_settlement,
    }
    plane = "fill and ground settle by the same volume" if result.complete else "the whole fill"
    steps = worked(
        terms,
        ("Cell over head diameter", "n = de/dc", ""),
        ("Shape of the bowl (Eq. 12)", "β: the root of `β·exp(β·(n − 1)) = 1`", ""),
        ("Bowl at the cell's edge", "g = n − 1/β", ""),
        ("Mean of the bowl", "gm = 2/(n² − 1)·∫(R·(R − exp(β·(R − 1))), R, 1, n)", ""),
        ("Decay with depth", "μ = √((4·(1 − β)·Es/Ec + 2·β)/(dc²·(1 + νs)·g))", "1/m"),
        ("Drag on the fill over the column", "k = 4·(1 − sin(φ))·tan(φ)/dc", "1/m"),
        ("Equal settlement plane (Eq. 27)", f"he: {plane}", "m"),
        ("Stress at that plane (Eq. 3)", "σ0 = γ·(H − he) + p", "kPa"),
        ("Over the column (Eq. 4)", "σi = (σ0 + γ/k)·exp(k·he) − γ/k", "kPa"),
        ("Slope of the geosynthetic at the head (Eq. 24)", "t = 2·α·(1 − β)/dc", ""),
        ("Tension (Eq. 25)", "T = J·(√(1 + t²) − 1)", "kN/m"),
        ("On the column (Eq. 23)", "σc = σi + 4·T·t/(dc·√(1 + t²))", "kPa"),
        ("On the soil", "σs = ((γ·H + p)·n² − σc)/(n² − 1)", "kPa"),
        ("Size of the bowl", "α = (σs/Es − σc/Ec)·tanh(μ·l)/(μ·g)", "m"),
        ("Mean differential settlement", "Se = α·gm", "m"),
    )
    return Working("Unit cell", SOURCE, Status.PAPER, steps, _DEPARTURES, ("unit_cell",))
