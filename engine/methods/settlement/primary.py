"""Primary consolidation: the same steps as the design's, in soil that does not creep."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from engine.common.arrays import Floats
from engine.common.headline import headline
from engine.methods.settlement.loading import Pace
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.setup import flow_factors
from engine.methods.settlement.stepping import History, history_of
from engine.methods.settlement.stone import radial_flow
from engine.methods.settlement.sublayers import column_of
from engine.methods.settlement.zones import Ground

__all__ = ["PrimaryConsolidation"]

_AT_ONCE = 1e-9
"""The time scale of a free-draining layer, in days."""
_LEAST_STORAGE = 1e-12
_FINE = Pace(0.01, 1.05, 1.05)
"""Times to a degree of consolidation need finer steps than settlements do."""


@dataclass(frozen=True)
class PrimaryConsolidation:
    """One value for each slice from the surface down, in m, kPa and days.

    A degree of consolidation is that under the fill, so that it does not wait for the surcharge.
    """

    settlements: Floats
    thickness: Floats
    load: Floats
    """The mean stress that is added in the end."""
    conductivity: Floats
    """k/γw; infinite for a slice that drains at once."""
    sinks: Floats
    """The rate of strain by radial flow, for each kPa of excess pressure."""
    base_drains: bool
    starts: tuple[int, ...]
    """The first slice of each stratum: a layer, or its part beside or beneath the columns."""
    profile: Profile

    @classmethod
    def of(cls, ground: Ground, profile: Profile) -> "PrimaryConsolidation":
        """From the ground under the lasting load of a profile."""
        parts, count, final = ground.parts, ground.count, ground.final
        flow = flow_factors(ground) / profile.water_unit_weight
        vertical = np.where(column_of(parts, "drained"), np.inf, column_of(parts, "permeability"))
        radial = np.append(radial_flow(profile), np.zeros(len(profile.below)))
        starts = (
            i for i, p in enumerate(parts) if i in (0, count) or p.layer != parts[i - 1].layer
        )
        water = flow * vertical, flow * radial, profile.base_drains
        return cls(final.compression, ground.thickness, final.load, *water, tuple(starts), profile)

    def __repr__(self) -> str:
        return headline(self, "final")

    @property
    def final(self) -> float:
        return float(self.settlements.sum())

    @property
    def storage(self) -> Floats:
        """The final strain over the load."""
        compliance = self.settlements / (self.thickness * np.maximum(self.load, 1e-300))
        return np.asarray(np.maximum(compliance, _LEAST_STORAGE))

    @property
    def radial_rates(self) -> Floats:
        """In Ur = 1 − exp(−rate·t), if a slice drained only to the columns."""
        return self.sinks / self.storage

    @property
    def time_scales(self) -> Floats:
        """Hdr²/cv, with each slice's own cv and the path between the faces that drain it."""
        paths: list[float] = []
        for _, group in groupby(np.isinf(self.conductivity)):
            end = len(paths) + len(list(group))
            faces = 2 if self.base_drains or end < len(self.thickness) else 1
            paths += [self.thickness[len(paths) : end].sum() / faces] * (end - len(paths))
        return np.asarray(np.maximum(np.square(paths) * self.storage / self.conductivity, _AT_ONCE))

    @property
    def history(self) -> History:
        """With the surcharge, until the water has gone."""
        return history_of(self.profile, creep=False, end=self._drained, pace=_FINE)

    def at(self, days: Floats) -> Floats:
        """The settlement on each day."""
        return self.history.at(days)

    def remaining(self, days: float) -> float:
        """The settlement still to come, in m. On the day of the handover, the surcharge's too."""
        return max(self.history.final - float(self.history.at(days)), 0.0)

    def degrees(self, days: Floats) -> Floats:
        """The degree of consolidation on each day, of each stratum."""
        run = self._under_fill
        strata = np.add.reduceat(run.strain * self.thickness, self.starts, axis=1)
        reached = PchipInterpolator(run.days, strata)(np.clip(days, run.days[0], run.days[-1]))
        return np.asarray(np.clip(reached / np.maximum(strata[-1], 1e-300), 0, 1))

    def degree(self, days: float) -> float:
        """The share of the fill's settlement that has come."""
        run = self._under_fill
        return min(max(float(run.at(days)) / run.final, 0.0), 1.0) if run.final > 0 else 1.0

    def time_to(self, degree: float) -> float:
        """The first day on which a degree of consolidation below 1 is reached."""
        run = self._under_fill
        wanted = degree * run.final
        if not (step := int(np.argmax(run.settlement >= wanted))) or wanted <= 0:
            return 0.0
        before, after = run.days[step - 1 : step + 1]
        if run.at(after) <= wanted:
            return float(after)
        return float(brentq(lambda day: run.at(day) - wanted, before, after))

    @property
    def _under_fill(self) -> History:
        return history_of(self.profile, creep=False, traffic=False, end=self._drained, pace=_FINE)

    @cached_property
    def _drained(self) -> float:
        """A day by which all has settled: well past the slowest flow to the surface alone."""
        parts = self.profile.improved + self.profile.below
        slower = np.exp(
            np.minimum(column_of(parts, "clogging") * self.settlements / self.thickness, 20)
        )
        storage = np.maximum(self.storage, 1 / column_of(parts, "constrained_modulus"))
        slowest = (self.thickness * slower / self.conductivity).sum() * (self.thickness @ storage)
        return float(self.profile.end_of_life + 10 * slowest)
