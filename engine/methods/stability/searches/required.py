"""The reinforcement force that brings every slip surface up to a target factor of safety."""

from dataclasses import dataclass, replace

from scipy.optimize import brentq

from engine.common.errors import AnalysisError, NotApplicable
from engine.methods.stability.kernels.records import UNSOLVED, Model
from engine.methods.stability.searches.descent import Effort
from engine.methods.stability.searches.noncircular import search_polylines
from engine.methods.stability.searches.searching import THOROUGH, search_model
from engine.methods.stability.slope.model import build_model, facing, solve_one
from engine.methods.stability.slope.polylines import line_of, solve_lines
from engine.methods.stability.slope.section import Circle, Limits, Method, Polyline, Section

__all__ = ["RequiredForce", "required_force"]

_STRONGEST = 1e6
_ROUNDS = 12


@dataclass(frozen=True)
class RequiredForce:
    """In kN/m, in one fully anchored sheet. Zero if the target is met without any."""

    force: float
    level: float
    circle: Circle | Polyline
    """The one that needs most, which is seldom the critical circle without reinforcement."""


def required_force(
    section: Section,
    target: float,
    circles: Limits | Circle | Polyline,
    method: Method = "bishop",
    slices: int = 50,
    effort: Effort = THOROUGH,
    noncircular: bool = False,
) -> RequiredForce | NotApplicable:
    """The force in the section's first reinforcement, with no other, on one surface or a search.

    The force that lifts the critical circle to the target makes another one critical, so the
    two steps alternate until none is left below it.
    """
    sheet = replace(section.reinforcement[0], strength=0.0, bond=())
    corners = len(circles.points) if isinstance(circles, Polyline) else 20 * noncircular
    model = build_model(replace(section, reinforcement=(sheet,)), method, slices, corners)
    sign, force, circle = facing(section), 0.0, None
    for _ in range(_ROUNDS):
        model.sheets["strength"] = force
        try:
            if not isinstance(circles, Limits):
                lowest = circles
            elif noncircular:
                tied = replace(section, reinforcement=(replace(sheet, strength=force),))
                lowest = search_polylines(tied, method, circles, slices).critical.surface
            else:
                lowest = search_model(model, sign, circles, effort).critical.surface
        except AnalysisError as error:
            return (
                RequiredForce(force, sheet.level, circle) if circle else NotApplicable(str(error))
            )
        if _shortfall(force, model, lowest, sign, target) < 2e-4:
            return RequiredForce(force, sheet.level, circle or lowest)
        circle, enough = lowest, max(2 * force, 10.0)
        while _shortfall(enough, model, circle, sign, target) > 0:
            if (enough := 2 * enough) > _STRONGEST:
                named = "a polyline"
                if isinstance(circle, Circle):
                    named = "the circle ({:.2f}, {:.2f}, {:.2f})".format(*circle)
                return NotApplicable(
                    f"no force at this level gives F = {target:g}: {named} is not held by it"
                )
        force = brentq(_shortfall, force, enough, (model, circle, sign, target), rtol=1e-6)
    return NotApplicable(f"the force was still rising at {force:.0f} kN/m after {_ROUNDS} searches")


def _shortfall(
    force: float, model: Model, circle: Circle | Polyline, sign: float, target: float
) -> float:
    model.sheets["strength"] = force
    if isinstance(circle, Polyline):
        trial = solve_lines(model, line_of(circle, sign)[None])[0][0]
    else:
        trial = solve_one(model, circle, sign)
    return 1.0 if trial["status"] == UNSOLVED else target / max(float(trial["factor"]), 1e-9) - 1
