"""What an engineer should look at before adopting proposed layers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import fmean

import numpy as np

from engine.design import GroundLayer
from engine.design.soils import GRANULAR, ORGANIC, SOIL_TYPES
from engine.readers.site.evidence.asides import Aside, Doubt
from engine.readers.site.evidence.plausible import amount, greatest_weight, plausible_range, symbol
from engine.readers.site.evidence.sounding import BELOW_OVERBURDEN, FINE, SEAM, Sounding, middle
from engine.readers.site.evidence.strata import Logged
from engine.readers.site.layers.estimates import Evidence, cone_strength
from engine.readers.site.layers.layering import DEEPEST
from engine.readers.site.records import Location

__all__ = ["boundary_doubts", "cone_doubts", "layer_doubts", "log_doubts"]

_WHOLE_DESIGN = 100.0
"""The weight of a doubt that outweighs any about one layer."""


def layer_doubts(evidence: Evidence, layer: GroundLayer, stratum: Logged | None) -> Iterator[Doubt]:
    """Each is the rest of a sentence that starts with the layer's name."""
    if all(mark.kind == "assumed" for mark in layer.origins().values()):
        if evidence.soil == "unspecified":
            text = "has no known soil type and no tests. It has the values of a soft clay."
            yield Doubt(text, 2 * layer.thickness)
        return
    for factor, text in (*_of_tests(evidence, layer, stratum), *_of_cone(evidence, layer, stratum)):
        yield Doubt(text, abs(float(np.log(factor))) * layer.thickness)


def _of_tests(
    evidence: Evidence, layer: GroundLayer, stratum: Logged | None
) -> Iterator[tuple[float, str]]:
    """Each doubt with the factor by which a value may be wrong."""
    marks, soil = layer.origins(), SOIL_TYPES[evidence.soil].lower()
    strength = layer.undrained_strength + layer.strength_gradient * layer.thickness / 2
    if marks["undrained_strength"].basis.startswith("vane") and evidence.soil in ORGANIC:
        yield 1.5, "is organic, where a vane reads high. Consider a vane correction."
    by_cone = cone_strength(evidence) if marks["undrained_strength"].kind == "measured" else None
    if by_cone is not None and not 0.67 < (ratio := middle(by_cone) / strength) < 1.5:
        text = f"has a measured su of {strength:.3g} kPa, but the cone gives {middle(by_cone):.3g}"
        yield ratio, f"{text} kPa."
    words = stratum.description.lower() if stratum else ""
    if stratum and stratum.soil == "soft_clay" and "soft" in words and strength > 50:
        yield (
            strength / 40,
            f"is logged as soft, but its tests give {strength:.3g} kPa. Check them.",
        )
    elif stratum and stratum.soil == "stiff_clay" and strength < 40:
        yield 75 / strength, f"is logged as stiff, but its tests give {strength:.3g} kPa."
    if "assumed" not in (marks["modulus"].kind, marks["undrained_strength"].kind):
        ratio = layer.constrained_modulus / strength
        least = 4 if evidence.soil in ORGANIC else 15
        if marks["modulus"].kind == "measured" and not least < ratio < 1000:
            text = f"has a modulus of {layer.modulus:g} kPa, which does not fit its su"
            yield 3, f"{text} of {strength:.3g} kPa. Check both."
    contents = [test.value for test in evidence.tests("water_content")]
    values = {name: getattr(layer, name) for name in ("unit_weight", "friction_angle", "cohesion")}
    values["undrained_strength"] = strength
    values = {k: v for k, v in values.items() if k in marks and marks[k].kind != "assumed"}
    for name, value in (values | ({"water_content": fmean(contents)} if contents else {})).items():
        low, high = plausible_range(name, evidence.soil)
        if not low <= value <= high:
            text = f"has {symbol(name)} = {amount(name, value)}, which does not fit {soil}."
            yield 2, f"{text} Check its soil type."
    if evidence.soil == "peat" and marks["void_ratio"].basis == "weight_voids":
        text = f"is heavy for peat, at {layer.unit_weight:g} kN/m³, so Cc and e0 follow that"
        yield 3, f"{text} weight and are not peat's typical ones."
    if contents and "unit_weight" in values:
        content = fmean(contents)
        if layer.unit_weight > greatest_weight(content, evidence.water_weight):
            text = f"cannot weigh {layer.unit_weight:g} kN/m³ at a water content of {content:.0%}."
            yield 1.5, f"{text} Check both."


