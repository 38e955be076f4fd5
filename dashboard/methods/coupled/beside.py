"""The elements' final settlement beside the design model's, and why they part."""

from dashboard.content.blocks import Note
from engine.analysis import analyse
from engine.design import Design
from engine.methods.coupled import CoupledResult
from engine.methods.stability.embankment.gained import history_unknown
from engine.notation.working import figure

__all__ = ["beside_design"]

_APART = 1.1
"""Values within this factor of each other need no explanation."""
_SOFT_TOP = (
    "In the elements stiffness grows with stress, so ground without a crust is softer than its "
    "modulus near the surface, and it also moves sideways."
)
_STONE = (
    "In separate runs of two designs on stone, that soft top was about two fifths of the gap. The "
    "rest was sideways strain under a narrow fill, stone that yields more than Priebe's method "
    "assumes, the stone's own weight, and walls in place of columns. All but the walls are real, "
    "so leave a margin on the design value."
)
_NEAR_STRENGTH = 1.5
_SQUEEZED = (
    "Here the ground comes near its strength and is squeezed out from under the fill, which the "
    "design model leaves out."
)
_PRELOAD = "The design model's value is for the finished fill, without the preload."
_PAST = (
    "Where clay has no preconsolidation given, the elements take one from its undrained strength, "
    "and the design model takes none. Give preconsolidation_margin to compare like with like."
)
_WALLS = (
    "The elements' columns are walls, bonded to the ground and with more surface than the real "
    "ones, so they flatter slender piles and floating toes. The arch in one cell is the fairer "
    "comparison."
)


def beside_design(result: CoupledResult, design: Design) -> list[Note]:
    """Both are by consolidation alone. It is a warning where the elements find more."""
    ours, theirs = analyse(design).settlement.total, result.end_of_consolidation.max_settlement
    text = (
        f"The elements settle {figure(1000 * theirs, 3)} mm at most, and the design model "
        f"{figure(1000 * ours, 3)} mm on the centre line, both without creep."
    )
    preloaded = design.programme.greatest_height > design.embankment.height
    if theirs > _APART * ours:
        causes = {
            _SOFT_TOP: True,
            _STONE: design.columns.kind == "stone",
            _SQUEEZED: min(stage.factor_of_safety for stage in result.stages) < _NEAR_STRENGTH,
            _PRELOAD: preloaded,
        }
        return [Note(" ".join([text, *(why for why, holds in causes.items() if holds)]), "warning")]
    causes = {
        _WALLS: design.columns.kind in ("rigid", "deep_mixed"),
        _PAST: any(map(history_unknown, design.ground)),
        _PRELOAD: preloaded,
    }
    reasons = (why for why, holds in causes.items() if holds and ours > _APART * theirs)
    return [Note(" ".join([text, *reasons]))]
