"""The working of the settlement and its course in time, and of stone columns."""

import math

import numpy as np

from engine.design import Design
from engine.guidelines.earth import passive_coefficient
from engine.methods.settlement.cautions import settlement_warnings
from engine.methods.settlement.compression import Settlement
from engine.methods.settlement.drainage import Well
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.stone import Bulging
from engine.notation.working import Status, Working, worked
from engine.soil.resistance import casing_pressure

__all__ = ["explain_drains", "explain_settlement", "explain_stone", "settlement_warnings"]

_COMPRESSION = (
    "Compression is one-dimensional under the centre line. The fill follows its programme, and the "
    "lasting share of the surcharge arrives at the handover. No slice loses all of its pores."
)
_TIME = (
    "Creep follows the NEN-Bjerrum isotaches, from memory. That ground under no load hardly creeps "
    "is our own rule. The surcharge also causes creep, so Sc and Sp overlap and are not added.",
    "Undrained distortion is left out, so a narrow fill on soft clay settles sooner than shown.",
)
_STONE = (
    "Priebe's basic factor was read in the documentation of geotech-staff-engineer 5.33. His "
    "corrections n1 and n2 are left out; the limit from the stone's stiffness is derived, as is "
    "the casing's share.",
    "Under a narrow fill the ground also moves sideways. To allow for that, soil that is given by "
    "its modulus strains beside the stone as if the load did not spread with depth. This is our "
    "own rule, from finite element runs, which still settle more. Leave a margin.",
    "Bulging follows Hughes & Withers, from memory. Sand confines the stone passively instead.",
)
_DRAINS = (
    "Hansbo's solution was read in another source, the program geotecha. The factor 1 − 1/n² on "
    "the well resistance is left out, which is the slower side.",
    "Water also flows up and down through the soil. Beneath a drain's tip it flows only so.",
)


def explain_settlement(result: Settlement) -> Working:
    """The sums, with the slice at the middle of the improved zone worked as an example."""
    profile = result.profile
    index = len(profile.improved) // 2
    part = profile.improved[index]
    added, strain = (
        result.untreated.load[index],
        result.untreated.settlements[index] / part.thickness,
    )
    terms = {
        "z": part.depth,
        "Δσ": float(added),
        "ε0": float(strain),
        "M": part.constrained_modulus,
        "εi": (result.untreated.settlements / result.untreated.thickness).tolist(),
        "hi": result.untreated.thickness.tolist(),
        "S0": result.untreated.final,
        "S1": result.improved_zone,
        "S2": result.below_toes,
        "S": result.total,
        "Sh": result.at_handover,
        "Se": result.at_handover + result.residual,
        "Sr": result.residual,
        "Sc": result.creep,
        "Sp": result.by_surcharge,
        "SL": result.lifetime,
        "Smax": float(result.history.settlement.max()),
    }
    beside = "by Priebe's factor" if result.stone else "from the load transfer"
    linear = math.isclose(strain * part.constrained_modulus, added)
    law = "ε0 = Δσ/M" if linear else "ε0: by its indices or modulus, within its pores"
    zones = [
        ("Improved zone", f"S1: {beside}", "m"),
        ("Below the toes", "S2: the sum of strain times thickness", "m"),
        ("When consolidation ends", "S = S1 + S2", "m"),
    ]
    steps = worked(
        terms,
        ("Depth of the example slice", "z: one of those that are summed", "m"),
        ("Added stress there", "Δσ: of fill and lasting surcharge, less buoyancy", "kPa"),
        ("Its strain if untreated", law, ""),
        ("Untreated", "S0 = Σ(εi·hi)", "m"),
        *([("When consolidation ends", "S = S0", "m")] if profile.sharing == "none" else zones),
        ("At the handover", "Sh: by steps through the programme", "m"),
        ("The most after it", "Se: likewise, to the end of the design life", "m"),
        ("Residual settlement", "Sr = Se − Sh", "m"),
        ("Less without creep", "Sc: by the same steps without creep", "m"),
        ("Less without the surcharge", "Sp: by the same steps without it", "m"),
        ("The most at any time", "Smax: over all of the steps", "m"),
        ("Settlement", "SL = max(S, Smax)", "m"),
    )
    source = "Terzaghi; Osterberg; Bjerrum"
    notes = _COMPRESSION, _spreading(profile), *_TIME
    return Working(
        "Settlement and time", source, Status.DERIVED, steps, notes, sketches=("consolidation",)
    )


def _spreading(profile: Profile) -> str:
    if profile.sharing == "none":
        stepped = "The soil and its water are stepped through time together."
    else:
        stepped = "The soil, its water and the column are stepped through time together."
    if not profile.spreading:
        return f"The whole load reaches every depth. {stepped}"
    carried = " The columns carry it down, and it then spreads from their toes."
    return f"Stress spreads as in an elastic half-space.{carried if profile.head else ''} {stepped}"