def _of_cone(
    evidence: Evidence, layer: GroundLayer, stratum: Logged | None
) -> Iterator[tuple[float, str]]:
    if not (cone := evidence.cone):
        return
    if len(cone.depth) < 4:
        yield 1.5, f"rests on only {len(cone.depth)} of the cone's readings."
    if cone.has_friction:
        read = cone.soil_type(evidence.options.cone_factor)
        if stratum and (read in GRANULAR) != (evidence.soil in GRANULAR):
            yield 5, f"behaves under the cone as {SOIL_TYPES[read].lower()}. Check its soil type."
        elif not stratum and layer.thickness >= 1 and abs(middle(cone.index) - FINE) < 0.1:
            yield 2, "lies between sand and clay under the cone. Try it as silt and as loose sand."
    usual = middle(cone.corrected)
    weak = (cone.corrected < min(0.4 * usual, 1000)) & (cone.depth > 0.3)
    if (length := float(cone.reach[weak].sum())) >= 0.15:
        at, ratio = float(np.median(cone.depth[weak])), usual / middle(cone.corrected[weak])
        text = f"holds {length:.1f} m of far weaker soil near {at:.1f} m. Consider splitting it."
        yield ratio ** min(3 * length / layer.thickness, 1), text
    if not layer.drained and middle(evidence.net(cone) / evidence.effective(cone.depth)) < 1.5:
        yield (
            2,
            (
                "is weaker under the cone than a soil that has consolidated under its own weight. "
                "Check the cone's zero, and the water table."
            ),
        )


def boundary_doubts(cone: Sounding, depths: Sequence[float]) -> Iterator[Doubt]:
    """Where readings are far apart, one that fits neither layer can move their boundary."""
    parts = [(cone.between(top, base), base - top) for top, base in pairwise(depths)]
    for ((upper, above), (lower, below)), depth in zip(pairwise(parts), depths[1:], strict=False):
        if not (len(upper.depth) and len(lower.depth)):
            continue
        if (spacing := float(upper.reach[0])) < max(0.03 * min(above, below), 0.099):
            continue
        for part, at in ((upper, -1), (lower, 0)):
            sleeves = part.friction_ratio * part.corrected
            factors = [own[at] / middle(own) for own in (part.corrected, sleeves)]
            if any(factor > 1.4 or factor < 1 / 1.4 for factor in factors):
                text = f"The boundary at {depth:g} m is uncertain by {spacing:.2g} m: the reading"
                yield Doubt(f"{text} at {part.depth[at]:g} m fits neither layer well.", spacing / 4)
                break


def cone_doubts(asides: Sequence[Aside], base: float) -> Iterator[Doubt]:
    """One for each reason. A low reading may be a true weak seam, so it weighs most."""
    kinds = defaultdict(list)
    for aside in asides:
        if not aside.used:
            kinds[aside.quantity, aside.reason].append(aside)
    for (name, reason), own in kinds.items():
        more = f", as were others in {len(own) - 1} more place{'s' if own[2:] else ''}"
        text = f"A cone reading was set aside{more if own[1:] else ''}: {own[0]}."
        low = name == "qc" and "above the readings" not in reason and own[0].depth <= base
        if reason == BELOW_OVERBURDEN:
            text += " The soil there is very weak, or the cone's zero has drifted."
        elif reason == SEAM and low:
            text += " It may well be a weak seam that a slip would follow, and no layer has it."
            yield Doubt(f"{text} Take it back unless a borehole rules that out.", _WHOLE_DESIGN / 2)
            continue
        elif "below" in reason:
            text += " If it is a true weak seam, take it back."
        yield Doubt(text, min(len(own), 5) * (0.5 if low else 0.02))


def log_doubts(
    location: Location, cone: Sounding, last: GroundLayer, base: float, end: float
) -> Iterator[Doubt]:
    """`base` is where the layers end, and `end` where the suggested ones do."""
    if len(cone.depth) and not cone.has_friction and not location.strata:
        yield Doubt(
            "The cone has no sleeve friction, so soil types are guessed from its resistance "
            "alone, and peat cannot be told from clay. Check them.",
            base,
        )
    if last.base_unproven:
        yield Doubt(
            f"The layers end at {base:g} m, short of a firm base. A design takes one "
            "there, so add the layers beneath, or confirm the base in the ground table.",
            _WHOLE_DESIGN,
        )
    if base < end:
        text = f"The log goes on to {end:g} m, but all below {base:g} m is taken as a firm base."
        yield Doubt(text, end - base)
    elif base == DEEPEST < location.depth:
        text = f"The log goes on to {location.depth:g} m. Move the last boundary to use more of it."
        yield Doubt(text, 0.1)
    elif base > max(end, location.depth) + 0.05:
        text = f"The log ends at {location.depth:g} m. Below that, the layers have no data."
        yield Doubt(text, base - location.depth)
    logged = max([end, base, *(s.base or s.top for s in location.strata)])
    depths = [*(test.depth for test in location.results), *(t.depth for t in location.oedometers)]
    if below := [depth for depth in depths if depth > logged + 0.05]:
        text = f"Tests from {min(below):g} m down lie below the log, and were not used."
        yield Doubt(text, 0.1)
