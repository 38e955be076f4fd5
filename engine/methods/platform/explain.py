"""The platform's working, and the limits that a design breaks."""

import math
from collections.abc import Iterator
from dataclasses import replace

from engine.inputs.ground import constrained
from engine.methods.platform.beam import HINGE_RATIO
from engine.methods.platform.foundations import Kerr, Pasternak
from engine.methods.platform.response import PlatformResult
from engine.methods.platform.section import BeamSection, Cracked
from engine.notation.working import Status, Working, figure, worked

__all__ = ["SOURCE_2016", "SOURCE_2017", "explain_platform", "platform_warnings"]

SOURCE_2017 = "Ghosh, Fatahi, Khabbaz & Yin 2017, Geotextiles and Geomembranes 45, 508–536"
SOURCE_2016 = "Ghosh, Fatahi & Khabbaz 2016, Procedia Engineering 143, 387–394"

_LARGE_STRAIN = 0.1
_LARGE_SAG = 0.1
_BEAM = "`dw/dx = θ + V/C`, `dθ/dx = −M/D`, `dM/dx = V` and `dV/dx = q − p`"
_GROUND = (
    ("Winkler and Pasternak springs (Eq. 48)", "kw = Es/H", "kN/m³"),
    ("Pasternak shear layer (Eq. 49)", "Gp = Es·H/(6·(1 + νs))", "kN/m"),
    ("Kerr upper springs (Eq. 47)", "ku = Mu/hu", "kN/m³"),
    ("Decay through the lower layer", "χ = γk·hl", ""),
    ("Auxiliary", "ψ = 4·χ·exp(−2·χ)/(1 − exp(−2·χ))²", ""),
    ("Kerr lower springs (Eq. 47)", "kl = Ml·γk/2·(1/tanh(χ) + ψ)", "kN/m³"),
    ("Kerr shear layer (Eq. 47)", "G = El/(4·γk·(1 + νl))·(1/tanh(χ) − ψ)", "kN/m"),
)

_COMMON = (
    "The differential equations are solved exactly, for any roots and any number of changes "
    "between sagging and hogging; the printed constants of integration are not used.",
    "The span is the wider clear span of the grid. The ground down to the firm base acts as one "
    "soil (two on Kerr ground) with the harmonic mean of its moduli, divided by the degree of "
    "consolidation if a time is chosen.",
    "The stress concentration ratio comes from vertical equilibrium. The 2017 paper's 90 on "
    "Winkler ground does not balance its load.",
)
_SPRING = (
    "The sign of Eq. 46 is reversed: as printed, the shear layer rests on a negative spring.",
    "Tensions follow Eq. 39. The paper's plotted tensions are about 35% lower and do not balance "
    "its moments.",
    "As in the paper, the whole column's stiffness carries one half span's shear and none of the "
    "load over its head, so the column's own settlement is understated. The 2016 support does not "
    "have this fault.",
)
_SETTLING = (
    "The column's settlement comes from vertical equilibrium, since Eq. 13b is dimensionally "
    "wrong. The paper does not print its springs; Es/H is assumed. It has Winkler ground only; the "
    "other two are clamped in the same way here.",
)


def platform_warnings(result: PlatformResult) -> Iterator[str]:
    """The model's limits that this span breaks."""
    span = result.span
    section = span.section
    yield from span.warnings
    sagging, hogging = section.sagging.bending_stiffness, section.hogging.bending_stiffness
    if hogging <= HINGE_RATIO * sagging:
        yield "With no layer above its underside, the platform hinges at the column."
    if sagging <= HINGE_RATIO * hogging:
        yield "With no layer below its top, the platform hinges at mid-span."
    strain = max(response.max_strain for response in result.responses.values())
    sag = max(response.sag for response in result.responses.values())
    if strain > _LARGE_STRAIN or sag > _LARGE_SAG * span.clear_span:
        yield (
            f"A strain of {strain:.1%} and a sag of {sag / span.clear_span:.1%} of the span go "
            "beyond small-deflection beam theory (taken as 10% for each); use the membrane methods."
        )


