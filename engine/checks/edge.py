"""The embankment's edge: checked under every guideline, with or without a sheet."""

from collections.abc import Iterator

from engine.checks.check import Check
from engine.design import Design
from engine.guidelines.edges import Edges, base_resistance, fill_thrust

__all__ = ["edge_checks"]


def edge_checks(design: Design, lengths: Edges, guideline: str) -> Iterator[Check]:
    """`guideline` is BS 8006's title if the design is to satisfy it; the rules are the same."""

    def check(name: str, demand: float, given: float | None, note: str, wording: str) -> Check:
        key = name.replace(" ", "_")
        if not guideline:
            name, note = name.capitalize(), f"{note}; BS 8006's rule" if given else note
        return Check("edge", name, demand, given, "m", note, guideline, wording=wording, key=key)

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
            "The sheet is taken to reach the face",
            "The fill needs {demand} of grip on the sheet not to slide off, and the slope above "
            "it is {resistance} wide.",
        )
    levels = [sheet.level for sheet in design.geosynthetics if sheet.stiffness_in("across")]
    if levels:
        given, room = design.checks.anchorage_length, lengths.anchorage_room
        cramped = lengths.anchorage_needed > room
        has = "there is room for" if cramped and (given or room) >= room else "it has"
        yield check(
            "anchorage length",
            lengths.anchorage_needed,
            min(given, room) if given else room if cramped else None,
            "Across, under the real cover" if given or cramped else "Needs checks.anchorage_length",
            f"The sheet needs {{demand}} of anchorage and {has} {{resistance}}.",
        )
    if not levels or min(levels) > max(0.5, design.embankment.height / 4):
        yield _on_the_ground(design)


def _on_the_ground(design: Design) -> Check:
    """With no sheet at its base to tie the two slopes together, the ground holds the thrust."""
    factor = design.checks.factor_of_safety
    return Check(
        "edge",
        "Sliding on the ground",
        factor * fill_thrust(design),
        base_resistance(design),
        "kN/m",
        f"The fill's thrust × {factor:g}, against shear under the slope, without the columns",
        wording="No sheet ties the base, so the ground under the slope must hold {demand}, and it "
        "gives {resistance}.",
    )
