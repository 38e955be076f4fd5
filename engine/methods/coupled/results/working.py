"""The hand calculation behind a run: walls, soil model, geosynthetics and factor of safety."""

from collections.abc import Iterator

import numpy as np

from engine.methods.coupled.results.result import CoupledStage
from engine.methods.coupled.setup.estimates import sample_depths
from engine.methods.coupled.setup.inputs import CoupledInput
from engine.notation.working import Status, Step, Working, figure, worked

__all__ = ["model_working", "safety_working"]

_SOURCE = "Borges (2024), Soils and Rocks, doi 10.28927/SR.2024.006023"
_SKETCH = ("finite_elements",)


def model_working(given: CoupledInput) -> Working:
    """From the design to the model, with the soil of the thickest layer as the example."""
    steps = (*_walls(given), *_soil(given), *_sheets(given))
    return Working(
        "Finite element model", _SOURCE, Status.PAPER, steps, tuple(_departures(given)), _SKETCH
    )


def safety_working(given: CoupledInput, stage: CoupledStage) -> Working:
    """Eq. 3 on a stage's critical circle."""
    safety = stage.safety
    terms = {
        "Rf": safety.resisting_foundation,
        "Re": safety.resisting_fill,
        "Rg": safety.resisting_sheets,
        "Af": safety.acting_foundation,
        "Ae": safety.acting_fill,
        "Ag": safety.acting_sheets,
        "F": safety.factor_of_safety,
    }
    steps = worked(
        terms,
        ("Resisting, foundation", "Rf: `Σ(qf·l)` over the elements crossed (Eqs. 5-6)", "kN/m"),
        ("Resisting, fill", "Re: `Σ(qf·l)` in the fill", "kN/m"),
        ("Resisting, geosynthetics", "Rg: `Σ(min(Trg, Trp)·cos(cr·θ))` (Eq. 4)", "kN/m"),
        ("Acting, foundation", "Af: `Σ(τ·l)`, with `τ` from the element stresses", "kN/m"),
        ("Acting, fill", "Ae: `Σ(τ·l)` in the fill", "kN/m"),
        ("Acting, geosynthetics", "Ag: `Σ(Ta·cos(cr·θ))` over the geosynthetics crossed", "kN/m"),
        ("Factor of safety (Eq. 3)", "F = (Rf + Re + Rg)/(Af + Ae + Ag)", ""),
    )
    departures = (
        "The paper does not give its search limits. Ours usually finds a lower circle than it did.",
        "Pull-out strength is full friction on both faces, from the cut to the nearer end.",
        f"The stress shift of {given.options.stress_shift:g} kPa is taken off in Eq. 5.",
    )
    title = f"Factor of safety, {stage.label.lower()}"
    return Working(title, _SOURCE, Status.PAPER, steps, departures, _SKETCH)


def _walls(given: CoupledInput) -> tuple[Step, ...]:
    section = given.section
    if not section.axes:
        return ()
    terms = {"as": section.wall / section.spacing, "s": section.spacing, "t": section.wall}
    return worked(
        terms,
        ("Area replacement (Eq. 7)", "as: column area over the area that it serves", ""),
        ("Wall thickness", "t = as·s", "m"),
    )


def _soil(given: CoupledInput) -> tuple[Step, ...]:
    stratum = max(given.strata, key=lambda layer: layer.bottom - layer.top)
    soil, depth, shift = stratum.material, sample_depths(stratum, 1), stratum.site.shift
    stress, size = stratum.stress(depth), stratum.size(depth)
    terms = {
        "φ′": soil.friction_angle,
        "M": stratum.critical_slope,
        "λ": soil.compression_slope,
        "κ": soil.swelling_slope,
        "pt": shift,
        "p": float(np.mean(stress[0, :3])) + shift,
        "α": float(size[0]),
        "pf": float(soil.critical_pressure(stress, size, shift)[0]),
        "qf": float(stratum.undrained_strength(depth)[0]),
    }
    return worked(
        terms,
        ("Critical slope (Eq. 1, θ = −30°)", "M = 6·sin(φ′)/(3 − sin(φ′))", ""),
        (
            f"Mean stress at {figure(float(depth[0]), 3)} m depth",
            "p: at rest, with the shift",
            "kPa",
        ),
        ("Centre of the yield surface", "α: from the preconsolidation pressure", "kPa"),
        ("Critical mean stress (Eq. 6)", "pf = p^(κ/λ)·α^(1 − κ/λ)", "kPa"),
        ("Undrained strength (Eq. 5)", "qf = M·(pf − pt)/2", "kPa"),
    )


def _sheets(given: CoupledInput) -> Iterator[Step]:
    for number, sheet in enumerate(given.sheets, start=1):
        for label, symbol, curve, unit in (
            (f"Geosynthetic {number} strength (Eqs. 8-9)", "Trg", sheet.tension, "kN/m"),
            (f"Geosynthetic {number} friction coefficient (Eqs. 8, 10)", "μ", sheet.friction, ""),
        ):
            if curve:
                terms = {"c1": curve.c1, "c2": curve.c2, "c4": curve.c4, symbol: curve.limit}
                yield from worked(terms, (label, f"{symbol} = c1 + c2/c4", unit))


def _departures(given: CoupledInput) -> Iterator[str]:
    options = given.options
    yield (
        "The paper gives no initial state, flow rule or number of lifts. We assume associated "
        f"flow, small strain, {options.lifts} lifts and columns wished in place."
    )
    yield f"The soil model adds {options.stress_shift:g} kPa to every mean stress."
    if not options.dry_side_softening:
        yield "Overconsolidated ground keeps its peak strength; slip circles use the critical one."
    if given.surcharge and given.surcharge_taper:
        yield f"The surcharge tapers over the last {given.surcharge_taper:.2g} m of the crest."
    if given.sheets and options.membrane_action:
        yield "Geosynthetics are also stretched by their sag, which the paper does not mention."
    if given.drainage:
        yield "Band drains take water from all the ground under the fill, at Hansbo's rate."
    if given.section.axes:
        yield "Walls match the columns' axial stiffness, but not their bending or drainage path."
