"""The embankment's edge: checked under every guideline, with or without a geosynthetic."""

import math
from collections.abc import Iterator
from dataclasses import replace

from engine.checks.check import Check
from engine.checks.loading import Loading
from engine.checks.thrust import FHWA_SOURCE, THRUST, Thrust, ground_checks, tied_at_the_base
from engine.design import Design
from engine.methods.arching.edges import Edges
from engine.notation.working import Status, Working, worked

__all__ = ["edge_checks", "grip_check", "length_checks", "slides_on_the_ground"]

_STEPS = {
    "extent of columns": ("Lp", "xc"),
    "sliding length": ("Th", "τ", "Le"),
    "anchorage length": ("Tds", "τ", "Trp", "Lb", "x0", "Ls", "G", "Lc"),
}


def edge_checks(design: Design, lengths: Edges, guideline: str) -> Iterator[Check]:
    """Those of a fill that is placed at once."""
    yield from length_checks(design, lengths, guideline)
    if slides_on_the_ground(design):
        yield from ground_checks(Loading(design), fhwa=False)


def slides_on_the_ground(design: Design) -> bool:
    """Shear walls hold the base too, and the slips along it count them."""
    return not (tied_at_the_base(design) or design.walls.apply_to(design.columns))


def length_checks(design: Design, lengths: Edges, guideline: str) -> Iterator[Check]:
    """`guideline` is BS 8006's title if the design is to satisfy it; the rules are the same."""

    def check(name: str, demand: float, given: float | None, note: str, wording: str) -> Check:
        working = _working(lengths.working, name)
        key = name.replace(" ", "_")
        if not guideline:
            name, note = name.capitalize(), f"{note}; BS 8006's rule" if given else note
        made = Check("edge", name, demand, given, "m", note, guideline, wording=wording, key=key)
        return replace(made, working=working)

    if design.has_columns:
        yield check(
            "extent of columns",
            design.toe - lengths.unsupported_length,
            lengths.reach,
            "Centre line to the outer head's edge",
            "The columns must reach {demand} from the centre line, and they stop at {resistance}.",
        )
    if design.geosynthetics:
        yield check(
            "sliding length",
            lengths.sliding_length,
            lengths.slope_width,
            "The geosynthetic is taken to reach the face",
            "The fill needs {demand} of grip on the geosynthetic not to slide off, and the slope "
            "above it is {resistance} wide.",
        )
    across = any(sheet.stiffness_in("across") for sheet in design.geosynthetics)
    if across and design.has_columns and lengths.anchorage_length:
        given, room = design.checks.anchorage_length, lengths.anchorage_room
        cramped = lengths.anchorage_needed > room
        has = "there is room for" if cramped and (given or room) >= room else "it has"
        yield check(
            "anchorage length",
            lengths.anchorage_needed,
            min(given, room) if given else room if cramped else None,
            "Across, under the real cover" if given or cramped else "Needs checks.anchorage_length",
            f"The geosynthetic needs {{demand}} of anchorage and {has} {{resistance}}.",
        )


def grip_check(thrust: Thrust) -> Check:
    """GEC-13's length of a geosynthetic that holds the thrust, beyond the crest (Eq. 6-6)."""
    design, terms = thrust.design, thrust.terms()
    terms["ci"] = min(sheet.interaction for sheet in design.geosynthetics)
    friction = terms["ci"] * math.tan(math.radians(terms["φ"]))
    terms["Le"] = thrust.whole / (0.5 * terms["γ"] * terms["H"] * friction)
    steps = worked(terms, THRUST, ("Grip length", "Le = P/(0.5·γ·H·ci·tan(φ))", "m"))
    return Check(
        "edge",
        "grip length",
        terms["Le"],
        terms["n"] * terms["H"],
        "m",
        "Against the slope's width",
        "FHWA",
        wording="FHWA needs {demand} of geosynthetic beyond the crest, and the slope is "
        "{resistance} wide.",
        working=Working("FHWA: grip length", FHWA_SOURCE, Status.SECONDARY, steps),
    )


def _working(whole: Working, name: str) -> Working:
    """One check's part of the edge's working."""
    steps = (s for s in whole.steps if s.equation.replace(":", " ").split()[0] in _STEPS[name])
    notes = whole.departures[: 1 + list(_STEPS).index(name)]
    return replace(whole, title=name.capitalize(), steps=tuple(steps), departures=notes)
