"""One slip surface in full: its slices, sheets and columns, and the sums that give its factor."""

import math
from dataclasses import dataclass

import numpy as np

from engine.common.errors import AnalysisError, InputError
from engine.methods.stability.kernels import records
from engine.methods.stability.kernels.cutting import in_bay
from engine.methods.stability.kernels.moments import bishop_forces
from engine.methods.stability.kernels.records import Model, Record
from engine.methods.stability.slope.columns import RowForce, row_forces
from engine.methods.stability.slope.model import build_model, facing, solve_one
from engine.methods.stability.slope.polylines import line_of, solve_lines
from engine.methods.stability.slope.section import METHODS, Circle, Method, Polyline, Section
from engine.methods.stability.slope.slip import Slip, polyline_slip, slip_of

__all__ = ["Inspection", "SheetForce", "Slice", "factor_in", "inspect"]

_IMPOSSIBLE = {
    records.MISSES: "does not cut the ground",
    records.OFF_SECTION: "runs out of the side of the section before it reaches the ground",
    records.OVERHANGS: "overhangs: its centre is lower than the ground at an end of the arc",
    records.BELOW_BASE: "passes below the firm base",
    records.WITHIN_CRACK: "is nowhere deeper than the tension crack",
}
_LOW_M_ALPHA = 0.2
_UNSOUND = (
    f"This root has λ below 0, an mα below {_LOW_M_ALPHA}, or slices that hang in tension. Such "
    "roots can be false, and a search would not count it."
)


@dataclass(frozen=True, slots=True)
class Slice:
    """Forces in kN/m, stresses in kPa, lengths in m and angles in degrees."""

    left: float
    right: float
    material: str
    inclination: float
    """α, positive where the base falls in the direction of sliding."""
    length: float
    weight: float
    load: float
    support: float
    pore_pressure: float
    cohesion: float
    friction_angle: float
    normal: float
    """The effective force on the base."""
    resisting: float
    """The strength of the base, c·l + N′·tan φ; on a polyline, that times cos α."""
    driving: float
    """The moment about the centre of every load on the slice, over the radius. On a polyline it
    is the horizontal force of the loads and of the base's pressure, H + N·sin α."""

    @property
    def width(self) -> float:
        return self.right - self.left


@dataclass(frozen=True, slots=True)
class SheetForce:
    """What a reinforcement gives where the arc cuts it, in kN/m. None stands for no limit."""

    number: int
    """Its place in the section's list, from 1."""
    x: float
    strength: float
    pull_out_behind: float | None
    """In the ground that stays."""
    pull_out_ahead: float | None
    """On the side of the sliding mass."""
    force: float
    along_arc: float
    """Its moment over the radius, T·cos(cr·θ); on a polyline, its horizontal part."""

    @property
    def governed_by(self) -> str:
        if self.force >= self.strength:
            return "strength"
        behind = self.force == self.pull_out_behind
        return "pull-out behind the cut" if behind else "pull-out in the sliding mass"


