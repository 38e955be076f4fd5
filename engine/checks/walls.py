"""FHWA's checks of deep-mixed shear walls, each at its worst stage."""

from collections.abc import Iterator

from engine.checks.check import Check
from engine.design import Design
from engine.methods.stability.mechanisms.assessment import design_stages
from engine.methods.stability.mechanisms.walls import WallBlock, wall_block
from engine.notation.working import Status

__all__ = ["wall_checks"]

_READ, _RECALLED = Status.SECONDARY, Status.REPRODUCED


def wall_checks(design: Design) -> Iterator[Check]:
    """None without walls. Their slip surfaces are among the deep slips."""
    if not design.walls.apply_to(design.columns):
        return
    worst: dict[str, Check] = {}
    for stage in design_stages(design):
        for check in _checks(design, wall_block(design, stage)):
            other = worst.get(check.key)
            if other is None or _used(check) > _used(other):
                worst[check.key] = check
    yield from worst.values()


def _used(check: Check) -> float:
    """One that could not be made at some stage has not passed, however it fares at another."""
    return 1.0 if check.utilisation is None else check.utilisation


def _checks(design: Design, block: WallBlock) -> Iterator[Check]:
    def check(
        name: str,
        demand: float | None,
        limit: float | None,
        unit: str,
        status: Status,
        wording: str,
    ) -> Check:
        note = (
            f"FHWA-HRT-13-046, {block.stage.title.lower()}, with strengths divided by "
            f"{block.terms['F']:g}. {status.value}."
        )
        if demand is None:
            note = f"The block overturns, so its toe has no pressure to check. {note}"
        estimated = design.columns.strength is None
        if estimated:
            note += " Needs columns.strength."
        return Check(
            "stability", f"Shear walls: {name}", demand, limit, unit, note, estimated=estimated,
            wording=wording, key=f"shear_walls_{name.replace(' ', '_')}", status=status,
        )  # fmt: skip

    yield check(
        "crushing under the crest", block.centre_stress, block.centre_limit, "kPa", _READ,
        "The columns under the crest carry {demand} and may carry {resistance}.",
    )  # fmt: skip
    yield check(
        "overturning", block.overturning, block.restoring, "kN·m/m", _RECALLED,
        "The walls are overturned by {demand} and restored by {resistance}.",
    )  # fmt: skip
    if block.bearing_limit is not None:
        yield check(
            "bearing at the toe", block.toe_pressure, block.bearing_limit, "kPa", _RECALLED,
            "The walls' toe presses with {demand} and the ground may bear {resistance}.",
        )  # fmt: skip
    yield check(
        "crushing of the toe", block.toe_pressure, block.crushing_limit, "kPa", _RECALLED,
        "The walls' toe carries {demand} and may carry {resistance}.",
    )  # fmt: skip
    yield check(
        "vertical shear", block.vertical_shear, block.shear_limit, "kPa", _RECALLED,
        "The overlaps in the walls are sheared by {demand} and may take {resistance}.",
    )  # fmt: skip
    # Where any gap would do, the embankment's width stands for the limit.
    widest = block.widest_gap or max(2 * design.toe, block.gap)
    yield check(
        "extrusion", block.gap, widest, "m", _RECALLED,
        "The gap between walls is {demand}, and soft ground is squeezed out beyond {resistance}.",
    )  # fmt: skip
