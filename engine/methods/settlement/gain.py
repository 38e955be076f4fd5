"""The ground under crest and slope on any day: its stress, its water and the strength gained."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from engine.common.arrays import Floats, hats
from engine.common.cache import cached
from engine.design import Design
from engine.methods.settlement.drainage import wells_of
from engine.methods.settlement.loading import Pace
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.stepping import History, history_of
from engine.methods.settlement.unknowns import unknown_smear
from engine.methods.settlement.zones import Ground, ground_of

__all__ = ["GroundState", "ground_state"]

_SHANSEP = 0.8
"""The exponent on the overconsolidation ratio, from memory."""
_GROWTH = 1.2
_SLACK = 10.0
"""It leaves 0.01% of the load, which matters to a residual settlement but not to a strength."""
_SLICES = 32
"""The stress in a slice converges sooner than the settlement of them all."""


@dataclass(frozen=True, eq=False)
class GroundState:
    """Each field has a row for each offset and a column for each depth, in kPa."""

    offsets: Floats
    """From the centre line to the toe, in m."""
    depths: Floats
    """The middles of the slices, in m."""
    gain: Floats
    """max(0, σ′^0.2·σ′max^0.8 − σ′p). Times the strength gain ratio, it adds to su."""
    added: Floats
    """The soil's added effective stress."""
    pore_pressure: Floats
    """The excess."""
    settlement: Floats
    """Of the ground's surface at each offset, in m."""

    def __hash__(self) -> int:
        return hash(self.added.tobytes())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GroundState) and all(
            map(np.array_equal, vars(self).values(), vars(other).values())
        )

    def gain_at(self, offset: float, depth: ArrayLike) -> Floats:
        """Interpolated between the verticals. There is none beyond the toe."""
        weights = hats(self.offsets, abs(offset))
        gain = np.interp(np.asarray(depth, dtype=float), self.depths, weights @ self.gain)
        return np.asarray(gain * (abs(offset) <= self.offsets[-1]))


def ground_state(design: Design, day: float) -> GroundState:
    """On seven verticals. Smear that is not given is taken at its cautious value.

    A load that comes at once on that very day has not yet come.
    """
    return _state(*_verticals(design), day)


@cached(16)
def _verticals(design: Design) -> tuple[Profile, float]:
    """The profile, and the offset out to which its columns stand."""
    profile, smear = Profile.from_design(design, _SLICES), unknown_smear(design)
    if smear:
        profile = replace(profile, wells=wells_of(design.replace(smear)))
    if design.columns.extent is None or not design.has_columns:
        return profile, np.inf
    return profile, design.column_positions[-1] + design.columns.spacing / 2


@cached(16, solver=False)
def _setting(profile: Profile) -> tuple[Floats, Ground, Profile]:
    """The offsets, the ground, and the profile beyond the columns."""
    crest = profile.half_crest
    offsets = np.append([0, crest / 2], crest + profile.slope_width * np.linspace(0, 1, 5))
    bands = tuple(well for well in profile.wells if well.kind == "band")
    return offsets, ground_of(profile.heaviest()), replace(profile.untreated(), wells=bands)


@cached(64)
def _state(profile: Profile, treated: float, day: float) -> GroundState:
    offsets, ground, beyond = _setting(profile)
    pace = _pace(profile)

    def run(of: Profile, offset: float) -> History:
        if day > profile.handover:
            return history_of(of, offset=offset, pace=pace)
        return history_of(of, traffic=False, end=profile.handover, offset=offset, pace=pace)

    if ground.final.transfer:
        # Stiff columns leave the soil little, so the centre line serves for every vertical.
        height = np.array([profile.filling.programme.height_at(day)])
        spread = profile.reaching(height, ground.depths, offsets[:, None])
        shares = spread / np.maximum(spread[0], 1e-300)
        fields = _fields([run(profile, 0.0)], day) * shares
    else:
        fields = _fields([run(profile if y <= treated else beyond, float(y)) for y in offsets], day)
    added, greatest, pressure, strain = fields
    initial, yielding = ground.law.initial_stress, ground.law.preconsolidation
    now = np.maximum(initial + added, 0) ** (1 - _SHANSEP) * (initial + greatest) ** _SHANSEP
    gain = np.maximum(now - yielding, 0) * (greatest > 0)
    return GroundState(offsets, ground.depths, gain, added, pressure, strain @ ground.thickness)


def _pace(profile: Profile) -> Pace:
    """The first step is a twentieth of the quickest stage, within 0.2 to 1 day."""
    quickest = min(ramp.end - ramp.start for ramp in profile.filling.programme.ramps)
    return Pace(min(max(quickest / 20, 0.2), 1.0), _GROWTH, _GROWTH, _SLACK)


def _fields(runs: list[History], day: float) -> Floats:
    """Added stress, the greatest of it so far, pore pressure and strain, on the same steps."""
    first = runs[0]
    every = np.array([(run.stress, run.pore_pressure, run.strain) for run in runs])
    added, pressure, strain = first.on(day, every.transpose(2, 1, 0, 3))
    past = every[:, 0, : first.days.searchsorted(day, "right")]
    return np.array([added, np.maximum(past.max(axis=1, initial=0), added), pressure, strain])