@dataclass(frozen=True)
class Inspection:
    """F = (Σ resisting + passive + columns) / (Σ driving − active), in kN/m.

    On a circle these are moments over the radius, and on a polyline they are horizontal forces.
    """

    method: Method
    slip: Slip
    slices: tuple[Slice, ...]
    """From the upper end to the lower."""
    sheets: tuple[SheetForce, ...]
    passive: float
    active: float
    interslice_ratio: float | None
    """λ, for the methods that have it."""
    rows: tuple[RowForce, ...] = ()
    sound: bool = True
    """Whether a polyline's root is one that a search would count."""

    @property
    def resisting(self) -> float:
        return math.fsum(piece.resisting for piece in self.slices)

    @property
    def columns(self) -> float:
        return math.fsum(row.share for row in self.rows)

    @property
    def driving(self) -> float:
        return math.fsum(piece.driving for piece in self.slices)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Doubts about the method on this surface."""
        if isinstance(self.slip.surface, Polyline):
            return () if self.sound else (_UNSOUND,)
        if self.method == "fellenius" or (least := self._least_m_alpha()) >= _LOW_M_ALPHA:
            return ()
        return (
            f"The arc leaves the ground so steeply that mα falls to {least:.2f}. Below "
            f"{_LOW_M_ALPHA} the normal force there, and so F, may be overstated.",
        )

    def _least_m_alpha(self) -> float:
        angles = np.radians([(s.inclination, s.friction_angle) for s in self.slices])
        alpha, phi = angles[(angles[:, 0] < 0) & (angles[:, 1] > 0)].T
        m_alpha = np.cos(alpha) + np.sin(alpha) * np.tan(phi) / max(
            self.slip.factor_of_safety, 1e-9
        )
        return float(m_alpha.min(initial=1.0))


def inspect(
    section: Section, circle: Circle | Polyline, method: Method = "bishop", slices: int = 50
) -> Inspection:
    """Solve a circle or a polyline.

    Raises InputError if it is no slip surface, and AnalysisError if the method finds no root.
    """
    if isinstance(circle, Polyline):
        return _inspect_polyline(section, circle, method, slices)
    model, sign = build_model(section, method, slices), facing(section)
    trial = solve_one(model, circle, sign)
    _check(trial["status"], section, "the circle ({:.6g}, {:.6g}, {:.6g})".format(*circle), method)
    if method == "bishop":
        _lift_by_rows(model)
        bishop_forces(model.slices, trial)
    return _inspection(section, model, trial, method, slip_of(trial, sign))


def factor_in(model: Model, surface: Circle | Polyline, sign: float) -> float:
    """F alone; infinite where a search would not count the surface."""
    if isinstance(surface, Circle):
        return float(solve_one(model, surface, sign)["factor"])
    trial = solve_lines(model, line_of(surface, sign)[None])[0][0]
    return float(trial["factor"]) if trial["unsound"] <= 0 else math.inf


def _lift_by_rows(model: Model) -> None:
    for row in model.rows[model.rows["slice"] >= 0]:
        for piece in model.slices[row["slice"] : row["last"] + 1]:
            load = in_bay(model.settings[0], piece, row)
            piece["passive_lift"] += row["per_bay"] * load * row["axial"]


def _inspect_polyline(
    section: Section, surface: Polyline, method: Method, slices: int
) -> Inspection:
    if method in ("fellenius", "bishop"):
        raise InputError.at(
            "method", f"{METHODS[method]} needs a centre; allowed: spencer or morgenstern_price"
        )
    model, sign = build_model(section, method, slices, len(surface.points)), facing(section)
    line = line_of(surface, sign)
    trial = solve_lines(model, line[None], roots=[surface.root] if surface.root else [])[0][0]
    if surface.root and trial["status"] == records.UNSOLVED:
        trial = solve_lines(model, line[None])[0][0]
    _check(trial["status"], section, "this polyline", method)
    _as_horizontal_forces(model, trial)
    return _inspection(section, model, trial, method, polyline_slip(trial, line, sign))


def _as_horizontal_forces(model: Model, trial: Record) -> None:
    """Restate the moments, whose pivot is arbitrary, as the balance that a reader can follow."""
    pieces = model.slices[: trial["slices"]]
    normal = pieces["normal"] + pieces["pore"] * pieces["length"]
    pieces["driving"] = normal * pieces["sin"] + pieces["push"] + pieces["active_pull"]
    pieces["strength"] *= pieces["cos"]
    model.rows["arm_lift"], model.rows["arm_pull"] = 0.0, 1.0
    for number in np.flatnonzero(model.sheets["cut"] < math.inf):
        sheet = model.sheets[number]
        at = min(pieces["right"].searchsorted(sheet["cut"] + records.TOUCH), len(pieces) - 1)
        turn = (1 - sheet["direction"]) * math.acos(pieces["cos"][at])
        sheet["share"] = sheet["force"] * math.cos(turn)


def _inspection(
    section: Section, model: Model, trial: Record, method: Method, slip: Slip
) -> Inspection:
    sheets, sign = model.sheets, facing(section)
    return Inspection(
        method,
        slip,
        tuple(_slice(piece, section, sign) for piece in model.slices[: trial["slices"]]),
        tuple(_sheet(n, s, sign) for n, s in enumerate(sheets, start=1) if s["cut"] < math.inf),
        passive=float(sheets["share"] @ (1 - sheets["active"])),
        active=float(sheets["share"] @ sheets["active"]),
        interslice_ratio=None if method in ("fellenius", "bishop") else float(trial["ratio"]),
        rows=row_forces(section.rows, model.rows, slip.factor_of_safety, sign),
        sound=bool(trial["unsound"] <= 1e-6),
    )


def _check(status: int, section: Section, named: str, method: Method) -> None:
    if status in _IMPOSSIBLE:
        raise InputError.at("circle", f"{named} {_IMPOSSIBLE[status]}")
    if status == records.NOT_DRIVEN:
        raise InputError.at(
            "circle", f"nothing drives {named} towards the {section.slides_towards}"
        )
    if status == records.UNSOLVED:
        raise AnalysisError(f"{METHODS[method]}'s method finds no equilibrium on {named}.")


def _slice(piece: Record, section: Section, sign: float) -> Slice:
    value = dict(zip(piece.dtype.names, piece.item(), strict=True))
    material = section.zones[value["zone"]].material
    left, right = sorted((sign * value["left"], sign * value["right"]))
    return Slice(
        left=left,
        right=right,
        material=material.name,
        inclination=math.degrees(math.atan2(value["sin"], value["cos"])),
        length=value["length"],
        weight=value["weight"],
        load=value["load"],
        support=value["support"],
        pore_pressure=value["pore"],
        cohesion=value["cohesion"],
        friction_angle=round(math.degrees(math.atan(value["tan_phi"])), 10),
        normal=value["normal"],
        resisting=value["strength"],
        driving=value["driving"],
    )


def _sheet(number: int, sheet: Record, sign: float) -> SheetForce:
    behind, ahead = (float(sheet[s]) if sheet[s] < math.inf else None for s in ("behind", "ahead"))
    return SheetForce(
        number=number,
        x=sign * float(sheet["cut"]),
        strength=float(sheet["strength"]),
        pull_out_behind=behind,
        pull_out_ahead=ahead,
        force=float(sheet["force"]),
        along_arc=float(sheet["share"]),
    )
