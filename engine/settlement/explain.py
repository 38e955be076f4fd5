"""The working of the settlement and its course in time, and of stone columns."""

import math

from engine.design import Design
from engine.settlement.cautions import settlement_warnings
from engine.settlement.compression import Settlement
from engine.settlement.formulas import drain_factor
from engine.settlement.profile import Profile
from engine.settlement.stone import Bulging
from engine.soil.resistance import casing_pressure
from engine.working import Status, Working, worked

__all__ = ["explain_settlement", "explain_stone", "settlement_warnings"]

_NOTES = (
    "Compression is one-dimensional under the centre line, with the whole load, surcharge "
    "included, placed at once. Undrained distortion is left out. No slice loses all of its pores.",
    "Stress spreads as in an elastic half-space. Stiff columns carry it down, and it then spreads "
    "from their toes.",
    "Each slice keeps its own permeability and storage. Creep counts from the first day, as "
    "in a one-day test, and appears as a layer consolidates. Columns reduce it as they reduce that "
    "layer's primary strain.",
)
_STONE = (
    "Priebe's basic factor was read in the documentation of geotech-staff-engineer 5.33. His "
    "corrections n1 and n2 are left out; the limit from the stone's stiffness is derived, as is "
    "the casing's share.",
    "Our finite elements settled 8% and 19% more on two designs, so leave a margin.",
    "Bulging follows Hughes & Withers as recalled, with the strength before consolidation. Sand "
    "confines the stone passively instead.",
    "Han & Ye's rate was read in an unattributed teaching script; with no smear or well "
    "resistance it is optimistic.",
)


def explain_settlement(result: Settlement) -> Working:
    """The sums, with the slice at the middle of the improved zone worked as an example."""
    profile = result.profile
    index = len(profile.improved) // 2
    part, handover = profile.improved[index], profile.handover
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
        "t90": result.treated.time_to(0.9),
        "U": result.treated.degree(handover),
        "Sb": result.lifetime - result.total - result.creep,
        "Sc": result.creep,
        "Sr": result.residual,
        "SL": result.lifetime,
    }
    beside = "by Priebe's factor" if result.stone else "from the load transfer"
    linear = math.isclose(strain * part.constrained_modulus, added)
    law = "ε0 = Δσ/M" if linear else "ε0: by its indices or modulus, within its pores"
    creep = "from `ε = Cα·log10(t)/(1 + e0)`, with t in days"
    steps = worked(
        terms,
        ("Depth of the example slice", "z: within the improved zone", "m"),
        ("Added stress there", "Δσ: of fill and surcharge, less buoyancy", "kPa"),
        ("Its strain without columns", law, ""),
        ("Untreated", "S0 = Σ(εi·hi)", "m"),
        ("Improved zone", f"S1: {beside}", "m"),
        ("Below the toes", "S2: the sum of strain times thickness", "m"),
        ("When consolidation ends", "S = S1 + S2", "m"),
        ("Time to 90%", "t90: from the flow of water through every slice", "days"),
        ("Consolidation at the handover", "U: likewise", ""),
        ("Creep before the handover", f"Sb: {creep}", "m"),
        ("Creep over the design life", "Sc: likewise", "m"),
        ("Residual settlement", "Sr = (1 − U)·S + Sc", "m"),
        ("Settlement in all", "SL = S + Sb + Sc", "m"),
    )
    source = "Terzaghi; Osterberg; Bjerrum"
    return Working(
        "Settlement and time", source, Status.TEXTBOOK, steps, _NOTES, sketches=("consolidation",)
    )


def explain_stone(design: Design, profile: Profile) -> Working:
    """The slice that is nearest to bulging."""
    bulging = Bulging.of(design, profile)
    stone, i, ratio = bulging.stone, bulging.worst, profile.replacement
    part, factor = profile.improved[i], float(stone.factor[i])
    nu, confined = part.poisson_ratio, profile.stone_confinement * profile.column_modulus
    passive = math.tan(math.radians(45 + profile.stone_friction_angle / 2)) ** 2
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
        "F": drain_factor(ratio),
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
        ("Greatest confinement", f"σr: `{confinement}{' + σJ' * cased}`, over one diameter", "kPa"),
        ("Bulging stress", "σlim = Kp·σr", "kPa"),
        ("Drain factor (Barron)", "F = −ln(as)/(2·(1 − as)) − (3 − as)/4", ""),
    )
    source = "Priebe; Hughes & Withers 1974; Han & Ye 2001"
    return Working("Stone columns", source, Status.UNCONFIRMED, steps, _STONE, sketches=("stone",))
