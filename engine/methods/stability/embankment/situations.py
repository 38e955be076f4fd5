"""The design situations: which are checked, and how safe each must be."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from engine.design import Design, GroundLayer
from engine.inputs.ground import slices_between
from engine.methods.stability.embankment.stage import (
    EARTHQUAKE,
    END_OF_CONSTRUCTION,
    LONG_TERM,
    Stage,
    lift_stages,
)

__all__ = [
    "UNFACTORED",
    "Partial",
    "at_once",
    "design_stages",
    "liquefiable_layers",
    "partial_factors",
    "required_factor",
]

_USUAL, _FLOOD, _EARTHQUAKE = 1.3, 1.2, 1.1
"""Required factors of safety in common practice, from memory."""
_SHAKING, _LOOSE, _REACH = 0.05, 36.0, 20.0
"""The kh, the φ′ in degrees and the depth in m that make liquefaction a question. Our judgement."""
_SANDS = ("silt", "loose_sand", "medium_sand", "dense_sand")


@dataclass(frozen=True)
class Partial:
    """What divides each strength and a steadying weight, and multiplies the surcharge."""

    friction: float = 1.0
    """On tan φ′ and c′."""
    undrained: float = 1.0
    surcharge: float = 1.0
    column: float = 1.0
    reinforcement: float = 1.0
    uplift: float = 1.0

    def angle(self, degrees: float) -> float:
        """The design value of a friction angle."""
        if self.friction == 1:
            return degrees
        return math.degrees(math.atan(math.tan(math.radians(degrees)) / self.friction))


UNFACTORED = Partial()
_EUROCODE = Partial(1.25, 1.4, 1.3, 1.4, 1.25, 1 / 0.9)
"""The first three were read in a transcription of EN 1997-1, Annex A. Those on columns and
reinforcement are our judgement, and that against uplift is from memory."""


def partial_factors(design: Design, stage: Stage) -> Partial:
    asked = design.stability.partial_factors == "eurocode_7"
    return _EUROCODE if asked and not stage.characteristic else UNFACTORED


def required_factor(design: Design, stage: Stage) -> float:
    """The F that a stage must have.

    A general factor that is raised above the usual one holds in every situation that is not given
    its own, and none asks for more than the general one unless it is given.
    """
    options, general = design.stability, design.checks.factor_of_safety
    if partial_factors(design, stage) is not UNFACTORED:
        return 1.0
    if stage.quake or stage.flooded:
        given = options.earthquake_factor if stage.quake else options.flood_factor
        usual = _EARTHQUAKE if stage.quake else _FLOOD
        return given or (general if general > _USUAL else min(general, usual))
    return (options.long_term_factor or general) if stage.drained else general


def at_once(design: Design) -> bool:
    """Whether all fill is placed in one instant, as it is in a case without stages.

    Such a case does not say how it is built, so its check counts on no strength being gained.
    """
    programme = design.programme
    return programme.end == programme.start


def design_stages(design: Design) -> tuple[Stage, ...]:
    """Those that the verdict covers: the finished embankment in each situation, then the lifts.

    Fill that is placed at once is left out as a lift, unless that is heavier than its service.
    """
    fill, options, dry = design.embankment, design.stability, (END_OF_CONSTRUCTION, LONG_TERM)
    stages = list(dry)
    if options.flood_depth:
        stages += (stage.in_flood() for stage in dry)
    if options.seismic_coefficient:
        stages.append(EARTHQUAKE)
    taller = design.programme.greatest_height > fill.height
    if not at_once(design) or taller or fill.construction_load > fill.surcharge:
        stages += lift_stages(design)
    return tuple(stages)


def liquefiable_layers(design: Design) -> Iterator[int]:
    """The numbers, from 1, of loose saturated sand or silt that nobody has assessed."""
    if design.stability.seismic_coefficient < _SHAKING:
        return
    for number, (layer, _, bottom) in enumerate(slices_between(design.ground, 0, _REACH), start=1):
        if _is_loose(layer) and bottom > design.water.depth and not layer.liquefaction_assessed:
            yield number


def _is_loose(layer: GroundLayer) -> bool:
    """A layer without a soil type is sand or silt if it drains at once, or is described so."""
    words = set(re.findall(r"[a-z]+", layer.description.lower()))
    named = bool(words & {"sand", "silt"}) and not words & {"clay", "peat"}
    sandy = layer.soil_type in _SANDS or (layer.drained and layer.soil_type != "gravel")
    sandy |= named and layer.soil_type in ("unspecified", "made_ground")
    return layer.soil_type == "loose_sand" or (sandy and layer.friction_angle < _LOOSE)
