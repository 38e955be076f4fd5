"""Load-displacement compatibility: the load transfer's state above the heads, as load parts."""

from dataclasses import dataclass, replace

from engine.common.errors import NotApplicable
from engine.design import Design
from engine.methods.arching.load_parts import LoadParts
from engine.methods.settlement import Profile, solve_settlement
from engine.methods.transfer import STONE_IS_NOT_STIFF
from engine.methods.transfer.explain import explain_head, head_terms
from engine.notation.working import Working

__all__ = ["Compatibility", "CompatibilityResult", "solve_compatibility"]


@dataclass(frozen=True)
class Compatibility:
    """The design's load transfer; with a smooth shaft, if the design asks to see that."""

    profile: Profile

    @classmethod
    def from_design(cls, design: Design) -> "Compatibility":
        """Under the whole surcharge, as the guidelines that it stands beside are."""
        profile = replace(Profile.from_design(design), lasting_share=1.0)
        if design.guidelines.shaft_friction:
            return cls(profile)
        smooth = (replace(p, shaft_resistance=0.0, shaft_friction=0.0) for p in profile.improved)
        return cls(replace(profile, improved=tuple(smooth)))


@dataclass(frozen=True)
class CompatibilityResult:
    """Stresses between the heads in kPa, at the settlement on which all three agree."""

    settlement: float
    """Of the soil relative to the column, at the base of the fill, in m."""
    stress_above: float
    net_stress: float
    stress_below: float
    tension: float
    strain: float
    parts: LoadParts
    terms: dict[str, float]

    def working(self) -> Working:
        return explain_head(self.terms)


def solve_compatibility(problem: Compatibility) -> CompatibilityResult | NotApplicable:
    """What the fill, the sheet and the ground each carry."""
    state = solve_settlement(problem.profile).transfer
    if state is None:
        return NotApplicable(STONE_IS_NOT_STIFF)
    if state.differential <= 0:
        return NotApplicable("The column settles as much as the soil, so no load arches onto it.")
    grid, above = state.head.grid, state.stress_above
    net, below = min(state.net_stress, above), max(state.stress_below, 0.0)
    total, area = state.head.applied_stress * grid.cell_area, grid.soil_area
    parts = LoadParts(total - above * area, net * area, below * area, total, grid.coverage)
    sheet = state.tension, state.strain
    return CompatibilityResult(
        state.differential, above, net, below, *sheet, parts, head_terms(state)
    )
