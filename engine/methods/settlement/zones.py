"""The final compression of every slice: untreated, with stone, or with stiff columns."""

import math
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from operator import attrgetter

import numpy as np
from scipy.optimize import brentq

from engine.common.arrays import Floats
from engine.common.cache import cached
from engine.methods.settlement.formulas import embankment_influence
from engine.methods.settlement.profile import Profile
from engine.methods.settlement.stone import Stone, share_with_stone
from engine.methods.settlement.sublayers import Sublayer, column_of, law_of
from engine.methods.transfer import Head, LoadTransfer
from engine.methods.transfer.shaft import CellLoading, Shaft
from engine.methods.transfer.strains import SoilLaw

__all__ = ["FinalState", "Ground", "ground_of"]

_AGREED = 1e-5
"""How closely a settlement must agree with the one that its load was worked out from."""
_NOT_CREEP = attrgetter(*(each.name for each in fields(Sublayer) if each.name != "creep_ratio"))


@dataclass(frozen=True)
class FinalState:
    """One value for each slice from the surface to the firm base, in m and kPa."""

    compression: Floats
    load: Floats
    """The mean added effective stress."""
    buoyancy: float
    yields: bool = False
    transfer: LoadTransfer | None = None
    stone: Stone | None = None
    softening: Floats | float = 1.0
    """By how much each slice's strain exceeds that of soil which cannot move sideways."""
    carried: tuple[float, float] = (0.0, 0.0)
    """The shares of the load that stiff columns carry down, beside them and beneath them."""


class Ground:
    """A profile as arrays."""

    def __init__(self, profile: Profile) -> None:
        self.profile, self.parts = profile, profile.improved + profile.below
        self.count = len(profile.improved)
        self.thickness, self.depths = (column_of(self.parts, n) for n in ("thickness", "depth"))
        self.law, self.influences = law_of(self.parts), profile.influences(self.depths)
        self.beside = self.law.part(slice(self.count))

    @cached_property
    def untreated(self) -> FinalState:
        return self._sunken(self.influences, self._natural)

    @cached_property
    def final(self) -> FinalState:
        return self.treated()

    def shared_with(self, profile: Profile) -> "Ground":
        """For a profile that differs only in creep and drains, or in having no columns."""
        other = copy(self)
        other.profile, other.parts = profile, profile.improved + profile.below
        other.final = self.untreated if profile.sharing == "none" else self.final
        return other

    def spread(self, profile: Profile, heights: Floats, offset: float) -> Floats:
        """The share of the load that reaches each slice, and last the toes, at an offset.

        There is a row for each height of the profile's fill, and a last one for its surcharge.
        """
        toes = float(self.thickness[: self.count].sum())
        depths = np.append(self.depths, toes)
        if not profile.spreading:
            traffic = np.full(len(depths), offset <= profile.half_crest)
            return np.vstack([profile.reaching(heights[:, None], depths, offset), traffic])

        def at(depth: Floats) -> Floats:
            fill = profile.reaching(heights[:, None], depth, offset)
            return np.vstack([fill, embankment_influence(profile.half_crest, 0.0, depth, offset)])

        from_surface = at(depths)
        if not any(self.final.carried):
            return from_surface
        carried = np.where(depths > toes, *self.final.carried[::-1])
        return from_surface + carried * (at(np.maximum(depths - toes, 0.0)) - from_surface)

    def treated(self) -> FinalState:
        profile = self.profile
        if profile.sharing == "none":
            return self.untreated
        if profile.sharing == "load_transfer" and profile.head is not None:
            return self._with_transfer(profile.head)
        if profile.sharing == "equal_strain":
            return self._with_equal_strain()
        return self._with_stone()

    def _with_stone(self) -> FinalState:
        """Under a narrow fill the load spreads with depth, but the ground also moves sideways.

        In our finite elements the second cancels the first. So beside stone, soil that is given by
        Young's modulus strains as under a wide fill, though never more than without the stone.
        """
        profile, count = self.profile, self.count
        wide = profile.load(np.ones((2, 1)), 0.0) / profile.load(self.influences[:, :count], 0.0)
        wide = np.where(self.beside.compliance > 0, wide, 1.0)

        def share(load: Floats) -> tuple[Stone, Floats]:
            stone = share_with_stone(profile, self.beside, load[:count])
            return stone, np.clip(stone.factor, 1.0, np.maximum(wide, 1.0))

        def compress(load: Floats) -> Floats:
            stone, sideways = share(load)
            return self._with(np.minimum(stone.strain * sideways, self.beside.porosity), load)

        final = self._sunken(self.influences, compress)
        stone, sideways = share(final.load)
        return replace(
            final, stone=stone, softening=np.append(sideways, [1.0] * len(profile.below))
        )

    def _natural(self, load: Floats) -> Floats:
        return self.law.strain(load) * self.thickness

    def _with(self, strains: Floats, load: Floats) -> Floats:
        """These strains beside the columns, and the soil's own beneath them."""
        beside = strains * self.thickness[: self.count]
        return (
            np.append(beside, self._natural(load)[self.count :]) if self.profile.below else beside
        )

    def _sunken(self, influences: Floats, compress: Callable[[Floats], Floats]) -> FinalState:
        """The state in which the fill is buoyed by just as much as it has sunk."""
        profile = self.profile

        def under(buoyancy: float) -> FinalState:
            load = profile.load(influences, buoyancy)
            return FinalState(compress(load), load, buoyancy)

        return _agree(under, lambda final: profile.buoyancy(float(final.compression.sum())))

    def _sharing(self) -> SoilLaw:
        profile = self.profile
        area = math.pi * profile.cell_diameter**2 / 4
        shaft = profile.replacement * area
        load = (profile.fill_stress + profile.surcharge) * area
        limit = profile.column_yield and profile.column_yield * shaft
        rigidity = profile.column_modulus * shaft
        return SoilLaw(self.beside, np.ones(self.count), load, area - shaft, rigidity, limit)

    def _with_equal_strain(self) -> FinalState:
        sharing, area = self._sharing(), math.pi * self.profile.cell_diameter**2 / 4

        def strains(load: Floats) -> tuple[Floats, bool]:
            return sharing.column_strain(np.zeros(self.count), area * load[: self.count])

        final = self._sunken(self.influences, lambda load: self._with(strains(load)[0], load))
        return replace(final, yields=strains(final.load)[1])

    def _with_transfer(self, head: Head) -> FinalState:
        """The cell, under a load that depends on its own settlement.

        As far as the columns' zone settles like untreated ground, the load spreads from the
        surface. The rest is carried down and spreads from the toes.
        """
        profile, count, shaft = self.profile, self.count, self._shaft(head)
        toes = float(self.thickness[:count].sum())
        at_toes, (carried, held) = profile.influences(np.array([toes])), self._carried_down(toes)
        natural = float(self.untreated.compression[:count].sum())
        gaps = np.array([layer.gap for layer in shaft.deeper])
        edges = np.append(0.0, np.cumsum(self.thickness[count:]))
        last: LoadTransfer | None = None

        def under(zone: float) -> FinalState:
            nonlocal last
            loose = min(zone / natural, 1.0) if natural else 1.0
            strains = np.full(count, zone / toes)
            influences = loose * self.influences + (1 - loose) * carried
            guess = self._sunken(influences, lambda load: self._with(strains, load))
            toe = float(profile.load(loose * at_toes + 1 - loose, guess.buoyancy)[0])
            below = guess.compression[count:]
            clearances = gaps - np.interp(gaps, edges, np.append(0.0, np.cumsum(below)))
            loading = CellLoading(
                guess.load[:count], toe, guess.buoyancy, tuple(clearances.tolist())
            )
            last = state = shaft.solve(loading, float(below.sum()), last)
            shares = 1 - loose, (1 - loose) * held
            compression = np.append(_slices(state, float(below.sum())), below)
            return FinalState(
                compression, guess.load, guess.buoyancy, state.yields, state, carried=shares
            )

        if not (profile.spreading or profile.buoyed_height):
            return under(0.0)
        return _agree(under, lambda final: float(final.compression[:count].sum()))

    def _carried_down(self, toes: float) -> tuple[Floats, float]:
        """The influences if the whole load reaches the toes and spreads only from there.

        They are held back, to the share that comes second, where a stiff crust would make that
        worse than no columns at all.
        """
        profile, count, untreated = self.profile, self.count, self.untreated
        carried = profile.influences(np.maximum(self.depths - toes, 0.0))
        if not profile.below:
            return carried, 1.0
        below = self._natural(profile.load(carried, untreated.buoyancy))[count:].sum()
        extra, saved = (
            below - untreated.compression[count:].sum(),
            untreated.compression[:count].sum(),
        )
        held, spread = float(saved / extra) if extra > saved else 1.0, self.influences[:, count:]
        carried[:, count:] = spread + held * (carried[:, count:] - spread)
        return carried, held

    def _shaft(self, head: Head) -> Shaft:
        profile, parts = self.profile, self.profile.improved
        return Shaft(
            head,
            self._sharing(),
            self.thickness[: self.count],
            column_of(parts, "modulus") / (2 + 2 * column_of(parts, "poisson_ratio")),
            column_of(parts, "shaft_resistance"),
            column_of(parts, "shaft_friction"),
            next(iter(profile.toes), None),
            profile.toes[1:],
        )


