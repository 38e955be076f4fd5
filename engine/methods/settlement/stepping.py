"""One vertical through time: the soil, its water, and any column's cell."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.interpolate import PchipInterpolator

from engine.common.arrays import Floats, joined
from engine.common.cache import cached
from engine.common.errors import AnalysisError
from engine.common.headline import headline
from engine.inputs.programme import Programme
from engine.methods.settlement.kernels.march import march
from engine.methods.settlement.kernels.records import STEP, Record, Records
from engine.methods.settlement.loading import USUAL, Pace, knots, steps_between
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.setup import bearing_records, cell_record, slice_records
from engine.methods.settlement.zones import Ground, ground_of
from engine.methods.transfer import Head, LoadTransfer

__all__ = ["History", "history_of"]


@dataclass(frozen=True, eq=False)
class History:
    """One value, or one row of slices, for each step. Units are m, kN, kPa and days."""

    days: Floats
    height: Floats
    """Of the fill."""
    settlement: Floats
    """Of the crest."""
    sag: Floats
    force: Floats
    """The greatest along a stiff column."""
    buoyancy: Floats
    depths: Floats
    pore_pressure: NDArray[np.floating[Any]]
    """The excess, as a piezometer in the soil reads it."""
    stress: NDArray[np.floating[Any]]
    """The soil's added effective stress."""
    strain: NDArray[np.floating[Any]]
    """The cell's mean."""
    handover: int
    """The last step before the surcharge arrives."""
    cell: LoadTransfer | None
    """A stiff column's, after the last step."""

    def __repr__(self) -> str:
        return headline(self, "at_handover residual final")

    @property
    def final(self) -> float:
        return float(self.settlement[-1])

    @property
    def at_handover(self) -> float:
        return float(self.settlement[self.handover])

    @property
    def residual(self) -> float:
        """The greatest settlement after the handover, less that at the handover."""
        return float(self.settlement[self.handover :].max()) - self.at_handover

    def at(self, days: ArrayLike) -> Floats:
        """The settlement on any days. It stays as it is after the last step."""
        return np.asarray(self._curve(np.clip(days, self.days[0], self.days[-1])))

    def on(self, day: float, field: NDArray[np.floating[Any]]) -> Floats:
        """One of the fields against depth."""
        place = float(np.interp(day, self.days, np.arange(len(self.days))))
        before = min(int(place), len(self.days) - 2)
        earlier, later = field[before : before + 2].astype(float)
        return np.asarray(earlier + (place - before) * (later - earlier))

    @cached_property
    def _curve(self) -> Any:
        with np.errstate(all="ignore"):  # Its harmonic mean of two tiny slopes overflows, safely.
            return PchipInterpolator(self.days, self.settlement)


@cached(96)
def history_of(
    profile: Profile,
    *,
    creep: bool = True,
    traffic: bool = True,
    end: float | None = None,
    offset: float = 0.0,
    pace: Pace = USUAL,
) -> History:
    """From the first stage to a day, by default the end of the design life.

    `offset` is the vertical's distance from the centre line. Raises AnalysisError if a step fails.
    """
    ground, cell, parts, layers = _at_rest(profile, creep)
    steps, heights, shapes, handover = _steps(profile, traffic, end or profile.end_of_life, pace)
    steps, cell, parts, layers = map(joined, (steps, cell, parts, layers))
    cell["tolerance"] *= pace.slack
    count = len(ground.parts)
    influences = ground.spread(profile, shapes, offset)
    fields = np.zeros((3, len(steps), count), np.float32)
    bands = np.zeros((2 * count + 4, 4))
    if failed := march(cell, parts, layers, steps, influences, bands, fields):
        raise AnalysisError(f"Settlement in time did not converge on day {steps['day'][failed]:g}.")
    if ground.final.stone is not None:
        fields[0, :, : ground.count] /= 1 - profile.replacement
    days, settlement, sag, force, buoyancy = (
        steps[name].copy() for name in ("day", "settlement", "sag", "force", "buoyancy")
    )
    state = _cell(ground, profile.lasting().head, cell[0], parts, layers, steps[-1])
    force *= math.pi * profile.cell_diameter**2 / 4
    curves = days, heights, settlement, sag, force, buoyancy
    return History(*curves, ground.depths, fields[0], fields[1], fields[2], handover, state)


@cached(4, solver=False)
def _at_rest(profile: Profile, creep: bool) -> tuple[Ground, Records, Records, Records]:
    """This and the steps are the same for every vertical."""
    ground = ground_of(profile.heaviest())
    return ground, cell_record(ground), slice_records(ground, creep), bearing_records(ground)


@cached(4, solver=False)
def _steps(
    profile: Profile, traffic: bool, end: float, pace: Pace
) -> tuple[Records, Floats, Floats, int]:
    """Each step's load and fill height; the heights that differ; and the step of the handover."""
    handover = profile.handover if traffic else None
    rows, shapes, places = _timetable(profile.filling.programme, handover, end, pace)
    days, heights, arrived, restarts = rows.T
    steps = np.zeros(len(days), STEP)
    steps["shape"] = places
    steps["day"], steps["restart"], steps["fill"] = days, restarts, profile.filling.stress(heights)
    steps["traffic"] = arrived * profile.lasting_share * profile.surcharge
    steps["sinkable"] = heights if profile.buoyed_height else 0.0
    if profile.arching:
        steps["arching"] = profile.arching.limit(heights, arrived)
    return steps, heights, shapes, int(np.flatnonzero(arrived == 0)[-1])


@cached(4, solver=False)
def _timetable(
    programme: Programme, handover: float | None, end: float, pace: Pace
) -> tuple[Floats, Floats, NDArray[np.intp]]:
    """The steps, the heights of fill that differ, and each step's place among those."""
    rows = steps_between(knots(programme, handover, end), pace)
    return rows, *np.unique(rows[:, 1], return_inverse=True)


def _cell(
    ground: Ground, head: Head | None, cell: Record, parts: Records, layers: Records, step: Record
) -> LoadTransfer | None:
    if head is None or not cell["beside"]:
        return None
    count, grid = ground.count, head.grid
    beside, slip = parts[:count], parts["slip"][: count + 1]
    shortening = np.cumsum((parts["strain"] * parts["thickness"])[::-1])[::-1]
    column = shortening[: count + 1] - (1 - grid.replacement_ratio) * slip[-1]
    drag = (beside["upper"] + beside["lower"]) * grid.cell_area
    return LoadTransfer(
        head=head,
        depths=np.append(0.0, np.cumsum(beside["thickness"])),
        column_settlement=column,
        soil_settlement=column + slip,
        force=cell["head"] * grid.cell_area + np.append(0.0, np.cumsum(drag)),
        shaft_shear=drag / (grid.shaft_perimeter * beside["thickness"]),
        soil_stress=beside["stress"] + beside["pressure"],
        cell_load=beside["load"] * grid.cell_area,
        buoyancy=float(step["buoyancy"]),
        yields=bool(beside["shortening"].any()),
        toe_punches=bool((layers["sunk"][:1] > 0).any()),
        sag=float(step["sag"]),
    )
