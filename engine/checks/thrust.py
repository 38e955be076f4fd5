"""The fill's outward thrust, and how much of it the ground under the slope can hold."""

from collections.abc import Iterator
from dataclasses import dataclass

from engine.checks.check import Check
from engine.checks.loading import Loading
from engine.common.cache import cached
from engine.design import Design
from engine.guidelines.result import Line
from engine.methods.arching.edges import base_resistance, base_strength, fill_thrust
from engine.notation.working import Status, Working, worked

__all__ = [
    "FHWA_SOURCE",
    "THRUST",
    "Thrust",
    "ground_checks",
    "tied_at_the_base",
    "too_thin_to_slide",
]

FHWA_SOURCE = "FHWA GEC-13, section 6.4.4, in a close restatement"
THRUST = "Thrust of the fill", "P = tan(45 − φ/2)²·(γ·H/2 + p)·H", "kN/m"

_FHWA_FACTOR = 1.5
_THIN = 1.0
"""In m. On a thinner lift, only plant at the very edge could push the slope off. Our judgement."""
_HOLD = (
    "Shear under the slope",
    "R: the lesser of `su` and the fill's friction, summed over the slope's width",
    "kN/m",
)
_WEAKEST = (
    "The fill slides on the weakest level in the top 1 m, with any strength gained by then. "
    "Columns and the fill's cohesion are not counted, nor is an early lift thinner than 1 m."
)


@dataclass(frozen=True)
class Thrust:
    """Unfactored forces at one moment, in kN/m."""

    design: Design
    whole: float
    ground: float
    """What the ground under one slope can hold."""
    strength: float | None
    """The least mean undrained strength there, in kPa; None on sand."""

    @staticmethod
    @cached(32, solver=False)
    def of(loading: Loading) -> "Thrust":
        design, gain = loading.design, loading.gain if loading.history else None
        return Thrust(
            design, fill_thrust(design), base_resistance(design, gain), base_strength(design, gain)
        )

    @property
    def left(self) -> float:
        """What remains for a geosynthetic when the ground holds its part at the required F."""
        return max(self.whole - self.ground / self.design.checks.factor_of_safety, 0.0)

    @property
    def share(self) -> float:
        """That remainder, over the whole."""
        return self.left / self.whole

    @property
    def held_for_fhwa(self) -> bool:
        """Whether GEC-13 asks for no geosynthetic against it, and our own rule agrees."""
        return not self.left and self.fhwa_resistance >= _FHWA_FACTOR * self.whole

    @property
    def fhwa_resistance(self) -> float:
        fill = self.design.embankment
        width = fill.side_slope * fill.height
        return self.ground if self.strength is None else self.strength * width

    def terms(self) -> dict[str, float]:
        design, fill = self.design, self.design.embankment
        terms = {"φ": fill.friction_angle, "γ": design.mean_unit_weight, "H": fill.height}
        terms |= {"p": fill.surcharge, "n": fill.side_slope, "P": self.whole, "R": self.ground}
        return terms | {"F": design.checks.factor_of_safety, "T": self.left}

    def lines(self) -> tuple[Line, ...]:
        """The working of `left`."""
        return THRUST, _HOLD, ("Left for the geosynthetic", "T = max(0, P − R/F)", "kN/m")


def tied_at_the_base(design: Design) -> bool:
    """Whether a geosynthetic lies low enough to tie the two slopes together."""
    lowest = max(0.5, design.embankment.height / 4)
    return any(s.stiffness_in("across") and s.level <= lowest for s in design.geosynthetics)


def too_thin_to_slide(design: Design, lift: float | None) -> bool:
    """Whether so many metres of fill are only an early lift, which is not checked for sliding."""
    return lift is not None and lift < min(_THIN, design.embankment.height)


def ground_checks(loading: Loading, *, fhwa: bool) -> Iterator[Check]:
    """With nothing to tie the slopes together, the ground holds the whole thrust."""
    finished = loading.history[0] if loading.history else loading.design
    if too_thin_to_slide(finished, loading.design.embankment.height):
        return
    thrust = Thrust.of(loading)
    factor = thrust.design.checks.factor_of_safety
    terms = thrust.terms() | {"Pd": factor * thrust.whole}
    steps = worked(terms, THRUST, ("Required resistance", "Pd = F·P", "kN/m"), _HOLD)
    name, source = "Sliding on the ground", "Rankine's thrust, on a rigid slope"
    yield Check(
        "edge",
        name,
        terms["Pd"],
        thrust.ground,
        "kN/m",
        f"The fill's thrust × {factor:g}, against shear under the slope, without the columns",
        wording="No geosynthetic ties the base, so the ground under the slope must hold {demand}, "
        "and it gives {resistance}.",
        working=Working(name, source, Status.DERIVED, steps, (_WEAKEST,)),
    )
    if fhwa and thrust.strength is not None:
        terms |= {"Pd": _FHWA_FACTOR * thrust.whole, "su": thrust.strength}
        steps = worked(
            terms | {"R": thrust.fhwa_resistance},
            THRUST,
            ("Required resistance", f"Pd = {_FHWA_FACTOR}·P", "kN/m"),
            ("Shear under the slope", "R = su·n·H", "kN/m"),
        )
        yield Check(
            "edge",
            "lateral spreading",
            terms["Pd"],
            thrust.fhwa_resistance,
            "kN/m",
            f"The fill's thrust × {_FHWA_FACTOR}, against su times the slope's width",
            "FHWA",
            wording="With no geosynthetic at the base, FHWA needs {demand} from the ground under "
            "the slope, and it gives {resistance}.",
            working=Working("FHWA: lateral spreading", FHWA_SOURCE, Status.SECONDARY, steps),
        )