@dataclass(frozen=True)
class _Statics:
    """A profile as far as its final state depends on it, which is not on creep or drains."""

    loads: Profile
    slices: tuple[tuple[object, ...], ...]
    profile: Profile = field(compare=False)


@cached(16, solver=False)
def _solved(statics: _Statics) -> Ground:
    return Ground(statics.profile)


@cached(64)
def ground_of(profile: Profile) -> Ground:
    """The same ground for the same profile, so that its final state is found once."""
    loads = replace(profile, improved=(), below=(), wells=())
    slices = tuple(tuple(map(_NOT_CREEP, parts)) for parts in (profile.improved, profile.below))
    return _solved(_Statics(loads, slices, profile)).shared_with(profile)


def _slices(state: LoadTransfer, below: float) -> Floats:
    """The crest's settlement above the toes, shared as the slices lose volume."""
    ratio = state.head.grid.replacement_ratio
    mean = ratio * state.column_settlement + (1 - ratio) * state.soil_settlement
    lost = np.maximum(-np.diff(mean), 0)
    return np.asarray(lost * max(state.crest - below, 0.0) / max(lost.sum(), 1e-300))


def _agree(
    under: Callable[[float], FinalState], result: Callable[[FinalState], float]
) -> FinalState:
    """The state whose result is the value that it was found under. More gives less, or nearly."""
    states: dict[float, FinalState] = {}

    def gap(value: float) -> float:
        if value not in states:
            states[value] = under(value)
        difference = result(states[value]) - value
        return difference if abs(difference) > _AGREED * value else 0.0

    high = gap(0.0)
    if not high:
        return states[0.0]
    while gap(high) > 0:
        high *= 2
    return states[brentq(gap, 0.0, high, xtol=1e-300, rtol=_AGREED / 100, maxiter=500)]