def explain_drains(profile: Profile, well: Well) -> Working:
    """The resistance to flow at the slice that is slowest to drain."""
    parts = profile.improved + profile.below
    ring, along = well.resistances(parts, profile.base_drains)
    slow = np.isfinite(ring) & [not part.drained for part in parts]
    i = int(np.argmax(np.where(slow, ring + along, -np.arange(len(parts)))))
    terms = {
        "A": well.area,
        "De": well.cell_diameter,
        "d": well.diameter,
        "n": well.spacing_ratio,
        "s": min(well.smear_ratio, well.spacing_ratio),
        "κ": well.smear_permeability_ratio,
        "μ": well.factor,
        "z": parts[i].depth,
        "kh": parts[i].horizontal_permeability,
        "Rs": float(ring[i]),
        "Rw": float(along[i]),
        "M": parts[i].constrained_modulus,
        "γw": profile.water_unit_weight,
    }
    terms["t90"] = math.log(10) * terms["γw"] * (terms["Rs"] + terms["Rw"]) / terms["M"]
    smear = "n²·(ln(n/s) + κ·ln(s) − 0.75) + s²·(1 − s²/(4·n²)) + κ·((s²·s² − 1)/(4·n²) − s² + 1)"
    steps = worked(
        terms,
        ("Diameter of the soil that one drain serves", "De = √(4·A/π)", "m"),
        ("Spacing ratio", "n = De/d", ""),
        ("Hansbo's factor, with smear", f"μ = ({smear})/(n² − 1)", ""),
        ("Depth that is slowest to drain", "z: where the two resistances are greatest", "m"),
        ("Resistance of the soil", "Rs = De²·μ/(8·kh)", "m·days"),
        (
            "Resistance along the drain",
            "Rw: from its discharge and the way to its outlets",
            "m·days",
        ),
        ("Time to 90% there, by this flow alone", "t90 = ln(10)·γw·(Rs + Rw)/M", "days"),
    )
    title = "Flow to the band drains" if well.kind == "band" else "Flow to the stone"
    extra = () if well.kind == "band" else ("The stone's share of the load shortens that time.",)
    return Working(title, "Hansbo 1981", Status.SECONDARY, steps, (*_DRAINS, *extra))


def explain_stone(design: Design, profile: Profile) -> Working:
    """The slice that is nearest to bulging."""
    bulging = Bulging.of(design, profile)
    stone, i, ratio = bulging.stone, bulging.worst, profile.replacement
    part, factor = profile.improved[i], float(stone.factor[i])
    nu, confined = part.poisson_ratio, profile.stone_confinement * profile.column_modulus
    passive = passive_coefficient(profile.stone_friction_angle)
    sleeve = float(casing_pressure(design, part.depth))
    terms = {
        "z": part.depth,
        "Δσ": float(stone.soil_stress[i]) * factor,
        "as": ratio,
        "ν": nu,
        "φc": profile.stone_friction_angle,
        "Kp": passive,
        "f": (1 - nu) * (1 - ratio) / (1 - 2 * nu + ratio),
        "n0": float(stone.basic[i]),
        "ns": 1 + float(stone.basic[i] - 1) / ratio,
        "nJ": float(stone.casing[i]),
        "Mc": confined,
        "Ms": float(stone.soil_modulus[i]),
        "nmax": float(stone.limit[i]),
        "n": factor,
        "σs": float(stone.soil_stress[i]),
        "σc": float(stone.column_stress[i]),
        "σJ": sleeve,
        "σr": float(bulging.limit[i]) / passive,
        "σlim": float(bulging.limit[i]),
    }
    basic = [
        ("Priebe's auxiliary", "f = (1 − ν)·(1 − as)/(1 − 2·ν + as)", ""),
        ("Priebe's basic factor", "n0 = 1 + as·(Kp·(0.5 + f)/f − 1)", ""),
    ]
    if profile.sharing != "priebe":
        given = "as given" if profile.stress_concentration else "estimated from the moduli"
        basic = [
            ("Stress concentration", f"ns: {given}", ""),
            ("Basic factor", "n0 = 1 + as·(ns − 1)", ""),
        ]
    cased, confinement = bool(profile.cased_length), "σ′r0 + 4·su"
    casing = [
        ("Added by the casing", "nJ: `as·Kp·J/(d·Ms)` where it is cased", ""),
        ("Its confinement", "σJ: `2·min(Tc, J·εh)/d` where it is cased", "kPa"),
    ]
    steps = worked(
        terms,
        ("Depth nearest to bulging", "z: where stress over limit is greatest", "m"),
        ("Passive coefficient of the stone", "Kp = tan(45 + φc/2)²", ""),
        *basic,
        *(casing if cased else ()),
        ("Limit from the stone's stiffness", "nmax = 1 + as·(Mc/Ms − 1)", ""),
        ("Improvement factor", f"n = min({'n0 + nJ' if cased else 'n0'}, nmax)", ""),
        ("Stress on the soil", "σs = Δσ/n", "kPa"),
        ("Stress on the stone", "σc = (Δσ − (1 − as)·σs)/as", "kPa"),
        (
            "Greatest confinement",
            f"σr: `{confinement}{' + σJ' if cased else ''}`, over one diameter",
            "kPa",
        ),
        ("Bulging stress", "σlim = Kp·σr", "kPa"),
    )
    source = "Priebe; Hughes & Withers 1974"
    return Working("Stone columns", source, Status.UNCONFIRMED, steps, _STONE, sketches=("stone",))