def explain_platform(result: PlatformResult) -> Working:
    """The section, the springs and the balance of load, with this span's numbers."""
    span, section, response = result.span, result.span.section, result.responses["kerr"]
    winkler, pasternak, kerr = span.grounds
    assert isinstance(winkler, Pasternak) and isinstance(pasternak, Pasternak)
    assert isinstance(kerr, Kerr)
    whole, upper, lower = span.soils
    decay = span.decay * lower.thickness
    terms = {
        "s": span.clear_span,
        "d": span.head_width,
        "p": span.pressure,
        "pc": span.head_pressure,
        "Eg": section.modulus,
        "νg": section.poisson_ratio,
        "h": section.thickness,
        "ksc": section.shear_factor,
        "C": section.shear_stiffness,
        "kw": winkler.springs,
        "Gp": pasternak.shear_layer,
        "ku": kerr.upper,
        "kl": kerr.lower,
        "G": kerr.shear_layer,
        "Es": whole.modulus,
        "νs": whole.poisson_ratio,
        "H": whole.thickness,
        "Mu": constrained(upper.modulus, upper.poisson_ratio),
        "hu": upper.thickness,
        "El": lower.modulus,
        "νl": lower.poisson_ratio,
        "Ml": constrained(lower.modulus, lower.poisson_ratio),
        "hl": lower.thickness,
        "γk": span.decay,
        "χ": decay,
        "ψ": 4 * decay * math.exp(-2 * decay) / math.expm1(-2 * decay) ** 2,
        "Kc": span.column_stiffness,
        "V": response.column_shear,
        "wc": response.column_settlement,
        "w": response.max_settlement,
        "σs": response.soil_stress,
        "σc": response.column_stress,
    }
    for i, sheet in enumerate(section.sheets, start=1):
        terms |= {f"J{i}": sheet.stiffness, f"ν{i}": sheet.poisson_ratio}
    sheets = " + ".join(f"J{i}/(1 + ν{i})" for i in range(1, len(section.sheets) + 1))
    settles = span.column_settles
    steps = worked(
        terms,
        ("Mean load on the span", "p: as chosen under Load on the span", "kPa"),
        *_cracked_lines(terms, section.sagging, "s", "sagging"),
        *_cracked_lines(terms, section.hogging, "h", "hogging"),
        ("Cowper's factor", "ksc = 10·(1 + νg)/(12 + 11·νg)", ""),
        ("Shear stiffness (Eq. 3)", f"C = ksc·(Eg·h/(1 + νg) + {sheets})/2", "kN/m"),
        *_GROUND,
        ("Column stiffness", "Kc: column and soil mixed by area, over the length", "kN/m²"),
        ("Kerr: greatest settlement", f"w: from {_BEAM}", "m"),
        ("Kerr: shear at the column", "V: from the same solution", "kN/m"),
        ("Kerr: column settlement", "wc = (pc·d + 2·V)/Kc" if settles else "wc = V/Kc", "m"),
        ("Kerr: mean soil stress", "σs = p − 2·V/s", "kPa"),
        ("Kerr: column stress", "σc = pc + 2·V/d", "kPa"),
    )
    departures = (*_COMMON, *(_SETTLING if settles else _SPRING), *_outer_layer_note(section))
    source = f"{SOURCE_2016}; equation numbers from {SOURCE_2017}" if settles else SOURCE_2017
    return Working("Load transfer platform", source, Status.PAPER, steps, departures, ("platform",))


def _cracked_lines(
    terms: dict[str, float], cracked: Cracked, tag: str, name: str
) -> list[tuple[str, str, str]]:
    """The lines for one sense of bending; their symbols are added to `terms`."""
    terms |= {f"x{tag}": cracked.compressed_depth, f"D{tag}": cracked.bending_stiffness}
    layers = ""
    for i, lever in enumerate(cracked.levers, start=1):
        terms[f"y{tag}{i}"] = lever
        layers += f" + J{i}·y{tag}{i}²" if lever else ""
    pull = " + ".join(f"J{i}·y{tag}{i}" for i, y in enumerate(cracked.levers, 1) if y) or "0"
    return [
        (
            f"Compressed depth in {name} (Eq. 1)",
            f"x{tag}: the root of `Eg·x{tag}²/2 = {pull}`",
            "m",
        ),
        (f"Bending stiffness in {name} (Eq. 2)", f"D{tag} = Eg·x{tag}³/3{layers}", "kN·m"),
    ]


def _outer_layer_note(section: BeamSection) -> tuple[str, ...]:
    every = replace(section, outer_layer_only=False)
    if (every.sagging, every.hogging) == (section.sagging, section.hogging):
        return ()
    return (
        "As in Eqs. 1–2, only the outer layer is counted, though the other also lies beyond the "
        f"neutral axis. Counting both gives Ds = {figure(every.sagging.bending_stiffness)} and "
        f"Dh = {figure(every.hogging.bending_stiffness)} kN·m; choose that under Layers in the "
        "cracked section.",
    )
